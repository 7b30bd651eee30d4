// Saving state on one thread while another is busy in run(), which LV2 allows, and restoring it
// or reactivating the plugin, which Ardour does. Under ThreadSanitizer this also shows that the two
// share nothing unguarded.
#include "tests/host/notify.h"
#include "tests/host/state.h"
#include "tests/plugin/play.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>

#define RATE_HZ 8000.0
#define SAVES 40U
#define LEVEL_DBFS (-23.0)

typedef struct {
    PlimHost* host;
    int transport;
    atomic_uint passes;
    atomic_bool is_done;
} Session;

// Each pass plays a second somewhere in two minutes, and changes what else there is to save.
static void* keep_busy(void* data)
{
    Session* const session = data;
    PlimHost* const host = session->host;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (uint32_t pass = 0; !atomic_load_explicit(&session->is_done, memory_order_relaxed);
         ++pass) {
        PlimMessage view = {.kind = PLIM_MESSAGE_VIEW};
        memset(view.view.text, 'a' + (int)(pass % 26), 500 + pass % 26);
        plim_host_send_message(host, &view);
        plim_host_send_position(host, 0, g_rand_int_range(random, 0, 120 * (int)RATE_HZ), 1.0);
        plim_host_set(host, "transport", pass % 31 == 30 ? 1 : session->transport);
        plim_host_set(host, "reset", pass % 97 == 96);
        plim_play_tone(host, LEVEL_DBFS, 1.0);
        // Relaxed, so that the test's own handshake hides no race from the sanitizer.
        atomic_store_explicit(&session->passes, pass + 1, memory_order_relaxed);
    }
    return NULL;
}

static void await_a_pass(Session* session)
{
    const unsigned before = atomic_load_explicit(&session->passes, memory_order_relaxed);
    while (atomic_load_explicit(&session->passes, memory_order_relaxed) == before) {
        sched_yield();
    }
}

static void assert_view_is_whole(const GArray* properties)
{
    const PlimProperty* const view = plim_properties_find(properties, LV2_ATOM__String);
    assert_non_null(view);
    const char* const text = (const char*)view->value;
    const char letter[] = {text[0], '\0'};
    assert_int_equal(strlen(text), 500 + text[0] - 'a');
    assert_int_equal(strspn(text, letter), strlen(text));
}

// Returns whether the state held a measurement.
static bool check_state(const GArray* properties)
{
    assert_view_is_whole(properties);
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = RATE_HZ);
    plim_host_set(host, "transport", 3);
    assert_int_equal(plim_host_restore_properties(host, properties), LV2_STATE_SUCCESS);
    plim_host_play_silence(host, 2.0);
    if (plim_host_get(host, "integrated") == FLOOR_DB) {
        return false;
    }
    // At 8 kHz the weighting of 1 kHz is a little off, and each jump breaks the tone.
    assert_reading(host, "integrated", LEVEL_DBFS, 0.5);
    assert_reading(host, "max_peak_1", LEVEL_DBFS, 0.01);
    assert_between(plim_host_get(host, "duration"), 0.4, 121.0);
    return true;
}

// Returns how many of the states held a measurement.
static uint32_t save_while_busy(int transport)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = RATE_HZ, .block_frames = 128);
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    plim_host_set(host, "spectrum", 1);
    Session session = {.host = host, .transport = transport};
    pthread_t audio_thread;
    assert_int_equal(pthread_create(&audio_thread, NULL, keep_busy, &session), 0);
    for (uint32_t i = 0; i < SAVES; ++i) {
        await_a_pass(&session);
        g_ptr_array_add(states, plim_host_save_properties(host));
    }
    atomic_store(&session.is_done, true);
    pthread_join(audio_thread, NULL);

    uint32_t measured = 0;
    for (guint i = 0; i < states->len; ++i) {
        measured += check_state(states->pdata[i]);
    }
    return measured;
}

PLIM_TEST(state_saved_during_an_ordinary_run_is_whole)
{
    assert_int_equal(save_while_busy(0), 0);
}

PLIM_TEST(a_timeline_saved_while_it_is_written_is_whole)
{
    assert_in_range(save_while_busy(3), SAVES / 4, SAVES);
}

typedef struct {
    Session session;
    int64_t frame; ///< The playhead
    bool is_muted;
    uint32_t spoilt_blocks;
} Playback;

// Tells its position only when it jumps, as hosts do, and stays clear of the first two minutes.
static void* keep_playing(void* data)
{
    Playback* const playback = data;
    PlimHost* const host = playback->session.host;
    g_autoptr(PlimAudio) block = plim_audio_new(RATE_HZ, 2, 0.1);
    plim_signal_sine(*block, 1000.0, LEVEL_DBFS, 0.0);
    for (uint32_t i = 0; !atomic_load_explicit(&playback->session.is_done, memory_order_relaxed);
         ++i) {
        if (i % 50 == 0) {
            playback->frame = (200 + i % 1000) * (int64_t)RATE_HZ;
            plim_host_send_position(host, 0, playback->frame, 1.0);
            plim_host_watch(host, PLIM_WATCH_GREET | PLIM_WATCH_SPECTRUM);
        }
        plim_host_run(host, *block);
        playback->frame += (int64_t)block->frames;
        playback->spoilt_blocks += !plim_host_notify_is_valid(host) ||
                                   plim_host_output(host).channels[1][2] !=
                                       (playback->is_muted ? 0.0F : block->channels[1][2]);
        atomic_store_explicit(&playback->session.passes, i + 1, memory_order_relaxed);
    }
    return NULL;
}

PLIM_TEST(a_restore_during_playback_loses_neither_audio_nor_the_playhead)
{
    g_autoptr(PlimHost) saved = PLIM_HOST(.rate_hz = RATE_HZ);
    plim_host_set(saved, "transport", 3);
    plim_host_set(saved, "spectrum", 1);
    plim_host_send_position(saved, 0, 0, 1.0);
    plim_host_send_message(saved, &(PlimMessage){PLIM_MESSAGE_VIEW, .view.text = "saved"});
    plim_play_tone(saved, -13.0, 120.0);
    g_autoptr(GArray) properties = plim_host_save_properties(saved);

    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = RATE_HZ);
    Playback playback = {.session.host = host};
    plim_host_set(host, "transport", 3);
    pthread_t audio_thread;
    assert_int_equal(pthread_create(&audio_thread, NULL, keep_playing, &playback), 0);
    uint32_t refusals = 0;
    for (uint32_t i = 0; i < SAVES; ++i) {
        await_a_pass(&playback.session);
        refusals += plim_host_restore_properties(host, properties) != LV2_STATE_SUCCESS;
    }
    atomic_store(&playback.session.is_done, true);
    pthread_join(audio_thread, NULL);
    assert_int_equal(refusals, 0);
    assert_int_equal(playback.spoilt_blocks, 0);

    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_run(host, (PlimAudio){0});
    assert_reading(host, "max_peak_1", -13.0, 0.01);
    assert_between(plim_host_get(host, "duration"), 120.0, 220.0);
    double position_s = 0.0;
    PlimMessage message;
    for (uint32_t cursor = 0; plim_host_next_message(host, &cursor, &message);) {
        if (message.kind == PLIM_MESSAGE_UPDATE) {
            position_s = message.update.readings.position_s;
        }
    }
    assert_near(position_s, (double)playback.frame / RATE_HZ, 0.0);
}

PLIM_TEST(reactivation_during_playback_loses_neither_audio_nor_the_timeline)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = RATE_HZ);
    plim_host_set(host, "transport", 3);
    plim_host_send_position(host, 0, 0, 1.0);
    plim_play_tone(host, -13.0, 10.0);
    LilvInstance* const instance = plim_host_instance(host);
    Playback playback = {.session.host = host};
    pthread_t audio_thread;
    assert_int_equal(pthread_create(&audio_thread, NULL, keep_playing, &playback), 0);
    for (uint32_t i = 0; i < SAVES; ++i) {
        await_a_pass(&playback.session);
        lilv_instance_deactivate(instance);
        lilv_instance_activate(instance);
    }
    atomic_store(&playback.session.is_done, true);
    pthread_join(audio_thread, NULL);
    assert_int_equal(playback.spoilt_blocks, 0);
    plim_host_run(host, (PlimAudio){0});
    assert_reading(host, "max_peak_1", -13.0, 0.01);
    assert_between(plim_host_get(host, "duration"), 10.0, 120.0);
}

static void* keep_saving(void* data)
{
    Session* const session = data;
    while (!atomic_load_explicit(&session->is_done, memory_order_relaxed)) {
        g_array_unref(plim_host_save_properties(session->host));
    }
    return NULL;
}

PLIM_TEST(a_new_rate_during_playback_and_saving_loses_neither_audio_nor_the_timeline)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = RATE_HZ);
    plim_host_set(host, "transport", 3);
    plim_host_send_position(host, 0, 0, 1.0);
    plim_play_tone(host, -13.0, 10.0);
    plim_host_set(host, "spectrum", 1);
    Playback playback = {.session.host = host};
    pthread_t threads[2];
    assert_int_equal(pthread_create(&threads[0], NULL, keep_playing, &playback), 0);
    assert_int_equal(pthread_create(&threads[1], NULL, keep_saving, &playback.session), 0);
    uint32_t refusals = 0;
    for (uint32_t i = 0; i < SAVES; ++i) {
        await_a_pass(&playback.session);
        refusals += plim_host_tell_rate(host, i % 2 ? RATE_HZ : 4.0 * RATE_HZ) != 0;
    }
    atomic_store(&playback.session.is_done, true);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert_int_equal(refusals, 0);
    assert_int_equal(playback.spoilt_blocks, 0);
    plim_host_run(host, (PlimAudio){0});
    assert_reading(host, "max_peak_1", -13.0, 0.01);
    assert_between(plim_host_get(host, "duration"), 10.0, 5000.0);
}

// A block that finds the instance held is not measured, but it must not come out unmuted.
PLIM_TEST(the_monitor_stays_muted_through_restores_reactivations_and_new_rates)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_MONITOR_URI, .rate_hz = RATE_HZ);
    plim_host_set(host, "transport", 3);
    plim_host_set(host, "spectrum", 1);
    plim_host_set(host, "mute", 1);
    plim_host_send_position(host, 0, 0, 1.0);
    plim_play_tone(host, -13.0, 120.0);
    g_autoptr(GArray) properties = plim_host_save_properties(host);
    LilvInstance* const instance = plim_host_instance(host);
    Playback playback = {.session.host = host, .is_muted = true};
    pthread_t audio_thread;
    assert_int_equal(pthread_create(&audio_thread, NULL, keep_playing, &playback), 0);
    uint32_t refusals = 0;
    for (uint32_t i = 0; i < SAVES; ++i) {
        await_a_pass(&playback.session);
        refusals += plim_host_restore_properties(host, properties) != LV2_STATE_SUCCESS;
        lilv_instance_deactivate(instance);
        lilv_instance_activate(instance);
        refusals += plim_host_tell_rate(host, i % 2 ? RATE_HZ : 2.0 * RATE_HZ) != 0;
    }
    atomic_store(&playback.session.is_done, true);
    pthread_join(audio_thread, NULL);
    assert_int_equal(refusals, 0);
    assert_int_equal(playback.spoilt_blocks, 0);
}

typedef struct {
    PlimHost* host;
    const GArray* properties;
    atomic_bool is_done;
} Restorer;

static void* restore_once(void* data)
{
    Restorer* const restorer = data;
    plim_host_restore_properties(restorer->host, restorer->properties);
    atomic_store(&restorer->is_done, true);
    return NULL;
}

// A block that finds the instance held writes no output, which shows when to send the last view.
PLIM_TEST(a_view_that_comes_while_another_thread_has_the_instance_is_kept)
{
    g_autoptr(PlimHost) saved = PLIM_HOST(.rate_hz = RATE_HZ);
    plim_host_set(saved, "transport", 3);
    plim_host_send_position(saved, 0, 0, 1.0);
    plim_play_tone(saved, LEVEL_DBFS, 120.0);
    g_autoptr(GArray) properties = plim_host_save_properties(saved);

    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = RATE_HZ);
    PlimMessage view = {.kind = PLIM_MESSAGE_VIEW};
    bool was_held = false;
    for (uint32_t number = 0; !was_held;) {
        Restorer restorer = {host, properties, false};
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, restore_once, &restorer), 0);
        while (!was_held && !atomic_load(&restorer.is_done)) {
            g_snprintf(view.view.text, sizeof(view.view.text), "view %u", ++number);
            plim_host_send_message(host, &view);
            *plim_host_find(host, "duration") = -1.0F;
            plim_host_run(host, (PlimAudio){0});
            was_held = plim_host_get(host, "duration") < 0.0;
        }
        pthread_join(thread, NULL);
    }
    plim_host_run(host, (PlimAudio){0});
    g_autoptr(GArray) kept = plim_host_save_properties(host);
    assert_string_equal((const char*)plim_properties_find(kept, LV2_ATOM__String)->value,
                        view.view.text);
}
