#include "ui/window/board/event_pane.h"

#include "dsp/base/verdict.h"
#include "ui/views/programme/event_text.h"
#include "ui/window/model/history_actions.h"
#include "ui/window/widgets/buttons.h"

enum {
    COLUMN_TIME,
    COLUMN_KIND,
    COLUMN_CHANNEL,
    COLUMN_SIZE,
    COLUMN_COLOUR,
    COLUMN_COUNT
};

/// A scan reads the whole store, so a long one is scanned less often: 4 hours every 3 s.
#define LEAST_WAIT_US 500000
#define WAIT_PER_SLOT_US 20

typedef struct {
    PlimModel* model;
    GtkWidget* box;
    GtkWidget* count;
    GtkWidget* nothing;
    GtkWidget* view;
    GtkListStore* store;
    PlimEventList list;
    PlimEventList fresh;
    bool is_stale;
    int64_t next_scan_us;
} Pane;

static bool may_hold_event(const Pane* pane, int64_t index)
{
    PlimSlot slot;
    plim_store_read(pane->model->data.history.store, index, &slot);
    bool may = slot.correlation_percent <= PLIM_EVENT_PHASE_PERCENT;
    for (uint32_t channel = 0; channel < pane->model->data.layout->channel_count; ++channel) {
        may = may || slot.channels[channel].overs > 0 ||
              plim_verdict_breaks_ceiling(plim_level_decode(slot.channels[channel].true_peak),
                                          pane->list.ceiling_dbtp);
    }
    return may;
}

/// Whether the change may have replaced an event, or pushed one out of the store.
static bool may_end_event(const Pane* pane, PlimSpan changed)
{
    const PlimEventList* const list = &pane->list;
    const PlimStore* const store = pane->model->data.history.store;
    if (plim_store_kind(store) == PLIM_STORE_RUNNING) {
        return list->count > 0 && list->events[0].span.first < plim_store_span(store).first;
    }
    for (const PlimEvent* event = list->events; event < list->events + list->count; ++event) {
        if (!plim_span_is_empty(plim_span_overlap(event->span, changed))) {
            return true;
        }
    }
    return list->omitted_count > 0;
}

void plim_event_pane_apply_change(GtkWidget* pane, PlimMirrorChange change)
{
    Pane* const self = g_object_get_data(G_OBJECT(pane), "plim-pane");
    if (change.cleared) {
        self->next_scan_us = 0;
    }
    self->is_stale = self->is_stale || change.cleared || may_end_event(self, change.span);
    for (int64_t index = change.span.first; index < change.span.end && !self->is_stale; ++index) {
        self->is_stale = may_hold_event(self, index);
    }
}

static bool are_alike(const PlimEvent* a, const PlimEvent* b)
{
    return a->span.first == b->span.first && a->kind == b->kind && a->channel == b->channel &&
           a->size == b->size;
}

static void set_row(const Pane* pane, GtkTreeIter* row, uint32_t index)
{
    const PlimEventText text = plim_events_describe(&pane->fresh, index, pane->model->data.layout);
    const PlimText colour = plim_format("#%06x", pane->model->look.palette->rgb[text.colour]);
    gtk_list_store_set(pane->store, row, COLUMN_TIME, text.time.text, COLUMN_KIND, text.kind,
                       COLUMN_CHANNEL, text.channel.text, COLUMN_SIZE, text.size.text,
                       COLUMN_COLOUR, colour.text, -1);
}

/// Touches only the rows that differ, so that the user's place in the list stays.
static void take_fresh_list(Pane* pane)
{
    GtkTreeModel* const rows = GTK_TREE_MODEL(pane->store);
    GtkTreeIter row;
    gboolean has_row = gtk_tree_model_get_iter_first(rows, &row);
    for (uint32_t i = 0; i < pane->fresh.count; ++i) {
        if (!has_row) {
            gtk_list_store_append(pane->store, &row);
        }
        if (!has_row || !are_alike(&pane->list.events[i], &pane->fresh.events[i])) {
            set_row(pane, &row, i);
        }
        has_row = gtk_tree_model_iter_next(rows, &row);
    }
    while (has_row) {
        has_row = gtk_list_store_remove(pane->store, &row);
    }
    pane->list = pane->fresh;

    const PlimText count = plim_events_describe_count(&pane->list, pane->list.count);
    if (g_strcmp0(count.text, gtk_label_get_text(GTK_LABEL(pane->count))) != 0) {
        gtk_label_set_text(GTK_LABEL(pane->count), count.text);
    }
    gtk_widget_set_visible(pane->nothing, pane->list.count == 0);
    gtk_widget_set_can_focus(pane->view, pane->list.count > 0);
}

static void renew(void* handle)
{
    Pane* const pane = handle;
    const PlimViewData* const data = &pane->model->data;
    const float ceiling_dbtp = data->settings.limits.ceiling_dbtp;
    const int64_t now_us = g_get_monotonic_time();
    if (plim_span_is_empty(data->history.selection)) {
        gtk_tree_selection_unselect_all(gtk_tree_view_get_selection(GTK_TREE_VIEW(pane->view)));
    }
    if ((pane->is_stale || ceiling_dbtp != pane->list.ceiling_dbtp) &&
        now_us >= pane->next_scan_us && gtk_widget_get_mapped(pane->box)) {
        const PlimSpan span = plim_store_span(data->history.store);
        plim_events_scan(&pane->fresh, data->history.store, ceiling_dbtp);
        take_fresh_list(pane);
        pane->is_stale = false;
        pane->next_scan_us =
            now_us + MAX(LEAST_WAIT_US, (span.end - span.first) * WAIT_PER_SLOT_US);
    }
}

static void on_picked(Pane* pane, GtkTreePath* path)
{
    const uint32_t index = (uint32_t)gtk_tree_path_get_indices(path)[0];
    if (index < pane->list.count) {
        plim_history_show(pane->model, pane->list.events[index].span);
    }
}

/// A click takes the focus, which would keep the space bar from the host.
static gboolean on_released(GtkWidget* view)
{
    gtk_window_set_focus(GTK_WINDOW(gtk_widget_get_toplevel(view)), NULL);
    return GDK_EVENT_PROPAGATE;
}

static void size_rows(void* handle)
{
    const Pane* const pane = handle;
    g_autoptr(GList) columns = gtk_tree_view_get_columns(GTK_TREE_VIEW(pane->view));
    for (const GList* column = columns; column; column = column->next) {
        g_autoptr(GList) cells = gtk_cell_layout_get_cells(column->data);
        gtk_cell_renderer_set_padding(cells->data, plim_model_px(pane->model, 5),
                                      plim_model_px(pane->model, 3));
    }
}

static GtkWidget* make_view(Pane* pane)
{
    static const char* const titles[] = {"Time", "Kind", "Channel", "Size"};
    pane->store = gtk_list_store_new(COLUMN_COUNT, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING,
                                     G_TYPE_STRING, G_TYPE_STRING);
    GtkWidget* const view =
        g_object_new(GTK_TYPE_TREE_VIEW, "model", pane->store, "headers-visible", FALSE,
                     "enable-search", FALSE, "activate-on-single-click", TRUE, NULL);
    g_object_unref(pane->store);
    PangoAttrList* const tabular = pango_attr_list_new();
    pango_attr_list_insert(tabular, pango_attr_font_features_new("tnum"));
    for (int id = COLUMN_TIME; id <= COLUMN_SIZE; ++id) {
        GtkCellRenderer* const cell = gtk_cell_renderer_text_new();
        GtkTreeViewColumn* const column =
            gtk_tree_view_column_new_with_attributes(titles[id], cell, "text", id, NULL);
        gtk_cell_renderer_set_alignment(cell, id == COLUMN_TIME || id == COLUMN_SIZE ? 1 : 0, 0.5F);
        if (id == COLUMN_KIND) {
            gtk_tree_view_column_add_attribute(column, cell, "foreground", COLUMN_COLOUR);
        } else {
            g_object_set(cell, "attributes", tabular, NULL);
        }
        gtk_tree_view_column_set_expand(column, id != COLUMN_TIME);
        gtk_tree_view_append_column(GTK_TREE_VIEW(view), column);
    }
    pango_attr_list_unref(tabular);
    atk_object_set_name(gtk_widget_get_accessible(view), "Events");
    g_signal_connect_swapped(view, "row-activated", G_CALLBACK(on_picked), pane);
    g_signal_connect(view, "button-release-event", G_CALLBACK(on_released), NULL);
    return view;
}

static GtkWidget* make_heading(Pane* pane)
{
    GtkWidget* const heading = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    pane->count = plim_label_new("none", "aside");
    gtk_box_pack_start(GTK_BOX(heading), plim_label_new("Events", "caption"), FALSE, FALSE, 0);
    gtk_box_pack_end(GTK_BOX(heading), pane->count, FALSE, FALSE, 0);
    gtk_widget_set_tooltip_text(
        heading, plim_format("True peaks over the ceiling, samples at full scale, and %u s or more "
                             "out of phase. Neighbours are merged, and the first %u are listed. "
                             "Click one to see it in the history.",
                             PLIM_EVENT_PHASE_SLOTS / PLIM_SLOTS_PER_S, PLIM_MAX_EVENTS)
                     .text);
    return plim_widget_style(heading, "heading");
}

GtkWidget* plim_event_pane_new(PlimModel* model)
{
    Pane* const pane = g_new0(Pane, 1);
    pane->model = model;
    pane->is_stale = true;
    pane->box = plim_widget_style(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), "events");
    pane->view = make_view(pane);
    pane->nothing = plim_label_new("No ceiling breaks, overs or passages out of phase.", "nothing");
    g_object_set(pane->nothing, "wrap", TRUE, "lines", 3, NULL);
    GtkWidget* const scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                             GTK_POLICY_EXTERNAL, "overlay-scrolling", FALSE, NULL);
    gtk_container_add(GTK_CONTAINER(scroller), pane->view);
    gtk_box_pack_start(GTK_BOX(pane->box), make_heading(pane), FALSE, FALSE, 0);
    gtk_box_pack_start(GTK_BOX(pane->box), pane->nothing, FALSE, FALSE, 0);
    gtk_box_pack_start(GTK_BOX(pane->box), scroller, TRUE, TRUE, 0);
    g_object_set_data_full(G_OBJECT(pane->box), "plim-pane", pane, g_free);
    plim_model_observe(model, PLIM_CHANGE_FIGURES, renew, pane);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, size_rows, pane);
    return pane->box;
}
