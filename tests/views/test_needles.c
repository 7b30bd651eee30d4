// The broadcast meters as needles, and the alignment of their scales.
#include "tests/views/canvas.h"
#include "ui/draw/painter.h"

#include <string.h>

#define WIDTH 250
#define HEIGHT 560

static PlimCanvas* open_needles(const char* uri, PlimPpmType type)
{
    PlimCanvas* const canvas = plim_canvas_new(uri, PLIM_STORE_RUNNING);
    canvas->data.settings.ppm_type = type;
    canvas->data.choices.values[PLIM_CHOICE_NEEDLES] = 1;
    return canvas;
}

/// The needles are the only long strokes in the text's colour.
static const PlimPolarShape* find_needle(const PlimCanvas* canvas, uint32_t index)
{
    for (guint i = 0; i < canvas->scene->marks->len; ++i) {
        const PlimMark* const mark = &g_array_index(canvas->scene->marks, PlimMark, i);
        if (mark->kind == PLIM_MARK_STROKE && mark->colour == PLIM_COLOUR_TEXT &&
            mark->polar.radius > 30 && index-- == 0) {
            return &mark->polar;
        }
    }
    return NULL;
}

static double swing_to(PlimCanvas* canvas, float level_dbfs)
{
    canvas->readings.channels[0].ppm_dbfs = level_dbfs;
    plim_canvas_draw(canvas, PLIM_PART_PPM, WIDTH, HEIGHT);
    return (double)find_needle(canvas, 0)->angle;
}

PLIM_TEST(each_needle_points_at_its_mark_at_any_alignment)
{
    static const struct Case {
        PlimPpmType type;
        float above_alignment_db;
        const char* mark;
    } cases[] = {
        {PLIM_PPM_VU, 0, "0"},        {PLIM_PPM_VU, -7, "7"},     {PLIM_PPM_VU, -20, "20"},
        {PLIM_PPM_DIN, 9, "0"},       {PLIM_PPM_DIN, -11, "−20"}, {PLIM_PPM_NORDIC, 0, "TEST"},
        {PLIM_PPM_NORDIC, 12, "+12"}, {PLIM_PPM_BBC, 0, "4"},     {PLIM_PPM_BBC, -12, "1"},
        {PLIM_PPM_EBU, 0, "TEST"},    {PLIM_PPM_EBU, 8, "+8"},
    };
    static const float alignments[] = {-24, -18, -8};
    g_autoptr(PlimCanvas) canvas = open_needles(PLIM_STEREO_URI, PLIM_PPM_VU);
    foreach (float, alignment, alignments) {
        foreach (struct Case, test, cases) {
            plim_check_context("type %d at %s from %g", test->type, test->mark, (double)*alignment);
            canvas->data.settings.ppm_type = test->type;
            canvas->data.settings.alignment_dbfs = *alignment;
            const double angle = swing_to(canvas, *alignment + test->above_alignment_db);
            const PlimPolarShape* const needle = find_needle(canvas, 0);
            const PlimPoint foot = {(double)needle->x, (double)needle->y};
            const cairo_rectangle_int_t label = plim_canvas_text(canvas, test->mark)->box;
            const double across = label.x + label.width / 2.0 - foot.x;
            const double up = foot.y - label.y - label.height / 2.0;
            assert_near(across * cos(angle) - up * sin(angle), 0, 1.5);

            const PlimPoint shaft = plim_point_around(foot, 26, angle);
            assert_between(plim_canvas_pixel(canvas, shaft.x, shaft.y) >> 16U, 0xB0, 0xFF);
        }
    }
}

PLIM_TEST(a_vu_needle_swings_with_the_amplitude_between_its_pins)
{
    g_autoptr(PlimCanvas) canvas = open_needles(PLIM_STEREO_URI, PLIM_PPM_VU);
    const double tenth = swing_to(canvas, -38);
    const double top = swing_to(canvas, -15);
    assert_near((swing_to(canvas, -18) - tenth) / (top - tenth), 0.9 / (pow(10, 0.15) - 0.1), 1e-4);
    assert_between(swing_to(canvas, 40), top + 0.01, top + 0.1);
    assert_between(swing_to(canvas, PLIM_FLOOR_DB), -top - 0.1, tenth - 0.01);
}

PLIM_TEST(needles_name_the_alignment_and_have_numbers_to_clear)
{
    g_autoptr(PlimCanvas) canvas = open_needles(PLIM_STEREO_URI, PLIM_PPM_VU);
    canvas->data.settings.alignment_dbfs = -14;
    canvas->readings.channels[1].max_ppm_dbfs = -12.5F;
    swing_to(canvas, -16);
    assert_shows(canvas, "|VU|0 VU = −14 dBFS|");
    assert_shows(canvas, "|Now|−2.0|VU|");
    const PlimMark* const most = plim_canvas_text(canvas, "+1.5");
    const PlimSpot* const spot =
        plim_scene_find_spot(canvas->scene, most->box.x + 5, most->box.y + 5);
    assert_int_equal(most->colour, PLIM_COLOUR_RED);
    assert_int_equal(spot->maximum, PLIM_MAXIMUM_PPM);
    assert_int_equal(spot->channel, 1);

    canvas->data.choices.values[PLIM_CHOICE_NEEDLES] = 0;
    plim_canvas_draw(canvas, PLIM_PART_PPM, WIDTH, HEIGHT);
    assert_null(find_needle(canvas, 0));
    assert_shows(canvas, "|Max|VU|–|+1.5|Now|VU|−2.0|–|");
}

PLIM_TEST(kept_faces_give_the_same_picture_and_go_when_the_print_changes)
{
    g_autoptr(PlimCanvas) canvas = open_needles(PLIM_STEREO_URI, PLIM_PPM_VU);
    cairo_surface_t* const image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_surface_t* kept = NULL;
    cairo_t* const cr = cairo_create(image);
    swing_to(canvas, -30);
    plim_scene_paint_kept(canvas->scene, cr, &kept);
    PlimScene* const before = canvas->scene;
    canvas->scene = plim_scene_new(&canvas->look);

    swing_to(canvas, -17);
    assert_non_null(kept);
    assert_true(plim_scenes_share_backdrop(before, canvas->scene));
    plim_scene_paint_kept(canvas->scene, cr, &kept);
    assert_int_equal(plim_images_differ(image, canvas->image), 0);

    canvas->data.settings.alignment_dbfs = -14;
    swing_to(canvas, -17);
    assert_false(plim_scenes_share_backdrop(before, canvas->scene));
    plim_scene_free(before);
    cairo_destroy(cr);
    cairo_surface_destroy(kept);
    cairo_surface_destroy(image);
}

PLIM_TEST(every_channel_gets_a_needle_or_else_a_bar)
{
    g_autoptr(PlimCanvas) canvas = open_needles(PLIM_SURROUND71_URI, PLIM_PPM_BBC);
    plim_canvas_draw(canvas, PLIM_PART_PPM, 280, HEIGHT);
    assert_non_null(find_needle(canvas, 7));
    assert_null(find_needle(canvas, 8));
    plim_canvas_draw(canvas, PLIM_PART_PPM, 280, 200);
    assert_null(find_needle(canvas, 0));
    assert_shows(canvas, "|L|R|C|LFE|");
}
