#include "ui/window/mix/shelf.h"

#include "ui/window/mix/track_reader.h"
#include "ui/window/model/mix_moves.h"
#include "ui/window/widgets/banner.h"

#define POLL_MS 100U

struct PlimShelf {
    PlimModel* model;
    GtkWidget* banner;
    GtkWidget* dialog;       ///< Null unless it is open
    char* folder;            ///< Of the last file, or null
    GQueue paths;            ///< The first is being read
    PlimTrackReader* reader; ///< Null unless one is
    guint timer;
};

static void stop_reading(PlimShelf* shelf)
{
    g_clear_handle_id(&shelf->timer, g_source_remove);
    g_clear_pointer(&shelf->reader, plim_track_reader_free);
    g_queue_clear_full(&shelf->paths, g_free);
}

static void on_banner_closed(PlimShelf* shelf)
{
    if (plim_banner_kind(shelf->banner) == PLIM_BANNER_PROGRESS) {
        stop_reading(shelf);
    }
}

PlimShelf* plim_shelf_new(PlimModel* model, GtkWidget* banner)
{
    PlimShelf* const shelf = g_new0(PlimShelf, 1);
    shelf->model = model;
    shelf->banner = banner;
    g_signal_connect_swapped(banner, "hide", G_CALLBACK(on_banner_closed), shelf);
    return shelf;
}

static void close_dialog(PlimShelf* shelf)
{
    if (shelf->dialog) {
        gtk_widget_destroy(shelf->dialog);
    }
}

void plim_shelf_free(PlimShelf* shelf)
{
    g_signal_handlers_disconnect_by_data(shelf->banner, shelf);
    close_dialog(shelf);
    stop_reading(shelf);
    g_free(shelf->folder);
    g_free(shelf);
}

/// Says so when there is none.
static bool has_room(const PlimShelf* shelf)
{
    if (shelf->model->mix.data.tracks.count < PLIM_MAX_TRACKS) {
        return true;
    }
    plim_banner_show(shelf->banner, PLIM_BANNER_FAILURE,
                     "There are four references already. Remove one to make room.");
    return false;
}

static void say_not_added(const PlimShelf* shelf, const char* name, const char* cause)
{
    g_autofree char* valid = g_utf8_make_valid(cause, -1);
    g_autofree char* text = g_strdup_printf("“%s” was not added: %s.%s", name, valid,
                                            shelf->paths.length > 1 ? " Nor were the rest." : "");
    plim_banner_show(shelf->banner, PLIM_BANNER_FAILURE, text);
}

/// Returns whether there is more to do.
static bool read_on(PlimShelf* shelf)
{
    const char* const path = g_queue_peek_head(&shelf->paths);
    g_autofree char* name = g_filename_display_basename(path);
    if (!has_room(shelf)) {
        return false;
    }
    if (!shelf->reader) {
        shelf->reader = plim_track_reader_start(path);
    }
    if (!plim_track_reader_is_done(shelf->reader)) {
        g_autofree char* text = g_strdup_printf("Reading “%s”: %d %%. Close this to cancel.", name,
                                                plim_track_reader_percent(shelf->reader));
        plim_banner_show(shelf->banner, PLIM_BANNER_PROGRESS, text);
        return true;
    }
    const char* failure = NULL;
    const PlimReferenceTrack* const track = plim_track_reader_result(shelf->reader, &failure);
    if (!track) {
        say_not_added(shelf, name, failure);
        return false;
    }
    plim_mix_add_track(shelf->model, track);
    g_clear_pointer(&shelf->reader, plim_track_reader_free);
    g_free(g_queue_pop_head(&shelf->paths));
    if (g_queue_is_empty(&shelf->paths)) {
        gtk_widget_hide(shelf->banner);
    }
    return !g_queue_is_empty(&shelf->paths);
}

static gboolean on_timer(gpointer handle)
{
    if (!read_on(handle)) {
        stop_reading(handle);
    }
    return G_SOURCE_CONTINUE;
}

static void add_file(PlimShelf* shelf, const char* path)
{
    g_free(shelf->folder);
    shelf->folder = g_path_get_dirname(path);
    g_queue_push_tail(&shelf->paths, g_strdup(path));
    if (!shelf->timer) {
        shelf->timer = g_timeout_add(POLL_MS, on_timer, shelf);
    }
}

static void add_uri(const char* uri, PlimShelf* shelf)
{
    g_autofree char* path = g_filename_from_uri(uri, NULL, NULL);
    if (path) {
        add_file(shelf, path);
    } else {
        g_autofree char* name = g_utf8_make_valid(uri, -1);
        say_not_added(shelf, name, "it is not a file on this computer");
    }
}

void plim_shelf_add(PlimShelf* shelf, char** uris)
{
    for (char** uri = uris; uri && *uri; ++uri) {
        add_uri(*uri, shelf);
    }
}

static void on_dropped(GtkWidget* widget, GdkDragContext* context, int x_px, int y_px,
                       GtkSelectionData* data, guint info, guint time, PlimShelf* shelf)
{
    (void)widget, (void)context, (void)x_px, (void)y_px, (void)info, (void)time;
    g_auto(GStrv) uris = gtk_selection_data_get_uris(data);
    plim_shelf_add(shelf, uris);
}

void plim_shelf_accept_drops(PlimShelf* shelf, GtkWidget* widget)
{
    gtk_drag_dest_set(widget, GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_dest_add_uri_targets(widget);
    g_signal_connect(widget, "drag-data-received", G_CALLBACK(on_dropped), shelf);
}

static void on_response(GtkFileChooser* dialog, int response, PlimShelf* shelf)
{
    GSList* const uris = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_uris(dialog) : NULL;
    close_dialog(shelf);
    for (const GSList* uri = uris; uri; uri = uri->next) {
        add_uri(uri->data, shelf);
    }
    g_slist_free_full(uris, g_free);
}

void plim_shelf_choose(PlimShelf* shelf)
{
    close_dialog(shelf);
    if (!has_room(shelf)) {
        return;
    }
    shelf->dialog = gtk_file_chooser_dialog_new(
        "Add a reference to Plimsoll", GTK_WINDOW(gtk_widget_get_toplevel(shelf->banner)),
        GTK_FILE_CHOOSER_ACTION_OPEN, "_Cancel", GTK_RESPONSE_CANCEL, "_Add", GTK_RESPONSE_ACCEPT,
        NULL);
    GtkFileChooser* const chooser = GTK_FILE_CHOOSER(shelf->dialog);
    gtk_file_chooser_set_select_multiple(chooser, TRUE);
    gtk_file_chooser_set_current_folder(chooser, shelf->folder ? shelf->folder : g_get_home_dir());
    gtk_dialog_set_default_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
    g_signal_connect(chooser, "response", G_CALLBACK(on_response), shelf);
    g_signal_connect(chooser, "destroy", G_CALLBACK(gtk_widget_destroyed), &shelf->dialog);
    gtk_widget_show(shelf->dialog);
}

void plim_shelf_keep(PlimShelf* shelf)
{
    PlimModel* const model = shelf->model;
    const PlimSpan selection = model->data.history.selection;
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char* date = g_date_time_format(now, "%Y-%m-%d %H:%M");
    const PlimText name = plim_span_is_empty(selection)
                              ? plim_format("Mix of %s", date)
                              : plim_format("Mix, %s to %s", plim_format_slot(selection.first).text,
                                            plim_format_slot(selection.end).text);
    PlimReferenceTrack track;
    if (!has_room(shelf)) {
        return;
    }
    if (!plim_mirror_is_complete(model->feed.mirror)) {
        plim_banner_show(shelf->banner, PLIM_BANNER_FAILURE,
                         "The history is still on its way from the plugin. Try again in a moment.");
    } else if (plim_mix_state_keep(&model->mix, name.text, &track)) {
        plim_mix_add_track(model, &track);
    } else {
        plim_banner_show(shelf->banner, PLIM_BANNER_FAILURE,
                         "There is no spectrum to keep yet. Play a few seconds first.");
    }
}
