// Which octave each band is read from at a rate, and from which of its bins.
#ifndef PLIM_DSP_SPECTRUM_BAND_PLAN_H
#define PLIM_DSP_SPECTRUM_BAND_PLAN_H

#include "dsp/base/bands.h"
#include "dsp/kernels/spectrum.h"

#include <stdint.h>

#define PLIM_MAX_BAND_GROUPS 9U

typedef enum {
    PLIM_SLOPES_UNIFORM,  ///< As the coarsest bins allow, so a band has one shape at every rate
    PLIM_SLOPES_STEEPEST, ///< As each band's own bins allow, which parts tracks' notes best
} PlimBandSlopes;

/// The bands that share an octave's transforms.
typedef struct {
    uint32_t octave;
    uint32_t hop; ///< Between transforms, in the octave's samples
    uint32_t first_band;
    uint32_t end_band;
} PlimBandGroup;

/// Enough for a band at the top of an octave, with its slopes.
#define PLIM_MAX_BAND_BINS 64U

/// A band's bins, and what each weighs in it.
typedef struct {
    uint32_t first;
    uint32_t count;
    float weights[PLIM_MAX_BAND_BINS]; ///< Zero after `count`
} PlimBandBins;

typedef struct {
    uint32_t group_count;
    PlimBandGroup groups[PLIM_MAX_BAND_GROUPS]; ///< From the highest bands down
    PlimBandBins bins[PLIM_BAND_COUNT];

    /// Its square and that of the same taper half a length later add up to 1. So with transforms
    /// that far apart, or half as far, every sample weighs the same.
    PlimTaper taper;
} PlimBandPlan;

void plim_band_plan_init(PlimBandPlan* plan, uint32_t rate_hz, PlimBandSlopes slopes);

PlimPairPower plim_band_plan_sum(const PlimBandPlan* plan, uint32_t band, const PlimBins* bins);

#endif
