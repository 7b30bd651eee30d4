// The presets, as a host finds and applies them. Their URIs are part of the released interface.
#include "tests/host/state.h"
#include "tests/plugin/controls.h"
#include "tests/plugin/play.h"

#include <lv2/presets/presets.h>

typedef struct {
    const char* key;
    const char* label;
    struct {
        const char* symbol;
        double value;
    } values[4];
} Preset;

#define DELIVERY(lufs, lu, dbtp)                                                                   \
    {                                                                                              \
        {"target", lufs}, {"tolerance", lu}, {"ceiling", dbtp}, {"short_term_limit", 0},           \
    }

static const Preset presets[] = {
    {"ebu-r128", "EBU R128", DELIVERY(-23, 0.2, -1)},
    {"ebu-r128-live", "EBU R128 live", DELIVERY(-23, 1, -1)},
    {"atsc-a85", "ATSC A/85", DELIVERY(-24, 2, -2)},
    {"spotify", "Spotify", DELIVERY(-14, 1, -1)},
    {"youtube", "YouTube", DELIVERY(-14, 1, -1)},
    {"amazon-music", "Amazon Music", DELIVERY(-14, 1, -2)},
    {"apple-music", "Apple Music", DELIVERY(-16, 1, -1)},
    {"apple-podcasts", "Apple Podcasts", DELIVERY(-16, 1, -1)},
    {"ebu-r128-s1",
     "EBU R128 short-form",
     {{"target", -23}, {"tolerance", 0.2}, {"ceiling", -1}, {"short_term_limit", -18}}},
    {"arib-tr-b32", "ARIB TR-B32", DELIVERY(-24, 1, -1)},
    {"op-59", "Free TV OP-59", DELIVERY(-24, 1, -2)},
    {"k-20", "K-20", {{"scale", 20}, {"avg_mode", 0}}},
    {"k-14", "K-14", {{"scale", 14}, {"avg_mode", 0}}},
    {"k-12", "K-12", {{"scale", 12}, {"avg_mode", 0}}},
    {"ppm-din", "DIN PPM", {{"ppm_type", 3}}},
    {"ppm-nordic", "Nordic PPM", {{"ppm_type", 4}}},
    {"ppm-bbc", "BBC PPM", {{"ppm_type", 5}}},
    {"ppm-ebu", "EBU PPM", {{"ppm_type", 6}}},
    {"vu", "VU", {{"ppm_type", 7}}},
};

static char* preset_uri(const char* plugin_uri, const Preset* preset)
{
    plim_check_context("%s of %s", preset->key, plugin_uri);
    return g_strconcat(plugin_uri, ":preset:", preset->key, NULL);
}

PLIM_TEST(every_plugin_offers_every_preset_by_name)
{
    LilvWorld* const world = plim_check_world();
    g_autoptr(LilvNode) preset_class = lilv_new_uri(world, LV2_PRESETS__Preset);
    g_autoptr(LilvNode) label_key = lilv_new_uri(world, LILV_NS_RDFS "label");
    foreach (const char*, plugin_uri, plim_all_uris) {
        g_autoptr(LilvNodes) offered =
            lilv_plugin_get_related(plim_world_find_plugin(world, *plugin_uri), preset_class);
        assert_int_equal(lilv_nodes_size(offered), G_N_ELEMENTS(presets));
        foreach (Preset, preset, presets) {
            g_autofree char* uri = preset_uri(*plugin_uri, preset);
            g_autoptr(LilvNode) node = lilv_new_uri(world, uri);
            assert_true(lilv_nodes_contains(offered, node));
            lilv_world_load_resource(world, node);
            g_autoptr(LilvNode) label = lilv_world_get(world, node, label_key, NULL);
            assert_non_null(label);
            assert_string_equal(lilv_node_as_string(label), preset->label);
        }
    }
}

static double expected_value(const Preset* preset, const char* symbol, double otherwise)
{
    for (size_t i = 0; i < G_N_ELEMENTS(preset->values); ++i) {
        if (g_strcmp0(preset->values[i].symbol, symbol) == 0) {
            return preset->values[i].value;
        }
    }
    return otherwise;
}

static void check_values(PlimHost* host, const char* plugin_uri, const Preset* preset)
{
    const double untouched = 999.0;
    for (size_t i = 0; i < plim_control_count; ++i) {
        if (plim_host_find(host, plim_control_specs[i].symbol)) {
            plim_host_set(host, plim_control_specs[i].symbol, untouched);
        }
    }
    g_autofree char* uri = preset_uri(plugin_uri, preset);
    assert_true(plim_host_apply_preset(host, uri));
    for (size_t i = 0; i < plim_control_count; ++i) {
        const char* const symbol = plim_control_specs[i].symbol;
        if (plim_host_find(host, symbol)) {
            assert_reading(host, symbol, expected_value(preset, symbol, untouched), 1e-6);
        }
    }
}

PLIM_TEST(a_preset_sets_its_own_controls_and_no_other)
{
    foreach (const char*, plugin_uri, plim_all_uris) {
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = *plugin_uri);
        foreach (Preset, preset, presets) {
            check_values(host, *plugin_uri, preset);
        }
    }
}

PLIM_TEST(no_preset_erases_a_measurement)
{
    for (int transport = 0; transport <= 3; transport += 3) {
        g_autoptr(PlimHost) host = PLIM_HOST(0);
        plim_host_set(host, "transport", transport);
        plim_host_send_position(host, 0, 0, 1.0);
        plim_play_tone(host, -23.0, 2.0);
        double played_s = 2.0;
        foreach (Preset, preset, presets) {
            g_autofree char* uri = preset_uri(PLIM_STEREO_URI, preset);
            assert_true(plim_host_apply_preset(host, uri));
            plim_play_tone(host, -23.0, 0.1);
            played_s += 0.1;
            assert_reading(host, "duration", played_s, 0.1);
            assert_reading(host, "integrated", -23.0, 0.02);
        }
    }
}
