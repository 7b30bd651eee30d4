// The filters of the true-peak meter, which finds the crests between samples in three stages:
//
// 1. A 48-tap filter gives the midpoint between each two samples. It is flat within 0.01 dB up to
//    0.4535 of the rate, which is 20 kHz at 44.1 kHz.
// 2. An 8-tap filter over samples and midpoints gives the quarter points, as flat.
// 3. Of the four gaps between quarter points in each sample interval, the highest gets an eighth
//    point from a 4-tap filter, and a parabola through that and the gap's ends gives the crest.
//    The quarter points alone can be 0.55 dB low, and a parabola through them 0.06 dB.
//
// The filters depend only on fractions of the rate, so they are the same at every rate.
#ifndef PLIM_DSP_KERNELS_TRUE_PEAK_H
#define PLIM_DSP_KERNELS_TRUE_PEAK_H

/// Both filters are symmetric, with a pair of taps at each distance from the centre.
#define PLIM_MIDPOINT_TAPS 48
#define PLIM_QUARTER_TAPS 8
#define PLIM_MIDPOINT_PAIRS (PLIM_MIDPOINT_TAPS / 2)
#define PLIM_QUARTER_PAIRS (PLIM_QUARTER_TAPS / 2)

/// How many frames the search lags behind the input: the midpoint filter needs 24 samples ahead,
/// and the quarter filter two midpoints more.
#define PLIM_TRUE_PEAK_DELAY 26

/// How many sample intervals one sample has a part in.
#define PLIM_TRUE_PEAK_REACH (2 * PLIM_TRUE_PEAK_DELAY)

/// The eighth point stands above the middle of the gap by this times the sum of the gap's ends
/// less the sum of their outer neighbours. A cubic would have 1/16, which is exact for slow
/// signals; this spreads the error over the band, within 0.01 dB.
#define PLIM_BULGE_FACTOR 0.0678F

/// No crest stands higher above its interval's samples and midpoints than this times the largest
/// second difference of those points around it. So most crests need not be worked out.
///
/// The quarter filter, less the mean of two points, is a filter on the second differences whose
/// taps' magnitudes sum to 0.227. The quarter points' own second differences are then at most 0.5
/// plus twice that, and a bulge is at most twice PLIM_BULGE_FACTOR times those, or 0.130.
#define PLIM_CREST_HEADROOM 0.36F

/// Keeps a divisor above zero for a constant or silence.
#define PLIM_LEAST_BULGE 1e-30F

typedef struct {
    float midpoint[PLIM_MIDPOINT_TAPS];
    float quarter[PLIM_QUARTER_TAPS];
} PlimTruePeakFilter;

void plim_true_peak_filter_init(PlimTruePeakFilter* filter);

#endif
