// How the live curve is made at a rate: which octave each point is read from, how often that is
// transformed, and what each bin weighs in each point.
#ifndef PLIM_DSP_SPECTRUM_CURVE_PLAN_H
#define PLIM_DSP_SPECTRUM_CURVE_PLAN_H

#include "dsp/base/curve.h"
#include "dsp/spectrum/band_plan.h"

#include <stdint.h>

/// Enough at every rate, which a test holds to.
#define PLIM_MAX_CURVE_GROUPS 10U
#define PLIM_MAX_CURVE_TILES 48U
#define PLIM_MAX_CURVE_ROWS 1024U

/// The points that share an octave's transforms.
typedef struct {
    uint32_t octave;
    uint32_t transform_count; ///< For each curve
    uint32_t hop;             ///< Between them, in the octave's samples
    uint32_t span_frames;     ///< How much of the latest audio one curve draws on, at most
    uint32_t first_tile;
    uint32_t end_tile;
    const PlimTaper* taper;
} PlimCurveGroup;

typedef struct {
    uint32_t period_frames;
    uint32_t point_count;
    uint32_t group_count;
    uint32_t slow_count; ///< The first groups, whose transforms are so long that every second
                         ///< period will do
    bool shares_top;     ///< The last group has the octave and the taper of the bands' first
    uint32_t tile_count;
    uint32_t row_count;
    PlimCurveGroup groups[PLIM_MAX_CURVE_GROUPS]; ///< From the lowest points up
    PlimCurveTile tiles[PLIM_MAX_CURVE_TILES];
    PlimTaper taper;
    PlimTaper bass_taper; ///< Shorter, and zero before that
    PlimTileRow rows[PLIM_MAX_CURVE_ROWS];
} PlimCurvePlan;

/// Returns how many octaves it needs. `bands` is for the same rate, and must last as long.
uint32_t plim_curve_plan_init(PlimCurvePlan* plan, uint32_t rate_hz, const PlimBandPlan* bands);

#endif
