#include "ui/window/widgets/controls.h"

#include "protocol/number.h"
#include "ui/window/model/view_text.h"
#include "ui/window/widgets/buttons.h"

#include <string.h>

typedef struct {
    PlimModel* model;
    PlimSetting setting;
    const PlimPortInfo* info;
    GtkWidget* widget;
} Binding;

const PlimPortInfo* plim_setting_info(PlimSetting setting)
{
    return setting.is_port ? &plim_port_table[setting.id] : &plim_choice_table[setting.id];
}

static float get(const Binding* binding)
{
    const PlimModel* const model = binding->model;
    return binding->setting.is_port
               ? model->controls.values[binding->setting.id]
               : (float)plim_model_choice(model, (PlimChoiceId)binding->setting.id);
}

static void set(const Binding* binding, float value)
{
    if (binding->setting.is_port) {
        plim_model_set_control(binding->model, (PlimPortId)binding->setting.id, value);
    } else {
        plim_model_set_choice(binding->model, (PlimChoiceId)binding->setting.id, (int32_t)value);
    }
}

static void update_switch(void* handle)
{
    const Binding* const binding = handle;
    gtk_switch_set_active(GTK_SWITCH(binding->widget), get(binding) > 0);
}

static void on_switched(const Binding* binding)
{
    set(binding, gtk_switch_get_active(GTK_SWITCH(binding->widget)) ? 1 : 0);
}

static PlimObserver make_switch(Binding* binding)
{
    binding->widget = g_object_new(GTK_TYPE_SWITCH, "halign", GTK_ALIGN_END, NULL);
    g_signal_connect_swapped(binding->widget, "notify::active", G_CALLBACK(on_switched), binding);
    return update_switch;
}

static void update_list(void* handle)
{
    const Binding* const binding = handle;
    for (int i = 0; binding->info->choices[i].label; ++i) {
        if (binding->info->choices[i].value == get(binding)) {
            gtk_combo_box_set_active(GTK_COMBO_BOX(binding->widget), i);
        }
    }
}

static void on_picked(GtkComboBox* list, const Binding* binding)
{
    const int index = gtk_combo_box_get_active(list);
    if (index >= 0) {
        set(binding, binding->info->choices[index].value);
    }
}

/// GTK's own arrow needs the icon theme, and has one size.
static gboolean draw_arrow(GtkWidget* list, cairo_t* cr, const PlimModel* model)
{
    const int size_px = plim_model_px(model, 14);
    cairo_translate(cr, gtk_widget_get_allocated_width(list) - plim_model_px(model, 20),
                    floor((gtk_widget_get_allocated_height(list) - size_px) / 2.0));
    plim_palette_use(model->look.palette, cr, PLIM_COLOUR_TEXT, 1);
    plim_icon_paint(cr, PLIM_ICON_CHEVRON, size_px);
    return GDK_EVENT_PROPAGATE;
}

static PlimObserver make_list(Binding* binding)
{
    // A wrap width makes the list drop down, where it would otherwise cover its button.
    binding->widget = g_object_new(GTK_TYPE_COMBO_BOX_TEXT, "wrap-width", 1, NULL);
    for (const PlimChoice* choice = binding->info->choices; choice->label; ++choice) {
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(binding->widget), choice->label);
    }
    g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(binding->widget));
    g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_END, "xpad", 0, NULL);
    g_signal_connect(binding->widget, "changed", G_CALLBACK(on_picked), binding);
    g_signal_connect_after(binding->widget, "draw", G_CALLBACK(draw_arrow), binding->model);
    return update_list;
}

/// Whether the top of its range stands for no limit at all.
static bool can_be_none(const PlimPortInfo* info)
{
    return info == &plim_port_table[PLIM_PORT_SHORT_TERM_LIMIT];
}

static PlimText format_value(const PlimPortInfo* info, float value)
{
    if (can_be_none(info) && value >= info->maximum) {
        return (PlimText){"None"};
    }
    const char* const unit = plim_unit_symbol(info->unit);
    PlimText number = plim_format_number(value, 0);
    if (info->unit == PLIM_UNIT_NONE) {
        g_ascii_formatd(number.text, sizeof number.text, "%.6g", (double)value);
    } else if (!(info->flags & PLIM_PORT_INTEGER) && info->unit != PLIM_UNIT_HZ) {
        number = plim_format_number(value, fabsf(value * 10 - roundf(value * 10)) < 0.05F ? 1 : 2);
    }
    return plim_format("%s%s%s", number.text, *unit ? " " : "",
                       info->unit == PLIM_UNIT_SAMPLES ? "smp" : unit);
}

static gboolean on_output(GtkSpinButton* field, const Binding* binding)
{
    gtk_entry_set_text(GTK_ENTRY(field),
                       format_value(binding->info, (float)gtk_spin_button_get_value(field)).text);
    return TRUE;
}

/// Text that is no number in the field's unit, or that was not edited, leaves the value exactly as
/// it is.
static int on_input(GtkSpinButton* field, double* value, const Binding* binding)
{
    const char* const typed = gtk_entry_get_text(GTK_ENTRY(field));
    double number = 0;
    *value = gtk_spin_button_get_value(field);
    if (strcmp(typed, format_value(binding->info, (float)*value).text) != 0 &&
        plim_number_read(typed, binding->info->unit, &number)) {
        *value = number;
    } else if (can_be_none(binding->info) && (!*typed || g_ascii_strcasecmp(typed, "none") == 0 ||
                                              g_ascii_strcasecmp(typed, "off") == 0)) {
        *value = (double)binding->info->maximum;
    }
    return TRUE;
}

static void update_field(void* handle)
{
    const Binding* const binding = handle;
    GtkSpinButton* const field = GTK_SPIN_BUTTON(binding->widget);
    // Setting even the same value would wipe out what is being typed.
    if ((float)gtk_spin_button_get_value(field) != get(binding)) {
        gtk_spin_button_set_value(field, (double)get(binding));
    }
}

static void on_stepped(GtkSpinButton* field, const Binding* binding)
{
    double value = gtk_spin_button_get_value(field);
    if (binding->info->unit != PLIM_UNIT_NONE) {
        value = round(value * 100) / 100;
    }
    set(binding, (float)value);
}

static gboolean on_focus(GtkWidget* field, const GdkEventFocus* event, const Binding* binding)
{
    (void)field;
    binding->model->host.hold_keyboard(binding->model->host.handle, event->in);
    return GDK_EVENT_PROPAGATE;
}

static void on_entered(GtkWidget* field, const Binding* binding)
{
    // Entering the default target chooses it, though no value changes.
    if (binding->info == &plim_port_table[PLIM_PORT_TARGET]) {
        set(binding, get(binding));
    }
    gtk_window_set_focus(GTK_WINDOW(gtk_widget_get_toplevel(field)), NULL);
}

static PlimObserver make_field(Binding* binding)
{
    const PlimPortInfo* const info = binding->info;
    const bool is_wide = info->maximum - info->minimum > 30;
    const double fine_step = (info->flags & PLIM_PORT_INTEGER) ? 1 : (is_wide ? 0.5 : 0.1);
    const double step = info->unit == PLIM_UNIT_HZ ? 10 : fine_step;
    GtkAdjustment* const range = gtk_adjustment_new((double)info->initial, (double)info->minimum,
                                                    (double)info->maximum, step, 10 * step, 0);
    binding->widget = g_object_new(GTK_TYPE_SPIN_BUTTON, "adjustment", range, "width-chars", 1,
                                   "max-width-chars", 1, NULL);
    g_signal_connect(binding->widget, "output", G_CALLBACK(on_output), binding);
    g_signal_connect(binding->widget, "input", G_CALLBACK(on_input), binding);
    g_signal_connect(binding->widget, "value-changed", G_CALLBACK(on_stepped), binding);
    g_signal_connect(binding->widget, "focus-in-event", G_CALLBACK(on_focus), binding);
    g_signal_connect(binding->widget, "focus-out-event", G_CALLBACK(on_focus), binding);
    g_signal_connect_after(binding->widget, "activate", G_CALLBACK(on_entered), binding);
    on_output(GTK_SPIN_BUTTON(binding->widget), binding);
    return update_field;
}

/// The wheel scrolls the settings, and never changes one that passes under the pointer.
static gboolean pass_scroll_on(GtkWidget* widget)
{
    g_signal_stop_emission_by_name(widget, "scroll-event");
    return GDK_EVENT_PROPAGATE;
}

GtkWidget* plim_control_new(PlimModel* model, PlimSetting setting)
{
    Binding* const binding = g_new(Binding, 1);
    const PlimPortInfo* const info = plim_setting_info(setting);
    *binding = (Binding){model, setting, info, NULL};
    PlimObserver update = NULL;
    if (info->flags & PLIM_PORT_TOGGLE) {
        update = make_switch(binding);
    } else {
        update = info->choices ? make_list(binding) : make_field(binding);
    }
    g_object_set_data_full(G_OBJECT(binding->widget), "plim-binding", binding, g_free);
    g_signal_connect(binding->widget, "scroll-event", G_CALLBACK(pass_scroll_on), NULL);
    gtk_widget_set_valign(binding->widget, GTK_ALIGN_CENTER);
    gtk_widget_set_focus_on_click(binding->widget, GTK_IS_ENTRY(binding->widget));
    plim_widget_explain(binding->widget, info->name, info->comment);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, update, binding);
    return binding->widget;
}
