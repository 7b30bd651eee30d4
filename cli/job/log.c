#include "cli/job/log.h"

#include "files/base/error.h"
#include "files/base/text.h"
#include "protocol/ports.h"

#include <math.h>
#include <string.h>

struct PlimLog {
    PlimOutputFile* file;
    GArray* ports; ///< Of PlimPort
    GString* row;
    double rate_hz;
    double interval_s;
    uint64_t row_count;
};

/// Appends the outputs that `symbol` names, and returns whether there were any.
static bool find_ports(const char* symbol, uint32_t channel_count, GArray* ports)
{
    PlimPortList list;
    plim_variant_ports(&(PlimVariant){.layout.channel_count = channel_count}, &list);
    const uint32_t exact = plim_ports_find_symbol(&list, symbol);
    const guint length = ports->len;
    for (uint32_t index = 0; index < list.count; ++index) {
        const PlimPortInfo* const info = &plim_port_table[list.ports[index].id];
        if (info->kind == PLIM_KIND_CONTROL_OUT &&
            (index == exact || strcmp(info->symbol, symbol) == 0)) {
            g_array_append_val(ports, list.ports[index]);
        }
    }
    return ports->len > length;
}

/// Null after the last.
static const PlimPortInfo* find_reading(uint32_t index)
{
    for (const PlimPortInfo* info = plim_port_table; info < plim_port_table + PLIM_PORT_ID_COUNT;
         ++info) {
        if (info->kind == PLIM_KIND_CONTROL_OUT && !(info->flags & PLIM_PORT_COMPARE_ONLY) &&
            index-- == 0) {
            return info;
        }
    }
    return NULL;
}

const char* plim_log_reading_symbol(uint32_t index)
{
    const PlimPortInfo* const info = find_reading(index);
    return info ? info->symbol : NULL;
}

static bool fail_reading(const char* symbol, GError** error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    const PlimPortInfo* info = NULL;
    for (uint32_t i = 0; (info = find_reading(i)); ++i) {
        g_string_append_printf(known, "%s%s%s", i ? ", " : "", info->symbol,
                               (info->flags & PLIM_PORT_PER_CHANNEL) ? "[_N]" : "");
    }
    return plim_fail(error, "there is no reading '%s'; choose from %s", symbol, known->str);
}

bool plim_log_check_readings(char* const* symbols, GError** error)
{
    g_autoptr(GArray) ports = g_array_new(FALSE, FALSE, sizeof(PlimPort));
    for (char* const* symbol = symbols; *symbol; ++symbol) {
        if (!find_ports(*symbol, PLIM_MAX_CHANNELS, ports)) {
            return fail_reading(*symbol, error);
        }
    }
    return *symbols || fail_reading("", error);
}

static void end_row(PlimLog* log)
{
    g_string_append_c(log->row, '\n');
    plim_output_file_write(log->file, log->row->str, log->row->len);
    g_string_truncate(log->row, 0);
}

PlimLog* plim_log_new(PlimOutputFile* file, char* const* symbols, double interval_s,
                      const PlimAudioFormat* format, GError** error)
{
    const uint32_t channel_count = format->layout.channel_count;
    g_autoptr(GArray) ports = g_array_new(FALSE, FALSE, sizeof(PlimPort));
    for (; *symbols; ++symbols) {
        if (!find_ports(*symbols, channel_count, ports)) {
            plim_fail(error, "has too few channels (%u) for the reading '%s'", channel_count,
                      *symbols);
            return NULL;
        }
    }
    PlimLog* const log = g_new(PlimLog, 1);
    *log =
        (PlimLog){file, g_array_ref(ports), g_string_new("time"), format->rate_hz, interval_s, 0};
    for (guint i = 0; i < ports->len; ++i) {
        char symbol[PLIM_SYMBOL_BYTES];
        plim_port_symbol(g_array_index(ports, PlimPort, i), symbol);
        g_string_append_printf(log->row, ",%s", symbol);
    }
    end_row(log);
    return log;
}

void plim_log_free(PlimLog* log)
{
    g_array_unref(log->ports);
    g_string_free(log->row, TRUE);
    g_free(log);
}

uint64_t plim_log_due_frames(const PlimLog* log)
{
    return (uint64_t)llround((double)(log->row_count + 1) * log->interval_s * log->rate_hz);
}

static int count_decimals(PlimPort port)
{
    const PlimPortInfo* const info = &plim_port_table[port.id];
    if (info->source.type == PLIM_SOURCE_COUNTER || info->source.type == PLIM_SOURCE_STATUS) {
        return 0;
    }
    return info->unit == PLIM_UNIT_NONE || info->unit == PLIM_UNIT_SECONDS ? 6 : 2;
}

void plim_log_write(PlimLog* log, uint64_t frames, const PlimReadings* readings)
{
    g_autofree char* time = plim_text_number((double)frames / log->rate_hz, 6);
    g_string_append(log->row, time);
    for (guint i = 0; i < log->ports->len; ++i) {
        const PlimPort port = g_array_index(log->ports, PlimPort, i);
        g_autofree char* value =
            plim_text_number(plim_port_read(port, readings), count_decimals(port));
        g_string_append_c(log->row, ',');
        g_string_append(log->row, value);
    }
    end_row(log);
    ++log->row_count;
}
