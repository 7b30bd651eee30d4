// Find gives the latency and the make-up gain that a processor was set to.
#include "tests/find/chain.h"

#include <dlfcn.h>
#include <string.h>

#define assert_found(finding, delay, gain_db)                                                      \
    do {                                                                                           \
        const PlimFinding found = (finding);                                                       \
        assert_string_equal(plim_find_state_text(found.state),                                     \
                            plim_find_state_text(PLIM_FIND_DONE));                                 \
        assert_int_equal(found.delay_frames, delay);                                               \
        assert_near((double)found.makeup_db, gain_db, 0.05);                                       \
    } while (0)

PLIM_TEST(any_delay_and_gain_are_found_in_a_few_seconds_and_end_the_false_reduction)
{
    static const struct {
        size_t delay_frames;
        double gain_db;
    } cases[] = {{0, 0.0}, {1, -39.5}, {4097, 3.21}, {32768, 39.5}};
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI, .block_seed = 3);
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        plim_check_context("%zu frames", cases[i].delay_frames);
        plim_chain_delay(chain, cases[i].delay_frames, cases[i].gain_db);
        double time_s = 0.0;
        const PlimFinding finding = plim_chain_find(host, chain, &time_s);
        assert_found(finding, cases[i].delay_frames, cases[i].gain_db);
        assert_between(time_s, 3.0, 10.0);
        plim_host_set(host, "ref_delay", finding.delay_frames);
        plim_host_set(host, "makeup", (double)finding.makeup_db);
        plim_host_play(host, plim_audio_span(chain, time_s, time_s + 1.5));
        assert_reading(host, "gain_reduction", 0.0, 0.02);
    }
}

PLIM_TEST(a_look_ahead_limiter_at_work_is_found_at_each_rate)
{
    uint32_t seed = 0;
    foreach (double, rate_hz, plim_common_rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimAudio) chain = plim_chain_new(*rate_hz, ++seed);
        const PlimLimiter limiter = {8.5, -1.0, 0.03, plim_frames(*rate_hz, 0.005),
                                     1000 * (size_t)seed};
        assert_near(plim_chain_limit(chain, limiter), 9.5, 0.01);
        assert_found(plim_chain_find_anew(chain),
                     limiter.look_ahead_frames + limiter.more_delay_frames, 8.5);
    }
}

PLIM_TEST(polarity_opposed_channels_dither_and_a_dc_blocker_do_not_matter)
{
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 2);
    g_autoptr(PlimAudio) dither = plim_audio_new(48000.0, 2, CHAIN_S);
    plim_signal_noise(*dither, 1, -90.0);
    for (size_t frame = 0; frame < chain->frames; ++frame) {
        chain->channels[3][frame] = -chain->channels[2][frame];
    }
    plim_chain_delay(chain, 64, -2.0);
    for (uint32_t channel = 0; channel < 2; ++channel) {
        float* const samples = chain->channels[channel];
        float offset = 0.0F;
        for (size_t frame = 0; frame < chain->frames; ++frame) {
            offset += (float)(2.0 * G_PI * 5.0 / 48000.0) * (samples[frame] - offset);
            samples[frame] = offset - samples[frame] + dither->channels[channel][frame];
        }
    }
    chain->channels[0][70000] = NAN;
    assert_found(plim_chain_find_anew(chain), 64, -2.0);
}

PLIM_TEST(music_that_starts_after_the_request_is_waited_for)
{
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
    plim_signal_constant(plim_audio_span(chain, 0.0, 2.6), 0.0F);
    plim_chain_delay(chain, 300, 1.0);
    assert_found(plim_chain_find_anew(chain), 300, 1.0);
}

static LilvWorld* load_dpl(void)
{
    static const char* const folders[] = {"/usr/lib", "/usr/lib64", "/usr/local/lib"};
    LilvWorld* world = NULL;
    for (size_t i = 0; !world && i < G_N_ELEMENTS(folders); ++i) {
        g_autofree char* path = g_build_filename(folders[i], "lv2", "dpl.lv2", NULL);
        world = plim_world_load(path, NULL);
    }
    return world;
}

typedef struct {
    double gain_db;
    double release_s;
    bool true_peak;
} DplSetting;

/// The x42 limiter never frees its buffers, and is unloaded before a suppression could name it.
static void call_leak_checker(const char* name)
{
    void* const symbol = dlsym(RTLD_DEFAULT, name);
    void (*function)(void) = NULL;
    memcpy(&function, &symbol, sizeof(function));
    if (function) {
        function();
    }
}

/// Returns the latency that it reports.
static uint32_t run_dpl(LilvWorld* world, const PlimAudio* chain, DplSetting setting)
{
    g_autoptr(GError) error = NULL;
    const PlimHostConfig config = {
        .world = world, .uri = "http://gareus.org/oss/lv2/dpl#stereo", .rate_hz = chain->rate_hz};
    call_leak_checker("__lsan_disable");
    g_autoptr(PlimHost) dpl = plim_host_new(&config, &error);
    call_leak_checker("__lsan_enable");
    assert_non_null(dpl);
    plim_host_set(dpl, "gain", setting.gain_db);
    plim_host_set(dpl, "release", setting.release_s);
    plim_host_set(dpl, "truepeak", setting.true_peak);
    plim_host_play_silence(dpl, 1.0);
    const PlimAudio source = plim_chain_source(chain);
    for (size_t first = 0; first < chain->frames; first += 512) {
        plim_host_run(dpl, plim_audio_frames(&source, first, 512));
        const PlimAudio block = plim_host_output(dpl);
        for (uint32_t channel = 0; channel < 2; ++channel) {
            memcpy(chain->channels[channel] + first, block.channels[channel],
                   block.frames * sizeof(float));
        }
    }
    return (uint32_t)plim_host_get(dpl, "latency");
}

// Driven hard it may never rest, and then the gain must be left alone.
PLIM_TEST(the_x42_limiter_is_found_to_have_the_latency_that_it_reports)
{
    static const DplSetting settings[] = {
        {4.0, 0.01, false}, {9.0, 0.05, true}, {16.0, 1.0, false}, {30.0, 0.3, true}};
    g_autoptr(LilvWorld) world = load_dpl();
    if (!world) {
        skip();
    }
    for (uint32_t i = 0; i < G_N_ELEMENTS(settings); ++i) {
        plim_check_context("%g dB", settings[i].gain_db);
        g_autoptr(PlimAudio) chain = plim_chain_new(plim_common_rates_hz[i % 3], 1 + i);
        const uint32_t latency = run_dpl(world, chain, settings[i]);
        const PlimFinding finding = plim_chain_find_anew(chain);
        assert_in_range(latency, 1, 1024);
        if (i >= 2 && finding.state == PLIM_FIND_ALWAYS_REDUCING) {
            assert_int_equal(finding.delay_frames, latency);
        } else {
            assert_found(finding, latency, settings[i].gain_db);
        }
    }
}

PLIM_TEST(a_search_changes_no_reading)
{
    g_autoptr(PlimAudio) chain = plim_chain_new(44100.0, 1);
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI, .rate_hz = 44100.0);
    g_autoptr(PlimHost) idle = PLIM_HOST(.uri = PLIM_COMPARE_URI, .rate_hz = 44100.0);
    plim_chain_delay(chain, 10, -1.0);
    double time_s = 0.0;
    assert_found(plim_chain_find(host, chain, &time_s), 10, -1.0);
    plim_host_play(idle, plim_audio_span(chain, 0.0, time_s));
    assert_same_readings(host, idle, 0.001, NULL);
}

PLIM_TEST(the_monitor_finds_them_too_whatever_is_heard)
{
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_MONITOR_URI, .wiring = PLIM_WIRING_IN_PLACE);
    plim_host_set(host, "source", 1);
    plim_host_set(host, "dim", 1);
    plim_chain_delay(chain, 1234, 4.5);
    assert_found(plim_chain_find(host, chain, NULL), 1234, 4.5);
}

PLIM_TEST(taking_an_answer_clears_the_reduction_that_was_read_without_it)
{
    g_autoptr(PlimAudio) chain = plim_chain_new(48000.0, 1);
    plim_chain_delay(chain, 480, -4.0);
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI);
    double time_s = 0.0;
    const PlimFinding finding = plim_chain_find(host, chain, &time_s);
    assert_between(plim_host_get(host, "max_gain_reduction"), 4.5, 60.0);

    // A host may deliver the two controls in different blocks.
    plim_host_set(host, "ref_delay", finding.delay_frames);
    plim_host_play(host, plim_audio_span(chain, time_s, time_s + 0.25));
    assert_reading(host, "max_gain_reduction", 4.0, 0.05);
    plim_host_set(host, "makeup", (double)finding.makeup_db);
    plim_host_play(host, plim_audio_span(chain, time_s + 0.25, time_s + 1.0));
    assert_reading(host, "max_gain_reduction", 0.0, 0.02);
}
