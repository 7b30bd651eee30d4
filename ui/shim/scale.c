#include "ui/shim/scale.h"

#include "ui/link/launch.h"
#include "ui/shim/xsettings.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double plain_dpi = 96.0;
static const double xsettings_units_per_dpi = 1024.0;
static const long longest_property_words = 65536;

/// A property of bytes with a zero after them, to free with XFree(); or null.
static uint8_t* read_property(Display* display, Window window, Atom name, size_t* size)
{
    Atom type = None;
    int format = 0;
    unsigned long count = 0;
    unsigned long rest = 0;
    uint8_t* bytes = NULL;
    XGetWindowProperty(display, window, name, 0, longest_property_words, False, AnyPropertyType,
                       &type, &format, &count, &rest, &bytes);
    *size = format == 8 ? count : 0;
    return bytes;
}

/// Whole numbers are enough here, and reading them does not depend on the host's locale.
static double whole_number(const char* text)
{
    return text ? (double)strtol(text, NULL, 10) : 0.0;
}

static double xsettings_factor(Display* display)
{
    char selection[32];
    snprintf(selection, sizeof selection, "_XSETTINGS_S%d", XDefaultScreen(display));
    const Window owner = XGetSelectionOwner(display, XInternAtom(display, selection, False));
    if (owner == None) {
        return 0.0;
    }
    size_t size = 0;
    uint8_t* const bytes =
        read_property(display, owner, XInternAtom(display, "_XSETTINGS_SETTINGS", False), &size);
    // Most desktops count the window factor into the resolution, and some do not.
    const double factor =
        fmax(plim_xsettings_integer(bytes, size, "Xft/DPI") / xsettings_units_per_dpi / plain_dpi,
             plim_xsettings_integer(bytes, size, "Gdk/WindowScalingFactor"));
    XFree(bytes);
    return factor;
}

static double resource_factor(Display* display)
{
    static const char key[] = "Xft.dpi:";
    const char* const resources = XResourceManagerString(display);
    const char* line = resources ? strstr(resources, key) : NULL;
    while (line && line != resources && line[-1] != '\n') {
        line = strstr(line + 1, key);
    }
    return line ? whole_number(line + strlen(key)) / plain_dpi : 0.0;
}

uint32_t plim_scale_percent(Display* display, float host_factor)
{
    double factor = isfinite(host_factor) ? (double)host_factor : 0.0;
    if (factor <= 0.0) {
        factor = whole_number(getenv("GDK_SCALE"));
    }
    if (factor <= 0.0) {
        factor = xsettings_factor(display);
    }
    if (factor <= 0.0) {
        factor = resource_factor(display);
    }
    return (uint32_t)lround(
        fmin(fmax(100.0 * factor, PLIM_MIN_SCALE_PERCENT), PLIM_MAX_SCALE_PERCENT));
}
