#include "ui/window/menus/drawer.h"

#include "ui/views/pages/pages.h"
#include "ui/window/menus/preset_menu.h"
#include "ui/window/menus/relevance.h"
#include "ui/window/mix/reference_menu.h"
#include "ui/window/monitor/find.h"
#include "ui/window/monitor/side_chain_menu.h"
#include "ui/window/widgets/buttons.h"
#include "ui/window/widgets/controls.h"

#define PORT(id)                                                                                   \
    {                                                                                              \
        true, PLIM_PORT_##id                                                                       \
    }
#define CHOICE(id)                                                                                 \
    {                                                                                              \
        false, PLIM_CHOICE_##id                                                                    \
    }

typedef struct {
    const char* section; ///< Starts one, unless it is null
    PlimSetting setting;
} Entry;

/// Reset has its button in the toolbar at every width.
static const Entry entries[] = {
    {NULL, PORT(TARGET)},        {NULL, PORT(TOLERANCE)},
    {NULL, PORT(CEILING)},       {NULL, PORT(SHORT_TERM_LIMIT)},
    {NULL, CHOICE(RELATIVE)},    {NULL, CHOICE(LOUDNESS_SCALE)},
    {NULL, PORT(DUAL_MONO)},     {"Side chain", PORT(SIDE_CHAIN_DELAY)},
    {NULL, PORT(MAKEUP)},        {"Monitor", PORT(SOURCE)},
    {NULL, PORT(MATCH)},         {NULL, PORT(LISTEN)},
    {NULL, PORT(SOLO)},          {NULL, PORT(SOLO_LOW)},
    {NULL, PORT(SOLO_HIGH)},     {NULL, PORT(DIM)},
    {NULL, PORT(MUTE)},          {"Spectrum", PORT(SPECTRUM)},
    {NULL, CHOICE(SPECTROGRAM)}, {NULL, CHOICE(SPECTROGRAM_S)},
    {NULL, CHOICE(CHANNELS)},    {NULL, CHOICE(TILT)},
    {NULL, CHOICE(SMOOTHING)},   {NULL, CHOICE(SPEED)},
    {NULL, CHOICE(RANGE)},       {NULL, CHOICE(MEAN)},
    {NULL, CHOICE(RECENT)},      {NULL, CHOICE(MAXIMUM)},
    {"Bars", PORT(SCALE)},       {NULL, CHOICE(RMS_BAR)},
    {NULL, PORT(AVG_MODE)},      {NULL, PORT(PEAK_FALL)},
    {NULL, PORT(INFINITE_HOLD)}, {NULL, PORT(PEAK_HOLD)},
    {NULL, PORT(CLIP_LEVEL)},    {"Programme meter", PORT(PPM_TYPE)},
    {NULL, CHOICE(NEEDLES)},     {NULL, PORT(ALIGNMENT)},
    {NULL, PORT(PPM_TIME)},      {NULL, PORT(PPM_UNIT)},
    {NULL, PORT(PPM_REF)},       {"Measurement", PORT(TRANSPORT)},
    {NULL, PORT(MEASURE)},       {NULL, PORT(ENABLED)},
    {"Window", CHOICE(PAGE)},    {NULL, CHOICE(ZOOM)},
    {NULL, CHOICE(HIDES_BARS)},  {NULL, CHOICE(HISTOGRAM)},
    {NULL, CHOICE(STEREO)},      {NULL, CHOICE(EVENTS)},
    {NULL, CHOICE(TRACK_ORDER)}, {NULL, CHOICE(TRACKS_REVERSED)},
};

static bool applies(const PlimModel* model, PlimSetting setting)
{
    if (setting.is_port) {
        return plim_model_has_control(model, (PlimPortId)setting.id);
    }
    if (model->variant->is_track) {
        return setting.id == PLIM_CHOICE_ZOOM ||
               (plim_pages[PLIM_PAGE_TRACKS].choices & PLIM_CHOICE_BIT(setting.id));
    }
    return (setting.id != PLIM_CHOICE_STEREO && setting.id != PLIM_CHOICE_CHANNELS) ||
           model->data.layout->channel_count > 1;
}

static void add_section(GtkWidget* list, const char* title)
{
    gtk_container_add(GTK_CONTAINER(list), plim_label_new(title, "section"));
}

static GtkWidget* add_row(GtkWidget* list, const char* name, GtkWidget* control)
{
    GtkWidget* const row = plim_widget_style(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0), "row");
    GtkWidget* const label = plim_label_new(name, "name");
    g_autofree char* tip = gtk_widget_get_tooltip_text(control);
    gtk_widget_set_tooltip_text(label, tip);
    gtk_box_set_homogeneous(GTK_BOX(row), TRUE);
    gtk_container_add(GTK_CONTAINER(row), label);
    gtk_container_add(GTK_CONTAINER(row), control);
    gtk_container_add(GTK_CONTAINER(list), row);
    return row;
}

GtkWidget* plim_drawer_new(PlimModel* model, PlimExporter* exporter, PlimReferenceLoader* loader)
{
    GtkWidget* const list = plim_widget_style(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), "list");
    if (!model->variant->is_track) {
        add_section(list, "Loudness");
        add_row(list, "Preset", plim_preset_button_new(model));
    }
    const char* section = NULL;
    for (const Entry* entry = entries; entry < entries + G_N_ELEMENTS(entries); ++entry) {
        section = entry->section ? entry->section : section;
        if (!applies(model, entry->setting)) {
            continue;
        }
        if (section) {
            add_section(list, g_steal_pointer(&section));
        }
        if (entry->setting.is_port && entry->setting.id == PLIM_PORT_SIDE_CHAIN_DELAY) {
            add_row(list, "From", plim_side_chain_button_new(model));
        }
        GtkWidget* const row = add_row(list, plim_setting_info(entry->setting)->name,
                                       plim_control_new(model, entry->setting));
        plim_relevance_bind(row, model, entry->setting);
        if (entry->setting.is_port && entry->setting.id == PLIM_PORT_MAKEUP) {
            add_row(list, "Both, from the music", plim_find_button_new(model, "Find"));
        }
    }
    if (!model->variant->is_track) {
        add_row(list, "Reference", plim_reference_button_new(model, loader));
    }
    add_row(list, "Files", plim_exporter_button_new(exporter));
    gtk_container_add(GTK_CONTAINER(list), plim_label_new("Plimsoll " PLIM_VERSION, "version"));

    GtkWidget* const drawer = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                           GTK_POLICY_EXTERNAL, "overlay-scrolling", FALSE, NULL);
    gtk_container_add(GTK_CONTAINER(drawer), list);
    gtk_container_set_focus_vadjustment(
        GTK_CONTAINER(list), gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(drawer)));
    g_object_set_data(G_OBJECT(drawer), "plim-list", list);
    return plim_widget_style(drawer, "drawer");
}

void plim_drawer_fit(GtkWidget* drawer, double width)
{
    g_autoptr(GList) rows =
        gtk_container_get_children(g_object_get_data(G_OBJECT(drawer), "plim-list"));
    for (const GList* row = rows; row; row = row->next) {
        if (GTK_IS_BOX(row->data)) {
            gtk_orientable_set_orientation(row->data, width < 260 ? GTK_ORIENTATION_VERTICAL
                                                                  : GTK_ORIENTATION_HORIZONTAL);
        }
    }
}
