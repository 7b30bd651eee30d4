// Writes the `notify` port: whole atoms only, and always a valid sequence. Fit for the audio
// thread.
#ifndef PLIM_PLUGIN_ATOMS_ATOM_WRITER_H
#define PLIM_PLUGIN_ATOMS_ATOM_WRITER_H

#include "plugin/atoms/urids.h"
#include "protocol/message.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    LV2_Atom_Sequence* sequence;
    size_t room;    ///< Bytes left for events
    uint32_t frame; ///< The time of every event
    const PlimUrids* urids;
} PlimAtomWriter;

/// Reads the capacity that the host left in `port`, which may be null, and empties it.
PlimAtomWriter plim_atom_writer_open(void* port, uint32_t frame, const PlimUrids* urids);

/// Each returns false, and writes nothing, when there is no room.
bool plim_atom_writer_message(PlimAtomWriter* writer, const PlimMessage* message);
bool plim_atom_writer_empty_object(PlimAtomWriter* writer, LV2_URID type);
bool plim_atom_writer_set_string(PlimAtomWriter* writer, LV2_URID property, const char* text);

/// The longest message that still fits.
size_t plim_atom_writer_room(const PlimAtomWriter* writer);

#endif
