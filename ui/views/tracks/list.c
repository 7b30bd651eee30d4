#include "ui/views/tracks/list.h"

#include "ui/views/common/track_names.h"
#include "ui/views/tracks/grid.h"

static const struct {
    const char* name;
    const char* unit;
    const char* tip;
} headings[PLIM_COLUMN_COUNT] = {
    [PLIM_COLUMN_TICK] = {"", "",
                          "Ticked tracks are counted. Untick a bus, a muted track or a reference."},
    [PLIM_COLUMN_NAME] = {"Name", "", "Click a track to choose it, and double-click to rename it."},
    [PLIM_COLUMN_LEVEL] = {"Level", "", "The momentary loudness now, from −60 to 0 LUFS."},
    [PLIM_COLUMN_LOUDNESS] = {"Loudness", "LUFS", "The integrated loudness of the span."},
    [PLIM_COLUMN_MARGIN] =
        {"Margin", "LU", "How far it is over all other counted tracks together, while it sounds."},
    [PLIM_COLUMN_PEAK] = {"Peak", "dBFS", "The highest sample in the span."},
    [PLIM_COLUMN_ACTIVE] = {"Active", "%", "How much of the span it sounds in."},
};

/// What a user has to know to read a row rightly. `words` is empty when there is nothing.
typedef struct {
    PlimText words;
    const char* tip;
    PlimColour colour;
} State;

static State find_state(const PlimTracksData* tracks, const PlimTrackRow* row)
{
    if (!(row->flags & PLIM_ROW_RUNNING)) {
        return (State){{"Not running"},
                       "The host is not running this Track, so it is not counted.",
                       PLIM_COLOUR_AMBER};
    }
    if (row->flags & PLIM_ROW_BYPASSED) {
        return (State){{"Bypassed"},
                       "This Track stores nothing new. Its figures are of what it stored before.",
                       PLIM_COLOUR_AMBER};
    }
    if (row->flags & PLIM_ROW_FULL) {
        return (State){{"Full"},
                       "The playhead is too far from what this Track has stored. Reset it to "
                       "store this place.",
                       PLIM_COLOUR_AMBER};
    }
    if (row->flags & PLIM_ROW_SIDE_CHAIN) {
        return (State){
            {"Side chain"},
            "Compare or Monitor takes this Track as its side chain, so it is not counted.",
            PLIM_COLOUR_MUTED};
    }
    // While the host plays, one Track may be a slot or two ahead of another.
    const float percent = row->figures.stored_percent;
    const float duration_s = tracks->table->head.totals.duration_s;
    if (duration_s > 0 && (duration_s * (100 - percent) / 100 > 0.25F || percent < 50)) {
        return (State){plim_format("%s stored", plim_format_percent(floorf(percent)).text),
                       "The rest of the span counts as silence for this track. Play it to fill it.",
                       PLIM_COLOUR_MUTED};
    }
    return (State){{""}, NULL, PLIM_COLOUR_MUTED};
}

static float level_or_none(float level_db)
{
    return level_db > PLIM_FLOOR_DB ? level_db : NAN;
}

float plim_track_figure(const PlimTrackRow* row, PlimTrackOrder order)
{
    const PlimTrackFigures* const figures = &row->figures;
    switch (order) {
    case PLIM_ORDER_LOUDNESS:
        return level_or_none(figures->integrated_lufs);
    case PLIM_ORDER_MARGIN:
        return figures->flags & PLIM_TRACK_HAS_MARGIN ? figures->margin_lu : NAN;
    case PLIM_ORDER_PEAK:
        return level_or_none(figures->peak_dbfs);
    case PLIM_ORDER_ACTIVE:
        return figures->stored_percent > 0 ? figures->active_percent : NAN;
    default:
        return NAN;
    }
}

static PlimText format_figure(const PlimTrackRow* row, PlimTrackColumn column)
{
    const float value = plim_track_figure(row, plim_track_column_order(column));
    if (isnan(value)) {
        return (PlimText){PLIM_NO_READING};
    }
    if (column == PLIM_COLUMN_ACTIVE) {
        return value > 0 && value < 0.5F ? (PlimText){"<1"} : plim_format_number(value, 0);
    }
    return plim_format_signed(value, 1);
}

static void explain(PlimScene* scene, PlimRect rect, const char* tip)
{
    plim_scene_spot(scene, (PlimSpot){rect, tip, PLIM_MAXIMUM_COUNT, 0});
}

static void draw_heading(PlimScene* scene, PlimRect cell, PlimTrackColumn column,
                         const PlimChoices* choices)
{
    const PlimTrackOrder order = plim_track_column_order(column);
    const bool sorts =
        order != PLIM_ORDER_MIXER && (int32_t)order == choices->values[PLIM_CHOICE_TRACK_ORDER];
    const bool rises = (order == PLIM_ORDER_NAME) != choices->values[PLIM_CHOICE_TRACKS_REVERSED];
    const PlimIcon arrow = rises ? PLIM_ICON_UP : PLIM_ICON_DOWN;
    PlimTextStyle style =
        plim_text_strong(10, sorts ? PLIM_COLOUR_ACCENT : PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT);
    explain(scene, cell, headings[column].tip);
    if (column < PLIM_COLUMN_LOUDNESS) {
        plim_rect_cut_left(&cell, column == PLIM_COLUMN_LEVEL ? 6 : 0);
        plim_scene_word(scene, &cell, style, headings[column].name, 3);
        plim_scene_icon(scene, plim_rect_cut_left(&cell, 9), sorts ? 9 : 0, arrow, style.colour);
        return;
    }
    style.align = PLIM_ALIGN_RIGHT;
    const bool has_name = cell.width >= 60;
    const PlimTextStyle unit = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_RIGHT);
    plim_rect_cut_right(&cell, plim_scene_text(scene, cell, unit, headings[column].unit) + 3);
    plim_rect_cut_right(&cell,
                        plim_scene_text(scene, cell, style, has_name ? headings[column].name : ""));
    // The arrow may reach into the gap before the column.
    plim_scene_icon(scene, (PlimRect){plim_rect_right(cell) - 10, cell.y, 9, cell.height},
                    sorts ? 9 : 0, arrow, style.colour);
}

static void draw_tick(PlimScene* scene, PlimRect cell, bool is_checked)
{
    const PlimRect box = {cell.x + 10, cell.y + round((cell.height - 12) / 2), 12, 12};
    plim_scene_plate(scene, box, is_checked ? PLIM_COLOUR_LINE : PLIM_COLOUR_FAINT,
                     is_checked ? 1 : 0.6);
    plim_scene_plate(scene, plim_rect_inset(box, 1, 1), PLIM_COLOUR_WELL, is_checked ? 0 : 1);
    plim_scene_icon(scene, box, is_checked ? 10 : 0, PLIM_ICON_PASS, PLIM_COLOUR_MUTED);
}

/// The state stands at the right of the name: in words, or as a sign where they would hide it.
static void draw_name(PlimScene* scene, PlimRect cell, const char* name, PlimTextStyle style,
                      const State* state)
{
    const PlimTextStyle small = plim_text_plain(10, state->colour, PLIM_ALIGN_RIGHT);
    const double width = state->tip ? plim_scene_measure(scene, small, state->words.text) + 5 : 0;
    const bool has_words = cell.width - width >= fmin(plim_scene_measure(scene, style, name), 60);
    const PlimRect place = plim_rect_cut_right(&cell, has_words || !state->tip ? width : 14);
    plim_scene_text(scene, place, small, has_words ? state->words.text : "");
    plim_scene_icon(scene, place, state->tip && !has_words ? 11 : 0, PLIM_ICON_WARNING,
                    state->colour);
    explain(scene, place, state->tip);
    plim_scene_text(scene, cell, style, name);
}

static void draw_level(PlimScene* scene, PlimRect cell, float level_lufs, bool is_counted)
{
    const double thickness = plim_clamp(round(cell.height * 0.3), 5, 9);
    PlimRect bar = {cell.x + 6, cell.y + round((cell.height - thickness) / 2),
                    fmax(cell.width - 6, 0), thickness};
    plim_scene_fill(scene, bar, PLIM_COLOUR_WELL, 1);
    bar.width *= plim_clamp((double)(1 - level_lufs / PLIM_TRACK_LEAST_LEVEL_LUFS), 0, 1);
    plim_scene_fill(scene, bar, is_counted ? PLIM_COLOUR_GREEN : PLIM_COLOUR_FAINT, 1);
}

void plim_track_draw_choice(PlimScene* scene, PlimRect line, bool is_chosen)
{
    line.height = is_chosen ? line.height : 0;
    plim_scene_fill(scene, line, PLIM_COLOUR_ACCENT, 0.14);
}

static void draw_line(PlimScene* scene, PlimRect line, const PlimTracksData* tracks, uint32_t index)
{
    const PlimTrackRow* const row = &tracks->table->rows[index];
    const bool is_chosen = index == tracks->chosen;
    const bool is_counted = plim_track_row_is_counted(row);
    const PlimColour colour = is_counted ? PLIM_COLOUR_TEXT : PLIM_COLOUR_FAINT;
    const double size = line.height >= 22 ? 12 : 11;
    const State state = find_state(tracks, row);
    plim_track_draw_choice(scene, line, is_chosen);
    plim_scene_fill(scene, (PlimRect){line.x, line.y, is_chosen ? 3 : 0, line.height},
                    PLIM_COLOUR_ACCENT, 1);
    draw_tick(scene, plim_track_cell(line, PLIM_COLUMN_TICK), row->flags & PLIM_ROW_CHECKED);
    draw_name(scene, plim_track_cell(line, PLIM_COLUMN_NAME), tracks->names[index].text,
              is_chosen ? plim_text_strong(size, PLIM_COLOUR_ACCENT, PLIM_ALIGN_LEFT)
                        : plim_text_plain(size, colour, PLIM_ALIGN_LEFT),
              &state);
    draw_level(scene, plim_track_cell(line, PLIM_COLUMN_LEVEL), tracks->momentary_lufs[index],
               is_counted);
    for (uint32_t column = PLIM_COLUMN_LOUDNESS; column < PLIM_COLUMN_COUNT; ++column) {
        const bool is_main = column <= PLIM_COLUMN_MARGIN || !is_counted;
        const bool is_blank = column == PLIM_COLUMN_MARGIN && !is_counted;
        plim_scene_text(
            scene, plim_track_cell(line, (PlimTrackColumn)column),
            plim_text_plain(size, plim_tracks_ink(tracks, is_main ? colour : PLIM_COLOUR_MUTED),
                            PLIM_ALIGN_RIGHT),
            is_blank ? "" : format_figure(row, (PlimTrackColumn)column).text);
    }
}

void plim_track_list_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    const PlimTrackLines lines = plim_track_lines(rect, tracks);
    if (lines.count == 0 || rect.width < 60) {
        return;
    }
    for (uint32_t column = 0; column < PLIM_COLUMN_COUNT; ++column) {
        const PlimRect cell = plim_track_cell(lines.heading, (PlimTrackColumn)column);
        if (!plim_rect_is_empty(cell)) {
            draw_heading(scene, cell, (PlimTrackColumn)column, &data->choices);
        }
    }
    explain(scene, plim_track_cell(lines.body, PLIM_COLUMN_TICK), headings[PLIM_COLUMN_TICK].tip);
    for (uint32_t i = 0; i < lines.count; ++i) {
        draw_line(scene, plim_track_line_rect(&lines, i), tracks, tracks->rows[lines.first + i]);
    }
}

PlimSpoken plim_track_list_speak(const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    const uint32_t count = plim_tracks_count(tracks);
    if (tracks->chosen == PLIM_NO_ROW) {
        return (PlimSpoken){0, plim_format("None of %u is chosen. Up and Down choose one", count)};
    }
    const PlimTrackRow* const row = &tracks->table->rows[tracks->chosen];
    const State state = find_state(tracks, row);
    const uint32_t line = plim_tracks_line_of(tracks, tracks->chosen);
    PlimText words =
        plim_format("%s%s, %u of %u, %s%s%s", plim_tracks_caveat(tracks),
                    plim_track_mention(tracks->table, tracks->chosen, PLIM_NAME_IN_SENTENCE).text,
                    line + 1, count, plim_track_row_is_counted(row) ? "counted" : "left out",
                    state.tip ? ", " : "", state.words.text);
    for (uint32_t i = PLIM_COLUMN_LOUDNESS; i < PLIM_COLUMN_COUNT; ++i) {
        const PlimTrackColumn column = (PlimTrackColumn)i;
        if (!isnan(plim_track_figure(row, plim_track_column_order(column)))) {
            words = plim_format("%s, %s %s %s", words.text, headings[column].name,
                                format_figure(row, column).text, headings[column].unit);
        }
    }
    return (PlimSpoken){(double)row->figures.integrated_lufs, words};
}
