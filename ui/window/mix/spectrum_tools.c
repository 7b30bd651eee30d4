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
    GtkWidget* recent;
    GtkWidget* freeze;
    GtkWidget* reference;
} Tools;

static void lay_out(void* handle, int width_px, int height_px)
{
    const Tools* const tools = handle;
    const PlimLook* const look = &tools->model->look;
    PlimRect room = {0, 5, width_px / look->scale - 6, height_px / look->scale - 8};
    const bool has_channels =
        tools->model->data.layout->channel_count > 1 &&
        width_px / look->scale >= PLIM_SPECTRUM_TOOLS_WIDTH + PLIM_CHANNEL_TOOLS_WIDTH - 1;
    plim_frame_place(tools->reference, plim_look_snap(look, plim_rect_cut_right(&room, 112)));
    plim_rect_cut_right(&room, 4);
    plim_frame_place(tools->freeze, plim_look_snap(look, plim_rect_cut_right(&room, 52)));
    plim_frame_place(tools->recent, plim_look_snap(look, plim_rect_cut_right(&room, 64)));
    plim_rect_cut_right(&room, 4);
    plim_frame_place(
        tools->channels,
        plim_look_snap(look, has_channels ? plim_rect_cut_right(&room, 110) : (PlimRect){0}));
}

static void update_buttons(void* handle)
{
    const Tools* const tools = handle;
    plim_button_light(tools->recent, plim_mix_source(&tools->model->data) == PLIM_MEAN_RECENT);
    plim_button_light(tools->freeze, tools->model->mix.data.is_frozen);
}

GtkWidget* plim_spectrum_tools_new(PlimModel* model, PlimReferenceLoader* loader)
{
    static const PlimButtonInfo freeze = {"Freeze", "Freeze", PLIM_ICON_COUNT,
                                          "Holds the curves still. Measuring goes on (F)."};
    const PlimButtonInfo recent = {"Last 10 s", "Last 10 s", PLIM_ICON_COUNT,
                                   plim_choice_table[PLIM_CHOICE_RECENT].comment};
    Tools* const tools = g_new(Tools, 1);
    GtkWidget* const frame = plim_frame_new("strip", lay_out, tools);
    tools->model = model;
    tools->channels = plim_frame_add(frame, plim_segments_new(model, PLIM_CHOICE_CHANNELS, "word"));
    tools->recent = plim_frame_add(
        frame, plim_widget_style(plim_button_new(GTK_TYPE_BUTTON, model, &recent), "word"));
    tools->freeze = plim_frame_add(
        frame, plim_widget_style(plim_button_new(GTK_TYPE_BUTTON, model, &freeze), "word"));
    tools->reference = plim_frame_add(frame, plim_reference_button_new(model, loader));
    g_object_set_data_full(G_OBJECT(frame), "plim-tools", tools, g_free);
    g_signal_connect_swapped(tools->freeze, "clicked", G_CALLBACK(plim_mix_toggle_freeze), model);
    g_signal_connect_swapped(tools->recent, "clicked", G_CALLBACK(plim_mix_toggle_recent), model);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS | PLIM_CHANGE_BROWSER, update_buttons, tools);
    return frame;
}
