#include "ui/shim/sizer.h"

#include "ui/shim/clock.h"
#include "ui/x11/tree.h"

#include <X11/Xutil.h>

#include <math.h>

static const int64_t host_turn_ms = 150;

/// The rest of the screen is for the host's own bars and the title.
static const int32_t screen_share_percent = 90;

static int32_t fit_side(int32_t side_px, int32_t minimum_px, int32_t screen_px)
{
    const int32_t room_px = screen_px * screen_share_percent / 100;
    const int32_t fitted_px = side_px < room_px ? side_px : room_px;
    return fitted_px > minimum_px ? fitted_px : minimum_px;
}

void plim_sizer_request(PlimSizer* sizer, PlimGeometry geometry)
{
    Screen* const screen = XDefaultScreenOfDisplay(sizer->display);
    const PlimSize minimum = geometry.minimum;
    sizer->wanted = (PlimGeometry){
        {fit_side(geometry.size.width_px, minimum.width_px, XWidthOfScreen(screen)),
         fit_side(geometry.size.height_px, minimum.height_px, XHeightOfScreen(screen))},
        minimum,
    };
    sizer->is_pending = true;
}

static PlimSize in_host_units(const PlimSizer* sizer, PlimSize size)
{
    return (PlimSize){(int32_t)ceil(size.width_px / sizer->unit_px),
                      (int32_t)ceil(size.height_px / sizer->unit_px)};
}

static void ask(PlimSizer* sizer)
{
    const PlimSize size = in_host_units(sizer, sizer->wanted.size);
    const PlimSize minimum = in_host_units(sizer, sizer->wanted.minimum);
    // An embedding host reads the base size as the size to open at. A window manager would count
    // sizes from it.
    XSizeHints hints = {
        .flags = PMinSize | (sizer->parent ? PBaseSize : 0),
        .min_width = minimum.width_px,
        .min_height = minimum.height_px,
        .base_width = size.width_px,
        .base_height = size.height_px,
    };
    XSetWMNormalHints(sizer->display, sizer->frame, &hints);
    plim_x11_resize(sizer->display, sizer->frame, sizer->wanted.size);
    // The host goes on to look at the frame through a connection of its own.
    XSync(sizer->display, False);
    if (sizer->parent && sizer->host_resize) {
        sizer->host_resize->ui_resize(sizer->host_resize->handle, size.width_px, size.height_px);
    }
    sizer->is_pending = false;
}

void plim_sizer_init(PlimSizer* sizer, Display* display, Window parent, Window frame,
                     const LV2UI_Resize* host_resize, PlimGeometry geometry)
{
    *sizer = (PlimSizer){
        .display = display,
        .parent = parent,
        .frame = frame,
        .host_resize = host_resize,
        .phase = parent ? PLIM_SIZER_UNSEEN : PLIM_SIZER_SETTLED,
        .unit_px = 1.0,
    };
    if (parent) {
        XSelectInput(display, parent, StructureNotifyMask);
    }
    plim_sizer_request(sizer, geometry);
    ask(sizer);
}

/// The host counts in larger units if both sides of the parent are the same multiple of the
/// frame's.
static void measure_unit(PlimSizer* sizer)
{
    const PlimSize outer = plim_x11_size(sizer->display, sizer->parent);
    const PlimSize inner = plim_x11_size(sizer->display, sizer->frame);
    const double ratio = outer.width_px / fmax(inner.width_px, 1.0);
    if (ratio >= 1.2 && ratio <= 4.0 && fabs(ratio * inner.height_px - outer.height_px) <= 2.0) {
        sizer->unit_px = ratio;
        sizer->is_pending = true;
    }
}

static void resize_host_window(const PlimSizer* sizer)
{
    const PlimSize margins = sizer->margins;
    if (plim_x11_are_narrow(margins)) {
        plim_x11_resize(sizer->display, plim_x11_top(sizer->display, sizer->parent),
                        (PlimSize){sizer->wanted.size.width_px + margins.width_px,
                                   sizer->wanted.size.height_px + margins.height_px});
    }
}

static void enter(PlimSizer* sizer, PlimSizerPhase phase)
{
    sizer->phase = phase;
    sizer->due_ms = plim_clock_ms() + host_turn_ms;
}

static void advance(PlimSizer* sizer)
{
    const bool is_due = plim_clock_ms() >= sizer->due_ms;
    if (sizer->phase == PLIM_SIZER_UNSEEN && plim_x11_is_viewable(sizer->display, sizer->frame)) {
        enter(sizer, PLIM_SIZER_MEASURING);
    } else if (sizer->phase == PLIM_SIZER_MEASURING && is_due) {
        measure_unit(sizer);
        enter(sizer, PLIM_SIZER_SETTLED);
    } else if (sizer->phase == PLIM_SIZER_ASKING && is_due) {
        resize_host_window(sizer);
        enter(sizer, PLIM_SIZER_SETTLED);
    } else if (sizer->phase == PLIM_SIZER_SETTLED && sizer->is_pending && is_due) {
        if (sizer->parent) {
            sizer->margins = plim_x11_margins(sizer->display, sizer->parent);
            enter(sizer, PLIM_SIZER_ASKING);
        }
        ask(sizer);
    }
}

/// Newer hosts have the frame's requests redirected to themselves, and would not grant this one.
static void fill_parent(const PlimSizer* sizer)
{
    XSetWindowAttributes attributes = {.override_redirect = True};
    XChangeWindowAttributes(sizer->display, sizer->frame, CWOverrideRedirect, &attributes);
    plim_x11_resize(sizer->display, sizer->frame, plim_x11_size(sizer->display, sizer->parent));
    attributes.override_redirect = False;
    XChangeWindowAttributes(sizer->display, sizer->frame, CWOverrideRedirect, &attributes);
}

void plim_sizer_poll(PlimSizer* sizer, bool was_resized)
{
    advance(sizer);
    if (was_resized && sizer->unit_px > 1.0) {
        fill_parent(sizer);
    }
}
