#include "ui/window/board/board.h"

#include "ui/views/common/side_chain.h"
#include "ui/views/history/history.h"
#include "ui/views/levels/ppm.h"
#include "ui/views/levels/stereo.h"
#include "ui/views/tracks/tracks.h"
#include "ui/window/board/event_pane.h"
#include "ui/window/board/history_input.h"
#include "ui/window/board/side_chain_tools.h"
#include "ui/window/board/spectrum_input.h"
#include "ui/window/board/target_input.h"
#include "ui/window/board/tile.h"
#include "ui/window/board/tile_accessible.h"
#include "ui/window/mix/spectrum_tools.h"
#include "ui/window/model/frames.h"
#include "ui/window/widgets/frame.h"

#include <string.h>

#define FIGURES_US 100000

/// In silence little more than the clock and the history's axis move.
#define SILENT_US 500000

/// What the arrangement depends on, beside the size.
typedef struct {
    double scale;
    int32_t banks; ///< A number for each set of banks and needles
    int32_t panes[7];
} Shape;

struct PlimBoard {
    PlimModel* model;
    GtkWidget* frame;
    GtkWidget* tiles[PLIM_PART_COUNT];
    GtkWidget* spectrum_tools;
    GtkWidget* tools;
    GtkWidget* events;
    GtkWidget* side_chain_tools;
    PlimBoardPlace place_more;
    void* more_handle;
    Shape shape;
    bool is_awake;
    bool has_changes; ///< Since the figures were last renewed
    bool is_urgent;   ///< The user is waiting to see something
    int64_t frame_us; ///< When each was last drawn
    int64_t figures_us;
    GSource* clock;
};

static bool shows(const PlimBoard* board, PlimPart part)
{
    return gtk_widget_get_child_visible(board->tiles[part]);
}

/// The tiles follow a change of page only with the next layout.
static bool shows_spectrum(const PlimBoard* board)
{
    return (shows(board, PLIM_PART_SPECTRUM) || shows(board, PLIM_PART_SPECTROGRAM)) &&
           plim_view_shows_mix(&board->model->data);
}

static void refresh_tiles(const PlimBoard* board, bool all)
{
    PlimModel* const model = board->model;
    model->data.scope = plim_phosphor_picture(model->feed.phosphor);
    if (all) {
        plim_browser_update(&model->browser);
    }
    if (all && shows_spectrum(board)) {
        plim_mix_state_update(&model->mix, g_get_monotonic_time());
    }
    plim_mix_state_show(&model->mix);
    for (size_t part = 0; part < PLIM_PART_COUNT; ++part) {
        if (all || plim_parts[part].is_animated) {
            plim_tile_refresh(board->tiles[part]);
        }
    }
}

static void schedule(const PlimBoard* board)
{
    const bool levels_move = shows(board, PLIM_PART_TRACK_LIST)
                                 ? board->model->data.tracks->is_moving
                                 : plim_feed_is_moving(&board->model->feed);
    const bool is_moving = board->is_urgent || levels_move ||
                           (shows_spectrum(board) && plim_mix_state_is_moving(&board->model->mix));
    const uint32_t playing = PLIM_STATUS_TIMELINE | PLIM_STATUS_ROLLING;
    const bool has_playhead = (board->model->feed.latest.status & playing) == playing;
    const int64_t wait_us = is_moving ? PLIM_FRAME_US : (has_playhead ? 2 * FIGURES_US : SILENT_US);
    const bool is_due =
        board->is_urgent || board->has_changes || plim_phosphor_is_lit(board->model->feed.phosphor);
    // A frame that came late still stands for half a period, so that GTK gets to paint its peaks.
    const int64_t next_us = plim_frame_before_us(board->frame_us + wait_us + PLIM_FRAME_US / 2);
    const int64_t ready_us = board->is_awake && is_due ? next_us : -1;
    if (ready_us != g_source_get_ready_time(board->clock)) {
        g_source_set_ready_time(board->clock, ready_us);
    }
}

static gboolean on_clock(gpointer handle)
{
    PlimBoard* const board = handle;
    PlimModel* const model = board->model;
    board->frame_us = g_get_monotonic_time();
    plim_feed_show(&model->feed, board->frame_us);

    const bool renews_figures = board->frame_us / FIGURES_US != board->figures_us / FIGURES_US;
    if (renews_figures) {
        board->figures_us = board->frame_us;
        board->has_changes = false;
        plim_model_take_figures(model);
        model->data.history.is_loading =
            !model->data.is_idle && !plim_mirror_is_complete(model->feed.mirror);
        plim_model_notify(model, PLIM_CHANGE_FIGURES);
        plim_tile_accessible_announce(board->tiles[PLIM_PART_NOTICES]);
    }
    refresh_tiles(board, renews_figures || board->is_urgent);
    board->is_urgent = false;
    schedule(board);
    return G_SOURCE_CONTINUE;
}

static gboolean dispatch(GSource* source, GSourceFunc callback, gpointer handle)
{
    (void)source;
    return callback(handle);
}

static void place(const PlimBoard* board, GtkWidget* widget, PlimRect rect)
{
    plim_frame_place(widget, plim_look_snap(&board->model->look, rect));
}

static void lay_out(void* handle, int width_px, int height_px)
{
    const PlimBoard* const board = handle;
    PlimModel* const model = board->model;
    const PlimArrangement arrangement =
        plim_arrange(width_px / model->look.scale, height_px / model->look.scale, &model->data);
    for (size_t part = 0; part < PLIM_PART_COUNT; ++part) {
        place(board, board->tiles[part], arrangement.parts[part]);
    }
    place(board, board->spectrum_tools, arrangement.spectrum_tools);
    place(board, board->tools, arrangement.history_tools);
    place(board, board->events, arrangement.events);
    place(board, board->side_chain_tools, arrangement.side_chain_tools);
    board->place_more(board->more_handle, &arrangement);

    const PlimRect plot = plim_history_plot(plim_tile_rect(board->tiles[PLIM_PART_HISTORY]));
    const PlimRect screen = plim_scope_screen(plim_tile_rect(board->tiles[PLIM_PART_SCOPE]));
    model->browser.width_px = plim_look_snap(&model->look, plot).width;
    plim_phosphor_resize(model->feed.phosphor, shows(board, PLIM_PART_SCOPE)
                                                   ? (int32_t)(screen.width * model->look.scale)
                                                   : 0);
    refresh_tiles(board, true);
}

static void on_model_changed(void* handle)
{
    PlimBoard* const board = handle;
    const PlimModel* const model = board->model;
    const Shape shape = {
        model->look.scale,
        (model->data.settings.ppm_type != PLIM_PPM_OFF) + plim_ppm_has_needles(&model->data) +
            3 * (plim_view_shows_side_chain(&model->data) +
                 plim_view_has_chosen_track(&model->data)),
        {plim_model_choice(model, PLIM_CHOICE_HIDES_BARS),
         plim_model_choice(model, PLIM_CHOICE_SPECTROGRAM),
         plim_model_choice(model, PLIM_CHOICE_HISTOGRAM),
         plim_model_choice(model, PLIM_CHOICE_STEREO), plim_model_choice(model, PLIM_CHOICE_EVENTS),
         plim_model_choice(model, PLIM_CHOICE_PAGE), plim_mix_reference(&model->data) != NULL}};
    if (shape.scale != board->shape.scale || shape.banks != board->shape.banks ||
        memcmp(shape.panes, board->shape.panes, sizeof shape.panes) != 0) {
        board->shape = shape;
        gtk_widget_queue_resize(board->frame);
    }
    board->is_urgent = board->has_changes = true;
    schedule(board);
}

PlimBoard* plim_board_new(PlimModel* model, PlimReferenceLoader* loader)
{
    static GSourceFuncs clock_functions = {.dispatch = dispatch};
    PlimBoard* const board = g_new0(PlimBoard, 1);
    board->model = model;
    board->frame = plim_frame_new("board", lay_out, board);
    for (uint32_t part = 0; part < PLIM_PART_COUNT; ++part) {
        board->tiles[part] = plim_frame_add(board->frame, plim_tile_new(model, (PlimPart)part));
    }
    plim_history_input_attach(board->tiles[PLIM_PART_HISTORY], model);
    plim_target_input_attach(board->tiles[PLIM_PART_VERDICT], model);
    for (uint32_t part = PLIM_PART_SPECTRUM; part <= PLIM_PART_BAND_CORRELATION; ++part) {
        plim_spectrum_input_attach(board->tiles[part], model, part == PLIM_PART_SPECTROGRAM);
    }
    board->spectrum_tools = plim_frame_add(board->frame, plim_spectrum_tools_new(model, loader));
    board->tools = plim_frame_add(board->frame, plim_history_tools_new(model));
    board->events = plim_frame_add(board->frame, plim_event_pane_new(model));
    board->side_chain_tools = plim_frame_add(
        board->frame, plim_side_chain_tools_new(model, board->tiles[PLIM_PART_SIDE_CHAIN]));

    board->clock = g_source_new(&clock_functions, sizeof(GSource));
    g_source_set_callback(board->clock, on_clock, board, NULL);
    // After GTK's painting, so that on a busy machine no frame is replaced before it is seen.
    g_source_set_priority(board->clock, GDK_PRIORITY_REDRAW + 10);
    g_source_attach(board->clock, NULL);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS | PLIM_CHANGE_BROWSER, on_model_changed, board);
    return board;
}

void plim_board_free(PlimBoard* board)
{
    g_source_destroy(board->clock);
    g_source_unref(board->clock);
    g_free(board);
}

GtkWidget* plim_board_widget(const PlimBoard* board)
{
    return board->frame;
}

GtkWidget* plim_board_tile(const PlimBoard* board, PlimPart part)
{
    return board->tiles[part];
}

void plim_board_extend_layout(PlimBoard* board, PlimBoardPlace place_more, void* handle)
{
    board->place_more = place_more;
    board->more_handle = handle;
}

bool plim_board_open_side_chain_menu(const PlimBoard* board)
{
    if (board->model->variant->has_side_chain) {
        plim_side_chain_tools_open(board->side_chain_tools);
    }
    return board->model->variant->has_side_chain;
}

void plim_board_set_awake(PlimBoard* board, bool is_awake)
{
    if (is_awake && !board->is_awake) {
        plim_mix_state_interrupt(&board->model->mix);
    }
    board->is_awake = is_awake;
    board->has_changes = true;
    schedule(board);
}

void plim_board_apply_change(PlimBoard* board, PlimMirrorChange change)
{
    PlimModel* const model = board->model;
    if (change.cleared || !plim_span_is_empty(change.span)) {
        plim_browser_apply_change(&model->browser, plim_mirror_store(model->feed.mirror), change);
        plim_event_pane_apply_change(board->events, change);
    }
    plim_mix_state_apply_change(&model->mix, change);
    if (!shows_spectrum(board)) {
        plim_mix_state_interrupt(&model->mix);
    }
    board->has_changes = true;
    schedule(board);
}

uint32_t plim_board_watch_flags(const PlimBoard* board)
{
    return (shows(board, PLIM_PART_SCOPE) ? PLIM_WATCH_SCOPE : 0U) |
           (shows_spectrum(board) ? PLIM_WATCH_SPECTRUM : 0U);
}
