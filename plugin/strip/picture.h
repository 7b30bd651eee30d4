// Draws the inline display. From the top: what the monitor plays, integrated loudness with its
// verdict, a Track's margin, short-term loudness against the target band, a bar for each channel,
// and gain reduction.
#ifndef PLIM_PLUGIN_STRIP_PICTURE_H
#define PLIM_PLUGIN_STRIP_PICTURE_H

#include "plugin/strip/canvas.h"
#include "plugin/strip/snapshot.h"

#include <stdint.h>

/// Where the parts lie. One that has no room, or no use, has no height.
typedef struct {
    int32_t height_px;
    PlimCanvasBox monitor;
    PlimCanvasBox figure;
    PlimCanvasBox margin;
    PlimCanvasBox loudness;
    PlimCanvasBox bars[PLIM_INLINE_CHANNELS];
    PlimCanvasBox reduction;
} PlimInlineLayout;

/// The layout for a width, no higher than `most_height_px`. Both are at least 1.
PlimInlineLayout plim_inline_layout(const PlimStripSnapshot* snapshot, int32_t width_px,
                                    int32_t most_height_px);

/// Paints every pixel of a canvas of that width and the layout's height.
void plim_inline_draw(const PlimStripSnapshot* snapshot, const PlimInlineLayout* layout,
                      const PlimCanvas* canvas);

#endif
