#include "tests/hosts/rig.h"

#include "protocol/ports.h"

#include <math.h>

int plim_rig_setup(void** state)
{
    PlimRig* const rig = g_new0(PlimRig, 1);
    rig->host = PLIM_HOST(.uri = PLIM_STEREO_URI);
    *state = rig;
    plim_desktop_point(XDefaultRootWindow(plim_display), PLIM_SCREEN_WIDTH_PX - 1, 0);
    return 0;
}

int plim_rig_teardown(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_close(rig);
    plim_host_free(rig->host);
    g_free(rig);
    return 0;
}

static void open_window(PlimRig* rig, PlimWindowConfig config)
{
    g_autoptr(GError) error = NULL;
    rig->window = plim_window_open(rig->host, &config, &error);
    if (error) {
        fail_msg("%s", error->message);
    }
    rig->is_open = true;
}

void plim_rig_embed(PlimRig* rig, float scale)
{
    rig->top =
        XCreateSimpleWindow(plim_display, XDefaultRootWindow(plim_display), 0, 0, 1, 1, 0, 0, 0);
    rig->parent = XCreateSimpleWindow(plim_display, rig->top, 0, PLIM_RIG_BAR_PX, 1, 1, 0, 0, 0);
    XSync(plim_display, False);
    open_window(rig, (PlimWindowConfig){.parent = rig->parent, .scale = scale});

    const PlimSize size = rig->window->asked_size;
    plim_x11_resize(plim_display, rig->parent, size);
    plim_x11_resize(plim_display, rig->top,
                    (PlimSize){size.width_px, size.height_px + PLIM_RIG_BAR_PX});
    XMapWindow(plim_display, rig->parent);
    XMapWindow(plim_display, rig->top);
    XSync(plim_display, False);
}

void plim_rig_embed_and_wait(PlimRig* rig)
{
    plim_rig_embed(rig, 0.0F);
    run_until(rig, rig->window->is_watching && plim_desktop_is_drawn());
}

void plim_rig_show(PlimRig* rig, const char* title)
{
    open_window(rig, (PlimWindowConfig){.title = title});
}

void plim_rig_close(PlimRig* rig)
{
    g_clear_pointer(&rig->window, plim_window_close);
    if (rig->top) {
        XDestroyWindow(plim_display, rig->top);
        rig->top = None;
    }
    XSync(plim_display, True);
}

void plim_rig_turn(PlimRig* rig)
{
    rig->is_open = plim_window_idle(rig->window);
    plim_host_play_silence(rig->host, 0.025);
}

void plim_rig_set(PlimRig* rig, const char* symbol, float value)
{
    PlimPortList ports;
    plim_variant_ports(plim_variant_find(PLIM_STEREO_URI), &ports);
    plim_window_set(rig->window, plim_ports_find_symbol(&ports, symbol), value);
}

void plim_rig_toggle_pause(PlimRig* rig, int scale)
{
    const double before = plim_host_get(rig->host, "measure");
    plim_desktop_click_pause(scale);
    run_until(rig, plim_host_get(rig->host, "measure") == 1.0 - before);
}

PlimSize plim_rig_default_size(double scale)
{
    const PlimSize size = plim_window_default_size(plim_variant_find(PLIM_STEREO_URI));
    return (PlimSize){(int32_t)lround(size.width_px * scale),
                      (int32_t)lround(size.height_px * scale)};
}
