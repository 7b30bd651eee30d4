#include "ui/window/model/preset_actions.h"

#include "ui/views/levels/ppm.h"

PlimLimits plim_preset_limits(const PlimPreset* preset)
{
    PlimControls controls;
    plim_controls_init(&controls);
    plim_preset_apply(preset, &controls);
    return plim_controls_settings(&controls).limits;
}

void plim_preset_pick(PlimModel* model, const PlimPreset* preset)
{
    for (uint32_t i = 0; i < preset->value_count; ++i) {
        plim_model_set_control(model, preset->values[i].port, preset->values[i].value);
    }
    if (preset->group == PLIM_PRESET_DELIVERY) {
        plim_model_set_choice(model, PLIM_CHOICE_PRESET, (int32_t)(preset - plim_presets) + 1);
    }
}

void plim_preset_turn_off(PlimModel* model, const PlimPreset* preset)
{
    g_assert(preset->group != PLIM_PRESET_DELIVERY);
    const PlimPortId id = preset->group == PLIM_PRESET_PPM ? PLIM_PORT_PPM_TYPE : PLIM_PORT_SCALE;
    plim_model_set_control(model, id, plim_port_table[id].initial);
}

void plim_preset_toggle_needles(PlimModel* model)
{
    const bool wants_needles = !plim_ppm_has_needles(&model->data);
    if (wants_needles && model->data.settings.ppm_type < PLIM_PPM_DIN) {
        plim_model_set_control(model, PLIM_PORT_PPM_TYPE, PLIM_PPM_VU);
    }
    plim_model_set_choice(model, PLIM_CHOICE_NEEDLES, wants_needles);
}

void plim_preset_drop_target(PlimModel* model)
{
    static const PlimPortId ids[] = {PLIM_PORT_TARGET, PLIM_PORT_TOLERANCE,
                                     PLIM_PORT_SHORT_TERM_LIMIT};
    for (size_t i = 0; i < G_N_ELEMENTS(ids); ++i) {
        plim_model_set_control(model, ids[i], plim_port_table[ids[i]].initial);
    }
    plim_model_set_choice(model, PLIM_CHOICE_TARGET, 0);
    plim_model_set_choice(model, PLIM_CHOICE_PRESET, 0);
}
