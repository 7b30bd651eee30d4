// Makes the live curve of one pair: gathers transforms through a period, and then weighs them.
#ifndef PLIM_DSP_SPECTRUM_CURVE_METER_H
#define PLIM_DSP_SPECTRUM_CURVE_METER_H

#include "dsp/spectrum/curve_plan.h"
#include "dsp/spectrum/octaves.h"

#include <stdint.h>

typedef struct {
    int64_t next_end; ///< The position in its octave where the next transform ends
    PlimBins sum;
} PlimCurveBatch;

typedef struct {
    PlimCurveBatch batches[PLIM_MAX_CURVE_GROUPS];
    PlimCurve curve;
    uint32_t known_frames; ///< Taken in since the restart, up to 2^30
    bool rests_slow;       ///< This period leaves the slow groups' points as they are
} PlimCurveMeter;

/// Call when the audio before this moment is unknown. The octaves then hold a cut from silence that
/// is not in the signal, so each point stays at zero until its transforms are clear of that.
void plim_curve_meter_restart(PlimCurveMeter* meter, const PlimCurvePlan* plan);

/// Starts a period at the octaves' end. The curve stays as it is.
void plim_curve_meter_begin(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                            const PlimOctaves* octaves);

/// Counts the frames that the octaves have taken in, whether or not curves are being made.
void plim_curve_meter_count(PlimCurveMeter* meter, uint32_t frames);

/// Where the bands' first group is to add its transforms, if the plan shares them.
PlimBins* plim_curve_meter_shared_sum(PlimCurveMeter* meter, const PlimCurvePlan* plan);

/// Call each time that the octaves' transforms are due. `is_fed` says that the shared sum is
/// being added to.
void plim_curve_meter_run(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                          const PlimOctaves* octaves, bool is_fed);

/// How many octaves, from the highest, this period's curve is made from.
uint32_t plim_curve_meter_due_octaves(const PlimCurveMeter* meter, const PlimCurvePlan* plan);

/// Makes the curve and starts the next period. Those octaves must have no samples waiting.
void plim_curve_meter_finish(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                             const PlimOctaves* octaves, bool is_fed);

#endif
