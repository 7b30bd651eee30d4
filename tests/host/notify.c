#include "tests/host/notify.h"

#include "tests/host/host_private.h"

#include <lv2/atom/util.h>

const LV2_Atom_Sequence* plim_host_notify(const PlimHost* host)
{
    return host->notify;
}

// The bytes of events, or -1 when the buffer holds no sequence that fits it.
static int64_t events_bytes(const PlimHost* host)
{
    const LV2_Atom* const atom = &host->notify->atom;
    if (atom->type != host->sequence_urid || atom->size < sizeof(LV2_Atom_Sequence_Body) ||
        atom->size > host->config.notify_bytes - sizeof(LV2_Atom)) {
        return -1;
    }
    return atom->size - (int64_t)sizeof(LV2_Atom_Sequence_Body);
}

static const LV2_Atom_Event* next_event(const PlimHost* host, uint32_t* cursor)
{
    const int64_t room = events_bytes(host) - *cursor - (int64_t)sizeof(LV2_Atom_Event);
    if (room < 0) {
        return NULL;
    }
    const LV2_Atom_Event* const event = (const void*)((const char*)(host->notify + 1) + *cursor);
    if (event->body.size > room) {
        return NULL;
    }
    *cursor += (uint32_t)sizeof(LV2_Atom_Event) + lv2_atom_pad_size(event->body.size);
    return event;
}

bool plim_host_notify_is_valid(const PlimHost* host)
{
    uint32_t cursor = 0;
    int64_t frame = 0;
    for (const LV2_Atom_Event* event = NULL; (event = next_event(host, &cursor));) {
        if (event->time.frames < frame ||
            event->time.frames >= (int64_t)MAX(host->output.frames, 1)) {
            return false;
        }
        frame = event->time.frames;
    }
    return events_bytes(host) >= 0 && cursor >= events_bytes(host);
}

const LV2_Atom* plim_host_next_atom(const PlimHost* host, uint32_t* cursor)
{
    const LV2_Atom_Event* const event = next_event(host, cursor);
    return event ? &event->body : NULL;
}
