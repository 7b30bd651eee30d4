// The options interface, which is how Carla tells a running plugin of a new sample rate. It does so
// on whichever thread JACK tells it, which can be the audio thread.
#include "plugin/atoms/atom_reader.h"
#include "plugin/instance.h"

#include <float.h>

static uint32_t set_rate(PlimInstance* instance, const LV2_Options_Option* option)
{
    const PlimAtom value = {.size = option->size, .type = option->type, .body = option->value};
    const double rate_hz = value.body ? plim_atom_read_number(&value, &instance->urids) : 0.0;
    if (!(rate_hz >= 1.0 && rate_hz <= (double)FLT_MAX)) {
        return LV2_OPTIONS_ERR_BAD_VALUE;
    }
    atomic_store(&instance->told_rate_hz, (float)rate_hz);
    plim_instance_request(instance, PLIM_PENDING_RATE);
    if (plim_rate_is_in_range((float)rate_hz)) {
        return LV2_OPTIONS_SUCCESS;
    }
    // LV2 allows a log here, and Carla does not look at what is returned.
    lv2_log_error(&instance->logger, "Plimsoll measures nothing at %.0f Hz: %s.\n", rate_hz,
                  plim_engine_status_text(PLIM_ENGINE_BAD_RATE));
    return LV2_OPTIONS_ERR_BAD_VALUE;
}

static uint32_t check_option(const PlimInstance* instance, const LV2_Options_Option* option)
{
    if (option->context != LV2_OPTIONS_INSTANCE) {
        return LV2_OPTIONS_ERR_BAD_SUBJECT;
    }
    return option->key == instance->urids.sample_rate ? LV2_OPTIONS_SUCCESS
                                                      : LV2_OPTIONS_ERR_BAD_KEY;
}

static uint32_t set(LV2_Handle handle, const LV2_Options_Option* options)
{
    uint32_t status = LV2_OPTIONS_SUCCESS;
    for (const LV2_Options_Option* option = options; option && option->key; ++option) {
        const uint32_t fault = check_option(handle, option);
        status |= fault ? fault : set_rate(handle, option);
    }
    return status;
}

static uint32_t get(LV2_Handle handle, LV2_Options_Option* options)
{
    PlimInstance* const instance = handle;
    uint32_t status = LV2_OPTIONS_SUCCESS;
    for (LV2_Options_Option* option = options; option && option->key; ++option) {
        const uint32_t fault = check_option(instance, option);
        if (!fault) {
            instance->answered_rate_hz = atomic_load(&instance->told_rate_hz);
            option->size = sizeof(float);
            option->type = instance->urids.atom_float;
            option->value = &instance->answered_rate_hz;
        }
        status |= fault;
    }
    return status;
}

const LV2_Options_Interface plim_options_interface = {get, set};
