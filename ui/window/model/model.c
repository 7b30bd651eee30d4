#include "ui/window/model/model.h"

#include "ui/window/model/view_text.h"

typedef struct {
    uint32_t changes;
    PlimObserver observer;
    void* handle;
} Observation;

void plim_model_init(PlimModel* model, const PlimVariant* variant, double scale,
                     const PlimPanelHost* host)
{
    model->variant = variant;
    model->host = *host;
    model->look = (PlimLook){plim_typesetter_new(PLIM_FONT_FAMILIES), &plim_palette_screen, scale};
    model->observers = g_array_new(FALSE, FALSE, sizeof(Observation));
    model->is_notifying = false;
    plim_variant_ports(variant, &model->ports);
    plim_controls_init(&model->controls);
    if (variant->is_track) {
        // It has no such port, and always keeps a timeline.
        model->controls.values[PLIM_PORT_TRANSPORT] = PLIM_FOLLOW_TIMELINE;
    }
    plim_feed_init(&model->feed, variant->layout.channel_count);
    model->data = (PlimViewData){
        .layout = &variant->layout,
        .has_side_chain = variant->has_side_chain,
        .hides_side_chain = variant->is_monitor,
        .is_idle = true,
        .is_track = variant->is_track,
        .readings = &model->feed.shown,
        .figures = &model->feed.figures,
        .histogram = &model->feed.histogram,
        .settings = plim_controls_settings(&model->controls),
        .choices = plim_choices_initial(),
        .history.store = plim_mirror_store(model->feed.mirror),
        .scope = plim_phosphor_picture(model->feed.phosphor),
    };
    // The side chain has only an RMS, and before and after have to be alike.
    model->data.choices.values[PLIM_CHOICE_RMS_BAR] = variant->has_side_chain;
    if (variant->is_track) {
        model->data.choices.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_TRACKS;
    }
    plim_browser_init(&model->browser, &model->data);
    plim_browser_update(&model->browser);
    plim_mix_state_init(&model->mix, &model->data, &model->feed);
}

void plim_model_release(PlimModel* model)
{
    plim_mix_state_release(&model->mix);
    plim_browser_release(&model->browser);
    plim_feed_release(&model->feed);
    g_array_unref(model->observers);
    plim_typesetter_free(model->look.typesetter);
}

void plim_model_observe(PlimModel* model, uint32_t changes, PlimObserver observer, void* handle)
{
    const Observation observation = {changes, observer, handle};
    g_array_append_val(model->observers, observation);
}

static bool has_target(const PlimModel* model)
{
    return plim_model_choice(model, PLIM_CHOICE_TARGET) ||
           plim_controls_choose_target(&model->controls);
}

const PlimPreset* plim_model_picked_preset(const PlimModel* model)
{
    const int32_t number = plim_model_choice(model, PLIM_CHOICE_PRESET);
    return number > 0 ? &plim_presets[number - 1] : NULL;
}

void plim_model_notify(PlimModel* model, PlimChange change)
{
    model->data.hides_target = !has_target(model);
    model->data.service =
        plim_presets_find_service(plim_model_picked_preset(model), &model->controls);
    model->data.is_altered = plim_settings_alter_audio(&model->data.settings);
    if (change & PLIM_CHANGE_SETTINGS) {
        plim_mix_state_invalidate(&model->mix);
    }
    const bool was_notifying = model->is_notifying;
    model->is_notifying = true;
    for (guint i = 0; i < model->observers->len; ++i) {
        const Observation* const observation = &g_array_index(model->observers, Observation, i);
        if (observation->changes & change) {
            observation->observer(observation->handle);
        }
    }
    model->is_notifying = was_notifying;
}

bool plim_model_has_control(const PlimModel* model, PlimPortId id)
{
    return plim_ports_find(&model->ports, id) != PLIM_NO_PORT;
}

void plim_model_take_control(PlimModel* model, PlimPortId id, float value)
{
    const float allowed = plim_port_clamp(id, value);
    if (allowed != model->controls.values[id]) {
        model->controls.values[id] = allowed;
        model->data.settings = plim_controls_settings(&model->controls);
        plim_model_notify(model, PLIM_CHANGE_SETTINGS);
    }
}

void plim_model_take_figures(PlimModel* model)
{
    model->feed.figures = model->feed.latest;
    if (model->data.hides_side_chain && (model->feed.figures.status & PLIM_STATUS_HAS_SIDE_CHAIN)) {
        model->data.hides_side_chain = false;
        plim_model_notify(model, PLIM_CHANGE_SETTINGS);
    }
}

void plim_model_take_side_chain(PlimModel* model, const PlimSideChainStatus* status)
{
    if (!plim_bytes_are_equal(status, &model->side_chain, sizeof *status)) {
        model->side_chain = *status;
        model->data.side_chain_state = (PlimSideChainState)status->state;
        model->data.hides_side_chain &= status->state == PLIM_SIDE_CHAIN_PORTS;
        plim_model_notify(model, PLIM_CHANGE_SETTINGS);
    }
}

void plim_model_set_control(PlimModel* model, PlimPortId id, float value)
{
    if (model->is_notifying || !plim_model_has_control(model, id)) {
        return;
    }
    if (model->filter && !model->filter(model->filter_handle, id, value)) {
        // Puts the widget back.
        plim_model_notify(model, PLIM_CHANGE_SETTINGS);
        return;
    }
    if (id == PLIM_PORT_TARGET || id == PLIM_PORT_TOLERANCE) {
        plim_model_set_choice(model, PLIM_CHOICE_TARGET, 1);
    }
    plim_model_take_control(model, id, value);
    model->host.write_port(model->host.handle, plim_ports_find(&model->ports, id),
                           model->controls.values[id]);
}

void plim_model_set_choice(PlimModel* model, PlimChoiceId id, int32_t value)
{
    if (!model->is_notifying && value != plim_model_choice(model, id)) {
        model->data.choices.values[id] = value;
        plim_model_notify(model, PLIM_CHANGE_SETTINGS);
    }
}

void plim_model_send(const PlimModel* model, const PlimMessage* message)
{
    model->host.send(model->host.handle, message);
}

void plim_model_clear(const PlimModel* model, PlimMaximum maximum, uint32_t channel)
{
    plim_model_send(model, &(PlimMessage){.kind = PLIM_MESSAGE_CLEAR, .clear = {maximum, channel}});
}

bool plim_model_can_clear(const PlimModel* model, PlimMaximum maximum)
{
    switch (maximum) {
    case PLIM_MAXIMUM_PEAK:
    case PLIM_MAXIMUM_TRUE_PEAK:
    case PLIM_MAXIMUM_OVERS:
        return !(model->data.figures->status & PLIM_STATUS_TIMELINE);
    default:
        return maximum != PLIM_MAXIMUM_COUNT;
    }
}
