// --tracks and --mix on programme, against libebur128's blocks and the bands of one long FFT.
#include "tests/cli/command.h"
#include "tests/oracle/spectrum.h"

#include <complex.h>
#include <ebur128.h>

#define RATE_HZ 48000U
#define SLOT_FRAMES 4800U
#define SLOT_COUNT 120U
#define BLOCK_COUNT (SLOT_COUNT - 3)
#define BAND_COUNT 31U
#define TRACK_COUNT 3U

typedef struct {
    double integrated_lufs;
    double blocks_lufs[BLOCK_COUNT];
    double bands[BAND_COUNT][SLOT_COUNT];
    double band_sums[BAND_COUNT];
} Track;

static double centre_hz(uint32_t band)
{
    return 1000 * pow(10, (band - 17.0) / 10);
}

/// From the coefficients in ITU-R BS.1770.
static double k_gain(double hz)
{
    const double complex z = cexp(-2 * (double complex)I * M_PI * hz / RATE_HZ);
    const double complex shelf =
        (1.53512485958697 - 2.69169618940638 * z + 1.19839281085285 * z * z) /
        (1 - 1.69065929318241 * z + 0.73248077421585 * z * z);
    const double complex high_pass =
        (1 - z) * (1 - z) / (1 - 1.99004745483398 * z + 0.99007225036621 * z * z);
    return pow(cabs(shelf * high_pass), 2);
}

static void measure_loudness(const PlimAudio* audio, Track* track)
{
    ebur128_state* meter = ebur128_init(1, RATE_HZ, EBUR128_MODE_I);
    for (size_t slot = 0; slot < SLOT_COUNT; ++slot) {
        ebur128_add_frames_float(meter, audio->channels[0] + slot * SLOT_FRAMES, SLOT_FRAMES);
        if (slot >= 3) {
            ebur128_loudness_momentary(meter, &track->blocks_lufs[slot - 3]);
        }
    }
    ebur128_loudness_global(meter, &track->integrated_lufs);
    ebur128_destroy(&meter);
}

static void measure_bands(const PlimAudio* audio, Track* track)
{
    for (uint32_t band = 0; band < BAND_COUNT; ++band) {
        g_autoptr(PlimAudio) part = plim_audio_copy(audio);
        plim_spectrum_keep_band(*part, centre_hz(band) / pow(10, 0.05),
                                centre_hz(band) * pow(10, 0.05));
        for (size_t frame = 0; frame < part->frames; ++frame) {
            const double energy = pow((double)part->channels[0][frame], 2);
            track->bands[band][frame / SLOT_FRAMES] += energy;
            track->band_sums[band] += energy;
        }
    }
}

static void check_levels(JsonObject* file, const Track* tracks, uint32_t own, const Track* mix)
{
    double sums[TRACK_COUNT] = {0};
    double mix_sum = 0;
    uint32_t count = 0;
    for (uint32_t block = 0; block < BLOCK_COUNT; ++block) {
        if (tracks[own].blocks_lufs[block] > fmax(-70, tracks[own].integrated_lufs - 20)) {
            for (uint32_t i = 0; i < TRACK_COUNT; ++i) {
                sums[i] += pow(10, tracks[i].blocks_lufs[block] / 10);
            }
            mix_sum += pow(10, mix->blocks_lufs[block] / 10);
            ++count;
        }
    }
    assert_in_range(count, 1, BLOCK_COUNT - 1);
    assert_field(file, "active", 100.0 * count / BLOCK_COUNT, PLIM_PRINTED);
    assert_field(file, "margin", 10 * log10(sums[own] / (sums[0] + sums[1] + sums[2] - sums[own])),
                 0.02);
    assert_field(file, "mix_loudness", 10 * log10(mix_sum / count), 0.02);
}

static double cover_percent(const Track* covered, const Track* other)
{
    double overlap = 0;
    double whole = 0;
    for (uint32_t band = 0; band < BAND_COUNT; ++band) {
        const double gain = k_gain(centre_hz(band));
        for (uint32_t slot = 0; slot < SLOT_COUNT; ++slot) {
            overlap += gain / (1 / covered->bands[band][slot] + 1 / other->bands[band][slot]);
        }
        whole += gain * covered->band_sums[band];
    }
    return 100 * overlap / whole;
}

static void check_bands(JsonObject* file, const Track* tracks, uint32_t own)
{
    JsonArray* const covers = json_object_get_array_member(file, "covered_by");
    assert_int_equal(json_array_get_length(covers), TRACK_COUNT - 1);
    for (uint32_t i = 0; i < TRACK_COUNT - 1; ++i) {
        JsonObject* const cover = json_array_get_object_element(covers, i);
        const int other = json_object_get_string_member(cover, "file")[0] - '0';
        assert_field(cover, "percent", cover_percent(&tracks[own], &tracks[other]), 4);
    }
    JsonArray* const rows = json_object_get_array_member(file, "spectrum");
    for (uint32_t band = 0; band < BAND_COUNT; ++band) {
        plim_check_context("track %u, band %u", own, band);
        const double total =
            tracks[0].band_sums[band] + tracks[1].band_sums[band] + tracks[2].band_sums[band];
        assert_field(json_array_get_object_element(rows, band), "share",
                     100 * tracks[own].band_sums[band] / total, 4);
    }
}

/// Bursts of noise that die away, each track with a rhythm and a tone of its own, and a rest.
static PlimAudio* make_track(uint32_t index)
{
    static const double periods_s[TRACK_COUNT] = {0.5, 0.37, 1.3};
    static const float dullness[TRACK_COUNT] = {0.99F, 0.0F, 0.8F};
    PlimAudio* const audio = plim_audio_new_frames(RATE_HZ, 1, (size_t)SLOT_COUNT * SLOT_FRAMES);
    const PlimAudio span = plim_audio_span(audio, 0.5 + index, 9.5 + index);
    plim_signal_noise(span, index + 1, -12);
    float state = 0;
    for (size_t frame = 0; frame < span.frames; ++frame) {
        const double phase = fmod((double)frame / RATE_HZ / periods_s[index], 1);
        state = dullness[index] * state + sqrtf(1 - dullness[index]) * span.channels[0][frame];
        span.channels[0][frame] = state * (float)exp(-3 * phase);
    }
    return audio;
}

PLIM_COMMAND_TEST(the_figures_are_those_of_libebur128_and_an_fft)
{
    g_autofree Track* tracks = g_new0(Track, TRACK_COUNT + 1);
    g_autoptr(PlimAudio) mix = plim_audio_new_frames(RATE_HZ, 1, (size_t)SLOT_COUNT * SLOT_FRAMES);
    for (uint32_t i = 0; i < TRACK_COUNT; ++i) {
        g_autoptr(PlimAudio) audio = make_track(i);
        plim_write(plim_keep(g_strdup_printf("%u.wav", i)), audio, PLIM_FLOAT_WAV);
        measure_loudness(audio, &tracks[i]);
        measure_bands(audio, &tracks[i]);
        for (size_t frame = 0; frame < mix->frames; ++frame) {
            mix->channels[0][frame] += audio->channels[0][frame];
        }
    }
    plim_write("mix.wav", mix, PLIM_FLOAT_WAV);
    measure_loudness(mix, &tracks[TRACK_COUNT]);
    const PlimRun run = plim_run(0, "plimsoll --tracks --mix mix.wav --json --spectrum ?.wav");
    for (uint32_t i = 0; i < TRACK_COUNT; ++i) {
        plim_check_context("track %u", i);
        check_levels(plim_json_at(run, i), tracks, i, &tracks[TRACK_COUNT]);
        check_bands(plim_json_at(run, i), tracks, i);
    }
}
