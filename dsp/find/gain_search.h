// Finds a processor's gain at rest, from its output and its input once those are lined up, and so
// also confirms that they are.
//
// The highest gain that is seen would not do, since a busy limiter never gets back to rest. At rest
// the gain stands still while the music moves, so only such stretches count.
#ifndef PLIM_DSP_FIND_GAIN_SEARCH_H
#define PLIM_DSP_FIND_GAIN_SEARCH_H

#include "dsp/base/finding.h"

#include <stdint.h>

/// The gains and the side chain's levels in some windows.
typedef struct {
    uint32_t window_count;
    float low_gain_db;
    float high_gain_db;
    float low_level_db;
    float high_level_db;
} PlimGainRun;

typedef struct {
    float bass_smoothing;
    float treble_smoothing;
    float filters[4][3];
    uint32_t window_frames;
    uint32_t frames; ///< In the window so far, as are the three sums
    double input_energy;
    double side_energy;
    double product;
    uint32_t window_count;
    uint32_t sounding_count; ///< Of those, the ones with a signal,
    uint32_t matching_count; ///< and the ones in which the two are alike
    float last_gain_db;
    float top_gain_db;       ///< The highest that has lasted for two windows
    PlimGainRun run;         ///< The latest windows with one gain
    PlimGainRun rest;        ///< All the long stretches at the highest gain that has any
    bool holds;              ///< The gain has also stood still well below that
} PlimGainSearch;

void plim_gain_search_init(PlimGainSearch* search, uint32_t rate_hz);

/// Takes one frame: the input's left and right, and then the delayed side chain's. Returns
/// PLIM_FIND_LISTENING until it has PLIM_FIND_DONE and sets `*makeup_db`, or gives up.
PlimFindState plim_gain_search_add(PlimGainSearch* search, const float frame[4], float* makeup_db);

#endif
