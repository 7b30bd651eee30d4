// The lead-in: what sounds after a start, before the audio of that place has come through the
// plugins ahead of the meter. That is silence for as long as their latency. After a stop shorter
// than the latency, as in a locate during playback, the end of the last place comes first.
#ifndef PLIM_DSP_PROGRAMME_LEAD_IN_H
#define PLIM_DSP_PROGRAMME_LEAD_IN_H

#include "dsp/base/chunk.h"

#include <stdbool.h>
#include <stdint.h>

/// A lead-in ends after this long, whatever is heard.
#define PLIM_LEAD_IN_S 1U

/// -70 dBFS, which is above dither.
#define PLIM_LEAD_IN_SILENCE 3.16e-4F

typedef enum {
    PLIM_LEAD_IN_OVER,
    PLIM_LEAD_IN_LEFTOVERS, ///< The last place still sounds
    PLIM_LEAD_IN_SILENT,
} PlimLeadInPhase;

typedef struct {
    PlimLeadInPhase phase;
    bool sounds_at_rest; ///< The last chunk before the start was not silent
    uint32_t frames_left;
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
    lead_in->frames_left = PLIM_LEAD_IN_S * rate_hz;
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
    if (chunk->frames > lead_in->frames_left ||
        (lead_in->phase == PLIM_LEAD_IN_SILENT && !is_silent)) {
        lead_in->phase = PLIM_LEAD_IN_OVER;
        return false;
    }
    lead_in->phase = is_silent ? PLIM_LEAD_IN_SILENT : PLIM_LEAD_IN_LEFTOVERS;
    lead_in->frames_left -= chunk->frames;
    return true;
}

#endif
