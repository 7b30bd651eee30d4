// The inline display's glue. The audio thread hands snapshots to the host's GUI thread through
// three buffers, so that neither ever waits for the other or sees half a snapshot.
#ifndef PLIM_PLUGIN_STRIP_DISPLAY_H
#define PLIM_PLUGIN_STRIP_DISPLAY_H

#include "plugin/strip/inline_display.h"
#include "plugin/strip/snapshot.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/// It asks for no more redraws than this in a second of audio.
#define PLIM_DISPLAY_DRAWS_PER_S 20U

typedef struct {
    // The audio thread's
    const PlimInlineQueue* queue; ///< Null when the host has no inline displays
    const PlimVariant* variant;
    uint32_t period_frames;
    uint32_t frames_to_go;
    uint32_t written; ///< The buffer to write next
    PlimStripSnapshot last;

    PlimStripSnapshot snapshots[3];
    atomic_uint passed; ///< The buffer between the threads, and whether it is unread

    // The GUI thread's
    uint32_t shown;
    PlimInlineImage image;
} PlimDisplay;

/// Starts by showing these readings. Set its rate next.
void plim_display_init(PlimDisplay* display, const LV2_Feature* const* features,
                       const PlimVariant* variant, const PlimReadings* readings,
                       const PlimSettings* settings);
void plim_display_clear(PlimDisplay* display);

static inline void plim_display_set_rate(PlimDisplay* display, uint32_t rate_hz)
{
    display->period_frames = rate_hz / PLIM_DISPLAY_DRAWS_PER_S;
}

/// Audio thread: counts a block, and returns whether it is time for plim_display_show().
static inline bool plim_display_is_due(PlimDisplay* display, uint32_t frames)
{
    if (frames < display->frames_to_go) {
        display->frames_to_go -= frames;
        return false;
    }
    display->frames_to_go = display->period_frames;
    return display->queue;
}

/// Audio thread: asks the host for a redraw, unless these readings look the same as the last.
void plim_display_show(PlimDisplay* display, const PlimReadings* readings,
                       const PlimSettings* settings, PlimStripExtras extras);

/// GUI thread: draws the latest snapshot. Returns null when there is no room or no memory.
PlimInlineImage* plim_display_render(PlimDisplay* display, uint32_t width_px,
                                     uint32_t most_height_px);

#endif
