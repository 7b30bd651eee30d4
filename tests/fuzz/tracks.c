// Fuzzes a Track beside another: the events on its `control` port, and each part of its saved
// state. Whatever it has taken must then give a window a valid table. An input's first byte says
// how the rest is offered.
#include "protocol/tracks_mirror.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/sanity.h"
#include "tests/host/events.h"
#include "tests/host/notify.h"
#include "tests/host/signals.h"
#include "tests/host/stored_timeline.h"

#include <string.h>

typedef enum {
    AS_EVENTS,
    AS_TIMELINE, ///< With the right checksum added
    AS_NAME,
    AS_COUNTED,
    AS_KEY,
    WAY_COUNT,
} Way;

#define BLOCK_FRAMES 800U

/// Four hours of two Tracks take a few steps of the worker, and their pieces a few blocks more.
#define MOST_BLOCKS 100U

static const char* const types[WAY_COUNT] = {
    [AS_TIMELINE] = LV2_ATOM__Chunk,
    [AS_NAME] = LV2_ATOM__String,
    [AS_COUNTED] = LV2_ATOM__Int,
    [AS_KEY] = LV2_ATOM__Long,
};

static PlimHost* hosts[2];
static PlimAudio* audio;

/// The state that each input meets.
static GArray* base;

static void offer_events(const uint8_t* bytes, size_t size)
{
    const uint32_t body_bytes = (uint32_t)(sizeof(LV2_Atom_Sequence_Body) + size);
    const LV2_Atom_Sequence head = {{body_bytes, plim_urid(LV2_ATOM__Sequence)}, {0, 0}};
    g_autoptr(GByteArray) control = g_byte_array_new();
    g_byte_array_append(control, (const uint8_t*)&head, sizeof(head));
    g_byte_array_append(control, bytes, (guint)size);
    plim_host_run_with_control(hosts[0], *audio, control->data, control->len);
    g_assert(plim_host_passed(hosts[0], audio));
}

static void offer_state(Way way, const uint8_t* bytes, size_t size)
{
    g_autoptr(GByteArray) value = g_byte_array_new();
    g_byte_array_append(value, bytes, (guint)size);
    if (way == AS_TIMELINE) {
        plim_stored_timeline_seal(value);
    }
    PlimProperty property = *plim_properties_find(base, types[way]);
    property.size = value->len;
    property.value = g_memdup2(value->data, value->len);
    g_autoptr(GArray) properties = g_array_new(FALSE, FALSE, sizeof(PlimProperty));
    g_array_append_val(properties, property);
    const LV2_State_Status status = plim_host_restore_properties(hosts[0], properties);
    g_assert((status == LV2_STATE_SUCCESS) == (plim_host_log(hosts[0])[0] == '\0'));
    plim_host_clear_log(hosts[0]);
    g_free(property.value);
}

static void await_table(void)
{
    static PlimTracksMirror mirror;
    const PlimTrackRequest request = {.flags = PLIM_QUERY_FIGURES | PLIM_QUERY_PAGE};
    mirror.have_serial = 0;
    plim_host_send_message(hosts[1], &(PlimMessage){.kind = PLIM_MESSAGE_UNWATCH});
    plim_host_send_message(
        hosts[1], &(PlimMessage){PLIM_MESSAGE_TRACK_QUERY, .track_query = {request, 1, 0}});
    for (uint32_t i = 0; mirror.have_serial == 0; ++i) {
        g_assert(i < MOST_BLOCKS);
        plim_host_run(hosts[0], *audio);
        plim_host_run(hosts[1], *audio);
        PlimMessage message;
        for (uint32_t cursor = 0; plim_host_next_message(hosts[1], &cursor, &message);) {
            plim_tracks_mirror_receive(&mirror, &message);
        }
    }
    g_assert(mirror.table.head.row_count == 2);
    g_assert(g_utf8_validate(mirror.table.rows[0].name.text, -1, NULL));
}

static void restore(PlimHost* host, const GArray* properties)
{
    const LV2_State_Status status = plim_host_restore_properties(host, properties);
    g_assert(status == LV2_STATE_SUCCESS);
}

void plim_fuzz_try(const uint8_t* bytes, size_t size)
{
    if (size < 2) {
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(hosts); ++i) {
        plim_host_send_position(hosts[i], 0, 0, 0.0);
        plim_host_run(hosts[i], (PlimAudio){0});
        restore(hosts[i], base);
    }
    if (bytes[0] % WAY_COUNT == AS_EVENTS) {
        offer_events(bytes + 1, size - 1);
    } else {
        offer_state((Way)(bytes[0] % WAY_COUNT), bytes + 1, size - 1);
    }
    await_table();
    g_autoptr(GArray) saved = plim_host_save_properties(hosts[0]);
    restore(hosts[0], saved);
}

static void add_seed(GPtrArray* seeds, Way way, const void* bytes, size_t size)
{
    g_autoptr(GByteArray) seed = g_byte_array_new();
    g_byte_array_append(seed, &(uint8_t){(uint8_t)way}, 1);
    g_byte_array_append(seed, bytes, (guint)size);
    plim_fuzz_add_seed(seeds, seed->data, seed->len);
}

static void add_event_seeds(GPtrArray* seeds)
{
    static const PlimMessage requests[] = {
        {PLIM_MESSAGE_TRACK_QUERY,
         .track_query = {{{2, 9}, {-5, 50}, PLIM_QUERY_FIGURES | PLIM_QUERY_PAGE}, 2, 0}},
        {PLIM_MESSAGE_TRACK_QUERY,
         .track_query = {{.flags = PLIM_QUERY_FIGURES | PLIM_QUERY_RECENT}, 3, 1}},
        {PLIM_MESSAGE_TRACK_EDIT, .track_edit = {1, PLIM_EDIT_RENAME, {"Größe"}}},
        {PLIM_MESSAGE_TRACK_EDIT, .track_edit = {.id = 2, .action = PLIM_EDIT_LEAVE_OUT}},
        {PLIM_MESSAGE_TRACK_EDIT, .track_edit = {.action = PLIM_EDIT_RESET}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(requests); ++i) {
        uint64_t events[256];
        LV2_Atom_Forge forge;
        lv2_atom_forge_init(&forge, &plim_urid_map);
        lv2_atom_forge_set_buffer(&forge, (uint8_t*)events, sizeof(events));
        lv2_atom_forge_frame_time(&forge, 0);
        plim_forge_message(&forge, &requests[i]);
        lv2_atom_forge_frame_time(&forge, 0);
        plim_forge_name(&forge, "低音");
        lv2_atom_forge_frame_time(&forge, 100);
        plim_forge_position(&forge, 3000, 1.0F);
        add_seed(seeds, AS_EVENTS, events, forge.offset);
    }
}

void plim_fuzz_start(GPtrArray* seeds)
{
    audio = plim_audio_new_frames(PLIM_FUZZ_RATE_HZ, 2, BLOCK_FRAMES);
    plim_signal_noise(*audio, 1, 0.1);
    for (size_t i = 0; i < G_N_ELEMENTS(hosts); ++i) {
        hosts[i] = plim_sane_host_new(PLIM_TRACK_URI);
        plim_host_send_name(hosts[i], "Bass");
        plim_host_send_position(hosts[i], 0, 0, 1.0);
        for (uint32_t block = 0; block < 6; ++block) {
            plim_host_run(hosts[i], *audio);
        }
        plim_host_send_position(hosts[i], 0, 0, 0.0);
        plim_host_play_silence(hosts[i], 0.5);
    }
    base = plim_host_save_properties(hosts[0]);
    add_event_seeds(seeds);
    for (Way way = AS_TIMELINE; way < WAY_COUNT; ++way) {
        const PlimProperty* const property = plim_properties_find(base, types[way]);
        add_seed(seeds, way, property->value,
                 property->size - (way == AS_TIMELINE ? PLIM_CHECKSUM_BYTES : 0));
    }
}
