#include "plugin/strip/display.h"

#include "plugin/strip/picture.h"

#include <lv2/core/lv2_util.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const unsigned unread_flag = 4U;
static const uint32_t longest_side_px = 2048;

void plim_display_init(PlimDisplay* display, const LV2_Feature* const* features,
                       const PlimVariant* variant, const PlimReadings* readings,
                       const PlimSettings* settings)
{
    const PlimStripSnapshot snapshot =
        plim_strip_snapshot(variant, readings, settings, (PlimStripExtras){false, NAN});
    const PlimInlineQueue* const queue =
        lv2_features_data(features, PLIM_INLINE_DISPLAY_QUEUE_DRAW_URI);
    *display = (PlimDisplay){
        .queue = queue && queue->queue_draw ? queue : NULL,
        .variant = variant,
        .last = snapshot,
        .snapshots = {snapshot, snapshot, snapshot},
        .written = 0,
        .passed = 1,
        .shown = 2,
    };
}

void plim_display_clear(PlimDisplay* display)
{
    free(display->image.data);
    display->image = (PlimInlineImage){0};
}

void plim_display_show(PlimDisplay* display, const PlimReadings* readings,
                       const PlimSettings* settings, PlimStripExtras extras)
{
    const PlimStripSnapshot snapshot =
        plim_strip_snapshot(display->variant, readings, settings, extras);
    if (memcmp(&snapshot, &display->last, sizeof snapshot) == 0) {
        return;
    }
    display->last = snapshot;
    display->snapshots[display->written] = snapshot;
    display->written =
        atomic_exchange(&display->passed, display->written | unread_flag) & ~unread_flag;
    display->queue->queue_draw(display->queue->handle);
}

static const PlimStripSnapshot* latest_snapshot(PlimDisplay* display)
{
    if (atomic_load(&display->passed) & unread_flag) {
        display->shown = atomic_exchange(&display->passed, display->shown) & ~unread_flag;
    }
    return &display->snapshots[display->shown];
}

static bool resize_image(PlimInlineImage* image, int32_t width_px, int32_t height_px)
{
    if (width_px == image->width_px && height_px == image->height_px) {
        return true;
    }
    const size_t stride_bytes = (size_t)width_px * sizeof(uint32_t);
    unsigned char* const data = realloc(image->data, stride_bytes * (size_t)height_px);
    if (data) {
        *image = (PlimInlineImage){data, width_px, height_px, (int)stride_bytes};
    }
    return data;
}

static int32_t limit_side(uint32_t side_px)
{
    return (int32_t)(side_px < longest_side_px ? side_px : longest_side_px);
}

PlimInlineImage* plim_display_render(PlimDisplay* display, uint32_t width_px,
                                     uint32_t most_height_px)
{
    if (width_px == 0 || most_height_px == 0) {
        return NULL;
    }
    const PlimStripSnapshot* const snapshot = latest_snapshot(display);
    const PlimInlineLayout layout =
        plim_inline_layout(snapshot, limit_side(width_px), limit_side(most_height_px));
    PlimInlineImage* const image = &display->image;
    if (!resize_image(image, limit_side(width_px), layout.height_px)) {
        return NULL;
    }
    plim_inline_draw(snapshot, &layout,
                     &(PlimCanvas){(void*)image->data, image->width_px, image->height_px});
    return image;
}
