#include "ui/window/mix/reference_menu.h"

#include "ui/window/model/mix_actions.h"
#include "ui/window/widgets/buttons.h"

typedef struct {
    PlimModel* model;
    GtkWidget* button;
    GtkWidget* items[PLIM_MAX_REFERENCES + 1]; ///< By PLIM_CHOICE_REFERENCE
    GtkWidget* separator;
    GtkWidget* keep;
    GtkWidget* remove;
} Menu;

static const char* const keep_labels[] = {
    [PLIM_MEAN_PROGRAMME] = "Keep the mean",
    [PLIM_MEAN_RECENT] = "Keep the last 10 s",
    [PLIM_MEAN_SELECTION] = "Keep the selection",
};

static void update_menu(void* handle)
{
    const Menu* const menu = handle;
    const PlimViewData* const data = &menu->model->data;
    const PlimReferences* const references = &data->mix->references;
    const PlimReference* const shown = plim_mix_reference(data);
    plim_button_set_label(menu->button, shown ? shown->name : "Reference");
    for (uint32_t number = 0; number <= PLIM_MAX_REFERENCES; ++number) {
        const PlimReference* const reference = number > 0 ? &references->items[number - 1] : NULL;
        plim_menu_item_relabel(menu->items[number], reference ? reference->name : "None");
        gtk_widget_set_visible(menu->items[number], references->count >= MAX(number, 1));
        gtk_check_menu_item_set_active(GTK_CHECK_MENU_ITEM(menu->items[number]),
                                       reference == shown);
    }
    plim_menu_item_relabel(menu->keep, keep_labels[plim_mix_source(data)]);
    gtk_widget_set_visible(menu->separator, references->count > 0);
    gtk_widget_set_visible(menu->remove, shown != NULL);
}

static void on_picked(GtkWidget* item, const Menu* menu)
{
    for (int32_t number = 0; number <= (int32_t)PLIM_MAX_REFERENCES; ++number) {
        if (menu->items[number] == item && !menu->model->is_notifying) {
            plim_model_set_choice(menu->model, PLIM_CHOICE_REFERENCE, number);
            // Picking the one that is shown has just taken its tick away.
            plim_model_notify(menu->model, PLIM_CHANGE_SETTINGS);
        }
    }
}

static GtkWidget* append(GtkWidget* popup, GtkWidget* item)
{
    gtk_menu_shell_append(GTK_MENU_SHELL(popup), item);
    return item;
}

static GtkWidget* append_action(GtkWidget* popup, const char* label, const char* tip,
                                GCallback action, void* handle)
{
    GtkWidget* const item = append(popup, gtk_menu_item_new_with_label(label));
    gtk_widget_set_tooltip_text(item, tip);
    g_signal_connect_swapped(item, "activate", action, handle);
    return plim_widget_style(item, "action");
}

GtkWidget* plim_reference_button_new(PlimModel* model, PlimReferenceLoader* loader)
{
    static const PlimButtonInfo info = {
        "Reference", "Reference", PLIM_ICON_CHEVRON,
        "A record to compare the mix with, at equal loudness. Drop a file on the window to add "
        "one. R shows the next."};
    Menu* const menu = g_new(Menu, 1);
    GtkWidget* const popup = gtk_menu_new();
    menu->model = model;
    for (size_t number = 0; number <= PLIM_MAX_REFERENCES; ++number) {
        menu->items[number] = append(popup, gtk_check_menu_item_new_with_label(""));
        g_signal_connect(menu->items[number], "activate", G_CALLBACK(on_picked), menu);
    }
    menu->separator = append(popup, gtk_separator_menu_item_new());
    append_action(popup, "Add a file…", "The project keeps its name and figures (Ctrl+L).",
                  G_CALLBACK(plim_reference_loader_choose), loader);
    menu->keep = append_action(popup, "", "Keeps the mix as it is now, to compare with (Ctrl+K).",
                               G_CALLBACK(plim_reference_loader_keep), loader);
    menu->remove = append_action(popup, "Remove this one", "Its file is not touched.",
                                 G_CALLBACK(plim_mix_remove_reference), model);
    menu->button = plim_widget_style(plim_menu_button_new(model, &info, popup), "dropdown");
    g_object_set_data_full(G_OBJECT(menu->button), "plim-menu", menu, g_free);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS | PLIM_CHANGE_BROWSER, update_menu, menu);
    return menu->button;
}
