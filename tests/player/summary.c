#include "tests/player/summary.h"

#include "protocol/ports.h"

#include <stdio.h>

static const PlimPortId rows[] = {
    PLIM_PORT_DURATION,           PLIM_PORT_INTEGRATED,     PLIM_PORT_RANGE,
    PLIM_PORT_MAX_MOMENTARY,      PLIM_PORT_MAX_SHORT_TERM, PLIM_PORT_PLR,
    PLIM_PORT_MAX_TRUE_PEAK,      PLIM_PORT_MAX_PEAK,       PLIM_PORT_OVERS,
    PLIM_PORT_MAX_GAIN_REDUCTION, PLIM_PORT_BAD_SAMPLES,
};

static void print_port(PlimPort port, float value, const PlimLayout* layout)
{
    const PlimPortInfo* const info = &plim_port_table[port.id];
    const bool has_channel = info->flags & PLIM_PORT_PER_CHANNEL;
    g_autofree char* name =
        g_strjoin(" ", info->name,
                  has_channel ? plim_speaker_label(layout->speakers[port.channel]) : NULL, NULL);
    if (value <= PLIM_FLOOR_DB) {
        printf("  %-26s %8s\n", name, "-");
    } else if (info->unit == PLIM_UNIT_NONE) {
        printf("  %-26s %8.0f\n", name, (double)value);
    } else {
        printf("  %-26s %8.1f %s\n", name, (double)value, plim_unit_symbol(info->unit));
    }
}

void plim_totals_print(PlimHost* host, const PlimVariant* variant)
{
    PlimPortList list;
    plim_variant_ports(variant, &list);
    for (size_t row = 0; row < G_N_ELEMENTS(rows); ++row) {
        for (uint32_t index = 0; index < list.count; ++index) {
            if (list.ports[index].id == rows[row]) {
                print_port(list.ports[index], *plim_host_port(host, index), &variant->layout);
            }
        }
    }
    fflush(stdout);
}
