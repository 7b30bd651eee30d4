// The views before a target is chosen, the short-term limit, and the scale that fits.
#include "tests/views/canvas.h"
#include "ui/views/common/loudness_fit.h"
#include "ui/views/history/history.h"
#include "ui/views/programme/destinations.h"

#include <string.h>

static bool uses_colour(const PlimCanvas* canvas, PlimColour colour)
{
    for (guint i = 0; i < canvas->scene->marks->len; ++i) {
        const PlimMark* const mark = &g_array_index(canvas->scene->marks, PlimMark, i);
        if (mark->colour == colour && mark->opacity > 0 && mark->box.width > 0 &&
            mark->box.height > 0) {
            return true;
        }
    }
    return false;
}

PLIM_TEST(without_a_target_the_destinations_stand_in_for_the_verdict)
{
    static const PlimRect sizes[] = {
        {0, 0, 690, 60}, {0, 0, 600, 60}, {0, 0, 340, 72}, {0, 0, 210, 86}};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.hides_target = true;
    plim_canvas_draw(canvas, PLIM_PART_VERDICT, 690, 60);
    assert_shows(canvas, "|Apple Music|−16|LUFS|");
    canvas->readings.integrated_lufs = -15.2F;
    foreach (PlimRect, size, sizes) {
        plim_check_context("%g wide", size->width);
        canvas->readings.max_true_peak_dbtp = -3;
        plim_canvas_draw(canvas, PLIM_PART_VERDICT, size->width, size->height);
        assert_shows(canvas, "|No target chosen|");
        assert_shows(canvas, "|Spotify|1.2|dB under|");
        assert_shows(canvas, "|Apple Music|0.8|dB over|");
        assert_shows(canvas, "|EBU R128|7.8|dB over|");
        assert_false(uses_colour(canvas, PLIM_COLOUR_RED) ||
                     uses_colour(canvas, PLIM_COLOUR_GREEN));
        plim_canvas_assert_whole(canvas);
        const cairo_rectangle_int_t name = plim_canvas_text(canvas, "Apple Music")->box;
        assert_true(plim_rect_contains(plim_destination_place(*size, 1), name.x + 3, name.y + 3));

        canvas->readings.max_true_peak_dbtp = -0.1F;
        plim_canvas_draw(canvas, PLIM_PART_VERDICT, size->width, size->height);
        assert_int_equal(plim_canvas_text(canvas, "0.9 dB over the ceiling")->colour,
                         PLIM_COLOUR_RED);
        plim_canvas_assert_whole(canvas);
    }
}

PLIM_TEST(without_a_target_no_part_judges_the_loudness)
{
    static const PlimPart parts[] = {PLIM_PART_INTEGRATED, PLIM_PART_LEGEND, PLIM_PART_HISTORY,
                                     PLIM_PART_HISTOGRAM, PLIM_PART_LOUDNESS_BAR};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.hides_target = true;
    canvas->readings.integrated_lufs = canvas->readings.short_term_lufs = -16;
    for (int32_t scale = 0; scale <= PLIM_LOUDNESS_FIT; ++scale) {
        canvas->data.choices.values[PLIM_CHOICE_LOUDNESS_SCALE] = scale;
        foreach (PlimPart, part, parts) {
            plim_check_context("%s on scale %d", plim_parts[*part].name, scale);
            plim_canvas_draw(canvas, *part, 600, 200);
            assert_false(uses_colour(canvas, PLIM_COLOUR_GREEN) ||
                         uses_colour(canvas, PLIM_COLOUR_AMBER));
            assert_null(strstr(canvas->words->str, "Target"));
        }
    }
}

PLIM_TEST(the_verdict_holds_a_programme_to_its_short_term_limit)
{
    static const struct Case {
        float integrated_lufs;
        float short_term_lufs;
        float peak_dbtp;
        PlimColour colour;
        const char* headline;
        const char* detail;
    } cases[] = {
        {-23, -18, -3, PLIM_COLOUR_GREEN, "On target", "2.0 dB under the ceiling"},
        {-23.4F, -18.1F, -3, PLIM_COLOUR_GREEN, "On target", "2.0 dB under the ceiling"},
        {-23, -16.8F, -3, PLIM_COLOUR_RED, "On target, 1.2 LU over the short-term limit",
         "Lower the loudest passage by 1.2 LU"},
        {-23, -16, 0, PLIM_COLOUR_RED, "On target, over the ceiling and the short-term limit",
         "peaks by 1.0 dB, and the loudest passage by 2.0 LU"},
        {-26, -19, -9, PLIM_COLOUR_AMBER, "3.0 LU too quiet",
         "+3.0 dB. Then lower the loudest passage by 2.0 LU"},
        {-26, -19, -3, PLIM_COLOUR_AMBER, "3.0 LU too quiet",
         "limit the peaks by 1.0 dB, and lower the loudest passage by 2.0 LU"},
        {-20, -16, -9, PLIM_COLOUR_RED, "3.0 LU too loud, 2.0 LU over the short-term limit",
         "−3.0 dB meets the target"},
    };
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.settings.limits.short_term_lufs = -18;
    foreach (struct Case, test, cases) {
        canvas->readings.integrated_lufs = test->integrated_lufs;
        canvas->readings.max_short_term_lufs = test->short_term_lufs;
        canvas->readings.max_true_peak_dbtp = test->peak_dbtp;
        plim_canvas_draw(canvas, PLIM_PART_VERDICT, 700, 60);
        assert_int_equal(plim_canvas_text(canvas, test->headline)->colour, test->colour);
        assert_shows(canvas, test->detail);
        plim_canvas_draw(canvas, PLIM_PART_VERDICT, 210, 86);
        plim_canvas_assert_whole(canvas);
    }
    plim_canvas_draw(canvas, PLIM_PART_SHORT_TERM, 260, 100);
    assert_int_equal(plim_canvas_text(canvas, "Max −16.0, over")->colour, PLIM_COLOUR_RED);

    canvas->data.hides_target = true;
    plim_canvas_draw(canvas, PLIM_PART_VERDICT, 700, 60);
    assert_shows(canvas, "|2.0 LU over the short-term limit|");

    plim_canvas_draw(canvas, PLIM_PART_HISTORY, 640, 400);
    const PlimRect plot = plim_history_plot(canvas->rect);
    const double y = round(plim_rect_level(plot, (60.0 - 18) / 60));
    assert_between(plim_canvas_pixel(canvas, plot.x + 50, y) >> 16U, 0xC0, 0xFF);
    assert_int_equal(plim_canvas_text(canvas, "−18")->colour, PLIM_COLOUR_RED);
}

static void choose_service(PlimCanvas* canvas, const char* key)
{
    const PlimPreset* preset = plim_presets;
    while (strcmp(preset->key, key) != 0) {
        ++preset;
    }
    PlimControls controls;
    plim_controls_init(&controls);
    plim_preset_apply(preset, &controls);
    canvas->data.settings.limits = plim_controls_settings(&controls).limits;
    canvas->data.service = plim_presets_find_service(preset, &controls);
}

PLIM_TEST(a_streaming_service_says_what_it_will_do_and_only_the_ceiling_warns)
{
    static const struct Case {
        const char* key;
        float integrated_lufs;
        float peak_dbtp;
        const char* words;
    } cases[] = {
        {"spotify", -9, -1, "Spotify turns it down by 5.0 dB|It plays at −14 LUFS."},
        {"spotify", -14, -3, "Spotify leaves it as it is|It plays at −14 LUFS."},
        {"spotify", -17, -9, "Spotify turns it up by 3.0 dB|It plays at −14 LUFS."},
        {"spotify", -20, -5, "up by 4.0 dB|Its peaks allow no more gain, so it plays 2.0 LU under"},
        {"apple-music", -20, -9, "Apple Music turns it up by 4.0 dB|"},
        {"youtube", -20, -9,
         "leaves it as it is|Quiet songs are not turned up, so it plays 6.0 LU"},
        {"amazon-music", -20, -9, "Amazon Music leaves it as it is|"},
        {"amazon-music", -3.5F, -2, "Amazon Music turns it down by 10.5 dB|"},
        {"amazon-music", -9, -0.2F,
         "|1.8 dB over the ceiling|Amazon Music turns it down by 5.0 dB."},
        {"spotify", -20, 0, "|1.0 dB over the ceiling|Spotify leaves it as it is."},
        {"spotify", PLIM_FLOOR_DB, -80, "|No verdict|"},
    };
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    foreach (struct Case, test, cases) {
        plim_check_context("%s", test->words);
        choose_service(canvas, test->key);
        canvas->readings.integrated_lufs = canvas->readings.short_term_lufs = test->integrated_lufs;
        canvas->readings.max_true_peak_dbtp = test->peak_dbtp;
        plim_canvas_draw(canvas, PLIM_PART_VERDICT, 700, 60);
        assert_shows(canvas, test->words);
        assert_int_equal(uses_colour(canvas, PLIM_COLOUR_RED),
                         strstr(test->words, "ceiling") != NULL);
        assert_false(uses_colour(canvas, PLIM_COLOUR_AMBER));
        plim_canvas_draw(canvas, PLIM_PART_VERDICT, 210, 86);
        plim_canvas_assert_whole(canvas);
        plim_canvas_draw(canvas, PLIM_PART_LOUDNESS_BAR, 600, 200);
        assert_false(uses_colour(canvas, PLIM_COLOUR_AMBER));
    }
}

/// Returns whether the scale moved.
static bool refit(PlimCanvas* canvas)
{
    const PlimLoudnessFit before = canvas->data.fit;
    canvas->data.fit = plim_loudness_fit(&canvas->data);
    return before.low_lufs != canvas->data.fit.low_lufs ||
           before.high_lufs != canvas->data.fit.high_lufs;
}

PLIM_TEST(the_fitted_scale_holds_any_programme_and_moves_rarely)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    PlimReadings* const figures = &canvas->readings;
    const PlimReadings nothing = *figures;
    canvas->data.hides_target = true;
    for (int level = -55; level <= -5; ++level) {
        plim_check_context("at %d LUFS", level);
        *figures = nothing;
        canvas->data.fit = (PlimLoudnessFit){0, 0};
        refit(canvas);
        int move_count = 0;
        // A fade-in of 5 s, and then figures that waver by 2 LU.
        for (int step = 1; step <= 1200; ++step) {
            const float lufs =
                (float)level + (step < 50 ? (float)(step - 50) / 2 : sinf((float)step / 20));
            figures->duration_s = step / 10.0;
            figures->integrated_lufs = lufs;
            figures->range_low_lufs = lufs - 6;
            figures->range_high_lufs = lufs + 2;
            figures->max_momentary_lufs = fmaxf(figures->max_momentary_lufs, lufs + 4);
            move_count += refit(canvas);
            assert_false(refit(canvas));
        }
        const PlimLoudnessFit fit = canvas->data.fit;
        assert_between(move_count, 0, 3);
        assert_between((double)fit.high_lufs, level + 4.9, level + 17);
        assert_between((double)fit.low_lufs, level - 26, level - 10);

        *figures = nothing;
        assert_false(refit(canvas));
    }
    canvas->data.hides_target = false;
    canvas->data.settings.limits.target_lufs = -40;
    refit(canvas);
    assert_between((double)canvas->data.fit.low_lufs, -48, -41);
}
