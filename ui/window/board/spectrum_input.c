#include "ui/window/board/spectrum_input.h"

#include "ui/views/mix/frequency.h"
#include "ui/views/mix/spectrogram.h"
#include "ui/window/board/tile.h"
#include "ui/window/board/tile_accessible.h"
#include "ui/window/model/mix_actions.h"

/// Places on the frequency axis.
typedef struct {
    double low;
    double high;
} Band;

typedef struct {
    PlimModel* model;
    GtkWidget* tile;
    bool is_spectrogram;
    bool is_pressed;
    bool is_soloing; ///< The range runs from the anchor to the cursor
    bool holds_band; ///< The press was inside the solo band, so a drag sweeps that
    bool is_dragged;
    bool offers_sweep; ///< The pointer has the shape that says so
    double anchor;
    Band band; ///< As it was at the press
} Input;

static PlimRect find_plot(const Input* input)
{
    return plim_frequency_plot(plim_tile_rect(input->tile));
}

static double find_place(const Input* input, double x_px)
{
    const PlimRect plot = find_plot(input);
    return (x_px / input->model->look.scale - plot.x) / plot.width;
}

static void point_at(const Input* input, bool is_inside, double place)
{
    input->model->mix.data.has_cursor = is_inside;
    input->model->mix.data.cursor = plim_clamp(place, 0, 1);
    plim_model_notify(input->model, PLIM_CHANGE_BROWSER);
}

static void solo_to(Input* input, double place)
{
    PlimModel* const model = input->model;
    if (!model->variant->is_monitor) {
        return;
    }
    input->is_soloing = true;
    plim_model_set_control(model, PLIM_PORT_SOLO_LOW,
                           roundf((float)plim_frequency_at(fmin(input->anchor, place))));
    plim_model_set_control(model, PLIM_PORT_SOLO_HIGH,
                           roundf((float)plim_frequency_at(fmax(input->anchor, place))));
    if (!model->data.settings.monitor.solo) {
        plim_model_set_control(model, PLIM_PORT_SOLO, 1);
    }
}

static Band find_band(const PlimModel* model)
{
    const PlimMonitorSettings* const monitor = &model->data.settings.monitor;
    return (Band){plim_frequency_place((double)fminf(monitor->solo_low_hz, monitor->solo_high_hz)),
                  plim_frequency_place((double)fmaxf(monitor->solo_low_hz, monitor->solo_high_hz))};
}

/// The band counts as a little wider than it is, so that a narrow one can be taken.
static bool is_in_band(const Input* input, double place)
{
    const Band band = find_band(input->model);
    const double margin = 3 / find_plot(input).width;
    return input->model->data.settings.monitor.solo && place >= band.low - margin &&
           place <= band.high + margin;
}

/// Moves the solo this far from `band`. It keeps its width in octaves, and stops at the ends.
static void sweep(PlimModel* model, Band band, double distance)
{
    const PlimPortInfo* const edge = &plim_port_table[PLIM_PORT_SOLO_LOW];
    distance = fmax(distance, plim_frequency_place((double)edge->minimum) - band.low);
    distance = fmin(distance, plim_frequency_place((double)edge->maximum) - band.high);
    plim_model_set_control(model, PLIM_PORT_SOLO_LOW,
                           (float)plim_frequency_at(band.low + distance));
    plim_model_set_control(model, PLIM_PORT_SOLO_HIGH,
                           (float)plim_frequency_at(band.high + distance));
}

/// Does the first that there is to do: turn the spectrum on, end a solo, clear the maximum.
static void click(const Input* input)
{
    PlimModel* const model = input->model;
    if (!model->data.settings.spectrum) {
        plim_model_set_control(model, PLIM_PORT_SPECTRUM, 1);
    } else if (model->data.settings.monitor.solo) {
        plim_model_set_control(model, PLIM_PORT_SOLO, 0);
    } else if (!plim_mix_shows_spectrogram(&model->data)) {
        plim_mix_clear_maximum(model);
    }
}

static gboolean on_press(GtkWidget* tile, const GdkEventButton* event, Input* input)
{
    (void)tile;
    input->is_pressed = event->button == GDK_BUTTON_PRIMARY;
    input->is_soloing = input->is_dragged = false;
    input->anchor = plim_clamp(find_place(input, event->x), 0, 1);
    input->holds_band = is_in_band(input, input->anchor);
    input->band = find_band(input->model);
    return GDK_EVENT_PROPAGATE;
}

static void offer_sweep(Input* input, double place)
{
    const bool offers = is_in_band(input, place);
    if (offers != input->offers_sweep) {
        input->offers_sweep = offers;
        plim_tile_set_cursor(input->tile, offers ? "ew-resize" : NULL);
    }
}

static gboolean on_release(GtkWidget* tile, const GdkEventButton* event, Input* input)
{
    (void)tile;
    if (input->is_pressed && !input->is_dragged) {
        click(input);
    }
    input->is_pressed = input->is_soloing = false;
    offer_sweep(input, find_place(input, event->x));
    return GDK_EVENT_STOP;
}

static gboolean on_motion(GtkWidget* tile, const GdkEventMotion* event, Input* input)
{
    const double place = find_place(input, event->x);
    PlimModel* const model = input->model;
    if (!input->is_pressed) {
        offer_sweep(input, place);
    } else if (model->variant->is_monitor &&
               (input->is_dragged || fabs(place - input->anchor) * find_plot(input).width >= 4)) {
        input->is_dragged = true;
        if (input->holds_band) {
            sweep(model, input->band, place - input->anchor);
        } else {
            solo_to(input, plim_clamp(place, 0, 1));
        }
    }
    model->mix.data.cursor_age = input->is_spectrogram
                                     ? plim_spectrogram_age_at(plim_tile_rect(tile), &model->data,
                                                               event->y / model->look.scale)
                                     : 0;
    point_at(input, !input->is_pressed && place >= 0 && place < 1, place);
    return GDK_EVENT_STOP;
}

/// A pointer that jumps in brings no motion.
static gboolean on_enter(GtkWidget* tile, const GdkEventCrossing* event, Input* input)
{
    return on_motion(tile, &(GdkEventMotion){.x = event->x, .y = event->y}, input);
}

static gboolean on_leave(Input* input)
{
    input->model->mix.data.cursor_age = 0;
    point_at(input, false, input->model->mix.data.cursor);
    return GDK_EVENT_PROPAGATE;
}

static void move_cursor(Input* input, double bands, bool solos)
{
    const PlimMixData* const mix = &input->model->mix.data;
    const double from = mix->has_cursor ? mix->cursor : plim_frequency_place(1000);
    const double edge = 0.5 / PLIM_BAND_COUNT;
    if (!solos || !input->is_soloing) {
        input->anchor = from;
        input->is_soloing = false;
    }
    point_at(input, true, plim_clamp(from + bands / PLIM_BAND_COUNT, edge, 1 - edge));
    if (solos) {
        solo_to(input, mix->cursor);
    }
    plim_tile_accessible_announce(input->tile);
}

/// The steps are as long as the time that the readout is of, so that it passes over nothing.
static void move_cursor_in_time(Input* input, bool is_earlier)
{
    PlimMixData* const mix = &input->model->mix.data;
    const double steps =
        round(mix->cursor_age / PLIM_SPECTROGRAM_READOUT_SHARE) + (is_earlier ? 1 : -1);
    mix->cursor_age = plim_clamp(steps * PLIM_SPECTROGRAM_READOUT_SHARE, 0, 1);
    point_at(input, true, mix->has_cursor ? mix->cursor : plim_frequency_place(1000));
    plim_tile_accessible_announce(input->tile);
}

static gboolean on_scroll(GtkWidget* tile, const GdkEventScroll* event, const Input* input)
{
    (void)tile;
    if (event->direction == GDK_SCROLL_UP || event->direction == GDK_SCROLL_DOWN) {
        plim_mix_step_spectrogram(input->model, event->direction == GDK_SCROLL_DOWN);
    }
    return GDK_EVENT_STOP;
}

static gboolean on_key(GtkWidget* tile, const GdkEventKey* event, Input* input)
{
    (void)tile;
    const double step = (event->state & GDK_CONTROL_MASK) ? 0.125 : 1;
    const double bands = plim_tile_key_distance(event->keyval, step, 3);
    if (bands != 0 && (event->state & GDK_MOD1_MASK) && input->model->data.settings.monitor.solo) {
        sweep(input->model, find_band(input->model), bands / PLIM_BAND_COUNT);
        // The readout goes to the band's middle, which tells a screen reader where that is.
        const Band band = find_band(input->model);
        input->is_soloing = false;
        point_at(input, true, (band.low + band.high) / 2);
        plim_tile_accessible_announce(input->tile);
        return GDK_EVENT_STOP;
    }
    if (bands != 0) {
        move_cursor(input, bands, event->state & GDK_SHIFT_MASK);
        return GDK_EVENT_STOP;
    }
    if (input->is_spectrogram && (event->keyval == GDK_KEY_Up || event->keyval == GDK_KEY_Down)) {
        move_cursor_in_time(input, event->keyval == GDK_KEY_Down);
        return GDK_EVENT_STOP;
    }
    if (event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_Delete) {
        click(input);
        return GDK_EVENT_STOP;
    }
    return GDK_EVENT_PROPAGATE;
}

void plim_spectrum_input_attach(GtkWidget* tile, PlimModel* model, bool is_spectrogram)
{
    Input* const input = g_new0(Input, 1);
    input->model = model;
    input->tile = tile;
    input->is_spectrogram = is_spectrogram;
    g_object_set_data_full(G_OBJECT(tile), "plim-input", input, g_free);
    gtk_widget_add_events(tile,
                          GDK_BUTTON_RELEASE_MASK | GDK_ENTER_NOTIFY_MASK | GDK_LEAVE_NOTIFY_MASK);
    g_signal_connect(tile, "button-press-event", G_CALLBACK(on_press), input);
    g_signal_connect(tile, "motion-notify-event", G_CALLBACK(on_motion), input);
    g_signal_connect(tile, "enter-notify-event", G_CALLBACK(on_enter), input);
    g_signal_connect(tile, "key-press-event", G_CALLBACK(on_key), input);
    g_signal_connect(tile, "button-release-event", G_CALLBACK(on_release), input);
    g_signal_connect_swapped(tile, "leave-notify-event", G_CALLBACK(on_leave), input);
    g_signal_connect_swapped(tile, "focus-out-event", G_CALLBACK(on_leave), input);
    if (is_spectrogram) {
        gtk_widget_add_events(tile, GDK_SCROLL_MASK);
        g_signal_connect(tile, "scroll-event", G_CALLBACK(on_scroll), input);
    }
}
