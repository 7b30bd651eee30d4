#include "tests/host/host_private.h"

#include <lv2/parameters/parameters.h>

#include <malloc.h>
#include <stdarg.h>

G_GNUC_PRINTF(3, 0)
static int log_list(LV2_Log_Handle handle, LV2_URID type, const char* format, va_list arguments)
{
    (void)type;
    GString* const text = handle;
    const size_t before = text->len;
    g_string_append_vprintf(text, format, arguments);
    return (int)(text->len - before);
}

G_GNUC_PRINTF(3, 4)
static int log_arguments(LV2_Log_Handle handle, LV2_URID type, const char* format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = log_list(handle, type, format, arguments);
    va_end(arguments);
    return length;
}

static LV2_Worker_Status refuse_response(LV2_Worker_Respond_Handle handle, uint32_t size,
                                         const void* data)
{
    (void)handle;
    (void)data;
    g_critical("The plugin's worker sent a response of %u bytes, which this host cannot deliver",
               size);
    return LV2_WORKER_ERR_NO_SPACE;
}

bool plim_host_work(PlimHost* host)
{
    // Relaxed, so that the host's own handshake hides no race from the sanitizer.
    if (!atomic_load_explicit(&host->has_work, memory_order_relaxed)) {
        return false;
    }
    static const uint32_t nothing = 0;
    atomic_store_explicit(&host->has_work, false, memory_order_relaxed);
    host->worker->work(lilv_instance_get_handle(host->instance), refuse_response, NULL,
                       sizeof(nothing), &nothing);
    return true;
}

/// Plimsoll's requests say nothing, so a flag does for a queue.
static LV2_Worker_Status schedule_work(LV2_Worker_Schedule_Handle handle, uint32_t size,
                                       const void* data)
{
    PlimHost* const host = handle;
    g_assert(size == sizeof(uint32_t) && *(const uint32_t*)data == 0);
    atomic_store_explicit(&host->has_work, true, memory_order_relaxed);
    if (host->config.worker == PLIM_WORKER_IN_RUN) {
        plim_host_work(host);
    }
    return LV2_WORKER_SUCCESS;
}

static void offer_features(PlimHost* host)
{
    host->log_text = g_string_new(NULL);
    host->log = (LV2_Log_Log){host->log_text, log_arguments, log_list};
    host->own_features[0] = (LV2_Feature){LV2_URID__map, &plim_urid_map};
    host->own_features[1] = (LV2_Feature){LV2_URID__unmap, &plim_urid_unmap};
    host->own_features[2] = (LV2_Feature){LV2_LOG__log, &host->log};
    host->schedule = (LV2_Worker_Schedule){host, schedule_work};
    host->own_features[3] = (LV2_Feature){LV2_WORKER__schedule, &host->schedule};

    const size_t all_count =
        G_N_ELEMENTS(host->own_features) - (host->config.worker == PLIM_WORKER_NONE);
    const size_t own_count = host->config.without_log ? 1 : all_count;
    size_t extra_count = 0;
    while (host->config.features && host->config.features[extra_count]) {
        ++extra_count;
    }
    host->features = g_new0(const LV2_Feature*, own_count + extra_count + 1);
    for (size_t i = 0; i < own_count + extra_count; ++i) {
        host->features[i] =
            i < own_count ? &host->own_features[i] : host->config.features[i - own_count];
    }
}

static bool instantiate(PlimHost* host, GError** error)
{
    PlimHostConfig* const config = &host->config;
    if (!config->world) {
        config->world = host->own_world = plim_world_load(config->bundle, error);
    }
    if (!config->world) {
        return false;
    }
    host->plugin = plim_world_find_plugin(config->world, config->uri);
    if (!host->plugin) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "The bundle has no plugin %s", config->uri);
        return false;
    }
    host->instance = lilv_plugin_instantiate(host->plugin, config->rate_hz, host->features);
    if (!host->instance) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "%s would not start. %s", config->uri,
                    g_strchomp(host->log_text->str));
    }
    return host->instance;
}

/// Carla asks for the interface only when the Turtle names it.
static void find_options(PlimHost* host)
{
    g_autoptr(LilvNode) uri = lilv_new_uri(host->config.world, LV2_OPTIONS__interface);
    if (lilv_plugin_has_extension_data(host->plugin, uri)) {
        host->options = lilv_instance_get_extension_data(host->instance, LV2_OPTIONS__interface);
    }
    host->sample_rate_urid = plim_urid(LV2_PARAMETERS__sampleRate);
    host->float_urid = plim_urid(LV2_ATOM__Float);
}

PlimHost* plim_host_new(const PlimHostConfig* config, GError** error)
{
    PlimHost* const host = g_new0(PlimHost, 1);
    host->config = *config;
    host->config.uri = config->uri ? config->uri : PLIM_STEREO_URI;
    host->config.rate_hz = config->rate_hz == 0.0 ? 48000.0 : config->rate_hz;
    host->config.block_frames = config->block_frames ? config->block_frames : 512;
    host->block_sizes = g_rand_new_with_seed(config->block_seed);
    offer_features(host);
    if (!instantiate(host, error)) {
        plim_host_free(host);
        return NULL;
    }
    find_options(host);
    host->worker = lilv_instance_get_extension_data(host->instance, LV2_WORKER__interface);
    plim_host_open_ports(host);
    plim_host_activate(host);
    return host;
}

void plim_host_free(PlimHost* host)
{
    if (!host) {
        return;
    }
    if (host->instance) {
        plim_host_deactivate(host);
        lilv_instance_free(host->instance);
        plim_host_close_ports(host);
    }
    if (host->own_world) {
        lilv_world_free(host->own_world);
    }
    g_queue_clear_full(&host->events, g_free);
    g_rand_free(host->block_sizes);
    g_string_free(host->log_text, TRUE);
    g_free(host->features);
    g_free(host);
}

const char* plim_host_uri_for(uint32_t channel_count)
{
    static const char* const uris[] = {
        [1] = PLIM_MONO_URI,
        [2] = PLIM_STEREO_URI,
        [6] = PLIM_SURROUND51_URI,
        [8] = PLIM_SURROUND71_URI,
    };
    return channel_count < G_N_ELEMENTS(uris) ? uris[channel_count] : NULL;
}

void plim_host_activate(PlimHost* host)
{
    if (!host->active) {
        lilv_instance_activate(host->instance);
    }
    host->active = true;
}

void plim_host_deactivate(PlimHost* host)
{
    if (host->active) {
        lilv_instance_deactivate(host->instance);
    }
    host->active = false;
}

LilvWorld* plim_host_world(const PlimHost* host)
{
    return host->config.world;
}

const LilvPlugin* plim_host_plugin(const PlimHost* host)
{
    return host->plugin;
}

LilvInstance* plim_host_instance(const PlimHost* host)
{
    return host->instance;
}

const LV2_Feature* const* plim_host_features(const PlimHost* host)
{
    return host->features;
}

static size_t heap_bytes(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

size_t plim_host_instance_bytes(const PlimHost* host)
{
    const size_t before = heap_bytes();
    LilvInstance* const instance =
        lilv_plugin_instantiate(host->plugin, host->config.rate_hz, host->features);
    lilv_instance_activate(instance);
    const size_t bytes = heap_bytes() - before;
    lilv_instance_deactivate(instance);
    lilv_instance_free(instance);
    return bytes;
}

double plim_host_rate(const PlimHost* host)
{
    return host->config.rate_hz;
}

uint32_t plim_host_tell_rate(const PlimHost* host, double rate_hz)
{
    const float value = (float)rate_hz;
    const LV2_Options_Option options[2] = {
        {LV2_OPTIONS_INSTANCE, 0, host->sample_rate_urid, sizeof(value), host->float_urid, &value},
    };
    return host->options->set(lilv_instance_get_handle(host->instance), options);
}

uint32_t plim_host_change_rate(PlimHost* host, double rate_hz)
{
    host->config.rate_hz = host->output.rate_hz = rate_hz;
    return plim_host_tell_rate(host, rate_hz);
}

const char* plim_host_log(const PlimHost* host)
{
    return host->log_text->str;
}

void plim_host_clear_log(PlimHost* host)
{
    g_string_truncate(host->log_text, 0);
}
