#include "plugin/atoms/atom_writer.h"

#include <string.h>

PlimAtomWriter plim_atom_writer_open(void* port, uint32_t frame, const PlimUrids* urids)
{
    LV2_Atom_Sequence* const sequence = port;
    PlimAtomWriter writer = {sequence, 0, frame, urids};
    if (!sequence) {
        return writer;
    }
    const uint32_t capacity = sequence->atom.size;
    if (capacity < sizeof(LV2_Atom_Sequence_Body)) {
        sequence->atom = (LV2_Atom){0, 0};
        return writer;
    }
    *sequence = (LV2_Atom_Sequence){{sizeof(LV2_Atom_Sequence_Body), urids->atom_sequence}, {0, 0}};
    // Some hosts count the atom's header in the capacity and some do not. Assume that it is.
    writer.room = capacity > sizeof(*sequence) ? (capacity - sizeof(*sequence)) / 8 * 8 : 0;
    return writer;
}

size_t plim_atom_writer_room(const PlimAtomWriter* writer)
{
    return writer->room > sizeof(LV2_Atom_Event) ? writer->room - sizeof(LV2_Atom_Event) : 0;
}

static unsigned char* next_event(const PlimAtomWriter* writer)
{
    return (unsigned char*)writer->sequence + sizeof(LV2_Atom) + writer->sequence->atom.size;
}

/// Completes the event whose body is already in place.
static void close_event(PlimAtomWriter* writer, LV2_URID type, size_t size)
{
    const LV2_Atom_Event event = {{writer->frame}, {(uint32_t)size, type}};
    const size_t padded = (size + 7) / 8 * 8;
    memcpy(next_event(writer), &event, sizeof(event));
    memset(next_event(writer) + sizeof(event) + size, 0, padded - size);
    writer->sequence->atom.size += (uint32_t)(sizeof(event) + padded);
    writer->room -= sizeof(event) + padded;
}

bool plim_atom_writer_message(PlimAtomWriter* writer, const PlimMessage* message)
{
    const size_t room = plim_atom_writer_room(writer);
    const size_t size =
        room ? plim_message_encode(message, next_event(writer) + sizeof(LV2_Atom_Event), room) : 0;
    if (size) {
        close_event(writer, writer->urids->message, size);
    }
    return size != 0;
}

bool plim_atom_writer_empty_object(PlimAtomWriter* writer, LV2_URID type)
{
    const LV2_Atom_Object_Body body = {0, type};
    if (plim_atom_writer_room(writer) < sizeof(body)) {
        return false;
    }
    memcpy(next_event(writer) + sizeof(LV2_Atom_Event), &body, sizeof(body));
    close_event(writer, writer->urids->atom_object, sizeof(body));
    return true;
}

bool plim_atom_writer_set_string(PlimAtomWriter* writer, LV2_URID property, const char* text)
{
    const PlimUrids* const urids = writer->urids;
    const uint32_t text_bytes = (uint32_t)strlen(text) + 1;
    const struct {
        LV2_Atom_Object_Body object;
        LV2_Atom_Property_Body property;
        LV2_URID padded_urid[2];
        LV2_Atom_Property_Body value;
    } set = {
        {0, urids->patch_set},
        {urids->patch_property, 0, {sizeof(LV2_URID), urids->atom_urid}},
        {property, 0},
        {urids->patch_value, 0, {text_bytes, urids->atom_string}},
    };
    if (plim_atom_writer_room(writer) < sizeof(set) + text_bytes) {
        return false;
    }
    unsigned char* const body = next_event(writer) + sizeof(LV2_Atom_Event);
    memcpy(body, &set, sizeof(set));
    memcpy(body + sizeof(set), text, text_bytes);
    close_event(writer, urids->atom_object, sizeof(set) + text_bytes);
    return true;
}
