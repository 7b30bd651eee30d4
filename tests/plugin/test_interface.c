// Pins the released interface: URIs, port symbols, indices, types, units, ranges and defaults.
// Saved projects depend on all of it. A new port goes last; nothing that is here may change.
#include "tests/plugin/controls.h"
#include "tests/plugin/play.h"

#include <lv2/port-groups/port-groups.h>
#include <lv2/port-props/port-props.h>
#include <lv2/time/time.h>
#include <lv2/units/units.h>

typedef struct {
    const char* uri;
    uint32_t port_count;
    const char* speakers; ///< Designations in port order
} Plugin;

static const Plugin plugins[] = {
    {PLIM_MONO_URI, 47, "center"},
    {PLIM_STEREO_URI, 61, "left right"},
    {PLIM_COMPARE_URI, 72, "left right"},
    {PLIM_MONITOR_URI, 82, "left right"},
    {PLIM_SURROUND51_URI, 113, "left right center lowFrequencyEffects rearLeft rearRight"},
    {PLIM_SURROUND71_URI, 139,
     "left right center lowFrequencyEffects rearLeft rearRight sideLeft sideRight"},
};

static const Plugin tracks[] = {
    {PLIM_TRACK_URI, 17, "left right"},
    {PLIM_TRACK_MONO_URI, 14, "center"},
};

enum {
    EACH_CHANNEL = 1,
    NOT_MONO = 2,
    COMPARE = 4,
    TRACK_TOO = 8,
};

typedef struct {
    const char* symbol;
    const char* unit;
    double minimum;
    double maximum;
    uint32_t flags;
} Output;

static const Output outputs[] = {
    {"peak", "dB", -120, 24, EACH_CHANNEL},
    {"hold", "dB", -120, 24, EACH_CHANNEL},
    {"avg", "dB", -120, 24, EACH_CHANNEL},
    {"avg_hold", "dB", -120, 24, EACH_CHANNEL},
    {"rms", "dBFS", -120, 24, EACH_CHANNEL},
    {"max_peak", "dBFS", -120, 24, EACH_CHANNEL | TRACK_TOO},
    {"true_peak", "dBTP", -120, 24, EACH_CHANNEL},
    {"max_true_peak", "dBTP", -120, 24, EACH_CHANNEL},
    {"overs", "", 0, 1e9, EACH_CHANNEL},
    {"clip", "", 0, 1, 0},
    {"momentary", "LUFS", -120, 24, TRACK_TOO},
    {"short_term", "LUFS", -120, 24, TRACK_TOO},
    {"max_momentary", "LUFS", -120, 24, 0},
    {"max_short_term", "LUFS", -120, 24, 0},
    {"integrated", "LUFS", -120, 24, TRACK_TOO},
    {"range", "LU", 0, 60, 0},
    {"plr", "LU", -20, 60, 0},
    {"psr", "LU", -20, 60, 0},
    {"duration", "s", 0, 86400, TRACK_TOO},
    {"correlation", "", -1, 1, NOT_MONO},
    {"balance", "", -1, 1, NOT_MONO},
    {"ppm", "", -120, 120, EACH_CHANNEL},
    {"ppm_max", "", -120, 120, EACH_CHANNEL},
    {"bad_samples", "", 0, 1e9, TRACK_TOO},
    {"gain_reduction", "dB", 0, 60, COMPARE},
    {"max_gain_reduction", "dB", 0, 60, COMPARE},
    {"ref_peak", "dB", -120, 24, COMPARE | EACH_CHANNEL},
    {"ref_rms", "dBFS", -120, 24, COMPARE | EACH_CHANNEL},
    {"ref_clip", "", 0, 1, COMPARE},
};

/// A walk through a plugin's ports in the order of their indices.
typedef struct {
    const LilvPlugin* plugin;
    const LilvPort* port;
    uint32_t next_index;
} Walk;

static LilvNode* uri_node(const char* uri)
{
    return lilv_new_uri(plim_check_world(), uri);
}

static LilvNode* property(const Walk* walk, const char* key_uri)
{
    g_autoptr(LilvNode) key = uri_node(key_uri);
    return lilv_port_get(walk->plugin, walk->port, key);
}

static void assert_has(const Walk* walk, const char* key_uri, const char* value_uri)
{
    g_autoptr(LilvNode) key = uri_node(key_uri);
    g_autoptr(LilvNode) value = uri_node(value_uri);
    g_autoptr(LilvNodes) values = lilv_port_get_value(walk->plugin, walk->port, key);
    assert_string_equal(values && lilv_nodes_contains(values, value) ? value_uri : "", value_uri);
}

static void assert_number(const Walk* walk, const char* key_uri, double expected)
{
    g_autoptr(LilvNode) number = property(walk, key_uri);
    assert_near((double)lilv_node_as_float(number), expected, 1e-6 * fabs(expected));
}

// `number` is 0 for a port that has none.
static void step_to(Walk* walk, const char* stem, uint32_t number, const char* type_uri,
                    const char* direction_uri)
{
    g_autofree char* symbol = number ? g_strdup_printf("%s_%u", stem, number) : g_strdup(stem);
    plim_check_context("%s of %s", symbol, lilv_node_as_uri(lilv_plugin_get_uri(walk->plugin)));
    walk->port = lilv_plugin_get_port_by_index(walk->plugin, walk->next_index++);
    assert_non_null(walk->port);
    assert_string_equal(lilv_node_as_string(lilv_port_get_symbol(walk->plugin, walk->port)),
                        symbol);
    assert_has(walk, LILV_NS_RDF "type", type_uri);
    assert_has(walk, LILV_NS_RDF "type", direction_uri);
}

static void assert_unit(const Walk* walk, const char* expected)
{
    static const char* const standard[][2] = {{"dB", LV2_UNITS__db},
                                              {"s", LV2_UNITS__s},
                                              {"samples", LV2_UNITS__frame},
                                              {"Hz", LV2_UNITS__hz}};
    for (size_t i = 0; i < G_N_ELEMENTS(standard); ++i) {
        if (g_str_equal(expected, standard[i][0])) {
            assert_has(walk, LV2_UNITS__unit, standard[i][1]);
            return;
        }
    }
    g_autoptr(LilvNode) unit = property(walk, LV2_UNITS__unit);
    g_autoptr(LilvNode) key = uri_node(LV2_UNITS__symbol);
    g_autoptr(LilvNode) symbol = unit ? lilv_world_get(plim_check_world(), unit, key, NULL) : NULL;
    assert_string_equal(symbol ? lilv_node_as_string(symbol) : "", expected);
}

static void walk_audio(Walk* walk, const char* stem, const char* direction_uri, char** speakers)
{
    for (uint32_t channel = 0; speakers[channel]; ++channel) {
        step_to(walk, stem, channel + 1, LV2_CORE__AudioPort, direction_uri);
        g_autofree char* speaker = g_strconcat(LV2_PORT_GROUPS_PREFIX, speakers[channel], NULL);
        g_autofree char* group =
            g_strjoin(":", lilv_node_as_uri(lilv_plugin_get_uri(walk->plugin)), stem, NULL);
        assert_has(walk, LV2_CORE__designation, speaker);
        assert_has(walk, LV2_PORT_GROUPS__group, group);
    }
}

static void walk_streams(Walk* walk, char** speakers)
{
    step_to(walk, "control", 0, LV2_ATOM__AtomPort, LV2_CORE__InputPort);
    assert_has(walk, LV2_ATOM__supports, LV2_TIME__Position);
    step_to(walk, "notify", 0, LV2_ATOM__AtomPort, LV2_CORE__OutputPort);
    walk_audio(walk, "in", LV2_CORE__InputPort, speakers);
    walk_audio(walk, "out", LV2_CORE__OutputPort, speakers);
}

static void walk_inputs(Walk* walk, const char* uri, size_t first, size_t end)
{
    for (size_t i = first; i < end; ++i) {
        const PlimControlSpec* const control = &plim_control_specs[i];
        if (!control->only_in || g_str_equal(control->only_in, uri) ||
            (g_str_equal(control->only_in, PLIM_COMPARE_URI) &&
             g_str_equal(uri, PLIM_MONITOR_URI))) {
            step_to(walk, control->symbol, 0, LV2_CORE__ControlPort, LV2_CORE__InputPort);
            assert_unit(walk, control->unit);
            assert_number(walk, LV2_CORE__minimum, (double)control->minimum);
            assert_number(walk, LV2_CORE__maximum, (double)control->maximum);
            assert_number(walk, LV2_CORE__default, (double)control->initial);
            if (i >= PLIM_FIRST_RELEASE_CONTROLS) {
                assert_has(walk, LV2_CORE__portProperty, LV2_CORE__connectionOptional);
            }
        }
    }
}

/// Walks the outputs that have all the `needed` flags and none of the `barred`.
static void walk_outputs(Walk* walk, uint32_t channel_count, uint32_t needed, uint32_t barred)
{
    barred |= channel_count == 1 ? NOT_MONO : 0U;
    foreach (Output, output, outputs) {
        if ((output->flags & needed) != needed || (output->flags & barred)) {
            continue;
        }
        const uint32_t last = (output->flags & EACH_CHANNEL) ? channel_count : 0;
        for (uint32_t number = MIN(last, 1); number <= last; ++number) {
            step_to(walk, output->symbol, number, LV2_CORE__ControlPort, LV2_CORE__OutputPort);
            assert_unit(walk, output->unit);
            assert_number(walk, LV2_CORE__minimum, output->minimum);
            assert_number(walk, LV2_CORE__maximum, output->maximum);
        }
    }
}

static const LilvPlugin* find_plugin(const char* uri)
{
    const LilvPlugin* const plugin = plim_world_find_plugin(plim_check_world(), uri);
    assert_non_null(plugin);
    return plugin;
}

PLIM_TEST(every_port_is_where_and_what_it_was)
{
    assert_int_equal(lilv_plugins_size(lilv_world_get_all_plugins(plim_check_world())),
                     G_N_ELEMENTS(plugins) + G_N_ELEMENTS(tracks));
    foreach (Plugin, plugin, plugins) {
        Walk walk = {find_plugin(plugin->uri), NULL, 0};
        const bool is_monitor = g_str_equal(plugin->uri, PLIM_MONITOR_URI);
        const bool is_compare = is_monitor || g_str_equal(plugin->uri, PLIM_COMPARE_URI);
        g_auto(GStrv) speakers = g_strsplit(plugin->speakers, " ", -1);
        walk_streams(&walk, speakers);
        if (is_compare) {
            walk_audio(&walk, "ref", LV2_CORE__InputPort, speakers);
        }
        walk_inputs(&walk, plugin->uri, 0, PLIM_FIRST_RELEASE_CONTROLS);
        walk_outputs(&walk, g_strv_length(speakers), 0, is_compare ? 0U : COMPARE);
        walk_inputs(&walk, plugin->uri, PLIM_FIRST_RELEASE_CONTROLS, plim_control_count);
        if (is_monitor) {
            step_to(&walk, "match_gain", 0, LV2_CORE__ControlPort, LV2_CORE__OutputPort);
            assert_unit(&walk, "LU");
        }
        assert_int_equal(walk.next_index, plugin->port_count);
        assert_int_equal(lilv_plugin_get_num_ports(walk.plugin), plugin->port_count);
    }
}

static void step_to_control(Walk* walk, const char* symbol, double maximum, double initial)
{
    step_to(walk, symbol, 0, LV2_CORE__ControlPort, LV2_CORE__InputPort);
    assert_number(walk, LV2_CORE__minimum, 0.0);
    assert_number(walk, LV2_CORE__maximum, maximum);
    assert_number(walk, LV2_CORE__default, initial);
}

PLIM_TEST(every_port_of_a_track_is_where_and_what_it_was)
{
    foreach (Plugin, plugin, tracks) {
        Walk walk = {find_plugin(plugin->uri), NULL, 0};
        g_auto(GStrv) speakers = g_strsplit(plugin->speakers, " ", -1);
        walk_streams(&walk, speakers);
        step_to_control(&walk, "enabled", 1.0, 1.0);
        step_to_control(&walk, "reset", 1.0, 0.0);
        walk_outputs(&walk, g_strv_length(speakers), TRACK_TOO, 0);
        step_to_control(&walk, "counted", 1.0, 1.0);
        step_to_control(&walk, "order", 9999.0, 0.0);
        assert_int_equal(walk.next_index, plugin->port_count);
        assert_int_equal(lilv_plugin_get_num_ports(walk.plugin), plugin->port_count);
    }
}

static Walk find_port(const char* uri, const char* symbol)
{
    g_autoptr(LilvNode) node = lilv_new_string(plim_check_world(), symbol);
    const LilvPlugin* const plugin = find_plugin(uri);
    return (Walk){plugin, lilv_plugin_get_port_by_symbol(plugin, node), 0};
}

PLIM_TEST(hosts_are_told_what_the_special_ports_are)
{
    static const char* const facts[][3] = {
        {"enabled", LV2_CORE__designation, LV2_CORE_PREFIX "enabled"},
        {"enabled", LV2_CORE__portProperty, LV2_CORE__toggled},
        {"measure", LV2_CORE__portProperty, LV2_CORE__toggled},
        {"infinite_hold", LV2_CORE__portProperty, LV2_CORE__toggled},
        {"reset", LV2_CORE__portProperty, LV2_PORT_PROPS__trigger},
        {"scale", LV2_CORE__portProperty, LV2_CORE__enumeration},
        {"ref_1", LV2_CORE__portProperty, LV2_CORE_PREFIX "isSideChain"},
        {"ref_2", LV2_CORE__portProperty, LV2_CORE_PREFIX "isSideChain"},
        {"ref_1", LV2_CORE__portProperty, LV2_CORE__connectionOptional},
        {"ref_2", LV2_CORE__portProperty, LV2_CORE__connectionOptional},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(facts); ++i) {
        const Walk walk = find_port(PLIM_COMPARE_URI, facts[i][0]);
        assert_has(&walk, facts[i][1], facts[i][2]);
    }
    const Walk freewheel = find_port(PLIM_MONITOR_URI, "freewheel");
    assert_has(&freewheel, LV2_CORE__designation, LV2_CORE__freeWheeling);
}

static void assert_choice(const char* symbol, const char* label, double value)
{
    plim_check_context("%s of %s", label, symbol);
    const Walk walk = find_port(PLIM_MONITOR_URI, symbol);
    LilvScalePoints* const points = lilv_port_get_scale_points(walk.plugin, walk.port);
    double found = (double)NAN;
    for (LilvIter* i = lilv_scale_points_begin(points); !lilv_scale_points_is_end(points, i);
         i = lilv_scale_points_next(points, i)) {
        const LilvScalePoint* const point = lilv_scale_points_get(points, i);
        if (g_str_equal(lilv_node_as_string(lilv_scale_point_get_label(point)), label)) {
            found = (double)lilv_node_as_float(lilv_scale_point_get_value(point));
        }
    }
    lilv_scale_points_free(points);
    assert_near(found, value, 0.0);
}

PLIM_TEST(each_choice_keeps_its_number)
{
    static const char* const ppm_types[] = {
        "Off", "Hold", "Exponential", "RMS", "DIN", "Nordic", "BBC", "EBU", "VU",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(ppm_types); ++i) {
        assert_choice("ppm_type", ppm_types[i], (double)i - 1.0);
    }
    assert_choice("scale", "dBFS", 0);
    assert_choice("scale", "K-12", 12);
    assert_choice("scale", "K-14", 14);
    assert_choice("scale", "K-20", 20);
    assert_choice("avg_mode", "RMS", 0);
    assert_choice("transport", "Timeline", 3);
    assert_choice("source", "Side chain", 1);
    assert_choice("listen", "Mono", 1);
    assert_choice("listen", "Swapped", 5);
}

PLIM_TEST(every_plugin_requires_only_urid_map_and_is_fit_for_realtime)
{
    g_autoptr(LilvNode) realtime = uri_node(LV2_CORE__hardRTCapable);
    const LilvPlugins* const all = lilv_world_get_all_plugins(plim_check_world());
    LILV_FOREACH(plugins, i, all)
    {
        const LilvPlugin* const plugin = lilv_plugins_get(all, i);
        g_autoptr(LilvNodes) required = lilv_plugin_get_required_features(plugin);
        assert_int_equal(lilv_nodes_size(required), 1);
        assert_string_equal(lilv_node_as_uri(lilv_nodes_get_first(required)), LV2_URID__map);
        assert_true(lilv_plugin_has_feature(plugin, realtime));
        assert_false(lilv_plugin_has_latency(plugin));
        assert_true(lilv_plugin_verify(plugin));
    }
}

// A host that holds two versions takes the higher, and an odd one is a development version.
PLIM_TEST(the_version_is_above_that_of_the_last_release)
{
    g_autoptr(LilvNode) key = uri_node(LV2_CORE__minorVersion);
    const LilvPlugins* const all = lilv_world_get_all_plugins(plim_check_world());
    LILV_FOREACH(plugins, i, all)
    {
        g_autoptr(LilvNodes) versions = lilv_plugin_get_value(lilv_plugins_get(all, i), key);
        assert_int_equal(lilv_node_as_int(lilv_nodes_get_first(versions)), 6);
    }
}
