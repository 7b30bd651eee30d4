#include "ui/window/menus/preset_menu.h"

#include "presets/presets.h"
#include "ui/window/widgets/buttons.h"

typedef struct {
    PlimModel* model;
    GtkWidget* button;
    GtkWidget* items[PLIM_PRESET_COUNT];
} Menu;

static bool is_in_use(const PlimModel* model, const PlimPreset* preset)
{
    const int32_t picked = plim_model_choice(model, PLIM_CHOICE_PRESET);
    if (preset->group == PLIM_PRESET_DELIVERY && picked > 0 &&
        plim_presets[picked - 1].group == PLIM_PRESET_DELIVERY &&
        plim_preset_matches(&plim_presets[picked - 1], &model->controls)) {
        return preset == &plim_presets[picked - 1];
    }
    return plim_preset_matches(preset, &model->controls);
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

static void follow(void* handle)
{
    const Menu* const menu = handle;
    const PlimText name = plim_preset_name_limits(menu->model);
    plim_button_set_label(menu->button, name.text[0] ? name.text : "Custom");
    for (size_t i = 0; i < PLIM_PRESET_COUNT; ++i) {
        gtk_check_menu_item_set_active(GTK_CHECK_MENU_ITEM(menu->items[i]),
                                       is_in_use(menu->model, &plim_presets[i]));
    }
}

static void on_picked(GtkWidget* item, const Menu* menu)
{
    for (int32_t i = 0; i < (int32_t)PLIM_PRESET_COUNT && !menu->model->is_announcing; ++i) {
        const PlimPreset* const preset = &plim_presets[i];
        if (menu->items[i] != item) {
            continue;
        }
        for (uint32_t v = 0; v < preset->value_count; ++v) {
            plim_model_set_control(menu->model, preset->values[v].port, preset->values[v].value);
        }
        if (preset->group == PLIM_PRESET_DELIVERY) {
            plim_model_set_choice(menu->model, PLIM_CHOICE_PRESET, i + 1);
        }
        // Picking the preset in use has just taken its tick away.
        plim_model_announce(menu->model, PLIM_CHANGE_SETTINGS);
    }
}

static GtkWidget* make_item(const PlimPreset* preset)
{
    GtkWidget* const item = gtk_check_menu_item_new();
    GtkWidget* const box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_box_pack_start(GTK_BOX(box), gtk_label_new(preset->label), FALSE, FALSE, 0);
    if (preset->group == PLIM_PRESET_DELIVERY) {
        PlimControls controls;
        plim_controls_init(&controls);
        plim_preset_apply(preset, &controls);
        const PlimText limits = plim_format(
            "%s LUFS, %s dBTP", plim_format_number(controls.values[PLIM_PORT_TARGET], 0).text,
            plim_format_number(controls.values[PLIM_PORT_CEILING], 0).text);
        gtk_box_pack_end(GTK_BOX(box), plim_widget_style(gtk_label_new(limits.text), "aside"),
                         FALSE, FALSE, 0);
    }
    gtk_container_add(GTK_CONTAINER(item), box);
    plim_widget_explain(item, preset->label, preset->comment);
    return item;
}

GtkWidget* plim_preset_button_new(PlimModel* model)
{
    static const PlimButtonInfo info = {
        "Preset", NULL, PLIM_ICON_CHEVRON,
        "Delivery limits, K-System scales and programme meters. None erases a measurement."};
    Menu* const menu = g_new(Menu, 1);
    GtkWidget* const popup = gtk_menu_new();
    for (size_t i = 0; i < PLIM_PRESET_COUNT; ++i) {
        if (i > 0 && plim_presets[i].group != plim_presets[i - 1].group) {
            gtk_menu_shell_append(GTK_MENU_SHELL(popup), gtk_separator_menu_item_new());
        }
        menu->items[i] = make_item(&plim_presets[i]);
        g_signal_connect(menu->items[i], "activate", G_CALLBACK(on_picked), menu);
        gtk_menu_shell_append(GTK_MENU_SHELL(popup), menu->items[i]);
    }
    menu->model = model;
    menu->button = plim_widget_style(plim_menu_button_new(model, &info, popup), "dropdown");
    g_object_set_data_full(G_OBJECT(menu->button), "plim-menu", menu, g_free);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, follow, menu);
    return menu->button;
}
