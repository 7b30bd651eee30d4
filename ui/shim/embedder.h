// The embedder's side of the XEMBED protocol, which the window program's GtkPlug expects. Hosts
// send their keys to the shim's window and say nothing of focus, so the plug is told that it is
// always active, and the keys and the messages of other programs are passed on.
#ifndef PLIM_UI_SHIM_EMBEDDER_H
#define PLIM_UI_SHIM_EMBEDDER_H

#include <X11/Xlib.h>

typedef struct {
    Display* display;
    Window frame;
    Window plug; ///< None until the window program has mapped one
    Atom xembed;
} PlimEmbedder;

void plim_embedder_init(PlimEmbedder* embedder, Display* display, Window frame);

/// Greets a plug that has just been mapped in the frame.
void plim_embedder_adopt(PlimEmbedder* embedder, Window plug);

/// Give it every event.
void plim_embedder_handle(PlimEmbedder* embedder, const XEvent* event);

#endif
