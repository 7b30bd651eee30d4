// A Track as the side chain of Compare and Monitor.
#include "tests/find/chain.h"
#include "tests/host/notify.h"
#include "tests/host/state.h"
#include "tests/tracks/mixer.h"

#define RATE_HZ 48000.0
#define LONGEST_BLOCK 8192

/// As in the monitor's own tests: the second difference of a straight fade of 20 ms that turns
/// round.
#define CLICK (1.0 / (0.02 * RATE_HZ))

static void choose(PlimMixer* mixer, const char* name)
{
    plim_mixer_wait(mixer, 0.6);
    plim_mixer_page(mixer);
    plim_mixer_edit(mixer, name, PLIM_EDIT_SIDE_CHAIN, NULL);
}

static PlimMixer* new_monitor(void)
{
    PlimMixer* const mixer = PLIM_MIXER(.uri = PLIM_MONITOR_URI, .rate_hz = RATE_HZ);
    plim_host_set(mixer->master, "source", 1);
    return mixer;
}

static void assert_state(const PlimMixer* mixer, PlimSideChainState state, const char* name)
{
    assert_int_equal(mixer->mirror->status.side_chain.state, state);
    assert_string_equal(mixer->mirror->status.side_chain.name.text, name);
}

static void run_in_two(PlimHost* host, PlimAudio block, size_t cut, PlimAudio heard)
{
    for (size_t first = 0, frames = cut; first < block.frames;
         first += frames, frames = block.frames - first) {
        plim_host_run(host, plim_audio_frames(&block, first, frames));
        const PlimAudio output = plim_host_output(host);
        for (uint32_t i = 0; i < heard.channel_count; ++i) {
            memcpy(heard.channels[i] + first, output.channels[i], frames * sizeof(float));
        }
    }
}

// Ardour cuts a plugin's cycle at each of its automation points, so here each is cut elsewhere.
PLIM_TEST(before_a_limiter_in_the_same_strip_it_equals_the_wired_side_chain)
{
    g_autoptr(PlimAudio) chain = plim_chain_new(RATE_HZ, 2);
    plim_chain_limit(chain, (PlimLimiter){8.5, -1.0, 0.03, 240, 77});
    g_autoptr(PlimMixer) mixer = new_monitor();
    g_autoptr(PlimHost) wired = PLIM_HOST(.uri = PLIM_MONITOR_URI, .rate_hz = RATE_HZ);
    PlimHost* const track = plim_mixer_add(mixer, "before", NULL)->host;
    choose(mixer, "before");
    plim_mixer_wait(mixer, 1.0);
    assert_state(mixer, PLIM_SIDE_CHAIN_IN_STEP, "before");
    plim_host_play(wired, (PlimAudio){RATE_HZ, 0, plim_host_frame(mixer->master), {0}});
    PlimHost* const monitors[] = {mixer->master, wired};
    foreach (PlimHost*, monitor, monitors) {
        plim_host_set(*monitor, "source", 1);
        plim_host_set(*monitor, "match", 1);
        plim_host_set(*monitor, "ref_delay", 317);
        plim_host_set(*monitor, "makeup", 8.5);
        plim_chain_ask(*monitor, 1);
    }
    g_autoptr(PlimAudio) heard = plim_audio_new_frames(RATE_HZ, 4, chain->frames);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const PlimAudio limited = plim_chain_output(chain);
    const PlimAudio source = plim_chain_source(chain);
    for (size_t first = 0, frames = 0; first + LONGEST_BLOCK < chain->frames; first += frames) {
        frames =
            (size_t)g_rand_int_range(random, 1, g_rand_boolean(random) ? 99 : LONGEST_BLOCK + 1);
        const size_t cut = g_rand_int(random) % (frames + 1);
        const PlimAudio targets = plim_audio_frames(heard, first, frames);
        run_in_two(track, plim_audio_frames(&source, first, frames),
                   g_rand_int(random) % (frames + 1), (PlimAudio){0});
        run_in_two(mixer->master, plim_audio_frames(&limited, first, frames), cut,
                   plim_audio_channels(&targets, 0, 2));
        run_in_two(wired, plim_audio_frames(chain, first, frames), cut,
                   plim_audio_channels(&targets, 2, 2));
        assert_reading(mixer->master, "gain_reduction", plim_host_get(wired, "gain_reduction"),
                       0.0);
    }
    assert_between(plim_host_get(wired, "max_gain_reduction"), 3.0, 9.5);
    assert_same_readings(mixer->master, wired, 0.0, NULL);
    // The wired one's switches have faded in by then.
    const PlimAudio settled = plim_audio_span(heard, 0.1, CHAIN_S);
    assert_memory_equal(settled.channels[0], settled.channels[2], settled.frames * sizeof(float));
    assert_memory_equal(settled.channels[1], settled.channels[3], settled.frames * sizeof(float));
    const PlimFinding finding = plim_chain_finding(mixer->master);
    assert_int_equal(finding.state, PLIM_FIND_DONE);
    assert_int_equal(finding.delay_frames, 317);
    assert_near((double)finding.makeup_db, 8.5, 0.05);
}

typedef enum {
    TRACK_FIRST,
    TRACK_LAST,
    AT_RANDOM,
    RARELY_LAST,
    ORDER_COUNT,
} Order;

/// A Track's tones on their way to a monitor that plays its side chain.
typedef struct {
    PlimMixer* mixer;
    PlimHost* track; ///< Null when the host does not run it
    PlimAudio* sent;
    PlimAudio* heard;
    size_t frame;
    GRand* random;
} Route;

static Route route_new(void)
{
    Route route = {new_monitor(),
                   NULL,
                   plim_audio_new(RATE_HZ, 2, 20.0),
                   plim_audio_new(RATE_HZ, 2, 20.0),
                   0,
                   g_rand_new_with_seed(1)};
    plim_signal_sine(plim_audio_channels(route.sent, 0, 1), 110.3, -6.0, 0.0);
    plim_signal_sine(plim_audio_channels(route.sent, 1, 1), 71.7, -8.0, 0.0);
    plim_signal_fade(*route.sent, 0.2);
    route.track = plim_mixer_add(route.mixer, "record", NULL)->host;
    choose(route.mixer, "record");
    return route;
}

static void route_clear(Route* route)
{
    plim_mixer_free(route->mixer);
    plim_audio_free(route->sent);
    plim_audio_free(route->heard);
    g_rand_free(route->random);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Route, route_clear)

/// With `block_frames` 0, each cycle has another length.
static void route_run(Route* route, Order order, size_t block_frames, double length_s)
{
    const size_t end = route->frame + plim_frames(RATE_HZ, length_s);
    for (uint32_t cycle = 0; route->frame < end; ++cycle) {
        const size_t frames = block_frames ? block_frames : 1 + g_rand_int(route->random) % 3000;
        const bool is_last = order == TRACK_LAST ||
                             (order == AT_RANDOM && g_rand_boolean(route->random)) ||
                             (order == RARELY_LAST && cycle % 41 == 40);
        const PlimAudio block = plim_audio_frames(route->sent, route->frame, frames);
        if (route->track && !is_last) {
            plim_host_run(route->track, block);
        }
        if (route->frame / 48000 != (route->frame + frames) / 48000) {
            plim_mixer_ask(route->mixer, (PlimTrackRequest){0});
        }
        run_in_two(route->mixer->master, (PlimAudio){RATE_HZ, 0, frames, {0}}, frames,
                   plim_audio_frames(route->heard, route->frame, frames));
        if (route->track && is_last) {
            plim_host_run(route->track, block);
        }
        route->frame += frames;
    }
}

static void assert_no_click(const Route* route)
{
    for (size_t i = 4; i < 2 * route->frame; ++i) {
        const float* const x = route->heard->channels[i % 2] + i / 2;
        assert_near((double)x[0] - 2.0 * (double)x[-1] + (double)x[-2], 0.0, CLICK);
    }
}

/// The one delay at which the last `length_s` that was heard is what was sent, bit for bit, or -1.
static double delay_frames(const Route* route, double length_s)
{
    const size_t count = plim_frames(RATE_HZ, length_s);
    const size_t first = route->frame - count;
    for (size_t delay = 0; delay <= (size_t)2 * LONGEST_BLOCK; ++delay) {
        bool is_same = true;
        for (size_t i = 0; is_same && i < 2 * count; ++i) {
            is_same = route->heard->channels[i % 2][first + i / 2] ==
                      route->sent->channels[i % 2][first + i / 2 - delay];
        }
        if (is_same) {
            return (double)delay;
        }
    }
    return -1.0;
}

PLIM_TEST(from_another_strip_it_is_late_by_a_constant_and_never_clicks)
{
    static const size_t block_sizes[] = {17, 256, 1024, LONGEST_BLOCK, 0};
    foreach (size_t, frames, block_sizes) {
        for (Order order = TRACK_FIRST; order < ORDER_COUNT; ++order) {
            plim_check_context("%zu frames, order %d", *frames, order);
            g_auto(Route) route = route_new();
            route_run(&route, order, *frames, *frames == LONGEST_BLOCK ? 16.0 : 5.0);
            assert_no_click(&route);
            const bool is_in_step = order == TRACK_FIRST || (order == TRACK_LAST && *frames > 0);
            assert_state(route.mixer, is_in_step ? PLIM_SIDE_CHAIN_IN_STEP : PLIM_SIDE_CHAIN_LATE,
                         "record");
            if (is_in_step) {
                assert_near(delay_frames(&route, 2.0), order == TRACK_LAST ? (double)*frames : 0.0,
                            0.0);
            } else {
                assert_between(delay_frames(&route, 2.0), LONGEST_BLOCK, LONGEST_BLOCK + 3000);
            }
        }
    }
}

// The monitor's input is silent, so all of the Track's level would count as gain reduction.
PLIM_TEST(a_late_track_gives_no_gain_reduction)
{
    g_auto(Route) late = route_new();
    route_run(&late, AT_RANDOM, 512, 2.0);
    assert_state(late.mixer, PLIM_SIDE_CHAIN_LATE, "record");
    assert_reading(late.mixer->master, "ref_rms_1", -6.0 - SINE_CREST_DB, 0.1);
    assert_reading(late.mixer->master, "max_gain_reduction", 0.0, 0.0);
}

PLIM_TEST(another_side_chain_starts_with_no_maxima)
{
    g_auto(Route) route = route_new();
    route_run(&route, TRACK_FIRST, 512, 2.0);
    assert_true(plim_host_get(route.mixer->master, "max_gain_reduction") > 60.0);
    plim_mixer_edit(route.mixer, NULL, PLIM_EDIT_SIDE_CHAIN, NULL);
    assert_reading(route.mixer->master, "max_gain_reduction", 0.0, 0.0);
}

// Were it to go on from the first, it would move by only 1 dB a second.
PLIM_TEST(another_side_chain_is_matched_afresh)
{
    g_autoptr(PlimMixer) mixer = new_monitor();
    g_autoptr(PlimAudio) sound = plim_mixer_tone(mixer, 2, 1000.0, -30.0, 0.0, 5.0);
    plim_mixer_add(mixer, "quiet", sound);
    plim_mixer_add(mixer, "loud", sound)->gain_db = 20.0;
    choose(mixer, "quiet");
    plim_mixer_feed(mixer, 0.0, 4.5);
    assert_reading(mixer->master, "match_gain", 20.0 * log10(1.0 / 11.0), 0.05);
    choose(mixer, "loud");
    plim_mixer_feed(mixer, 0.0, 2.0);
    assert_reading(mixer->master, "match_gain", 20.0 * log10(10.0 / 11.0), 0.05);
}

static void assert_silent(const Route* route, PlimSideChainState state, const char* name)
{
    assert_state(route->mixer, state, name);
    assert_near((double)route->heard->channels[0][route->frame - 1], 0.0, 0.0);
    assert_near((double)route->heard->channels[1][route->frame - 1], 0.0, 0.0);
}

PLIM_TEST(when_the_track_goes_its_sound_fades_and_the_window_is_told_why)
{
    g_auto(Route) route = route_new();
    PlimHost* const track = route.track;
    route_run(&route, TRACK_FIRST, 512, 1.0);
    plim_host_set(track, "enabled", 0);
    route_run(&route, TRACK_FIRST, 512, 0.2);
    assert_silent(&route, PLIM_SIDE_CHAIN_BYPASSED, "record");
    plim_host_set(track, "enabled", 1);
    route_run(&route, TRACK_FIRST, 512, 1.0);
    assert_near(delay_frames(&route, 0.3), 0.0, 0.0);

    route.track = NULL;
    route_run(&route, TRACK_FIRST, 512, 2.5);
    assert_silent(&route, PLIM_SIDE_CHAIN_STOPPED, "record");
    route.track = track;
    route_run(&route, TRACK_FIRST, 512, 1.0);
    assert_near(delay_frames(&route, 0.3), 0.0, 0.0);

    // Either of the two may be left out of a few cycles.
    plim_host_run(track, plim_audio_frames(route.sent, route.frame, 700));
    for (uint32_t i = 0; i < 2; ++i) {
        float* const rest = route.sent->channels[i] + route.frame;
        memmove(rest, rest + 700, (route.sent->frames - route.frame - 700) * sizeof(float));
    }
    route_run(&route, TRACK_FIRST, 512, 1.0);
    assert_near(delay_frames(&route, 0.3), 0.0, 0.0);
    route.track = NULL;
    route_run(&route, TRACK_FIRST, 512, 0.02);
    route.track = track;
    route_run(&route, TRACK_FIRST, 512, 1.0);
    assert_near(delay_frames(&route, 0.3), 0.0, 0.0);

    plim_mixer_remove(route.mixer, route.mixer->strips->pdata[0]);
    route.track = plim_mixer_add(route.mixer, "record", NULL)->host;
    route_run(&route, TRACK_FIRST, 512, 1.5);
    assert_silent(&route, PLIM_SIDE_CHAIN_MISSING, "record");
    assert_no_click(&route);
}

PLIM_TEST(blocks_too_long_to_send_are_told_of)
{
    g_auto(Route) route = route_new();
    route_run(&route, TRACK_FIRST, 512, 1.0);
    route_run(&route, TRACK_FIRST, LONGEST_BLOCK + 1, 1.0);
    assert_silent(&route, PLIM_SIDE_CHAIN_LONG_BLOCKS, "record");
    assert_no_click(&route);
}

PLIM_TEST(an_export_passes_the_input_bit_for_bit)
{
    g_auto(Route) route = route_new();
    route_run(&route, TRACK_FIRST, 512, 1.0);
    plim_host_set(route.mixer->master, "freewheel", 1);
    g_autoptr(PlimAudio) mix = plim_programme_for(route.track, 1, 0.1);
    plim_host_run(route.track, plim_audio_frames(route.sent, route.frame, mix->frames));
    plim_host_run(route.mixer->master, *mix);
    assert_audio_passed(route.mixer->master, mix);
}

PLIM_TEST(a_chosen_track_leaves_the_count_until_the_ports_are_chosen_again)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.uri = PLIM_COMPARE_URI);
    g_autoptr(PlimAudio) sound = plim_mixer_tone(mixer, 1, 1000.0, -20.0, 0.0, 2.0);
    plim_mixer_add(mixer, "a", sound);
    plim_mixer_add(mixer, "b", sound);
    plim_mixer_add(mixer, "record", sound)->gain_db = 6.0;
    choose(mixer, "record");
    plim_mixer_feed(mixer, 0.0, 1.5);
    assert_reading(mixer->master, "ref_rms_2", -14.0 - SINE_CREST_DB, 0.02);
    plim_mixer_play(mixer, 0.0, 2.0);
    assert_figure(mixer, "a", margin_lu, 0.0, 0.01);
    assert_true(plim_mixer_row(mixer, "record")->flags & PLIM_ROW_SIDE_CHAIN);
    plim_mixer_edit(mixer, NULL, PLIM_EDIT_SIDE_CHAIN, NULL);
    plim_mixer_wait(mixer, 3.0);
    assert_state(mixer, PLIM_SIDE_CHAIN_PORTS, "");
    assert_figure(mixer, "a", margin_lu, -10.0 * log10(1.0 + pow(10.0, 0.6)), 0.01);
}

// A meter's edge has a standard deviation of 3.6 % (docs/reference/spectrum.md), so a tone that far
// above an edge gives the band below it the normal distribution's tail.
PLIM_TEST(a_chosen_track_has_the_slopes_of_a_meter)
{
    const uint32_t band = 14;
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.uri = PLIM_COMPARE_URI);
    const double edge_hz = 1000.0 * pow(10.0, (band + 0.5 - 17.0) / 10.0);
    g_autoptr(PlimAudio) tone = plim_mixer_tone(mixer, 1, 1.036 * edge_hz, -20.0, 0.0, 3.0);
    plim_mixer_add(mixer, "record", tone);
    double shares[2];
    for (size_t is_chosen = 0; is_chosen < 2; ++is_chosen) {
        plim_mixer_play(mixer, 0.0, 3.0);
        choose(mixer, "record");
        plim_mixer_page(mixer);
        const float* const powers = plim_mixer_row(mixer, "record")->figures.band_powers;
        shares[is_chosen] = (double)(powers[band] / (powers[band] + powers[band + 1]));
        plim_mixer_edit(mixer, "record", PLIM_EDIT_RESET, NULL);
    }
    assert_between(shares[0], 0.0, 0.1);
    assert_near(shares[1], 0.5 * erfc(M_SQRT1_2), 0.015);
}

static void assert_hears(PlimMixer* mixer, double level_dbfs)
{
    plim_mixer_feed(mixer, 0.0, 4.5);
    assert_reading(mixer->master, "ref_rms_1", level_dbfs - SINE_CREST_DB, 0.05);
}

// The Tracks have no names, and the second is a copy of the first.
PLIM_TEST(the_choice_is_found_again_in_whatever_order_the_plugins_are_loaded)
{
    g_autofree char* folder = g_dir_make_tmp("plimsoll-XXXXXX", NULL);
    g_autofree char* path = g_build_filename(folder, "state.ttl", NULL);
    g_autofree char* manifest = g_build_filename(folder, "manifest.ttl", NULL);
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.uri = PLIM_COMPARE_URI, .rate_hz = 16000.0);
    g_autoptr(PlimAudio) sound = plim_mixer_tone(mixer, 2, 1000.0, -20.0, 0.0, 5.0);
    PlimHost* const original = plim_mixer_add(mixer, NULL, sound)->host;
    choose(mixer, "");
    g_autoptr(LilvState) original_state = plim_host_save(original);
    PlimStrip* const copy = plim_mixer_add(mixer, NULL, sound);
    copy->gain_db = -10.0;
    plim_host_restore(copy->host, original_state);
    assert_hears(mixer, -20.0);
    g_autoptr(LilvState) copy_state = plim_host_save(copy->host);
    assert_true(plim_host_save_file(mixer->master, path));
    plim_mixer_remove(mixer, mixer->strips->pdata[0]);
    assert_hears(mixer, FLOOR_DB + SINE_CREST_DB);
    plim_mixer_remove(mixer, copy);

    for (uint32_t order = 0; order < 2; ++order) {
        g_autoptr(PlimMixer) reopened = PLIM_MIXER(.uri = PLIM_COMPARE_URI, .rate_hz = 16000.0);
        assert_true(plim_host_restore_file(reopened->master, path));
        for (uint32_t i = order; i < order + 2; ++i) {
            plim_mixer_wait(reopened, order);
            PlimStrip* const strip = plim_mixer_add(reopened, NULL, sound);
            strip->gain_db = i % 2 ? -10.0 : 0.0;
            plim_host_restore(strip->host, i % 2 ? copy_state : original_state);
        }
        assert_hears(reopened, -20.0);
    }
    assert_int_equal(remove(path) | remove(manifest) | remove(folder), 0);
}

// Ardour moves a plugin to another strip by making a copy, and keeps the original for an undo.
PLIM_TEST(a_track_that_is_moved_stays_chosen)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.uri = PLIM_COMPARE_URI, .rate_hz = 16000.0);
    g_autoptr(PlimAudio) sound = plim_mixer_tone(mixer, 2, 1000.0, -20.0, 0.0, 5.0);
    PlimStrip* const old = plim_mixer_add(mixer, "moved", NULL);
    choose(mixer, "moved");
    g_autoptr(LilvState) state = plim_host_save(old->host);
    plim_host_restore(plim_mixer_add(mixer, NULL, sound)->host, state);
    old->is_idle = true;
    assert_hears(mixer, -20.0);
}
