// Finds a processor's gain at rest from its output and its delayed input. Their waveforms must
// match, which also confirms the delay.
//
// The highest gain seen would be too low for a busy limiter, which never releases fully. So the
// gain counts only where it is steady while the music's level moves.
#ifndef PLIM_DSP_FIND_GAIN_SEARCH_H
#define PLIM_DSP_FIND_GAIN_SEARCH_H

#include "dsp/base/finding.h"

#include <stdint.h>

/// The range of the gain and of the side chain's level over a run of windows.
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
    uint32_t sounding_count; ///< Windows with a signal on both sides
    uint32_t matching_count; ///< Windows in which the two waveforms match
    float last_gain_db;
    float top_gain_db; ///< The highest that has lasted for two windows
    PlimGainRun run;   ///< The latest windows with one gain
    PlimGainRun rest;  ///< All the steady runs at the highest steady gain
    bool holds;        ///< The gain has also been steady well below that
} PlimGainSearch;

void plim_gain_search_init(PlimGainSearch* search, uint32_t rate_hz);

/// Takes one frame: the input's left and right, and then the delayed side chain's. Returns
/// PLIM_FIND_LISTENING until it has PLIM_FIND_DONE and sets `*makeup_db`, or gives up.
PlimFindState plim_gain_search_add(PlimGainSearch* search, const float frame[4], float* makeup_db);

#endif
