// Gain reduction: how far a stereo signal lies below its delayed side chain, in windows of 1 ms.
#ifndef PLIM_DSP_METERS_GAIN_REDUCTION_H
#define PLIM_DSP_METERS_GAIN_REDUCTION_H

#include "dsp/base/settings.h"

#include <stdbool.h>
#include <stdint.h>

/// A power of two above the longest delay.
#define PLIM_SIDE_CHAIN_LINE_FRAMES (2U * PLIM_MAX_SIDE_CHAIN_DELAY_FRAMES)

typedef struct {
    float level_db;
    float maximum_db;
    float crest_db;    ///< The highest since the engine last took it for the history
    bool is_suspended; ///< The side chain is out of time with the signal, so it tells nothing
    float attack;
    float release;
    uint32_t window_frames;
    uint32_t frames; ///< In the window so far, as are the two energies
    float input_energy;
    float side_chain_energy;
    uint32_t cursor;
    uint32_t line_frames; ///< How much of the line has been written since the start
    float line[PLIM_SIDE_CHAIN_LINE_FRAMES]; ///< The side chain's squares, both channels summed
} PlimGainReduction;

/// Starts with a past of silence. It leaves the line unwritten, so it is quick.
void plim_gain_reduction_init(PlimGainReduction* meter, uint32_t rate_hz);

/// Makes the side chain's past silence, and clears the level and the maximum. The windows keep
/// their places.
void plim_gain_reduction_forget(PlimGainReduction* meter);

/// Call when the settings change. A new delay or make-up gain clears the maximum, which was
/// measured with the old one, and the part of the level that the old one caused.
void plim_gain_reduction_configure(PlimGainReduction* meter, const PlimSettings* before,
                                   const PlimSettings* after);

/// `samples` holds the signal's two channels, and then the side chain's.
void plim_gain_reduction_process(PlimGainReduction* meter, const PlimSettings* settings,
                                 const float* const samples[4], uint32_t frames);

#endif
