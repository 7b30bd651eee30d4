#include "ui/window/menus/preset_menu.h"

#include "dsp/base/verdict.h"
#include "ui/views/levels/ppm.h"
#include "ui/window/model/preset_actions.h"
#include "ui/window/widgets/buttons.h"

typedef struct {
    PlimModel* model;
    GtkWidget* button;
    GtkWidget* no_target;
    GtkWidget* items[PLIM_PRESET_COUNT];
    GtkWidget* needles;
} Menu;

static bool is_in_use(const PlimModel* model, const PlimPreset* preset)
{
    return plim_preset_is_in_use(preset, plim_model_picked_preset(model), &model->controls);
}

PlimText plim_preset_name_limits(const PlimModel* model)
{
    PlimText name = {""};
    for (const PlimPreset* preset = plim_presets; preset < plim_presets + PLIM_PRESET_COUNT;
         ++preset) {
        if (preset->group == PLIM_PRESET_DELIVERY && is_in_use(model, preset)) {
            name = plim_format("%s%s%s", name.text, name.text[0] ? " / " : "", preset->label);
        }
    }
    return name;
}

static void tick(GtkWidget* item, bool is_ticked)
{
    gtk_check_menu_item_set_active(GTK_CHECK_MENU_ITEM(item), is_ticked);
}

static void update_menu(void* handle)
{
    const Menu* const menu = handle;
    const PlimViewData* const data = &menu->model->data;
    const PlimText name = plim_preset_name_limits(menu->model);
    const char* const nameless = data->hides_target ? "No target" : "Custom";
    plim_button_set_label(menu->button, name.text[0] ? name.text : nameless);
    tick(menu->no_target, data->hides_target);
    tick(menu->needles, plim_ppm_has_needles(data));
    for (size_t i = 0; i < PLIM_PRESET_COUNT; ++i) {
        tick(menu->items[i], is_in_use(menu->model, &plim_presets[i]));
    }
}

static void on_picked(const GtkWidget* item, const Menu* menu)
{
    if (menu->model->is_notifying) {
        return;
    }
    if (item == menu->no_target) {
        plim_preset_drop_target(menu->model);
    } else if (item == menu->needles) {
        plim_preset_toggle_needles(menu->model);
    }
    for (size_t i = 0; i < PLIM_PRESET_COUNT; ++i) {
        const PlimPreset* const preset = &plim_presets[i];
        if (item != menu->items[i]) {
            continue;
        }
        if (preset->group != PLIM_PRESET_DELIVERY && is_in_use(menu->model, preset)) {
            plim_preset_turn_off(menu->model, preset);
        } else {
            plim_preset_pick(menu->model, preset);
        }
    }
    // GTK has toggled the item's tick, even if nothing changed.
    plim_model_notify(menu->model, PLIM_CHANGE_SETTINGS);
}

static GtkWidget* add_item(Menu* menu, GtkWidget* popup, const char* label, const char* aside,
                           const char* tip)
{
    GtkWidget* const item = gtk_check_menu_item_new();
    GtkWidget* const box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_box_pack_start(GTK_BOX(box), gtk_label_new(label), FALSE, FALSE, 0);
    gtk_box_pack_end(GTK_BOX(box), plim_widget_style(gtk_label_new(aside), "aside"), FALSE, FALSE,
                     0);
    gtk_container_add(GTK_CONTAINER(item), box);
    plim_widget_explain(item, label, tip);
    g_signal_connect(item, "activate", G_CALLBACK(on_picked), menu);
    gtk_menu_shell_append(GTK_MENU_SHELL(popup), item);
    return item;
}

static PlimText state_limits(const PlimPreset* preset)
{
    if (preset->group != PLIM_PRESET_DELIVERY) {
        return (PlimText){""};
    }
    const PlimLimits limits = plim_preset_limits(preset);
    const PlimText short_term =
        plim_format("short-term %s, ", plim_format_number(limits.short_term_lufs, 0).text);
    return plim_format("%s%s LUFS, %s dBTP",
                       plim_limits_have_short_term(&limits) ? short_term.text : "",
                       plim_format_number(limits.target_lufs, 0).text,
                       plim_format_number(limits.ceiling_dbtp, 0).text);
}

static void add_group(Menu* menu, GtkWidget* popup, PlimPresetGroup group)
{
    if (group != PLIM_PRESET_DELIVERY) {
        gtk_menu_shell_append(GTK_MENU_SHELL(popup), gtk_separator_menu_item_new());
    }
    for (size_t i = 0; i < PLIM_PRESET_COUNT; ++i) {
        const PlimPreset* const preset = &plim_presets[i];
        if (preset->group == group) {
            menu->items[i] =
                add_item(menu, popup, preset->label, state_limits(preset).text, preset->comment);
        }
    }
}

GtkWidget* plim_preset_button_new(PlimModel* model)
{
    static const PlimButtonInfo info = {
        "Preset", NULL, PLIM_ICON_CHEVRON,
        "Delivery limits, K-System scales and programme meters. Pick a ticked scale or meter to "
        "turn it off. None erases a measurement."};
    Menu* const menu = g_new(Menu, 1);
    GtkWidget* const popup = gtk_menu_new();
    menu->no_target =
        add_item(menu, popup, "No target", "", "Judge no loudness. The ceiling still warns.");
    add_group(menu, popup, PLIM_PRESET_DELIVERY);
    add_group(menu, popup, PLIM_PRESET_K_SYSTEM);
    add_group(menu, popup, PLIM_PRESET_PPM);
    menu->needles = add_item(menu, popup, "As needles", "V", "VU or a broadcast PPM as needles.");
    menu->model = model;
    menu->button = plim_widget_style(plim_menu_button_new(model, &info, popup), "dropdown");
    g_object_set_data_full(G_OBJECT(menu->button), "plim-menu", menu, g_free);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, update_menu, menu);
    return menu->button;
}
