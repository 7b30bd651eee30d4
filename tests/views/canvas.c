#include "tests/views/canvas.h"

#include "dsp/engine.h"
#include "protocol/ports.h"
#include "ui/draw/painter.h"
#include "ui/views/mix/difference.h"
#include "ui/views/mix/spectrum_plot.h"
#include "ui/views/tracks/lane_plot.h"
#include "ui/views/tracks/track_spectrum.h"

#include <stdlib.h>
#include <string.h>

static void paint_nothing(void* handle, cairo_t* cr, const PlimLook* look, int32_t width_px,
                          int32_t height_px)
{
    (void)handle, (void)cr, (void)look, (void)width_px, (void)height_px;
}

static PlimReadings read_new_engine(const PlimVariant* variant, const PlimSettings* settings)
{
    const PlimEngineConfig config = {48000, variant->layout, variant->has_side_chain};
    PlimEngine* engine = NULL;
    assert_int_equal(plim_engine_new(&config, settings, &engine), PLIM_ENGINE_OK);
    const PlimReadings readings = *plim_engine_read(engine);
    plim_engine_free(engine);
    return readings;
}

PlimCanvas* plim_canvas_new(const char* uri, PlimStoreKind kind)
{
    const PlimVariant* const variant = plim_variant_find(uri);
    PlimCanvas* const canvas = g_new0(PlimCanvas, 1);
    PlimControls controls;
    plim_controls_init(&controls);
    canvas->pool = plim_page_pool_new(variant->layout.channel_count);
    canvas->store = plim_store_new(canvas->pool, kind);
    canvas->data = (PlimViewData){
        .layout = &variant->layout,
        .has_side_chain = variant->has_side_chain,
        .readings = &canvas->readings,
        .figures = &canvas->readings,
        .histogram = &canvas->histogram,
        .settings = plim_controls_settings(&controls),
        .choices = {{[PLIM_CHOICE_HISTOGRAM] = 1,
                     [PLIM_CHOICE_STEREO] = 1,
                     [PLIM_CHOICE_EVENTS] = 1,
                     [PLIM_CHOICE_RANGE] = 60,
                     [PLIM_CHOICE_SPECTROGRAM_S] = 10}},
        .history = {.store = canvas->store,
                    .axis = {0, 1},
                    .curves = plim_curves_picture(&canvas->curves)},
        .destinations = {{"Spotify", -14}, {"Apple Music", -16}, {"EBU R128", -23}},
        .scope.paint = paint_nothing,
        .mix = &canvas->mix,
        .tracks = &canvas->tracks,
    };
    canvas->plots[0] = (PlimPlot){.paint = plim_spectrum_paint, .data = &canvas->data};
    canvas->plots[1] = (PlimPlot){.paint = plim_difference_paint, .data = &canvas->data};
    canvas->plots[2] = (PlimPlot){.paint = plim_lanes_paint, .data = &canvas->data};
    canvas->plots[3] = (PlimPlot){.paint = plim_track_spectrum_paint, .data = &canvas->data};
    canvas->tracks.table = &canvas->table;
    canvas->tracks.chosen = PLIM_NO_ROW;
    canvas->tracks.progress = 1;
    canvas->tracks.lane_picture = plim_plot_picture(&canvas->plots[2]);
    canvas->tracks.spectrum_picture = plim_plot_picture(&canvas->plots[3]);
    canvas->mix.top_db = -18;
    canvas->mix.curves = canvas->ring = plim_curve_ring_new();
    canvas->spectrograms[0] = plim_spectrogram_cache_new(&canvas->data, 0);
    canvas->spectrograms[1] = plim_spectrogram_cache_new(&canvas->data, 1);
    canvas->mix.spectrum = plim_plot_picture(&canvas->plots[0]);
    canvas->mix.difference = plim_plot_picture(&canvas->plots[1]);
    canvas->readings = read_new_engine(variant, &canvas->data.settings);
    canvas->look = (PlimLook){plim_typesetter_new(PLIM_FONT_FAMILIES), &plim_palette_screen, 1};
    canvas->scene = plim_scene_new(&canvas->look);
    canvas->words = g_string_new(NULL);
    return canvas;
}

void plim_canvas_free(PlimCanvas* canvas)
{
    cairo_surface_destroy(canvas->image);
    plim_spectrogram_cache_free(canvas->spectrograms[0]);
    plim_spectrogram_cache_free(canvas->spectrograms[1]);
    plim_curve_ring_free(canvas->ring);
    for (size_t i = 0; i < G_N_ELEMENTS(canvas->plots); ++i) {
        plim_raster_release(&canvas->plots[i].raster);
    }
    g_string_free(canvas->words, TRUE);
    plim_scene_free(canvas->scene);
    plim_typesetter_free(canvas->look.typesetter);
    plim_store_free(canvas->store);
    plim_page_pool_free(canvas->pool);
    g_free(canvas);
}

void plim_canvas_store(PlimCanvas* canvas, PlimSpan span, double lufs, float true_peak_dbtp)
{
    PlimSlot slot = {.power = (float)pow(10, (lufs + 0.691) / 10), .to_ms = PLIM_SLOT_MS};
    slot.channels[0].true_peak = plim_level_encode(true_peak_dbtp);
    for (int64_t index = span.first; index < span.end; ++index) {
        assert_true(plim_store_write(canvas->store, index, &slot));
    }
}

static const PlimMark* mark_at(const PlimCanvas* canvas, guint index)
{
    return &g_array_index(canvas->scene->marks, PlimMark, index);
}

void plim_canvas_paint(PlimCanvas* canvas)
{
    const cairo_rectangle_int_t box = plim_look_snap(&canvas->look, canvas->rect);
    cairo_surface_destroy(canvas->image);
    canvas->image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, box.width, box.height);
    cairo_t* const cr = cairo_create(canvas->image);
    plim_scene_paint(canvas->scene, cr);
    assert_int_equal(cairo_status(cr), CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(canvas->image);

    g_string_assign(canvas->words, "|");
    for (guint i = 0; i < canvas->scene->marks->len; ++i) {
        if (mark_at(canvas, i)->layout && mark_at(canvas, i)->box.width > 0) {
            g_string_append_printf(canvas->words, "%s|",
                                   pango_layout_get_text(mark_at(canvas, i)->layout));
        }
    }
}

void plim_canvas_draw(PlimCanvas* canvas, PlimPart part, double width, double height)
{
    for (size_t i = 0; i < G_N_ELEMENTS(canvas->plots); ++i) {
        ++canvas->plots[i].revision;
    }
    canvas->rect = (PlimRect){0, 0, width, height};
    canvas->curves = plim_curves_describe(&canvas->data);
    for (size_t i = 0; i < G_N_ELEMENTS(canvas->spectrograms); ++i) {
        canvas->mix.spectrograms[i] = plim_spectrogram_cache_picture(canvas->spectrograms[i]);
    }
    plim_scene_restart(canvas->scene, &canvas->look);
    plim_part_draw(part, canvas->scene, canvas->rect, &canvas->data);
    plim_canvas_paint(canvas);
}

static uint32_t read_pixel(cairo_surface_t* image, int x_px, int y_px)
{
    uint32_t pixel = 0;
    memcpy(&pixel,
           cairo_image_surface_get_data(image) +
               (ptrdiff_t)y_px * cairo_image_surface_get_stride(image) + (ptrdiff_t)x_px * 4,
           sizeof pixel);
    return pixel & 0xFFFFFFU;
}

uint32_t plim_canvas_pixel(const PlimCanvas* canvas, double x, double y)
{
    assert_true(plim_rect_contains(canvas->rect, x, y));
    return read_pixel(canvas->image, (int)(x * canvas->look.scale), (int)(y * canvas->look.scale));
}

double plim_canvas_find(const PlimCanvas* canvas, double x, double from_y, PlimColour colour)
{
    const double scale = canvas->look.scale;
    for (int y_px = (int)(from_y * scale); y_px < cairo_image_surface_get_height(canvas->image);
         ++y_px) {
        if (read_pixel(canvas->image, (int)(x * scale), y_px) ==
            canvas->look.palette->rgb[colour]) {
            return y_px / scale;
        }
    }
    return -1;
}

const PlimMark* plim_canvas_text(const PlimCanvas* canvas, const char* text)
{
    assert_shows(canvas, plim_format("|%s|", text).text);
    guint index = 0;
    while (!mark_at(canvas, index)->layout ||
           strcmp(pango_layout_get_text(mark_at(canvas, index)->layout), text) != 0) {
        ++index;
    }
    return mark_at(canvas, index);
}

double plim_canvas_text_y(const PlimCanvas* canvas, const char* text)
{
    const cairo_rectangle_int_t box = plim_canvas_text(canvas, text)->box;
    return (box.y + box.height / 2.0) / canvas->look.scale;
}

void plim_canvas_assert_whole(const PlimCanvas* canvas)
{
    for (guint i = 0; i < canvas->scene->marks->len; ++i) {
        PangoLayout* const text = mark_at(canvas, i)->layout;
        const bool is_cut = text && pango_layout_is_ellipsized(text);
        assert_string_equal(is_cut ? pango_layout_get_text(text) : "", "");
    }
}

int plim_images_differ(cairo_surface_t* a, cairo_surface_t* b)
{
    int most = 0;
    cairo_surface_flush(a);
    cairo_surface_flush(b);
    const int width_px = cairo_image_surface_get_width(a);
    for (int y_px = cairo_image_surface_get_height(a); y_px-- > 0;) {
        const unsigned char* const rows[] = {
            cairo_image_surface_get_data(a) + (ptrdiff_t)y_px * cairo_image_surface_get_stride(a),
            cairo_image_surface_get_data(b) + (ptrdiff_t)y_px * cairo_image_surface_get_stride(b)};
        if (memcmp(rows[0], rows[1], (size_t)width_px * 4) == 0) {
            continue;
        }
        for (int x_px = 0; x_px < width_px; ++x_px) {
            for (uint32_t shift = 0; shift < 24; shift += 8) {
                most = MAX(most, abs((int)((read_pixel(a, x_px, y_px) >> shift) & 0xFFU) -
                                     (int)((read_pixel(b, x_px, y_px) >> shift) & 0xFFU)));
            }
        }
    }
    return most;
}

void plim_canvas_assert_texts_apart(const PlimCanvas* canvas)
{
    const GArray* const marks = canvas->scene->marks;
    const cairo_rectangle_int_t whole = plim_look_snap(&canvas->look, canvas->rect);
    cairo_region_t* const inked = cairo_region_create();
    for (guint i = 0; i < marks->len; ++i) {
        const PlimMark* const mark = &g_array_index(marks, PlimMark, i);
        // A text's box is its ink, rounded outward, and one pixel more all round.
        const cairo_rectangle_int_t ink = {mark->box.x + 2, mark->box.y + 2, mark->box.width - 4,
                                           mark->box.height - 4};
        if (mark->layout && ink.width > 0 && ink.height > 0) {
            assert_between(ink.x, 0, whole.width - ink.width);
            assert_between(ink.y, 0, whole.height - ink.height);
            assert_near(cairo_region_contains_rectangle(inked, &ink), CAIRO_REGION_OVERLAP_OUT, 0);
            cairo_region_union_rectangle(inked, &ink);
        }
    }
    cairo_region_destroy(inked);
}
