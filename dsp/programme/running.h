// The running measurement: one pass that grows for as long as it is fed, with pauses spliced out.
#ifndef PLIM_DSP_PROGRAMME_RUNNING_H
#define PLIM_DSP_PROGRAMME_RUNNING_H

#include "dsp/base/readings.h"
#include "dsp/history/store.h"
#include "dsp/programme/ledger.h"
#include "dsp/programme/pass.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    float peak;
    float true_peak;
    uint64_t overs;
} PlimRunningChannel;

typedef struct {
    PlimLedger* ledger;
    PlimPass* pass; ///< Its frames are the frames measured
    PlimStore* store;
    float max_momentary_power;
    float max_short_term_power;
    float max_gain_reduction_db;
    PlimRunningChannel channels[PLIM_MAX_CHANNELS];
} PlimRunning;

/// Starts afresh, with an empty store. The caller clears the ledger.
void plim_running_clear(PlimRunning* running, const PlimChannelMap* channel_map, uint32_t rate_hz);

void plim_running_add(PlimRunning* running, const PlimChunk* chunk, float gain_reduction_db,
                      bool ends_step);

/// Stores the slot under way as far as it goes. It is stored again when it is complete.
void plim_running_flush(PlimRunning* running);

/// Ends the programme with the true peak that each channel rings out with, and with the frames
/// that its last step lacks.
void plim_running_finish(PlimRunning* running, const float* true_peaks, uint32_t missing_frames);

/// Sets the programme's maxima and overs. While it measures, `pending` holds the frames that it has
/// not had yet. Otherwise `pending` is null.
void plim_running_read(const PlimRunning* running, const PlimChunk* pending,
                       PlimReadings* readings);

#endif
