// A plugin's ports and port groups.
#include "ttl/turtle.h"

#include "protocol/message.h"
#include "protocol/ports.h"

#include <stdio.h>

static const char* designation(PlimSpeaker speaker)
{
    static const char* const names[PLIM_SPEAKER_COUNT] = {
        [PLIM_SPEAKER_MONO] = "center",
        [PLIM_SPEAKER_LEFT] = "left",
        [PLIM_SPEAKER_RIGHT] = "right",
        [PLIM_SPEAKER_CENTRE] = "center",
        [PLIM_SPEAKER_LFE] = "lowFrequencyEffects",
        [PLIM_SPEAKER_LEFT_SURROUND] = "rearLeft",
        [PLIM_SPEAKER_RIGHT_SURROUND] = "rearRight",
        [PLIM_SPEAKER_LEFT_REAR] = "rearLeft",
        [PLIM_SPEAKER_RIGHT_REAR] = "rearRight",
        [PLIM_SPEAKER_LEFT_SIDE] = "sideLeft",
        [PLIM_SPEAKER_RIGHT_SIDE] = "sideRight",
        [PLIM_SPEAKER_CENTRE_REAR] = "rearCenter",
        [PLIM_SPEAKER_LEFT_CENTRE] = "centerLeft",
        [PLIM_SPEAKER_RIGHT_CENTRE] = "centerRight",
    };
    return names[speaker];
}

static const char* group_class(uint32_t channel_count)
{
    switch (channel_count) {
    case 1:
        return "pg:MonoGroup";
    case 2:
        return "pg:StereoGroup";
    case 6:
        return "pg:FivePointOneGroup";
    case 8:
        return "pg:SevenPointOneGroup";
    default:
        return "pg:DiscreteGroup";
    }
}

/// Starts the next statement about a port.
static void say(const char* text)
{
    printf(" ;\n\t\t%s", text);
}

static void say_decimal(const char* predicate, float value)
{
    say(predicate);
    plim_turtle_decimal(value);
}

static void print_unit(PlimUnit unit)
{
    const char* const symbol = plim_unit_symbol(unit);
    if (unit == PLIM_UNIT_DB) {
        say("units:unit units:db");
    } else if (unit == PLIM_UNIT_SECONDS) {
        say("units:unit units:s");
    } else if (unit == PLIM_UNIT_SAMPLES) {
        say("units:unit units:frame");
    } else if (unit == PLIM_UNIT_HZ) {
        say("units:unit units:hz");
    } else if (unit != PLIM_UNIT_NONE) {
        say("units:unit [\n");
        printf("\t\t\ta units:Unit ;\n"
               "\t\t\trdfs:label \"%s\" ;\n"
               "\t\t\tunits:symbol \"%s\" ;\n"
               "\t\t\tunits:render \"%%.1f %s\"\n"
               "\t\t]",
               symbol, symbol, symbol);
    }
}

static void print_properties(const PlimPortInfo* info)
{
    static const struct {
        PlimPortFlag flag;
        const char* property;
    } properties[] = {
        {PLIM_PORT_OPTIONAL, "lv2:portProperty lv2:connectionOptional"},
        {PLIM_PORT_TOGGLE, "lv2:portProperty lv2:toggled"},
        {PLIM_PORT_TRIGGER, "lv2:portProperty pprops:trigger"},
        {PLIM_PORT_INTEGER, "lv2:portProperty lv2:integer"},
        {PLIM_PORT_LOGARITHMIC, "lv2:portProperty pprops:logarithmic"},
    };
    for (size_t i = 0; i < sizeof(properties) / sizeof(properties[0]); ++i) {
        if (info->flags & properties[i].flag) {
            say(properties[i].property);
        }
    }
}

static void print_control(PlimPort port, const PlimPortInfo* info)
{
    say_decimal("lv2:default ", info->initial);
    say_decimal("lv2:minimum ", info->minimum);
    say_decimal("lv2:maximum ", info->maximum);
    print_unit(info->unit);
    if (port.id == PLIM_PORT_ENABLED) {
        say("lv2:designation lv2:enabled");
    } else if (port.id == PLIM_PORT_FREEWHEEL) {
        say("lv2:designation lv2:freeWheeling");
        say("lv2:portProperty pprops:notOnGUI");
    }
    if (info->choices) {
        say("lv2:portProperty lv2:enumeration");
    }
    for (const PlimChoice* choice = info->choices; choice && choice->label; ++choice) {
        say("lv2:scalePoint [ rdfs:label ");
        plim_turtle_string(choice->label);
        fputs(" ; rdf:value ", stdout);
        plim_turtle_decimal(choice->value);
        fputs(" ]", stdout);
    }
}

static void print_audio(const PlimVariant* variant, PlimPort port, const PlimPortInfo* info)
{
    const char* const channel = designation(variant->layout.speakers[port.channel]);
    say("pg:group ");
    printf("<%s:%s>", variant->uri, info->symbol);
    if (channel) {
        say("lv2:designation pg:");
        fputs(channel, stdout);
    }
    if (port.id == PLIM_PORT_SIDE_CHAIN) {
        say("lv2:portProperty lv2:isSideChain");
    }
}

static void print_atom(const PlimVariant* variant, PlimPort port)
{
    say("atom:bufferType atom:Sequence");
    say("atom:supports <" PLIM_MESSAGE_URI ">");
    say("lv2:designation lv2:control");
    if (port.id == PLIM_PORT_CONTROL) {
        say("atom:supports time:Position");
    }
    if (variant->is_track) {
        say("atom:supports patch:Message");
    }
    // Hosts size the queue to the window by this too, and it has to hold a whole fetch.
    say(port.id == PLIM_PORT_CONTROL ? "rsz:minimumSize 8192" : "rsz:minimumSize 32768");
}

static void print_port(const PlimVariant* variant, PlimPort port, uint32_t index)
{
    static const char* const classes[] = {
        [PLIM_KIND_ATOM_IN] = "lv2:InputPort , atom:AtomPort",
        [PLIM_KIND_ATOM_OUT] = "lv2:OutputPort , atom:AtomPort",
        [PLIM_KIND_AUDIO_IN] = "lv2:InputPort , lv2:AudioPort",
        [PLIM_KIND_AUDIO_OUT] = "lv2:OutputPort , lv2:AudioPort",
        [PLIM_KIND_CONTROL_IN] = "lv2:InputPort , lv2:ControlPort",
        [PLIM_KIND_CONTROL_OUT] = "lv2:OutputPort , lv2:ControlPort",
    };
    const PlimPortInfo* const info = &plim_port_table[port.id];
    const bool names_channel =
        (info->flags & PLIM_PORT_PER_CHANNEL) && variant->layout.channel_count > 1;
    char symbol[PLIM_SYMBOL_BYTES];
    char name[64];
    plim_port_symbol(port, symbol);
    snprintf(name, sizeof(name), "%s%s%s", info->name, names_channel ? " " : "",
             names_channel ? plim_speaker_label(variant->layout.speakers[port.channel]) : "");
    printf("\t\ta %s ;\n\t\tlv2:index %u ;\n\t\tlv2:symbol \"%s\"", classes[info->kind], index,
           symbol);
    say("lv2:name ");
    plim_turtle_string(name);
    say("rdfs:comment ");
    plim_turtle_string(info->comment);
    print_properties(info);
    if (info->kind == PLIM_KIND_ATOM_IN || info->kind == PLIM_KIND_ATOM_OUT) {
        print_atom(variant, port);
    } else if (info->kind == PLIM_KIND_AUDIO_IN || info->kind == PLIM_KIND_AUDIO_OUT) {
        print_audio(variant, port, info);
    } else {
        print_control(port, info);
    }
}

void plim_turtle_ports(const PlimVariant* variant)
{
    PlimPortList list;
    plim_variant_ports(variant, &list);
    for (uint32_t index = 0; index < list.count; ++index) {
        fputs(index == 0 ? "\tlv2:port [\n" : "\n\t] , [\n", stdout);
        print_port(variant, list.ports[index], index);
    }
    fputs("\n\t] .\n", stdout);
}

/// `relation` is how the group stands to the main input, or null for that group itself.
static void print_group(const PlimVariant* variant, PlimPortId id, const char* label,
                        const char* relation)
{
    const PlimPortInfo* const info = &plim_port_table[id];
    printf("\n<%s:%s>\n\ta %s , %s ;\n\tlv2:symbol \"%s\" ;\n", variant->uri, info->symbol,
           group_class(variant->layout.channel_count),
           info->kind == PLIM_KIND_AUDIO_IN ? "pg:InputGroup" : "pg:OutputGroup", info->symbol);
    if (relation) {
        printf("\t%s <%s:in> ;\n", relation, variant->uri);
    }
    printf("\tlv2:name \"%s\" ;\n\trdfs:label \"%s\" .\n", label, label);
}

void plim_turtle_port_groups(const PlimVariant* variant)
{
    print_group(variant, PLIM_PORT_IN, "Input", NULL);
    print_group(variant, PLIM_PORT_OUT, "Output", "pg:source");
    if (variant->has_side_chain) {
        print_group(variant, PLIM_PORT_SIDE_CHAIN, "Reference", "pg:sideChainOf");
    }
}
