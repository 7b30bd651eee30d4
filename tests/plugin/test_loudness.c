// Loudness against ITU-R BS.1770's own filter and against libebur128; the gates; PLR and PSR.
#include "tests/oracle/libebur128.h"
#include "tests/plugin/play.h"

#include <complex.h>

static double biquad_gain_db(const double b[3], const double a[3], double frequency_hz)
{
    const double complex z = cexp((double complex)I * -2.0 * G_PI * frequency_hz / 48000.0);
    return plim_decibels_of(cabs((b[0] + z * (b[1] + z * b[2])) / (a[0] + z * (a[1] + z * a[2]))));
}

// From the standard's tables for 48 kHz.
static double k_weighting_db(double frequency_hz)
{
    static const double shelf_b[] = {1.53512485958697, -2.69169618940638, 1.19839281085285};
    static const double shelf_a[] = {1.0, -1.69065929318241, 0.73248077421585};
    static const double high_pass_b[] = {1.0, -2.0, 1.0};
    static const double high_pass_a[] = {1.0, -1.99004745483398, 0.99007225036621};
    return biquad_gain_db(shelf_b, shelf_a, frequency_hz) +
           biquad_gain_db(high_pass_b, high_pass_a, frequency_hz);
}

PLIM_TEST(tones_are_weighted_by_the_standards_filter)
{
    static const uint32_t frequencies_hz[] = {10, 20, 40, 100, 500, 1000, 2000, 4000, 10000, 20000};
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    foreach (uint32_t, frequency_hz, frequencies_hz) {
        plim_check_context("%u Hz", *frequency_hz);
        plim_play_sine(host, *frequency_hz, -20.0, 1.0);
        assert_reading(host, "momentary", -20.691 + k_weighting_db(*frequency_hz), 0.002);
    }
}

static void check_against_libebur128(const char* uri, const PlimAudio* audio)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = uri, .rate_hz = audio->rate_hz);
    plim_host_play(host, *audio);
    const PlimLoudness expected = plim_ebur128_loudness(audio);
    assert_reading(host, "integrated", fmax(expected.integrated_lufs, FLOOR_DB), 0.01);
    assert_reading(host, "momentary", fmax(expected.momentary_lufs, FLOOR_DB), 0.01);
    assert_reading(host, "short_term", fmax(expected.short_term_lufs, FLOOR_DB), 0.01);
}

PLIM_TEST(programme_reads_as_in_libebur128)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        for (uint32_t seed = 1; seed <= 6; ++seed) {
            plim_check_context("%g Hz, seed %u", *rate_hz, seed);
            g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 7.0 * seed);
            plim_signal_programme(*audio, seed + (uint32_t)*rate_hz);
            // The last ones lie across the absolute gate.
            plim_signal_gain(*audio, 10.0 - 10.0 * seed);
            check_against_libebur128(PLIM_STEREO_URI, audio);
        }
    }
}

PLIM_TEST(every_layout_reads_as_in_libebur128)
{
    static const uint32_t channel_counts[] = {1, 6, 8};
    foreach (uint32_t, channel_count, channel_counts) {
        plim_check_context("%u channels", *channel_count);
        g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, *channel_count, 12.0);
        plim_signal_programme(*audio, *channel_count);
        check_against_libebur128(plim_host_uri_for(*channel_count), audio);
    }
}

// A filter's poles crowd together at high rates, where bass over an offset tests its precision.
PLIM_TEST(every_rate_reads_as_in_libebur128)
{
    static const double rates_hz[] = {8000, 16000, 22050, 32000, 88200, 176400, 192000, 384000};
    foreach (double, rate_hz, rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 4.0);
        plim_signal_programme(*audio, 3);
        check_against_libebur128(PLIM_STEREO_URI, audio);

        plim_check_context("bass at %g Hz", *rate_hz);
        plim_signal_sine(*audio, 25.0, -40.0, 0.0);
        for (size_t frame = 0; frame < audio->frames; ++frame) {
            audio->channels[0][frame] += 0.5F;
        }
        check_against_libebur128(PLIM_STEREO_URI, audio);
    }
}

// Tech 3342 on short-term values at 10 Hz. libebur128's own range takes them at 1 Hz.
static int compare_levels(const void* a, const void* b)
{
    return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

static double range_of(GArray* levels)
{
    g_array_sort(levels, compare_levels);
    const double* const sorted = (const double*)(const void*)levels->data;
    double power = 0.0;
    for (guint i = 0; i < levels->len; ++i) {
        power += pow(10.0, sorted[i] / 10.0) / levels->len;
    }
    guint first = 0;
    while (sorted[first] < 10.0 * log10(power) - 20.0) {
        ++first;
    }
    const double last = levels->len - first - 1;
    return sorted[first + lround(0.95 * last)] - sorted[first + lround(0.10 * last)];
}

static double exact_range(const PlimAudio* audio)
{
    g_autoptr(GArray) levels = g_array_new(FALSE, FALSE, sizeof(double));
    ebur128_state* state = plim_ebur128_new(audio->rate_hz, audio->channel_count, EBUR128_MODE_S);
    float* const samples = plim_audio_interleave(audio);
    const size_t step = plim_frames(audio->rate_hz, 0.1);
    for (size_t end = step; end <= audio->frames; end += step) {
        double level = (double)NAN;
        ebur128_add_frames_float(state, samples + (end - step) * audio->channel_count, step);
        ebur128_loudness_shortterm(state, &level);
        if (end >= 30 * step && level >= -70.0) {
            g_array_append_val(levels, level);
        }
    }
    g_free(samples);
    ebur128_destroy(&state);
    return range_of(levels);
}

PLIM_TEST(range_of_programme_follows_the_definition)
{
    for (uint32_t seed = 1; seed <= 6; ++seed) {
        plim_check_context("seed %u", seed);
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 8000.0);
        g_autoptr(PlimAudio) audio = plim_programme_for(host, seed, 25.0 * seed);
        plim_host_play(host, *audio);
        assert_reading(host, "range", exact_range(audio), 0.05);
    }
}

// Meters that sort blocks into bins put a steady tone on the wrong side of a gate close to it.
PLIM_TEST(a_long_tone_close_to_the_relative_gate_falls_on_the_right_side)
{
    // Equal times at 0 and -12.788 dB put the second exactly 10 LU below their mean.
    for (int step = -8; step <= 8; ++step) {
        const double quiet_dbfs = -32.73 + 0.01 * step;
        plim_check_context("the quiet tone at %g dBFS", quiet_dbfs);
        g_autoptr(PlimAudio) audio = plim_audio_new(8000.0, 2, 40.0);
        plim_signal_sine(plim_audio_span(audio, 0.0, 20.0), 1000.0, -19.95, 0.0);
        plim_signal_sine(plim_audio_span(audio, 20.0, 40.0), 1000.0, quiet_dbfs, 0.0);
        check_against_libebur128(PLIM_STEREO_URI, audio);
    }
}

// Constant memory cannot keep every block of these, as it might of a short programme.
PLIM_TEST(long_programmes_read_as_in_libebur128)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(8000.0, 1, 900.0);
    plim_signal_programme(*audio, 1);
    check_against_libebur128(PLIM_MONO_URI, audio);
    plim_signal_sine(plim_audio_span(audio, 0.0, 450.0), 1000.0, -19.95, 0.0);
    for (int side = -1; side <= 1; side += 2) {
        const double quiet_dbfs = -19.95 - 12.788 + 0.003 * side;
        plim_check_context("the quiet tone at %g dBFS", quiet_dbfs);
        plim_signal_sine(plim_audio_span(audio, 450.0, 900.0), 1000.0, quiet_dbfs, 0.0);
        check_against_libebur128(PLIM_MONO_URI, audio);
    }
}

PLIM_TEST(nothing_below_the_absolute_gate_counts)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_tone(host, -70.05, 4.0);
    assert_reading(host, "momentary", -70.05, 0.01);
    assert_reading(host, "integrated", FLOOR_DB, 0.0);
    assert_reading(host, "range", 0.0, 0.0);
    assert_reading(host, "plr", 0.0, 0.0);
    plim_play_tone(host, -69.95, 4.0);
    assert_reading(host, "integrated", -69.95, 0.01);
}

PLIM_TEST(integrated_loudness_waits_for_its_first_block)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_tone(host, -23.0, 0.399);
    assert_reading(host, "integrated", FLOOR_DB, 0.0);
    plim_play_tone(host, -23.0, 0.001 + GRID_S);
    assert_reading(host, "integrated", -23.0, 0.02);
}

PLIM_TEST(a_programme_far_above_full_scale_still_integrates)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(8000.0, 2, 30.0);
    plim_signal_programme(*audio, 1);
    plim_signal_gain(*audio, 99.0);
    check_against_libebur128(PLIM_STEREO_URI, audio);
}

PLIM_TEST(plr_keeps_a_peak_and_psr_forgets_it_after_3_s)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 2, 8.0);
    plim_signal_sine(*audio, 1000.0, -20.0, 0.0);
    // On a zero of the sine, in one channel.
    audio->channels[1][plim_frames(48000.0, 4.0)] = 0.5F;
    plim_play_until(host, audio, 6.9);
    assert_reading(host, "plr", 13.98, 0.06);
    assert_reading(host, "psr", 13.98, 0.06);
    plim_play_until(host, audio, 7.11);
    assert_reading(host, "plr", 13.98, 0.06);
    assert_reading(host, "psr", 0.0, 0.06);
    plim_play_until(host, audio, 8.0);
    plim_host_play_silence(host, 4.0);
    assert_reading(host, "psr", 0.0, 0.0);
}

PLIM_TEST(duration_is_the_time_played_at_any_rate)
{
    static const double rates_hz[] = {8000.0, 11025.0, 44100.0, 47952.05, 384000.0};
    foreach (double, rate_hz, rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        plim_host_play_silence(host, 12.345);
        assert_reading(host, "duration", 12.345, GRID_S);
    }
}
