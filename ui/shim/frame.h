// The shim's X window, which the window program fills: a child of the host's window, or a window
// of its own when the host does not embed. Check that the connection is alive before any call.
#ifndef PLIM_UI_SHIM_FRAME_H
#define PLIM_UI_SHIM_FRAME_H

#include "ui/shim/embedder.h"
#include "ui/shim/notice.h"

#include <X11/Xlib.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    Display* display;
    Window parent; ///< None for a window of its own
    Window window;
    Atom delete_window;
    PlimEmbedder embedder;
    PlimNotice notice;
} PlimFrame;

/// What has happened since the last poll.
typedef struct {
    bool closed; ///< By the user, or by the host destroying its window
    bool wants_restart;
    bool was_resized; ///< It or its parent
} PlimFrameNews;

/// Makes the window, unmapped. It lasts until the connection is closed.
void plim_frame_init(PlimFrame* frame, Display* display, Window parent, uint32_t scale_percent,
                     const char* title);

void plim_frame_set_mapped(const PlimFrame* frame, bool mapped);

/// Handles the events that are waiting.
PlimFrameNews plim_frame_poll(PlimFrame* frame);

#endif
