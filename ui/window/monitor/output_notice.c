#include "ui/window/monitor/output_notice.h"

#include "ui/draw/painter.h"
#include "ui/views/common/side_chain.h"
#include "ui/window/monitor/switches.h"
#include "ui/window/widgets/buttons.h"

#include <string.h>

#define FORM_COUNT 3

/// Each line from its fullest form to its shortest.
typedef struct {
    PlimText titles[FORM_COUNT];
    const char* details[FORM_COUNT];
} Wording;

typedef struct {
    PlimModel* model;
    GtkWidget* button;
    Wording wording;
} Notice;

static void append(PlimText* list, const char* item)
{
    *list = plim_format("%s%s%s", list->text, list->text[0] ? ", " : "", item);
}

static PlimText format_frequency(float hz)
{
    return hz < 999.5F ? plim_format("%s Hz", plim_format_number(hz, 0).text)
                       : plim_format("%s kHz", plim_format_number(hz / 1000, 1).text);
}

static PlimText name_range(const PlimControls* controls)
{
    const float low_hz = controls->values[PLIM_PORT_SOLO_LOW];
    const float high_hz = controls->values[PLIM_PORT_SOLO_HIGH];
    return plim_format("only %s to %s", format_frequency(fminf(low_hz, high_hz)).text,
                       format_frequency(fmaxf(low_hz, high_hz)).text);
}

static PlimText name_match(const PlimReadings* figures)
{
    if (!(figures->status & PLIM_STATUS_MATCH_KNOWN)) {
        return (PlimText){"not matched yet"};
    }
    const float gain_lu = figures->match_gain_lu;
    return plim_format("matched (%s %s dB)", gain_lu > 0 ? "side chain" : "input",
                       plim_format_number(-fabsf(gain_lu), 1).text);
}

/// What is done to the sound, in full or in a word for each switch.
static PlimText list_changes(const PlimModel* model, bool in_full)
{
    static const char* const words[PLIM_SWITCH_COUNT] = {
        "side chain", "matched", "mono", "sides only", "left only",
        "right only", "swapped", "solo", "dimmed",     "muted"};
    const bool is_connected = !plim_side_chain_fault(&model->data).is_silent;
    PlimText list = {""};
    for (PlimSwitchId id = 0; id < PLIM_SWITCH_COUNT; ++id) {
        if (!plim_switch_is_on(model, id)) {
            continue;
        }
        if (in_full && id == PLIM_SWITCH_SOURCE && !is_connected) {
            append(&list, "side chain (silent)");
        } else if (in_full && id == PLIM_SWITCH_MATCH) {
            append(&list, name_match(model->data.figures).text);
        } else {
            append(&list, in_full && id == PLIM_SWITCH_SOLO ? name_range(&model->controls).text
                                                            : words[id]);
        }
    }
    list.text[0] = g_ascii_toupper(list.text[0]);
    return list;
}

static Wording put_in_words(const PlimModel* model)
{
    if (model->data.is_altered) {
        return (Wording){
            {list_changes(model, true), list_changes(model, false), {"Not the plain input"}},
            {"A realtime export takes this too, and so does a bounce. Click here or press N for "
             "the plain "
             "input.",
             "A realtime export takes this too. Click or N to end it.",
             "A realtime export takes this"}};
    }
    if (model->data.settings.monitor.freewheel) {
        return (Wording){
            {{"The host exports the plain input"}, {"Exporting"}, {"Exporting"}},
            {"The switches do nothing until it has finished.", "The switches do nothing", ""}};
    }
    if (!model->data.settings.enabled) {
        return (Wording){{{"Bypassed: you hear the plain input"}, {"Bypassed"}, {"Bypassed"}},
                         {"The switches do nothing until the plugin is enabled.",
                          "The switches do nothing", ""}};
    }
    return (Wording){{{"You hear the plain input"}, {"Plain input"}, {"Plain input"}},
                     {"The switches change what you hear, and never the meters.",
                      "The switches never change the meters", "No switch is on"}};
}

static void draw_line(PlimScene* scene, PlimRect line, PlimTextStyle style,
                      const char* const forms[FORM_COUNT])
{
    size_t form = 0;
    while (form + 1 < FORM_COUNT && plim_scene_measure(scene, style, forms[form]) > line.width) {
        ++form;
    }
    plim_scene_text(scene, line, style, forms[form]);
}

static gboolean draw(GtkWidget* area, cairo_t* cr, const Notice* notice)
{
    const PlimLook* const look = &notice->model->look;
    const bool warns = notice->model->data.is_altered;
    const PlimText* const titles = notice->wording.titles;
    PlimRect rect = {0, 0, gtk_widget_get_allocated_width(area) / look->scale,
                     gtk_widget_get_allocated_height(area) / look->scale};
    PlimScene* const scene = plim_scene_new(look);
    plim_scene_icon(scene, plim_rect_cut_left(&rect, 30), 17,
                    warns ? PLIM_ICON_WARNING : PLIM_ICON_PASS,
                    warns ? PLIM_COLOUR_GUTTER : PLIM_COLOUR_FAINT);
    plim_rect_cut_right(&rect, 4);
    draw_line(scene, plim_rect_cut_top(&rect, rect.height * 0.54),
              (PlimTextStyle){12, warns ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_MEDIUM,
                              warns ? PLIM_COLOUR_GUTTER : PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT},
              (const char* const[]){titles[0].text, titles[1].text, titles[2].text});
    plim_rect_cut_bottom(&rect, 2);
    draw_line(scene, rect,
              warns ? plim_text_strong(10.5, PLIM_COLOUR_GUTTER, PLIM_ALIGN_LEFT)
                    : plim_text_plain(10.5, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT),
              notice->wording.details);
    plim_scene_paint(scene, cr);
    plim_scene_free(scene);
    return GDK_EVENT_STOP;
}

static void update_notice(void* handle)
{
    Notice* const notice = handle;
    const Wording wording = put_in_words(notice->model);
    if (strcmp(wording.titles[0].text, notice->wording.titles[0].text) != 0) {
        const PlimText words = plim_format("%s. %s", wording.titles[0].text, wording.details[0]);
        notice->wording = wording;
        plim_widget_explain(notice->button, "What you hear", words.text);
        atk_object_set_description(gtk_widget_get_accessible(notice->button), words.text);
        plim_button_light(notice->button, notice->model->data.is_altered);
        gtk_widget_queue_draw(notice->button);
    }
}

GtkWidget* plim_output_notice_new(PlimModel* model)
{
    Notice* const notice = g_new0(Notice, 1);
    GtkWidget* const area = gtk_drawing_area_new();
    notice->model = model;
    notice->button =
        plim_widget_style(g_object_new(GTK_TYPE_BUTTON, "focus-on-click", FALSE, NULL), "output");
    gtk_widget_set_has_window(area, FALSE);
    gtk_container_add(GTK_CONTAINER(notice->button), area);
    g_object_set_data_full(G_OBJECT(notice->button), "plim-notice", notice, g_free);
    g_signal_connect(area, "draw", G_CALLBACK(draw), notice);
    g_signal_connect_swapped(notice->button, "clicked", G_CALLBACK(plim_switches_clear), model);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS | PLIM_CHANGE_FIGURES, update_notice, notice);
    return notice->button;
}
