// Reads the `control` port, trusting nothing but the size of the sequence itself. Fit for the audio
// thread.
#ifndef PLIM_PLUGIN_ATOMS_ATOM_READER_H
#define PLIM_PLUGIN_ATOMS_ATOM_READER_H

#include "dsp/engine.h"
#include "plugin/atoms/urids.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const unsigned char* next;
    size_t left;
} PlimAtomReader;

/// An event of a sequence or a property of an object, whose body lies wholly within its container.
typedef struct {
    union {
        int64_t frame;
        LV2_URID key;
    };
    uint32_t size;
    LV2_URID type;
    const unsigned char* body;
} PlimAtom;

/// Anything but a sequence, null included, has no events.
PlimAtomReader plim_atom_reader_open(const void* sequence, const PlimUrids* urids);

/// Returns false at the end, or at an atom that claims more than is left.
bool plim_atom_reader_next(PlimAtomReader* reader, PlimAtom* atom);

/// An event's time, held within a block of `frames`.
static inline uint32_t plim_atom_frame(const PlimAtom* event, uint32_t frames)
{
    return event->frame < 0 ? 0 : (uint32_t)(event->frame < frames ? event->frame : frames);
}

/// Hosts differ in the types they use. Returns NaN for an atom that is no number.
double plim_atom_read_number(const PlimAtom* atom, const PlimUrids* urids);

/// What it lacks is zero.
typedef struct {
    bool is_set;
    LV2_URID property;
    PlimAtom value;
} PlimPatch;

/// Returns false unless the atom is a sound patch:Set or patch:Get.
bool plim_atom_read_patch(const PlimAtom* atom, const PlimUrids* urids, PlimPatch* patch);

/// Returns false unless the atom is a sound time:Position.
bool plim_atom_read_position(const PlimAtom* atom, const PlimUrids* urids, PlimPosition* position);

/// The host's positions in one block.
typedef struct {
    PlimPosition at_start;
    bool has_others;
} PlimBlockPositions;

PlimBlockPositions plim_atom_read_positions(PlimAtomReader events, const PlimUrids* urids);

#endif
