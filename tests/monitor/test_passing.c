// When the monitor must pass its input bit for bit, and what it does with bad samples otherwise.
#include "tests/host/state.h"
#include "tests/monitor/listener.h"

#include <float.h>

static const char* const all_on = "source=1 match=1 listen=2 solo=1 dim=1 ref_delay=100";

/// Noise with everything in it that arithmetic would change.
static PlimAudio* make_delicate(double length_s)
{
    static const float values[] = {-0.0F, FLT_TRUE_MIN, -1e-40F, NAN, -INFINITY, FLT_MAX};
    PlimAudio* const audio = plim_audio_new(RATE_HZ, 4, length_s);
    plim_signal_noise(*audio, 1, -3.0);
    for (size_t i = 0; 7 * i < audio->frames; ++i) {
        audio->channels[i % 4][7 * i] = values[i / 4 % G_N_ELEMENTS(values)];
    }
    return audio;
}

static void assert_passes_from(PlimHost* host, const PlimAudio* audio, double from_s)
{
    g_autoptr(PlimAudio) heard = plim_listener_hear(host, *audio);
    assert_same_bits(plim_audio_span(heard, from_s, 9.0), plim_audio_span(audio, from_s, 9.0));
}

PLIM_TEST(an_export_is_the_input_from_its_first_sample)
{
    static const char* const left_on[] = {
        "source=1", "match=1", "listen=1", "listen=5", "solo=1", "dim=1", "mute=1", all_on,
    };
    g_autoptr(PlimAudio) audio = make_delicate(0.6);
    plim_signal_sine(plim_audio_channels(audio, 2, 2), 1000.0, -30.0, 0.0);
    for (PlimWiring wiring = 0; wiring < PLIM_WIRING_COUNT; ++wiring) {
        foreach (const char*, settings, left_on) {
            plim_check_context("%s, wiring %d", *settings, wiring);
            g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_MONITOR_URI, .wiring = wiring);
            plim_listener_set(host, *settings);
            g_autoptr(PlimAudio) before = plim_listener_hear(host, *audio);
            assert_true(before->channels[0][audio->frames - 1] !=
                        audio->channels[0][audio->frames - 1]);
            plim_host_set(host, "freewheel", 1);
            assert_passes_from(host, audio, 0.0);
            plim_listener_set(host, "mute=1 solo_low=500");
            assert_passes_from(host, audio, 0.0);

            // The switches come back after it, and the next export may begin in their fade.
            plim_host_set(host, "freewheel", 0);
            g_autoptr(PlimAudio) after = plim_listener_hear(host, *audio);
            assert_between(plim_listener_level(plim_audio_span(after, FADE_S, 9.0), 0), -400, -300);
            plim_host_set(host, "mute", 0);
            plim_host_run(host, plim_audio_frames(audio, 0, 333));
            plim_host_set(host, "freewheel", 1);
            assert_passes_from(host, audio, 0.0);
        }
    }
}

PLIM_TEST(bypassed_or_back_at_the_defaults_it_passes_bit_for_bit)
{
    g_autoptr(PlimAudio) audio = make_delicate(0.2);
    g_autoptr(PlimHost) host = plim_listener_new(all_on);
    plim_host_set(host, "enabled", 0);
    assert_passes_from(host, audio, 0.0);
    plim_host_set(host, "mute", 1);
    assert_passes_from(host, audio, 0.0);

    plim_host_set(host, "enabled", 1);
    plim_host_play(host, *audio);
    plim_host_set(host, "enabled", 0);
    assert_passes_from(host, audio, FADE_S);

    plim_host_set(host, "enabled", 1);
    plim_host_play(host, *audio);
    plim_listener_set(host, "source=0 match=0 listen=0 solo=0 dim=0 mute=0");
    assert_passes_from(host, audio, FADE_S);
    plim_listener_set(host, "solo_low=900 solo_high=80 ref_delay=7 makeup=3");
    assert_passes_from(host, audio, 0.0);

    plim_host_set(host, "mute", 1);
    plim_host_change_rate(host, 768000.0);
    assert_passes_from(host, audio, FADE_S);
}

PLIM_TEST(a_bad_sample_is_heard_as_zero_and_leaves_nothing_behind)
{
    static const char* const settings[] = {"dim=1", "mute=1", "match=1 solo=1", all_on};
    g_autoptr(PlimAudio) spoilt = make_delicate(0.8);
    g_autoptr(PlimAudio) zeroed = plim_audio_copy(spoilt);
    for (size_t i = 0; i < 4 * zeroed->frames; ++i) {
        float* const sample = &zeroed->channels[i % 4][i / 4];
        *sample = fabsf(*sample) <= 100000.0F ? *sample : 0.0F;
    }
    foreach (const char*, words, settings) {
        plim_check_context("%s", *words);
        g_autoptr(PlimHost) dirty = plim_listener_new(*words);
        g_autoptr(PlimHost) clean = plim_listener_new(*words);
        g_autoptr(PlimAudio) heard = plim_listener_hear(dirty, *spoilt);
        g_autoptr(PlimAudio) expected = plim_listener_hear(clean, *zeroed);
        assert_same_bits(*heard, *expected);
        assert_reading(dirty, "match_gain", plim_host_get(clean, "match_gain"), 0.0);
    }
}

PLIM_TEST(outputs_may_share_the_side_chains_buffers_or_be_unconnected)
{
    enum {
        IN = 2,
        OUT = 4,
        REF = 6,
        FRAMES = 1000
    };
    g_autoptr(PlimAudio) audio = plim_audio_new_frames(RATE_HZ, 4, FRAMES);
    plim_signal_noise(*audio, 5, 0.0);
    g_autoptr(PlimAudio) buffers = plim_audio_copy(audio);
    g_autoptr(PlimHost) host = plim_listener_new("source=1");
    LilvInstance* const instance = plim_host_instance(host);
    plim_host_begin_run(host, *audio);
    for (uint32_t i = 0; i < 2; ++i) {
        lilv_instance_connect_port(instance, IN + i, i ? NULL : buffers->channels[0]);
        lilv_instance_connect_port(instance, REF + i, buffers->channels[2 + i]);
        lilv_instance_connect_port(instance, OUT + i, buffers->channels[3 - i]);
    }
    lilv_instance_run(instance, FRAMES);
    const PlimAudio heard = {RATE_HZ, 2, FRAMES, {buffers->channels[3], buffers->channels[2]}};
    assert_same_bits(heard, plim_audio_channels(audio, 2, 2));

    plim_host_begin_run(host, *audio);
    lilv_instance_connect_port(instance, OUT, NULL);
    lilv_instance_run(instance, FRAMES);
    assert_memory_equal(plim_host_output(host).channels[1], audio->channels[3],
                        FRAMES * sizeof(float));
}

PLIM_TEST(a_preset_leaves_the_switches_alone)
{
    g_autoptr(PlimHost) host = plim_listener_new("mute=1");
    g_autoptr(PlimAudio) audio = plim_listener_tones(1000.0, -6.0, 1000.0, -6.0, 0.1);
    assert_true(plim_host_apply_preset(host, PLIM_MONITOR_URI ":preset:spotify"));
    g_autoptr(PlimAudio) heard = plim_listener_hear(host, *audio);
    assert_between(plim_listener_level(*heard, 0), -400, -300);
}
