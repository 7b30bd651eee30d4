// The rules for every meter, on every plugin, as seeded properties.
#include "tests/plugin/controls.h"
#include "tests/plugin/play.h"

#include <float.h>
#include <string.h>

static const float bad_values[] = {NAN, -NAN, INFINITY, -INFINITY, 100000.01F, -1e6F, FLT_MAX};

static void assert_all_finite(PlimHost* host, void* data)
{
    (void)data;
    const char* symbol = NULL;
    for (uint32_t index = 0; (symbol = plim_host_symbol(host, index)); ++index) {
        if (plim_host_is_output(host, symbol)) {
            assert_reading(host, symbol, 0.0, (double)FLT_MAX);
        }
    }
}

// Any bits at all, which takes in NaNs of every kind, denormals and minus zero.
static PlimAudio* make_random_bits(const PlimHost* host, GRand* random, size_t frames)
{
    PlimAudio* const audio =
        plim_audio_new_frames(plim_host_rate(host), plim_host_input_count(host), frames);
    for (uint32_t channel = 0; channel < audio->channel_count; ++channel) {
        for (size_t frame = 0; frame < frames; ++frame) {
            const uint32_t bits = frame % 50 == 7 ? 0x80000000U : g_rand_int(random);
            memcpy(&audio->channels[channel][frame], &bits, sizeof(bits));
        }
    }
    return audio;
}

PLIM_TEST(audio_passes_bit_for_bit_however_it_is_wired)
{
    static const size_t lengths[] = {1, 0, 3, 64, 191, 192, 193, 1000, 4097, 17, 70001};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    foreach (const char*, uri, plim_all_uris) {
        for (PlimWiring wiring = 0; wiring < PLIM_WIRING_COUNT; ++wiring) {
            g_autoptr(PlimHost) host = PLIM_HOST(.uri = *uri, .wiring = wiring);
            plim_host_observe(host, assert_all_finite, NULL);
            foreach (size_t, frames, lengths) {
                plim_check_context("%s, wiring %d, %zu frames", *uri, wiring, *frames);
                g_autoptr(PlimAudio) block = make_random_bits(host, random, *frames);
                plim_controls_shuffle(host, random);
                plim_host_set(host, "enabled", g_rand_int_range(random, 0, 4) > 0);
                if (g_str_equal(*uri, PLIM_MONITOR_URI)) {
                    plim_host_set(host, "freewheel", 1);
                }
                plim_host_send_position(host, *frames / 2, 0, g_rand_boolean(random));
                plim_host_run(host, *block);
                assert_audio_passed(host, block);
            }
        }
    }
}

PLIM_TEST(readings_do_not_depend_on_the_wiring)
{
    foreach (const char*, uri, plim_all_uris) {
        g_autoptr(PlimHost) separate = PLIM_HOST(.uri = *uri);
        g_autoptr(PlimAudio) audio = plim_programme_for(separate, 1, 1.0);
        plim_host_play(separate, *audio);
        for (PlimWiring wiring = PLIM_WIRING_IN_PLACE; wiring < PLIM_WIRING_COUNT; ++wiring) {
            plim_check_context("%s, wiring %d", *uri, wiring);
            g_autoptr(PlimHost) shared = PLIM_HOST(.uri = *uri, .wiring = wiring);
            plim_host_play(shared, *audio);
            assert_same_readings(shared, separate, 0.0, NULL);
        }
    }
}

static PlimHost* start_shuffled(PlimHostConfig config, uint32_t seed)
{
    PlimHost* const host = plim_check_host(config);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    plim_controls_shuffle(host, random);
    plim_host_send_position(host, 1234, 56789, 1.0);
    return host;
}

static void check_block_sizes(PlimHostConfig config, uint32_t seed, double length_s)
{
    g_autoptr(PlimHost) cut = start_shuffled(config, seed);
    config.block_seed = 0;
    config.block_frames = 1U << 20U;
    g_autoptr(PlimHost) whole = start_shuffled(config, seed);
    g_autoptr(PlimAudio) audio = plim_programme_for(whole, seed, length_s);
    static const double stops[] = {0.0013, 0.0371, 0.1123, 0.9, 1.0};
    foreach (double, stop, stops) {
        plim_check_context("%s, seed %u, at %g s", config.uri, seed, *stop * length_s);
        plim_play_until(cut, audio, *stop * length_s);
        plim_play_until(whole, audio, *stop * length_s);
        assert_same_readings(cut, whole, 0.01, NULL);
    }
}

PLIM_TEST(readings_do_not_depend_on_the_block_size)
{
    static const double rates_hz[] = {44100.0, 48000.0, 11025.0, 96000.0};
    static const uint32_t largest[] = {70000, 300, 4096};
    for (uint32_t seed = 1; seed <= 20; ++seed) {
        const PlimHostConfig config = {
            .uri = plim_all_uris[seed % G_N_ELEMENTS(plim_all_uris)],
            .rate_hz = rates_hz[seed % G_N_ELEMENTS(rates_hz)],
            .block_frames = largest[seed % G_N_ELEMENTS(largest)],
            .block_seed = seed,
        };
        check_block_sizes(config, seed, 3.7);
    }
    check_block_sizes((PlimHostConfig){.uri = PLIM_COMPARE_URI, .block_frames = 1}, 21, 0.6);
}

PLIM_TEST(rates_outside_the_range_are_refused_with_a_message)
{
    static const double rates_hz[] = {7999.0, 384001.0, 1.0,        -48000.0,
                                      1e300,  HUGE_VAL, (double)NAN};
    foreach (double, rate_hz, rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(GError) error = NULL;
        const PlimHostConfig config = {.world = plim_check_world(), .rate_hz = *rate_hz};
        assert_null(plim_host_new(&config, &error));
        assert_contains(error->message, "rate");
    }
}

PLIM_TEST(urid_map_is_the_only_feature_needed)
{
    foreach (const char*, uri, plim_all_uris) {
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = *uri, .without_log = true);
        plim_play_tone(host, -18.0, 0.1);
        assert_reading(host, "max_peak_1", -18.0, 0.001);
        const LV2_Feature* const none[] = {NULL};
        assert_null(lilv_plugin_instantiate(plim_host_plugin(host), 48000.0, none));
    }
}

PLIM_TEST(a_bad_sample_is_metered_as_zero_and_counted)
{
    static const char* const count[] = {"bad_samples", NULL};
    for (uint32_t seed = 1; seed <= 10; ++seed) {
        const PlimHostConfig config = {.uri = plim_all_uris[seed % G_N_ELEMENTS(plim_all_uris)],
                                       .block_seed = seed};
        plim_check_context("%s, seed %u", config.uri, seed);
        g_autoptr(PlimHost) clean = start_shuffled(config, seed);
        g_autoptr(PlimHost) dirty = start_shuffled(config, seed);
        g_autoptr(PlimAudio) zeroed = plim_programme_for(clean, seed, 1.0);
        g_autoptr(PlimAudio) spoilt = plim_audio_copy(zeroed);
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        uint32_t bad_count = 0;
        for (size_t frame = 2000; frame < zeroed->frames; ++bad_count) {
            const int32_t channel = g_rand_int_range(random, 0, (int32_t)zeroed->channel_count);
            zeroed->channels[channel][frame] = 0.0F;
            spoilt->channels[channel][frame] = bad_values[bad_count % G_N_ELEMENTS(bad_values)];
            frame += (size_t)g_rand_int_range(random, 1, bad_count % 4 ? 5 : 2000);
        }
        plim_host_play(clean, *zeroed);
        plim_host_play(dirty, *spoilt);
        plim_host_play_silence(clean, GRID_S);
        plim_host_play_silence(dirty, GRID_S);
        assert_same_readings(dirty, clean, 0.0001, count);
        assert_reading(dirty, "bad_samples", bad_count, 0.0);
        assert_reading(clean, "bad_samples", 0.0, 0.0);
    }
}

PLIM_TEST(the_largest_good_samples_are_metered_and_overflow_nothing)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int ppm_type = -1; ppm_type <= 7; ++ppm_type) {
        plim_check_context("ppm_type %d", ppm_type);
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI, .block_frames = 4096);
        g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 4, 0.5);
        for (size_t i = 0; i < 4 * audio->frames; ++i) {
            audio->channels[i % 4][i / 4] = g_rand_boolean(random) ? 100000.0F : -100000.0F;
        }
        plim_host_set(host, "ppm_type", ppm_type);
        plim_host_set(host, "ppm_unit", (ppm_type + 1) % 4);
        plim_host_set(host, "ppm_ref", 0.000001);
        plim_host_observe(host, assert_all_finite, NULL);
        plim_host_play(host, *audio);
        assert_reading(host, "max_peak_1", 100.0, 0.001);
        assert_reading(host, "bad_samples", 0.0, 0.0);
        plim_host_play_silence(host, 0.5);
    }
}

static void check_control_acts_as(const char* uri, const char* symbol, float given, float meant)
{
    plim_check_context("%s at %g", symbol, (double)given);
    PlimHost* hosts[2];
    for (int i = 0; i < 2; ++i) {
        hosts[i] = PLIM_HOST(.uri = uri, .rate_hz = 8000.0);
        g_autoptr(PlimAudio) audio = plim_programme_for(hosts[i], 1, 0.6);
        plim_host_set(hosts[i], "ppm_type", 1);
        plim_host_set(hosts[i], "ppm_unit", 2);
        plim_host_set(hosts[i], "peak_hold", 0.1);
        plim_host_set(hosts[i], symbol, (double)(i == 0 ? given : meant));
        plim_host_play(hosts[i], *audio);
        plim_host_play_silence(hosts[i], 0.3);
    }
    assert_same_readings(hosts[0], hosts[1], 0.0001, NULL);
    plim_host_free(hosts[0]);
    plim_host_free(hosts[1]);
}

PLIM_TEST(a_control_is_clamped_and_nan_gives_its_default)
{
    for (size_t i = 0; i < plim_control_count; ++i) {
        const PlimControlSpec* const control = &plim_control_specs[i];
        const char* const uri = control->only_in ? control->only_in : PLIM_STEREO_URI;
        check_control_acts_as(uri, control->symbol, control->minimum - 7.0F, control->minimum);
        check_control_acts_as(uri, control->symbol, -INFINITY, control->minimum);
        check_control_acts_as(uri, control->symbol, 2.0F * control->maximum + 7.0F,
                              control->maximum);
        check_control_acts_as(uri, control->symbol, INFINITY, control->maximum);
        check_control_acts_as(uri, control->symbol, NAN, control->initial);
    }
}

static void assert_no_reading(PlimHost* host)
{
    static const char* const levels[] = {
        "peak_1",        "hold_1",          "rms_1",      "max_peak_1",
        "true_peak_1",   "max_true_peak_1", "momentary",  "short_term",
        "max_momentary", "max_short_term",  "integrated",
    };
    foreach (const char*, symbol, levels) {
        assert_reading(host, *symbol, FLOOR_DB, 0.0);
    }
    assert_reading(host, "plr", 0.0, 0.0);
    assert_reading(host, "psr", 0.0, 0.0);
    assert_reading(host, "range", 0.0, 0.0);
    assert_all_finite(host, NULL);
}

PLIM_TEST(levels_stop_at_the_floor_on_every_scale)
{
    foreach (const char*, uri, plim_all_uris) {
        for (int scale = 0; scale <= 20; scale += 20) {
            plim_check_context("%s, scale %d", *uri, scale);
            g_autoptr(PlimHost) host = PLIM_HOST(.uri = *uri, .rate_hz = 8000.0);
            plim_host_set(host, "scale", scale);
            plim_host_run(host, (PlimAudio){0});
            assert_no_reading(host);
            plim_host_play_silence(host, 3.5);
            assert_no_reading(host);
            plim_play_tone(host, -150.0, 3.5);
            assert_no_reading(host);
        }
    }
}

static void assert_true_peak_is_higher(PlimHost* host, void* data)
{
    (void)data;
    assert_between(plim_host_get(host, "true_peak_1"), plim_host_get(host, "peak_1"), 200.0);
    assert_between(plim_host_get(host, "max_true_peak_2"), plim_host_get(host, "max_peak_2"),
                   200.0);
}

PLIM_TEST(a_true_peak_is_never_below_the_sample_peak)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz, .block_seed = 1);
        g_autoptr(PlimAudio) audio = plim_programme_for(host, 4, 3.0);
        plim_host_set(host, "peak_fall", 60);
        plim_host_observe(host, assert_true_peak_is_higher, NULL);
        plim_host_play(host, *audio);
        plim_play_sample(host, 0, 9.0F);
        plim_press_reset(host);
        plim_play_sample(host, 1, -9.0F);
        plim_host_play_silence(host, 0.1);
    }
}

PLIM_TEST(instances_at_different_rates_do_not_disturb_each_other)
{
    const PlimHostConfig config = {.rate_hz = 44100.0};
    g_autoptr(PlimHost) alone = start_shuffled(config, 5);
    g_autoptr(PlimAudio) audio = plim_programme_for(alone, 5, 4.0);
    plim_host_play(alone, *audio);

    g_autoptr(PlimHost) in_company = start_shuffled(config, 5);
    g_autoptr(PlimHost) other = start_shuffled((PlimHostConfig){.rate_hz = 192000.0}, 6);
    for (size_t first = 0; first < audio->frames; first += 512) {
        plim_host_run(in_company, plim_audio_frames(audio, first, 512));
        plim_host_run(other, plim_audio_frames(audio, audio->frames - first, 300));
    }
    assert_same_readings(in_company, alone, 0.0, NULL);
}
