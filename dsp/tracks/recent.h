// The last seconds that a Track has heard, whether or not the host plays. Its slots are counted
// from the Track's own start, and each holds the bands that were finished in it, about a second
// after their audio. So it gives levels and shares, but nothing that compares tracks moment by
// moment.
#ifndef PLIM_DSP_TRACKS_RECENT_H
#define PLIM_DSP_TRACKS_RECENT_H

#include "dsp/base/chunk.h"
#include "dsp/history/store.h"

#include <stdbool.h>
#include <stdint.h>

#define PLIM_RECENT_SLOTS (10 * PLIM_SLOTS_PER_S)

typedef struct {
    PlimPagePool* pool;
    PlimStore* store;
    struct {
        uint32_t steps;
        uint32_t frames;
        float energy;
        float peak;
        float band_powers[PLIM_BAND_COUNT];
    } slot; ///< The one under way
} PlimRecent;

/// Sets up one that is all zero. Returns false when memory is short.
bool plim_recent_init(PlimRecent* recent);
void plim_recent_destroy(PlimRecent* recent);

void plim_recent_clear(PlimRecent* recent);
void plim_recent_add(PlimRecent* recent, const PlimChunk* chunk, uint32_t channel_count,
                     bool ends_step);

#endif
