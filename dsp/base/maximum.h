// The numbers and marks at the bars that a user can clear.
#ifndef PLIM_DSP_BASE_MAXIMUM_H
#define PLIM_DSP_BASE_MAXIMUM_H

#include <stdint.h>

/// A number or mark at the bars that can be cleared by itself. None is a figure of the programme.
typedef enum {
    PLIM_MAXIMUM_PEAK,      ///< Of one channel, with its hold marks and clip lamp
    PLIM_MAXIMUM_TRUE_PEAK, ///< With the highest sample peak, which it is never below
    PLIM_MAXIMUM_OVERS,
    PLIM_MAXIMUM_PPM,
    PLIM_MAXIMUM_SIDE_CHAIN_PEAK,
    PLIM_MAXIMUM_GAIN_REDUCTION, ///< The channel does not matter
    PLIM_MAXIMUM_COUNT,
} PlimMaximum;

#define PLIM_ALL_CHANNELS UINT32_MAX

#endif
