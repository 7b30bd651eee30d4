// The meters that follow the signal whether or not the programme is being measured: bars, RMS,
// momentary and short-term loudness, correlation and balance, with their maxima and counters.
#ifndef PLIM_DSP_METERS_LIVE_H
#define PLIM_DSP_METERS_LIVE_H

#include "dsp/base/chunk.h"
#include "dsp/base/readings.h"
#include "dsp/meters/average.h"
#include "dsp/meters/loudness.h"
#include "dsp/meters/peak_meter.h"
#include "dsp/meters/stereo.h"

#include <stdbool.h>
#include <stdint.h>

#define PLIM_RMS_STEPS (3U * PLIM_SLOT_STEPS)

/// A side chain's input uses only `peak` and the RMS.
typedef struct {
    PlimPeakMeter peak;
    PlimBar true_peak; ///< Up to the last step; `peak` has any sample since
    uint64_t overs;
    float rms_power;
    float recent_power; ///< Of the last 20 ms
    PlimAverage average;
    PLIM_SLIDING_WINDOW(PLIM_RMS_STEPS) energy;
} PlimLiveInput;

typedef struct {
    const PlimChannelMap* channel_map;
    PlimBallistics ballistics;
    PlimAverageMode average_mode;
    float average_smoothing;
    float recent_true_peak; ///< Of the last 3 s
    PlimStereo stereo;
    PlimLiveInput* inputs;
    PLIM_SLIDING_WINDOW(PLIM_SHORT_TERM_STEPS) true_peaks;
    PlimLoudness loudness;
} PlimLive;

/// Sets up meters that are all zero. Returns false when memory is short.
bool plim_live_init(PlimLive* live, const PlimChannelMap* channel_map, uint32_t rate_hz);
void plim_live_destroy(PlimLive* live);

void plim_live_configure(PlimLive* live, const PlimSettings* settings);

/// Drops every meter to silence. Maxima and counters stay.
void plim_live_silence(PlimLive* live, uint32_t rate_hz);

/// Clears an input's highest sample peak, hold marks and clip lamp.
void plim_live_clear_peak(PlimLive* live, uint32_t input);

/// Moves every meter on by one step. A chunk cut short counts as a step too.
void plim_live_step(PlimLive* live, const PlimChunk* chunk);

/// The same for the loudness and the sample peaks alone.
void plim_live_step_levels(PlimLive* live, const PlimChunk* chunk);

/// Sets these meters' part of the readings, and returns their PlimStatusFlag bits.
uint32_t plim_live_read(const PlimLive* live, float scale_db, PlimReadings* readings);

#endif
