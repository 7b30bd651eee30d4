// The lead-in: what the meter hears after a start, before the audio of the new position has come
// through the plugins ahead of it. That is silence, for as long as the host's pre-roll. After a
// stop shorter than the plugins' latency, as in a locate during playback, they first put out the
// audio that they still hold from the old position: the leftovers.
#ifndef PLIM_DSP_PROGRAMME_LEAD_IN_H
#define PLIM_DSP_PROGRAMME_LEAD_IN_H

#include "dsp/base/chunk.h"

#include <stdbool.h>
#include <stdint.h>

/// The most latency that is allowed for. Sound that lasts longer is not leftovers.
#define PLIM_LEAD_IN_LEFTOVERS_MS 1000U

/// Silence that lasts longer is programme. Ardour 7 pre-rolls by the latency, and later versions by
/// twice that, rounded up to a block. This must stay under the 3 s by which a replay starts early.
#define PLIM_LEAD_IN_MS 2500U

/// -70 dBFS, which is above dither.
#define PLIM_LEAD_IN_SILENCE 3.16e-4F

typedef enum {
    PLIM_LEAD_IN_OVER,
    PLIM_LEAD_IN_LEFTOVERS, ///< The old position's audio still sounds
    PLIM_LEAD_IN_SILENT,
} PlimLeadInPhase;

typedef struct {
    PlimLeadInPhase phase;
    bool sounds_at_rest; ///< The last chunk before the start was not silent
    uint32_t frames;     ///< Since the start
    uint32_t rate_hz;
} PlimLeadIn;

static inline bool plim_lead_in_is_silent(const PlimChunk* chunk, uint32_t channel_count)
{
    bool is_silent = true;
    for (uint32_t i = 0; i < channel_count; ++i) {
        is_silent = is_silent && chunk->channels[i].peak < PLIM_LEAD_IN_SILENCE;
    }
    return is_silent;
}

/// Takes a chunk that is not being recorded.
static inline void plim_lead_in_rest(PlimLeadIn* lead_in, const PlimChunk* chunk,
                                     uint32_t channel_count)
{
    lead_in->sounds_at_rest = !plim_lead_in_is_silent(chunk, channel_count);
}

static inline void plim_lead_in_begin(PlimLeadIn* lead_in, uint32_t rate_hz)
{
    lead_in->phase = lead_in->sounds_at_rest ? PLIM_LEAD_IN_LEFTOVERS : PLIM_LEAD_IN_SILENT;
    lead_in->frames = 0;
    lead_in->rate_hz = rate_hz;
}

/// Takes each chunk from the start on, and returns whether it is still part of the lead-in.
static inline bool plim_lead_in_add(PlimLeadIn* lead_in, const PlimChunk* chunk,
                                    uint32_t channel_count)
{
    lead_in->sounds_at_rest = false;
    if (lead_in->phase == PLIM_LEAD_IN_OVER) {
        return false;
    }
    const bool is_silent = plim_lead_in_is_silent(chunk, channel_count);
    const uint32_t limit_ms = is_silent ? PLIM_LEAD_IN_MS : PLIM_LEAD_IN_LEFTOVERS_MS;
    lead_in->frames += chunk->frames;
    if (lead_in->frames > limit_ms * lead_in->rate_hz / 1000U ||
        (lead_in->phase == PLIM_LEAD_IN_SILENT && !is_silent)) {
        lead_in->phase = PLIM_LEAD_IN_OVER;
        return false;
    }
    lead_in->phase = is_silent ? PLIM_LEAD_IN_SILENT : PLIM_LEAD_IN_LEFTOVERS;
    return true;
}

#endif
