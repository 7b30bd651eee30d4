// The history, the views that share its axis, its cache and its viewport.
#include "tests/views/canvas.h"
#include "ui/views/common/loudness.h"
#include "ui/views/history/curve_cache.h"
#include "ui/views/history/history.h"
#include "ui/views/history/viewport.h"

#define WIDTH 641
#define HEIGHT 394

static PlimRect plot(void)
{
    return plim_history_plot((PlimRect){0, 0, WIDTH, HEIGHT});
}

static double loudness_y(double lufs, double low, double high)
{
    return plim_rect_level(plot(), (lufs - low) / (high - low));
}

/// The middle of the brightest stretch of a column: the short-term line.
static double line_y(const PlimCanvas* canvas, double slot)
{
    double best_y = 0;
    uint32_t best_blue = 0;
    for (int y = (int)plot().y; y < (int)plim_rect_bottom(plot()); ++y) {
        const uint32_t blue = plim_canvas_pixel(canvas, plot().x + slot, y) & 0xFFU;
        best_y = blue > best_blue ? y + 0.5 : best_y;
        best_blue = MAX(blue, best_blue);
    }
    return best_y;
}

PLIM_TEST(the_line_follows_the_loudness_on_each_scale)
{
    static const struct Case {
        PlimLoudnessScale scale;
        double low;
        double high;
        const char* top;
        const char* bottom;
    } cases[] = {{PLIM_LOUDNESS_FULL, -60, 0, "0", "−60"},
                 {PLIM_LOUDNESS_EBU_9, -41, -14, "−14", "−41"},
                 {PLIM_LOUDNESS_EBU_18, -59, -5, "−5", "−59"}};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    plim_canvas_store(canvas, (PlimSpan){0, 200}, -18.5, -6);
    plim_canvas_store(canvas, (PlimSpan){200, 400}, -33, -20);
    foreach (struct Case, test, cases) {
        canvas->data.choices.values[PLIM_CHOICE_LOUDNESS_SCALE] = (int32_t)test->scale;
        plim_canvas_draw(canvas, PLIM_PART_HISTORY, WIDTH, HEIGHT);
        assert_near(line_y(canvas, 120), loudness_y(-18.5, test->low, test->high), 1);
        assert_near(line_y(canvas, 320), loudness_y(-33, test->low, test->high), 1);
        assert_near(plim_canvas_text_y(canvas, test->top), plot().y, 1.5);
        assert_near(plim_canvas_text_y(canvas, test->bottom), plim_rect_bottom(plot()), 1.5);
        assert_near(plim_canvas_text_y(canvas, "−23"), loudness_y(-23, test->low, test->high), 1.5);
    }
    canvas->data.choices.values[PLIM_CHOICE_RELATIVE] = 1;
    plim_canvas_draw(canvas, PLIM_PART_HISTORY, WIDTH, HEIGHT);
    assert_near(plim_canvas_text_y(canvas, "+18"), plot().y, 1.5);
    assert_near(plim_canvas_text(canvas, "0:30")->box.x, plot().x + 300 - 12, 4);
}

PLIM_TEST(the_band_is_the_tolerance_and_marks_are_broken_ceilings)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.settings.limits =
        (PlimLimits){.target_lufs = -35, .tolerance_lu = 3, .ceiling_dbtp = -2};
    plim_canvas_store(canvas, (PlimSpan){0, 150}, -20, -2);
    plim_canvas_store(canvas, (PlimSpan){150, 151}, -20, -1.9F);
    plim_canvas_draw(canvas, PLIM_PART_HISTORY, WIDTH, HEIGHT);
    const double x = plot().x + 450;
    assert_colour(canvas, x, loudness_y(-32, -60, 0) - 1, PLIM_COLOUR_WELL);
    assert_near(plim_canvas_find(canvas, x, loudness_y(-32, -60, 0) + 1, PLIM_COLOUR_WELL),
                loudness_y(-38, -60, 0), 1);
    assert_colour(canvas, plot().x + 150, plot().y + 3, PLIM_COLOUR_RED);
    assert_colour(canvas, plot().x + 148, plot().y + 3, PLIM_COLOUR_WELL);
}

PLIM_TEST(one_slot_over_the_ceiling_shows_in_four_hours)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_MONO_URI, PLIM_STORE_RUNNING);
    plim_canvas_store(canvas, (PlimSpan){0, 100001}, -27, -6);
    plim_canvas_store(canvas, (PlimSpan){100001, 100002}, -27, 0);
    plim_canvas_store(canvas, (PlimSpan){100002, 144000}, -27, -6);
    canvas->data.history.axis.slots_per_column = 240;
    plim_canvas_draw(canvas, PLIM_PART_HISTORY, WIDTH, HEIGHT);
    assert_colour(canvas, plot().x + 100001.0 / 240, plot().y + 3, PLIM_COLOUR_RED);
    assert_near(line_y(canvas, 590), loudness_y(-27, -60, 0), 1);
    assert_shows(canvas, "|3:00:00|");
}

static bool is_hatched(const PlimCanvas* canvas, int slot)
{
    uint32_t plain = 0;
    for (int x = slot; x < slot + 10; ++x) {
        plain += plim_canvas_pixel(canvas, plot().x + x, plot().y + 20) ==
                 plim_palette_screen.rgb[PLIM_COLOUR_WELL];
    }
    return plain < 10;
}

PLIM_TEST(a_timeline_shows_its_gaps_playhead_and_readout)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_TIMELINE);
    plim_canvas_store(canvas, (PlimSpan){360000, 360200}, -27, -6);
    plim_canvas_store(canvas, (PlimSpan){360400, 360600}, -27, -6);
    canvas->data.history.axis.first_column = 360000;
    canvas->readings.status = PLIM_STATUS_TIMELINE | PLIM_STATUS_HAS_POSITION;
    canvas->readings.position_s = 36045;
    plim_canvas_draw(canvas, PLIM_PART_HISTORY, WIDTH, HEIGHT);
    assert_shows(canvas, "|10:00:30|");
    assert_false(is_hatched(canvas, 150));
    assert_true(is_hatched(canvas, 250));
    assert_colour(canvas, plot().x + 450, plot().y + 20, PLIM_COLOUR_TEXT);

    canvas->data.history.has_cursor = true;
    canvas->data.history.cursor = 360123;
    plim_canvas_draw(canvas, PLIM_PART_HISTORY, WIDTH, HEIGHT);
    assert_shows(canvas,
                 "|10:00:12.3|Short-term|−27.0 LUFS|Momentary|−27.0 LUFS|True peak|−6.0 dBTP|");
    canvas->data.history.cursor = 360300;
    plim_canvas_draw(canvas, PLIM_PART_HISTORY, WIDTH, HEIGHT);
    assert_shows(canvas, "|10:00:30.0|Not measured|");
}

PLIM_TEST(gain_reduction_hangs_from_the_top)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_COMPARE_URI, PLIM_STORE_RUNNING);
    const PlimSlot slot = {.to_ms = PLIM_SLOT_MS, .gain_reduction = 6 * 8};
    for (int64_t index = 0; index < 300; ++index) {
        plim_store_write(canvas->store, index, &slot);
    }
    canvas->readings.programme_gain_reduction_db = 6;
    plim_canvas_draw(canvas, PLIM_PART_HISTORY, WIDTH, HEIGHT);
    assert_near(plim_canvas_find(canvas, plot().x + 150, plot().y + 2, PLIM_COLOUR_WELL),
                plim_canvas_text_y(canvas, "−6 dB"), 1.5);
}

PLIM_TEST(the_histogram_and_the_bar_line_up_with_the_history)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->histogram.counts[74] = 100; // From -33 LUFS
    canvas->histogram.counts[86] = 50;  // From -27 LUFS
    canvas->readings.range_low_lufs = -33;
    canvas->readings.range_high_lufs = -27;
    canvas->readings.range_lu = 6;
    plim_canvas_draw(canvas, PLIM_PART_HISTOGRAM, 118, HEIGHT);
    const uint32_t bin = plim_canvas_pixel(canvas, 5, loudness_y(-32.75, -60, 0));
    assert_true((bin & 0xFFU) > 0xC0U);
    assert_int_equal(plim_canvas_pixel(canvas, 101, loudness_y(-32.75, -60, 0)), bin);
    assert_int_equal(plim_canvas_pixel(canvas, 51, loudness_y(-26.75, -60, 0)), bin);
    assert_colour(canvas, 55, loudness_y(-26.75, -60, 0), PLIM_COLOUR_WELL);
    assert_near(plim_canvas_find(canvas, 107, 0, PLIM_COLOUR_TEXT), loudness_y(-27, -60, 0), 1);
    assert_near(plim_canvas_find(canvas, 107, loudness_y(-28, -60, 0), PLIM_COLOUR_TEXT),
                loudness_y(-33, -60, 0), 1);
    assert_shows(canvas, "|6.0 LU|");

    canvas->readings.short_term_lufs = -12;
    canvas->readings.integrated_lufs = -31;
    plim_canvas_draw(canvas, PLIM_PART_LOUDNESS_BAR, PLIM_LOUDNESS_BAR_WIDTH, HEIGHT);
    assert_near(plim_canvas_find(canvas, 27, 0, PLIM_COLOUR_AMBER), loudness_y(-12, -60, 0), 1);
    assert_near(plim_canvas_find(canvas, 44, 0, PLIM_COLOUR_ACCENT), loudness_y(-31, -60, 0), 1);
}

PLIM_TEST(cached_curves_equal_fresh_ones_through_edits_and_scrolling)
{
    static const double zooms[] = {0.21, 1, 3.7};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_TIMELINE);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    PlimCurveCache* const cache = plim_curve_cache_new();
    PlimHistoryData* const history = &canvas->data.history;
    foreach (double, zoom, zooms) {
        history->axis = (PlimTimeAxis){-100, *zoom};
        for (int step = 0; step < 25; ++step) {
            const int64_t first =
                (int64_t)plim_time_axis_slot(&history->axis, g_rand_double_range(random, 0, 200));
            const PlimSpan span = {first, first + g_rand_int_range(random, 1, 30)};
            plim_canvas_store(canvas, span, g_rand_double_range(random, -50, -5),
                              (float)g_rand_double_range(random, -4, 0));
            plim_curve_cache_invalidate(cache, span);
            history->axis.first_column += g_rand_int_range(random, -30, 40);

            history->curves = plim_curves_picture(&canvas->curves);
            plim_canvas_draw(canvas, PLIM_PART_HISTORY, 241, 160);
            cairo_surface_t* const fresh = g_steal_pointer(&canvas->image);
            history->curves = plim_curve_cache_picture(cache, &canvas->curves);
            plim_canvas_draw(canvas, PLIM_PART_HISTORY, 241, 160);
            // Cairo's coverage of an edge depends a little on the clip; a stale line differs by
            // 200.
            assert_between(plim_images_differ(fresh, canvas->image), 0, 40);
            cairo_surface_destroy(fresh);
        }
    }
    plim_curve_cache_free(cache);
}

PLIM_TEST(the_viewport_follows_zooms_and_scrolls)
{
    PlimExtent extent = {{0, 6000}, 6000, false};
    PlimViewport viewport = {0};
    plim_viewport_update(&viewport, &extent, 120);
    assert_near(viewport.left, 4800, 0);

    plim_viewport_zoom(&viewport, &extent, plim_viewport_step(&viewport, true), 0.25);
    assert_near(viewport.left + viewport.width / 4, 5100, 0);
    assert_near(viewport.width, 600, 0);
    extent = (PlimExtent){{0, 7000}, 7000, false};
    plim_viewport_update(&viewport, &extent, 60);
    assert_near(viewport.left, 4950, 0);

    plim_viewport_scroll_to(&viewport, &extent, -1e9);
    assert_near(viewport.left, 0, 0);
    plim_viewport_scroll_to(&viewport, &extent, 1e9);
    assert_false(viewport.is_held);

    plim_viewport_update(&viewport, &extent, 0);
    assert_near(viewport.left, 0, 0);
    assert_between(viewport.width, 7000, 8000);

    extent = (PlimExtent){{360000, 361000}, 360500, true};
    plim_viewport_update(&viewport, &extent, 120);
    assert_between(viewport.left, 360500 - 1200, 360000);
}

PLIM_TEST(a_timeline_that_arrives_after_the_playhead_comes_into_view)
{
    PlimViewport viewport = {0};
    plim_viewport_update(&viewport, &(PlimExtent){{0, 0}, 5000, true}, 120);
    assert_between(viewport.left, 4900, 5000);
    plim_viewport_update(&viewport, &(PlimExtent){{0, 5000}, 5000, true}, 120);
    assert_between((5000 - viewport.left) / viewport.width, 0.5, 0.9);
    const double left = viewport.left;
    plim_viewport_update(&viewport, &(PlimExtent){{0, 5010}, 5010, true}, 120);
    assert_near(viewport.left, left, 0);
}
