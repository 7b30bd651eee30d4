// The sample peak with its hold mark and maximum, overs, the clip lamp and RMS.
#include "tests/plugin/play.h"

#define HALF_DB (-6.0206)
#define DEFAULT_FALL_DB_PER_S (26.0 / 3.0)

PLIM_TEST(a_peak_shows_at_any_place_in_a_block)
{
    static const size_t lengths[] = {1, 2, 7, 15, 16, 17, 33, 67, 193};
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    double level_db = -100.0;
    foreach (size_t, frames, lengths) {
        for (size_t place = 0; place < *frames; ++place) {
            plim_check_context("frame %zu of %zu", place, *frames);
            g_autoptr(PlimAudio) block = plim_audio_new_frames(48000.0, 2, *frames);
            level_db += 0.25;
            block->channels[1][place] =
                (float)plim_amplitude_of(level_db) * (place % 2 ? 1.0F : -1.0F);
            plim_host_run(host, *block);
            assert_reading(host, "max_peak_2", level_db, 0.001);
            assert_reading(host, "hold_2", level_db, 0.001);
            const double fallen_db = DEFAULT_FALL_DB_PER_S * GRID_S;
            assert_between(plim_host_get(host, "peak_2"), level_db - fallen_db, level_db + 0.001);
            assert_reading(host, "max_peak_1", FLOOR_DB, 0.0);
        }
    }
}

PLIM_TEST(the_peak_bars_fall_at_the_chosen_speed)
{
    static const double falls_db_per_s[] = {1.0, DEFAULT_FALL_DB_PER_S, 20.0, 60.0};
    foreach (double, rate_hz, plim_common_rates_hz) {
        foreach (double, fall, falls_db_per_s) {
            plim_check_context("%g Hz, %g dB/s", *rate_hz, *fall);
            g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
            plim_host_set(host, "peak_fall", *fall);
            plim_play_sample(host, 0, 0.5F);
            plim_host_play_silence(host, 1.5);
            assert_reading(host, "peak_1", HALF_DB - 1.5 * *fall, *fall * GRID_S);
            assert_reading(host, "true_peak_1", HALF_DB - 1.5 * *fall, 0.05 + *fall * GRID_S);
            assert_reading(host, "max_peak_1", HALF_DB, 0.001);
        }
    }
}

PLIM_TEST(a_falling_bar_stops_on_the_signal_and_at_the_floor)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_host_set(host, "peak_fall", 60);
    plim_play_sample(host, 0, 1.0F);
    plim_play_tone(host, -30.0, 1.0);
    assert_reading(host, "peak_1", -30.0, 0.05);
    plim_host_play_silence(host, 2.0);
    assert_reading(host, "peak_1", FLOOR_DB, 0.0);
    assert_reading(host, "true_peak_1", FLOOR_DB, 0.0);
}

PLIM_TEST(a_mark_holds_for_its_time_and_then_falls)
{
    static const double holds_s[] = {0.0, 0.5, 2.0, 60.0};
    foreach (double, hold_s, holds_s) {
        plim_check_context("peak_hold %g", *hold_s);
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 22050.0);
        plim_host_set(host, "peak_hold", *hold_s);
        plim_play_sample(host, 0, 0.5F);
        plim_host_play_silence(host, fmax(*hold_s - 0.01, 0.0));
        assert_reading(host, "hold_1", HALF_DB, 0.001);
        plim_host_play_silence(host, *hold_s > 0.0 ? 1.01 : 1.0);
        assert_reading(host, "hold_1", HALF_DB - DEFAULT_FALL_DB_PER_S, 0.1);
    }
}

PLIM_TEST(a_higher_peak_starts_the_hold_again)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_sample(host, 0, 0.25F);
    plim_host_play_silence(host, 1.5);
    plim_play_sample(host, 0, 0.5F);
    plim_host_play_silence(host, 1.9);
    assert_reading(host, "hold_1", HALF_DB, 0.001);
}

PLIM_TEST(infinite_hold_keeps_the_marks_until_it_is_turned_off)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_host_set(host, "infinite_hold", 1);
    plim_host_set(host, "peak_hold", 0);
    plim_play_tone(host, -12.0, 2.0);
    plim_host_play_silence(host, 62.0);
    assert_reading(host, "hold_1", -12.0, 0.001);
    assert_reading(host, "avg_hold_1", -12.0, 0.01);
    plim_host_set(host, "infinite_hold", 0);
    plim_host_play_silence(host, 2.0);
    assert_between(plim_host_get(host, "hold_1"), FLOOR_DB, -20.0);
    assert_between(plim_host_get(host, "avg_hold_1"), FLOOR_DB, -20.0);
}

PLIM_TEST(the_scale_moves_the_four_bar_readings_and_nothing_else)
{
    static const char* const bars[] = {"peak_", "hold_", "avg_", NULL};
    static const char* const symbols[] = {"peak_1", "hold_2", "avg_1", "avg_hold_2"};
    g_autoptr(PlimHost) plain = PLIM_HOST(0);
    g_autoptr(PlimHost) scaled = PLIM_HOST(0);
    g_autoptr(PlimAudio) audio = plim_programme_for(plain, 1, 4.0);
    plim_play_until(scaled, audio, 3.9);
    plim_host_set(scaled, "scale", 14);
    plim_play_until(scaled, audio, 4.0);
    plim_play_until(plain, audio, 4.0);
    assert_same_readings(scaled, plain, 0.0, bars);
    foreach (const char*, symbol, symbols) {
        assert_reading(scaled, *symbol, plim_host_get(plain, *symbol) + 14.0, 0.001);
    }
}

PLIM_TEST(overs_count_each_sample_from_the_threshold_up)
{
    const float values[] = {0.9999F, 1.0F, 3.0F, nextafterf(0.9999F, 0.0F), 0.99F, 0.0F};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    double overs[2] = {0.0, 0.0};
    for (size_t frames = 1; frames < 400; frames += 3) {
        g_autoptr(PlimAudio) block = plim_audio_new_frames(48000.0, 2, frames);
        for (size_t i = 0; i < 2 * frames; ++i) {
            const int32_t pick = g_rand_int_range(random, 0, G_N_ELEMENTS(values));
            block->channels[i % 2][i / 2] = g_rand_boolean(random) ? values[pick] : -values[pick];
            overs[i % 2] += pick < 3;
        }
        plim_host_run(host, *block);
        assert_reading(host, "overs_1", overs[0], 0.0);
        assert_reading(host, "overs_2", overs[1], 0.0);
    }
}

PLIM_TEST(the_clip_lamp_lights_at_its_level_for_one_second)
{
    static const double levels_dbfs[] = {-6.0, -0.1, 0.0};
    foreach (double, level_dbfs, levels_dbfs) {
        plim_check_context("clip_level %g", *level_dbfs);
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 44100.0);
        plim_host_set(host, "clip_level", *level_dbfs);
        plim_play_sample(host, 1, (float)plim_amplitude_of(*level_dbfs - 0.001));
        assert_reading(host, "clip", 0.0, 0.0);
        for (uint32_t channel = 0; channel < 2; ++channel) {
            const double reached = fmin(plim_amplitude_of(*level_dbfs + 0.0001), 1.0);
            plim_play_sample(host, channel, (float)-reached);
            assert_reading(host, "clip", 1.0, 0.0);
            plim_host_play_silence(host, 1.0 - GRID_S);
            assert_reading(host, "clip", 1.0, 0.0);
        }
        plim_host_play_silence(host, 2.0 * GRID_S);
        assert_reading(host, "clip", 0.0, 0.0);
    }
}

PLIM_TEST(rms_of_a_full_scale_sine)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        plim_play_tone(host, 0.0, 0.5);
        assert_reading(host, "rms_1", -SINE_CREST_DB, 0.005);
    }
}

static double rms_dbfs(PlimAudio window, uint32_t channel)
{
    double sum = 0.0;
    for (size_t frame = 0; frame < window.frames; ++frame) {
        sum += pow((double)window.channels[channel][frame], 2.0);
    }
    return fmax(10.0 * log10(sum / (double)window.frames), FLOOR_DB);
}

PLIM_TEST(rms_is_that_of_the_last_300_ms)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        g_autoptr(PlimAudio) audio = plim_programme_for(host, 2, 10.0);
        for (int tenths = 3; tenths <= 100; ++tenths) {
            plim_check_context("%g Hz, %d tenths of a second", *rate_hz, tenths);
            plim_play_until(host, audio, tenths / 10.0);
            const PlimAudio window = plim_audio_span(audio, (tenths - 3) / 10.0, tenths / 10.0);
            assert_reading(host, "rms_1", rms_dbfs(window, 0), 0.01);
            assert_reading(host, "rms_2", rms_dbfs(window, 1), 0.01);
        }
    }
}

// A running sum would keep the rounding of the loud part, and read the quiet part wrong.
PLIM_TEST(a_quiet_signal_reads_right_after_a_very_loud_one)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_tone(host, 99.0, 3.3);
    plim_play_tone(host, -80.0, 4.0);
    assert_reading(host, "rms_1", -80.0 - SINE_CREST_DB, 0.01);
    assert_reading(host, "avg_1", -80.0, 0.01);
    assert_reading(host, "momentary", -80.0, 0.02);
    assert_reading(host, "short_term", -80.0, 0.02);
}
