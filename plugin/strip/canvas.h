// The little drawing that the inline display needs, on opaque pixels of 0xAARRGGBB. The plugin
// links no graphics library. Colours are 0xRRGGBB. Whatever falls outside the canvas is left out.
#ifndef PLIM_PLUGIN_STRIP_CANVAS_H
#define PLIM_PLUGIN_STRIP_CANVAS_H

#include <stdint.h>

typedef struct {
    uint32_t* pixels; ///< Row by row, with no gap
    int32_t width_px;
    int32_t height_px;
} PlimCanvas;

typedef struct {
    int32_t x_px;
    int32_t y_px;
    int32_t width_px;
    int32_t height_px;
} PlimCanvasBox;

/// The colour `share` of the way from one to the other.
uint32_t plim_canvas_mix(uint32_t from, uint32_t to, float share);

void plim_canvas_fill(const PlimCanvas* canvas, PlimCanvasBox box, uint32_t colour);

/// Writes text with its top left corner at the given place, in a line font of digits, "-.+" and
/// the capitals that the display's words need. '^' and 'v' are arrows, '=' is a tick and '"' is the
/// sign for pause.
void plim_canvas_write(const PlimCanvas* canvas, const char* text, float x_px, float y_px,
                       float height_px, uint32_t colour);

float plim_canvas_text_width(const char* text, float height_px);

#endif
