// Integrated loudness (ITU-R BS.1770) and loudness range (EBU Tech 3342) of a set of blocks, in
// constant memory. Blocks can be taken out again exactly, which is what lets a timeline replace a
// passage. Only the constructor allocates.
#ifndef PLIM_DSP_HISTORY_GATING_H
#define PLIM_DSP_HISTORY_GATING_H

#include "dsp/base/readings.h"

#include <stdint.h>

typedef struct PlimGating PlimGating;

typedef enum {
    PLIM_BLOCK_MOMENTARY,  ///< 400 ms, for integrated loudness
    PLIM_BLOCK_SHORT_TERM, ///< 3 s, for range and the histogram
} PlimBlockKind;

typedef struct {
    float integrated_lufs; ///< PLIM_FLOOR_DB when no block passes the gates
    float range_lu;        ///< 0 when none does,
    float range_low_lufs;  ///< and then these two are PLIM_FLOOR_DB
    float range_high_lufs;
} PlimGatedLoudness;

/// Returns null when memory is short.
PlimGating* plim_gating_new(void);
void plim_gating_free(PlimGating* gating);

void plim_gating_clear(PlimGating* gating);

/// `power` is the block's weighted mean square.
void plim_gating_add(PlimGating* gating, PlimBlockKind kind, float power);

/// Takes out a block that was added with exactly this power.
void plim_gating_remove(PlimGating* gating, PlimBlockKind kind, float power);

/// Adds all the blocks of `other`, as for the tracks of an album.
void plim_gating_merge(PlimGating* gating, const PlimGating* other);

PlimGatedLoudness plim_gating_read(const PlimGating* gating);
const PlimHistogram* plim_gating_histogram(const PlimGating* gating);

#endif
