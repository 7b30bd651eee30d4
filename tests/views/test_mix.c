// The Mix page's views, of spectra that are made by formula.
#include "tests/views/canvas.h"
#include "ui/views/mix/difference.h"
#include "ui/views/mix/spectrum_plot.h"

static const PlimRect spectrum_rect = {0, 0, 664, 372};

static double band_hz(uint32_t band)
{
    return 1000 * pow(10, ((double)band - 17) / 10);
}

static PlimPairPower in_phase(double power)
{
    return (PlimPairPower){(float)power, (float)power, (float)power};
}

/// The bands of noise with this power for each hertz at 1 kHz, and this slope.
static PlimBands make_noise(double density_db, double db_per_octave)
{
    PlimBands bands;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const double hz = band_hz(band);
        const double width_hz = hz * (pow(10, 0.05) - pow(10, -0.05));
        bands.powers[band] =
            in_phase(width_hz * pow(10, (density_db + db_per_octave * log2(hz / 1000)) / 10));
    }
    return bands;
}

/// The level at which the line that is nearest to a colour crosses a frequency.
static double find_level_db(const PlimCanvas* canvas, double hz, PlimColour colour)
{
    const PlimRect plot = plim_rect_inset(plim_frequency_plot(spectrum_rect), 0, 6);
    const double x = plot.x + plot.width * log(hz / 17.783) / log(22387 / 17.783);
    int nearest = INT32_MAX;
    int32_t nearest_y = 0;
    for (int32_t y = 0; y < (int32_t)plot.height; ++y) {
        const uint32_t pixel = plim_canvas_pixel(canvas, x, plot.y + y);
        int distance = 0;
        for (uint32_t shift = 0; shift < 24; shift += 8) {
            distance += abs((int)(pixel >> shift & 255) -
                            (int)(plim_palette_screen.rgb[colour] >> shift & 255));
        }
        nearest_y = distance < nearest ? y : nearest_y;
        nearest = MIN(nearest, distance);
    }
    return (double)canvas->mix.top_db - 60 * (nearest_y + 0.5) / plot.height;
}

PLIM_TEST(noise_lies_flat_at_its_tilt_and_the_mean_on_the_live_curve)
{
    static const double places_hz[] = {25, 63, 160, 1100, 9000};
    // A tone at 1 kHz reads its level, so noise reads its power in the curve's 42.8 Hz there.
    const double wanted_db = -60 + 10 * log10(42.8);
    for (int32_t tilt = 0; tilt <= 45; tilt += 15) {
        g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
        PlimCurve* const curve = &canvas->mix.live.input;
        canvas->data.choices.values[PLIM_CHOICE_TILT] = tilt;
        canvas->data.choices.values[PLIM_CHOICE_SMOOTHING] = tilt == 15 ? 3 : 0;
        canvas->mix.passage.bands = make_noise(-60, -tilt / 10.0);
        for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
            const double hz = plim_curve_hz(i);
            curve->left[i] = curve->right[i] =
                (float)(plim_curve_bandwidth_hz(hz) * pow(10, -6 - tilt * log2(hz / 1000) / 100));
        }
        for (int32_t shows_mean = 0; shows_mean < 2; ++shows_mean) {
            canvas->data.choices.values[PLIM_CHOICE_MEAN] = shows_mean;
            plim_canvas_draw(canvas, PLIM_PART_SPECTRUM, spectrum_rect.width, spectrum_rect.height);
            foreach (double, hz, places_hz) {
                plim_check_context("tilt %d, mean %d at %g Hz", tilt, shows_mean, *hz);
                assert_near(
                    find_level_db(canvas, *hz, shows_mean ? PLIM_COLOUR_TEXT : PLIM_COLOUR_ACCENT),
                    wanted_db, 0.2);
            }
        }
    }
}

PLIM_TEST(a_narrow_plot_loses_no_peak_and_a_wide_one_never_overshoots)
{
    float values[PLIM_CURVE_POINTS];
    float heights[2000];
    for (int32_t width_px = 50; width_px < 2000; width_px += width_px / 2) {
        for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
            values[i] = i == 301 ? 10 : 100;
        }
        plim_frequency_trace(values, PLIM_CURVE_POINTS, heights, width_px);
        float top = 100;
        for (int32_t x = 0; x < width_px; ++x) {
            assert_between(heights[x], 10, 100);
            top = fminf(top, heights[x]);
        }
        assert_near(top, 10, 0);
    }
}

PLIM_TEST(frequencies_have_their_notes)
{
    assert_string_equal(plim_frequency_note(440).text, "A4");
    assert_string_equal(plim_frequency_note(261.626).text, "C4");
    assert_string_equal(plim_frequency_note(1000).text, "B5 +21");
    assert_string_equal(plim_frequency_note(45.5).text, "F♯1 −28");
    assert_string_equal(plim_frequency_format(999.7).text, "1 kHz");
    assert_string_equal(plim_frequency_format(12500).text, "12.5 kHz");
}

/// Pink noise beside a reference that is the same but 7 dB quieter.
static PlimCanvas* make_comparison(void)
{
    PlimCanvas* const canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->mix.passage = (PlimPassage){make_noise(-60, -3), -14, 5, -1};
    canvas->mix.references = (PlimReferences){
        1, {{.name = "<b>Song</b> & 100%s", .passage = {make_noise(-67, -3), -21, 8, -3}}}};
    canvas->data.choices.values[PLIM_CHOICE_REFERENCE] = 1;
    canvas->data.choices.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_MIX;
    return canvas;
}

/// Adds to the quieter one's top band, which is never named, until the two are 7 dB apart again.
static void restore_loudness(PlimCanvas* canvas)
{
    PlimPairPower* const ours = canvas->mix.passage.bands.powers;
    PlimPairPower* const theirs = canvas->mix.references.items[0].passage.bands.powers;
    const double ratio = pow(10, 0.7);
    double excess = 0;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        excess +=
            plim_band_k_gain(band) * ((double)ours[band].left - ratio * (double)theirs[band].left);
    }
    plim_pair_add(excess > 0 ? &theirs[30] : &ours[30],
                  in_phase(fabs(excess) / plim_band_k_gain(30)),
                  excess > 0 ? (float)(1 / ratio) : 1);
}

static void raise_bands(PlimCanvas* canvas, uint32_t first, uint32_t end, double gain_db)
{
    for (uint32_t band = first; band < end; ++band) {
        PlimPairPower* const power = &canvas->mix.passage.bands.powers[band];
        *power = in_phase((double)power->left * pow(10, gain_db / 10));
    }
    restore_loudness(canvas);
}

static void assert_says(const PlimCanvas* canvas, const char* words)
{
    assert_string_equal(plim_part_speak(PLIM_PART_DIFFERENCE, &canvas->data).words.text, words);
}

PLIM_TEST(the_largest_differences_are_said_in_plain_words)
{
    g_autoptr(PlimCanvas) canvas = make_comparison();
    assert_says(canvas, "Within 1.5 dB from 31.5 Hz to 12.5 kHz");

    raise_bands(canvas, 10, 13, 2);
    raise_bands(canvas, 11, 12, 1);
    assert_says(canvas, "3 dB more around 250 Hz");
    raise_bands(canvas, 26, PLIM_BAND_COUNT, -4);
    assert_says(canvas, "4 dB less above 6.3 kHz, 3 dB more around 250 Hz");
    raise_bands(canvas, 16, 23, -2);
    raise_bands(canvas, 0, 5, 6);
    assert_says(canvas, "6 dB more below 63 Hz, 4 dB less above 6.3 kHz, 3 dB more around 250 Hz");
    raise_bands(canvas, 0, 5, -6);
    assert_says(canvas, "4 dB less above 6.3 kHz, 3 dB more around 250 Hz, "
                        "2 dB less from 800 Hz to 3.15 kHz");

    // A narrow window says fewer, and cuts none short.
    plim_canvas_draw(canvas, PLIM_PART_DIFFERENCE, 300, 80);
    assert_shows(canvas, "|4 dB less above 6.3 kHz|");

    canvas->mix.passage.bands = (PlimBands){0};
    assert_says(canvas, "Nothing to compare yet");
}

PLIM_TEST(a_band_that_neither_has_or_one_lacks_is_not_compared)
{
    g_autoptr(PlimCanvas) canvas = make_comparison();
    PlimPairPower* const theirs = canvas->mix.references.items[0].passage.bands.powers;
    theirs[28] = in_phase(0);
    theirs[2] = in_phase(1e-10);
    canvas->mix.passage.bands.powers[2] = in_phase(1e-8);
    restore_loudness(canvas);
    const PlimDifference difference = plim_difference_of(&canvas->data);
    assert_true(isnan(difference.db[2]) && isnan(difference.db[28]));
    assert_near(difference.db[3], 0, 0.001);
}

PLIM_TEST(the_scale_of_the_difference_holds_even_one_large_band)
{
    static const struct Case {
        uint32_t band;
        double gain_db;
        const char* scale;
    } cases[] = {{15, -5, "|+6|−6|"},
                 {15, 8, "|+12|−12|"},
                 {2, -17, "|+18|−18|"},
                 {28, -29, "|+30|−30|"},
                 {0, -29, "|+12|−12|"}};
    foreach (struct Case, test, cases) {
        g_autoptr(PlimCanvas) canvas = make_comparison();
        raise_bands(canvas, test->band, test->band + 1, test->gain_db);
        plim_canvas_draw(canvas, PLIM_PART_DIFFERENCE, 664, 100);
        assert_shows(canvas, test->scale);
    }
}

PLIM_TEST(the_figures_stand_beside_the_references_and_its_name_stays_text)
{
    g_autoptr(PlimCanvas) canvas = make_comparison();
    plim_canvas_draw(canvas, PLIM_PART_COMPARISON, 230, 126);
    assert_shows(canvas, "|<b>Song</b> & 100%s|");
    assert_shows(canvas, "|Loudness|LUFS|−21.0|−14.0|Range|LU|8.0|5.0|PLR|LU|18.0|13.0|"
                         "True peak|dBTP|−3.0|−1.0|");

    canvas->readings.range_high_lufs = -12;
    canvas->readings.duration_s = 59;
    plim_canvas_draw(canvas, PLIM_PART_COMPARISON, 230, 126);
    assert_int_equal(plim_canvas_text(canvas, "≈ 5.0")->colour, PLIM_COLOUR_FAINT);
    assert_contains(plim_part_speak(PLIM_PART_COMPARISON, &canvas->data).words.text,
                    "Range 5.0, unsettled, against 8.0");
    canvas->readings.duration_s = 60;
    plim_canvas_draw(canvas, PLIM_PART_COMPARISON, 230, 126);
    assert_shows(canvas, "|Range|LU|8.0|5.0|");
}

PLIM_TEST(a_reference_of_summed_channels_has_no_mid_and_side)
{
    g_autoptr(PlimCanvas) canvas = make_comparison();
    canvas->data.choices.values[PLIM_CHOICE_CHANNELS] = PLIM_CHANNELS_MID_SIDE;
    plim_canvas_draw(canvas, PLIM_PART_SPECTRUM_KEY, 600, 28);
    assert_shows(canvas, "|Reference|");
    canvas->mix.references.items[0].lacks_stereo = 1;
    plim_canvas_draw(canvas, PLIM_PART_SPECTRUM_KEY, 600, 28);
    assert_shows(canvas, "|Reference has no M/S|");
}

PLIM_TEST(bass_that_cancels_hangs_in_red_and_a_quiet_band_is_blank)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    PlimPairPower* const powers = canvas->mix.live_bands.powers;
    powers[5] = (PlimPairPower){0.01F, 0.01F, -0.005F};
    powers[10] = in_phase(0.01);
    powers[15] = (PlimPairPower){1e-8F, 1e-8F, -1e-8F};
    plim_canvas_draw(canvas, PLIM_PART_BAND_CORRELATION, 664, 108);
    const PlimRect plot = plim_frequency_plot((PlimRect){0, 6, 664, 100});
    const double middle = plot.y + 50;
    const double step = plot.width / PLIM_BAND_COUNT;
    assert_between(plim_canvas_pixel(canvas, plot.x + 5.5 * step, middle + 23) >> 16, 200, 255);
    assert_colour(canvas, plot.x + 5.5 * step, middle + 27, PLIM_COLOUR_WELL);
    assert_colour(canvas, plot.x + 5.5 * step, middle - 5, PLIM_COLOUR_WELL);
    assert_between(plim_canvas_pixel(canvas, plot.x + 10.5 * step, middle - 48) & 255, 90, 255);
    assert_colour(canvas, plot.x + 15.5 * step, middle + 5, PLIM_COLOUR_WELL);
    assert_string_equal(plim_part_speak(PLIM_PART_BAND_CORRELATION, &canvas->data).words.text,
                        "Lowest around 63 Hz: −0.50, which loses 6.0 dB in mono");
}
