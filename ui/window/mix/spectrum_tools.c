#include "ui/window/mix/spectrum_tools.h"

#include "ui/views/pages/arrangement.h"
#include "ui/window/mix/reference_menu.h"
#include "ui/window/model/mix_actions.h"
#include "ui/window/model/view_text.h"
#include "ui/window/widgets/buttons.h"
#include "ui/window/widgets/frame.h"
#include "ui/window/widgets/segments.h"

typedef struct {
    PlimModel* model;
    GtkWidget* channels;
    GtkWidget* spectrogram;
    GtkWidget* recent;
    GtkWidget* freeze;
    GtkWidget* reference;
} Tools;

static void lay_out(void* handle, int width_px, int height_px)
{
    const Tools* const tools = handle;
    const PlimLook* const look = &tools->model->look;
    PlimRect room = {0, 5, width_px / look->scale - 6, height_px / look->scale - 8};
    // One more, for the snapping to pixels.
    const double spare = width_px / look->scale + 1 - PLIM_SPECTRUM_TOOLS_WIDTH;
    const bool has_channels =
        tools->model->data.layout->channel_count > 1 && spare >= PLIM_CHANNEL_TOOLS_WIDTH;
    const bool has_label =
        spare >= (has_channels ? PLIM_CHANNEL_TOOLS_WIDTH : 0) + PLIM_SPECTROGRAM_LABEL_WIDTH;
    plim_frame_place(tools->reference, plim_look_snap(look, plim_rect_cut_right(&room, 112)));
    plim_rect_cut_right(&room, 4);
    plim_frame_place(tools->freeze, plim_look_snap(look, plim_rect_cut_right(&room, 52)));
    plim_frame_place(tools->recent, plim_look_snap(look, plim_rect_cut_right(&room, 64)));
    plim_frame_place(
        tools->spectrogram,
        plim_look_snap(
            look, plim_rect_cut_right(&room, 28 + (has_label ? PLIM_SPECTROGRAM_LABEL_WIDTH : 0))));
    plim_rect_cut_right(&room, 4);
    plim_frame_place(
        tools->channels,
        plim_look_snap(look, has_channels ? plim_rect_cut_right(&room, 110) : (PlimRect){0}));
}

static void update_buttons(void* handle)
{
    const Tools* const tools = handle;
    plim_button_light(tools->spectrogram, plim_mix_shows_spectrogram(&tools->model->data));
    plim_button_light(tools->recent, plim_mix_source(&tools->model->data) == PLIM_MEAN_RECENT);
    plim_button_light(tools->freeze, tools->model->mix.data.is_frozen);
}

static GtkWidget* add_button(GtkWidget* frame, PlimModel* model, const PlimButtonInfo* info,
                             void (*action)(PlimModel* model))
{
    GtkWidget* const button = plim_button_new(GTK_TYPE_BUTTON, model, info);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(action), model);
    return plim_frame_add(frame, plim_widget_style(button, "word"));
}

GtkWidget* plim_spectrum_tools_new(PlimModel* model, PlimReferenceLoader* loader)
{
    static const PlimButtonInfo freeze = {"Freeze", "Freeze", PLIM_ICON_COUNT,
                                          "Holds the plot still. Measuring goes on (F)."};
    const PlimButtonInfo recent = {"Last 10 s", "Last 10 s", PLIM_ICON_COUNT,
                                   plim_choice_table[PLIM_CHOICE_RECENT].comment};
    const PlimButtonInfo spectrogram = {"Show the spectrogram", "Spectrogram",
                                        PLIM_ICON_SPECTROGRAM,
                                        plim_choice_table[PLIM_CHOICE_SPECTROGRAM].comment};
    Tools* const tools = g_new(Tools, 1);
    GtkWidget* const frame = plim_frame_new("strip", lay_out, tools);
    tools->model = model;
    tools->channels = plim_frame_add(frame, plim_segments_new(model, PLIM_CHOICE_CHANNELS, "word"));
    tools->spectrogram = plim_widget_style(
        add_button(frame, model, &spectrogram, plim_mix_toggle_spectrogram), "iconic");
    tools->recent = add_button(frame, model, &recent, plim_mix_toggle_recent);
    tools->freeze = add_button(frame, model, &freeze, plim_mix_toggle_freeze);
    tools->reference = plim_frame_add(frame, plim_reference_button_new(model, loader));
    g_object_set_data_full(G_OBJECT(frame), "plim-tools", tools, g_free);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS | PLIM_CHANGE_BROWSER, update_buttons, tools);
    return frame;
}
