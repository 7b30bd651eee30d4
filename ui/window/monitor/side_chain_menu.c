#include "ui/window/monitor/side_chain_menu.h"

#include "ui/views/common/side_chain.h"
#include "ui/views/common/track_names.h"
#include "ui/views/tracks/tracks.h"
#include "ui/window/model/mix_actions.h"
#include "ui/window/widgets/buttons.h"

#define LONGEST_LABEL 44

static const char keep_tip[] = "Keeps the mean spectrum of what the chosen Track has stored, or of "
                               "the selection, as a reference on the Mix page (Ctrl+J).";

typedef struct {
    PlimModel* model;
    GtkWidget* button;
    GtkWidget* popup;
    GtkWidget* ports;
    GtkWidget* items[PLIM_MAX_TRACKS]; ///< By row, made as they are needed
    uint32_t ids[PLIM_MAX_TRACKS];
    uint32_t item_count;
    GtkWidget* unlisted; ///< For a chosen Track that has no row
    GtkWidget* hint;
    GtkWidget* keep;
    uint32_t serial; ///< Of the table that it lists
    bool is_updating;
} Menu;

static PlimText name_chosen_track(const PlimModel* model)
{
    const uint32_t row = plim_tracks_row_of(model->data.tracks, model->side_chain.id);
    if (row != PLIM_NO_ROW) {
        return model->data.tracks->names[row];
    }
    const PlimText name = plim_track_name_clean(&model->side_chain.name);
    return name.text[0] ? name : (PlimText){"Unnamed Track"};
}

static void set_item(GtkWidget* item, const char* label, bool is_shown, bool is_chosen)
{
    plim_menu_item_relabel(item, label);
    gtk_widget_set_visible(item, is_shown);
    if (GTK_IS_CHECK_MENU_ITEM(item)) {
        gtk_check_menu_item_set_active(GTK_CHECK_MENU_ITEM(item), is_chosen);
    }
}

static void update_menu(void* handle);

static void on_picked(GtkWidget* item, Menu* menu)
{
    if (menu->is_updating) {
        return;
    }
    PlimTrackEdit edit = {.action = PLIM_EDIT_SIDE_CHAIN};
    for (uint32_t row = 0; row < menu->item_count; ++row) {
        edit.id = menu->items[row] == item ? menu->ids[row] : edit.id;
    }
    plim_model_send(menu->model,
                    &(PlimMessage){.kind = PLIM_MESSAGE_TRACK_EDIT, .track_edit = edit});
    // The mark moves only once the plugin has answered.
    update_menu(menu);
}

static GtkWidget* insert_choice(Menu* menu, int place)
{
    GtkWidget* const item = gtk_check_menu_item_new_with_label("");
    g_object_set(gtk_bin_get_child(GTK_BIN(item)), "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                 "max-width-chars", LONGEST_LABEL, NULL);
    g_signal_connect(item, "activate", G_CALLBACK(on_picked), menu);
    gtk_menu_shell_insert(GTK_MENU_SHELL(menu->popup), item, place);
    return item;
}

static void list_tracks(Menu* menu)
{
    const PlimTracksData* const tracks = menu->model->data.tracks;
    const uint32_t count = plim_tracks_count(tracks);
    for (; menu->item_count < count; ++menu->item_count) {
        menu->items[menu->item_count] = insert_choice(menu, 1 + (int)menu->item_count);
    }
    for (uint32_t row = 0; row < menu->item_count; ++row) {
        menu->ids[row] = row < count ? tracks->table->rows[row].id : menu->ids[row];
        set_item(menu->items[row], row < count ? tracks->names[row].text : "", row < count,
                 menu->ids[row] == menu->model->side_chain.id);
    }
    menu->serial = tracks->table->head.serial;
}

static const char* explain_empty_list(const PlimViewData* data)
{
    if (data->tracks->status_flags & PLIM_TRACKS_NO_WORKER) {
        return "This host cannot list Tracks: it lends plugins no worker thread.";
    }
    return data->tracks->table->head.serial == 0
               ? "The Tracks are listed once the host runs this plugin."
               : "No Tracks yet. Add the plugin Plimsoll Track before\nthe limiter, or on a muted "
                 "track with a record.";
}

static void update_menu(void* handle)
{
    Menu* const menu = handle;
    const PlimModel* const model = menu->model;
    const PlimViewData* const data = &model->data;
    const bool has_track = plim_view_has_chosen_track(data);
    const bool has_row = plim_tracks_row_of(data->tracks, model->side_chain.id) != PLIM_NO_ROW;
    const PlimText name = name_chosen_track(model);
    menu->is_updating = true;
    set_item(menu->ports, "The ports, as wired in the host", true, !has_track);
    list_tracks(menu);
    set_item(menu->unlisted, name.text, has_track && !has_row, true);
    set_item(menu->hint, explain_empty_list(data), plim_tracks_count(data->tracks) == 0, false);
    plim_menu_item_relabel(menu->keep, plim_span_is_empty(plim_mix_side_chain_span(model))
                                           ? "Keep its spectrum"
                                           : "Keep its spectrum in the selection");
    gtk_widget_set_sensitive(menu->keep, has_track);
    menu->is_updating = false;
}

static void update_button(void* handle)
{
    Menu* const menu = handle;
    const PlimViewData* const data = &menu->model->data;
    const bool is_wired = data->figures->status & PLIM_STATUS_HAS_SIDE_CHAIN;
    plim_button_set_label(menu->button, plim_view_has_chosen_track(data)
                                            ? name_chosen_track(menu->model).text
                                        : is_wired ? "The ports"
                                                   : "Choose side chain");
    if (menu->serial != data->tracks->table->head.serial) {
        update_menu(menu);
    }
}

static GtkWidget* append(const Menu* menu, GtkWidget* item)
{
    gtk_menu_shell_append(GTK_MENU_SHELL(menu->popup), item);
    return item;
}

GtkWidget* plim_side_chain_button_new(PlimModel* model)
{
    static const PlimButtonInfo info = {
        "Choose the side chain", "", PLIM_ICON_CHEVRON,
        "What this plugin compares its input with: any Plimsoll Track, which needs no wiring, or "
        "the ports (Ctrl+B)."};
    Menu* const menu = g_new0(Menu, 1);
    menu->model = model;
    menu->popup = gtk_menu_new();
    menu->ports = insert_choice(menu, -1);
    menu->unlisted = insert_choice(menu, -1);
    menu->hint = append(menu, gtk_menu_item_new_with_label(""));
    append(menu, gtk_separator_menu_item_new());
    menu->keep = append(menu, gtk_menu_item_new_with_label(""));
    gtk_widget_set_sensitive(menu->unlisted, FALSE);
    gtk_widget_set_sensitive(menu->hint, FALSE);
    gtk_widget_set_tooltip_text(menu->keep, keep_tip);
    g_signal_connect_swapped(menu->keep, "activate", G_CALLBACK(plim_mix_keep_side_chain), model);
    menu->button = plim_widget_style(plim_menu_button_new(model, &info, menu->popup), "dropdown");
    g_object_set_data_full(G_OBJECT(menu->button), "plim-menu", menu, g_free);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS | PLIM_CHANGE_BROWSER, update_menu, menu);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS | PLIM_CHANGE_FIGURES, update_button, menu);
    return menu->button;
}

void plim_side_chain_button_open(GtkWidget* button, GtkWidget* place)
{
    GtkMenu* const popup = gtk_menu_button_get_popup(GTK_MENU_BUTTON(button));
    const bool is_seen = gtk_widget_get_mapped(button);
    gtk_menu_popup_at_widget(popup, is_seen ? button : place,
                             is_seen ? GDK_GRAVITY_NORTH_WEST : GDK_GRAVITY_SOUTH_WEST,
                             GDK_GRAVITY_SOUTH_WEST, NULL);
    gtk_menu_shell_select_first(GTK_MENU_SHELL(popup), TRUE);
}

GtkWidget* plim_side_chain_keep_button_new(PlimModel* model)
{
    static const PlimButtonInfo info = {"Keep the side chain's spectrum", "Keep spectrum",
                                        PLIM_ICON_COUNT, keep_tip};
    GtkWidget* const button = plim_button_new(GTK_TYPE_BUTTON, model, &info);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(plim_mix_keep_side_chain), model);
    return button;
}
