// The spectrogram: its colours, where it puts a sound, and how little of it is painted anew.
#include "tests/views/canvas.h"
#include "ui/draw/colour_scale.h"

/// The plot has this margin in its part, and spans the 31 bands from edge to edge.
#define LEFT_PX 38
#define TOP_PX 6
#define WIDTH_PX 620

/// The curve's noise bandwidth, from docs/reference/spectrum.md.
static double bandwidth_hz(double hz)
{
    return pow(pow(0.0428 * hz, 6) + pow(5.3, 6), 1.0 / 6);
}

static double x_of(double hz)
{
    return LEFT_PX + WIDTH_PX * log(hz / 17.783) / log(22387 / 17.783);
}

/// White noise in the left, with a level at 1 kHz, and 24 dB less in the right.
static PlimCurve make_noise(double level_db, double cut_off_hz)
{
    PlimCurve curve = {.point_count = PLIM_CURVE_POINTS};
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS && plim_curve_hz(i) < cut_off_hz; ++i) {
        curve.left[i] =
            (float)(pow(10, level_db / 10) * bandwidth_hz(plim_curve_hz(i)) / bandwidth_hz(1000));
        curve.right[i] = curve.left[i] * powf(10, -2.4F);
    }
    return curve;
}

static void play(PlimCanvas* canvas, PlimCurve curve, int32_t periods)
{
    for (int32_t i = 0; i < periods; ++i) {
        plim_curve_ring_add(canvas->ring, &curve, 1);
    }
}

/// The scale runs from -78 to -18 dB.
static PlimCanvas* new_canvas(int32_t length_s)
{
    PlimCanvas* const canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.settings.spectrum = true;
    canvas->data.choices.values[PLIM_CHOICE_SPECTROGRAM] = 1;
    canvas->data.choices.values[PLIM_CHOICE_SPECTROGRAM_S] = length_s;
    return canvas;
}

/// The power of both channels is this much under that of the left.
static const double both_db = -2.993;

static void draw(PlimCanvas* canvas, int32_t height_px)
{
    plim_canvas_draw(canvas, PLIM_PART_SPECTROGRAM, LEFT_PX + WIDTH_PX + 6, height_px + 2 * TOP_PX);
}

/// The level that the legend gives for a pixel's colour, or NaN when it has none.
static double level_at(const PlimCanvas* canvas, double hz, int32_t row)
{
    const uint32_t rgb = plim_canvas_pixel(canvas, x_of(hz), TOP_PX + row);
    for (uint32_t step = 0; step < PLIM_COLOUR_STEPS; ++step) {
        if (plim_colour_scale()[step] == rgb) {
            return -78 + 60 * (step + 0.5) / PLIM_COLOUR_STEPS;
        }
    }
    return (double)NAN;
}

typedef struct {
    double oklab[3];
    double cie_lightness;
} Appearance;

static Appearance judge(uint32_t rgb)
{
    double linear[3];
    for (uint32_t i = 0; i < 3; ++i) {
        const double value = ((rgb >> (16 - 8 * i)) & 0xFFU) / 255.0;
        linear[i] = value > 0.04045 ? pow((value + 0.055) / 1.055, 2.4) : value / 12.92;
    }
    const double l = cbrt(0.41222147 * linear[0] + 0.53633254 * linear[1] + 0.05144599 * linear[2]);
    const double m = cbrt(0.21190350 * linear[0] + 0.68069955 * linear[1] + 0.10739696 * linear[2]);
    const double s = cbrt(0.08830246 * linear[0] + 0.28171884 * linear[1] + 0.62997870 * linear[2]);
    const double luminance = 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2];
    return (Appearance){{0.21045426 * l + 0.79361779 * m - 0.00407205 * s,
                         1.97799850 * l - 2.42859221 * m + 0.45059371 * s,
                         0.02590404 * l + 0.78277177 * m - 0.80867577 * s},
                        luminance > 0.008856 ? 116 * cbrt(luminance) - 16 : 903.3 * luminance};
}

static double distance(Appearance a, Appearance b)
{
    return hypot(hypot(a.oklab[0] - b.oklab[0], a.oklab[1] - b.oklab[1]), a.oklab[2] - b.oklab[2]);
}

PLIM_TEST(equal_steps_of_level_look_equal_and_ever_lighter)
{
    // Steps of this many colours are large beside the rounding to 8 bits.
    const uint32_t stride = 17;
    const uint32_t* const colours = plim_colour_scale();
    const double usual = distance(judge(colours[120]), judge(colours[120 + stride]));
    for (uint32_t step = 0; step + stride < PLIM_COLOUR_STEPS; ++step) {
        plim_check_context("step %u", step);
        const Appearance darker = judge(colours[step]);
        const Appearance lighter = judge(colours[step + stride]);
        assert_near(distance(darker, lighter) / usual, 1, 0.08);
        assert_between(lighter.cie_lightness - darker.cie_lightness, 3, 8);
    }
}

PLIM_TEST(the_legend_runs_through_the_colours_between_the_ends_of_the_scale)
{
    g_autoptr(PlimCanvas) canvas = new_canvas(10);
    canvas->data.choices.values[PLIM_CHOICE_RANGE] = 48;
    canvas->data.choices.values[PLIM_CHOICE_TILT] = 30;
    plim_canvas_draw(canvas, PLIM_PART_COLOUR_SCALE, 240, 28);
    assert_shows(canvas, "|dB, tilt 3|−66|−18|");
    const cairo_rectangle_int_t low = plim_canvas_text(canvas, "−66")->box;
    const int high_px = plim_canvas_text(canvas, "−18")->box.x;
    assert_between(judge(plim_canvas_pixel(canvas, low.x + low.width + 8, 15)).cie_lightness, 0,
                   12);
    assert_between(judge(plim_canvas_pixel(canvas, high_px - 8, 15)).cie_lightness, 85, 100);
}

PLIM_TEST(noise_has_the_colour_of_its_level_at_each_tilt_and_in_each_lane)
{
    static const double frequencies_hz[] = {40, 250, 1000, 8000};
    g_autoptr(PlimCanvas) canvas = new_canvas(5);
    play(canvas, make_noise(-36, 30000), 300);
    for (int32_t tilt = 0; tilt <= 30; tilt += 30) {
        canvas->data.choices.values[PLIM_CHOICE_TILT] = tilt;
        foreach (double, hz, frequencies_hz) {
            plim_check_context("%g Hz at a tilt of %d", *hz, tilt);
            const double left_db = -36 + tilt / 10.0 * log2(*hz / 1000);
            canvas->data.choices.values[PLIM_CHOICE_CHANNELS] = PLIM_CHANNELS_BOTH;
            draw(canvas, 204);
            assert_near(level_at(canvas, *hz, 150), left_db + both_db, 0.25);
            canvas->data.choices.values[PLIM_CHOICE_CHANNELS] = PLIM_CHANNELS_LEFT_RIGHT;
            draw(canvas, 204);
            assert_near(level_at(canvas, *hz, 50), left_db, 0.25);
            assert_near(level_at(canvas, *hz, 150), left_db - 24, 0.25);
        }
    }
    assert_shows(canvas, "|Right|");
}

PLIM_TEST(a_click_keeps_its_level_and_its_time_at_any_length_and_height)
{
    static const int32_t heights_px[] = {40, 333, 900};
    for (int32_t length_s = 5; length_s <= 30; length_s += 25) {
        g_autoptr(PlimCanvas) canvas = new_canvas(length_s);
        play(canvas, make_noise(-60, 30000), 1300);
        play(canvas, make_noise(-30, 30000), 1);
        // 3 s.
        play(canvas, make_noise(-60, 30000), 125);
        foreach (int32_t, height_px, heights_px) {
            plim_check_context("%d s in %d pixels", length_s, *height_px);
            draw(canvas, *height_px);
            const double rows_per_s = (double)*height_px / length_s;
            int32_t click_rows = 0;
            for (int32_t row = 0; row < *height_px; ++row) {
                const double level_db = level_at(canvas, 5000, row);
                const bool is_click = level_db > -45;
                assert_near(level_db, (is_click ? -30 : -60) + both_db, 0.25);
                if (is_click) {
                    assert_near(row, 3.012 * rows_per_s, 2 + 0.024 * rows_per_s);
                    ++click_rows;
                }
            }
            assert_between(click_rows, 1, ceil(0.024 * rows_per_s));
        }
    }
}

PLIM_TEST(a_resonance_and_a_cut_off_are_seen_and_spoken)
{
    g_autoptr(PlimCanvas) canvas = new_canvas(10);
    assert_contains(plim_part_speak(PLIM_PART_SPECTROGRAM, &canvas->data).words.text,
                    "Nothing shows in the last 10 s");
    // Point 343 is at 2494 Hz, and the last under 16 kHz at 15,963 Hz.
    PlimCurve curve = make_noise(-60, 16000);
    curve.left[343] = curve.right[343] = 1e-3F;
    play(canvas, curve, 200);
    play(canvas, make_noise(-60, 16000), 100);
    draw(canvas, 200);
    assert_near(level_at(canvas, 2494, 100), -30 - 10 * log10(2.494), 0.25);
    assert_near(level_at(canvas, 2400, 100), -60 + both_db, 0.25);
    assert_near(level_at(canvas, 15500, 100), -60 + both_db, 0.25);
    assert_near(level_at(canvas, 16500, 100), -78, 0.25);
    assert_contains(plim_part_speak(PLIM_PART_SPECTROGRAM, &canvas->data).words.text,
                    "2.49 kHz, 2.4 s ago, at −30.0 dBFS. Nothing shows above 16 kHz");
}

PLIM_TEST(a_long_block_fills_its_time_and_a_break_is_hatched)
{
    g_autoptr(PlimCanvas) canvas = new_canvas(5);
    const PlimCurve curve = make_noise(-40, 30000);
    play(canvas, curve, 300);
    plim_curve_ring_add(canvas->ring, &curve, 100);
    plim_curve_ring_add(canvas->ring, &curve, 8);
    // One row for each period.
    draw(canvas, 208);
    for (int32_t row = 0; row < 208; ++row) {
        plim_check_context("row %d", row);
        assert_int_equal(isnan(level_at(canvas, 1000, row)) != 0, row >= 9 && row < 108);
    }
    canvas->mix.has_cursor = true;
    canvas->mix.cursor = 0.5;
    canvas->mix.cursor_age = 0.25;
    draw(canvas, 208);
    assert_shows(canvas, "|Level|not known|");
}

PLIM_TEST(only_new_rows_are_painted_and_they_add_up_to_the_whole_picture)
{
    static const int32_t heights_px[] = {97, 500};
    foreach (int32_t, height_px, heights_px) {
        g_autoptr(PlimCanvas) stepped = new_canvas(5);
        g_autoptr(PlimCanvas) whole = new_canvas(5);
        draw(stepped, *height_px);
        // 208 periods fill the picture, so this is two turns and a half.
        for (int32_t step = 0; step < 40; ++step) {
            const PlimCurve curve = make_noise(-20 - step * 7 % 50, 500.0 * (step + 1));
            play(stepped, curve, 13);
            play(whole, curve, 13);
            const uint32_t revision = stepped->mix.spectrograms[0].revision;
            draw(stepped, *height_px);
            assert_int_not_equal(stepped->mix.spectrograms[0].revision, revision);
        }
        draw(whole, *height_px);
        assert_int_equal(plim_images_differ(stepped->image, whole->image), 0);
        assert_near((double)plim_spectrogram_cache_painted_rows(stepped->spectrograms[0]),
                    3.5 * *height_px, 1);

        // Once silence has filled it, nothing moves.
        play(stepped, (PlimCurve){0}, 220);
        draw(stepped, *height_px);
        const uint32_t revision = stepped->mix.spectrograms[0].revision;
        play(stepped, (PlimCurve){0}, 20);
        draw(stepped, *height_px);
        assert_int_equal(stepped->mix.spectrograms[0].revision, revision);
    }
}
