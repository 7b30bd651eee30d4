// Fuzzes the restoring of saved state. An input's first byte says how the rest is offered.
#include "tests/host/state.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/sanity.h"
#include "tests/host/events.h"
#include "tests/host/signals.h"

#include <string.h>

typedef enum {
    AS_TIMELINE,
    AS_SEALED_TIMELINE, ///< With the right checksum added, which no fuzzer would find
    AS_VIEW,
    WAY_COUNT,
} Way;

#define CHECKSUM_BYTES 4U

static PlimHost* host;
static PlimAudio* audio;

/// The state that each input meets: a short timeline and a view.
static GArray* base;

static void append_crc32(GByteArray* bytes)
{
    uint32_t crc = UINT32_MAX;
    for (size_t bit = 0; bit < (size_t)bytes->len * 8; ++bit) {
        const bool is_odd = (crc ^ (uint32_t)bytes->data[bit / 8] >> bit % 8) & 1U;
        crc = crc >> 1U ^ (is_odd ? 0xEDB88320U : 0U);
    }
    crc = GUINT32_TO_LE(~crc);
    g_byte_array_append(bytes, (const uint8_t*)&crc, CHECKSUM_BYTES);
}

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

static bool offer(Way way, const uint8_t* bytes, size_t size)
{
    g_autoptr(GByteArray) value = g_byte_array_new();
    g_byte_array_append(value, bytes, (guint)size);
    if (way == AS_SEALED_TIMELINE) {
        append_crc32(value);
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

static void add_seed(GPtrArray* seeds, Way way, const PlimProperty* property)
{
    const size_t size = property->size - (way == AS_SEALED_TIMELINE ? CHECKSUM_BYTES : 0);
    g_assert(offer(way, property->value, size));
    g_autoptr(GByteArray) seed = g_byte_array_new();
    g_byte_array_append(seed, &(uint8_t){(uint8_t)way}, 1);
    g_byte_array_append(seed, property->value, (guint)size);
    plim_fuzz_add_seed(seeds, seed->data, seed->len);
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
    host = plim_sane_host_new(PLIM_STEREO_URI);
    audio = plim_audio_new(PLIM_FUZZ_RATE_HZ, 2, 0.5);
    plim_signal_noise(*audio, 1, 0.1);
    plim_host_set(host, "transport", 3);
    plim_host_send_message(host, &(PlimMessage){PLIM_MESSAGE_VIEW, .view = {"width=800\n"}});
    base = record_passage(0, 1);
    add_seed(seeds, AS_VIEW, plim_properties_find(base, LV2_ATOM__String));
    add_seed(seeds, AS_TIMELINE, plim_properties_find(base, LV2_ATOM__Chunk));
    for (size_t i = 0; i < G_N_ELEMENTS(frames); ++i) {
        g_autoptr(GArray) longer = record_passage(frames[i], 1 + 7 * (int)(i % 2));
        add_seed(seeds, AS_SEALED_TIMELINE, plim_properties_find(longer, LV2_ATOM__Chunk));
    }
    restore(base);
}
