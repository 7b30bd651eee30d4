// The blocks that the engine has not had: those while another thread had the instance, and one that
// may be a stall. What came on `control` in them is kept, since a host tells each change of
// position only once, and a window sends each request only once. Fit for the audio thread.
#ifndef PLIM_PLUGIN_MISSED_BLOCKS_H
#define PLIM_PLUGIN_MISSED_BLOCKS_H

#include "plugin/atoms/atom_reader.h"

#include <stdint.h>

/// All zero is nothing missed.
typedef struct {
    PlimPosition position; ///< The latest that the host told
    uint32_t frames;       ///< Since then
    bool is_deferred;      ///< The frames are known to be silence, and are still to be metered
    uint32_t event_bytes;
    unsigned char events[3 * PLIM_MAX_MESSAGE_BYTES]; ///< All but positions. The oldest give way
} PlimMissedBlocks;

void plim_missed_blocks_add(PlimMissedBlocks* missed, const void* control, uint32_t frames,
                            const PlimUrids* urids);

/// Keeps back a block that may be a stall, but not its other events, and returns whether it did.
bool plim_missed_blocks_defer(PlimMissedBlocks* missed, PlimEngine* engine,
                              const PlimBlockPositions* positions, const float* const* inputs,
                              uint32_t frames);

/// Brings the engine up to the block that begins at `next`. Returns the other events, which last
/// until a block is added.
PlimAtomReader plim_missed_blocks_take(PlimMissedBlocks* missed, PlimEngine* engine,
                                       const PlimPosition* next);

#endif
