#include "ui/window/board/side_chain_tools.h"

#include "ui/views/common/side_chain.h"
#include "ui/views/pages/arrangement.h"
#include "ui/window/board/tile.h"
#include "ui/window/monitor/find.h"
#include "ui/window/monitor/side_chain_menu.h"
#include "ui/window/widgets/frame.h"

typedef struct {
    PlimModel* model;
    GtkWidget* menu;
    GtkWidget* find;
    GtkWidget* keep;
} Tools;

static void place(const Tools* tools, GtkWidget* button, PlimRect* room, double width)
{
    const PlimRect cell = plim_rect_cut_left(room, width);
    plim_frame_place(button, plim_look_snap(&tools->model->look,
                                            (PlimRect){cell.x + 6, 2, fmax(cell.width - 6, 0),
                                                       fmax(cell.height - 4, 0)}));
}

static void lay_out(void* handle, int width_px, int height_px)
{
    const Tools* const tools = handle;
    const double scale = tools->model->look.scale;
    PlimRect room = {0, 0, width_px / scale, height_px / scale};
    const bool has_menu = room.width > PLIM_FIND_WIDTH + PLIM_SIDE_CHAIN_MENU_WIDTH / 2;
    place(tools, tools->menu, &room, has_menu ? PLIM_SIDE_CHAIN_MENU_WIDTH : 0);
    place(tools, tools->find, &room, PLIM_FIND_WIDTH);
    place(tools, tools->keep, &room, room.width > PLIM_KEEP_WIDTH / 2 ? PLIM_KEEP_WIDTH : 0);
}

void plim_side_chain_tools_open(GtkWidget* tools)
{
    const Tools* const self = g_object_get_data(G_OBJECT(tools), "plim-tools");
    plim_side_chain_button_open(self->menu, gtk_widget_get_toplevel(tools));
}

static gboolean on_tile_pressed(GtkWidget* tile, GdkEventButton* event, const Tools* tools)
{
    (void)tile;
    if (event->type != GDK_BUTTON_PRESS || event->button != GDK_BUTTON_PRIMARY ||
        !plim_side_chain_fault(&tools->model->data).is_silent) {
        return GDK_EVENT_PROPAGATE;
    }
    gtk_menu_popup_at_pointer(gtk_menu_button_get_popup(GTK_MENU_BUTTON(tools->menu)),
                              (const GdkEvent*)event);
    return GDK_EVENT_STOP;
}

static gboolean on_tile_hovered(GtkWidget* tile, GdkEventMotion* event, const Tools* tools)
{
    (void)event;
    const bool is_silent = plim_side_chain_fault(&tools->model->data).is_silent;
    if (is_silent) {
        plim_tile_offer_click(tile, true);
    }
    return is_silent;
}

GtkWidget* plim_side_chain_tools_new(PlimModel* model, GtkWidget* tile)
{
    Tools* const tools = g_new(Tools, 1);
    GtkWidget* const frame = plim_frame_new("corner", lay_out, tools);
    tools->model = model;
    tools->menu = plim_frame_add(frame, plim_side_chain_button_new(model));
    gtk_menu_button_set_direction(GTK_MENU_BUTTON(tools->menu), GTK_ARROW_UP);
    tools->find = plim_frame_add(frame, plim_find_button_new(model, "Find delay and gain"));
    tools->keep = plim_frame_add(frame, plim_side_chain_keep_button_new(model));
    g_object_set_data_full(G_OBJECT(frame), "plim-tools", tools, g_free);
    g_signal_connect(tile, "button-press-event", G_CALLBACK(on_tile_pressed), tools);
    g_signal_connect(tile, "motion-notify-event", G_CALLBACK(on_tile_hovered), tools);
    return frame;
}
