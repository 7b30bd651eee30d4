// DR, RMS, noise floor, DC offset and bits in use, against formulas, ffmpeg's astats, and their
// definitions worked out over whole arrays of doubles.
#include "tests/cli/command.h"

#include <stdlib.h>

static int descending(const void* a, const void* b)
{
    return (*(const double*)a < *(const double*)b) - (*(const double*)a > *(const double*)b);
}

static double energy_of(const float* samples, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; ++i) {
        sum += (double)samples[i] * (double)samples[i];
    }
    return sum;
}

static double dr_of_channel(const float* samples, size_t frames, size_t block_frames)
{
    const size_t count = (frames + block_frames - 1) / block_frames;
    g_autofree double* powers = g_new0(double, count);
    g_autofree double* peaks = g_new0(double, count);
    for (size_t i = 0; i < frames; ++i) {
        peaks[i / block_frames] = fmax(peaks[i / block_frames], fabs((double)samples[i]));
    }
    for (size_t block = 0; block < count; ++block) {
        const size_t length = MIN(block_frames, frames - block * block_frames);
        powers[block] = 2 * energy_of(samples + block * block_frames, length) / (double)length;
    }
    qsort(powers, count, sizeof(double), descending);
    qsort(peaks, count, sizeof(double), descending);
    const size_t loudest = MAX(count / 5, 1);
    double mean = 0;
    for (size_t block = 0; block < loudest; ++block) {
        mean += powers[block] / (double)loudest;
    }
    return fmax(plim_decibels_of(peaks[count > 1] / sqrt(mean)), 0);
}

static double dr_of(const PlimAudio* audio)
{
    const size_t block_frames = audio->rate_hz == 44100 ? 132480 : 3 * (size_t)audio->rate_hz;
    double sum = 0;
    for (uint32_t channel = 0; channel < audio->channel_count; ++channel) {
        sum += dr_of_channel(audio->channels[channel], audio->frames, block_frames);
    }
    return sum / audio->channel_count;
}

static double noise_floor_of(const PlimAudio* audio)
{
    const size_t rate_hz = (size_t)audio->rate_hz;
    double lowest = (double)INFINITY;
    for (size_t step = 0; (step + 5) * rate_hz / 10 <= audio->frames; ++step) {
        const size_t first = step * rate_hz / 10;
        const size_t end = (step + 5) * rate_hz / 10;
        double energy = 0;
        size_t zeros = 0;
        for (size_t i = first; i < end && zeros < rate_hz / 10; ++i) {
            const double before = energy;
            for (uint32_t channel = 0; channel < audio->channel_count; ++channel) {
                energy += energy_of(&audio->channels[channel][i], 1);
            }
            zeros = energy > before ? 0 : zeros + 1;
        }
        if (zeros < rate_hz / 10) {
            lowest = fmin(lowest, energy / (double)(end - first) / audio->channel_count);
        }
    }
    return 10 * log10(lowest);
}

static JsonObject* measure(const PlimAudio* audio, int format)
{
    plim_write("in", audio, format);
    return plim_json_at(plim_run(0, "plimsoll --json in"), 0);
}

PLIM_COMMAND_TEST(a_sine_reads_as_the_formulas_say)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 7.0);
    plim_signal_sine(*audio, 1000.0, 0.0, 0.0);
    JsonObject* const file = measure(audio, PLIM_FLOAT_WAV);
    assert_field(file, "rms", -3.01, 0);
    assert_field(file, "noise_floor", -3.01, 0);
    assert_field(file, "dr", 0, 0);
    assert_string_equal(plim_json_text(file, "dc_offset"), "null");
    assert_string_equal(plim_json_text(file, "bits_used"), "null");
    assert_string_equal(plim_json_text(file, "dual_mono"), "false");

    // Its crest is 3 dB under a sine's.
    plim_signal_constant(*audio, -0.25F);
    assert_field(measure(audio, PLIM_FLOAT_WAV), "dr", 0, 0);
}

PLIM_COMMAND_TEST(programmes_read_as_defined_at_each_rate_and_kernel_level)
{
    static const struct {
        double rate_hz;
        uint32_t channel_count;
        double length_s;
    } cases[] = {{44100, 2, 47.3}, {48000, 1, 2.2}, {11025, 3, 100.01}, {96000, 2, 6.0}};
    for (uint32_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_autoptr(PlimAudio) audio = plim_write_programme(
            "in.wav", cases[i].rate_hz, cases[i].channel_count, cases[i].length_s, i + 3);
        const double dr_db = dr_of(audio);
        const double noise_floor_dbfs = noise_floor_of(audio);
        // A level that this processor lacks is refused, and the fastest is taken in its place.
        static const char* const levels[] = {"base", "avx2", ""};
        for (size_t k = 0; k < G_N_ELEMENTS(levels); ++k) {
            plim_check_context("%g Hz, level '%s'", cases[i].rate_hz, levels[k]);
            const PlimRun run = plim_run(0,
                                         "PLIMSOLL_KERNELS=%s plimsoll --json in.wav >out ||"
                                         "plimsoll --json in.wav >out; cat out",
                                         levels[k]);
            assert_field(plim_json_at(run, 0), "dr", dr_db, PLIM_PRINTED);
            assert_field(plim_json_at(run, 0), "noise_floor", noise_floor_dbfs, PLIM_PRINTED);
        }
    }
}

static double ask_astats(const char* name)
{
    const PlimRun run = plim_run(
        0, "ffmpeg -nostdin -i in -af astats -f null - 2>&1 | sed -n 's/.*%s: //p' | tail -1",
        name);
    return g_ascii_strtod(run.out, NULL);
}

PLIM_COMMAND_TEST(rms_and_dc_offset_agree_with_ffmpeg)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(44100, 2, 5.03);
    plim_signal_noise(*audio, 5, -20.0);
    for (size_t i = 0; i < audio->frames; ++i) {
        audio->channels[0][i] += 0.01F;
        audio->channels[1][i] -= 0.03F;
    }
    JsonObject* const file = measure(audio, SF_FORMAT_WAV | SF_FORMAT_PCM_24);
    assert_field(file, "rms", ask_astats("RMS level dB"), PLIM_PRINTED);
    assert_field(file, "dc_offset", plim_decibels_of(fabs(ask_astats("DC offset"))), PLIM_PRINTED);
    assert_field(file, "dc_offset", plim_decibels_of(0.03), 0.1);
}

PLIM_COMMAND_TEST(dr_passes_over_one_high_peak_and_a_silent_channel)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(8000, 2, 30.0);
    plim_signal_sine(plim_audio_channels(audio, 0, 1), 1000.0, -30.0, 0.0);
    // The first block is 6 dB louder, and is half of the loudest fifth.
    const PlimAudio left = plim_audio_channels(audio, 0, 1);
    plim_signal_gain(plim_audio_span(&left, 0.0, 3.0), plim_decibels_of(2));
    left.channels[0][0] = 0.25F;
    left.channels[0][100000] = 0.125F;
    const double rms = plim_amplitude_of(-30.0) * sqrt((4.0 + 1.0) / 2);
    assert_field(measure(audio, PLIM_FLOAT_WAV), "dr", plim_decibels_of(0.125 / rms), 0.02);
}

PLIM_COMMAND_TEST(the_noise_floor_leaves_out_100_ms_of_digital_silence_wherever_it_lies)
{
    static const struct {
        double from_s;
        double length_s;
        double share; ///< Of the quietest window that is not silent
    } cases[] = {{1.0, 0.1, 1}, {1.05, 0.1, 0.9}, {1.05, 0.099, 0.802}, {0.0, 1.0, 1}};
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 2.0);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        plim_check_context("%g s from %g s", cases[i].length_s, cases[i].from_s);
        plim_signal_sine(*audio, 1000.0, -60.0, 45.0);
        plim_signal_constant(
            plim_audio_span(audio, cases[i].from_s, cases[i].from_s + cases[i].length_s), 0.0F);
        assert_field(measure(audio, PLIM_FLOAT_WAV), "noise_floor",
                     -63.01 + 10 * log10(cases[i].share), 0.01);
    }
    plim_signal_sine(*audio, 1000.0, -60.0, 45.0);
    plim_signal_constant(plim_audio_channels(audio, 0, 1), 0.0F);
    assert_field(measure(audio, PLIM_FLOAT_WAV), "noise_floor", -66.02, 0.01);
    const PlimAudio brief = plim_audio_span(audio, 0.0, 0.499);
    assert_string_equal(plim_json_text(measure(&brief, PLIM_FLOAT_WAV), "noise_floor"), "null");
}

PLIM_COMMAND_TEST(bits_in_use_are_those_of_the_samples_and_not_of_the_file)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 0.5);
    plim_signal_noise(*audio, 1, -6.0);
    assert_field(measure(audio, SF_FORMAT_WAV | SF_FORMAT_PCM_24), "bits_used", 24, 0);
    assert_field(measure(audio, SF_FORMAT_WAV | SF_FORMAT_PCM_U8), "bits_used", 8, 0);
    plim_write("16.wav", audio, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    const PlimRun run =
        plim_run(0, PLIM_FFMPEG "-i 16.wav -c:a pcm_s24le 24.wav -c:a pcm_f32le f.wav"
                                " && plimsoll --json 24.wav f.wav");
    assert_field(plim_json_at(run, 0), "bits_used", 16, 0);
    assert_field(plim_json_at(run, 1), "bits_used", 16, 0);

    // One sample decides, be it the last, or beside one that is bad or far over full scale.
    static const float neighbours[] = {0.0F, -0.0F, -1.0F, 3000.0F, NAN, 1e9F};
    for (size_t i = 0; i < G_N_ELEMENTS(neighbours); ++i) {
        plim_check_context("beside %g", (double)neighbours[i]);
        g_autoptr(PlimAudio) sparse = plim_audio_new_frames(48000, 2, 4807);
        sparse->channels[1][4805] = neighbours[i];
        sparse->channels[1][4806] = -0x3p-19F;
        assert_field(measure(sparse, PLIM_FLOAT_WAV), "bits_used", 20, 0);
        sparse->channels[1][4806] = 0x1p-24F;
        assert_string_equal(plim_json_text(measure(sparse, PLIM_FLOAT_WAV), "bits_used"), "null");
    }
}

PLIM_COMMAND_TEST(silence_has_no_figures_and_bad_samples_are_silence)
{
    static const char* const names[] = {"rms", "noise_floor", "dc_offset", "dr"};
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 1.0);
    audio->channels[0][7] = NAN;
    audio->channels[1][9000] = INFINITY;
    audio->channels[1][30000] = -2e5F;
    JsonObject* const file = measure(audio, PLIM_FLOAT_WAV);
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        assert_string_equal(plim_json_text(file, names[i]), "null");
    }
}

PLIM_COMMAND_TEST(an_album_has_the_mean_dr_and_the_rms_of_all_its_samples)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 1, 3.0);
    plim_signal_noise(*audio, 2, -6.0);
    plim_write("noise.wav", audio, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    plim_write_sine("sine.wav", -40.0, 1.0);
    const char* const line = "plimsoll --album --dual-mono noise.wav sine.wav";
    const PlimRun run = plim_run(0, "%s --json", line);
    JsonObject* const album = plim_json_at(run, 2);
    const double energy = energy_of(audio->channels[0], audio->frames) + 96000 * 1e-4 / 2;
    // Even noise has the crest sqrt(3), and a sine sqrt(2).
    assert_field(album, "dr", 10 * log10(1.5) / 2, 0.02);
    assert_field(album, "rms", 10 * log10(energy / (144000 + 96000)), PLIM_PRINTED);
    assert_field(album, "noise_floor", -43.01, 0);
    assert_string_equal(plim_json_text(album, "bits_used"), "null");
    assert_string_equal(plim_json_text(plim_json_at(run, 0), "dual_mono"), "true");
    assert_string_equal(plim_json_text(plim_json_at(run, 1), "dual_mono"), "false");
    assert_string_equal(plim_json_text(album, "dual_mono"), "null");
    assert_contains(plim_run(0, "%s | awk '{print $9}' | xargs", line).out, " 0.00 0.8");
}
