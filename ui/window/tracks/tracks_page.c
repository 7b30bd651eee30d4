#include "ui/window/tracks/tracks_page.h"

#include "ui/views/tracks/grid.h"
#include "ui/window/board/tile_accessible.h"
#include "ui/window/tracks/findings_input.h"
#include "ui/window/tracks/lane_input.h"
#include "ui/window/tracks/list_input.h"
#include "ui/window/tracks/name_field.h"
#include "ui/window/tracks/tracks_tools.h"
#include "ui/window/widgets/frame.h"

#include <string.h>

struct PlimTracksPage {
    PlimTracksState* state;
    PlimTrackActions actions;
    GtkWidget* frame;
    GtkWidget* list;
    GtkWidget* tools;
    GtkWidget* scrollbar;
    uint32_t laid_out_count; ///< Of Tracks, at the last layout
    PlimTrackRow announced;  ///< The chosen row, as it was last announced
    char* suggested_name;    ///< Or null
    bool has_seen_own;       ///< The window's own Track has been listed
};

static void lay_out(void* handle, const PlimArrangement* arrangement)
{
    PlimTracksPage* const page = handle;
    PlimTracksState* const state = page->state;
    const PlimLook* const look = &state->model->look;
    const PlimRect list = arrangement->parts[PLIM_PART_TRACK_LIST];
    const PlimTrackLines lines = plim_track_lines(list, &state->data);
    page->laid_out_count = plim_tracks_count(&state->data);
    if (lines.count > 0) {
        state->line_count = lines.count;
        state->data.first_line = lines.first;
    }
    plim_frame_place(page->tools, plim_look_snap(look, arrangement->track_tools));
    plim_frame_place(page->scrollbar, plim_look_snap(look, arrangement->track_scrollbar));
    plim_name_field_place(page->actions.name_field, list);
}

static void name_own_track(PlimTracksPage* page)
{
    const uint32_t id = page->state->mirror.status.own_id;
    const uint32_t row = plim_tracks_row_of(&page->state->data, id);
    if (page->has_seen_own || row == PLIM_NO_ROW) {
        return;
    }
    page->has_seen_own = true;
    if (page->suggested_name && !page->state->data.table->rows[row].name.text[0]) {
        plim_track_send_name(page->state->model, id, page->suggested_name);
    }
}

/// A screen reader is told of a new tick or name, but not of figures that change as the host plays.
static void announce_edits(PlimTracksPage* page)
{
    const PlimTracksData* const tracks = &page->state->data;
    if (tracks->chosen == PLIM_NO_ROW) {
        return;
    }
    const PlimTrackRow* const row = &tracks->table->rows[tracks->chosen];
    if (row->flags != page->announced.flags ||
        strcmp(row->name.text, page->announced.name.text) != 0) {
        page->announced = *row;
        plim_tile_accessible_announce(page->list);
    }
}

static void follow_state(void* handle)
{
    PlimTracksPage* const page = handle;
    if (plim_tracks_count(&page->state->data) != page->laid_out_count) {
        gtk_widget_queue_resize(page->frame);
    }
    announce_edits(page);
    name_own_track(page);
}

PlimTracksPage* plim_tracks_page_new(PlimTracksState* state, PlimBoard* board, GtkWidget* banner)
{
    PlimTracksPage* const page = g_new0(PlimTracksPage, 1);
    page->state = state;
    page->frame = plim_board_widget(board);
    page->list = plim_board_tile(board, PLIM_PART_TRACK_LIST);
    plim_track_actions_init(&page->actions, state,
                            plim_name_field_new(state, page->frame, page->list), banner);
    page->tools = plim_frame_add(page->frame, plim_tracks_tools_new(&page->actions));
    page->scrollbar = plim_frame_add(page->frame, plim_tracks_scrollbar_new(state));
    plim_list_input_attach(page->list, &page->actions);
    plim_lane_input_attach(plim_board_tile(board, PLIM_PART_LANES), &page->actions);
    plim_findings_input_attach(plim_board_tile(board, PLIM_PART_TRACK_SPECTRUM),
                               plim_board_tile(board, PLIM_PART_OVERLAP), state);
    plim_board_extend_layout(board, lay_out, page);
    plim_model_observe(state->model, PLIM_CHANGE_BROWSER | PLIM_CHANGE_FIGURES, follow_state, page);
    return page;
}

void plim_tracks_page_free(PlimTracksPage* page)
{
    g_free(page->suggested_name);
    g_free(page);
}

/// Other widgets have their own use for the arrows.
static bool step_choice(PlimTracksPage* page, double lines)
{
    const bool is_free = !gtk_window_get_focus(GTK_WINDOW(gtk_widget_get_toplevel(page->list)));
    if (is_free) {
        plim_track_step_choice(&page->actions, lines);
    }
    return is_free;
}

bool plim_tracks_page_take_key(PlimTracksPage* page, guint key)
{
    switch (key) {
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        return step_choice(page, key == GDK_KEY_Up ? -1 : 1);
    case GDK_KEY_r:
        plim_track_rename_chosen(&page->actions);
        return true;
    case GDK_KEY_f:
        plim_track_toggle_chosen(&page->actions);
        return true;
    case GDK_KEY_plus:
        plim_lanes_zoom_in(&page->actions);
        return true;
    case GDK_KEY_minus:
        plim_lanes_zoom_out(&page->actions);
        return true;
    case GDK_KEY_0:
        plim_lanes_show_all(&page->actions);
        return true;
    default:
        return false;
    }
}

bool plim_tracks_page_cancel_name(PlimTracksPage* page)
{
    return plim_name_field_cancel(page->actions.name_field);
}

bool plim_tracks_page_cancel_choice(PlimTracksPage* page)
{
    PlimTracksState* const state = page->state;
    if (!plim_view_shows_tracks(&state->model->data)) {
        return false;
    }
    if (!plim_span_is_empty(state->data.selection)) {
        plim_tracks_state_select(state, (PlimSpan){0, 0});
        return true;
    }
    const bool was_chosen = state->data.chosen != PLIM_NO_ROW;
    plim_tracks_state_choose(state, PLIM_NO_ROW);
    return was_chosen;
}

void plim_tracks_page_suggest_name(PlimTracksPage* page, const char* name)
{
    g_free(page->suggested_name);
    page->suggested_name = g_strdup(name);
}
