// What the shim shows in place of the meters when the window program fails: why, and a button
// that restarts it. Drawn with Xlib's core fonts, since nothing else may be at hand.
#ifndef PLIM_UI_SHIM_NOTICE_H
#define PLIM_UI_SHIM_NOTICE_H

#include "protocol/window_size.h"

#include <X11/Xlib.h>

#include <stdbool.h>
#include <stdint.h>

#define PLIM_REASON_BYTES 256U

typedef struct {
    Display* display;
    Window window;
    uint32_t scale_percent;
    PlimSize size;
    char reason[PLIM_REASON_BYTES]; ///< Empty while the notice is hidden
} PlimNotice;

/// Makes a hidden child of `frame`, which goes when the frame does.
void plim_notice_init(PlimNotice* notice, Display* display, Window frame, uint32_t scale_percent);

/// Covers the frame with a reason in ASCII, or uncovers it when the reason is empty.
void plim_notice_set(PlimNotice* notice, const char* reason);

void plim_notice_resize(PlimNotice* notice, PlimSize size);

/// Give it every event. Returns true when the user asks for a restart.
bool plim_notice_handle(const PlimNotice* notice, XEvent* event);

/// The default colour map's pixel for 0xRRGGBB.
unsigned long plim_notice_pixel(Display* display, uint32_t rgb);

#endif
