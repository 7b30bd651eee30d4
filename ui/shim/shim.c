// The LV2 UI. It loads nothing but Xlib into the host, and leaves all drawing to the window
// program, so that no toolkit can clash with the host's and no fault in the window can end it.
#include "ui/shim/connection.h"
#include "ui/shim/frame.h"
#include "ui/shim/host.h"
#include "ui/shim/relay.h"
#include "ui/shim/scale.h"
#include "ui/shim/sizer.h"
#include "ui/shim/supervisor.h"
#include "ui/x11/tree.h"

#include <lv2/ui/ui.h>

#include <stdlib.h>
#include <string.h>

typedef struct {
    PlimUiHost host;
    Display* display;
    PlimFrame frame;
    PlimSizer sizer;
    PlimRelay relay;
    PlimSupervisor supervisor;
    bool closed;
} Shim;

static PlimSize scaled(PlimSize size, uint32_t percent)
{
    return (PlimSize){(size.width_px * (int32_t)percent + 50) / 100,
                      (size.height_px * (int32_t)percent + 50) / 100};
}

static void report_fault(Shim* shim)
{
    const char* const fault = shim->supervisor.fault;
    if (strcmp(fault, shim->frame.notice.reason) != 0) {
        plim_notice_set(&shim->frame.notice, fault);
        if (fault[0] && !shim->closed) {
            lv2_log_warning(&shim->host.logger, "Plimsoll: %s (%s)\n", fault,
                            shim->supervisor.program);
        }
    }
    XFlush(shim->display);
}

static void open_window(Shim* shim, const PlimVariant* variant, const char* bundle_path)
{
    const PlimUiHost* const host = &shim->host;
    const uint32_t percent = plim_scale_percent(shim->display, host->scale);
    plim_frame_init(&shim->frame, shim->display, host->parent, percent,
                    host->title ? host->title : variant->name);
    plim_sizer_init(&shim->sizer, shim->display, host->parent, shim->frame.window, host->resize,
                    (PlimGeometry){scaled(plim_window_default_size(variant), percent),
                                   scaled(plim_window_minimum_size(variant), percent)});
    if (host->parent) {
        plim_frame_set_mapped(&shim->frame, true);
    }
    plim_relay_init(&shim->relay, host, variant);
    plim_supervisor_init(&shim->supervisor, &shim->relay, bundle_path, shim->frame.window, percent,
                         host->title);
    plim_supervisor_start(&shim->supervisor);
    report_fault(shim);
}

static LV2UI_Handle instantiate(const LV2UI_Descriptor* descriptor, const char* plugin_uri,
                                const char* bundle_path, LV2UI_Write_Function write,
                                LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features)
{
    (void)descriptor;
    PlimUiHost host;
    if (!plim_ui_host_init(&host, write, controller, features)) {
        return NULL;
    }
    const PlimVariant* const variant = plim_variant_find(plugin_uri);
    if (!variant) {
        lv2_log_error(&host.logger, "Plimsoll: the window cannot show %s\n", plugin_uri);
        return NULL;
    }
    Display* const display = plim_connection_open();
    if (!display) {
        lv2_log_error(&host.logger, "Plimsoll: the window cannot open the X display \"%s\"\n",
                      XDisplayName(NULL));
        return NULL;
    }
    Shim* const shim = calloc(1, sizeof *shim);
    if (!shim) {
        lv2_log_error(&host.logger, "Plimsoll: there is no memory for the window\n");
        plim_connection_close(display);
        return NULL;
    }
    shim->host = host;
    shim->display = display;
    open_window(shim, variant, bundle_path);
    if (widget) {
        *widget = (LV2UI_Widget)shim->frame.window;
    }
    return shim;
}

// When a host's window is destroyed, suil calls cleanup() itself and then passes on the host's
// remaining calls with a null handle. So each of the functions below accepts one.

static void cleanup(LV2UI_Handle handle)
{
    Shim* const shim = handle;
    if (!shim) {
        return;
    }
    plim_supervisor_stop(&shim->supervisor);
    plim_connection_close(shim->display);
    free(shim);
}

static void port_event(LV2UI_Handle handle, uint32_t index, uint32_t size, uint32_t format,
                       const void* buffer)
{
    Shim* const shim = handle;
    if (shim && buffer) {
        plim_relay_port_event(&shim->relay, index, size, format, buffer);
    }
}

static int hide(LV2UI_Handle handle)
{
    Shim* const shim = handle;
    if (!shim) {
        return 1;
    }
    shim->closed = true;
    // The window would say so itself, but the host may not call idle() again to pass that on.
    plim_relay_unwatch(&shim->relay);
    if (plim_connection_is_alive(shim->display)) {
        plim_frame_set_mapped(&shim->frame, false);
    }
    return 0;
}

static int show(LV2UI_Handle handle)
{
    Shim* const shim = handle;
    if (!shim || !plim_connection_is_alive(shim->display)) {
        return 1;
    }
    if (shim->closed && shim->supervisor.fault[0]) {
        plim_supervisor_start(&shim->supervisor);
    }
    shim->closed = false;
    plim_frame_set_mapped(&shim->frame, true);
    return 0;
}

static int idle(LV2UI_Handle handle)
{
    Shim* const shim = handle;
    if (!shim) {
        return 1;
    }
    plim_supervisor_poll(&shim->supervisor);
    if (!plim_connection_is_alive(shim->display)) {
        if (!shim->closed) {
            lv2_log_error(&shim->host.logger, "Plimsoll: the window has lost the X display\n");
            hide(shim);
        }
        return 1;
    }
    if (shim->relay.wants_geometry) {
        shim->relay.wants_geometry = false;
        plim_sizer_request(&shim->sizer, shim->relay.geometry);
    }
    const PlimFrameNews news = plim_frame_poll(&shim->frame);
    plim_sizer_poll(&shim->sizer, news.was_resized);
    if (news.closed) {
        hide(shim);
    } else if (news.wants_restart) {
        plim_supervisor_start(&shim->supervisor);
    }
    report_fault(shim);
    return shim->closed;
}

static int resize(LV2UI_Feature_Handle handle, int width_px, int height_px)
{
    Shim* const shim = handle;
    if (!shim || width_px < 1 || width_px > PLIM_MAX_SIDE_PX || height_px < 1 ||
        height_px > PLIM_MAX_SIDE_PX || !plim_connection_is_alive(shim->display)) {
        return 1;
    }
    plim_x11_resize(shim->display, shim->frame.window, (PlimSize){width_px, height_px});
    XFlush(shim->display);
    return 0;
}

static const void* extension_data(const char* uri)
{
    static const LV2UI_Idle_Interface idle_interface = {idle};
    static const LV2UI_Show_Interface show_interface = {show, hide};
    static const LV2UI_Resize resize_interface = {NULL, resize};
    if (strcmp(uri, LV2_UI__idleInterface) == 0) {
        return &idle_interface;
    }
    if (strcmp(uri, LV2_UI__showInterface) == 0) {
        return &show_interface;
    }
    return strcmp(uri, LV2_UI__resize) == 0 ? &resize_interface : NULL;
}

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(uint32_t index)
{
    static const LV2UI_Descriptor descriptor = {PLIM_UI_URI, instantiate, cleanup, port_event,
                                                extension_data};
    return index == 0 ? &descriptor : NULL;
}
