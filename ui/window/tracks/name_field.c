#include "ui/window/tracks/name_field.h"

#include "ui/views/common/track_names.h"
#include "ui/views/tracks/grid.h"
#include "ui/window/widgets/buttons.h"
#include "ui/window/widgets/frame.h"

#include <string.h>

struct PlimNameField {
    PlimTracksState* state;
    GtkWidget* box; ///< It has a window, and so can lie over the list's
    GtkWidget* entry;
    GtkWidget* list;
    uint32_t id;        ///< Of the Track that is being renamed, or 0
    PlimText old_name;  ///< As the field began
    int64_t place;      ///< Its line in view when it was last placed
    bool returns_focus; ///< The list had the keyboard's focus before
};

void plim_track_send_name(const PlimModel* model, uint32_t id, const char* name)
{
    plim_model_send(model,
                    &(PlimMessage){.kind = PLIM_MESSAGE_TRACK_EDIT,
                                   .track_edit = {id, PLIM_EDIT_RENAME,
                                                  plim_track_name_make(name, strlen(name))}});
}

/// Counted from the first line in view. It is negative when the Track is not in view.
static int64_t find_place(const PlimNameField* field)
{
    const PlimTracksState* const state = field->state;
    const uint32_t row = plim_tracks_row_of(&state->data, field->id);
    if (row == PLIM_NO_ROW || !plim_view_shows_tracks(&state->model->data)) {
        return -1;
    }
    const int64_t place = (int64_t)plim_tracks_line_of(&state->data, row) - state->data.first_line;
    return place < state->line_count ? place : -1;
}

static void close_field(PlimNameField* field, bool takes_name)
{
    const PlimModel* const model = field->state->model;
    const uint32_t id = field->id;
    if (id == 0) {
        return;
    }
    field->id = 0;
    g_autofree char* name = g_strstrip(g_strdup(gtk_entry_get_text(GTK_ENTRY(field->entry))));
    if (takes_name && strcmp(name, field->old_name.text) != 0) {
        plim_track_send_name(model, id, name);
    }
    model->host.hold_keyboard(model->host.handle, false);
}

static void leave(PlimNameField* field, bool takes_name)
{
    close_field(field, takes_name);
    if (gtk_widget_is_focus(field->entry)) {
        gtk_window_set_focus(GTK_WINDOW(gtk_widget_get_toplevel(field->entry)),
                             field->returns_focus ? field->list : NULL);
    }
    gtk_widget_queue_resize(gtk_widget_get_parent(field->box));
}

static void on_entered(PlimNameField* field)
{
    leave(field, true);
}

/// A window that loses the keyboard to a menu, or to another program, keeps its own focus.
static void on_focus_moved(PlimNameField* field)
{
    if (field->id && !gtk_widget_is_focus(field->entry)) {
        leave(field, true);
    }
}

/// The user may have gone to the host and come back.
static gboolean on_pressed(const PlimNameField* field)
{
    const PlimModel* const model = field->state->model;
    model->host.hold_keyboard(model->host.handle, true);
    return GDK_EVENT_PROPAGATE;
}

static void follow_track(void* handle)
{
    PlimNameField* const field = handle;
    const int64_t place = field->id ? find_place(field) : field->place;
    if (field->id && place < 0) {
        leave(field, true);
    } else if (place != field->place) {
        gtk_widget_queue_resize(gtk_widget_get_parent(field->box));
    }
}

PlimNameField* plim_name_field_new(PlimTracksState* state, GtkWidget* frame, GtkWidget* list)
{
    PlimNameField* const field = g_new0(PlimNameField, 1);
    field->state = state;
    field->list = list;
    field->box = gtk_event_box_new();
    field->entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 1, "max-length",
                                (int)PLIM_NAME_BYTES - 1, "truncate-multiline", TRUE, NULL);
    plim_widget_explain(plim_widget_style(field->entry, "rename"), "Track name", NULL);
    gtk_container_add(GTK_CONTAINER(field->box), field->entry);
    g_object_set_data_full(G_OBJECT(frame), "plim-name-field", field, g_free);
    g_signal_connect_swapped(field->entry, "activate", G_CALLBACK(on_entered), field);
    g_signal_connect_swapped(field->entry, "notify::is-focus", G_CALLBACK(on_focus_moved), field);
    g_signal_connect_swapped(field->entry, "button-press-event", G_CALLBACK(on_pressed), field);
    plim_frame_add(frame, field->box);
    plim_model_observe(state->model, PLIM_CHANGE_SETTINGS | PLIM_CHANGE_BROWSER, follow_track,
                       field);
    return field;
}

void plim_name_field_place(PlimNameField* field, PlimRect list)
{
    const PlimTrackLines lines = plim_track_lines(list, &field->state->data);
    PlimRect rect = {0};
    field->place = field->id ? find_place(field) : -1;
    if (field->place >= 0 && field->place < lines.count) {
        const PlimRect line = plim_track_line_rect(&lines, (uint32_t)field->place);
        rect = plim_track_cell(line, PLIM_COLUMN_NAME);
        rect.width += plim_track_cell(line, PLIM_COLUMN_LEVEL).width + 4;
        rect.x -= 4;
    }
    plim_frame_place(field->box, plim_look_snap(&field->state->model->look, rect));
    if (!plim_rect_is_empty(rect) && gtk_widget_get_realized(field->box)) {
        gdk_window_raise(gtk_widget_get_window(field->box));
    }
}

void plim_name_field_open(PlimNameField* field, uint32_t row)
{
    const PlimModel* const model = field->state->model;
    const PlimTrackRow* const track = &field->state->data.table->rows[row];
    close_field(field, true);
    field->id = track->id;
    field->old_name = plim_track_name_clean(&track->name);
    field->returns_focus = gtk_widget_is_focus(field->list);
    gtk_entry_set_text(GTK_ENTRY(field->entry), field->old_name.text);
    // Only a widget that is shown can have the focus, and keys must not be lost until the layout.
    gtk_widget_set_child_visible(field->box, TRUE);
    gtk_widget_grab_focus(field->entry);
    model->host.hold_keyboard(model->host.handle, true);
    gtk_widget_queue_resize(gtk_widget_get_parent(field->box));
}

bool plim_name_field_cancel(PlimNameField* field)
{
    const bool was_open = field->id != 0;
    if (was_open) {
        leave(field, false);
    }
    return was_open;
}
