// The parts of events.h and notify.h that speak the window's protocol.
#include "tests/host/events.h"
#include "tests/host/notify.h"

#include <lv2/patch/patch.h>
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

void plim_forge_message(LV2_Atom_Forge* forge, const PlimMessage* message)
{
    uint8_t bytes[PLIM_MAX_MESSAGE_BYTES];
    const uint32_t size = (uint32_t)plim_message_encode(message, bytes, sizeof(bytes));
    lv2_atom_forge_atom(forge, size, plim_urid(PLIM_MESSAGE_URI));
    lv2_atom_forge_write(forge, bytes, size);
}

void plim_forge_name(LV2_Atom_Forge* forge, const char* name)
{
    LV2_Atom_Forge_Frame frame;
    lv2_atom_forge_object(forge, &frame, 0, plim_urid(LV2_PATCH__Set));
    lv2_atom_forge_key(forge, plim_urid(LV2_PATCH__property));
    lv2_atom_forge_urid(forge, plim_urid("urn:plimsoll:name"));
    lv2_atom_forge_key(forge, plim_urid(LV2_PATCH__value));
    const LV2_Atom_Forge_Ref value = lv2_atom_forge_string(forge, name, (uint32_t)strlen(name));
    g_assert(value);
    lv2_atom_forge_pop(forge, &frame);
}

void plim_host_send_name(PlimHost* host, const char* name)
{
    uint64_t buffer[256];
    LV2_Atom_Forge forge;
    lv2_atom_forge_init(&forge, &plim_urid_map);
    lv2_atom_forge_set_buffer(&forge, (uint8_t*)buffer, sizeof(buffer));
    plim_forge_name(&forge, name);
    const LV2_Atom* const atom = (const LV2_Atom*)buffer;
    plim_host_send_atom(host, 0, atom->type, atom + 1, atom->size);
}

static bool is_for_host(const LV2_Atom* atom)
{
    if (atom->type != plim_urid(LV2_ATOM__Object) || atom->size < sizeof(LV2_Atom_Object_Body)) {
        return false;
    }
    const LV2_URID type = ((const LV2_Atom_Object*)atom)->body.otype;
    return type == plim_urid(LV2_STATE__StateChanged) || type == plim_urid(LV2_PATCH__Set);
}

bool plim_host_next_message(const PlimHost* host, uint32_t* cursor, PlimMessage* message)
{
    const LV2_Atom* atom = plim_host_next_atom(host, cursor);
    while (atom && is_for_host(atom)) {
        atom = plim_host_next_atom(host, cursor);
    }
    if (atom && (atom->type != plim_urid(PLIM_MESSAGE_URI) ||
                 !plim_message_decode(atom + 1, atom->size, message))) {
        g_error("The plugin sent %u bytes that are not a message", atom->size);
    }
    return atom;
}
