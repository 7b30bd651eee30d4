#include "ui/window/menus/export_menu.h"

#include "ui/window/menus/export_files.h"
#include "ui/window/widgets/banner.h"
#include "ui/window/widgets/buttons.h"

#include <string.h>

typedef struct {
    PlimExporter* exporter;
    PlimExportKind kind;
} Offer;

struct PlimExporter {
    PlimModel* model;
    GtkWidget* banner;
    GtkWidget* dialog; ///< Null unless it is open
    char* folder;      ///< Of the last export, or null
    Offer offers[PLIM_EXPORT_COUNT];
};

static const struct {
    const char* label;
    const char* tip;
    const char* file_name;
    const char* pattern;
} kinds[PLIM_EXPORT_COUNT] = {
    [PLIM_EXPORT_PDF] = {"Report as PDF…", "One page with the figures, history and events.",
                         "Loudness.pdf", "*.pdf"},
    [PLIM_EXPORT_PNG] = {"Report as PNG…", "The same page as an image.", "Loudness.png", "*.png"},
    [PLIM_EXPORT_HISTORY] = {"History as CSV…", "Loudness and true peak every 100 ms.",
                             "History.csv", "*.csv"},
    [PLIM_EXPORT_EVENTS] = {"Events as CSV…", "Ceiling breaks, overs and passages out of phase.",
                            "Events.csv", "*.csv"},
    [PLIM_EXPORT_TRACKS] = {"Tracks as CSV…", "Each track's figures and shares, for the span.",
                            "Tracks.csv", "*.csv"},
};

PlimExporter* plim_exporter_new(PlimModel* model, GtkWidget* banner)
{
    PlimExporter* const exporter = g_new0(PlimExporter, 1);
    exporter->model = model;
    exporter->banner = banner;
    for (uint32_t kind = 0; kind < PLIM_EXPORT_COUNT; ++kind) {
        exporter->offers[kind] = (Offer){exporter, (PlimExportKind)kind};
    }
    return exporter;
}

static void close_dialog(PlimExporter* exporter)
{
    if (exporter->dialog) {
        gtk_widget_destroy(exporter->dialog);
    }
}

void plim_exporter_free(PlimExporter* exporter)
{
    close_dialog(exporter);
    g_free(exporter->folder);
    g_free(exporter);
}

static void save(PlimExporter* exporter, PlimExportKind kind, const char* path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char* name = g_filename_display_name(path);
    g_autofree char* text = NULL;
    bool lacks_glyphs = false;
    if (plim_export_write(exporter->model, kind, path, &lacks_glyphs, &error)) {
        text =
            g_strdup_printf(lacks_glyphs ? "Saved “%s”, but a name in it shows boxes, because no "
                                           "installed font has those characters."
                                         : "Saved “%s”.",
                            name);
    } else {
        // The message may name the file again before the cause.
        const char* const cause = g_strrstr(error->message, ": ");
        text = g_strdup_printf("“%s” was not saved. %s.", name, cause ? cause + 2 : error->message);
    }
    plim_banner_show(exporter->banner,
                     error || lacks_glyphs ? PLIM_BANNER_FAILURE : PLIM_BANNER_DONE, text);
    g_free(exporter->folder);
    exporter->folder = g_path_get_dirname(path);
}

static void on_response(GtkFileChooser* dialog, int response, const Offer* offer)
{
    g_autofree char* path =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_filename(dialog) : NULL;
    close_dialog(offer->exporter);
    if (path) {
        save(offer->exporter, offer->kind, path);
    }
}

static void ask_where(Offer* offer)
{
    PlimExporter* const exporter = offer->exporter;
    close_dialog(exporter);
    exporter->dialog = gtk_file_chooser_dialog_new(
        "Export from Plimsoll", GTK_WINDOW(gtk_widget_get_toplevel(exporter->banner)),
        GTK_FILE_CHOOSER_ACTION_SAVE, "_Cancel", GTK_RESPONSE_CANCEL, "_Save", GTK_RESPONSE_ACCEPT,
        NULL);
    GtkFileChooser* const chooser = GTK_FILE_CHOOSER(exporter->dialog);
    GtkFileFilter* const filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, kinds[offer->kind].pattern);
    gtk_file_filter_add_pattern(filter, kinds[offer->kind].pattern);
    gtk_file_chooser_add_filter(chooser, filter);
    gtk_file_chooser_set_do_overwrite_confirmation(chooser, TRUE);
    gtk_file_chooser_set_current_folder(chooser,
                                        exporter->folder ? exporter->folder : g_get_home_dir());
    gtk_file_chooser_set_current_name(chooser, kinds[offer->kind].file_name);
    gtk_dialog_set_default_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
    g_signal_connect(chooser, "response", G_CALLBACK(on_response), offer);
    g_signal_connect(chooser, "destroy", G_CALLBACK(gtk_widget_destroyed), &exporter->dialog);
    gtk_widget_show(exporter->dialog);
}

/// The Tracks' figures are known only on their page, and a Track has nothing else to export.
static void show_offers(void* menu)
{
    const PlimViewData* const data = g_object_get_data(menu, "plim-data");
    g_autoptr(GList) items = gtk_container_get_children(menu);
    for (uint32_t kind = 0; kind < PLIM_EXPORT_COUNT; ++kind) {
        gtk_widget_set_visible(g_list_nth_data(items, kind), kind == PLIM_EXPORT_TRACKS
                                                                 ? plim_view_shows_tracks(data)
                                                                 : !data->is_track);
    }
}

GtkWidget* plim_exporter_button_new(PlimExporter* exporter)
{
    static const PlimButtonInfo info = {"Export", "Export", PLIM_ICON_EXPORT,
                                        "Save a report, or figures as CSV (Ctrl+P)."};
    GtkWidget* const menu = gtk_menu_new();
    for (uint32_t kind = 0; kind < PLIM_EXPORT_COUNT; ++kind) {
        GtkWidget* const item = gtk_menu_item_new_with_label(kinds[kind].label);
        gtk_widget_set_tooltip_text(item, kinds[kind].tip);
        g_signal_connect_swapped(item, "activate", G_CALLBACK(ask_where), &exporter->offers[kind]);
        gtk_menu_shell_append(GTK_MENU_SHELL(menu), item);
    }
    GtkWidget* const button =
        plim_menu_button_new(exporter->model, &info, plim_widget_style(menu, "plain"));
    plim_model_observe(exporter->model, PLIM_CHANGE_SETTINGS, show_offers, menu);
    g_object_set_data(G_OBJECT(menu), "plim-data", &exporter->model->data);
    return button;
}
