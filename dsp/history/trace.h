// Loudness over time and over a span, worked out from a store: what the history graph, the
// exports and a selection show. Not for the audio thread, since the work grows with the span.
#ifndef PLIM_DSP_HISTORY_TRACE_H
#define PLIM_DSP_HISTORY_TRACE_H

#include "dsp/history/gating.h"
#include "dsp/history/store.h"

#include <stdbool.h>
#include <stdint.h>

/// The readings at the end of one slot. In a gap the levels are PLIM_FLOOR_DB.
typedef struct {
    float momentary_lufs;
    float short_term_lufs;
    float integrated_lufs; ///< In a timeline, set only by plim_trace_fill_integrated()
    float true_peak_dbtp;  ///< The highest in the slot, of all channels
    float gain_reduction_db;
    bool measured;
} PlimTracePoint;

typedef struct {
    PlimGatedLoudness loudness;
    float true_peak_dbtp;
    double duration_s; ///< Without the gaps
} PlimSpanFigures;

/// Fills one point for each slot of `span`, which may reach outside the store. A point depends
/// on its own slot and the 29 before it.
void plim_trace_fill(const PlimStore* store, PlimSpan span, PlimTracePoint* points);

/// For a timeline, sets each point's integrated loudness to that of `span` up to there.
/// A running store's points already have theirs. Overwrites `scratch`.
void plim_trace_fill_integrated(const PlimStore* store, PlimSpan span, PlimGating* scratch,
                                PlimTracePoint* points);

/// Measures `span` as a programme of its own. Overwrites `scratch`.
PlimSpanFigures plim_trace_measure(const PlimStore* store, PlimSpan span, PlimGating* scratch);

#endif
