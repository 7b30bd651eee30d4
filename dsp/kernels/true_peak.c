#include "dsp/kernels/true_peak.h"

#include "dsp/kernels/midpoint.h"

void plim_true_peak_filter_init(PlimTruePeakFilter* filter)
{
    // These keep both ripple and droop under 0.01 dB in the band.
    plim_midpoint_design(filter->midpoint, PLIM_MIDPOINT_PAIRS, 6.5);
    plim_midpoint_design(filter->quarter, PLIM_QUARTER_PAIRS, 6.3);
}
