// Neither run() nor any other call that hosts make on the audio thread ever allocates, locks, logs,
// makes a system call or takes a page fault.
#include "plugin/strip/inline_display.h"
#include "tests/host/notify.h"
#include "tests/host/state.h"
#include "tests/plugin/controls.h"
#include "tests/plugin/play.h"
#include "tests/safety/guard.h"
#include "tests/tracks/mixer.h"

static const char* const offence_names[PLIM_OFFENCE_COUNT] = {
    "allocations", "locks", "system calls", "page faults", "calls of urid:map",
};

// Before the guard starts, which changes how the heap is laid out.
PLIM_TEST(a_stereo_instance_takes_at_most_7_mb)
{
    static const double rates_hz[] = {8000.0, 48000.0, 192000.0, 384000.0};
    foreach (double, rate_hz, rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        // Four hours of history cannot take less than a byte for each 100 ms.
        assert_between((double)plim_host_instance_bytes(host), 144000.0, 7000000.0);
    }
}

PLIM_TEST(the_monitor_takes_at_most_1_mb_more_than_compare)
{
    g_autoptr(PlimHost) compare = PLIM_HOST(.uri = PLIM_COMPARE_URI, .rate_hz = 384000.0);
    g_autoptr(PlimHost) monitor = PLIM_HOST(.uri = PLIM_MONITOR_URI, .rate_hz = 384000.0);
    // It has to hold the longest delay of two channels.
    assert_between((double)plim_host_instance_bytes(monitor) -
                       (double)plim_host_instance_bytes(compare),
                   2.0 * 32768 * sizeof(float), 1000000.0);
}

PLIM_TEST(a_track_takes_at_most_4_mb)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_TRACK_URI, .rate_hz = 384000.0);
    // Two hours cannot take less than a byte for each band and 100 ms.
    assert_between((double)plim_host_instance_bytes(host), 72000.0 * 31, 4000000.0);
}

static void start_guard(void)
{
    if (!plim_guard_start()) {
        skip();
    }
    plim_guard_take();
}

PLIM_TEST(the_guard_catches_each_offence_of_a_rogue_plugin)
{
    start_guard();
    const PlimHostConfig config = {g_getenv("PLIMSOLL_ROGUE"), .uri = "urn:plimsoll:test:rogue"};
    g_autoptr(PlimHost) rogue = plim_host_new(&config, NULL);
    assert_non_null(rogue);
    for (int offence = 0; offence < PLIM_OFFENCE_COUNT; ++offence) {
        plim_check_context("%s", offence_names[offence]);
        plim_host_set(rogue, "offence", -1);
        plim_guard_run(rogue, (PlimAudio){.frames = 64});
        plim_guard_take();
        plim_guard_run(rogue, (PlimAudio){.frames = 64});
        assert_near((double)plim_guard_take().counts[offence], 0.0, 0.0);
        plim_host_set(rogue, "offence", offence);
        plim_guard_run(rogue, (PlimAudio){.frames = 64});
        assert_between((double)plim_guard_take().counts[offence], 1.0, 9.0);
    }
}

static void assert_blameless(const PlimHost* host)
{
    const PlimOffences offences = plim_guard_take();
    for (int i = 0; i < PLIM_OFFENCE_COUNT; ++i) {
        plim_check_near((double)offences.counts[i], 0.0, 0.0, offence_names[i], __FILE__, __LINE__);
    }
    assert_string_equal(plim_host_log(host), "");
}

/// What a session has drawn from the plugin, to show that it went where it was meant to.
typedef struct {
    uint32_t kinds;    ///< A bit for each PlimMessageKind
    uint32_t statuses; ///< PlimStatusFlag bits
    uint32_t fetched_slots;
    PlimFinding find;
} Seen;

static void look(PlimHost* host, void* data)
{
    Seen* const seen = data;
    PlimMessage message;
    for (uint32_t cursor = 0; plim_host_next_message(host, &cursor, &message);) {
        seen->kinds |= 1U << message.kind;
        if (message.kind == PLIM_MESSAGE_UPDATE) {
            seen->statuses |= message.update.readings.status;
            seen->find = message.update.readings.find;
        } else if (message.kind == PLIM_MESSAGE_SLOTS && message.slots.writes == 0) {
            seen->fetched_slots += message.slots.count;
        }
    }
}

static void act_as_a_user(PlimHost* host, GRand* random, uint32_t step)
{
    static const double speeds[] = {1.0, 1.0, 1.0, 1.0, 0.0, -1.0, 0.5};
    static const PlimMessage requests[] = {
        {PLIM_MESSAGE_WATCH, .watch_flags = PLIM_WATCH_GREET | PLIM_WATCH_SCOPE},
        {PLIM_MESSAGE_FETCH, .fetch = {0, 5000}},
        {PLIM_MESSAGE_VIEW, .view.text = "width=800\n"},
        {PLIM_MESSAGE_CLEAR, .clear = {PLIM_MAXIMUM_PEAK, PLIM_ALL_CHANNELS}},
        {.kind = PLIM_MESSAGE_UNWATCH},
        {PLIM_MESSAGE_WATCH, .watch_flags = PLIM_WATCH_SCOPE | PLIM_WATCH_SPECTRUM},
        {PLIM_MESSAGE_CLEAR, .clear = {PLIM_MAXIMUM_GAIN_REDUCTION, 0}},
        {PLIM_MESSAGE_FETCH, .fetch = {-100, 100}},
        {.kind = PLIM_MESSAGE_RESET},
    };
    plim_controls_shuffle(host, random);
    plim_host_set(host, "ppm_type", (double)(step % 9) - 1.0);
    plim_host_set(host, "transport", MIN(step / 5 % 6, 3));
    plim_host_set(host, "measure", step % 11 != 10);
    plim_host_set(host, "enabled", step % 13 != 12);
    plim_host_set(host, "reset", step % 17 == 16);
    plim_host_send_message(host, &requests[step % G_N_ELEMENTS(requests)]);
    plim_host_send_atom(host, 5, plim_urid(PLIM_MESSAGE_URI), "junk", 4);
    const int64_t frame =
        step % 19 == 18 ? INT64_C(1) << 40 : g_rand_int_range(random, -9999, 99999);
    plim_host_send_position(host, (uint64_t)g_rand_int_range(random, 0, 999), frame,
                            speeds[step % G_N_ELEMENTS(speeds)]);
    if (step % 23 == 22) {
        g_autoptr(LilvState) state = plim_host_save(host);
        plim_host_deactivate(host);
        plim_host_restore(host, state);
        plim_host_activate(host);
        plim_host_watch(host, PLIM_WATCH_GREET);
    }
}

static void play_a_session(PlimHost* host)
{
    static const size_t lengths[] = {0, 1, 700, 4096, 64, 9000};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(PlimAudio) audio = plim_programme_for(host, 1, 4.0);
    plim_signal_noise(plim_audio_span(audio, 1.0, 1.5), 1, 3.0);
    audio->channels[0][100] = NAN;
    Seen seen = {0};
    plim_host_observe(host, look, &seen);
    for (uint32_t step = 0; step < 90; ++step) {
        act_as_a_user(host, random, step);
        foreach (size_t, frames, lengths) {
            plim_guard_run(host, plim_audio_frames(audio, plim_host_frame(host) % 30000, *frames));
        }
    }
    plim_host_observe(host, NULL, NULL);
    const uint32_t statuses =
        PLIM_STATUS_TIMELINE | PLIM_STATUS_OFF_SPEED | PLIM_STATUS_BEYOND_STORE | PLIM_STATUS_CLIP;
    assert_int_equal(seen.statuses & statuses, statuses);
    assert_int_equal(seen.kinds, 1U << PLIM_MESSAGE_VIEW | 1U << PLIM_MESSAGE_UPDATE |
                                     1U << PLIM_MESSAGE_HISTOGRAM | 1U << PLIM_MESSAGE_SLOTS |
                                     1U << PLIM_MESSAGE_MEAN_BANDS | 1U << PLIM_MESSAGE_CURVE);
    assert_int_not_equal(seen.fetched_slots, 0);
}

static void count_draw(void* count)
{
    ++*(uint32_t*)count;
}

PLIM_TEST(every_plugin_is_blameless_through_a_busy_session)
{
    start_guard();
    uint32_t draws = 0;
    PlimInlineQueue queue = {&draws, count_draw};
    const LV2_Feature inline_display = {PLIM_INLINE_DISPLAY_QUEUE_DRAW_URI, &queue};
    const LV2_Feature* const features[] = {&inline_display, NULL};
    foreach (const char*, uri, plim_all_uris) {
        plim_check_context("%s", *uri);
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = *uri, .rate_hz = 11025.0,
                                             .wiring = PLIM_WIRING_CROSSED, .features = features);
        play_a_session(host);
        assert_blameless(host);
    }
    assert_int_not_equal(draws, 0);
}

PLIM_TEST(the_monitor_is_blameless_with_everything_on_and_through_a_find)
{
    static const char* const switches[] = {"spectrum", "source", "match", "listen", "solo", "dim"};
    start_guard();
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_MONITOR_URI, .wiring = PLIM_WIRING_IN_PLACE);
    g_autoptr(PlimAudio) music = plim_audio_new(48000.0, 2, 16.0);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 4, 16.0);
    plim_signal_programme(*music, 1);
    plim_signal_repeat(*audio, music);
    foreach (const char*, symbol, switches) {
        plim_host_set(host, *symbol, 1);
    }
    Seen seen = {0};
    plim_host_observe(host, look, &seen);
    plim_host_send_message(host, &(PlimMessage){PLIM_MESSAGE_FIND, .find_request = 1});
    while (plim_host_frame(host) < audio->frames) {
        plim_host_set(host, "solo_high", 20.0 + (double)(plim_host_frame(host) % 19000));
        plim_host_watch(host, PLIM_WATCH_SPECTRUM);
        plim_guard_run(host, plim_audio_frames(audio, plim_host_frame(host), 4000));
    }
    assert_blameless(host);
    assert_int_equal(seen.find.state, PLIM_FIND_DONE);
    assert_true(seen.statuses & PLIM_STATUS_MATCH_KNOWN);
    assert_true(seen.kinds & 1U << PLIM_MESSAGE_CURVE);
}

PLIM_TEST(tracks_and_the_instance_that_shows_them_are_blameless)
{
    start_guard();
    uint32_t draws = 0;
    PlimInlineQueue queue = {&draws, count_draw};
    const LV2_Feature inline_display = {PLIM_INLINE_DISPLAY_QUEUE_DRAW_URI, &queue};
    const LV2_Feature* const features[] = {&inline_display, NULL};
    g_autoptr(PlimMixer) mixer =
        PLIM_MIXER(.uri = PLIM_MONITOR_URI, .rate_hz = 11025.0, .features = features);
    g_autoptr(PlimAudio) music = plim_audio_new(11025.0, 2, 9.0);
    plim_signal_programme(*music, 1);
    const PlimAudio mono = plim_audio_channels(music, 0, 1);
    mixer->run = plim_guard_run;
    for (uint32_t i = 0; i < 20; ++i) {
        plim_mixer_add(mixer, i % 2 ? "mono" : "stereo", i % 2 ? &mono : music);
    }
    plim_mixer_ask(mixer, (PlimTrackRequest){.flags = PLIM_PAGE_QUERY});
    plim_mixer_feed(mixer, 0.0, 2.0);
    plim_mixer_play(mixer, 0.0, 9.0);
    for (PlimTrackAction action = PLIM_EDIT_RENAME; action <= PLIM_EDIT_SIDE_CHAIN; ++action) {
        plim_mixer_edit(mixer, "stereo", action, "renamed");
        plim_mixer_remove(mixer, mixer->strips->pdata[mixer->strips->len - 1]);
        plim_mixer_play(mixer, 3.0, 4.0);
    }
    assert_int_equal(mixer->mirror->lanes.count, 15);
    assert_int_equal(mixer->mirror->status.side_chain.state, PLIM_SIDE_CHAIN_IN_STEP);
    assert_int_not_equal(draws, 0);
    assert_blameless(mixer->master);
}

static void reactivate(PlimHost* host)
{
    plim_host_deactivate(host);
    plim_host_activate(host);
}

static void raise_the_rate(PlimHost* host)
{
    plim_host_change_rate(host, fmin(2.1 * plim_host_rate(host), 384000.0));
}

PLIM_TEST(activation_and_a_new_rate_are_blameless)
{
    start_guard();
    foreach (const char*, uri, plim_all_uris) {
        plim_check_context("%s", *uri);
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = *uri, .rate_hz = 8000.0);
        g_autoptr(PlimAudio) audio = plim_programme_for(host, 1, 3.0);
        g_autoptr(GRand) random = g_rand_new_with_seed(1);
        for (uint32_t step = 0; step < 7; ++step) {
            act_as_a_user(host, random, step);
            plim_guard_run(host, *audio);
            plim_guard_call(host, step % 3 == 2 ? reactivate : raise_the_rate);
        }
        assert_blameless(host);
    }
}

static void interrupt_once(void* data)
{
    PlimHost* const host = g_steal_pointer((PlimHost**)data);
    if (host) {
        reactivate(host);
        raise_the_rate(host);
    }
}

// The request for a redraw is the one moment at which a test knows that the instance is held, as it
// is all through a restore. A call that waited there would never return.
PLIM_TEST(calls_that_find_the_instance_held_do_not_wait_and_are_not_lost)
{
    start_guard();
    PlimHost* interrupted = NULL;
    PlimInlineQueue queue = {&interrupted, interrupt_once};
    const LV2_Feature inline_display = {PLIM_INLINE_DISPLAY_QUEUE_DRAW_URI, &queue};
    const LV2_Feature* const features[] = {&inline_display, NULL};
    g_autoptr(PlimHost) host = PLIM_HOST(.features = features);
    g_autoptr(PlimAudio) audio = plim_programme_for(host, 1, 1.0);
    interrupted = host;
    plim_guard_run(host, *audio);
    assert_null(interrupted);
    assert_blameless(host);
    plim_play_tone(host, -20.0, 0.5);
    assert_reading(host, "duration", 0.5, GRID_S);
    assert_reading(host, "max_peak_1", -20.0, 0.01);
}

static void fill_the_history(PlimHost* host, int transport, double length_s)
{
    g_autoptr(PlimAudio) audio = plim_programme_for(host, 1, 30.0);
    plim_host_set(host, "transport", transport);
    plim_host_set(host, "spectrum", 1);
    plim_host_send_position(host, 0, 0, 1.0);
    for (int pass = 0; pass * 30.0 < length_s; ++pass) {
        plim_host_watch(host, PLIM_WATCH_SCOPE);
        plim_guard_run(host, *audio);
    }
    plim_host_send_message(host, &(PlimMessage){PLIM_MESSAGE_FETCH, .fetch = {0, 144000}});
    for (int block = 0; block < 100; ++block) {
        plim_host_watch(host, 0);
        plim_guard_run(host, plim_audio_frames(audio, 0, 256));
    }
}

PLIM_TEST(all_four_hours_of_the_store_are_ready_before_the_first_run)
{
    start_guard();
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_MONO_URI, .rate_hz = 8000.0);
    fill_the_history(host, 3, 4 * 3600.0 + 60.0);
    assert_reading(host, "duration", 4 * 3600.0, 1.0);
    fill_the_history(host, 0, 120.0);
    assert_blameless(host);
}
