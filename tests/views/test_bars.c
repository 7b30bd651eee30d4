// The level bars, the compare plugin's banks and the programme meter.
#include "tests/views/canvas.h"
#include "ui/views/common/bank.h"

#include <string.h>

#define WIDTH 160
#define HEIGHT 600

static const PlimRect whole = {0, 0, WIDTH, HEIGHT};

/// Off the bar's middle, where the average's hold mark is not.
static double bar_x(unsigned bar, unsigned count)
{
    const PlimRect column = plim_rect_column(plim_bank_field(whole), bar, count);
    return column.x + column.width * (count > 1 ? 0.2 : 0.5);
}

static double even_y(double value, double low, double high)
{
    return plim_rect_level(plim_bank_field(whole), (value - low) / (high - low));
}

static double dbfs_y(double level_dbfs)
{
    return even_y(level_dbfs, -60, 6);
}

PLIM_TEST(bars_stand_at_their_levels_at_every_scale)
{
    static const double scales[] = {1, 1.25, 2, 3};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    PlimChannelReadings* const right = &canvas->readings.channels[1];
    right->average_db = -33;
    right->peak_db = -10;
    right->hold_db = -8;
    foreach (double, scale, scales) {
        canvas->look.scale = *scale;
        plim_canvas_draw(canvas, PLIM_PART_BARS, WIDTH, HEIGHT);
        const double x = bar_x(1, 2);
        assert_near(plim_canvas_find(canvas, x, 40, PLIM_COLOUR_TEXT), dbfs_y(-8), 1);
        assert_near(plim_canvas_find(canvas, x, 40, PLIM_COLOUR_LIME), dbfs_y(-10), 1);
        assert_near(plim_canvas_find(canvas, x, 40, PLIM_COLOUR_GREEN), dbfs_y(-33), 1);
        assert_near(plim_canvas_text_y(canvas, "−18"), dbfs_y(-18), 1.5);
        assert_colour(canvas, bar_x(0, 2), dbfs_y(-57), PLIM_COLOUR_WELL);
    }
}

PLIM_TEST(full_scale_has_five_colours)
{
    static const struct Zone {
        double top_db;
        PlimColour colour;
    } zones[] = {{-18, PLIM_COLOUR_GREEN},
                 {-6, PLIM_COLOUR_LIME},
                 {-3, PLIM_COLOUR_YELLOW},
                 {0, PLIM_COLOUR_ORANGE},
                 {6, PLIM_COLOUR_RED}};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->readings.channels[0].average_db = 100;
    plim_canvas_draw(canvas, PLIM_PART_BARS, WIDTH, HEIGHT);
    foreach (struct Zone, zone, zones) {
        assert_near(plim_canvas_find(canvas, bar_x(0, 2), 40, zone->colour), dbfs_y(zone->top_db),
                    1.5);
    }
}

PLIM_TEST(k_scales_are_green_to_zero_and_amber_to_four)
{
    static const float scales[] = {12, 14, 20};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    foreach (float, scale, scales) {
        const double zero_dbfs = -(double)*scale;
        canvas->readings.scale_db = *scale;
        canvas->readings.channels[0].average_db = 9;
        plim_canvas_draw(canvas, PLIM_PART_BARS, WIDTH, HEIGHT);
        const double x = bar_x(0, 2);
        assert_shows(canvas, plim_format("|K-%d|", (int)*scale).text);
        assert_near(plim_canvas_text_y(canvas, "0"), even_y(zero_dbfs, -60, 0), 1.5);
        assert_near(plim_canvas_find(canvas, x, 40, PLIM_COLOUR_GREEN), even_y(zero_dbfs, -60, 0),
                    1.5);
        assert_near(plim_canvas_find(canvas, x, 40, PLIM_COLOUR_AMBER),
                    even_y(zero_dbfs + 4, -60, 0), 1.5);
        assert_near(plim_canvas_find(canvas, x, 40, PLIM_COLOUR_RED), even_y(zero_dbfs + 9, -60, 0),
                    1);
    }
}

PLIM_TEST(the_bright_bar_can_be_the_rms)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->readings.scale_db = 14;
    canvas->readings.channels[0].average_db = -6;
    canvas->readings.channels[0].rms_dbfs = -27.3F;
    canvas->data.choices.values[PLIM_CHOICE_RMS_BAR] = 1;
    plim_canvas_draw(canvas, PLIM_PART_BARS, WIDTH, HEIGHT);
    assert_near(plim_canvas_find(canvas, bar_x(0, 2), 40, PLIM_COLOUR_GREEN), even_y(-27.3, -60, 0),
                1);
    assert_shows(canvas, "|RMS|dBFS|−27.3|–|");
}

PLIM_TEST(numbers_and_lamps_warn_and_can_be_clicked)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    plim_canvas_draw(canvas, PLIM_PART_BARS, WIDTH, HEIGHT);
    assert_shows(canvas,
                 "|Max peak|dBFS|–|–|Average|dBFS|–|–|True peak|dBTP|–|–|Overs|samples|0|0|");
    assert_null(strstr(canvas->words->str, "CLIP"));

    canvas->readings.channels[0].max_peak_dbfs = -4.26F;
    canvas->readings.channels[1].max_true_peak_dbtp = 0.44F;
    canvas->readings.channels[1].overs = 123456;
    canvas->readings.channels[1].clip = 1;
    plim_canvas_draw(canvas, PLIM_PART_BARS, WIDTH, HEIGHT);
    assert_colour(canvas, bar_x(1, 2) - 5, plim_canvas_text_y(canvas, "CLIP"), PLIM_COLOUR_RED);
    assert_colour(canvas, bar_x(0, 2), plim_canvas_text_y(canvas, "CLIP"), PLIM_COLOUR_WELL);

    static const struct Number {
        const char* text;
        PlimColour colour;
        PlimMaximum maximum;
        uint32_t channel;
    } numbers[] = {{"−4.3", PLIM_COLOUR_TEXT, PLIM_MAXIMUM_PEAK, 0},
                   {"+0.4", PLIM_COLOUR_RED, PLIM_MAXIMUM_TRUE_PEAK, 1},
                   {"123k", PLIM_COLOUR_RED, PLIM_MAXIMUM_OVERS, 1},
                   {"CLIP", PLIM_COLOUR_GUTTER, PLIM_MAXIMUM_PEAK, 1}};
    foreach (struct Number, number, numbers) {
        const PlimMark* const mark = plim_canvas_text(canvas, number->text);
        const PlimSpot* const spot =
            plim_scene_find_spot(canvas->scene, mark->box.x + 5, mark->box.y + 4);
        assert_int_equal(mark->colour, number->colour);
        assert_int_equal(spot->maximum, number->maximum);
        assert_int_equal(spot->channel, number->channel);
    }
}

PLIM_TEST(surround_bars_are_named)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_SURROUND71_URI, PLIM_STORE_RUNNING);
    plim_canvas_draw(canvas, PLIM_PART_BARS, 380, HEIGHT);
    assert_shows(canvas, "|L|R|C|LFE|Lrs|Rrs|Lss|Rss|");
}

PLIM_TEST(compare_shows_the_side_chain_or_how_to_connect_one)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_COMPARE_URI, PLIM_STORE_RUNNING);
    plim_canvas_draw(canvas, PLIM_PART_SIDE_CHAIN, WIDTH, HEIGHT);
    assert_shows(canvas, "|No side chain|Put the plugin Plimsoll Track");

    canvas->readings.status |= PLIM_STATUS_HAS_SIDE_CHAIN;
    canvas->readings.side_chain[1] = (PlimSideChainReadings){-10, -10, -26, -9.5F, 1};
    canvas->readings.gain_reduction_db = 4.5F;
    canvas->readings.max_gain_reduction_db = 10;
    plim_canvas_draw(canvas, PLIM_PART_SIDE_CHAIN, WIDTH, HEIGHT);
    assert_near(plim_canvas_find(canvas, bar_x(1, 2), 50, PLIM_COLOUR_GREEN), dbfs_y(-26), 1);
    assert_shows(canvas, "|CLIP|R|Max peak|dBFS|–|−9.5|RMS|dBFS|–|−26.0|");

    plim_canvas_draw(canvas, PLIM_PART_REDUCTION, WIDTH, HEIGHT);
    const double x = bar_x(0, 1);
    assert_near(plim_canvas_find(canvas, x, 0, PLIM_COLOUR_ORANGE), even_y(0, -18, 0), 1);
    assert_near(plim_canvas_find(canvas, x, 50, PLIM_COLOUR_WELL), even_y(-4.5, -18, 0), 1);
    assert_near(plim_canvas_find(canvas, x, 50, PLIM_COLOUR_TEXT), even_y(-10, -18, 0), 1);
    assert_shows(canvas, "|Max|dB|−10.0|Now|dB|−4.5|");
}

static void draw_ppm(PlimCanvas* canvas, float level_dbfs)
{
    canvas->readings.channels[0].ppm_dbfs = canvas->readings.channels[1].max_ppm_dbfs = level_dbfs;
    plim_canvas_draw(canvas, PLIM_PART_PPM, WIDTH, HEIGHT);
}

static double ppm_top(const PlimCanvas* canvas)
{
    const double red = plim_canvas_find(canvas, bar_x(0, 2), 30, PLIM_COLOUR_RED);
    return red >= 0 ? red : plim_canvas_find(canvas, bar_x(0, 2), 30, PLIM_COLOUR_ACCENT);
}

PLIM_TEST(each_ppm_points_at_the_mark_of_its_own_scale)
{
    static const struct Case {
        PlimPpmType type;
        PlimPpmUnit unit;
        float level_dbfs;
        const char* mark;
        const char* number;
    } cases[] = {
        {PLIM_PPM_DIN, 0, -9, "0", "0.0"},
        {PLIM_PPM_DIN, 0, -4, "+5", "+5.0"},
        {PLIM_PPM_DIN, 0, -49, "−40", "−40.0"},
        {PLIM_PPM_NORDIC, 0, -18, "TEST", "0.0"},
        {PLIM_PPM_NORDIC, 0, -6, "+12", "+12.0"},
        {PLIM_PPM_NORDIC, 0, -48, "−30", "−30.0"},
        {PLIM_PPM_BBC, 0, -30, "1", "1.0"},
        {PLIM_PPM_BBC, 0, -18, "4", "4.0"},
        {PLIM_PPM_BBC, 0, -6, "7", "7.0"},
        {PLIM_PPM_EBU, 0, -18, "TEST", "0.0"},
        {PLIM_PPM_EBU, 0, -30, "−12", "−12.0"},
        {PLIM_PPM_EBU, 0, -6, "+12", "+12.0"},
        {PLIM_PPM_VU, 0, -18, "0", "0.0"},
        {PLIM_PPM_VU, 0, -38, "−20", "−20.0"},
        {PLIM_PPM_VU, 0, -15, "+3", "+3.0"},
        // An amplitude of 0.4, and then of its root, against a reference of 0.1.
        {PLIM_PPM_HOLD, PLIM_PPM_UNIT_LINEAR, -7.9588F, "0.4", "0.400"},
        {PLIM_PPM_EXPONENTIAL, PLIM_PPM_UNIT_SQUARED, -3.9794F, "0.4", "0.400"},
        {PLIM_PPM_RMS, PLIM_PPM_UNIT_RELATIVE, -7.9588F, "4", "4.000"},
        {PLIM_PPM_RMS, PLIM_PPM_UNIT_DECIBELS, -8, "+12", "+12.0"},
    };
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.settings.ppm_reference_level = 0.1F;
    foreach (struct Case, test, cases) {
        plim_check_context("type %d at %s", test->type, test->mark);
        canvas->data.settings.ppm_type = test->type;
        canvas->data.settings.ppm_unit = test->unit;
        draw_ppm(canvas, test->level_dbfs);
        assert_near(ppm_top(canvas), plim_canvas_text_y(canvas, test->mark), 2);
        assert_shows(canvas, plim_format("|–|%s|Now|", test->number).text);
        assert_true(g_str_has_suffix(canvas->words->str, plim_format("|%s|–|", test->number).text));
    }
}

PLIM_TEST(the_vu_scale_is_even_in_amplitude)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.settings.ppm_type = PLIM_PPM_VU;
    draw_ppm(canvas, -18);
    const double top = plim_canvas_text_y(canvas, "+3");
    const double bottom = plim_canvas_text_y(canvas, "−20");
    assert_near((bottom - plim_canvas_text_y(canvas, "0")) / (bottom - top),
                (1 - 0.1) / (pow(10, 3.0 / 20) - 0.1), 0.01);
}

PLIM_TEST(a_ppm_that_is_off_is_blank)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.settings.ppm_type = PLIM_PPM_OFF;
    draw_ppm(canvas, -18);
    assert_string_equal(canvas->words->str, "|");
}
