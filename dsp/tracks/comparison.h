// Compares tracks over a span of their stores. The Tracks page and the command both use it.
//
// Not for the audio thread, but the stores may be written meanwhile. The work grows with the span
// and, for the covers, with the square of the number of tracks, so it can be done in steps.
#ifndef PLIM_DSP_TRACKS_COMPARISON_H
#define PLIM_DSP_TRACKS_COMPARISON_H

#include "dsp/history/store.h"
#include "dsp/kernels/kernels.h"
#include "dsp/tracks/figures.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const PlimStore* store; ///< A Track's
    int64_t offset;         ///< Slot n of the span is slot n + offset of the store
    bool is_counted;
} PlimTrackSource;

/// Each adds to the one before.
typedef enum {
    PLIM_COMPARE_LEVELS,
    PLIM_COMPARE_BANDS,
    PLIM_COMPARE_COVERS,
} PlimCompareDepth;

typedef struct {
    const PlimKernels* kernels;
    PlimCompareDepth depth;
    PlimSpan span;        ///< At most PLIM_STORE_SLOTS long
    const PlimStore* mix; ///< Of any shape, or null
    uint32_t count;
    PlimTrackSource sources[PLIM_MAX_TRACKS];
} PlimCompareRequest;

typedef struct PlimTrackComparison PlimTrackComparison;

/// The span that holds all the sources' slots. Where that would be longer than a store, it leaves
/// out the later sources that lie too far from the earlier, and returns false.
bool plim_tracks_extent(const PlimTrackSource* sources, uint32_t count, PlimSpan* extent);

/// The stores must last until it is finished. Returns null when memory is short.
PlimTrackComparison* plim_track_comparison_new(const PlimCompareRequest* request);
void plim_track_comparison_free(PlimTrackComparison* comparison);

/// Does about `most_work` of the work, and returns whether it is finished. A unit of work takes
/// about a nanosecond.
bool plim_track_comparison_step(PlimTrackComparison* comparison, uint64_t most_work);

/// How much work it has done, and what share of all that is, from 0 to 1.
uint64_t plim_track_comparison_work(const PlimTrackComparison* comparison);
float plim_track_comparison_progress(const PlimTrackComparison* comparison);

/// These are for a finished one.
const PlimTrackTotals* plim_track_comparison_totals(const PlimTrackComparison* comparison);
const PlimTrackFigures* plim_track_comparison_figures(const PlimTrackComparison* comparison,
                                                      uint32_t track);

/// Writes how far each other counted track covers this one, most first, and returns how many there
/// are. There are none for a track that is not counted or is silent, or at a lesser depth.
uint32_t plim_track_comparison_covers(const PlimTrackComparison* comparison, uint32_t track,
                                      PlimCover covers[PLIM_MAX_TRACKS]);

#endif
