#include "tests/host/events.h"

#include "tests/host/host_private.h"

#include <lv2/atom/util.h>
#include <lv2/time/time.h>

#include <string.h>

// A waiting event's time is the host's frame count.
static int compare_times(const void* queued, const void* added, void* data)
{
    (void)data;
    const LV2_Atom_Event* const first = queued;
    const LV2_Atom_Event* const second = added;
    return first->time.frames <= second->time.frames ? -1 : 1;
}

static uint32_t event_bytes(uint32_t body_size)
{
    return (uint32_t)sizeof(LV2_Atom_Event) + lv2_atom_pad_size(body_size);
}

void plim_host_send_atom(PlimHost* host, uint64_t delay_frames, LV2_URID type, const void* body,
                         uint32_t size)
{
    LV2_Atom_Event* const event = g_malloc0(event_bytes(size));
    event->time.frames = (int64_t)(host->frame + delay_frames);
    event->body = (LV2_Atom){size, type};
    if (size > 0) {
        memcpy(event + 1, body, size);
    }
    g_queue_insert_sorted(&host->events, event, compare_times, NULL);
}

void plim_forge_position(LV2_Atom_Forge* forge, int64_t frame, float speed)
{
    LV2_Atom_Forge_Frame object;
    lv2_atom_forge_object(forge, &object, 0, plim_urid(LV2_TIME__Position));
    lv2_atom_forge_key(forge, plim_urid(LV2_TIME__frame));
    lv2_atom_forge_long(forge, frame);
    lv2_atom_forge_key(forge, plim_urid(LV2_TIME__speed));
    lv2_atom_forge_float(forge, speed);
    lv2_atom_forge_key(forge, plim_urid(LV2_TIME__beatsPerMinute));
    lv2_atom_forge_float(forge, 120.0F);
    lv2_atom_forge_pop(forge, &object);
}

void plim_host_send_position(PlimHost* host, uint64_t delay_frames, int64_t frame, double speed)
{
    uint64_t buffer[16];
    LV2_Atom_Forge forge;
    lv2_atom_forge_init(&forge, &plim_urid_map);
    lv2_atom_forge_set_buffer(&forge, (uint8_t*)buffer, sizeof(buffer));
    plim_forge_position(&forge, frame, (float)speed);

    LV2_Atom atom;
    memcpy(&atom, buffer, sizeof(atom));
    plim_host_send_atom(host, delay_frames, atom.type, buffer + 1, atom.size);
}

void plim_host_run_with_control(PlimHost* host, PlimAudio block, const void* bytes, size_t size)
{
    void* const control = g_memdup2(bytes, size);
    plim_host_begin_run(host, block);
    lilv_instance_connect_port(host->instance, host->control_index, control);
    lilv_instance_run(host->instance, (uint32_t)block.frames);
    lilv_instance_connect_port(host->instance, host->control_index, host->control);
    g_free(control);
    plim_host_end_run(host);
}

// The buffer is no longer than the sequence, so that a sanitizer sees a read past its end.
void plim_host_deliver_events(PlimHost* host, uint32_t frames)
{
    uint32_t bytes = sizeof(LV2_Atom_Sequence);
    host->control = g_realloc(host->control, bytes);
    for (LV2_Atom_Event* event = g_queue_peek_head(&host->events);
         event && (uint64_t)event->time.frames < host->frame + MAX(frames, 1);
         event = g_queue_peek_head(&host->events)) {
        const uint32_t size = event_bytes(event->body.size);
        event->time.frames -= (int64_t)host->frame;
        host->control = g_realloc(host->control, bytes + size);
        memcpy((uint8_t*)host->control + bytes, event, size);
        bytes += size;
        g_free(g_queue_pop_head(&host->events));
    }
    *host->control =
        (LV2_Atom_Sequence){{bytes - (uint32_t)sizeof(LV2_Atom), host->sequence_urid}, {0, 0}};
    lilv_instance_connect_port(host->instance, host->control_index, host->control);
}
