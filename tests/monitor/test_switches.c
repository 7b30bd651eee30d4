// What each switch of the monitor lets through, and how it gets there.
#include "tests/monitor/listener.h"

typedef struct {
    const char* settings;
    double shares[2][4]; ///< What each output takes of L, R and the side chain's L and R
} Position;

static const Position positions[] = {
    {"listen=0", {{1, 0, 0, 0}, {0, 1, 0, 0}}},
    {"listen=1", {{0.5, 0.5, 0, 0}, {0.5, 0.5, 0, 0}}},
    {"listen=2", {{0.5, -0.5, 0, 0}, {0.5, -0.5, 0, 0}}},
    {"listen=3", {{1, 0, 0, 0}, {1, 0, 0, 0}}},
    {"listen=4", {{0, 1, 0, 0}, {0, 1, 0, 0}}},
    {"listen=5", {{0, 1, 0, 0}, {1, 0, 0, 0}}},
    {"source=1", {{0, 0, 1, 0}, {0, 0, 0, 1}}},
    {"dim=1", {{0.1, 0, 0, 0}, {0, 0.1, 0, 0}}},
    {"mute=1", {{0}}},
    {"mute=1 dim=1 source=1 solo=1", {{0}}},
    {"source=1 listen=2 dim=1", {{0, 0, 0.05, -0.05}, {0, 0, 0.05, -0.05}}},
    {"source=1 makeup=12", {{0, 0, 1, 0}, {0, 0, 0, 1}}},
};

static const char* const defaults = "listen=0 source=0 dim=0 mute=0 solo=0 match=0 enabled=1";

static void assert_mix(const PlimAudio* heard, const PlimAudio* audio, const Position* position,
                       size_t first)
{
    for (size_t i = 2 * first; i < 2 * audio->frames; ++i) {
        double expected = 0.0;
        for (uint32_t input = 0; input < 4; ++input) {
            expected += position->shares[i % 2][input] * (double)audio->channels[input][i / 2];
        }
        assert_near((double)heard->channels[i % 2][i / 2], expected, 2e-7 * fabs(expected));
    }
}

PLIM_TEST(each_position_gives_its_mix_from_any_other_however_it_is_wired)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(RATE_HZ, 4, FADE_S + 0.01);
    plim_signal_noise(*audio, 1, 0.0);
    for (PlimWiring wiring = 0; wiring < PLIM_WIRING_COUNT; ++wiring) {
        foreach (Position, from, positions) {
            g_autoptr(PlimHost) host =
                PLIM_HOST(.uri = PLIM_MONITOR_URI, .wiring = wiring, .block_seed = 1);
            foreach (Position, to, positions) {
                plim_check_context("%s, then %s, wiring %d", from->settings, to->settings, wiring);
                plim_listener_set(host, defaults);
                plim_listener_set(host, from->settings);
                g_autoptr(PlimAudio) before = plim_listener_hear(host, *audio);
                // What a project has left on holds from the first sample.
                assert_mix(before, audio, from, to == positions ? 0 : plim_frames(RATE_HZ, FADE_S));
                plim_listener_set(host, defaults);
                plim_listener_set(host, to->settings);
                g_autoptr(PlimAudio) after = plim_listener_hear(host, *audio);
                assert_mix(after, audio, to, plim_frames(RATE_HZ, FADE_S));
            }
        }
    }
}

PLIM_TEST(the_side_chain_is_heard_after_its_delay)
{
    static const uint32_t delays[] = {1, 191, 4801, 32768};
    g_autoptr(PlimAudio) audio = plim_audio_new(RATE_HZ, 4, 2.0);
    plim_signal_noise(*audio, 2, -6.0);
    const PlimAudio side_chain = plim_audio_channels(audio, 2, 2);
    g_autoptr(PlimHost) host = plim_listener_new("source=1");
    foreach (uint32_t, delay, delays) {
        plim_check_context("%u samples", *delay);
        plim_host_set(host, "ref_delay", *delay);
        plim_host_deactivate(host);
        plim_host_activate(host);
        g_autoptr(PlimAudio) heard = plim_listener_hear(host, *audio);
        g_autoptr(PlimAudio) silence = plim_audio_new_frames(RATE_HZ, 2, *delay);
        assert_same_bits(plim_audio_frames(heard, 0, *delay), *silence);
        assert_same_bits(plim_audio_frames(heard, *delay, audio->frames),
                         plim_audio_frames(&side_chain, 0, audio->frames - *delay));
    }
}

PLIM_TEST(an_unconnected_side_chain_is_silence)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_MONITOR_URI, .without_side_chain = true);
    g_autoptr(PlimAudio) audio = plim_listener_tones(1000.0, -6.0, 1000.0, -6.0, 1.0);
    g_autoptr(PlimAudio) silence = plim_audio_new(RATE_HZ, 2, 1.0);
    plim_listener_set(host, "source=1 match=1");
    g_autoptr(PlimAudio) heard = plim_listener_hear(host, *audio);
    assert_same_bits(*heard, *silence);
}

/// The time from the first change of a steady output to its last.
static double fade_s(const PlimAudio* heard, float before)
{
    const float* const samples = heard->channels[0];
    const float after = samples[heard->frames - 1];
    const float margin = 0.001F * fabsf(after - before);
    size_t count = 0;
    for (size_t i = 0; i < heard->frames; ++i) {
        count += fabsf(samples[i] - before) > margin && fabsf(samples[i] - after) > margin;
    }
    return (double)count / heard->rate_hz;
}

PLIM_TEST(each_switch_fades_over_10_to_50_ms_at_any_rate)
{
    static const double rates_hz[] = {8000.0, 44100.0, 192000.0};
    static const char* const steps[] = {
        "mute=1",   "mute=0",   "dim=1",    "enabled=0", "enabled=1", "dim=0",
        "source=1", "listen=1", "listen=2", "listen=4",  "source=0",  "listen=3",
        "listen=5", "listen=0", "solo=1",   "solo=0",
    };
    static const float levels[] = {0.8F, 0.2F, -0.5F, 0.1F};
    g_autoptr(PlimHost) host = plim_listener_new("solo_low=2000 solo_high=3000");
    foreach (double, rate_hz, rates_hz) {
        plim_host_change_rate(host, *rate_hz);
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 4, 0.1);
        for (uint32_t i = 0; i < 4; ++i) {
            plim_signal_constant(plim_audio_channels(audio, i, 1), levels[i]);
        }
        plim_host_play(host, *audio);
        float before = levels[0];
        foreach (const char*, step, steps) {
            plim_check_context("%s at %g Hz", *step, *rate_hz);
            plim_listener_set(host, *step);
            g_autoptr(PlimAudio) heard = plim_listener_hear(host, *audio);
            assert_between(fade_s(heard, before), 0.01, 0.05);
            before = heard->channels[0][heard->frames - 1];
        }
    }
}

static void flip_something(PlimHost* host, GRand* random)
{
    static const struct {
        const char* symbol;
        int32_t first;
        int32_t end;
    } controls[] = {
        {"source", 0, 2},      {"match", 0, 2},          {"listen", 0, 6},  {"solo", 0, 2},
        {"dim", 0, 2},         {"mute", -2, 2},          {"enabled", 0, 5}, {"ref_delay", 0, 9000},
        {"solo_low", 20, 400}, {"solo_high", 20, 20000},
    };
    const int32_t i = g_rand_int_range(random, 0, G_N_ELEMENTS(controls));
    plim_host_set(host, controls[i].symbol,
                  g_rand_int_range(random, controls[i].first, controls[i].end));
}

// A step is as large in the second difference as it is itself, and these sines are under 0.00015
// there. A fade that turns round leaves a corner, which may be that of a straight one of 20 ms.
PLIM_TEST(no_switch_clicks_even_in_the_middle_of_a_fade)
{
    g_autoptr(PlimAudio) audio = plim_listener_tones(110.0, -6.0, 70.0, -14.0, 20.0);
    plim_signal_sine(plim_audio_channels(audio, 1, 1), 130.0, -8.0, 0.0);
    plim_signal_fade(*audio, 0.2);
    g_autoptr(PlimHost) host = plim_listener_new("match=1");
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double last[2][2] = {{0}};
    while (plim_host_frame(host) < audio->frames) {
        const size_t frames =
            (size_t)g_rand_int_range(random, 1, g_rand_boolean(random) ? 600 : 4000);
        plim_check_context("frame %zu", (size_t)plim_host_frame(host));
        plim_host_run(host, plim_audio_frames(audio, plim_host_frame(host), frames));
        const PlimAudio heard = plim_host_output(host);
        for (size_t i = 0; i < 2 * heard.frames; ++i) {
            double* const past = last[i % 2];
            const double sample = (double)heard.channels[i % 2][i / 2];
            assert_near(sample - 2.0 * past[0] + past[1], 0.0, 1.0 / (0.02 * RATE_HZ));
            past[1] = past[0];
            past[0] = sample;
        }
        flip_something(host, random);
    }
}

PLIM_TEST(what_is_heard_does_not_depend_on_the_block_size)
{
    PlimHost* const hosts[2] = {
        PLIM_HOST(.uri = PLIM_MONITOR_URI, .block_frames = 1U << 20U),
        PLIM_HOST(.uri = PLIM_MONITOR_URI, .block_frames = 700, .block_seed = 1,
                  .wiring = PLIM_WIRING_CROSSED),
    };
    g_autoptr(PlimAudio) audio = plim_programme_for(hosts[0], 3, 8.0);
    plim_signal_gain(plim_audio_channels(audio, 2, 2), -5.0);
    for (uint32_t step = 0; plim_host_frame(hosts[0]) < audio->frames; ++step) {
        PlimAudio* heard[2];
        for (size_t i = 0; i < 2; ++i) {
            g_autoptr(GRand) random = g_rand_new_with_seed(step);
            flip_something(hosts[i], random);
            const size_t frames = (size_t)g_rand_int_range(random, 1, 4000);
            heard[i] = plim_listener_hear(
                hosts[i], plim_audio_frames(audio, plim_host_frame(hosts[i]), frames));
        }
        plim_check_context("step %u", step);
        assert_same_bits(*heard[1], *heard[0]);
        assert_reading(hosts[1], "match_gain", plim_host_get(hosts[0], "match_gain"), 0.0);
        plim_audio_free(heard[0]);
        plim_audio_free(heard[1]);
    }
    plim_host_free(hosts[0]);
    plim_host_free(hosts[1]);
}

PLIM_TEST(the_meters_read_the_input_whatever_is_heard)
{
    g_autoptr(PlimHost) compare = PLIM_HOST(.uri = PLIM_COMPARE_URI);
    g_autoptr(PlimHost) monitor =
        PLIM_HOST(.uri = PLIM_MONITOR_URI, .wiring = PLIM_WIRING_IN_PLACE);
    g_autoptr(PlimAudio) audio = plim_programme_for(compare, 2, 4.0);
    plim_listener_set(monitor, "source=1 match=1 listen=2 solo=1 dim=1");
    plim_host_play(compare, *audio);
    plim_host_play(monitor, *audio);
    assert_same_readings(compare, monitor, 0.0, NULL);
}
