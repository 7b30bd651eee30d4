// One LV2 bundle as lilv sees it, and the URIDs that every test host in a process shares.
#ifndef PLIM_TESTS_HOST_WORLD_H
#define PLIM_TESTS_HOST_WORLD_H

#include <glib.h>
#include <lilv/lilv.h>
#include <lv2/urid/urid.h>

#define PLIM_HOST_ERROR g_quark_from_static_string("plim-host-error")

/// Sets an error from a format, and is false.
#define PLIM_REFUSE(error, ...) (g_set_error(error, PLIM_HOST_ERROR, 0, __VA_ARGS__), false)

/// Loads the bundle folder at `path`, or with null the one that PLIMSOLL_BUNDLE names, and no
/// other. Free the result with lilv_world_free().
LilvWorld* plim_world_load(const char* path, GError** error);

/// Returns null when the world has no such plugin.
const LilvPlugin* plim_world_find_plugin(LilvWorld* world, const char* uri);

/// Any thread.
LV2_URID plim_urid(const char* uri);

extern LV2_URID_Map plim_urid_map;
extern LV2_URID_Unmap plim_urid_unmap;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LilvWorld, lilv_world_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LilvNode, lilv_node_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LilvNodes, lilv_nodes_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LilvState, lilv_state_free)

#endif
