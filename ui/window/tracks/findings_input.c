#include "ui/window/tracks/findings_input.h"

#include "ui/views/common/owners.h"
#include "ui/views/mix/frequency.h"
#include "ui/views/tracks/overlap.h"
#include "ui/window/board/tile.h"
#include "ui/window/board/tile_accessible.h"

static void point_at(PlimTracksState* state, bool is_inside, uint32_t band)
{
    if (is_inside != state->data.has_band || band != state->data.band) {
        state->data.has_band = is_inside;
        state->data.band = band;
        plim_model_notify(state->model, PLIM_CHANGE_BROWSER);
    }
}

static gboolean on_spectrum_motion(GtkWidget* tile, const GdkEventMotion* event,
                                   PlimTracksState* state)
{
    const PlimRect plot = plim_frequency_plot(plim_tile_rect(tile));
    const double place = (event->x / state->model->look.scale - plot.x) / plot.width;
    point_at(state, place >= 0 && place < 1, plim_frequency_part(place, PLIM_BAND_COUNT));
    return GDK_EVENT_STOP;
}

/// A pointer that jumps in brings no motion.
static gboolean on_spectrum_enter(GtkWidget* tile, const GdkEventCrossing* event,
                                  PlimTracksState* state)
{
    return on_spectrum_motion(tile, &(GdkEventMotion){.x = event->x}, state);
}

static gboolean on_spectrum_leave(PlimTracksState* state)
{
    point_at(state, false, state->data.band);
    return GDK_EVENT_PROPAGATE;
}

static void choose_owner(PlimTracksState* state)
{
    const uint32_t band = state->data.band;
    const PlimOwners owners = plim_owners_find(state->data.table, band, band + 1);
    if (state->data.has_band && owners.count > 0) {
        plim_tracks_state_choose(state, owners.items[0].row);
    }
}

static gboolean on_spectrum_press(GtkWidget* tile, const GdkEventButton* event,
                                  PlimTracksState* state)
{
    (void)tile;
    if (event->button == GDK_BUTTON_PRIMARY) {
        choose_owner(state);
    }
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_spectrum_key(GtkWidget* tile, const GdkEventKey* event, PlimTracksState* state)
{
    const double bands = plim_tile_key_distance(event->keyval, 1, 3);
    const uint32_t from = state->data.has_band
                              ? state->data.band
                              : plim_frequency_part(plim_frequency_place(1000), PLIM_BAND_COUNT);
    if (bands != 0) {
        point_at(state, true, (uint32_t)plim_clamp(from + bands, 0, PLIM_BAND_COUNT - 1));
        plim_tile_accessible_announce(tile);
    } else if (event->keyval == GDK_KEY_Return) {
        choose_owner(state);
    }
    return bands != 0 || event->keyval == GDK_KEY_Return;
}

static uint32_t find_row(GtkWidget* tile, const PlimModel* model, double y_px)
{
    return plim_overlap_row_at(plim_tile_rect(tile), &model->data, y_px / model->look.scale);
}

static gboolean on_overlap_motion(GtkWidget* tile, const GdkEventMotion* event,
                                  const PlimTracksState* state)
{
    plim_tile_offer_click(tile, find_row(tile, state->model, event->y) != PLIM_NO_ROW);
    return GDK_EVENT_STOP;
}

static gboolean on_overlap_press(GtkWidget* tile, const GdkEventButton* event,
                                 PlimTracksState* state)
{
    const uint32_t row = find_row(tile, state->model, event->y);
    if (event->type == GDK_BUTTON_PRESS && event->button == GDK_BUTTON_PRIMARY &&
        row != PLIM_NO_ROW) {
        plim_tracks_state_choose(state, row);
    }
    return GDK_EVENT_PROPAGATE;
}

void plim_findings_input_attach(GtkWidget* spectrum, GtkWidget* overlap, PlimTracksState* state)
{
    gtk_widget_add_events(spectrum, GDK_ENTER_NOTIFY_MASK | GDK_LEAVE_NOTIFY_MASK);
    g_signal_connect(spectrum, "motion-notify-event", G_CALLBACK(on_spectrum_motion), state);
    g_signal_connect(spectrum, "enter-notify-event", G_CALLBACK(on_spectrum_enter), state);
    g_signal_connect(spectrum, "button-press-event", G_CALLBACK(on_spectrum_press), state);
    g_signal_connect(spectrum, "key-press-event", G_CALLBACK(on_spectrum_key), state);
    g_signal_connect_swapped(spectrum, "leave-notify-event", G_CALLBACK(on_spectrum_leave), state);
    g_signal_connect_swapped(spectrum, "focus-out-event", G_CALLBACK(on_spectrum_leave), state);
    g_signal_connect(overlap, "motion-notify-event", G_CALLBACK(on_overlap_motion), state);
    g_signal_connect(overlap, "button-press-event", G_CALLBACK(on_overlap_press), state);
}
