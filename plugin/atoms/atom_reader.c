#include "plugin/atoms/atom_reader.h"

#include "dsp/programme/transport.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/// Events and properties both have eight bytes of their own, and then an atom's header.
#define HEADER_BYTES sizeof(LV2_Atom_Event)
static_assert(HEADER_BYTES == sizeof(LV2_Atom_Property_Body), "both headers are alike");
static_assert(HEADER_BYTES == offsetof(PlimAtom, body), "a PlimAtom starts with such a header");

PlimAtomReader plim_atom_reader_open(const void* sequence, const PlimUrids* urids)
{
    const LV2_Atom* const header = sequence;
    if (!header || header->type != urids->atom_sequence ||
        header->size < sizeof(LV2_Atom_Sequence_Body)) {
        return (PlimAtomReader){NULL, 0};
    }
    return (PlimAtomReader){(const unsigned char*)sequence + sizeof(LV2_Atom_Sequence),
                            header->size - sizeof(LV2_Atom_Sequence_Body)};
}

bool plim_atom_reader_next(PlimAtomReader* reader, PlimAtom* atom)
{
    if (reader->left < HEADER_BYTES) {
        return false;
    }
    memcpy(atom, reader->next, HEADER_BYTES);
    if (atom->size > reader->left - HEADER_BYTES) {
        return false;
    }
    atom->body = reader->next + HEADER_BYTES;
    // Atoms are padded to eight bytes, but the last one's padding may be left out.
    const uint64_t padded = HEADER_BYTES + ((uint64_t)atom->size + 7) / 8 * 8;
    const size_t taken = padded < reader->left ? (size_t)padded : reader->left;
    reader->next += taken;
    reader->left -= taken;
    return true;
}

double plim_atom_read_number(const PlimAtom* atom, const PlimUrids* urids)
{
    union {
        int32_t as_int;
        int64_t as_long;
        float as_float;
        double as_double;
    } number = {0};
    if (atom->size == sizeof(float)) {
        memcpy(&number, atom->body, sizeof(float));
        if (atom->type == urids->atom_float || atom->type == urids->atom_int) {
            return atom->type == urids->atom_int ? number.as_int : (double)number.as_float;
        }
    } else if (atom->size == sizeof(double)) {
        memcpy(&number, atom->body, sizeof(double));
        if (atom->type == urids->atom_double || atom->type == urids->atom_long) {
            return atom->type == urids->atom_long ? (double)number.as_long : number.as_double;
        }
    }
    return (double)NAN;
}

/// Returns an object's type and opens its properties, or returns 0 for any other atom.
static LV2_URID open_object(const PlimAtom* atom, const PlimUrids* urids,
                            PlimAtomReader* properties)
{
    LV2_Atom_Object_Body object;
    if ((atom->type != urids->atom_object && atom->type != urids->atom_blank) ||
        atom->size < sizeof(object)) {
        return 0;
    }
    memcpy(&object, atom->body, sizeof(object));
    *properties = (PlimAtomReader){atom->body + sizeof(object), atom->size - sizeof(object)};
    return object.otype;
}

bool plim_atom_read_patch(const PlimAtom* atom, const PlimUrids* urids, PlimPatch* patch)
{
    PlimAtomReader properties = {NULL, 0};
    const LV2_URID type = open_object(atom, urids, &properties);
    if (type != urids->patch_set && type != urids->patch_get) {
        return false;
    }
    *patch = (PlimPatch){.is_set = type == urids->patch_set};
    for (PlimAtom property; plim_atom_reader_next(&properties, &property);) {
        if (property.key == urids->patch_value) {
            patch->value = property;
        } else if (property.key == urids->patch_property && property.type == urids->atom_urid &&
                   property.size == sizeof(LV2_URID)) {
            memcpy(&patch->property, property.body, sizeof(LV2_URID));
        }
    }
    return properties.left == 0;
}

bool plim_atom_read_position(const PlimAtom* atom, const PlimUrids* urids, PlimPosition* position)
{
    PlimAtomReader properties = {NULL, 0};
    if (open_object(atom, urids, &properties) != urids->time_position) {
        return false;
    }
    *position = (PlimPosition){0};
    for (PlimAtom property; plim_atom_reader_next(&properties, &property);) {
        if (property.key != urids->time_frame && property.key != urids->time_speed) {
            continue;
        }
        const double value = plim_atom_read_number(&property, urids);
        if (!isfinite(value)) {
            return false;
        }
        if (property.key == urids->time_frame) {
            position->has_frame = true;
            position->frame =
                (int64_t)plim_transport_limit(value + copysign(0.5, value), PLIM_MAX_FRAME);
        } else {
            position->has_speed = true;
            position->speed = (float)plim_transport_limit(value, PLIM_MAX_SPEED);
        }
    }
    return properties.left == 0;
}

PlimBlockPositions plim_atom_read_positions(PlimAtomReader events, const PlimUrids* urids)
{
    PlimBlockPositions positions = {0};
    for (PlimAtom event; plim_atom_reader_next(&events, &event);) {
        PlimPosition position;
        if (!plim_atom_read_position(&event, urids, &position)) {
            continue;
        }
        if (event.frame > 0 || positions.at_start.has_frame || positions.at_start.has_speed) {
            positions.has_others = true;
            break;
        }
        positions.at_start = position;
    }
    return positions;
}
