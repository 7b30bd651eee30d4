#include "ui/window/monitor/monitor_row.h"

#include "ui/window/monitor/output_notice.h"
#include "ui/window/monitor/switches.h"
#include "ui/window/widgets/buttons.h"
#include "ui/window/widgets/frame.h"

/// The switches' widths, from the fullest row to the barest; 0 leaves one out. Only the first row
/// has room for the long labels.
static const double widths[][PLIM_SWITCH_COUNT] = {
    {80, 56, 52, 46, 44, 50, 52, 46, 44, 50},
    {38, 48, 44, 38, 24, 24, 44, 38, 36, 42},
    {38, 48, 44, 38, 0, 0, 0, 38, 36, 42},
    {38, 0, 44, 0, 0, 0, 0, 0, 36, 42},
};

static const double margin = 6;
static const double switch_height = 26;
static const double notice_height = 32;

/// From this width the notice is beside the switches.
static const double one_line_width = 920;

typedef struct {
    PlimModel* model;
    GtkWidget* switches[PLIM_SWITCH_COUNT];
    GtkWidget* notice;
} Row;

double plim_monitor_row_height(double width)
{
    return notice_height + margin + (width >= one_line_width ? 0 : switch_height + 4);
}

/// The gap before a switch, which is wider where a group begins.
static double gap_before(PlimSwitchId id)
{
    if (id == PLIM_SWITCH_SOURCE) {
        return 0;
    }
    return id == PLIM_SWITCH_MONO || id == PLIM_SWITCH_SOLO || id == PLIM_SWITCH_DIM ? 10 : 2;
}

static double measure(const double row[PLIM_SWITCH_COUNT])
{
    double total = 0;
    for (PlimSwitchId id = 0; id < PLIM_SWITCH_COUNT; ++id) {
        total += row[id] > 0 ? gap_before(id) + row[id] : 0;
    }
    return total;
}

static void lay_out(void* handle, int width_px, int height_px)
{
    const Row* const row = handle;
    const PlimLook* const look = &row->model->look;
    const double width = width_px / look->scale;
    PlimRect room = {margin, 0, width - 2 * margin, height_px / look->scale - margin};
    size_t tier = 0;
    while (tier + 1 < G_N_ELEMENTS(widths) && measure(widths[tier]) > room.width) {
        ++tier;
    }
    PlimRect line = {0};
    if (width >= one_line_width) {
        line = plim_rect_inset(plim_rect_cut_left(&room, measure(widths[tier])), 0,
                               (notice_height - switch_height) / 2);
        plim_rect_cut_left(&room, 10);
    } else {
        line = plim_rect_cut_top(&room, switch_height);
        room = plim_rect_cut_bottom(&room, notice_height);
    }
    const double stretch = line.width / measure(widths[tier]);
    for (PlimSwitchId id = 0; id < PLIM_SWITCH_COUNT; ++id) {
        plim_rect_cut_left(&line, widths[tier][id] > 0 ? gap_before(id) * stretch : 0);
        plim_button_set_label(row->switches[id],
                              tier == 0 ? plim_switches[id].label : plim_switches[id].short_label);
        plim_frame_place(
            row->switches[id],
            plim_look_snap(look, plim_rect_cut_left(&line, widths[tier][id] * stretch)));
    }
    plim_frame_place(row->notice, plim_look_snap(look, room));
}

static void update_switches(void* handle)
{
    const Row* const row = handle;
    for (PlimSwitchId id = 0; id < PLIM_SWITCH_COUNT; ++id) {
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(row->switches[id]),
                                     plim_switch_is_on(row->model, id));
    }
}

static void on_toggled(GtkWidget* button, const Row* row)
{
    for (PlimSwitchId id = 0; id < PLIM_SWITCH_COUNT; ++id) {
        if (button == row->switches[id]) {
            plim_switch_set(row->model, id,
                            gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)));
        }
    }
}

GtkWidget* plim_monitor_row_new(PlimModel* model)
{
    Row* const row = g_new0(Row, 1);
    GtkWidget* const frame = plim_frame_new("bar", lay_out, row);
    row->model = model;
    for (PlimSwitchId id = 0; id < PLIM_SWITCH_COUNT; ++id) {
        const PlimSwitch* const about = &plim_switches[id];
        const PlimButtonInfo info = {about->name, about->label, PLIM_ICON_COUNT, about->tip};
        GtkWidget* const button = plim_button_new(GTK_TYPE_TOGGLE_BUTTON, model, &info);
        row->switches[id] = plim_frame_add(frame, plim_widget_style(button, "alters"));
        g_signal_connect(button, "toggled", G_CALLBACK(on_toggled), row);
    }
    row->notice = plim_frame_add(frame, plim_output_notice_new(model));
    atk_object_set_role(gtk_widget_get_accessible(frame), ATK_ROLE_TOOL_BAR);
    atk_object_set_name(gtk_widget_get_accessible(frame), "Monitor");
    g_object_set_data_full(G_OBJECT(frame), "plim-row", row, g_free);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, update_switches, row);
    return frame;
}
