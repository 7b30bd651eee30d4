// Sets text with Pango and remembers it, since a meter shows the same few texts over and over.
// Digits all have one width, so that figures do not jump. One thread uses a typesetter.
#ifndef PLIM_UI_DRAW_TYPESETTER_H
#define PLIM_UI_DRAW_TYPESETTER_H

#include <pango/pangocairo.h>

#include <stdbool.h>
#include <stdint.h>

#define PLIM_FONT_FAMILIES "Inter, DejaVu Sans, sans-serif"

typedef struct PlimTypesetter PlimTypesetter;

/// In device pixels.
typedef struct {
    const char* text; ///< Plain UTF-8, never markup
    double size_px;
    PangoWeight weight;
    int32_t width_px;  ///< 0 for one line of any length
    int32_t height_px; ///< With a width: wraps to this height, and then ends in an ellipsis
} PlimTypeRequest;

typedef struct {
    PangoLayout* layout; ///< Take a reference to keep it past the next call
    int32_t width_px;
    int32_t height_px;
    int32_t baseline_px;
    PangoRectangle ink;
} PlimSetText;

/// `families` is a list for Pango, such as PLIM_FONT_FAMILIES.
PlimTypesetter* plim_typesetter_new(const char* families);
void plim_typesetter_free(PlimTypesetter* typesetter);

PlimSetText plim_typesetter_set(PlimTypesetter* typesetter, const PlimTypeRequest* request);

/// Whether some character of `text` is in no installed font, and so would be drawn as a box.
bool plim_typesetter_lacks_glyphs(PlimTypesetter* typesetter, const char* text);

#endif
