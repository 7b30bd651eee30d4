// Whether the host really runs an instance, and that instance's share in the registry's clock. Fit
// for the audio thread.
//
// Ardour makes a hidden copy of a plugin for its plugin analysis. It gives that copy the window's
// messages too, and runs it for 8192 frames at a time, each time from the timeline's zero. So an
// instance is present only once it has run for half a second without being sent back there.
#ifndef PLIM_PLUGIN_TRACKS_PRESENCE_H
#define PLIM_PLUGIN_TRACKS_PRESENCE_H

#include "dsp/programme/transport.h"
#include "plugin/tracks/registry.h"

#include <stdbool.h>
#include <stdint.h>

#define PLIM_TICKS_PER_S 25U

/// All zero is a new instance.
typedef struct {
    bool is_present;
    uint32_t frames; ///< Since the last tick, or until it is present since the last start at zero
    uint64_t clock_us;
} PlimPresence;

/// Takes a block and the position at its start. Returns whether the clock has ticked, which it
/// does up to PLIM_TICKS_PER_S times a second once the instance is present.
static inline bool plim_presence_add(PlimPresence* presence, const PlimPosition* position,
                                     uint32_t frames, uint32_t rate_hz)
{
    if (!presence->is_present && position->has_frame && position->frame == 0 &&
        position->speed == 1.0F) {
        presence->frames = 0;
    }
    presence->frames += frames;
    if (presence->frames < rate_hz / (presence->is_present ? PLIM_TICKS_PER_S : 2)) {
        return false;
    }
    presence->clock_us = plim_registry_advance_clock(
        presence->clock_us, presence->frames * UINT64_C(1000000) / rate_hz);
    presence->is_present = true;
    presence->frames = 0;
    return true;
}

static inline uint64_t plim_presence_now_ms(const PlimPresence* presence)
{
    return presence->clock_us / 1000;
}

#endif
