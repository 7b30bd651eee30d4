// The figures, the verdict, the notices and the stereo meters.
#include "tests/views/canvas.h"
#include "ui/views/levels/phosphor.h"
#include "ui/views/levels/stereo.h"

#include <string.h>

static void draw_figure(PlimCanvas* canvas, PlimPart part)
{
    plim_canvas_draw(canvas, part, 260, 100);
}

PLIM_TEST(numbers_keep_their_zeros_and_have_no_sign_at_zero)
{
    assert_string_equal(plim_format_number(0, 0).text, "0");
    assert_string_equal(plim_format_number(120, 0).text, "120");
    assert_string_equal(plim_format_number(-0.05F, 2).text, "−0.05");
    assert_string_equal(plim_format_signed(-0.04F, 1).text, "0.0");
    assert_string_equal(plim_format_signed(9.96F, 1).text, "+10.0");
    assert_string_equal(plim_format_signed(-INFINITY, 6).text, "−1000000000000.000000");
}

PLIM_TEST(figures_have_units_and_a_dash_for_no_reading)
{
    static const struct Case {
        PlimPart part;
        const char* without;
        const char* with;
    } cases[] = {
        {PLIM_PART_INTEGRATED, "|–|LUFS|", "|Integrated|−14.3|LUFS|Target −23.0 LUFS ±0.5 LU|"},
        {PLIM_PART_SHORT_TERM, "|–|LUFS|Max –|", "|Short-term|−13.1|LUFS|Max −9.9|"},
        {PLIM_PART_MOMENTARY, "|–|LUFS|Max –|", "|Momentary|−11.8|LUFS|Max −8.2|"},
        {PLIM_PART_TRUE_PEAK, "|–|dBTP|Ceiling −1.0|", "|True peak|−0.4|dBTP|0.6 dB over|"},
        {PLIM_PART_RANGE, "|Range|–|LU|", "|Range|6.4|LU|−18.0 to −11.6|"},
        {PLIM_PART_PLR, "|–|LU|", "|PLR|13.9|LU|"},
        {PLIM_PART_PSR, "|–|LU|", "|PSR|9.1|LU|"},
        {PLIM_PART_DURATION, "|0:00|", "|Measured|1:02:05|"},
    };
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    foreach (struct Case, test, cases) {
        draw_figure(canvas, test->part);
        assert_shows(canvas, test->without);
    }
    canvas->readings = (PlimReadings){.duration_s = 3725.9,
                                      .momentary_lufs = -11.8F,
                                      .short_term_lufs = -13.1F,
                                      .max_momentary_lufs = -8.2F,
                                      .max_short_term_lufs = -9.9F,
                                      .integrated_lufs = -14.26F,
                                      .range_lu = 6.4F,
                                      .range_low_lufs = -18,
                                      .range_high_lufs = -11.6F,
                                      .max_true_peak_dbtp = -0.4F,
                                      .plr_lu = 13.86F,
                                      .psr_lu = 9.1F};
    foreach (struct Case, test, cases) {
        draw_figure(canvas, test->part);
        assert_shows(canvas, test->with);
    }

    canvas->data.choices.values[PLIM_CHOICE_RELATIVE] = 1;
    draw_figure(canvas, PLIM_PART_SHORT_TERM);
    assert_shows(canvas, "|+9.9|LU|Max +13.1|");
    canvas->readings.duration_s = 59.9;
    draw_figure(canvas, PLIM_PART_RANGE);
    assert_shows(canvas, "|Range, unsettled|6.4|");
}

PLIM_TEST(digits_do_not_jump)
{
    static const float levels[] = {-11.1F, -40.8F, -9.7F, 0};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    draw_figure(canvas, PLIM_PART_MOMENTARY);
    const int unit_x_px = plim_canvas_text(canvas, "LUFS")->box.x;
    foreach (float, level, levels) {
        canvas->readings.momentary_lufs = *level;
        draw_figure(canvas, PLIM_PART_MOMENTARY);
        assert_int_equal(plim_canvas_text(canvas, "LUFS")->box.x, unit_x_px);
    }
}

PLIM_TEST(the_verdict_says_what_to_do)
{
    static const struct Case {
        float integrated_lufs;
        float peak_dbtp;
        PlimColour colour;
        const char* headline;
        const char* detail;
    } cases[] = {
        {-120, -120, PLIM_COLOUR_MUTED, "No verdict", "needs 400 ms"},
        {-120, 0.5F, PLIM_COLOUR_RED, "1.5 dB over the ceiling", "Lower the peaks by 1.5 dB"},
        {-23, -3, PLIM_COLOUR_GREEN, "On target", "2.0 dB under the ceiling"},
        {-23.4F, -3, PLIM_COLOUR_GREEN, "On target", "+0.4 dB meets the target exactly"},
        {-23.4F, -1, PLIM_COLOUR_GREEN, "On target", "0.0 dB under the ceiling"},
        {-23, -0.97F, PLIM_COLOUR_RED, "On target, 0.03 dB over the ceiling", "by 0.03 dB"},
        {-23.52F, -6, PLIM_COLOUR_AMBER, "0.52 LU too quiet", "+0.5 dB meets the target"},
        {-26, -6, PLIM_COLOUR_AMBER, "3.0 LU too quiet",
         "+3.0 dB meets the target, and the ceiling allows it"},
        {-26, -2, PLIM_COLOUR_AMBER, "3.0 LU too quiet",
         "needs +3.0 dB, but the ceiling allows at most +1.0 dB: limit the peaks by 2.0 dB"},
        {-20, 1, PLIM_COLOUR_RED, "3.0 LU too loud, 2.0 dB over the ceiling",
         "−3.0 dB meets the target, and the ceiling allows it"},
    };
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    foreach (struct Case, test, cases) {
        canvas->readings.integrated_lufs = test->integrated_lufs;
        canvas->readings.max_true_peak_dbtp = test->peak_dbtp;
        plim_canvas_draw(canvas, PLIM_PART_VERDICT, 700, 60);
        assert_int_equal(plim_canvas_text(canvas, test->headline)->colour, test->colour);
        assert_shows(canvas, test->detail);
        plim_canvas_draw(canvas, PLIM_PART_VERDICT, 210, 86);
        plim_canvas_assert_whole(canvas);
    }
}

PLIM_TEST(notices_say_why_nothing_is_measured)
{
    enum {
        ROLLS = PLIM_STATUS_HAS_POSITION | PLIM_STATUS_ROLLING
    };
    static const struct Case {
        PlimFollowMode follow;
        uint32_t status;
        const char* title;
    } cases[] = {
        {PLIM_FOLLOW_NONE, PLIM_STATUS_MEASURING, "|Measuring|"},
        {PLIM_FOLLOW_ROLLING, PLIM_STATUS_HAS_POSITION, "|Stopped|"},
        {PLIM_FOLLOW_ROLLING, 0, "|No transport from the host|"},
        {PLIM_FOLLOW_TIMELINE, 0, "|No position from the host|"},
        {PLIM_FOLLOW_TIMELINE, ROLLS | PLIM_STATUS_OFF_SPEED, "|Varispeed or reverse|"},
        {PLIM_FOLLOW_TIMELINE, ROLLS | PLIM_STATUS_BEYOND_STORE, "|Beyond the 4-hour store|"},
    };
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    foreach (struct Case, test, cases) {
        canvas->data.settings.follow = test->follow;
        canvas->readings.status = test->status;
        plim_canvas_draw(canvas, PLIM_PART_NOTICES, 900, 24);
        assert_shows(canvas, test->title);
    }
    canvas->data.settings.measure = false;
    plim_canvas_draw(canvas, PLIM_PART_NOTICES, 900, 24);
    assert_shows(canvas, "|Paused|");

    canvas->data.settings.enabled = false;
    canvas->readings.bad_samples = 7;
    plim_canvas_draw(canvas, PLIM_PART_NOTICES, 900, 24);
    assert_shows(canvas, "|Disabled|");
    plim_canvas_draw(canvas, PLIM_PART_NOTICES, 138, 24);
    assert_int_equal(plim_canvas_text(canvas, "7 bad samples")->colour, PLIM_COLOUR_RED);
}

PLIM_TEST(correlation_and_balance_point_to_their_values)
{
    static const struct Case {
        PlimPart part;
        float value;
        PlimColour colour;
        const char* text;
    } cases[] = {
        {PLIM_PART_CORRELATION, -0.5F, PLIM_COLOUR_RED, "|−0.50|"},
        {PLIM_PART_CORRELATION, 0.25F, PLIM_COLOUR_YELLOW, "|+0.25|"},
        {PLIM_PART_CORRELATION, 0.35F, PLIM_COLOUR_GREEN, "|+0.35|"},
        {PLIM_PART_BALANCE, 0.5F, PLIM_COLOUR_ACCENT, "|R +6.0 dB|"},
        {PLIM_PART_BALANCE, -1, PLIM_COLOUR_ACCENT, "|L only|"},
    };
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    foreach (struct Case, test, cases) {
        canvas->readings.correlation = canvas->readings.balance = test->value;
        plim_canvas_draw(canvas, test->part, 260, 42);
        const PlimRect track = plim_stereo_trough(canvas->rect);
        assert_colour(canvas, track.x + track.width * (1 + (double)test->value) / 2, track.y + 3,
                      test->colour);
        assert_shows(canvas, test->text);
    }
}

static bool glows(const PlimCanvas* canvas, double across, double up)
{
    const PlimRect screen = plim_scope_screen(canvas->rect);
    const uint32_t pixel = plim_canvas_pixel(canvas, screen.x + screen.width * (1 + across) / 2,
                                             screen.y + screen.height * (1 - up) / 2);
    return (pixel & 0xFFU) > 0x80U;
}

PLIM_TEST(the_goniometer_leans_to_the_louder_side_and_fades)
{
    static const struct Case {
        int left;
        int right;
        double across;
        double up;
    } cases[] = {{1, 1, 0, 0.7}, {1, -1, 0.7, 0}, {1, 0, -0.5, 0.5}, {0, 1, 0.5, 0.5}};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    PlimPhosphor* const phosphor = plim_phosphor_new();
    plim_phosphor_resize(phosphor, (int32_t)plim_scope_screen((PlimRect){0, 0, 221, 300}).width);
    canvas->data.scope = plim_phosphor_picture(phosphor);
    foreach (struct Case, test, cases) {
        PlimScope scope = {.full_scale = 0.05F, .count = PLIM_SCOPE_POINTS};
        for (uint32_t i = 0; i < scope.count; ++i) {
            scope.points[i][0] = (int16_t)(test->left * 32767 * sin(i * 0.05));
            scope.points[i][1] = (int16_t)(test->right * 32767 * sin(i * 0.05));
        }
        for (int update = 0; update < 60; ++update) {
            plim_phosphor_fade(phosphor, 0.02);
            plim_phosphor_excite(phosphor, &scope);
        }
        plim_canvas_draw(canvas, PLIM_PART_SCOPE, 221, 300);
        foreach (struct Case, place, cases) {
            assert_int_equal(glows(canvas, place->across, place->up), place == test);
        }
    }
    plim_phosphor_fade(phosphor, 2);
    assert_false(plim_phosphor_is_lit(phosphor));
    plim_phosphor_free(phosphor);
}
