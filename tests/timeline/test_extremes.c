// Saved timelines at the limits of what the format allows. Whatever is played over one, the window
// can read the result, and the plugin can open what it saves of it.
#include "tests/host/stored_timeline.h"
#include "tests/timeline/deck.h"

#define RATE_HZ 8000
#define SLOT_FRAMES (RATE_HZ / PLIM_SLOTS_PER_S)

/// The highest mean square that the format allows.
#define MOST_POWER 1e13F

#define PICK(random, array) (array)[g_rand_int_range(random, 0, G_N_ELEMENTS(array))]

static void assert_reopens(PlimHost* host, const char* uri)
{
    g_autoptr(GArray) saved = plim_host_save_properties(host);
    g_autoptr(PlimHost) reopened = PLIM_HOST(.uri = uri, .rate_hz = RATE_HZ);
    plim_host_set(reopened, "transport", 3);
    assert_int_equal(plim_host_restore_properties(reopened, saved), LV2_STATE_SUCCESS);
    plim_host_run(reopened, (PlimAudio){0});
    static const char* const symbols[] = {"integrated", "range",           "max_short_term",
                                          "overs_1",    "max_true_peak_1", "duration"};
    foreach (const char*, symbol, symbols) {
        assert_reading(reopened, *symbol, plim_host_get(host, *symbol), 0.01);
    }
}

PLIM_TEST(a_timeline_written_from_the_manual_opens)
{
    g_autoptr(PlimHost) host = plim_deck_new(RATE_HZ);
    PlimStoredSlot slots[40];
    for (int64_t i = 0; i < 40; ++i) {
        slots[i] = (PlimStoredSlot){i - 7, {.power = 0.01F, .to_ms = 100}, NULL};
    }
    slots[9].slot.channels[1] = (PlimSlotChannel){117 * 250, 119 * 250, 5};
    assert_int_equal(plim_host_restore_slots(host, slots, 40), LV2_STATE_SUCCESS);
    plim_host_run(host, (PlimAudio){0});
    assert_reading(host, "duration", 4, 0);
    assert_reading(host, "integrated", -20.691, 0.001);
    assert_reading(host, "max_peak_2", -3, 0.001);
    assert_reading(host, "max_true_peak_2", -1, 0.001);
    assert_reading(host, "overs_2", 5, 0);
}

PLIM_TEST(filling_a_hole_beside_the_loudest_fragment_stops_at_the_highest_power)
{
    g_autoptr(PlimHost) host = plim_deck_new(RATE_HZ);
    const PlimStoredSlot fragment = {10, {.power = MOST_POWER, .to_ms = 1}, NULL};
    assert_int_equal(plim_host_restore_slots(host, &fragment, 1), LV2_STATE_SUCCESS);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    plim_deck_play_tone(host, 1.09, -20, 0.01);
    PlimSlot slot;
    plim_store_read(plim_watcher_wait(watcher, host), 10, &slot);
    assert_true(plim_slot_is_whole(&slot));
    assert_near((double)slot.power, (double)MOST_POWER, 0);
    assert_reopens(host, PLIM_STEREO_URI);
}

static PlimSlot extreme_slot(GRand* random)
{
    static const float powers[] = {0.0F, 1e-45F, 1e-38F, 1.1724654e-7F, 0.01F, 1e11F, MOST_POWER};
    static const uint16_t words[] = {0, 1, 30000, UINT16_MAX - 1, UINT16_MAX};
    static const uint8_t covers_ms[][2] = {{0, 100}, {0, 100}, {0, 1}, {99, 100}, {49, 51}};
    const uint8_t* const cover_ms = PICK(random, covers_ms);
    PlimSlot slot = {.from_ms = cover_ms[0], .to_ms = cover_ms[1]};
    slot.power = PICK(random, powers);
    slot.max_momentary = PICK(random, words);
    slot.max_short_term = PICK(random, words);
    slot.unsettled = g_rand_boolean(random);
    slot.correlation_percent = g_rand_boolean(random) ? -100 : 100;
    slot.gain_reduction = (uint8_t)PICK(random, words);
    for (uint32_t i = 0; i < PLIM_MAX_CHANNELS; ++i) {
        PlimSlotChannel* const channel = &slot.channels[i];
        channel->peak = PICK(random, words);
        channel->true_peak = plim_level_higher(channel->peak, PICK(random, words));
        channel->overs = PICK(random, words);
    }
    return slot;
}

/// From one frame to a few slots of the loudest noise, or of next to nothing, somewhere in `span`.
static void play_fragment(PlimHost* host, PlimSpan span, GRand* random)
{
    static const double levels_dbfs[] = {-900, -20, 100};
    static const int32_t most_frames[] = {2, 20, SLOT_FRAMES, 6 * SLOT_FRAMES};
    const int32_t frames = g_rand_int_range(random, 1, PICK(random, most_frames));
    g_autoptr(PlimAudio) audio =
        plim_audio_new_frames(RATE_HZ, plim_host_input_count(host), (size_t)frames);
    const double level_dbfs = PICK(random, levels_dbfs);
    plim_signal_noise(*audio, g_rand_int(random), level_dbfs);
    const int64_t origin =
        span.first * SLOT_FRAMES +
        g_rand_int_range(random, -SLOT_FRAMES, (int32_t)(span.end - span.first) * SLOT_FRAMES);
    plim_deck_play(host, audio, origin, 0, (size_t)frames);
    plim_deck_stop(host, origin + frames);
}

PLIM_TEST(seeded_extremes_survive_any_replay)
{
    static const int64_t origins[] = {0, -20, 360000, -PLIM_MAX_SLOT_INDEX,
                                      PLIM_MAX_SLOT_INDEX - 100};
    for (uint32_t seed = 0; seed < 30; ++seed) {
        plim_check_context("seed %u", seed);
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        const char* const uri = plim_all_uris[seed % G_N_ELEMENTS(plim_all_uris)];
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = uri, .rate_hz = RATE_HZ);
        plim_host_set(host, "transport", 3);
        PlimStoredSlot slots[50];
        PlimSpan span = {.first = PICK(random, origins)};
        span.end = span.first;
        for (size_t i = 0; i < G_N_ELEMENTS(slots); ++i) {
            span.end += g_rand_int_range(random, 0, 20) == 0;
            slots[i] = (PlimStoredSlot){span.end++, extreme_slot(random), NULL};
        }
        assert_int_equal(plim_host_restore_slots(host, slots, G_N_ELEMENTS(slots)),
                         LV2_STATE_SUCCESS);
        g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
        for (uint32_t i = 0; i < 100; ++i) {
            play_fragment(host, span, random);
        }
        plim_watcher_wait(watcher, host);
        assert_reopens(host, uri);
    }
}

PLIM_TEST(a_power_above_the_highest_is_refused)
{
    const float powers[] = {nextafterf(MOST_POWER, INFINITY), INFINITY, NAN, -1e-9F};
    g_autoptr(PlimHost) host = plim_deck_new(RATE_HZ);
    foreach (float, power, powers) {
        const PlimStoredSlot stored = {0, {.power = *power, .to_ms = 100}, NULL};
        plim_host_clear_log(host);
        assert_int_not_equal(plim_host_restore_slots(host, &stored, 1), LV2_STATE_SUCCESS);
        assert_contains(plim_host_log(host), "damaged");
    }
}
