// The Tracks page's views of a made-up table: lanes, levels, words, names, and any size.
#include "tests/views/canvas.h"
#include "ui/draw/painter.h"
#include "ui/views/common/owners.h"
#include "ui/views/common/track_names.h"
#include "ui/views/pages/arrangement.h"
#include "ui/views/tracks/grid.h"
#include "ui/views/tracks/lanes.h"

#include <float.h>
#include <string.h>

#define BAND_80_HZ 6U
#define BAND_250_HZ 11U

static PlimLane lanes[PLIM_MAX_TRACKS];

static void name_row(PlimCanvas* canvas, uint32_t row, const char* name)
{
    canvas->table.rows[row].name = plim_track_name_make(name, strlen(name));
    canvas->tracks.names[row] = plim_track_name(&canvas->table, row);
}

/// Counted tracks with figures but no bands, covers or lanes. A lane's column is one slot.
static PlimCanvas* new_canvas(uint32_t count)
{
    PlimCanvas* const canvas = plim_canvas_new(PLIM_STEREO_URI, PLIM_STORE_TIMELINE);
    const PlimSpan span = {0, PLIM_LANE_COLUMNS};
    canvas->data.choices.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_TRACKS;
    canvas->table.head = (PlimTrackTableHead){.request.flags = PLIM_QUERY_FIGURES | PLIM_QUERY_PAGE,
                                              .extent = span,
                                              .span = span,
                                              .serial = 1,
                                              .row_count = count,
                                              .totals.duration_s = 48};
    canvas->tracks.is_current = true;
    canvas->tracks.view = canvas->tracks.lane_span = span;
    memset(lanes, 0, sizeof lanes);
    for (uint32_t row = 0; row < count; ++row) {
        canvas->table.rows[row] = (PlimTrackRow){
            .id = row + 1,
            .flags = PLIM_ROW_CHECKED | PLIM_ROW_RUNNING,
            .figures = {PLIM_TRACK_HAS_MARGIN, -25.7F, -10.8F, 100, 49, -16.9F, 0, 0, {0}}};
        name_row(canvas, row, "");
        canvas->tracks.rows[row] = row;
        canvas->tracks.lanes[row] = &lanes[row];
        canvas->tracks.momentary_lufs[row] = PLIM_FLOOR_DB;
    }
    return canvas;
}

static void set_band(PlimCanvas* canvas, uint32_t row, uint32_t band, float power)
{
    canvas->table.rows[row].figures.band_powers[band] = power;
    if (plim_track_row_is_counted(&canvas->table.rows[row])) {
        canvas->table.head.totals.band_powers[band] += power;
    }
}

static void add_cover(PlimCanvas* canvas, uint32_t covered, uint16_t coverer, float percent)
{
    PlimTrackRow* const row = &canvas->table.rows[covered];
    row->covers[row->cover_count++] = (PlimCover){percent, coverer, BAND_80_HZ};
}

static void fill_lane(uint32_t row, uint32_t first, uint32_t end, double lufs)
{
    memset(lanes[row].columns + first, (int)(PLIM_LANE_SILENT + 2 * (lufs + 70)), end - first);
}

static void assert_says(const PlimCanvas* canvas, PlimPart part, const char* words)
{
    const PlimSpoken spoken = plim_part_speak(part, &canvas->data);
    assert_contains(spoken.words.text, words);
}

PLIM_TEST(a_row_shows_its_figures_level_and_state)
{
    g_autoptr(PlimCanvas) canvas = new_canvas(5);
    PlimTrackRow* const rows = canvas->table.rows;
    name_row(canvas, 0, "Bass");
    canvas->tracks.momentary_lufs[0] = -15;
    rows[1].flags = PLIM_ROW_RUNNING;
    rows[1].figures.flags = 0;
    rows[2].figures.stored_percent = 99.4F;
    rows[3].flags |= PLIM_ROW_FULL;
    rows[4].figures.stored_percent = 99.8F;
    plim_canvas_draw(canvas, PLIM_PART_TRACK_LIST, 520, 24 + 5 * 20);
    assert_shows(canvas, "|Bass|−25.7|−16.9|−10.8|49|Track 2|−25.7|−10.8|49|99 % stored|Track 3|");
    // One slot of the 480 is how far a Track may lag behind the others.
    assert_shows(canvas, "|Full|Track 4|−25.7|−16.9|−10.8|49|Track 5|");
    plim_canvas_assert_whole(canvas);

    const PlimRect cell = plim_track_cell(canvas->rect, PLIM_COLUMN_LEVEL);
    const double end_x = cell.x + 6 + (cell.width - 6) * (60 - 15) / 60;
    assert_colour(canvas, end_x - 1, 30, PLIM_COLOUR_GREEN);
    assert_colour(canvas, end_x + 1, 30, PLIM_COLOUR_WELL);
}

static double measure_lane(const PlimCanvas* canvas, double x, double top, double bottom)
{
    double height = 0;
    for (int32_t y = (int32_t)top + 1; y < (int32_t)bottom - 1; ++y) {
        height += plim_canvas_pixel(canvas, x, y) != plim_palette_screen.rgb[PLIM_COLOUR_WELL];
    }
    return height;
}

PLIM_TEST(lanes_share_one_scale_and_tell_silence_from_what_is_not_stored)
{
    g_autoptr(PlimCanvas) canvas = new_canvas(2);
    fill_lane(0, 0, 240, -12);
    fill_lane(1, 0, 120, -12 - 21);
    fill_lane(1, 120, 240, -70);
    plim_canvas_draw(canvas, PLIM_PART_LANES, 480 + 16, 24 + 2 * 44);
    const double left = plim_lanes_field(canvas->rect).x;
    assert_near(measure_lane(canvas, left + 60, 20, 64), 42, 0);
    assert_near(measure_lane(canvas, left + 60, 64, 108), 21, 1);
    assert_near(measure_lane(canvas, left + 180, 64, 108), 0, 0);
    assert_colour(canvas, left + 330, 100, PLIM_COLOUR_PANE);

    // Lanes that are still those of the wider view lie where their time is.
    canvas->tracks.view = (PlimSpan){100, 160};
    plim_canvas_draw(canvas, PLIM_PART_LANES, 480 + 16, 24 + 2 * 44);
    assert_near(measure_lane(canvas, left + 8 * 20 - 3, 64, 108), 21, 1);
    assert_near(measure_lane(canvas, left + 8 * 20 + 3, 64, 108), 0, 0);
}

PLIM_TEST(the_three_largest_pairs_are_named_once_each)
{
    g_autoptr(PlimCanvas) canvas = new_canvas(4);
    name_row(canvas, 0, "Kick");
    name_row(canvas, 1, "Bass");
    add_cover(canvas, 0, 1, 40);
    add_cover(canvas, 0, 2, 0.4F);
    add_cover(canvas, 1, 0, 42);
    add_cover(canvas, 1, 3, 7);
    add_cover(canvas, 2, 3, 55);
    add_cover(canvas, 2, 1, 6);
    plim_canvas_draw(canvas, PLIM_PART_OVERLAP, 320, 160);
    assert_shows(canvas,
                 "|Most overlap|Track 4 covers 55 % of Track 3|most around 80 Hz|Kick covers "
                 "42 % of Bass|most around 80 Hz|Track 4 covers 7 % of Bass|");

    canvas->tracks.chosen = 0;
    PlimTrackFigures* const figures = &canvas->table.rows[0].figures;
    figures->flags |= PLIM_TRACK_HAS_MIX;
    figures->mix_loudness_lufs = -14.2F;
    figures->mix_stored_percent = 99.9F;
    plim_canvas_draw(canvas, PLIM_PART_OVERLAP, 320, 120);
    assert_shows(canvas,
                 "|What covers Kick|Bass covers 40 % of Kick|most around 80 Hz|16.9 LU under "
                 "the rest|While it sounds|−14.2 LUFS (99 % stored)|Mix while it sounds|");
    plim_canvas_assert_whole(canvas);
    plim_canvas_draw(canvas, PLIM_PART_OVERLAP, 320, 280);
    assert_shows(canvas, "|16.9|LU|under the rest|Mix while it sounds|−14.2|LUFS|(99 % stored)|");
}

PLIM_TEST(the_spectrum_puts_each_track_at_its_level)
{
    g_autoptr(PlimCanvas) canvas = new_canvas(3);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        set_band(canvas, 0, band, 1e-5F);
        set_band(canvas, 1, band, 1e-4F);
        set_band(canvas, 2, band, 1e-2F);
    }
    add_cover(canvas, 0, 1, 91);
    canvas->tracks.chosen = 0;
    plim_canvas_draw(canvas, PLIM_PART_TRACK_SPECTRUM, 700, 400);
    assert_shows(canvas, "|Third octaves, dB|Track 1|Track 2|The rest|");
    assert_shows(canvas, "|Track 3|");
    const double top = plim_canvas_text_y(canvas, "−24");
    const double per_db = (plim_canvas_text_y(canvas, "−48") - top) / 24;
    // The lines are brightest at -40 dB and -50 dB.
    for (int32_t level_db = -40; level_db >= -50; level_db -= 10) {
        const double y = top + (-24 - level_db) * per_db;
        uint32_t blue = 0;
        for (int32_t offset = -1; offset <= 1; ++offset) {
            blue = MAX(blue, plim_canvas_pixel(canvas, 403, y + offset) & 0xFFU);
        }
        assert_between(blue, 190, 255);
        assert_between(plim_canvas_pixel(canvas, 403, y - 5) & 0xFFU, 0, 120);
    }
}

PLIM_TEST(what_is_amiss_with_a_table_is_said)
{
    g_autoptr(PlimCanvas) canvas = new_canvas(2);
    canvas->tracks.is_current = false;
    canvas->tracks.progress = 0.426F;
    canvas->table.head.flags = PLIM_TABLE_FAR_APART;
    canvas->table.head.unlisted_count = 3;
    plim_canvas_draw(canvas, PLIM_PART_TRACK_SUMMARY, 760, 26);
    assert_shows(canvas,
                 "|2 tracks|All, 0:00 to 0:48|Updating, 42 %|3 more left out|Over 4 hours apart|");
    plim_canvas_draw(canvas, PLIM_PART_TRACK_LIST, 520, 64);
    assert_int_equal(plim_canvas_text(canvas, "−25.7")->colour, PLIM_COLOUR_FAINT);

    canvas->tracks.status_flags = PLIM_TRACKS_NO_MEMORY;
    assert_says(canvas, PLIM_PART_TRACK_SUMMARY, "Not enough memory. These figures are not up to");
    assert_says(canvas, PLIM_PART_TRACK_GUIDE, "Not enough memory");
}

PLIM_TEST(owners_are_counted_tracks_and_mostly_means_over_half)
{
    g_autoptr(PlimCanvas) canvas = new_canvas(8);
    static const float powers[] = {0.30F, 0.48F, 5, 0.12F, 0.10F};
    name_row(canvas, 0, "Keys");
    name_row(canvas, 1, "Guitars");
    canvas->table.rows[2].flags = PLIM_ROW_RUNNING;
    for (uint32_t row = 0; row < 8; ++row) {
        set_band(canvas, row, BAND_250_HZ, row < G_N_ELEMENTS(powers) ? powers[row] / 100 : 0);
        set_band(canvas, row, BAND_80_HZ, row == 1 ? 0.004F : 0.001F);
    }
    PlimOwners owners = plim_owners_find(&canvas->table, BAND_250_HZ, BAND_250_HZ + 1);
    const PlimText most = plim_owners_describe(&canvas->table, &owners);
    assert_string_equal(most.text, "mostly Guitars (48 %) and Keys (30 %)");
    set_band(canvas, 7, BAND_80_HZ, 0.001F);
    owners = plim_owners_find(&canvas->table, BAND_80_HZ, BAND_80_HZ + 1);
    const PlimText less = plim_owners_describe(&canvas->table, &owners);
    assert_string_equal(less.text, "led by Guitars (36 %)");
    assert_int_equal(plim_owners_find(&canvas->table, 0, 1).count, 0);
    assert_int_equal(plim_owners_find(NULL, 0, PLIM_BAND_COUNT).count, 0);
}

PLIM_TEST(a_name_stays_one_line_and_turns_no_other_words)
{
    static const char* const cases[][2] = {
        {"<b>&amp;%s%n", "<b>&amp;%s%n"},
        {" Lead\r\n\tvocal\xE2\x80\xA8top\x1B ", "Lead vocal top"},
        {"\xE2\x80\xAEgnp.exe\xE2\x80\xAC", "gnp.exe"},
        {"\xE2\x80\x8F\n", "Track 1"},
        {"e\xCC\x81\xCC\x81\xCC\x81\xCC\x81\xCC\x81x", "e\xCC\x81\xCC\x81\xCC\x81x"},
        {"\xD7\x91\xD7\xA1", "\xE2\x81\xA8\xD7\x91\xD7\xA1\xE2\x81\xA9"},
        {"Ünïcödé Ünïcödé Ünïcödé", "Ünïcödé Ünïcödé Ünï…"},
    };
    g_autoptr(PlimCanvas) canvas = new_canvas(1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        name_row(canvas, 0, cases[i][0]);
        const PlimText mention = plim_track_mention(&canvas->table, 0, 20);
        assert_string_equal(mention.text, cases[i][1]);
    }
}

/// Long names, and every figure at `level`.
static void crowd(PlimCanvas* canvas, float level)
{
    const uint32_t count = canvas->table.head.row_count;
    g_autofree char* name = g_strnfill(200, 'W');
    for (uint32_t row = 0; row < count; ++row) {
        PlimTrackRow* const track = &canvas->table.rows[row];
        name_row(canvas, row, name);
        track->figures = (PlimTrackFigures){PLIM_TRACK_HAS_MARGIN | PLIM_TRACK_HAS_MIX,
                                            level,
                                            level,
                                            50,
                                            100,
                                            level,
                                            level,
                                            50,
                                            {0}};
        track->flags ^= row % 3 == 2 ? PLIM_ROW_RUNNING : 0;
        for (uint32_t i = 1; i <= PLIM_ROW_COVERS && i < count; ++i) {
            add_cover(canvas, row, (uint16_t)((row + i) % count), 100);
        }
        set_band(canvas, row, row % PLIM_BAND_COUNT, fabsf(level) / 1000);
        canvas->tracks.momentary_lufs[row] = level;
        fill_lane(row, 0, PLIM_LANE_COLUMNS, 57);
    }
}

PLIM_TEST(the_page_keeps_its_parts_and_texts_apart_at_any_size)
{
    static const uint32_t counts[] = {0, 1, 20, PLIM_MAX_TRACKS};
    static const float levels[] = {-FLT_MAX, -119.9F, 100};
    uint32_t turn = 0;
    for (int32_t width = 114; width < 2400; width += width / 3) {
        for (int32_t height = 150; height < 1200; height += height / 2, ++turn) {
            const uint32_t count = counts[(turn + turn / 4) % 4];
            g_autoptr(PlimCanvas) canvas = new_canvas(count);
            crowd(canvas, levels[turn % 3]);
            canvas->look.scale = turn % 5 ? 1 : 1.25;
            canvas->tracks.chosen = turn % 2 && count > 0 ? 0 : PLIM_NO_ROW;
            canvas->tracks.is_current = turn % 7 > 0;
            canvas->tracks.first_line = turn;
            canvas->data.choices.values[PLIM_CHOICE_TRACK_ORDER] = (int32_t)turn % 6;
            const PlimArrangement arrangement = plim_arrange(width, height, &canvas->data);
            assert_false(plim_rect_is_empty(
                arrangement.parts[count > 0 ? PLIM_PART_TRACK_LIST : PLIM_PART_TRACK_GUIDE]));
            for (uint32_t part = PLIM_PART_TRACK_SUMMARY; part <= PLIM_PART_NOTICES; ++part) {
                const PlimRect rect = arrangement.parts[part];
                plim_check_context("%s of %u in %d by %d", plim_parts[part].name, count, width,
                                   height);
                assert_true(plim_rect_right(rect) <= width && plim_rect_bottom(rect) <= height);
                assert_false(plim_rects_overlap(rect, arrangement.track_tools) ||
                             plim_rects_overlap(rect, arrangement.track_scrollbar));
                for (uint32_t other = 0; other < part; ++other) {
                    assert_false(plim_rects_overlap(rect, arrangement.parts[other]));
                }
                plim_canvas_draw(canvas, (PlimPart)part, rect.width, rect.height);
                plim_canvas_assert_texts_apart(canvas);
                if (part == PLIM_PART_OVERLAP && count > 1 && rect.width >= 260 && height >= 196) {
                    assert_shows(canvas, "… covers 100 % of W");
                }
            }
        }
    }
}

PLIM_TEST(the_default_size_shows_twenty_tracks_whole_in_both_fonts)
{
    static const char* const fonts[] = {PLIM_FONT_FAMILIES, "DejaVu Sans"};
    foreach (const char*, font, fonts) {
        g_autoptr(PlimCanvas) canvas = new_canvas(20);
        plim_typesetter_free(canvas->look.typesetter);
        canvas->look.typesetter = plim_typesetter_new(*font);
        add_cover(canvas, 19, 18, 100);
        canvas->tracks.chosen = 19;
        const PlimArrangement arrangement = plim_arrange(1028, 620 - 38, &canvas->data);
        assert_true(plim_rect_is_empty(arrangement.track_scrollbar));
        for (uint32_t part = PLIM_PART_TRACK_SUMMARY; part <= PLIM_PART_OVERLAP; ++part) {
            const PlimRect rect = arrangement.parts[part];
            plim_check_context("%s in %s", plim_parts[part].name, *font);
            assert_false(plim_rect_is_empty(rect));
            plim_canvas_draw(canvas, (PlimPart)part, rect.width, rect.height);
            plim_canvas_assert_whole(canvas);
            if (part == PLIM_PART_TRACK_LIST) {
                assert_shows(canvas, "|Track 20|−25.7|−16.9|−10.8|49|");
            }
        }
    }
}

PLIM_TEST(moving_levels_repaint_only_the_ends_of_their_bars)
{
    g_autoptr(PlimCanvas) canvas = new_canvas(20);
    for (uint32_t row = 0; row < 20; ++row) {
        canvas->tracks.momentary_lufs[row] = -30;
    }
    plim_canvas_draw(canvas, PLIM_PART_TRACK_LIST, 520, 364);
    PlimScene* const before = canvas->scene;
    canvas->scene = plim_scene_new(&canvas->look);
    for (uint32_t row = 0; row < 20; ++row) {
        canvas->tracks.momentary_lufs[row] = -27;
    }
    plim_canvas_draw(canvas, PLIM_PART_TRACK_LIST, 520, 364);
    cairo_region_t* const damage = plim_scene_compare(before, canvas->scene);
    cairo_rectangle_int_t extents;
    cairo_region_get_extents(damage, &extents);
    assert_int_equal(cairo_region_num_rectangles(damage), 20);
    // The bar is one pixel for each LU.
    assert_int_equal(extents.width, 3);
    cairo_region_destroy(damage);
    plim_scene_free(before);
}
