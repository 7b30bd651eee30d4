#include "ui/window/tracks/track_actions.h"

#include "ui/views/common/track_names.h"
#include "ui/window/tracks/name_field.h"
#include "ui/window/widgets/banner.h"

static void send_edit(const PlimTrackActions* actions, uint32_t id, PlimTrackAction action)
{
    plim_model_send(actions->state->model, &(PlimMessage){.kind = PLIM_MESSAGE_TRACK_EDIT,
                                                          .track_edit = {id, action, {""}}});
}

static void confirm_reset(const PlimTrackActions* actions)
{
    gtk_widget_hide(actions->banner);
    send_edit(actions, actions->doomed_id, PLIM_EDIT_RESET);
}

void plim_track_actions_init(PlimTrackActions* actions, PlimTracksState* state,
                             PlimNameField* name_field, GtkWidget* banner)
{
    *actions = (PlimTrackActions){state, name_field, banner, PLIM_ALL_TRACKS};
    g_signal_connect_swapped(plim_banner_add_button(banner, state->model, "Erase"), "clicked",
                             G_CALLBACK(confirm_reset), actions);
}

void plim_track_toggle_count(const PlimTrackActions* actions, uint32_t row)
{
    if (row != PLIM_NO_ROW) {
        const PlimTrackRow* const track = &actions->state->data.table->rows[row];
        send_edit(actions, track->id,
                  track->flags & PLIM_ROW_CHECKED ? PLIM_EDIT_LEAVE_OUT : PLIM_EDIT_COUNT);
    }
}

void plim_track_toggle_chosen(const PlimTrackActions* actions)
{
    plim_track_toggle_count(actions, actions->state->data.chosen);
}

void plim_track_rename_chosen(const PlimTrackActions* actions)
{
    const uint32_t row = actions->state->data.chosen;
    if (row != PLIM_NO_ROW) {
        // Choosing it again brings it into view.
        plim_tracks_state_choose(actions->state, row);
        plim_name_field_open(actions->name_field, row);
    }
}

static void ask_to_reset(PlimTrackActions* actions, uint32_t id, const char* question)
{
    const PlimTracksData* const tracks = &actions->state->data;
    const bool is_repeated = gtk_widget_get_visible(actions->banner) && actions->doomed_id == id;
    actions->doomed_id = id;
    if (is_repeated || (tracks->is_current && plim_tracks_are_recent(tracks))) {
        confirm_reset(actions);
    } else {
        plim_banner_show(actions->banner, PLIM_BANNER_OFFER, question);
    }
}

void plim_track_reset_chosen(PlimTrackActions* actions)
{
    const PlimTracksData* const tracks = &actions->state->data;
    if (tracks->chosen != PLIM_NO_ROW) {
        const PlimText name =
            plim_track_mention(tracks->table, tracks->chosen, PLIM_NAME_IN_SENTENCE);
        ask_to_reset(actions, tracks->table->rows[tracks->chosen].id,
                     plim_format("Erase the stored timeline of “%s”?", name.text).text);
    }
}

void plim_track_reset_all(PlimTrackActions* actions)
{
    ask_to_reset(actions, PLIM_ALL_TRACKS, "Erase the stored timelines of all Tracks?");
}

void plim_track_step_choice(const PlimTrackActions* actions, double lines)
{
    PlimTracksState* const state = actions->state;
    const PlimTracksData* const tracks = &state->data;
    const uint32_t count = plim_tracks_count(tracks);
    if (count == 0) {
        return;
    }
    double from = lines > 0 ? (double)tracks->first_line - 1
                            : (double)MIN(tracks->first_line + state->line_count, count);
    if (tracks->chosen != PLIM_NO_ROW) {
        from = plim_tracks_line_of(tracks, tracks->chosen);
    }
    plim_tracks_state_choose(state, tracks->rows[(uint32_t)plim_clamp(from + lines, 0, count - 1)]);
}

void plim_track_sort_by(const PlimTrackActions* actions, PlimTrackOrder order)
{
    PlimModel* const model = actions->state->model;
    const bool is_same = order != PLIM_ORDER_MIXER &&
                         plim_model_choice(model, PLIM_CHOICE_TRACK_ORDER) == (int32_t)order;
    const bool was_reversed = plim_model_choice(model, PLIM_CHOICE_TRACKS_REVERSED);
    plim_model_set_choice(model, PLIM_CHOICE_TRACKS_REVERSED, is_same && !was_reversed);
    plim_model_set_choice(model, PLIM_CHOICE_TRACK_ORDER,
                          (int32_t)(is_same && was_reversed ? PLIM_ORDER_MIXER : order));
}

void plim_lanes_zoom(const PlimTrackActions* actions, double factor, double anchor)
{
    const PlimSpan view = actions->state->data.view;
    const double width = (double)(view.end - view.first);
    const double new_width = fmax(width * factor, PLIM_LEAST_LANE_SLOTS);
    plim_tracks_state_view(actions->state, (double)view.first + (width - new_width) * anchor,
                           new_width);
}

/// Buttons and keys zoom about the selection, or else the playhead, when that is in view.
static double find_anchor(const PlimTracksState* state)
{
    const PlimSpan view = state->data.view;
    const PlimSpan selection = state->data.selection;
    const double slot = plim_span_is_empty(selection)
                            ? state->model->data.figures->position_s * PLIM_SLOTS_PER_S
                            : (double)(selection.first + selection.end) / 2;
    const double anchor = (slot - (double)view.first) / (double)MAX(view.end - view.first, 1);
    return anchor >= 0 && anchor <= 1 ? anchor : 0.5;
}

void plim_lanes_zoom_in(const PlimTrackActions* actions)
{
    plim_lanes_zoom(actions, 0.5, find_anchor(actions->state));
}

void plim_lanes_zoom_out(const PlimTrackActions* actions)
{
    plim_lanes_zoom(actions, 2, find_anchor(actions->state));
}

void plim_lanes_show_all(const PlimTrackActions* actions)
{
    plim_tracks_state_view(actions->state, 0, HUGE_VAL);
}
