// The band solo's response.
#include "tests/monitor/listener.h"

static double gain_db(PlimHost* host, double frequency_hz)
{
    // Both halves hold whole cycles of any even number of hertz, and the first lets it settle.
    g_autoptr(PlimAudio) audio = plim_audio_new(plim_host_rate(host), 2, 1.0);
    plim_signal_sine(*audio, frequency_hz, 0.0, 30.0);
    g_autoptr(PlimAudio) heard = plim_listener_hear(host, *audio);
    const PlimAudio settled = plim_audio_span(heard, 0.5, 1.0);
    assert_near(plim_listener_level(settled, 1), plim_listener_level(settled, 0), 0.0);
    return plim_listener_level(settled, 0);
}

PLIM_TEST(the_range_passes_and_each_octave_outside_takes_24_db_more)
{
    static const double ranges_hz[][2] = {{20, 200}, {400, 3200}, {5000, 20000}};
    g_autoptr(PlimHost) host = plim_listener_new("solo=1");
    foreach (double, rate_hz, plim_common_rates_hz) {
        plim_host_change_rate(host, *rate_hz);
        for (size_t i = 0; i < G_N_ELEMENTS(ranges_hz); ++i) {
            const double low_hz = ranges_hz[i][0];
            const double high_hz = ranges_hz[i][1];
            plim_check_context("%g to %g Hz at %g Hz", low_hz, high_hz, *rate_hz);
            plim_host_set(host, "solo_low", low_hz);
            plim_host_set(host, "solo_high", high_hz);
            assert_near(gain_db(host, 2.0 * low_hz), 0.0, 0.05);
            assert_near(gain_db(host, high_hz / 2.0), 0.0, 0.05);
            assert_near(gain_db(host, low_hz), -3.01, 0.05);
            assert_near(gain_db(host, high_hz), -3.01, 0.05);
            for (int octaves = 1; octaves <= 2; ++octaves) {
                const double most_db = -3.01 - 24.0 * octaves;
                assert_between(gain_db(host, ldexp(low_hz, -octaves)), -400.0, most_db);
                if (ldexp(high_hz, octaves) < *rate_hz / 2.0) {
                    assert_between(gain_db(host, ldexp(high_hz, octaves)), -400.0, most_db);
                }
            }
        }
    }
}

PLIM_TEST(the_ends_may_come_in_either_order)
{
    g_autoptr(PlimHost) host = plim_listener_new("solo=1 solo_low=4000 solo_high=250");
    assert_near(gain_db(host, 1000.0), 0.0, 0.05);
    assert_near(gain_db(host, 250.0), -3.01, 0.05);
}

PLIM_TEST(an_edge_beyond_half_the_rate_is_harmless)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_MONITOR_URI, .rate_hz = 8000.0);
    plim_listener_set(host, "solo=1 solo_low=500 solo_high=20000");
    assert_near(gain_db(host, 3000.0), 0.0, 0.05);
    plim_host_set(host, "solo_low", 15000);
    assert_between(gain_db(host, 3000.0), -400.0, -60.0);
}

PLIM_TEST(a_drag_from_end_to_end_never_swells)
{
    g_autoptr(PlimHost) host = plim_listener_new("solo=1");
    g_autoptr(PlimAudio) audio = plim_audio_new(RATE_HZ, 2, 4.0);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    plim_signal_noise(*audio, 1, -12.0);
    while (plim_host_frame(host) < audio->frames) {
        plim_host_set(host, "solo_low", 20.0 * pow(1000.0, g_rand_double(random)));
        plim_host_set(host, "solo_high", g_rand_boolean(random) ? 20 : 20000);
        const size_t frames = (size_t)g_rand_int_range(random, 500, 3000);
        plim_host_run(host, plim_audio_frames(audio, plim_host_frame(host), frames));
        assert_between(plim_listener_level(plim_host_output(host), 0), -400.0,
                       plim_listener_level(*audio, 0) + 1.0);
    }
}

PLIM_TEST(a_new_solo_holds_nothing_of_the_last)
{
    g_autoptr(PlimHost) host = plim_listener_new("solo=1");
    g_autoptr(PlimAudio) silence = plim_audio_new(RATE_HZ, 2, 0.1);
    plim_play_sine(host, 50, 0.0, 0.5);
    plim_host_set(host, "solo", 0);
    plim_play_sine(host, 50, 0.0, 0.1);
    plim_host_set(host, "solo", 1);
    g_autoptr(PlimAudio) heard = plim_listener_hear(host, *silence);
    assert_same_bits(*heard, *silence);
}
