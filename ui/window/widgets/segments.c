#include "ui/window/widgets/segments.h"

#include "ui/window/model/view_text.h"
#include "ui/window/widgets/buttons.h"

typedef struct {
    PlimModel* model;
    PlimChoiceId id;
    int32_t value;
    GtkWidget* button;
} Segment;

static void update_button(void* handle)
{
    const Segment* const segment = handle;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(segment->button),
                                 plim_model_choice(segment->model, segment->id) == segment->value);
}

static void on_clicked(const Segment* segment)
{
    if (!segment->model->is_notifying) {
        plim_model_set_choice(segment->model, segment->id, segment->value);
        // Clicking the one that is lit has just put it out.
        plim_model_notify(segment->model, PLIM_CHANGE_SETTINGS);
    }
}

GtkWidget* plim_segments_new(PlimModel* model, PlimChoiceId id, const char* style_class)
{
    const PlimPortInfo* const info = &plim_choice_table[id];
    GtkWidget* const row =
        plim_widget_style(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0), "segments");
    for (const PlimChoice* choice = info->choices; choice->label; ++choice) {
        const PlimButtonInfo button = {choice->label, choice->label, PLIM_ICON_COUNT,
                                       info->comment};
        Segment* const segment = g_new(Segment, 1);
        *segment = (Segment){model, id, (int32_t)choice->value,
                             plim_button_new(GTK_TYPE_TOGGLE_BUTTON, model, &button)};
        g_object_set_data_full(G_OBJECT(segment->button), "plim-segment", segment, g_free);
        g_signal_connect_swapped(segment->button, "clicked", G_CALLBACK(on_clicked), segment);
        gtk_box_pack_start(GTK_BOX(row), plim_widget_style(segment->button, style_class), TRUE,
                           TRUE, 0);
        plim_model_observe(model, PLIM_CHANGE_SETTINGS, update_button, segment);
    }
    return row;
}
