#include "tests/host/world.h"

LilvWorld* plim_world_load(const char* path, GError** error)
{
    const char* const given = path ? path : g_getenv("PLIMSOLL_BUNDLE");
    if (!given) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "No bundle is given and PLIMSOLL_BUNDLE is not set");
        return NULL;
    }
    g_autofree char* absolute = g_canonicalize_filename(given, NULL);
    g_autofree char* manifest = g_build_filename(absolute, "manifest.ttl", NULL);
    if (!g_file_test(manifest, G_FILE_TEST_IS_REGULAR)) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "%s is not an LV2 bundle: it has no manifest.ttl",
                    given);
        return NULL;
    }
    LilvWorld* const world = lilv_world_new();
    g_autofree char* folder = g_strconcat(absolute, "/", NULL);
    g_autoptr(LilvNode) uri = lilv_new_file_uri(world, NULL, folder);
    lilv_world_load_bundle(world, uri);
    return world;
}

const LilvPlugin* plim_world_find_plugin(LilvWorld* world, const char* uri)
{
    g_autoptr(LilvNode) node = lilv_new_uri(world, uri);
    return lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), node);
}

LV2_URID plim_urid(const char* uri)
{
    return g_quark_from_string(uri);
}

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* uri)
{
    (void)handle;
    return plim_urid(uri);
}

static const char* unmap_urid(LV2_URID_Unmap_Handle handle, LV2_URID urid)
{
    (void)handle;
    return g_quark_to_string(urid);
}

LV2_URID_Map plim_urid_map = {NULL, map_uri};
LV2_URID_Unmap plim_urid_unmap = {NULL, unmap_urid};
