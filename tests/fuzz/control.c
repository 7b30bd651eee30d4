// Fuzzes all that a host gives run(): the atoms on `control`, the controls and the block size.
// An input is a series of runs, each a Step and then the events of its sequence.
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/sanity.h"
#include "tests/host/events.h"
#include "tests/host/signals.h"

#include <string.h>

#define MAX_FRAMES 4096U
#define MAX_STEPS 12U

typedef struct {
    uint16_t frames;
    uint16_t event_bytes;
    float value;
    uint8_t port;      ///< Set to `value`, if it is a control
    uint8_t transport; ///< And the spectrum, in its third bit
    uint8_t unused[6];
} Step;

static PlimHost* host;
static PlimAudio* audio;
static float defaults[UINT8_MAX + 1];

static void run_step(const Step* step, const uint8_t* events, size_t event_bytes)
{
    float* const port = plim_host_port(host, step->port);
    if (port) {
        *port = step->value;
    }
    plim_host_set(host, "transport", step->transport % 4);
    plim_host_set(host, "spectrum", step->transport / 4 % 2);

    const uint32_t body_bytes = (uint32_t)(sizeof(LV2_Atom_Sequence_Body) + event_bytes);
    const LV2_Atom_Sequence head = {{body_bytes, plim_urid(LV2_ATOM__Sequence)}, {0, 0}};
    g_autoptr(GByteArray) control = g_byte_array_new();
    g_byte_array_append(control, (const uint8_t*)&head, sizeof(head));
    g_byte_array_append(control, events, (guint)event_bytes);

    const PlimAudio block = plim_audio_frames(audio, 0, step->frames % MAX_FRAMES);
    plim_host_run_with_control(host, block, control->data, control->len);
    g_assert(plim_host_passed(host, &block));
}

// So that an input does the same by itself as after others.
static void start_afresh(void)
{
    for (uint32_t index = 0; index < G_N_ELEMENTS(defaults); ++index) {
        float* const port = plim_host_port(host, index);
        if (port) {
            *port = defaults[index];
        }
    }
    plim_host_set(host, "transport", 3);
    plim_host_send_message(host, &(PlimMessage){.kind = PLIM_MESSAGE_UNWATCH});
    plim_host_send_message(host, &(PlimMessage){.kind = PLIM_MESSAGE_RESET});
    plim_host_send_message(host, &(PlimMessage){.kind = PLIM_MESSAGE_FIND});
    plim_host_run(host, (PlimAudio){0});
    plim_host_deactivate(host);
    plim_host_activate(host);
}

void plim_fuzz_try(const uint8_t* bytes, size_t size)
{
    start_afresh();
    size_t used = 0;
    for (uint32_t i = 0; i < MAX_STEPS && size - used >= sizeof(Step); ++i) {
        Step step;
        memcpy(&step, bytes + used, sizeof(step));
        used += sizeof(step);
        const size_t event_bytes = MIN(step.event_bytes, size - used);
        run_step(&step, bytes + used, event_bytes);
        used += event_bytes;
    }
}

static void add_step(GByteArray* seed, uint8_t transport, const PlimMessage* request, int64_t frame,
                     float speed)
{
    uint64_t events[256];
    LV2_Atom_Forge forge;
    lv2_atom_forge_init(&forge, &plim_urid_map);
    lv2_atom_forge_set_buffer(&forge, (uint8_t*)events, sizeof(events));
    lv2_atom_forge_frame_time(&forge, 0);
    plim_forge_message(&forge, request);
    lv2_atom_forge_frame_time(&forge, 100);
    plim_forge_position(&forge, frame, speed);
    const Step step = {3500, (uint16_t)forge.offset, 1.0F, .transport = transport};
    g_byte_array_append(seed, (const uint8_t*)&step, sizeof(step));
    g_byte_array_append(seed, (const uint8_t*)events, forge.offset);
}

static void add_seeds(GPtrArray* seeds, uint8_t transport)
{
    static const PlimMessage requests[] = {
        {PLIM_MESSAGE_WATCH,
         .watch_flags = PLIM_WATCH_GREET | PLIM_WATCH_SCOPE | PLIM_WATCH_SPECTRUM},
        {.kind = PLIM_MESSAGE_UNWATCH},
        {.kind = PLIM_MESSAGE_RESET},
        {PLIM_MESSAGE_CLEAR, .clear = {PLIM_MAXIMUM_TRUE_PEAK, 1}},
        {PLIM_MESSAGE_FETCH, .fetch = {-10, 1000}},
        {PLIM_MESSAGE_VIEW, .view.text = "width=800\n"},
        {PLIM_MESSAGE_FIND, .find_request = 1},
        {PLIM_MESSAGE_TRACK_EDIT, .track_edit = {.id = 1, .action = PLIM_EDIT_SIDE_CHAIN}},
        {PLIM_MESSAGE_PIECE, .piece = {1, 8, 0, 8, {0}}},
    };
    static const int64_t frames[] = {0, -5000, 2222, INT64_MAX, 115200000, INT64_MIN, 7, 0, 0};
    static const float speeds[] = {0.0F, 1.0F, 1.0F, 1.0F, 1.0F, -1.0F, 1.0F, 1.0F, 1.0F};
    for (size_t i = 0; i < G_N_ELEMENTS(requests); ++i) {
        g_autoptr(GByteArray) seed = g_byte_array_new();
        add_step(seed, transport, &requests[0], 0, 1.0F);
        add_step(seed, transport, &requests[i], frames[i], speeds[i]);
        plim_fuzz_add_seed(seeds, seed->data, seed->len);
    }
}

void plim_fuzz_start(GPtrArray* seeds)
{
    host = plim_sane_host_new(PLIM_COMPARE_URI);
    g_assert(!plim_host_symbol(host, G_N_ELEMENTS(defaults)));
    lilv_plugin_get_port_ranges_float(plim_host_plugin(host), NULL, NULL, defaults);
    audio = plim_audio_new_frames(PLIM_FUZZ_RATE_HZ, plim_host_input_count(host), MAX_FRAMES);
    plim_signal_noise(*audio, 1, 0.1);
    add_seeds(seeds, 2);
    add_seeds(seeds, 3);
    add_seeds(seeds, 4 + 1);
    add_seeds(seeds, 4 + 3);
}
