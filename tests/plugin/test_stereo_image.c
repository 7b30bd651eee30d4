// Correlation and balance.
#include "tests/plugin/play.h"

static const struct {
    double start_s;
    double late_frames;
    double correlation;
} pieces[] = {
    {24.0, 0, 1.0},    {29.0, 10, 0.79},  {34.0, 20, 0.30},
    {39.0, 30, -0.30}, {44.0, 40, -0.79}, {49.0, 50, -1.0},
};

static void write_triangle(PlimAudio audio, uint32_t channel, double frequency_hz,
                           double late_frames)
{
    const double amplitude = plim_amplitude_of(-12.0);
    for (size_t frame = 0; frame < audio.frames; ++frame) {
        const double cycles = ((double)frame - late_frames) * frequency_hz / audio.rate_hz;
        audio.channels[channel][frame] =
            (float)(amplitude * (1.0 - 4.0 * fabs(remainder(cycles - 0.25, 1.0))));
    }
}

static PlimAudio* make_triangles(void)
{
    PlimAudio* const audio = plim_audio_new(44100.0, 2, 54.0);
    write_triangle(plim_audio_span(audio, 2.0, 22.0), 0, 441.0, 0.0);
    write_triangle(plim_audio_span(audio, 2.0, 22.0), 1, 441.1, 0.0);
    for (size_t i = 0; i < G_N_ELEMENTS(pieces); ++i) {
        const PlimAudio piece = plim_audio_span(audio, pieces[i].start_s, pieces[i].start_s + 3.0);
        write_triangle(piece, 0, 441.0, 0.0);
        write_triangle(piece, 1, 441.0, pieces[i].late_frames);
    }
    return audio;
}

static void check_triangles(PlimAudio* audio)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = audio->rate_hz);
    PlimExtremes swing;
    for (int turn = 0; turn <= 4; ++turn) {
        plim_check_context("turn %d of the swing", turn);
        plim_follow(host, "correlation", &swing);
        plim_play_until(host, audio, fmin(4.5 + 5.0 * turn, 22.0));
        assert_between(turn % 2 ? -swing.lowest : swing.highest, 0.98, 1.0);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(pieces); ++i) {
        plim_check_context("the piece at %g s", pieces[i].start_s);
        plim_play_until(host, audio, pieces[i].start_s + 1.0);
        plim_follow(host, "correlation", &swing);
        plim_play_until(host, audio, pieces[i].start_s + 3.0);
        assert_near(swing.lowest, pieces[i].correlation, 0.01);
        assert_near(swing.highest, pieces[i].correlation, 0.01);
    }
    plim_audio_free(audio);
}

PLIM_TEST(correlation_of_the_generated_signal)
{
    check_triangles(make_triangles());
}

PLIM_TEST(correlation_of_the_validation_file)
{
    check_triangles(plim_read_test_data("phase_correlation_meter.flac"));
}

static void play_at_angle(PlimHost* host, double angle_degrees, double length_s)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(plim_host_rate(host), 2, length_s);
    plim_signal_sine(plim_audio_channels(audio, 0, 1), 1000.0, -6.0, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 1, 1), 1000.0, -50.0, angle_degrees);
    plim_host_play(host, *audio);
}

PLIM_TEST(correlation_is_the_cosine_of_the_phase_whatever_the_levels)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    for (int degrees = 0; degrees <= 180; degrees += 30) {
        play_at_angle(host, degrees, 1.0);
        assert_reading(host, "correlation", cos(degrees * G_PI / 180.0), 0.002);
    }
}

PLIM_TEST(correlation_has_a_time_constant_of_100_ms)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        play_at_angle(host, 0.0, 2.0);
        play_at_angle(host, 180.0, 0.1);
        assert_reading(host, "correlation", 2.0 * exp(-1.0) - 1.0, 0.01);
        play_at_angle(host, 180.0, 0.2);
        assert_reading(host, "correlation", 2.0 * exp(-3.0) - 1.0, 0.01);
    }
}

PLIM_TEST(steady_levels_give_correlation_and_balance)
{
    static const struct {
        double levels_dbfs[2];
        double correlation;
        double balance;
    } cases[] = {
        {{-20.0, -20.0}, 1.0, 0.0},         {{-20.0, -26.0206}, 1.0, -0.5},
        {{-40.0, -20.0}, 1.0, 0.9},         {{-20.0, -HUGE_VAL}, 0.0, -1.0},
        {{-HUGE_VAL, -20.0}, 0.0, 1.0},     {{-14.0, -74.0}, 1.0, -0.999},
        {{-81.0, -21.0}, 0.0, 0.999},       {{-81.0, -95.0}, 0.0, 0.0},
        {{-HUGE_VAL, -HUGE_VAL}, 0.0, 0.0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        plim_check_context("%g and %g dBFS", cases[i].levels_dbfs[0], cases[i].levels_dbfs[1]);
        g_autoptr(PlimHost) host = PLIM_HOST(0);
        plim_play_levels(host, cases[i].levels_dbfs, 3.0);
        assert_reading(host, "correlation", cases[i].correlation, 0.0001);
        assert_reading(host, "balance", cases[i].balance, 0.002);
    }
}

PLIM_TEST(balance_reaches_99_percent_in_1200_ms)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        plim_play_tone(host, -20.0, 2.0);
        plim_play_levels(host, (const double[]){-HUGE_VAL, -20.0}, 1.2);
        assert_reading(host, "balance", 0.99, 0.002);
    }
}

PLIM_TEST(both_return_to_zero_in_silence)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_levels(host, (const double[]){-6.0, -20.0}, 2.0);
    plim_host_play_silence(host, 6.0);
    assert_reading(host, "correlation", 0.0, 0.0);
    assert_reading(host, "balance", 0.0, 0.001);
}
