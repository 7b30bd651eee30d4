// Makes the live curve of one pair: gathers transforms through a period, and then weighs them.
#ifndef PLIM_DSP_SPECTRUM_CURVE_METER_H
#define PLIM_DSP_SPECTRUM_CURVE_METER_H

#include "dsp/spectrum/curve_plan.h"
#include "dsp/spectrum/octaves.h"

#include <stdint.h>

typedef struct {
    int64_t next_end; ///< The position in its octave where the next transform ends
    uint32_t transforms_left;
    PlimBins bins;
} PlimCurveBatch;

typedef struct {
    PlimCurveBatch batches[PLIM_MAX_CURVE_GROUPS];
    PlimCurve curve;
} PlimCurveMeter;

/// Starts a period at the octaves' end. The curve stays as it is.
void plim_curve_meter_begin(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                            const PlimOctaves* octaves);

/// Each time that the octaves have grown.
void plim_curve_meter_run(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                          const PlimOctaves* octaves);

/// After that, at the end of a period and with all taken in: makes the curve, and starts the next.
void plim_curve_meter_finish(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                             const PlimOctaves* octaves);

#endif
