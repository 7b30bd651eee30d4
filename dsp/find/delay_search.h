// Finds how far the input lags behind the side chain, by GCC-PHAT: their cross-correlation with
// every frequency weighted alike. That has one sharp peak whatever the music's spectrum, and
// whatever a limiter does to its level. Left and right are the real and imaginary parts of one
// signal, so that nothing cancels as it could in a mono sum.
#ifndef PLIM_DSP_FIND_DELAY_SEARCH_H
#define PLIM_DSP_FIND_DELAY_SEARCH_H

#include "dsp/base/finding.h"
#include "dsp/find/fft.h"

#include <stdint.h>

/// All zero is the start of a search.
typedef struct {
    uint32_t captured_frames;
    uint32_t stage;
    uint32_t items_done; ///< Of the current stage of the analysis
    float input_peak;
    float side_peak;
    double magnitude_sum; ///< Of the cross-spectrum's bins
    double weight_sum;    ///< The same after weighting, which is the peak of a perfect match
    uint32_t peak_lag;    ///< The index of the correlation's highest magnitude
    uint32_t lobe_before; ///< The main lobe's width on each side of that
    uint32_t lobe_after;
    float sidelobe;   ///< The highest magnitude outside the main lobe
    double roughness; ///< The sum of squared first differences outside the main lobe
} PlimDelayProgress;

typedef struct {
    PlimDelayProgress progress;
    PlimTwiddles twiddles;
    PlimComplex input[PLIM_FFT_POINTS]; ///< Ends up as the correlation
    PlimComplex side[PLIM_FFT_POINTS];  ///< Free for other use between searches
} PlimDelaySearch;

/// Takes the next frames of the input's two channels and then the side chain's. Once it has enough,
/// it does up to `work` small items of the analysis in each call. Returns PLIM_FIND_LISTENING until
/// it has finished, and then PLIM_FIND_DONE with `*delay_frames` set, or why it cannot tell.
PlimFindState plim_delay_search_add(PlimDelaySearch* search, const float* const samples[4],
                                    uint32_t frames, uint32_t work, uint32_t* delay_frames);

#endif
