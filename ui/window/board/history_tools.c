#include "ui/window/board/history_input.h"

#include "ui/window/model/history_actions.h"
#include "ui/window/widgets/buttons.h"

typedef struct {
    PlimModel* model;
    GtkWidget* all;
    GtkWidget* live;
} Tools;

static void light_tools(void* handle)
{
    const Tools* const tools = handle;
    const bool shows_all = plim_model_choice(tools->model, PLIM_CHOICE_HISTORY_S) == 0;
    plim_button_light(tools->all, shows_all);
    plim_button_light(tools->live, !shows_all && !tools->model->browser.viewport.is_held);
}

static GtkWidget* add_tool(GtkWidget* box, PlimModel* model, PlimButtonInfo info,
                           void (*action)(PlimModel*))
{
    GtkWidget* const button = plim_button_new(GTK_TYPE_BUTTON, model, &info);
    plim_widget_style(button, info.label ? "word" : "sign");
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(action), model);
    gtk_box_pack_end(GTK_BOX(box), button, FALSE, FALSE, 0);
    return button;
}

GtkWidget* plim_history_tools_new(PlimModel* model)
{
    GtkWidget* const box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    Tools* const tools = g_new(Tools, 1);
    g_object_set_data_full(G_OBJECT(box), "plim-tools", tools, g_free);
    plim_widget_style(box, "tools");
    tools->model = model;
    tools->live = add_tool(box, model,
                           (PlimButtonInfo){"Follow the newest time", "Live", PLIM_ICON_COUNT,
                                            "Keep the newest time in view (9)."},
                           plim_history_go_live);
    tools->all = add_tool(box, model,
                          (PlimButtonInfo){"Show all of the history", "All", PLIM_ICON_COUNT,
                                           "Fit all of the history (0)."},
                          plim_history_toggle_all);
    add_tool(box, model, (PlimButtonInfo){"Zoom in", NULL, PLIM_ICON_PLUS, "Zoom in (+)."},
             plim_history_zoom_in);
    add_tool(box, model, (PlimButtonInfo){"Zoom out", NULL, PLIM_ICON_MINUS, "Zoom out (−)."},
             plim_history_zoom_out);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS | PLIM_CHANGE_FIGURES, light_tools, tools);
    return box;
}
