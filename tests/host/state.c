#include "tests/host/state.h"

#include <lv2/atom/atom.h>

#define STATE_FLAGS (LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE)

static const void* get_port(const char* symbol, void* host, uint32_t* size, uint32_t* type)
{
    *size = sizeof(float);
    *type = plim_urid(LV2_ATOM__Float);
    return plim_host_find(host, symbol);
}

// Turtle's numbers arrive with the type that they were written in.
static void set_port(const char* symbol, void* host, const void* value, uint32_t size,
                     uint32_t type)
{
    (void)size;
    if (type == plim_urid(LV2_ATOM__Float)) {
        plim_host_set(host, symbol, (double)*(const float*)value);
    } else if (type == plim_urid(LV2_ATOM__Double)) {
        plim_host_set(host, symbol, *(const double*)value);
    } else if (type == plim_urid(LV2_ATOM__Int) || type == plim_urid(LV2_ATOM__Bool)) {
        plim_host_set(host, symbol, *(const int32_t*)value);
    } else {
        g_error("The value for %s is not a number", symbol);
    }
}

LilvState* plim_host_save(PlimHost* host)
{
    return lilv_state_new_from_instance(plim_host_plugin(host), plim_host_instance(host),
                                        &plim_urid_map, NULL, NULL, NULL, NULL, get_port, host,
                                        STATE_FLAGS, plim_host_features(host));
}

void plim_host_restore(PlimHost* host, const LilvState* state)
{
    lilv_state_restore(state, plim_host_instance(host), set_port, host, 0,
                       plim_host_features(host));
}

static bool restore_and_free(PlimHost* host, LilvState* state)
{
    if (!state) {
        return false;
    }
    plim_host_restore(host, state);
    lilv_state_free(state);
    return true;
}

bool plim_host_save_file(PlimHost* host, const char* path)
{
    g_autoptr(LilvState) state = plim_host_save(host);
    g_autofree char* folder = g_path_get_dirname(path);
    g_autofree char* name = g_path_get_basename(path);
    return state && lilv_state_save(plim_host_world(host), &plim_urid_map, &plim_urid_unmap, state,
                                    NULL, folder, name) == 0;
}

bool plim_host_restore_file(PlimHost* host, const char* path)
{
    return restore_and_free(
        host, lilv_state_new_from_file(plim_host_world(host), &plim_urid_map, NULL, path));
}

bool plim_host_apply_preset(PlimHost* host, const char* uri)
{
    LilvWorld* const world = plim_host_world(host);
    g_autoptr(LilvNode) preset = lilv_new_uri(world, uri);
    if (!lilv_world_ask(world, preset, NULL, NULL) || lilv_world_load_resource(world, preset) < 0) {
        return false;
    }
    return restore_and_free(host, lilv_state_new_from_world(world, &plim_urid_map, preset));
}

static const LV2_State_Interface* state_interface(const PlimHost* host)
{
    const LV2_State_Interface* const interface =
        lilv_instance_get_extension_data(plim_host_instance(host), LV2_STATE__interface);
    g_assert(interface);
    return interface;
}

static LV2_State_Status store_property(LV2_State_Handle properties, uint32_t key, const void* value,
                                       size_t size, uint32_t type, uint32_t flags)
{
    const PlimProperty property = {key, type, flags, size, g_memdup2(value, size)};
    g_array_append_val(properties, property);
    return LV2_STATE_SUCCESS;
}

static void clear_property(void* property)
{
    g_free(((PlimProperty*)property)->value);
}

GArray* plim_host_save_properties(const PlimHost* host)
{
    GArray* const properties = g_array_new(FALSE, FALSE, sizeof(PlimProperty));
    g_array_set_clear_func(properties, clear_property);
    const LV2_State_Status status = state_interface(host)->save(
        lilv_instance_get_handle(plim_host_instance(host)), store_property, properties, STATE_FLAGS,
        plim_host_features(host));
    if (status != LV2_STATE_SUCCESS) {
        g_error("The plugin could not save its state: status %u", status);
    }
    return properties;
}

static void drop_key(GArray* properties, LV2_URID key)
{
    for (guint i = properties->len; i-- > 0;) {
        if (g_array_index(properties, PlimProperty, i).key == key) {
            g_array_remove_index(properties, i);
        }
    }
}

void plim_host_save_over(const PlimHost* host, GArray* properties)
{
    g_autoptr(GArray) saved = plim_host_save_properties(host);
    for (guint i = 0; i < saved->len; ++i) {
        const PlimProperty* const property = &g_array_index(saved, PlimProperty, i);
        const bool is_string = property->type == plim_urid(LV2_ATOM__String);
        g_assert(is_string || property->size > 1);
        drop_key(properties, property->key);
        store_property(properties, property->key, property->value, property->size - is_string,
                       property->type, property->flags);
    }
}

PlimProperty* plim_properties_find(const GArray* properties, const char* type_uri)
{
    for (guint i = 0; i < properties->len; ++i) {
        PlimProperty* const property = &g_array_index(properties, PlimProperty, i);
        if (property->type == plim_urid(type_uri)) {
            return property;
        }
    }
    return NULL;
}

static const void* retrieve_property(LV2_State_Handle handle, uint32_t key, size_t* size,
                                     uint32_t* type, uint32_t* flags)
{
    const GArray* const properties = *(const GArray**)handle;
    for (guint i = 0; i < properties->len; ++i) {
        const PlimProperty* const property = &g_array_index(properties, PlimProperty, i);
        if (property->key != key) {
            continue;
        }
        // A plugin may pass null for what it does not want to know.
        *(size ? size : &(size_t){0}) = property->size;
        *(type ? type : &(uint32_t){0}) = property->type;
        *(flags ? flags : &(uint32_t){0}) = property->flags;
        return property->value;
    }
    return NULL;
}

LV2_State_Status plim_host_restore_properties(PlimHost* host, const GArray* properties)
{
    return state_interface(host)->restore(lilv_instance_get_handle(plim_host_instance(host)),
                                          retrieve_property, &properties, 0,
                                          plim_host_features(host));
}
