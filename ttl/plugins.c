// The manifest, and the description of the plugins and their window.
#include "ttl/turtle.h"

#include "protocol/message.h"
#include "protocol/ports.h"

#include <stdio.h>

void plim_turtle_manifest(bool has_window)
{
    plim_turtle_prefixes();
    for (uint32_t i = 0; i < PLIM_VARIANT_COUNT; ++i) {
        printf("\n<%s>\n"
               "\ta lv2:Plugin ;\n"
               "\tlv2:binary <plimsoll.so> ;\n"
               "\tlv2:minorVersion %d ;\n"
               "\tlv2:microVersion %d ;\n"
               "\trdfs:seeAlso <plimsoll.ttl> .\n",
               plim_variants[i].uri, PLIM_MINOR_VERSION, PLIM_MICRO_VERSION);
        plim_turtle_preset_list(&plim_variants[i]);
    }
    if (has_window) {
        fputs("\n<" PLIM_UI_URI ">\n"
              "\ta ui:X11UI ;\n"
              "\tui:binary <plimsoll-ui.so> ;\n"
              "\trdfs:seeAlso <plimsoll.ttl> .\n",
              stdout);
    }
}

static void print_shared_terms(void)
{
    fputs("\n<urn:plimsoll:project>\n"
          "\ta doap:Project ;\n"
          "\tdoap:name \"Plimsoll\" ;\n"
          "\tdoap:maintainer [\n"
          "\t\ta foaf:Person ;\n"
          "\t\tfoaf:name \"Plimsoll\"\n"
          "\t] .\n"
          "\n<" PLIM_MESSAGE_URI ">\n"
          "\ta rdfs:Class ;\n"
          "\trdfs:subClassOf atom:Atom ;\n"
          "\trdfs:label \"Plimsoll message\" .\n"
          "\n<" PLIM_NAME_URI ">\n"
          "\ta lv2:Parameter ;\n"
          "\trdfs:label \"Name\" ;\n"
          "\trdfs:comment \"What the Tracks page calls this track.\" ;\n"
          "\trdfs:range atom:String .\n"
          "\nidpy:queue_draw\n"
          "\ta lv2:Feature .\n"
          "\nidpy:interface\n"
          "\ta lv2:ExtensionData .\n",
          stdout);
}

static const char* rest_of_comment(const PlimVariant* variant)
{
    if (variant->is_track) {
        return "one track for the Tracks page, which shows how the tracks of a mix stand to each "
               "other. Audio passes unchanged.";
    }
    if (variant->is_monitor) {
        return "loudness, true peak and level, and lets you hear mono, side, one band, or a side "
               "chain at equal loudness.";
    }
    return variant->has_side_chain ? "loudness, true peak and level, and gain reduction against a "
                                     "side chain. Audio passes unchanged."
                                   : "loudness, true peak and level. Audio passes unchanged.";
}

static void print_plugin(const PlimVariant* variant, bool has_window)
{
    printf("\n<%s>\n\ta lv2:Plugin , lv2:AnalyserPlugin ;\n\tdoap:name ", variant->uri);
    plim_turtle_string(variant->name);
    printf(
        " ;\n"
        "\trdfs:comment \"Meters %s\" ;\n"
        "\tdoap:license <http://opensource.org/licenses/isc> ;\n"
        "\tlv2:project <urn:plimsoll:project> ;\n"
        "\tlv2:requiredFeature urid:map ;\n"
        "\tlv2:optionalFeature lv2:hardRTCapable , log:log , opts:options , idpy:queue_draw , "
        "work:schedule ;\n"
        "\tlv2:extensionData state:interface , opts:interface , idpy:interface , work:interface ;\n"
        "\topts:supportedOption param:sampleRate ;\n"
        "\tpg:mainInput <%s:in> ;\n"
        "\tpg:mainOutput <%s:out> ;\n",
        rest_of_comment(variant), variant->uri, variant->uri);
    if (variant->is_track) {
        fputs("\tpatch:writable <" PLIM_NAME_URI "> ;\n", stdout);
    }
    if (has_window) {
        fputs("\tui:ui <" PLIM_UI_URI "> ;\n", stdout);
    }
    plim_turtle_ports(variant);
    plim_turtle_port_groups(variant);
}

/// Hosts send a window the control inputs unasked, but an atom output only when told to.
static void print_window(void)
{
    fputs("\n<" PLIM_UI_URI ">\n"
          "\tlv2:requiredFeature urid:map ;\n"
          "\tlv2:optionalFeature ui:parent , ui:resize , ui:idleInterface , opts:options , "
          "log:log ;\n"
          "\tlv2:extensionData ui:idleInterface , ui:showInterface , ui:resize ;\n"
          "\topts:supportedOption ui:scaleFactor , ui:windowTitle",
          stdout);
    for (uint32_t i = 0; i < PLIM_VARIANT_COUNT; ++i) {
        printf(" ;\n"
               "\tui:portNotification [\n"
               "\t\tui:plugin <%s> ;\n"
               "\t\tlv2:symbol \"%s\" ;\n"
               "\t\tui:protocol atom:eventTransfer ;\n"
               "\t\tui:notifyType <" PLIM_MESSAGE_URI ">\n"
               "\t]",
               plim_variants[i].uri, plim_port_table[PLIM_PORT_NOTIFY].symbol);
    }
    fputs(" .\n", stdout);
}

void plim_turtle_plugins(bool has_window)
{
    plim_turtle_prefixes();
    print_shared_terms();
    for (uint32_t i = 0; i < PLIM_VARIANT_COUNT; ++i) {
        print_plugin(&plim_variants[i], has_window);
    }
    if (has_window) {
        print_window();
    }
}
