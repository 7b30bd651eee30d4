// All parts together: their places at any size, extreme readings, and repainting only what changed.
#include "protocol/window_size.h"
#include "tests/views/canvas.h"
#include "ui/draw/painter.h"
#include "ui/views/pages/arrangement.h"

#include <float.h>

static const char* const uris[] = {PLIM_MONO_URI, PLIM_STEREO_URI, PLIM_COMPARE_URI,
                                   PLIM_SURROUND51_URI, PLIM_SURROUND71_URI};

static void assert_tidy(const PlimArrangement* arrangement, double width, double height)
{
    for (size_t part = 0; part < PLIM_PART_COUNT; ++part) {
        const PlimRect rect = arrangement->parts[part];
        assert_true(rect.x >= 0 && plim_rect_right(rect) <= width);
        assert_true(rect.y >= 0 && plim_rect_bottom(rect) <= height);
        assert_false(plim_rects_overlap(rect, arrangement->events) ||
                     plim_rects_overlap(rect, arrangement->history_tools) ||
                     plim_rects_overlap(rect, arrangement->spectrum_tools));
        for (size_t other = 0; other < part; ++other) {
            assert_false(plim_rects_overlap(rect, arrangement->parts[other]));
        }
    }
}

PLIM_TEST(parts_never_overlap_and_the_bars_always_stay)
{
    foreach (const char*, uri, uris) {
        g_autoptr(PlimCanvas) canvas = plim_canvas_new(*uri, PLIM_STORE_RUNNING);
        const PlimSize least = plim_window_minimum_size(plim_variant_find(*uri));
        for (int32_t width = least.width_px; width < 4000; width += width / 16) {
            for (int32_t height = least.height_px - 40; height < 2200; height += height / 8) {
                plim_check_context("%s at %d by %d", *uri, width, height);
                canvas->data.settings.ppm_type = height % 2 ? PLIM_PPM_VU : PLIM_PPM_OFF;
                canvas->data.choices.values[PLIM_CHOICE_STEREO] = width % 3 > 0;
                canvas->data.choices.values[PLIM_CHOICE_NEEDLES] = height % 4 == 1;
                canvas->mix.references.count = (uint32_t)(width + height) % 2;
                canvas->data.choices.values[PLIM_CHOICE_REFERENCE] = 1;
                canvas->data.choices.values[PLIM_CHOICE_SPECTROGRAM] = width % 2;
                canvas->data.choices.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_MIX;
                const PlimArrangement mix = plim_arrange(width, height, &canvas->data);
                assert_tidy(&mix, width, height);
                canvas->data.choices.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_LOUDNESS;
                const PlimArrangement arrangement = plim_arrange(width, height, &canvas->data);
                assert_tidy(&arrangement, width, height);
                assert_near(mix.parts[PLIM_PART_BARS].width,
                            arrangement.parts[PLIM_PART_BARS].width, 0);
                assert_between(arrangement.parts[PLIM_PART_BARS].width,
                               44 + 8.0 * canvas->data.layout->channel_count, width);
                assert_false(plim_rect_is_empty(arrangement.parts[PLIM_PART_NOTICES]));
                assert_false(plim_rect_is_empty(mix.parts[PLIM_PART_INTEGRATED]) ||
                             plim_rect_is_empty(arrangement.parts[PLIM_PART_INTEGRATED]));
            }
        }
    }
}

static PlimArrangement arrange_as_usual(const PlimCanvas* canvas, const char* uri)
{
    const PlimSize size = plim_window_default_size(plim_variant_find(uri));
    return plim_arrange(size.width_px, size.height_px - 38, &canvas->data);
}

static bool is_of_mix_page(uint32_t part)
{
    return part >= PLIM_PART_COMPARISON && part <= PLIM_PART_FREQUENCIES;
}

/// Turns to the Mix page, with all that it can show.
static void show_mix(PlimCanvas* canvas, float level)
{
    const PlimPairPower power = {level, level, -level};
    PlimMixData* const mix = &canvas->mix;
    mix->passage = (PlimPassage){.integrated_lufs = -44.4F, 44.4F, -44.4F};
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; band += 2) {
        mix->passage.bands.powers[band] = mix->live_bands.powers[band] = power;
        mix->live.input.left[(size_t)band * PLIM_CURVE_BAND_POINTS] = level;
    }
    mix->references = (PlimReferences){1, {{.name = "A record", .passage = mix->passage}}};
    canvas->data.choices.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_MIX;
    canvas->data.choices.values[PLIM_CHOICE_REFERENCE] = 1;
    canvas->data.choices.values[PLIM_CHOICE_MEAN] = 1;
    canvas->data.choices.values[PLIM_CHOICE_MAXIMUM] = 1;
}

PLIM_TEST(the_default_size_shows_the_mix_page_whole)
{
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(uris); ++i) {
        const char* const uri = uris[i / 2];
        const bool is_spectrogram = i % 2;
        g_autoptr(PlimCanvas) canvas = plim_canvas_new(uri, PLIM_STORE_RUNNING);
        show_mix(canvas, 0.001F);
        canvas->data.choices.values[PLIM_CHOICE_SPECTROGRAM] = is_spectrogram;
        const PlimArrangement arrangement = arrange_as_usual(canvas, uri);
        assert_false(plim_rect_is_empty(arrangement.parts[PLIM_PART_HISTORY]) ||
                     plim_rect_is_empty(arrangement.parts[PLIM_PART_VERDICT]));
        for (uint32_t part = 0; part < PLIM_PART_COUNT; ++part) {
            const PlimRect rect = arrangement.parts[part];
            const bool is_absent =
                (part == PLIM_PART_BAND_CORRELATION && canvas->readings.channel_count == 1) ||
                part == (is_spectrogram ? PLIM_PART_SPECTRUM : PLIM_PART_SPECTROGRAM) ||
                part == (is_spectrogram ? PLIM_PART_SPECTRUM_KEY : PLIM_PART_COLOUR_SCALE);
            plim_check_context("%s of %s", plim_parts[part].name, uri);
            assert_false(is_of_mix_page(part) && plim_rect_is_empty(rect) != is_absent);
            plim_canvas_draw(canvas, (PlimPart)part, rect.width, rect.height);
            plim_canvas_assert_whole(canvas);
        }
    }
}

PLIM_TEST(a_reference_and_needles_leave_the_correlation_meter_and_all_buttons)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    show_mix(canvas, 0.001F);
    canvas->data.settings.ppm_type = PLIM_PPM_VU;
    canvas->data.choices.values[PLIM_CHOICE_NEEDLES] = 1;
    const PlimArrangement usual = arrange_as_usual(canvas, PLIM_STEREO_URI);
    assert_false(plim_rect_is_empty(usual.parts[PLIM_PART_CORRELATION]));
    assert_true(usual.spectrum_tools.width >= PLIM_SPECTRUM_TOOLS_WIDTH + PLIM_CHANNEL_TOOLS_WIDTH);
    for (int32_t height = 222; height < 900; height += 7) {
        bool is_empty[2];
        for (int32_t shown = 0; shown < 2; ++shown) {
            canvas->data.choices.values[PLIM_CHOICE_REFERENCE] = shown;
            is_empty[shown] = plim_rect_is_empty(
                plim_arrange(1076, height, &canvas->data).parts[PLIM_PART_CORRELATION]);
        }
        assert_int_equal(is_empty[1], is_empty[0]);
    }
}

PLIM_TEST(a_message_in_the_lowest_window_leaves_the_spectrum_in_sight)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    show_mix(canvas, 0.001F);
    for (int32_t height = 150; height <= 222; height += 4) {
        plim_check_context("%d high", height);
        const PlimRect rect = plim_arrange(480, height, &canvas->data).parts[PLIM_PART_SPECTRUM];
        plim_canvas_draw(canvas, PLIM_PART_SPECTRUM, rect.width, rect.height);
        assert_shows(canvas, "|−");
    }
}

PLIM_TEST(without_the_bars_a_small_window_shows_loudness_alone)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.choices.values[PLIM_CHOICE_HIDES_BARS] = 1;
    for (int32_t width = 138; width < 500; width += 24) {
        plim_check_context("%d wide", width);
        const PlimArrangement arrangement = plim_arrange(width, 222, &canvas->data);
        assert_tidy(&arrangement, width, 222);
        assert_true(plim_rect_is_empty(arrangement.parts[PLIM_PART_BARS]));
        assert_near(arrangement.parts[PLIM_PART_INTEGRATED].width, width, 0);
    }
}

PLIM_TEST(no_curve_runs_through_the_label_of_a_gap_in_the_spectrum)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.choices.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_MIX;
    canvas->data.choices.values[PLIM_CHOICE_LOUDNESS_SCALE] = PLIM_LOUDNESS_FULL;
    canvas->data.history.gaps = (PlimGaps){1, {{0, 300}}};
    // The middle of the scale, where the label is.
    plim_canvas_store(canvas, (PlimSpan){0, 300}, -30, -20);
    plim_canvas_draw(canvas, PLIM_PART_HISTORY, 400, 120);
    const cairo_rectangle_int_t box = plim_canvas_text(canvas, "No spectrum")->box;
    for (int y = box.y + 2; y < box.y + box.height - 2; ++y) {
        assert_colour(canvas, box.x - 1, y, PLIM_COLOUR_RAISED);
    }
}

PLIM_TEST(the_default_size_shows_everything_whole_in_both_fonts)
{
    static const char* const fonts[] = {PLIM_FONT_FAMILIES, "DejaVu Sans"};
    for (size_t i = 0; i < G_N_ELEMENTS(uris) * G_N_ELEMENTS(fonts); ++i) {
        const char* const uri = uris[i / 2];
        g_autoptr(PlimCanvas) canvas = plim_canvas_new(uri, PLIM_STORE_RUNNING);
        plim_typesetter_free(canvas->look.typesetter);
        canvas->look.typesetter = plim_typesetter_new(fonts[i % 2]);
        PlimReadings* const readings = &canvas->readings;
        readings->integrated_lufs = readings->short_term_lufs = readings->range_high_lufs = -44.4F;
        readings->max_true_peak_dbtp = 10;
        for (uint32_t channel = 0; channel < readings->channel_count; ++channel) {
            readings->channels[channel].max_peak_dbfs = -44.4F;
        }
        const PlimArrangement arrangement = arrange_as_usual(canvas, uri);
        assert_false(plim_rect_is_empty(arrangement.events));
        for (uint32_t part = 0; part < PLIM_PART_COUNT; ++part) {
            const PlimRect rect = arrangement.parts[part];
            const bool is_stereo = part >= PLIM_PART_SCOPE && part <= PLIM_PART_BALANCE;
            const bool is_absent =
                part == PLIM_PART_PPM || is_of_mix_page(part) ||
                (part >= PLIM_PART_TRACK_SUMMARY && part <= PLIM_PART_TRACK_GUIDE) ||
                (is_stereo && readings->channel_count == 1) ||
                (part < PLIM_PART_BARS && !canvas->data.has_side_chain);
            plim_check_context("%s of %s in %s", plim_parts[part].name, uri, fonts[i % 2]);
            assert_near(plim_rect_is_empty(rect), is_absent, 0);
            if (is_absent) {
                continue;
            }
            plim_canvas_draw(canvas, (PlimPart)part, rect.width, rect.height);
            plim_canvas_assert_whole(canvas);
        }
    }
}

/// Sets every level, and the counters to go with it.
static void set_all(PlimCanvas* canvas, float level, uint64_t count)
{
    PlimReadings* const readings = &canvas->readings;
    readings->momentary_lufs = level;
    readings->short_term_lufs = readings->max_momentary_lufs = readings->max_short_term_lufs =
        level;
    readings->integrated_lufs = readings->range_lu = readings->range_low_lufs = level;
    readings->range_high_lufs = readings->max_true_peak_dbtp = readings->plr_lu = level;
    readings->psr_lu = readings->correlation = readings->balance = level;
    readings->gain_reduction_db = readings->max_gain_reduction_db = level;
    readings->duration_s = readings->position_s = (double)level;
    readings->bad_samples = count;
    readings->status = PLIM_STATUS_HAS_SIDE_CHAIN | PLIM_STATUS_TIMELINE | PLIM_STATUS_HAS_POSITION;
    for (uint32_t channel = 0; channel < readings->channel_count; ++channel) {
        readings->channels[channel] = (PlimChannelReadings){.overs = count,
                                                            level,
                                                            level,
                                                            level,
                                                            level,
                                                            level,
                                                            level,
                                                            level,
                                                            level,
                                                            level,
                                                            level,
                                                            level,
                                                            level,
                                                            count > 0,
                                                            0};
        readings->side_chain[channel % 2] = (PlimSideChainReadings){level, level, level, level, 1};
    }
    for (uint32_t bin = 0; bin < PLIM_HISTOGRAM_BINS; bin += 3) {
        canvas->histogram.counts[bin] = (uint32_t)count;
    }
}

PLIM_TEST(the_mix_page_keeps_its_texts_apart_at_any_size)
{
    static const float powers[] = {0, 1e-4F, 1e12F};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_TIMELINE);
    set_all(canvas, -44.4F, 0);
    int32_t turn = 0;
    for (int32_t width = 340; width < 1500; width += width / 4) {
        for (int32_t height = 222; height < 900; height += height / 3, ++turn) {
            show_mix(canvas, powers[turn % 3]);
            canvas->mix.is_frozen = turn % 2;
            canvas->data.choices.values[PLIM_CHOICE_CHANNELS] = turn / 3 % 3;
            canvas->data.choices.values[PLIM_CHOICE_SPECTROGRAM_S] = turn % 4 ? 30 : 5;
            PlimArrangement arrangement = plim_arrange(width, height, &canvas->data);
            arrangement.parts[PLIM_PART_SPECTROGRAM] = arrangement.parts[PLIM_PART_SPECTRUM];
            arrangement.parts[PLIM_PART_COLOUR_SCALE] = arrangement.parts[PLIM_PART_SPECTRUM_KEY];
            for (uint32_t part = 0; part < PLIM_PART_COUNT; ++part) {
                const PlimRect rect = arrangement.parts[part];
                plim_check_context("%s in %d by %d", plim_parts[part].name, width, height);
                plim_canvas_draw(canvas, (PlimPart)part, rect.width, rect.height);
                plim_canvas_assert_texts_apart(canvas);
            }
        }
    }
}

PLIM_TEST(extreme_readings_stay_inside_their_parts_at_any_size)
{
    static const float levels[] = {-FLT_MAX, -119.9F, 0, 100, FLT_MAX};
    static const PlimSize sizes[] = {{0, 0},     {3, 3},     {60, 90},   {210, 220},
                                     {480, 230}, {640, 900}, {1300, 580}};
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_COMPARE_URI, PLIM_STORE_TIMELINE);
    plim_canvas_store(canvas, (PlimSpan){0, 50}, 100, 100);
    int32_t turn = 0;
    foreach (float, level, levels) {
        set_all(canvas, *level, *level > 0 ? UINT64_MAX : 0);
        foreach (PlimSize, size, sizes) {
            ++turn;
            canvas->data.settings.ppm_type = (PlimPpmType)(turn % 8);
            canvas->data.settings.ppm_unit = (PlimPpmUnit)(turn / 8 % 4);
            canvas->data.settings.ppm_reference_level = turn % 2 ? 1e-6F : 10;
            canvas->data.choices.values[PLIM_CHOICE_NEEDLES] = turn % 5 > 0;
            canvas->data.choices.values[PLIM_CHOICE_LOUDNESS_SCALE] = turn % 4;
            canvas->data.hides_target = turn % 2;
            canvas->look.scale = turn % 3 ? 1 : 1.25;
            const PlimArrangement arrangement =
                plim_arrange(size->width_px, size->height_px, &canvas->data);
            for (uint32_t part = 0; part < PLIM_PART_COUNT; ++part) {
                const PlimRect rect = arrangement.parts[part];
                plim_check_context("%s at %g in %d by %d", plim_parts[part].name, (double)*level,
                                   size->width_px, size->height_px);
                plim_canvas_draw(canvas, (PlimPart)part, rect.width, rect.height);
                plim_canvas_assert_texts_apart(canvas);
                assert_true(g_utf8_validate(
                    plim_part_speak((PlimPart)part, &canvas->data).words.text, -1, NULL));
            }
        }
    }
}

/// Draws the part again, and paints only the difference over the old image. Returns its area.
static int assert_repainting_is_exact(PlimCanvas* canvas, PlimPart part)
{
    PlimScene* const before = canvas->scene;
    cairo_surface_t* const patched = g_steal_pointer(&canvas->image);
    canvas->scene = plim_scene_new(&canvas->look);
    plim_canvas_draw(canvas, part, canvas->rect.width, canvas->rect.height);

    cairo_region_t* const damage = plim_scene_compare(before, canvas->scene);
    cairo_t* const cr = cairo_create(patched);
    int area = 0;
    for (int i = 0; i < cairo_region_num_rectangles(damage); ++i) {
        cairo_rectangle_int_t box;
        cairo_region_get_rectangle(damage, i, &box);
        cairo_rectangle(cr, box.x, box.y, box.width, box.height);
        area += box.width * box.height;
    }
    cairo_clip(cr);
    plim_scene_paint(canvas->scene, cr);
    cairo_destroy(cr);
    // Cairo's coverage of a curved edge depends a little on the clip.
    // The thin ticks of a dial show it most. A stale needle would differ by 200.
    const bool has_dials = canvas->data.choices.values[PLIM_CHOICE_NEEDLES];
    assert_between(plim_images_differ(patched, canvas->image), 0, has_dials ? 24 : 8);
    cairo_region_destroy(damage);
    cairo_surface_destroy(patched);
    plim_scene_free(before);
    return area;
}

PLIM_TEST(repainting_what_changed_gives_the_whole_picture)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_COMPARE_URI, PLIM_STORE_RUNNING);
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    canvas->data.settings.ppm_type = PLIM_PPM_DIN;
    canvas->look.scale = 1.5;
    const PlimArrangement arrangement = arrange_as_usual(canvas, PLIM_COMPARE_URI);
    for (uint32_t part = 0; part < PLIM_PART_COUNT; ++part) {
        plim_check_context("%s", plim_parts[part].name);
        plim_canvas_draw(canvas, (PlimPart)part, arrangement.parts[part].width,
                         arrangement.parts[part].height);
        for (uint32_t step = 0; step < 8; ++step) {
            set_all(canvas, (float)(g_rand_double_range(random, -40, 8) / (step % 2 ? 1 : 40)),
                    step % 3);
            assert_repainting_is_exact(canvas, (PlimPart)part);
        }
        assert_near(assert_repainting_is_exact(canvas, (PlimPart)part), 0, 0);
    }
}

PLIM_TEST(needles_keep_their_texts_apart_at_any_size)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->data.choices.values[PLIM_CHOICE_NEEDLES] = 1;
    set_all(canvas, -44.4F, 0);
    for (PlimPpmType type = PLIM_PPM_DIN; type <= PLIM_PPM_VU; ++type) {
        canvas->data.settings.ppm_type = type;
        for (int32_t width = 132; width < 520; width += width / 3) {
            for (int32_t height = 200; height < 1000; height += height / 2) {
                plim_check_context("type %d in %d by %d", type, width, height);
                plim_canvas_draw(canvas, PLIM_PART_PPM, width, height);
                plim_canvas_assert_texts_apart(canvas);
                plim_canvas_assert_whole(canvas);
            }
        }
    }
}

PLIM_TEST(a_needle_that_moves_a_little_repaints_a_little)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    const PlimReadings figures = canvas->readings;
    canvas->data.figures = &figures;
    canvas->data.settings.ppm_type = PLIM_PPM_VU;
    canvas->data.choices.values[PLIM_CHOICE_NEEDLES] = 1;
    plim_canvas_draw(canvas, PLIM_PART_PPM, 250, 560);
    for (int step = 0; step < 40; ++step) {
        canvas->readings.channels[0].ppm_dbfs = (float)step * 0.6F - 38;
        assert_between(assert_repainting_is_exact(canvas, PLIM_PART_PPM), 1, 250 * 560 / 7.0);
    }
}

PLIM_TEST(a_bar_that_moves_a_little_repaints_a_little)
{
    g_autoptr(PlimCanvas) canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_RUNNING);
    canvas->readings.channels[0].peak_db = -20;
    plim_canvas_draw(canvas, PLIM_PART_BARS, 150, 560);
    canvas->readings.channels[0].peak_db = -21;
    assert_between(assert_repainting_is_exact(canvas, PLIM_PART_BARS), 1, 150 * 560 / 100.0);
}
