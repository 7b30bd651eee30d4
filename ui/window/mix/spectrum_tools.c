#include "ui/window/mix/spectrum_tools.h"

#include "ui/views/pages/arrangement.h"
#include "ui/window/mix/reference_menu.h"
#include "ui/window/model/mix_actions.h"
#include "ui/window/widgets/buttons.h"
#include "ui/window/widgets/frame.h"
#include "ui/window/widgets/segments.h"

typedef struct {
    PlimModel* model;
    GtkWidget* channels;
    GtkWidget* freeze;
    GtkWidget* reference;
} Tools;

static void lay_out(void* handle, int width_px, int height_px)
{
    const Tools* const tools = handle;
    const PlimLook* const look = &tools->model->look;
    PlimRect room = {0, 5, width_px / look->scale - 6, height_px / look->scale - 8};
    const bool has_channels = room.width > PLIM_SPECTRUM_TOOLS_WIDTH;
    plim_frame_place(tools->reference, plim_look_snap(look, plim_rect_cut_right(&room, 112)));
    plim_rect_cut_right(&room, 4);
    plim_frame_place(tools->freeze, plim_look_snap(look, plim_rect_cut_right(&room, 52)));
    plim_frame_place(tools->channels, plim_look_snap(look, has_channels ? room : (PlimRect){0}));
}

static void update_freeze_button(void* handle)
{
    const Tools* const tools = handle;
    plim_button_light(tools->freeze, tools->model->mix.data.is_frozen);
}

GtkWidget* plim_spectrum_tools_new(PlimModel* model, PlimReferenceLoader* loader)
{
    static const PlimButtonInfo freeze = {"Freeze", "Freeze", PLIM_ICON_COUNT,
                                          "Holds the curves still. Measuring goes on (F)."};
    Tools* const tools = g_new(Tools, 1);
    GtkWidget* const frame = plim_frame_new("strip", lay_out, tools);
    tools->model = model;
    tools->channels = plim_frame_add(frame, plim_segments_new(model, PLIM_CHOICE_CHANNELS, "word"));
    tools->freeze = plim_frame_add(
        frame, plim_widget_style(plim_button_new(GTK_TYPE_BUTTON, model, &freeze), "word"));
    tools->reference = plim_frame_add(frame, plim_reference_button_new(model, loader));
    g_object_set_data_full(G_OBJECT(frame), "plim-tools", tools, g_free);
    g_signal_connect_swapped(tools->freeze, "clicked", G_CALLBACK(plim_mix_toggle_freeze), model);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, update_freeze_button, tools);
    return frame;
}
