// The parts of events.h and notify.h that speak the window's protocol.
#include "tests/host/events.h"
#include "tests/host/notify.h"

#include <lv2/state/state.h>

void plim_host_send_message(PlimHost* host, const PlimMessage* message)
{
    uint8_t bytes[PLIM_MAX_MESSAGE_BYTES];
    const size_t size = plim_message_encode(message, bytes, sizeof(bytes));
    g_assert(size > 0);
    plim_host_send_atom(host, 0, plim_urid(PLIM_MESSAGE_URI), bytes, (uint32_t)size);
}

void plim_host_watch(PlimHost* host, uint32_t flags)
{
    plim_host_send_message(host, &(PlimMessage){.kind = PLIM_MESSAGE_WATCH, .watch_flags = flags});
}

static bool is_state_notice(const LV2_Atom* atom)
{
    return atom->type == plim_urid(LV2_ATOM__Object) &&
           atom->size >= sizeof(LV2_Atom_Object_Body) &&
           ((const LV2_Atom_Object*)atom)->body.otype == plim_urid(LV2_STATE__StateChanged);
}

bool plim_host_next_message(const PlimHost* host, uint32_t* cursor, PlimMessage* message)
{
    const LV2_Atom* atom = plim_host_next_atom(host, cursor);
    while (atom && is_state_notice(atom)) {
        atom = plim_host_next_atom(host, cursor);
    }
    if (atom && (atom->type != plim_urid(PLIM_MESSAGE_URI) ||
                 !plim_message_decode(atom + 1, atom->size, message))) {
        g_error("The plugin sent %u bytes that are not a message", atom->size);
    }
    return atom;
}
