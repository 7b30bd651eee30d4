// A scene: the list of marks that a view is made of. Views add marks in logical pixels, and the
// scene snaps them to device pixels. Comparing two scenes tells exactly which pixels differ, so no
// view has to know what changed. The comparison is mark by mark: a view keeps it tight by adding
// the same marks in the same order each time, empty ones too. One thread uses a scene.
#ifndef PLIM_UI_DRAW_SCENE_H
#define PLIM_UI_DRAW_SCENE_H

#include "dsp/base/maximum.h"
#include "ui/draw/icons.h"
#include "ui/draw/palette.h"
#include "ui/draw/rect.h"
#include "ui/draw/typesetter.h"

#include <stdint.h>

typedef struct {
    PlimTypesetter* typesetter;
    const PlimPalette* palette;
    double scale; ///< Device pixels to a logical pixel
} PlimLook;

typedef enum {
    PLIM_ALIGN_LEFT,
    PLIM_ALIGN_CENTRE,
    PLIM_ALIGN_RIGHT,
} PlimAlign;

typedef struct {
    double size;
    PangoWeight weight;
    PlimColour colour;
    PlimAlign align;
} PlimTextStyle;

/// Something that paints itself, in device pixels from the origin.
typedef struct {
    void (*paint)(void* handle, cairo_t* cr, const PlimLook* look, int32_t width_px,
                  int32_t height_px);
    void* handle;
    uint32_t revision; ///< Differs whenever the pixels do
} PlimPicture;

typedef enum {
    PLIM_MARK_FILL,
    PLIM_MARK_PLATE,
    PLIM_MARK_GLOW,
    PLIM_MARK_STROKE,
    PLIM_MARK_ARC,
    PLIM_MARK_TEXT,
    PLIM_MARK_ICON,
    PLIM_MARK_PICTURE,
} PlimMarkKind;

/// A stroke or an arc, in device pixels that are not snapped.
typedef struct {
    float x; ///< A stroke's start, or an arc's centre
    float y;
    float radius; ///< A stroke's length
    float angle;
    float end_angle; ///< Of an arc
    float width;
    float end_width; ///< Of a stroke
} PlimPolarShape;

typedef struct {
    PlimMarkKind kind;
    PlimColour colour;
    double opacity;
    cairo_rectangle_int_t box; ///< All the device pixels that it may touch
    PangoLayout* layout;       ///< Of a text, with the next two as its origin
    int32_t text_x_px;
    int32_t text_y_px;
    PlimPolarShape polar;
    PlimIcon icon;
    PlimPicture picture;
} PlimMark;

/// A place that explains itself, and where a click may clear a maximum.
typedef struct {
    PlimRect rect;
    const char* tip;     ///< Static
    PlimMaximum maximum; ///< PLIM_MAXIMUM_COUNT for none
    uint32_t channel;
} PlimSpot;

typedef struct {
    PlimLook look;
    GArray* marks;        ///< Of PlimMark, from the back to the front
    GArray* spots;        ///< Of PlimSpot
    guint backdrop_count; ///< How many of the first marks are the backdrop
} PlimScene;

PlimScene* plim_scene_new(const PlimLook* look);
void plim_scene_free(PlimScene* scene);

/// Empties it, to be drawn again.
void plim_scene_restart(PlimScene* scene, const PlimLook* look);

/// Says that the marks so far are opaque together, costly to paint, and seldom change: so their
/// pixels are worth keeping.
void plim_scene_end_backdrop(PlimScene* scene);

/// The device pixels of a rectangle.
cairo_rectangle_int_t plim_look_snap(const PlimLook* look, PlimRect rect);

void plim_scene_fill(PlimScene* scene, PlimRect rect, PlimColour colour, double opacity);

/// A rectangle with round corners.
void plim_scene_plate(PlimScene* scene, PlimRect rect, PlimColour colour, double opacity);

/// A plate whose colour fades away from its foot to its top.
void plim_scene_glow(PlimScene* scene, PlimRect rect, PlimColour colour, double opacity);

/// A straight line at any angle, which tapers from `width` to `end_width`. Angles are those of
/// plim_point_around().
void plim_scene_stroke(PlimScene* scene, PlimPoint start, double length, double angle, double width,
                       double end_width, PlimColour colour, double opacity);

/// A part of a circle's upper half.
void plim_scene_arc(PlimScene* scene, PlimPoint centre, double radius, double angle,
                    double end_angle, double width, PlimColour colour, double opacity);

/// A line across `rect` at `y`, or down it at `x`. Equal thicknesses get equal pixels anywhere.
void plim_scene_across(PlimScene* scene, PlimRect rect, double y, double thickness,
                       PlimColour colour, double opacity);
void plim_scene_down(PlimScene* scene, PlimRect rect, double x, double thickness, PlimColour colour,
                     double opacity);

/// One line with its capitals centred on the height of `rect`. Text that is too wide is set a
/// little smaller, and then cut short with an ellipsis. Returns its width.
double plim_scene_text(PlimScene* scene, PlimRect rect, PlimTextStyle style, const char* text);

/// The same at the left of `line`, which then starts `gap` after the text.
void plim_scene_word(PlimScene* scene, PlimRect* line, PlimTextStyle style, const char* text,
                     double gap);

/// Text wrapped from the top left of `rect`. Returns its height.
double plim_scene_paragraph(PlimScene* scene, PlimRect rect, PlimTextStyle style, const char* text);

/// The width that a line would like.
double plim_scene_measure(const PlimScene* scene, PlimTextStyle style, const char* text);

/// An icon of `size` in the centre of `rect`.
void plim_scene_icon(PlimScene* scene, PlimRect rect, double size, PlimIcon icon,
                     PlimColour colour);

void plim_scene_picture(PlimScene* scene, PlimRect rect, PlimPicture picture);

void plim_scene_spot(PlimScene* scene, PlimSpot spot);

/// The last spot that was added at this point, or null.
const PlimSpot* plim_scene_find_spot(const PlimScene* scene, double x, double y);

/// The rectangle in which text of `size` stands on `baseline`.
static inline PlimRect plim_text_line(PlimRect rect, double baseline, double size)
{
    return (PlimRect){rect.x, baseline - 0.72 * size, rect.width, 0.72 * size};
}

static inline PlimTextStyle plim_text_plain(double size, PlimColour colour, PlimAlign align)
{
    return (PlimTextStyle){size, PANGO_WEIGHT_NORMAL, colour, align};
}

static inline PlimTextStyle plim_text_strong(double size, PlimColour colour, PlimAlign align)
{
    return (PlimTextStyle){size, PANGO_WEIGHT_MEDIUM, colour, align};
}

/// The style of the name over a pane or a figure.
static inline PlimTextStyle plim_text_caption(void)
{
    return plim_text_strong(11, PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT);
}

#endif
