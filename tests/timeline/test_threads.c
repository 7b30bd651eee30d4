// Saving on one thread while another replaces the timeline's slots and bands.
#include "tests/host/state.h"
#include "tests/timeline/deck.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#define RATE_HZ 8000
#define SAVES 40U
#define LENGTH_SLOTS 200

typedef struct {
    PlimHost* host;
    atomic_uint passes;
    atomic_bool is_done;
} Session;

/// The two tones differ in level too, so a slot's peak tells which one its bands must show.
static const struct {
    uint32_t hz;
    uint32_t band;
    double level_dbfs;
} tones[2] = {{1000, 17, -10}, {2000, 20, -16}};

static void* keep_replaying(void* data)
{
    Session* const session = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (uint32_t pass = 0; !atomic_load_explicit(&session->is_done, memory_order_relaxed);
         ++pass) {
        plim_host_send_position(session->host, 0, 0, 1);
        plim_host_set(session->host, "reset", pass % 13 == 12);
        plim_play_sine(session->host, tones[pass % 2].hz, tones[pass % 2].level_dbfs,
                       g_rand_int_range(random, 1, LENGTH_SLOTS) / 10.0);
        // Relaxed, so that the test's own handshake hides no race from the sanitizer.
        atomic_store_explicit(&session->passes, pass + 1, memory_order_relaxed);
    }
    return NULL;
}

/// Returns how many slots have a spectrum.
static uint32_t check_state(const GArray* properties)
{
    g_autoptr(PlimHost) host = plim_deck_new(RATE_HZ);
    assert_int_equal(plim_host_restore_properties(host, properties), LV2_STATE_SUCCESS);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    const PlimStore* const store = plim_watcher_wait(watcher, host);
    uint32_t count = 0;
    for (int64_t index = 0; index < LENGTH_SLOTS; ++index) {
        PlimSlot slot;
        if (plim_store_read(store, index, &slot) && plim_store_has_bands(store, index)) {
            const size_t tone = plim_level_decode(slot.channels[0].peak) < -13.0F;
            const PlimBands bands = plim_mean_bands(store, (PlimSpan){index, index + 1}).bands;
            assert_near((double)plim_pair_level_db(bands.powers[tones[tone].band]),
                        tones[tone].level_dbfs - SINE_CREST_DB, 0.5);
            ++count;
        }
    }
    return count;
}

PLIM_TEST(every_saved_second_has_the_bands_of_its_own_slots)
{
    g_autoptr(PlimHost) host = plim_deck_new(RATE_HZ);
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Session session = {.host = host};
    plim_host_set(host, "spectrum", 1);
    pthread_t audio_thread;
    assert_int_equal(pthread_create(&audio_thread, NULL, keep_replaying, &session), 0);
    for (uint32_t i = 0; i < SAVES; ++i) {
        while (atomic_load_explicit(&session.passes, memory_order_relaxed) <= i / 2) {
            sched_yield();
        }
        g_ptr_array_add(states, plim_host_save_properties(host));
    }
    atomic_store(&session.is_done, true);
    pthread_join(audio_thread, NULL);
    uint32_t count = 0;
    for (guint i = 0; i < states->len; ++i) {
        count += check_state(states->pdata[i]);
    }
    assert_int_not_equal(count, 0);
}
