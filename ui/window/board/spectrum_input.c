#include "ui/window/board/spectrum_input.h"

#include "ui/views/mix/frequency.h"
#include "ui/views/mix/spectrogram.h"
#include "ui/window/board/tile.h"
#include "ui/window/board/tile_accessible.h"
#include "ui/window/model/mix_actions.h"

typedef struct {
    PlimModel* model;
    GtkWidget* tile;
    bool is_spectrogram;
    bool is_pressed;
    bool is_soloing; ///< The range runs from the anchor to the cursor
    double anchor;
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
    input->is_soloing = false;
    input->anchor = plim_clamp(find_place(input, event->x), 0, 1);
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_release(Input* input)
{
    if (input->is_pressed && !input->is_soloing) {
        click(input);
    }
    input->is_pressed = input->is_soloing = false;
    return GDK_EVENT_STOP;
}

static gboolean on_motion(GtkWidget* tile, const GdkEventMotion* event, Input* input)
{
    const double place = find_place(input, event->x);
    if (input->is_pressed &&
        (input->is_soloing || fabs(place - input->anchor) * find_plot(input).width >= 4)) {
        solo_to(input, plim_clamp(place, 0, 1));
    }
    PlimModel* const model = input->model;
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
    g_signal_connect_swapped(tile, "button-release-event", G_CALLBACK(on_release), input);
    g_signal_connect_swapped(tile, "leave-notify-event", G_CALLBACK(on_leave), input);
    g_signal_connect_swapped(tile, "focus-out-event", G_CALLBACK(on_leave), input);
    if (is_spectrogram) {
        gtk_widget_add_events(tile, GDK_SCROLL_MASK);
        g_signal_connect(tile, "scroll-event", G_CALLBACK(on_scroll), input);
    }
}
