#include "ui/window/menus/relevance.h"

#include "ui/views/pages/pages.h"

typedef struct {
    GtkWidget* widget;
    const PlimViewData* data;
    PlimSetting setting;
} Rule;

static bool is_broadcast(const PlimSettings* settings)
{
    return settings->ppm_type >= PLIM_PPM_DIN;
}

static bool is_detector(const PlimSettings* settings)
{
    return settings->ppm_type != PLIM_PPM_OFF && !is_broadcast(settings);
}

static bool port_matters(const PlimViewData* data, PlimPortId id)
{
    const PlimSettings* const settings = &data->settings;
    switch (id) {
    case PLIM_PORT_TOLERANCE:
        return !data->hides_target;
    case PLIM_PORT_AVG_MODE:
        return !data->choices.values[PLIM_CHOICE_RMS_BAR];
    case PLIM_PORT_PEAK_HOLD:
        return !settings->infinite_hold;
    case PLIM_PORT_PPM_TIME:
    case PLIM_PORT_PPM_UNIT:
        return is_detector(settings);
    case PLIM_PORT_PPM_REF:
        return is_detector(settings) && (settings->ppm_unit == PLIM_PPM_UNIT_RELATIVE ||
                                         settings->ppm_unit == PLIM_PPM_UNIT_DECIBELS);
    case PLIM_PORT_ALIGNMENT:
        return is_broadcast(settings);
    case PLIM_PORT_SOLO_LOW:
    case PLIM_PORT_SOLO_HIGH:
        return settings->monitor.solo;
    default:
        return true;
    }
}

static bool choice_matters(const PlimViewData* data, PlimChoiceId id)
{
    if (!plim_page_offers(plim_page_shown(data), id)) {
        return false;
    }
    switch (id) {
    case PLIM_CHOICE_NEEDLES:
        return is_broadcast(&data->settings);
    case PLIM_CHOICE_SPECTROGRAM_S:
        return plim_mix_shows_spectrogram(data);
    case PLIM_CHOICE_SPEED:
    case PLIM_CHOICE_MEAN:
    case PLIM_CHOICE_MAXIMUM:
        return !plim_mix_shows_spectrogram(data);
    default:
        return true;
    }
}

static void update_visibility(void* handle)
{
    const Rule* const rule = handle;
    const bool matters = rule->setting.is_port
                             ? port_matters(rule->data, (PlimPortId)rule->setting.id)
                             : choice_matters(rule->data, (PlimChoiceId)rule->setting.id);
    if (matters != gtk_widget_get_visible(rule->widget)) {
        gtk_widget_set_visible(rule->widget, matters);
        // A viewport that was hidden when it first changed no longer passes a resize on.
        for (GtkWidget* above = rule->widget; above; above = gtk_widget_get_parent(above)) {
            gtk_widget_queue_resize(above);
        }
    }
}

void plim_relevance_bind(GtkWidget* widget, PlimModel* model, PlimSetting setting)
{
    Rule* const rule = g_new(Rule, 1);
    *rule = (Rule){widget, &model->data, setting};
    g_object_set_data_full(G_OBJECT(widget), "plim-rule", rule, g_free);
    plim_model_observe(model, PLIM_CHANGE_SETTINGS, update_visibility, rule);
}
