#include "ui/window/tracks/tracks_state.h"

#include "ui/views/common/track_names.h"
#include "ui/views/tracks/lane_plot.h"
#include "ui/views/tracks/list.h"
#include "ui/views/tracks/track_spectrum.h"
#include "ui/window/tracks/tracks_order.h"
#include "ui/window/tracks/tracks_request.h"

#include <string.h>

/// Whether the other pages' time is the host's timeline, as the Tracks' is.
static bool shares_selection(const PlimTracksState* state)
{
    const PlimViewData* const view = &state->model->data;
    return !view->is_track && plim_store_kind(view->history.store) == PLIM_STORE_TIMELINE;
}

/// All that is stored. While that grows, the view grows in steps, so that the lanes stand still.
static PlimSpan fit_view(const PlimTracksState* state, bool is_playing)
{
    const PlimSpan extent = state->mirror.table.head.extent;
    const PlimSpan view = state->data.view;
    const int64_t length = MAX(extent.end - extent.first, PLIM_LEAST_LANE_SLOTS);
    const int64_t room = MAX(length / 8, PLIM_LEAST_LANE_SLOTS);
    if (plim_tracks_are_recent(&state->data)) {
        return extent;
    }
    if (!is_playing || view.first != extent.first || view.end - view.first > length + room) {
        return (PlimSpan){extent.first, extent.first + length};
    }
    return view.end >= extent.end
               ? view
               : (PlimSpan){extent.first, extent.first + MIN(length + room, PLIM_STORE_SLOTS)};
}

/// A playhead that leaves a zoomed view takes it along, by a page at a time.
static void update_view(PlimTracksState* state)
{
    const PlimReadings* const figures = state->model->data.figures;
    const uint32_t playing = PLIM_STATUS_HAS_POSITION | PLIM_STATUS_ROLLING;
    const bool is_playing = (figures->status & playing) == playing;
    const int64_t playhead =
        (int64_t)plim_clamp(figures->position_s * PLIM_SLOTS_PER_S, (double)-PLIM_MAX_SLOT_INDEX,
                            (double)(PLIM_MAX_SLOT_INDEX - PLIM_STORE_SLOTS));
    PlimSpan* const zoom = &state->zoom;
    if (plim_tracks_are_recent(&state->data)) {
        *zoom = (PlimSpan){0, 0};
    }
    if (is_playing && state->saw_playhead && (playhead < zoom->first || playhead >= zoom->end)) {
        *zoom = (PlimSpan){playhead, playhead + zoom->end - zoom->first};
    }
    state->saw_playhead = is_playing && playhead >= zoom->first && playhead < zoom->end;
    const PlimSpan view = plim_span_is_empty(*zoom) ? fit_view(state, is_playing) : *zoom;
    state->lanes.revision += !plim_span_equals(view, state->data.view);
    state->data.view = view;
}

static void update_levels(PlimTracksState* state)
{
    PlimTracksData* const data = &state->data;
    data->is_moving = false;
    for (uint32_t row = 0; row < plim_tracks_count(data); ++row) {
        const float level_lufs =
            state->model->data.is_idle
                ? PLIM_FLOOR_DB
                : plim_tracks_mirror_momentary_lufs(&state->mirror, data->table->rows[row].id);
        data->is_moving |=
            fmaxf(level_lufs, data->momentary_lufs[row]) > PLIM_TRACK_LEAST_LEVEL_LUFS;
        data->momentary_lufs[row] = level_lufs;
    }
}

static void update_request(PlimTracksState* state)
{
    PlimModel* const model = state->model;
    PlimTracksData* const data = &state->data;
    if (shares_selection(state) || plim_tracks_are_recent(data)) {
        state->own_selection = (PlimSpan){0, 0};
    }
    const PlimSpan selection =
        shares_selection(state) ? model->data.history.selection : state->own_selection;
    data->selection = plim_tracks_are_recent(data) ? (PlimSpan){0, 0} : selection;
    state->request = plim_tracks_request_make(&model->data, &state->request);

    const PlimTrackRequest* const answered = &data->table->head.request;
    const bool is_kept_up = !state->awaits_table && !model->data.is_idle &&
                            !(data->status_flags & PLIM_TRACKS_NO_MEMORY);
    const bool is_current =
        is_kept_up && plim_tracks_request_is_answered(&state->request, answered);
    state->spectrum.revision += is_current != data->is_current;
    data->is_current = is_current;

    if (!plim_mix_is_sounding(&model->feed.latest)) {
        state->unbroken_since = model->feed.recent.count;
    }
    const uint32_t count = model->feed.recent.count;
    state->unbroken_since = MIN(state->unbroken_since, count);
    const bool is_unbroken = count - state->unbroken_since >= MIN(count, PLIM_RECENT_S);
    model->data.owners =
        is_kept_up && plim_tracks_table_is_of_mean(&model->data, is_unbroken) ? data->table : NULL;
}

static void update(void* handle)
{
    PlimTracksState* const state = handle;
    if (state->model->data.is_idle) {
        update_levels(state);
    }
    update_view(state);
    update_request(state);
    state->data.lane_picture = plim_plot_picture(&state->lanes);
    state->data.spectrum_picture = plim_plot_picture(&state->spectrum);
}

static void repaint(PlimTracksState* state)
{
    ++state->lanes.revision;
    ++state->spectrum.revision;
}

static void on_settings_changed(void* handle)
{
    PlimTracksState* const state = handle;
    plim_tracks_sort(&state->data, &state->model->data.choices);
    repaint(state);
    update(state);
}

void plim_tracks_state_init(PlimTracksState* state, PlimModel* model)
{
    memset(state, 0, sizeof *state);
    state->model = model;
    state->window_id = g_random_int() | 1U;
    state->data.table = &state->mirror.table;
    state->data.chosen = PLIM_NO_ROW;
    state->data.progress = 1;
    state->lanes = (PlimPlot){.paint = plim_lanes_paint, .data = &model->data};
    state->spectrum = (PlimPlot){.paint = plim_track_spectrum_paint, .data = &model->data};
    model->data.tracks = &state->data;
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, on_settings_changed, state);
    plim_model_observe(model, PLIM_CHANGE_BROWSER | PLIM_CHANGE_FIGURES, update, state);
    update(state);
}

void plim_tracks_state_release(PlimTracksState* state)
{
    plim_raster_release(&state->lanes.raster);
    plim_raster_release(&state->spectrum.raster);
}

static void find_lanes(PlimTracksState* state)
{
    PlimTracksData* const data = &state->data;
    data->lane_span = state->mirror.lanes.span;
    for (uint32_t row = 0; row < plim_tracks_count(data); ++row) {
        data->lanes[row] = plim_tracks_mirror_lane(&state->mirror, data->table->rows[row].id);
    }
}

static void reveal_chosen(PlimTracksState* state)
{
    PlimTracksData* const data = &state->data;
    if (data->chosen != PLIM_NO_ROW && state->line_count > 0) {
        const double line = plim_tracks_line_of(data, data->chosen);
        data->first_line =
            (uint32_t)plim_clamp(data->first_line, fmax(line + 1 - state->line_count, 0), line);
    }
}

static void take_table(PlimTracksState* state)
{
    PlimTracksData* const data = &state->data;
    state->awaits_table = false;
    for (uint32_t row = 0; row < plim_tracks_count(data); ++row) {
        data->names[row] = plim_track_name(data->table, row);
    }
    data->chosen = plim_tracks_row_of(&state->data, state->chosen_id);
    plim_tracks_sort(data, &state->model->data.choices);
    update_levels(state);
    find_lanes(state);
    repaint(state);
}

/// It waits for the list to be laid out, so as to scroll to it.
static void choose_own(PlimTracksState* state)
{
    const uint32_t row = plim_tracks_row_of(&state->data, state->mirror.status.own_id);
    if (!state->has_chosen_own && row != PLIM_NO_ROW && state->line_count > 0) {
        plim_tracks_state_choose(state, row);
    }
}

static void take_status(PlimTracksState* state)
{
    const PlimTrackStatus* const status = &state->mirror.status;
    state->data.status_flags = status->flags;
    state->data.progress = status->progress;
    state->model->data.is_replicated = status->flags & PLIM_TRACKS_REPLICATED;
    plim_model_take_side_chain(state->model, &status->side_chain);
    update_levels(state);
    choose_own(state);
}

void plim_tracks_state_receive(PlimTracksState* state, const PlimMessage* message)
{
    const PlimTracksChange change = plim_tracks_mirror_receive(&state->mirror, message);
    if (change == PLIM_TRACKS_CHANGE_STATUS) {
        take_status(state);
    } else if (change == PLIM_TRACKS_CHANGE_TABLE) {
        take_table(state);
    } else if (change == PLIM_TRACKS_CHANGE_LANES) {
        find_lanes(state);
        ++state->lanes.revision;
    }
    if (change != PLIM_TRACKS_CHANGE_TABLE && change != PLIM_TRACKS_CHANGE_LANES) {
        return;
    }
    if (plim_view_shows_tracks(&state->model->data)) {
        plim_model_notify(state->model, PLIM_CHANGE_BROWSER);
    } else {
        update(state);
    }
}

/// The side chain's needs come before the page's. Its menu lists the Tracks on every page, and for
/// that the cheapest table will do, which is of one slot.
static PlimTrackRequest choose_request(const PlimTracksState* state)
{
    const PlimModel* const model = state->model;
    if (model->keep_request.flags) {
        return model->keep_request;
    }
    return model->variant->has_side_chain && !state->request.flags
               ? (PlimTrackRequest){.span = {0, 1}, .flags = PLIM_QUERY_FIGURES}
               : state->request;
}

void plim_tracks_state_query(PlimTracksState* state)
{
    state->asked = choose_request(state);
    // The plugin sends no table for such a request, so the one that is held grows old.
    state->awaits_table |= !(state->asked.flags & PLIM_QUERY_FIGURES);
    const PlimTrackQuery query = {state->asked, state->window_id,
                                  state->awaits_table ? 0 : state->mirror.have_serial};
    plim_model_send(state->model,
                    &(PlimMessage){.kind = PLIM_MESSAGE_TRACK_QUERY, .track_query = query});
}

bool plim_tracks_state_has_new_request(const PlimTracksState* state)
{
    const PlimTrackRequest request = choose_request(state);
    return memcmp(&request, &state->asked, sizeof state->asked) != 0;
}

void plim_tracks_state_resume(PlimTracksState* state)
{
    state->awaits_table = true;
    update(state);
}

void plim_tracks_state_choose(PlimTracksState* state, uint32_t row)
{
    state->has_chosen_own = true;
    state->chosen_id = row == PLIM_NO_ROW ? 0 : state->mirror.table.rows[row].id;
    state->data.chosen = row;
    reveal_chosen(state);
    repaint(state);
    plim_model_notify(state->model, PLIM_CHANGE_BROWSER);
}

void plim_tracks_state_scroll_to(PlimTracksState* state, double first_line)
{
    const double last = fmax((double)plim_tracks_count(&state->data) - state->line_count, 0);
    const uint32_t line = (uint32_t)plim_clamp(round(first_line), 0, last);
    if (line != state->data.first_line) {
        state->data.first_line = line;
        ++state->lanes.revision;
        plim_model_notify(state->model, PLIM_CHANGE_BROWSER);
    }
}

void plim_tracks_state_select(PlimTracksState* state, PlimSpan span)
{
    if (shares_selection(state)) {
        plim_browser_select(&state->model->browser, span);
    } else {
        state->own_selection = span;
    }
    plim_model_notify(state->model, PLIM_CHANGE_BROWSER);
}

void plim_tracks_state_view(PlimTracksState* state, double left, double width)
{
    const PlimSpan extent = state->mirror.table.head.extent;
    const double length = round(fmax(width, PLIM_LEAST_LANE_SLOTS));
    state->zoom = (PlimSpan){0, 0};
    state->saw_playhead = false;
    if (length < (double)(extent.end - extent.first)) {
        const int64_t first =
            (int64_t)plim_clamp(round(left), (double)extent.first, (double)extent.end - length);
        state->zoom = (PlimSpan){first, first + (int64_t)length};
    } else {
        state->data.view = fit_view(state, false);
        ++state->lanes.revision;
    }
    plim_model_notify(state->model, PLIM_CHANGE_BROWSER);
}
