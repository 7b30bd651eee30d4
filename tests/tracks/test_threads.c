// Tracks come, go, and are copied, restored, reset and bypassed while two windows are open, a
// Compare takes one after another as its side chain, and the host plays on several threads. The
// sanitizers show that nothing is shared unguarded.
#include "tests/host/notify.h"
#include "tests/host/state.h"
#include "tests/tracks/mixer.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#define RATE_HZ 8000.0
#define LEVEL_DBFS (-20.0)
#define CHANGES 24U

/// An instance with an audio thread and a worker thread of its own. The counters are relaxed, so
/// that the test's own handshakes hide no race.
typedef struct {
    PlimHost* host;
    bool has_window;
    pthread_t threads[2];
    atomic_bool is_done;
    atomic_uint blocks;
    atomic_uint tables;
    PlimTracksMirror mirror;
    uint32_t faults; ///< Spoilt blocks and wrong rows
} Runner;

static uint32_t count_wrong_rows(const PlimTrackTable* table)
{
    uint32_t count = 0;
    for (const PlimTrackRow* row = table->rows; row < table->rows + table->head.row_count; ++row) {
        const double peak_dbfs = (double)row->figures.peak_dbfs;
        const char letter[] = {row->name.text[0], '\0'};
        count += (peak_dbfs != FLOOR_DB && fabs(peak_dbfs - LEVEL_DBFS) > 0.02) ||
                 strspn(row->name.text, letter) != strlen(row->name.text);
    }
    return count;
}

static void edit_at_random(PlimHost* host, const PlimTrackTable* table, GRand* random)
{
    PlimMessage edit = {.kind = PLIM_MESSAGE_TRACK_EDIT};
    edit.track_edit.id = table->rows[g_rand_int(random) % table->head.row_count].id;
    edit.track_edit.action = g_rand_int(random) % (PLIM_EDIT_SIDE_CHAIN + 1);
    memset(edit.track_edit.name.text, 'a' + (int)(g_rand_int(random) % 26), 100);
    plim_host_send_message(host, &edit);
}

static void act_as_a_window(Runner* runner, PlimTracksMirror* mirror, GRand* random)
{
    PlimMessage message;
    for (uint32_t cursor = 0; plim_host_next_message(runner->host, &cursor, &message);) {
        if (plim_tracks_mirror_receive(mirror, &message) == PLIM_TRACKS_CHANGE_TABLE &&
            mirror->table.head.row_count > 0) {
            runner->faults += count_wrong_rows(&mirror->table);
            edit_at_random(runner->host, &mirror->table, random);
            atomic_fetch_add_explicit(&runner->tables, 1, memory_order_relaxed);
        }
    }
    const uint32_t choice = g_rand_int(random);
    const PlimTrackRequest request = {.span = {0, choice % 300},
                                      .flags =
                                          PLIM_PAGE_QUERY | (choice % 5 ? 0U : PLIM_QUERY_RECENT)};
    plim_host_send_message(
        runner->host, &(PlimMessage){PLIM_MESSAGE_TRACK_QUERY, .track_query = {request, 1, 0}});
}

static void* keep_playing(void* data)
{
    Runner* const runner = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(PlimAudio) block = plim_audio_new(RATE_HZ, 2, 0.1);
    plim_signal_sine(*block, 1000.0, LEVEL_DBFS, 0.0);
    for (uint32_t i = 0; !atomic_load_explicit(&runner->is_done, memory_order_relaxed); ++i) {
        if (i % 40 == 0) {
            plim_host_send_position(runner->host, 0, g_rand_int_range(random, 1, 200000), 1.0);
        }
        plim_host_set(runner->host, "enabled", i % 50 < 45);
        plim_host_run(runner->host, *block);
        runner->faults += !plim_host_passed(runner->host, block);
        if (runner->has_window) {
            act_as_a_window(runner, &runner->mirror, random);
        }
        atomic_fetch_add_explicit(&runner->blocks, 1, memory_order_relaxed);
        sched_yield();
    }
    return NULL;
}

static void* keep_working(void* data)
{
    Runner* const runner = data;
    while (!atomic_load_explicit(&runner->is_done, memory_order_relaxed)) {
        if (!plim_host_work(runner->host)) {
            g_usleep(200);
        }
    }
    return NULL;
}

static Runner* start(const char* uri, bool has_window, const GArray* properties)
{
    Runner* const runner = g_new0(Runner, 1);
    runner->host = PLIM_HOST(.uri = uri, .rate_hz = RATE_HZ, .worker = PLIM_WORKER_BY_CALLER);
    runner->has_window = has_window;
    // This maps a position's URIs before any thread does. The sanitizer cannot see GLib's lock.
    plim_host_send_position(runner->host, 0, 0, 0.0);
    if (g_str_equal(uri, PLIM_COMPARE_URI)) {
        plim_host_set(runner->host, "transport", 3);
    }
    if (properties) {
        assert_int_equal(plim_host_restore_properties(runner->host, properties), LV2_STATE_SUCCESS);
    }
    assert_int_equal(pthread_create(&runner->threads[0], NULL, keep_playing, runner), 0);
    assert_int_equal(pthread_create(&runner->threads[1], NULL, keep_working, runner), 0);
    return runner;
}

static void finish(Runner* runner)
{
    atomic_store(&runner->is_done, true);
    pthread_join(runner->threads[0], NULL);
    pthread_join(runner->threads[1], NULL);
    assert_int_equal(runner->faults, 0);
    plim_host_free(runner->host);
    g_free(runner);
}

static void await_more(const atomic_uint* counter, unsigned count)
{
    const unsigned end = atomic_load_explicit(counter, memory_order_relaxed) + count;
    while (atomic_load_explicit(counter, memory_order_relaxed) < end) {
        g_usleep(200);
    }
}

PLIM_TEST(tracks_change_under_open_windows_on_several_threads)
{
    Runner* const master = start(PLIM_COMPARE_URI, true, NULL);
    Runner* tracks[3];
    for (size_t i = 0; i < G_N_ELEMENTS(tracks); ++i) {
        tracks[i] = start(PLIM_TRACK_URI, i == 0, NULL);
    }
    for (uint32_t i = 0; i < CHANGES; ++i) {
        Runner** const replaced = &tracks[i % 3];
        g_autoptr(GArray) properties = plim_host_save_properties(tracks[(i + 1) % 3]->host);
        assert_int_equal(plim_host_restore_properties(tracks[(i + 2) % 3]->host, properties),
                         LV2_STATE_SUCCESS);
        finish(*replaced);
        *replaced = start(PLIM_TRACK_URI, i % 3 == 0, i % 2 ? properties : NULL);
        await_more(&(*replaced)->blocks, 10);
        await_more(&master->tables, 8);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(tracks); ++i) {
        finish(tracks[i]);
    }
    finish(master);
}
