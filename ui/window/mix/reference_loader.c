#include "ui/window/mix/reference_loader.h"

#include "ui/window/mix/reference_reader.h"
#include "ui/window/model/mix_actions.h"
#include "ui/window/widgets/banner.h"

#define POLL_MS 100U

struct PlimReferenceLoader {
    PlimModel* model;
    GtkWidget* progress; ///< This and the next are banners
    GtkWidget* failure;
    GtkWidget* dialog;           ///< Null unless it is open
    char* folder;                ///< Of the last file, or null
    GQueue paths;                ///< The first is being read
    PlimReferenceReader* reader; ///< Null unless one is
    guint timer;
};

static void stop_reading(PlimReferenceLoader* loader)
{
    g_clear_handle_id(&loader->timer, g_source_remove);
    g_clear_pointer(&loader->reader, plim_reference_reader_free);
    g_queue_clear_full(&loader->paths, g_free);
}

PlimReferenceLoader* plim_reference_loader_new(PlimModel* model, GtkWidget* banners)
{
    PlimReferenceLoader* const loader = g_new0(PlimReferenceLoader, 1);
    loader->model = model;
    loader->progress = plim_banner_new(banners, model);
    loader->failure = plim_banner_new(banners, model);
    g_signal_connect_swapped(loader->progress, "hide", G_CALLBACK(stop_reading), loader);
    return loader;
}

static void close_dialog(PlimReferenceLoader* loader)
{
    if (loader->dialog) {
        gtk_widget_destroy(loader->dialog);
    }
}

void plim_reference_loader_free(PlimReferenceLoader* loader)
{
    g_signal_handlers_disconnect_by_data(loader->progress, loader);
    close_dialog(loader);
    stop_reading(loader);
    g_free(loader->folder);
    g_free(loader);
}

bool plim_reference_loader_has_room(const PlimReferenceLoader* loader)
{
    if (loader->model->mix.data.references.count < PLIM_MAX_REFERENCES) {
        return true;
    }
    plim_banner_show(loader->failure, PLIM_BANNER_FAILURE,
                     "There are four references already. Remove one to make room.");
    return false;
}

static void say_not_added(const PlimReferenceLoader* loader, const char* name, const char* cause)
{
    g_autofree char* valid = g_utf8_make_valid(cause, -1);
    g_autofree char* text = g_strdup_printf("“%s” was not added: %s.%s", name, valid,
                                            loader->paths.length > 1 ? " Nor were the rest." : "");
    plim_banner_show(loader->failure, PLIM_BANNER_FAILURE, text);
}

/// Returns whether there is more to do.
static bool continue_reading(PlimReferenceLoader* loader)
{
    const char* const path = g_queue_peek_head(&loader->paths);
    g_autofree char* name = g_filename_display_basename(path);
    if (!plim_reference_loader_has_room(loader)) {
        return false;
    }
    if (!loader->reader) {
        loader->reader = plim_reference_reader_start(path);
    }
    if (!plim_reference_reader_is_done(loader->reader)) {
        g_autofree char* text = g_strdup_printf("Reading “%s”: %d %%. Close this to cancel.", name,
                                                plim_reference_reader_percent(loader->reader));
        plim_banner_show(loader->progress, PLIM_BANNER_PROGRESS, text);
        return true;
    }
    const char* failure = NULL;
    const PlimReference* const reference = plim_reference_reader_result(loader->reader, &failure);
    if (!reference) {
        say_not_added(loader, name, failure);
        return false;
    }
    plim_mix_add_reference(loader->model, reference);
    g_clear_pointer(&loader->reader, plim_reference_reader_free);
    g_free(g_queue_pop_head(&loader->paths));
    return !g_queue_is_empty(&loader->paths);
}

static gboolean on_timer(gpointer handle)
{
    PlimReferenceLoader* const loader = handle;
    if (!continue_reading(loader)) {
        stop_reading(loader);
        gtk_widget_hide(loader->progress);
    }
    return G_SOURCE_CONTINUE;
}

static void add_file(PlimReferenceLoader* loader, const char* path)
{
    g_free(loader->folder);
    loader->folder = g_path_get_dirname(path);
    g_queue_push_tail(&loader->paths, g_strdup(path));
    if (!loader->timer) {
        loader->timer = g_timeout_add(POLL_MS, on_timer, loader);
    }
}

static void add_uri(const char* uri, PlimReferenceLoader* loader)
{
    g_autofree char* path = g_filename_from_uri(uri, NULL, NULL);
    if (path) {
        add_file(loader, path);
    } else {
        g_autofree char* name = g_utf8_make_valid(uri, -1);
        say_not_added(loader, name, "it is not a file on this computer");
    }
}

void plim_reference_loader_add(PlimReferenceLoader* loader, char** uris)
{
    gtk_widget_hide(loader->failure);
    for (char** uri = uris; uri && *uri; ++uri) {
        add_uri(*uri, loader);
    }
}

static void on_dropped(GtkWidget* widget, GdkDragContext* context, int x_px, int y_px,
                       GtkSelectionData* data, guint info, guint time, PlimReferenceLoader* loader)
{
    (void)widget, (void)context, (void)x_px, (void)y_px, (void)info, (void)time;
    g_auto(GStrv) uris = gtk_selection_data_get_uris(data);
    plim_reference_loader_add(loader, uris);
}

void plim_reference_loader_accept_drops(PlimReferenceLoader* loader, GtkWidget* widget)
{
    gtk_drag_dest_set(widget, GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_dest_add_uri_targets(widget);
    g_signal_connect(widget, "drag-data-received", G_CALLBACK(on_dropped), loader);
}

static void on_response(GtkFileChooser* dialog, int response, PlimReferenceLoader* loader)
{
    GSList* const uris = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_uris(dialog) : NULL;
    close_dialog(loader);
    for (const GSList* uri = uris; uri; uri = uri->next) {
        add_uri(uri->data, loader);
    }
    g_slist_free_full(uris, g_free);
}

void plim_reference_loader_choose(PlimReferenceLoader* loader)
{
    close_dialog(loader);
    gtk_widget_hide(loader->failure);
    if (!plim_reference_loader_has_room(loader)) {
        return;
    }
    loader->dialog = gtk_file_chooser_dialog_new(
        "Add a reference to Plimsoll", GTK_WINDOW(gtk_widget_get_toplevel(loader->progress)),
        GTK_FILE_CHOOSER_ACTION_OPEN, "_Cancel", GTK_RESPONSE_CANCEL, "_Add", GTK_RESPONSE_ACCEPT,
        NULL);
    GtkFileChooser* const chooser = GTK_FILE_CHOOSER(loader->dialog);
    gtk_file_chooser_set_select_multiple(chooser, TRUE);
    gtk_file_chooser_set_current_folder(chooser,
                                        loader->folder ? loader->folder : g_get_home_dir());
    gtk_dialog_set_default_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
    g_signal_connect(chooser, "response", G_CALLBACK(on_response), loader);
    g_signal_connect(chooser, "destroy", G_CALLBACK(gtk_widget_destroyed), &loader->dialog);
    gtk_widget_show(loader->dialog);
}

static PlimText name_kept_mix(const PlimViewData* data)
{
    const PlimSpan selection = data->history.selection;
    if (plim_mix_source(data) == PLIM_MEAN_SELECTION) {
        return plim_format("Mix, %s to %s", plim_format_slot(selection.first).text,
                           plim_format_slot(selection.end).text);
    }
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char* date = g_date_time_format(now, "%Y-%m-%d %H:%M");
    return plim_format("%s of %s", plim_mix_source(data) == PLIM_MEAN_RECENT ? "10 s" : "Mix",
                       date);
}

void plim_reference_loader_keep(PlimReferenceLoader* loader)
{
    PlimModel* const model = loader->model;
    const PlimText name = name_kept_mix(&model->data);
    PlimReference reference;
    gtk_widget_hide(loader->failure);
    if (!plim_reference_loader_has_room(loader)) {
        return;
    }
    if (!plim_mirror_is_complete(model->feed.mirror)) {
        plim_banner_show(loader->failure, PLIM_BANNER_FAILURE,
                         "The history is still on its way from the plugin. Try again in a moment.");
    } else if (plim_mix_state_keep(&model->mix, name.text, &reference)) {
        plim_mix_add_reference(model, &reference);
    } else {
        plim_banner_show(loader->failure, PLIM_BANNER_FAILURE,
                         "There is no spectrum to keep yet. Play a few seconds first.");
    }
}
