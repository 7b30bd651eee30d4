#include "tests/player/window.h"

#include "protocol/ports.h"
#include "protocol/variants.h"
#include "tests/host/events.h"
#include "tests/host/notify.h"

#include <lv2/atom/util.h>
#include <lv2/options/options.h>

#include <dlfcn.h>

static void note_request(PlimPlayerWindow* window, const LV2_Atom* atom)
{
    PlimMessage message;
    const bool is_valid = plim_message_decode(atom + 1, atom->size, &message);
    g_assert(is_valid);
    if (message.kind == PLIM_MESSAGE_WATCH || message.kind == PLIM_MESSAGE_UNWATCH) {
        window->is_watching = message.kind == PLIM_MESSAGE_WATCH;
    }
    window->view_count += message.kind == PLIM_MESSAGE_VIEW;
    if (message.kind == PLIM_MESSAGE_TRACK_QUERY) {
        window->have_serial = message.track_query.have_serial;
    } else if (message.kind == PLIM_MESSAGE_TRACK_EDIT) {
        window->last_name = message.track_edit.name;
    }
}

static void write_port(LV2UI_Controller controller, uint32_t index, uint32_t size, uint32_t format,
                       const void* buffer)
{
    PlimPlayerWindow* const window = controller;
    if (format == 0) {
        g_assert(size == sizeof(float) && plim_host_port(window->host, index));
        *plim_host_port(window->host, index) = *(const float*)buffer;
    } else {
        const LV2_Atom* const atom = buffer;
        g_assert(format == plim_urid(LV2_ATOM__eventTransfer) && index == PLIM_CONTROL_INDEX &&
                 size == lv2_atom_total_size(atom));
        // No more fits in the buffer that jalv 1.6.8 copies it to, unchecked.
        g_assert(atom->size <= 1024);
        note_request(window, atom);
        plim_host_send_atom(window->host, 0, atom->type, atom + 1, atom->size);
    }
}

static void pass_atoms(PlimHost* host, void* data)
{
    const PlimPlayerWindow* const window = data;
    uint32_t cursor = 0;
    for (const LV2_Atom* atom = NULL; (atom = plim_host_next_atom(host, &cursor));) {
        window->descriptor->port_event(window->handle, PLIM_NOTIFY_INDEX, lv2_atom_total_size(atom),
                                       plim_urid(LV2_ATOM__eventTransfer), atom);
    }
}

static int note_size(LV2UI_Feature_Handle handle, int width_px, int height_px)
{
    ((PlimPlayerWindow*)handle)->asked_size = (PlimSize){width_px, height_px};
    return 0;
}

static bool load_library(PlimPlayerWindow* window, const LilvUI* ui, GError** error)
{
    char* const path = lilv_file_uri_parse(lilv_node_as_uri(lilv_ui_get_binary_uri(ui)), NULL);
    window->library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    lilv_free(path);

    LV2UI_DescriptorFunction describe = NULL;
    *(void**)&describe = window->library ? dlsym(window->library, "lv2ui_descriptor") : NULL;
    if (!describe) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "The window cannot be loaded: %s", dlerror());
        return false;
    }
    window->descriptor = describe(0);
    return true;
}

static bool instantiate(PlimPlayerWindow* window, const LilvUI* ui, const PlimWindowConfig* config,
                        GError** error)
{
    LV2_Options_Option options[] = {
        {LV2_OPTIONS_INSTANCE, 0, plim_urid(LV2_UI__scaleFactor), sizeof config->scale,
         plim_urid(LV2_ATOM__Float), config->scale != 0.0F ? &config->scale : NULL},
        {LV2_OPTIONS_INSTANCE, 0, plim_urid(LV2_UI__windowTitle),
         config->title ? (uint32_t)strlen(config->title) + 1U : 0, plim_urid(LV2_ATOM__String),
         config->title},
        {0},
    };
    const LV2_Feature* const features[] = {
        &(LV2_Feature){LV2_URID__map, &plim_urid_map},
        &(LV2_Feature){LV2_OPTIONS__options, options},
        &(LV2_Feature){LV2_UI__resize, &window->resize},
        &(LV2_Feature){LV2_UI__idleInterface, NULL},
        config->parent ? &(LV2_Feature){LV2_UI__parent, (void*)config->parent} : NULL,
        NULL,
    };
    char* const bundle = lilv_file_uri_parse(lilv_node_as_uri(lilv_ui_get_bundle_uri(ui)), NULL);
    LV2UI_Widget widget = NULL;
    window->handle = window->descriptor->instantiate(
        window->descriptor, lilv_node_as_uri(lilv_plugin_get_uri(plim_host_plugin(window->host))),
        bundle, write_port, window, &widget, features);
    lilv_free(bundle);
    window->widget = (uintptr_t)widget;
    if (!window->handle) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "The window cannot be opened");
    }
    return window->handle;
}

PlimPlayerWindow* plim_window_open(PlimHost* host, const PlimWindowConfig* config, GError** error)
{
    g_autoptr(PlimPlayerWindow) window = g_new0(PlimPlayerWindow, 1);
    window->host = host;
    window->resize = (LV2UI_Resize){window, note_size};

    g_autoptr(LilvNode) uri = lilv_new_uri(plim_host_world(host), PLIM_UI_URI);
    LilvUIs* const uis = lilv_plugin_get_uis(plim_host_plugin(host));
    const LilvUI* const ui = uis ? lilv_uis_get_by_uri(uis, uri) : NULL;
    if (!ui) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "The bundle was built without its window");
    }
    const bool opened =
        ui && load_library(window, ui, error) && instantiate(window, ui, config, error);
    lilv_uis_free(uis);
    if (!opened) {
        return NULL;
    }

    for (uint32_t index = 0; index < lilv_plugin_get_num_ports(plim_host_plugin(host)); ++index) {
        if (plim_host_port(host, index)) {
            plim_window_set(window, index, *plim_host_port(host, index));
        }
    }
    plim_host_observe(host, pass_atoms, window);
    if (!config->parent) {
        plim_window_set_shown(window, true);
    }
    return g_steal_pointer(&window);
}

void plim_window_close(PlimPlayerWindow* window)
{
    if (window->handle) {
        plim_host_observe(window->host, NULL, NULL);
        window->descriptor->cleanup(window->handle);
    }
    if (window->library) {
        dlclose(window->library);
    }
    g_free(window);
}

void plim_window_set(PlimPlayerWindow* window, uint32_t index, float value)
{
    *plim_host_port(window->host, index) = value;
    window->descriptor->port_event(window->handle, index, sizeof value, 0, &value);
}

void plim_window_set_shown(PlimPlayerWindow* window, bool shown)
{
    const LV2UI_Show_Interface* const interface =
        window->descriptor->extension_data(LV2_UI__showInterface);
    (shown ? interface->show : interface->hide)(window->handle);
}

bool plim_window_idle(PlimPlayerWindow* window)
{
    const LV2UI_Idle_Interface* const interface =
        window->descriptor->extension_data(LV2_UI__idleInterface);
    return interface->idle(window->handle) == 0;
}
