// What the samples of one grid step come to, or of part of a step where a pause, a jump or a reset
// cuts it. The meters that step on the grid see only this.
#ifndef PLIM_DSP_BASE_CHUNK_H
#define PLIM_DSP_BASE_CHUNK_H

#include "dsp/base/layout.h"

#include <stdint.h>

/// A layout's channels, and then the side chain's.
#define PLIM_MAX_INPUTS (PLIM_MAX_CHANNELS + PLIM_SIDE_CHAIN_CHANNELS)

typedef struct {
    float peak;
    float true_peak; ///< Never below `peak`
    float energy;    ///< The sum of squares
    float k_energy;  ///< The same after K-weighting
    uint32_t overs;
} PlimChunkChannel;

typedef struct {
    uint32_t frames;
    float loudness_energy; ///< The channels' `k_energy`, each times its weight
    float product;         ///< The sum of left times right
    PlimChunkChannel channels[PLIM_MAX_INPUTS];
} PlimChunk;

/// Which channel is which.
typedef struct {
    uint32_t channel_count;
    uint32_t input_count; ///< With the side chain
    uint32_t left;
    uint32_t right;
    float weights[PLIM_MAX_CHANNELS];
} PlimChannelMap;

#endif
