// The filters of the true-peak meter, which finds the crests between samples in three stages:
//
// 1. A 48-tap filter gives the midpoint between each two samples. It is flat within 0.01 dB up to
//    0.4535 of the rate, which is 20 kHz at 44.1 kHz.
// 2. An 8-tap filter over samples and midpoints gives the quarter points, as flat.
// 3. In each sample interval, a cosine through the largest of the four points and its two
//    neighbours gives the crest. That is exact for a tone of any frequency, where the largest
//    point alone can be 0.55 dB low and a parabola 0.05 dB.
//
// The filters depend only on fractions of the rate, so they are the same at every rate.
#ifndef PLIM_DSP_TRUE_PEAK_H
#define PLIM_DSP_TRUE_PEAK_H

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

/// The cosine through magnitudes a, b, c, with b the largest, has the amplitude A where
///
///     A^2 = b^2 + b^2 (a - c)^2 / (4 b^2 - (a + c)^2).
///
/// These two, for the 4 and as an addend, keep the divisor above zero for a constant or silence.
#define PLIM_CREST_FOUR 4.00001F
#define PLIM_CREST_TINY 1e-30F

typedef struct {
    float midpoint[PLIM_MIDPOINT_TAPS];
    float quarter[PLIM_QUARTER_TAPS];
} PlimTruePeakFilter;

void plim_true_peak_filter_init(PlimTruePeakFilter* filter);

#endif
