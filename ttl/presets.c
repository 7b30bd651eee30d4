// The presets, each once for every meter.
#include "ttl/turtle.h"

#include "presets/presets.h"

#include <stdio.h>

/// A Track has none of the controls that they set.
static uint32_t preset_count(const PlimVariant* variant)
{
    return variant->is_track ? 0 : PLIM_PRESET_COUNT;
}

static void print_heading(const PlimVariant* variant, const PlimPreset* preset)
{
    printf("\n<%s" PLIM_PRESET_URI_INFIX "%s>\n"
           "\ta pset:Preset ;\n"
           "\tlv2:appliesTo <%s> ;\n"
           "\trdfs:label ",
           variant->uri, preset->key, variant->uri);
    plim_turtle_string(preset->label);
}

void plim_turtle_preset_list(const PlimVariant* variant)
{
    for (uint32_t i = 0; i < preset_count(variant); ++i) {
        print_heading(variant, &plim_presets[i]);
        fputs(" ;\n\trdfs:seeAlso <presets.ttl> .\n", stdout);
    }
}

static void print_preset(const PlimVariant* variant, const PlimPreset* preset)
{
    print_heading(variant, preset);
    fputs(" ;\n\trdfs:comment ", stdout);
    plim_turtle_string(preset->comment);
    for (uint32_t i = 0; i < preset->value_count; ++i) {
        printf(" ;\n\tlv2:port [ lv2:symbol \"%s\" ; pset:value ",
               plim_port_table[preset->values[i].port].symbol);
        plim_turtle_decimal(preset->values[i].value);
        fputs(" ]", stdout);
    }
    fputs(" .\n", stdout);
}

void plim_turtle_presets(void)
{
    plim_turtle_prefixes();
    for (uint32_t variant = 0; variant < PLIM_VARIANT_COUNT; ++variant) {
        for (uint32_t i = 0; i < preset_count(&plim_variants[variant]); ++i) {
            print_preset(&plim_variants[variant], &plim_presets[i]);
        }
    }
}
