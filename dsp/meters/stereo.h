// Correlation and balance of a pair of channels, stepped on the grid.
#ifndef PLIM_DSP_METERS_STEREO_H
#define PLIM_DSP_METERS_STEREO_H

#include <stdint.h>

typedef struct {
    float left;    ///< The sum or the mean of L^2
    float right;   ///< Of R^2
    float product; ///< Of L R
} PlimStereoSums;

typedef struct {
    PlimStereoSums means; ///< Smoothed over 100 ms
    float balance;
    float mean_smoothing;
    float balance_smoothing;
} PlimStereo;

void plim_stereo_init(PlimStereo* stereo);

/// Takes one step's means, and each side's mean square over the last 20 ms.
void plim_stereo_step(PlimStereo* stereo, PlimStereoSums means, float left_power,
                      float right_power);

/// The correlation of these means: 0 when either side is below -80 dBFS.
float plim_stereo_correlation(PlimStereoSums means);

#endif
