// Known readings, and an image to draw views of them on and then look at.
#ifndef PLIM_TESTS_VIEWS_CANVAS_H
#define PLIM_TESTS_VIEWS_CANVAS_H

#include "protocol/variants.h"
#include "tests/host/check.h"
#include "ui/views/history/curves.h"
#include "ui/views/mix/mix.h"
#include "ui/views/mix/plot.h"
#include "ui/views/mix/spectrogram_cache.h"
#include "ui/views/parts.h"
#include "ui/views/tracks/tracks.h"

typedef struct {
    PlimReadings readings;
    PlimHistogram histogram;
    PlimPagePool* pool;
    PlimStore* store;
    PlimCurves curves;
    PlimMixData mix;
    PlimCurveRing* ring;
    PlimSpectrogramCache* spectrograms[2];
    PlimTrackTable table;
    PlimTracksData tracks;
    PlimPlot plots[4];
    PlimViewData data; ///< Of all the above
    PlimLook look;
    PlimScene* scene;
    PlimRect rect; ///< This and the next two are of the last drawing
    cairo_surface_t* image;
    GString* words; ///< Each text, between bars: "|Level|dBFS|"
} PlimCanvas;

/// At 100 % with the default settings, no readings and an empty store. One column of the history
/// is one slot.
PlimCanvas* plim_canvas_new(const char* uri, PlimStoreKind kind);
void plim_canvas_free(PlimCanvas* canvas);

/// Stores whole slots with this loudness, and this true peak in the first channel.
void plim_canvas_store(PlimCanvas* canvas, PlimSpan span, double lufs, float true_peak_dbtp);

void plim_canvas_draw(PlimCanvas* canvas, PlimPart part, double width, double height);

/// Paints the scene as it is on a new image of the canvas's size.
void plim_canvas_paint(PlimCanvas* canvas);

/// The 0xRRGGBB at a place in logical pixels.
uint32_t plim_canvas_pixel(const PlimCanvas* canvas, double x, double y);

/// The first y, from `from_y` down, at which the pixel has exactly this colour; or -1.
double plim_canvas_find(const PlimCanvas* canvas, double x, double from_y, PlimColour colour);

/// The first mark with exactly this text. Fails the test when there is none.
const PlimMark* plim_canvas_text(const PlimCanvas* canvas, const char* text);

/// The logical y of the middle of that text's ink.
double plim_canvas_text_y(const PlimCanvas* canvas, const char* text);

/// Fails the test if any text is cut short.
void plim_canvas_assert_whole(const PlimCanvas* canvas);

/// Fails the test if any text reaches out of the canvas, or into another text.
void plim_canvas_assert_texts_apart(const PlimCanvas* canvas);

/// The largest difference between two images of one size, in any channel of any pixel.
int plim_images_differ(cairo_surface_t* a, cairo_surface_t* b);

#define assert_colour(canvas, x, y, colour)                                                        \
    assert_int_equal(plim_canvas_pixel(canvas, x, y), plim_palette_screen.rgb[colour])

#define assert_shows(canvas, text) assert_contains((canvas)->words->str, text)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimCanvas, plim_canvas_free)

#endif
