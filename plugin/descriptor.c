// The plugins' entry point, and the life of an instance.
#include "dsp/base/memory.h"
#include "plugin/instance.h"
#include "plugin/prefault.h"

#include <lv2/core/lv2_util.h>

#include <stdlib.h>
#include <string.h>

static void cleanup(LV2_Handle handle)
{
    PlimInstance* const instance = handle;
    plim_member_leave(&instance->member);
    plim_job_destroy(&instance->tracks.job);
    plim_display_clear(&instance->display);
    plim_engine_free(instance->engine);
    free(instance->audio.monitor);
    free(instance->tracks.side_chain);
    free(instance->newer_timeline);
    free(instance);
}

/// Makes what only some of the plugins have. Returns false when memory is short.
static bool add_roles(PlimInstance* instance, const PlimVariant* variant)
{
    if (variant->is_track) {
        const bool has_joined = plim_member_join(&instance->member, instance->engine);
        instance->tracks.own_id = instance->member.id;
        instance->tracks.has_strip = instance->display.queue != NULL;
        return has_joined;
    }
    if (variant->has_side_chain) {
        instance->tracks.side_chain = plim_memory_new(sizeof(PlimSideChain));
    }
    if (variant->is_monitor) {
        instance->audio.monitor =
            plim_monitor_new(plim_engine_kernels(instance->engine), instance->engine_rate_hz);
    }
    return (!variant->has_side_chain || instance->tracks.side_chain) &&
           (!variant->is_monitor || instance->audio.monitor);
}

static PlimEngineStatus build(PlimInstance* instance, const PlimVariant* variant, double rate_hz,
                              const LV2_Feature* const* features)
{
    const PlimEngineConfig config = {rate_hz, variant->layout, variant->has_side_chain};
    plim_connections_init(&instance->connections, variant);
    PlimAudioSide* const audio = &instance->audio;
    audio->settings = plim_controls_settings(&instance->connections.controls);
    const PlimEngineStatus status =
        variant->is_track
            ? plim_engine_new_track(&config, &audio->settings, PLIM_TRACK_SLOTS, &instance->engine)
            : plim_engine_new(&config, &audio->settings, &instance->engine);
    if (status != PLIM_ENGINE_OK) {
        return status;
    }
    instance->fresh = true;
    instance->told_rate_hz = audio->rate_hz = (float)rate_hz;
    instance->host_rate_hz = rate_hz;
    instance->engine_rate_hz = (uint32_t)(rate_hz + 0.5);
    plim_publisher_init(&instance->publisher, instance->engine, instance->engine_rate_hz);
    plim_display_init(&instance->display, features, variant, plim_engine_read(instance->engine),
                      &audio->settings);
    plim_display_set_rate(&instance->display, instance->engine_rate_hz);
    instance->tracks.worker = lv2_features_data(features, LV2_WORKER__schedule);
    return add_roles(instance, variant) ? PLIM_ENGINE_OK : PLIM_ENGINE_NO_MEMORY;
}

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate_hz,
                              const char* bundle_path, const LV2_Feature* const* features)
{
    (void)bundle_path;
    LV2_URID_Map* const map = lv2_features_data(features, LV2_URID__map);
    LV2_Log_Logger logger = {0};
    lv2_log_logger_init(&logger, map, lv2_features_data(features, LV2_LOG__log));
    if (!map) {
        lv2_log_error(&logger, "Plimsoll cannot start: the host does not offer <%s>.\n",
                      LV2_URID__map);
        return NULL;
    }
    PlimInstance* const instance = plim_memory_new(sizeof(*instance));
    const PlimEngineStatus status =
        instance ? build(instance, plim_variant_find(descriptor->URI), rate_hz, features)
                 : PLIM_ENGINE_NO_MEMORY;
    if (status != PLIM_ENGINE_OK) {
        lv2_log_error(&logger, "Plimsoll cannot start at %.0f Hz: %s.\n", rate_hz,
                      plim_engine_status_text(status));
        if (instance) {
            cleanup(instance);
        }
        return NULL;
    }
    instance->urids = plim_urids_map(map);
    instance->logger = logger;
    plim_prefault_code();
    return instance;
}

static void connect_port(LV2_Handle handle, uint32_t index, void* buffer)
{
    plim_connections_connect(&((PlimInstance*)handle)->connections, index, buffer);
}

/// Ardour calls this and the next on the audio thread, and also beside it.
static void activate(LV2_Handle handle)
{
    atomic_store(&((PlimInstance*)handle)->was_activated, true);
    plim_instance_request(handle, PLIM_PENDING_RESTART);
}

/// A host may save next, and should get the timeline up to its last frame.
static void deactivate(LV2_Handle handle)
{
    plim_instance_request(handle, PLIM_PENDING_FLUSH);
}

static PlimInlineImage* render(LV2_Handle handle, uint32_t width_px, uint32_t most_height_px)
{
    return plim_display_render(&((PlimInstance*)handle)->display, width_px, most_height_px);
}

/// The job's state carries both the request and the answer, so neither message says anything.
static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle respond_handle, uint32_t size,
                              const void* data)
{
    (void)respond;
    (void)respond_handle;
    (void)size;
    (void)data;
    plim_job_step(&((PlimInstance*)handle)->tracks.job);
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data)
{
    (void)handle;
    (void)size;
    (void)data;
    return LV2_WORKER_SUCCESS;
}

static const void* extension_data(const char* uri)
{
    static const PlimInlineInterface inline_interface = {render};
    static const LV2_Worker_Interface worker_interface = {work, work_response, NULL};
    if (strcmp(uri, PLIM_INLINE_DISPLAY_INTERFACE_URI) == 0) {
        return &inline_interface;
    }
    if (strcmp(uri, LV2_WORKER__interface) == 0) {
        return &worker_interface;
    }
    if (strcmp(uri, LV2_OPTIONS__interface) == 0) {
        return &plim_options_interface;
    }
    return strcmp(uri, LV2_STATE__interface) == 0 ? &plim_state_interface : NULL;
}

#define DESCRIPTOR(key, name, layout, role)                                                        \
    {PLIM_VARIANT_URI(#key), instantiate, connect_port, activate,                                  \
     plim_instance_run,      deactivate,  cleanup,      extension_data},

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index)
{
    static const LV2_Descriptor descriptors[PLIM_VARIANT_COUNT] = {PLIM_FOR_VARIANTS(DESCRIPTOR)};
    return index < PLIM_VARIANT_COUNT ? &descriptors[index] : NULL;
}
