// A pass: an unbroken stretch of programme, gathered from chunks into slots. It has loudness
// windows of its own, so audio from outside the programme never reaches its maxima.
#ifndef PLIM_DSP_PROGRAMME_PASS_H
#define PLIM_DSP_PROGRAMME_PASS_H

#include "dsp/base/chunk.h"
#include "dsp/base/grid.h"
#include "dsp/history/slot.h"
#include "dsp/meters/loudness.h"
#include "dsp/meters/stereo.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    float peak;
    float true_peak;
    uint32_t overs;
} PlimFragmentChannel;

/// What the pass has seen of the slot under way.
typedef struct {
    PlimSlotPlace place; ///< Of its first frame
    uint32_t frames;
    float energy;
    float max_momentary_power;
    float max_short_term_power;
    float gain_reduction_db;
    PlimStereoSums stereo;
    PlimFragmentChannel channels[PLIM_MAX_CHANNELS];
} PlimFragment;

typedef struct {
    const PlimChannelMap* channel_map;
    uint32_t rate_hz;
    int64_t first_frame;
    int64_t next_frame;
    float step_energy; ///< This and the next are of a step that was cut short
    uint32_t step_frames;
    PlimFragment fragment;
    PlimLoudness loudness;
} PlimPass;

void plim_pass_begin(PlimPass* pass, const PlimChannelMap* channel_map, uint32_t rate_hz,
                     int64_t frame);

/// Goes on at another rate, for a pass that began at a slot's start. Its loudness windows start
/// from silence.
void plim_pass_set_rate(PlimPass* pass, uint32_t rate_hz);

/// Takes a chunk, and returns whether it completes the slot.
bool plim_pass_add(PlimPass* pass, const PlimChunk* chunk, float gain_reduction_db, bool ends_step);

/// Ends a step that was cut short, as if silence filled its last `silent_frames`.
void plim_pass_end_step(PlimPass* pass, uint32_t silent_frames);

/// The fragment, which must not be empty, as a slot.
void plim_pass_make_slot(const PlimPass* pass, PlimSlot* slot);

/// Starts the next fragment.
void plim_pass_next_slot(PlimPass* pass);

#endif
