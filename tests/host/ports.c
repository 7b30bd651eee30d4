#include "tests/host/host_private.h"

#include <lv2/resize-port/resize-port.h>

#include <math.h>
#include <string.h>

#define DEFAULT_NOTIFY_BYTES 8192U

static bool port_is(const PlimHost* host, const LilvPort* port, const char* class_uri)
{
    g_autoptr(LilvNode) node = lilv_new_uri(host->config.world, class_uri);
    return lilv_port_is_a(host->plugin, port, node);
}

static uint32_t wanted_notify_bytes(const PlimHost* host, const LilvPort* port)
{
    g_autoptr(LilvNode) key = lilv_new_uri(host->config.world, LV2_RESIZE_PORT__minimumSize);
    g_autoptr(LilvNode) size = lilv_port_get(host->plugin, port, key);
    return size ? (uint32_t)lilv_node_as_int(size) : DEFAULT_NOTIFY_BYTES;
}

static void open_control(PlimHost* host, const LilvPort* port, bool is_input, float initial)
{
    const uint32_t index = lilv_port_get_index(host->plugin, port);
    // An output starts as NaN, which gives away one that the plugin never writes.
    host->ports[index] = is_input ? (PlimHostPort){PLIM_HOST_PORT_CONTROL_IN, initial}
                                  : (PlimHostPort){PLIM_HOST_PORT_CONTROL_OUT, NAN};
    g_hash_table_insert(host->ports_by_symbol, g_strdup(plim_host_symbol(host, index)),
                        &host->ports[index]);
    lilv_instance_connect_port(host->instance, index, &host->ports[index].value);
}

static void open_audio(PlimHost* host, const LilvPort* port, bool is_input)
{
    g_autoptr(LilvNode) side = lilv_new_uri(host->config.world, LV2_CORE_PREFIX "isSideChain");
    uint32_t* const count = is_input ? &host->input_count : &host->output.channel_count;
    g_assert(*count < PLIM_AUDIO_MAX_CHANNELS);
    (is_input ? host->inputs : host->outputs)[(*count)++] = (PlimHostAudioPort){
        .index = lilv_port_get_index(host->plugin, port),
        .unconnected =
            host->config.without_side_chain && lilv_port_has_property(host->plugin, port, side),
    };
}

static void open_atoms(PlimHost* host, const LilvPort* port, bool is_input)
{
    const uint32_t index = lilv_port_get_index(host->plugin, port);
    if (is_input) {
        host->control_index = index;
        return;
    }
    if (host->config.notify_bytes == 0) {
        host->config.notify_bytes = wanted_notify_bytes(host, port);
    }
    g_assert(host->config.notify_bytes >= sizeof(LV2_Atom));
    host->notify_index = index;
    host->notify = g_malloc(host->config.notify_bytes);
    memset(host->notify, PLIM_HOST_JUNK, host->config.notify_bytes);
    lilv_instance_connect_port(host->instance, index, host->notify);
}

void plim_host_open_ports(PlimHost* host)
{
    const uint32_t count = lilv_plugin_get_num_ports(host->plugin);
    float* const defaults = g_new(float, count);
    lilv_plugin_get_port_ranges_float(host->plugin, NULL, NULL, defaults);
    host->ports = g_new0(PlimHostPort, count);
    host->ports_by_symbol = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    host->control_index = host->notify_index = PLIM_HOST_NO_PORT;
    host->sequence_urid = plim_urid(LV2_ATOM__Sequence);
    host->chunk_urid = plim_urid(LV2_ATOM__Chunk);
    host->output.rate_hz = host->config.rate_hz;

    for (uint32_t index = 0; index < count; ++index) {
        const LilvPort* const port = lilv_plugin_get_port_by_index(host->plugin, index);
        const bool is_input = port_is(host, port, LV2_CORE__InputPort);
        if (port_is(host, port, LV2_CORE__ControlPort)) {
            open_control(host, port, is_input, defaults[index]);
        } else if (port_is(host, port, LV2_CORE__AudioPort)) {
            open_audio(host, port, is_input);
        } else if (port_is(host, port, LV2_ATOM__AtomPort)) {
            open_atoms(host, port, is_input);
        }
    }
    g_free(defaults);
}

void plim_host_close_ports(PlimHost* host)
{
    for (uint32_t i = 0; i < PLIM_AUDIO_MAX_CHANNELS; ++i) {
        g_free(host->inputs[i].buffer);
        g_free(host->outputs[i].buffer);
    }
    g_free(host->control);
    g_free(host->notify);
    g_hash_table_unref(host->ports_by_symbol);
    g_free(host->ports);
}

uint32_t plim_host_input_count(const PlimHost* host)
{
    return host->input_count;
}

uint32_t plim_host_channel_count(const PlimHost* host)
{
    return host->output.channel_count;
}

const char* plim_host_symbol(const PlimHost* host, uint32_t index)
{
    const LilvPort* const port = lilv_plugin_get_port_by_index(host->plugin, index);
    return port ? lilv_node_as_string(lilv_port_get_symbol(host->plugin, port)) : NULL;
}

float* plim_host_port(PlimHost* host, uint32_t index)
{
    const bool exists = index < lilv_plugin_get_num_ports(host->plugin) &&
                        host->ports[index].kind != PLIM_HOST_PORT_OTHER;
    return exists ? &host->ports[index].value : NULL;
}

float* plim_host_find(PlimHost* host, const char* symbol)
{
    PlimHostPort* const port = g_hash_table_lookup(host->ports_by_symbol, symbol);
    return port ? &port->value : NULL;
}

bool plim_host_is_output(const PlimHost* host, const char* symbol)
{
    const PlimHostPort* const port = g_hash_table_lookup(host->ports_by_symbol, symbol);
    return port && port->kind == PLIM_HOST_PORT_CONTROL_OUT;
}

static float* require(PlimHost* host, const char* symbol)
{
    float* const value = plim_host_find(host, symbol);
    if (!value) {
        g_error("%s has no control port %s", host->config.uri, symbol);
    }
    return value;
}

void plim_host_set(PlimHost* host, const char* symbol, double value)
{
    *require(host, symbol) = (float)value;
}

bool plim_host_apply_setting(PlimHost* host, const char* setting, GError** error)
{
    g_auto(GStrv) parts = g_strsplit(setting, "=", 2);
    if (g_strv_length(parts) != 2 || !plim_host_find(host, parts[0]) ||
        plim_host_is_output(host, parts[0])) {
        return PLIM_REFUSE(error, "%s does not name a control input and a value", setting);
    }
    char* end = NULL;
    plim_host_set(host, parts[0], g_ascii_strtod(parts[1], &end));
    return (end != parts[1] && *end == '\0') || PLIM_REFUSE(error, "%s has no number", setting);
}

double plim_host_get(PlimHost* host, const char* symbol)
{
    return (double)*require(host, symbol);
}

double plim_host_get_channel(PlimHost* host, const char* symbol, uint32_t channel)
{
    char numbered[64];
    g_snprintf(numbered, sizeof(numbered), "%s_%u", symbol, channel + 1);
    return plim_host_get(host, numbered);
}
