// Fuzzes the restoring of saved state. An input's first byte says how the rest is offered.
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/sanity.h"
#include "tests/host/events.h"
#include "tests/host/signals.h"
#include "tests/host/stored_timeline.h"

#include <string.h>

typedef enum {
    AS_TIMELINE,
    AS_SEALED_TIMELINE, ///< With the right checksum added, which no fuzzer would find
    AS_VIEW,
    AS_SLOTS, ///< As FuzzedSlots, since nearly any change to a chunk's bytes spoils all that
              ///< follows
    WAY_COUNT,
} Way;

/// A slot as the fuzzer gives it, and the part of it that is played again.
typedef struct {
    PlimSlotChannel channels[2];
    float power;
    uint8_t gap;
    uint8_t from_ms;
    uint8_t to_ms;
    uint8_t unsettled;
    uint8_t replay_ms;
    uint8_t replay_length_ms;
    uint16_t max_momentary;
    uint16_t band_slots; ///< When set, its second's bands follow it, with these words in each band
    uint16_t band_ms;
    uint16_t band[3];
    uint16_t spectrum; ///< Whether that is on in the replay
} FuzzedSlot;

#define MAX_SLOTS 40U
#define FRAMES_PER_MS ((size_t)PLIM_FUZZ_RATE_HZ / 1000)

static PlimHost* host;
static PlimAudio* audio;

/// The state that each input meets: a short timeline and a view.
static GArray* base;

static bool plugin_holds(const GArray* expected)
{
    g_autoptr(GArray) held = plim_host_save_properties(host);
    bool is_same = held->len == expected->len;
    for (guint i = 0; is_same && i < held->len; ++i) {
        const PlimProperty* const a = &g_array_index(held, PlimProperty, i);
        const PlimProperty* const b = &g_array_index(expected, PlimProperty, i);
        is_same =
            a->key == b->key && a->size == b->size && memcmp(a->value, b->value, a->size) == 0;
    }
    return is_same;
}

static void restore(const GArray* properties)
{
    const LV2_State_Status status = plim_host_restore_properties(host, properties);
    g_assert(status == LV2_STATE_SUCCESS);
}

static bool offer_slots(const uint8_t* bytes, size_t size)
{
    FuzzedSlot given[MAX_SLOTS];
    PlimStoredSlot slots[MAX_SLOTS] = {0};
    uint16_t bands[MAX_SLOTS][PLIM_STORED_BAND_WORDS];
    const size_t count = MIN(size / sizeof(FuzzedSlot), MAX_SLOTS);
    memcpy(given, bytes, count * sizeof(FuzzedSlot));
    for (size_t i = 0; i < count; ++i) {
        slots[i].index = (i ? slots[i - 1].index + 1 : 0) + given[i].gap;
        slots[i].slot = (PlimSlot){
            .power = given[i].power,
            .max_momentary = given[i].max_momentary,
            .from_ms = given[i].from_ms,
            .to_ms = given[i].to_ms,
            .unsettled = given[i].unsettled & 1U,
            .channels = {given[i].channels[0], given[i].channels[1]},
        };
        bands[i][0] = given[i].band_slots;
        bands[i][1] = given[i].band_ms;
        for (size_t word = 2; word < PLIM_STORED_BAND_WORDS; ++word) {
            bands[i][word] = given[i].band[(word - 2) % 3];
        }
        slots[i].bands = given[i].band_slots ? bands[i] : NULL;
    }
    if (plim_host_restore_slots(host, slots, count) != LV2_STATE_SUCCESS) {
        return false;
    }
    plim_host_watch(host, 0);
    for (size_t i = 0; i < count; ++i) {
        const int64_t start_ms = slots[i].index * PLIM_SLOT_MS + given[i].replay_ms;
        plim_host_set(host, "spectrum", given[i].spectrum & 1U);
        plim_host_send_position(host, 0, start_ms * (int64_t)FRAMES_PER_MS, 1.0);
        plim_host_run(host, plim_audio_frames(audio, 0, given[i].replay_length_ms * FRAMES_PER_MS));
    }
    plim_host_set(host, "spectrum", 1);
    return true;
}

static bool offer(Way way, const uint8_t* bytes, size_t size)
{
    if (way == AS_SLOTS) {
        return offer_slots(bytes, size);
    }
    g_autoptr(GByteArray) value = g_byte_array_new();
    g_byte_array_append(value, bytes, (guint)size);
    if (way == AS_SEALED_TIMELINE) {
        plim_stored_timeline_seal(value);
    }
    PlimProperty property =
        *plim_properties_find(base, way == AS_VIEW ? LV2_ATOM__String : LV2_ATOM__Chunk);
    property.size = value->len;
    property.value = g_memdup2(value->data, value->len);
    g_autoptr(GArray) properties = g_array_new(FALSE, FALSE, sizeof(PlimProperty));
    g_array_append_val(properties, property);
    const LV2_State_Status status = plim_host_restore_properties(host, properties);
    g_free(property.value);
    return status == LV2_STATE_SUCCESS;
}

// What was accepted is shown to a window, played over, saved and accepted again.
static void use_the_state(void)
{
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_send_message(host, &(PlimMessage){PLIM_MESSAGE_FETCH, .fetch = {-100, 100}});
    plim_host_send_position(host, 0, 1000, 1.0);
    plim_host_play(host, *audio);
    plim_host_send_position(host, 0, 0, 0.0);
    plim_host_play_silence(host, 0.1);
    g_autoptr(GArray) saved = plim_host_save_properties(host);
    restore(saved);
    g_assert(plugin_holds(saved));
}

void plim_fuzz_try(const uint8_t* bytes, size_t size)
{
    if (size < 2) {
        return;
    }
    if (offer((Way)(bytes[0] % WAY_COUNT), bytes + 1, size - 1)) {
        use_the_state();
        restore(base);
    } else {
        g_assert(plugin_holds(base));
        g_assert(plim_host_log(host)[0] != '\0');
    }
    plim_host_clear_log(host);
}

static void add_seed(GPtrArray* seeds, Way way, const void* bytes, size_t size)
{
    g_assert(offer(way, bytes, size));
    g_autoptr(GByteArray) seed = g_byte_array_new();
    g_byte_array_append(seed, &(uint8_t){(uint8_t)way}, 1);
    g_byte_array_append(seed, bytes, (guint)size);
    plim_fuzz_add_seed(seeds, seed->data, seed->len);
}

static void add_saved(GPtrArray* seeds, Way way, const PlimProperty* property)
{
    add_seed(seeds, way, property->value,
             property->size - (way == AS_SEALED_TIMELINE ? PLIM_CHECKSUM_BYTES : 0));
}

static GArray* record_passage(int64_t frame, int count)
{
    plim_host_send_position(host, 0, frame, 1.0);
    for (int i = 0; i < count; ++i) {
        plim_host_play(host, *audio);
    }
    plim_host_send_position(host, 0, 0, 0.0);
    plim_host_play_silence(host, 0.1);
    return plim_host_save_properties(host);
}

void plim_fuzz_start(GPtrArray* seeds)
{
    static const int64_t frames[] = {-9000, 30001, 1000000};
    static const FuzzedSlot slots[] = {
        {.power = 0.01F, .to_ms = 100, .replay_ms = 20, .replay_length_ms = 30},
        {.power = 1e12F,
         .gap = 9,
         .from_ms = 10,
         .to_ms = 20,
         .replay_ms = 70,
         .replay_length_ms = 5},
        {.power = 0.01F,
         .to_ms = 100,
         .replay_length_ms = 250,
         .band_slots = 3,
         .band_ms = 110,
         .band = {49152, 20000, 40000},
         .spectrum = 1},
    };
    host = plim_sane_host_new(PLIM_STEREO_URI);
    audio = plim_audio_new(PLIM_FUZZ_RATE_HZ, 2, 0.5);
    plim_signal_noise(*audio, 1, 0.1);
    plim_host_set(host, "transport", 3);
    g_autoptr(GArray) format_1 = record_passage(0, 1);
    plim_host_set(host, "spectrum", 1);
    plim_host_send_message(host, &(PlimMessage){PLIM_MESSAGE_VIEW, .view.text = "width=800\n"});
    base = record_passage(0, 1);
    add_saved(seeds, AS_VIEW, plim_properties_find(base, LV2_ATOM__String));
    add_saved(seeds, AS_SEALED_TIMELINE, plim_properties_find(format_1, LV2_ATOM__Chunk));
    add_saved(seeds, AS_TIMELINE, plim_properties_find(base, LV2_ATOM__Chunk));
    for (size_t i = 0; i < G_N_ELEMENTS(frames); ++i) {
        g_autoptr(GArray) longer = record_passage(frames[i], 1 + 7 * (int)(i % 2));
        add_saved(seeds, AS_SEALED_TIMELINE, plim_properties_find(longer, LV2_ATOM__Chunk));
    }
    add_seed(seeds, AS_SLOTS, slots, sizeof(slots));
    restore(base);
}
