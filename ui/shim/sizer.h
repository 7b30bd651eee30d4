// Gets the frame the size that the window wants, in spite of two habits of embedding hosts.
//
// Hosts built on GTK or Qt take ui:resize as a wish for when their window opens, and later leave
// that window as it is. So the sizer resizes it too, if it holds little but the frame.
//
// On a dense screen they also count in units of several pixels, yet give the frame that count in
// pixels. So the sizer measures the unit once the frame is on the screen, asks in it from then on,
// and has the frame fill its parent.
#ifndef PLIM_UI_SHIM_SIZER_H
#define PLIM_UI_SHIM_SIZER_H

#include "ui/link/packet.h"

#include <X11/Xlib.h>
#include <lv2/ui/ui.h>

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    PLIM_SIZER_UNSEEN,    ///< Until the host shows the frame
    PLIM_SIZER_MEASURING, ///< Until the host has laid out its window
    PLIM_SIZER_ASKING,    ///< Until the host has had time to act on a request
    PLIM_SIZER_SETTLED,
} PlimSizerPhase;

typedef struct {
    Display* display;
    Window parent; ///< None for a window of its own
    Window frame;
    const LV2UI_Resize* host_resize; ///< May be null
    PlimSizerPhase phase;
    int64_t due_ms; ///< No phase is left before this
    double unit_px;
    PlimGeometry wanted;
    bool is_pending;  ///< `wanted` has yet to be asked for
    PlimSize margins; ///< What the host's window has around the parent
} PlimSizer;

/// Gives the frame its first size. No size is more than the screen has room for.
void plim_sizer_init(PlimSizer* sizer, Display* display, Window parent, Window frame,
                     const LV2UI_Resize* host_resize, PlimGeometry geometry);

void plim_sizer_request(PlimSizer* sizer, PlimGeometry geometry);

/// Call at each idle, and say whether the frame or its parent has changed size.
void plim_sizer_poll(PlimSizer* sizer, bool was_resized);

#endif
