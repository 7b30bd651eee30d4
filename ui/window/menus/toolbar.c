#include "ui/window/menus/toolbar.h"

#include "ui/window/menus/preset_menu.h"
#include "ui/window/widgets/banner.h"
#include "ui/window/widgets/buttons.h"
#include "ui/window/widgets/controls.h"
#include "ui/window/widgets/frame.h"
#include "ui/window/widgets/segments.h"

typedef enum {
    ITEM_PAUSE,
    ITEM_RESET,
    ITEM_PAGE,
    ITEM_PRESET_LABEL,
    ITEM_PRESET,
    ITEM_SCALE_LABEL,
    ITEM_SCALE,
    ITEM_FOLLOW_LABEL,
    ITEM_FOLLOW,
    ITEM_SETTINGS, ///< From here on they are placed from the right
    ITEM_EXPORT,
    ITEM_COUNT,
} Item;

/// The width of the pages' buttons together.
#define PAGES 164

/// The items' widths, from the fullest toolbar to the barest; 0 leaves one out.
static const double widths[][ITEM_COUNT] = {
    {84, 76, PAGES, 46, 156, 42, 76, 60, 124, 92, 82},
    {84, 76, PAGES, 0, 150, 0, 76, 0, 124, 92, 82},
    {30, 30, PAGES, 0, 140, 0, 76, 0, 124, 30, 30},
    {30, 30, PAGES, 0, 130, 0, 76, 0, 0, 30, 30},
    {30, 30, PAGES, 0, 120, 0, 0, 0, 0, 30, 30},
    {30, 30, PAGES, 0, 0, 0, 0, 0, 0, 30, 30},
    {30, 30, 0, 0, 0, 0, 0, 0, 0, 30, 30},
    {30, 30, 0, 0, 0, 0, 0, 0, 0, 30, 0},
};

static const double gap = 6;

typedef struct {
    PlimModel* model;
    GtkWidget* banner;
    GtkWidget* items[ITEM_COUNT];
} Toolbar;

static Toolbar* toolbar_of(GtkWidget* widget)
{
    return g_object_get_data(G_OBJECT(widget), "plim-toolbar");
}

/// A Track has one page, and none of the meters' controls.
static double find_width(const Toolbar* toolbar, size_t row, size_t item)
{
    const bool applies =
        !toolbar->model->variant->is_track || item == ITEM_RESET || item >= ITEM_SETTINGS;
    return applies ? widths[row][item] : 0;
}

static double measure(const Toolbar* toolbar, size_t row)
{
    double total = gap;
    for (size_t item = 0; item < ITEM_COUNT; ++item) {
        const double width = find_width(toolbar, row, item);
        total += width > 0 ? width + gap : 0;
    }
    return total;
}

static void lay_out(void* handle, int width_px, int height_px)
{
    const Toolbar* const toolbar = handle;
    const PlimLook* const look = &toolbar->model->look;
    const PlimRect whole = {0, 0, width_px / look->scale, height_px / look->scale};
    size_t row = 0;
    while (row + 1 < G_N_ELEMENTS(widths) && measure(toolbar, row) > whole.width) {
        ++row;
    }
    PlimRect room = plim_rect_inset(whole, gap, gap);
    for (size_t item = 0; item < ITEM_COUNT; ++item) {
        PlimRect (*const cut)(PlimRect*, double) =
            item < ITEM_SETTINGS ? plim_rect_cut_left : plim_rect_cut_right;
        const double width = find_width(toolbar, row, item);
        plim_frame_place(toolbar->items[item], plim_look_snap(look, cut(&room, width)));
        cut(&room, width > 0 ? gap : 0);
    }
}

static void update_pause_button(void* handle)
{
    const Toolbar* const toolbar = handle;
    const bool is_paused = !toolbar->model->data.settings.measure;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(toolbar->items[ITEM_PAUSE]), is_paused);
    plim_button_set_label(toolbar->items[ITEM_PAUSE], is_paused ? "Paused" : "Pause");
}

static void on_paused(GtkToggleButton* button, PlimModel* model)
{
    plim_model_set_control(model, PLIM_PORT_MEASURE, gtk_toggle_button_get_active(button) ? 0 : 1);
}

static GtkWidget* make_label(const char* text)
{
    GtkWidget* const label = plim_label_new(text, "name");
    gtk_label_set_xalign(GTK_LABEL(label), 1);
    return label;
}

GtkWidget* plim_toolbar_new(PlimModel* model, PlimExporter* exporter, GtkWidget* banner)
{
    static const PlimButtonInfo pause = {
        "Pause", "Pause", PLIM_ICON_PAUSE,
        "Pauses integrated loudness, range, the loudness maxima and the history (P)."};
    static const PlimButtonInfo settings = {"Settings", "Settings", PLIM_ICON_SETTINGS,
                                            "All controls and view choices (S)."};
    const PlimText reset_tip = plim_format(
        "%s (Ctrl+R)", model->variant->is_track ? "Erases what this window's own Track has stored."
                                                : plim_port_table[PLIM_PORT_RESET].comment);
    const PlimButtonInfo reset = {"Reset", "Reset", PLIM_ICON_RESET, reset_tip.text};

    Toolbar* const toolbar = g_new(Toolbar, 1);
    *toolbar = (Toolbar){
        model,
        banner,
        {
            plim_widget_style(plim_button_new(GTK_TYPE_TOGGLE_BUTTON, model, &pause), "pause"),
            plim_button_new(GTK_TYPE_BUTTON, model, &reset),
            plim_segments_new(model, PLIM_CHOICE_PAGE, "page"),
            make_label("Preset"),
            plim_preset_button_new(model),
            make_label("Scale"),
            plim_control_new(model, (PlimSetting){true, PLIM_PORT_SCALE}),
            make_label("Measure"),
            plim_control_new(model, (PlimSetting){true, PLIM_PORT_TRANSPORT}),
            plim_button_new(GTK_TYPE_TOGGLE_BUTTON, model, &settings),
            plim_exporter_button_new(exporter),
        },
    };
    GtkWidget* const frame = plim_frame_new("bar", lay_out, toolbar);
    for (size_t item = 0; item < ITEM_COUNT; ++item) {
        plim_frame_add(frame, toolbar->items[item]);
    }
    atk_object_set_role(gtk_widget_get_accessible(frame), ATK_ROLE_TOOL_BAR);
    g_object_set_data_full(G_OBJECT(frame), "plim-toolbar", toolbar, g_free);
    g_signal_connect(toolbar->items[ITEM_PAUSE], "toggled", G_CALLBACK(on_paused), model);
    g_signal_connect_swapped(toolbar->items[ITEM_RESET], "clicked", G_CALLBACK(plim_toolbar_reset),
                             frame);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, update_pause_button, toolbar);
    return frame;
}

GtkToggleButton* plim_toolbar_settings_button(GtkWidget* toolbar)
{
    return GTK_TOGGLE_BUTTON(toolbar_of(toolbar)->items[ITEM_SETTINGS]);
}

void plim_toolbar_reset(GtkWidget* toolbar)
{
    const Toolbar* const self = toolbar_of(toolbar);
    const PlimReadings* const readings = &self->model->feed.latest;
    if (gtk_widget_get_visible(self->banner)) {
        gtk_widget_hide(self->banner);
    } else if ((readings->status & PLIM_STATUS_TIMELINE) && readings->duration_s > 0) {
        plim_banner_show(self->banner, PLIM_BANNER_QUESTION,
                         plim_format("Reset again to erase the stored timeline (%s).",
                                     plim_format_time(readings->duration_s, false).text)
                             .text);
        return;
    }
    plim_model_send(self->model, &(PlimMessage){.kind = PLIM_MESSAGE_RESET});
}

void plim_toolbar_open_export(GtkWidget* toolbar)
{
    GtkWidget* const* const items = toolbar_of(toolbar)->items;
    GtkMenu* const menu = gtk_menu_button_get_popup(GTK_MENU_BUTTON(items[ITEM_EXPORT]));
    gtk_menu_popup_at_widget(menu, items[ITEM_SETTINGS], GDK_GRAVITY_SOUTH_EAST,
                             GDK_GRAVITY_NORTH_EAST, NULL);
    gtk_menu_shell_select_first(GTK_MENU_SHELL(menu), TRUE);
}
