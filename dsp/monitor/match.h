// The loudness match: how much louder the side chain is than the input, by their K-weighted mean
// squares over the last 10 s in which both sounded. A rest of up to a second is part of the music.
// A longer silence in either is left out, with the block at each end of it.
#ifndef PLIM_DSP_MONITOR_MATCH_H
#define PLIM_DSP_MONITOR_MATCH_H

#include "dsp/base/sliding_window.h"
#include "dsp/kernels/kernels.h"

#include <stdbool.h>
#include <stdint.h>

/// A block is the whole number of runs that is nearest to 100 ms.
#define PLIM_MATCH_RUN_FRAMES PLIM_RUN_GRANULE
#define PLIM_MATCH_BLOCKS 100U
#define PLIM_MATCH_REST_BLOCKS 10U

typedef struct {
    PlimKState k_states[2];
    float energy;                              ///< Of the block under way
    float waiting[1 + PLIM_MATCH_REST_BLOCKS]; ///< Powers that count once both sound again
    PLIM_SLIDING_WINDOW(PLIM_MATCH_BLOCKS) powers;
} PlimMatchSide;

typedef struct {
    float difference_lu; ///< The side chain minus the input; 0 until it is known
    uint32_t moves;      ///< How often that was brought up to date, as far as it matters
    bool is_sounding;
    uint32_t waiting_count;
    uint32_t frames; ///< In the block under way
    PlimMatchSide sides[2];
    uint32_t block_frames;
    PlimKWeighting k_weighting;
} PlimMatch;

/// Starts a match that is all zero, or lets one go on at another rate.
void plim_match_set_rate(PlimMatch* match, uint32_t rate_hz);

/// Forgets all that it has heard.
void plim_match_clear(PlimMatch* match);

/// Takes a whole run of the input's two channels and the side chain's. Returns whether that has
/// brought `difference_lu` up to date.
bool plim_match_add(PlimMatch* match, const PlimKernels* kernels, const float* const runs[4]);

bool plim_match_is_known(const PlimMatch* match);

#endif
