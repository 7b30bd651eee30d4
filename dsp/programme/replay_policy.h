// The replay policy: decides what playback puts into the timeline.
//
// Playback starts and stops inside slots, and hosts fade it in. So a slot is replaced only by a
// fragment that covers all that is stored of it and is no less settled. Any other fragment is
// merged: it can extend the slot and raise its peaks, but cannot make a dip.
//
// Inside what is stored, a pass begins only after its lead-in.
#ifndef PLIM_DSP_PROGRAMME_REPLAY_POLICY_H
#define PLIM_DSP_PROGRAMME_REPLAY_POLICY_H

#include "dsp/base/readings.h"
#include "dsp/programme/band_recorder.h"
#include "dsp/programme/lead_in.h"
#include "dsp/programme/pass.h"
#include "dsp/programme/timeline.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    PlimTimeline* timeline;
    PlimPass* pass;
    PlimBandRecorder* bands;
    PlimLeadIn lead_in;
    bool can_resume;        ///< The pass still belongs to this timeline
    bool beyond_store;      ///< The slot under way has no room
    int64_t settled_frame;  ///< From here on a fade-in and the filters' start have died away
    uint32_t stored_frames; ///< How much of the fragment is in the timeline already
    PlimSlot earlier;       ///< The slot under way as it was before this fragment,
    PlimSlot stored;        ///< and as it is now
} PlimReplayPolicy;

/// Starts at a frame of the timeline. Where the last pass stopped, that pass goes on.
void plim_replay_policy_start(PlimReplayPolicy* policy, const PlimChannelMap* channel_map,
                              uint32_t rate_hz, int64_t frame);

void plim_replay_policy_add(PlimReplayPolicy* policy, const PlimChunk* chunk,
                            float gain_reduction_db, bool ends_step);

/// Stores the slot under way as far as it goes.
void plim_replay_policy_flush(PlimReplayPolicy* policy);

/// Sets the programme's maxima and overs. While it records, `pending` holds the frames that it has
/// not had yet, and the slot under way counts too. Otherwise `pending` is null.
void plim_replay_policy_read(const PlimReplayPolicy* policy, const PlimChunk* pending,
                             PlimReadings* readings);

/// The programme's length, likewise.
double plim_replay_policy_duration_s(const PlimReplayPolicy* policy, const PlimChunk* pending);

#endif
