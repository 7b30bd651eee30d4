#include "ui/shim/embedder.h"

// The numbers are those of the XEMBED specification.
typedef enum {
    EMBEDDED_NOTIFY = 0,
    WINDOW_ACTIVATE = 1,
    REQUEST_FOCUS = 3,
    FOCUS_IN = 4,
    FOCUS_NEXT = 6,
    FOCUS_PREVIOUS = 7,
} Opcode;

typedef enum {
    FOCUS_CURRENT = 0,
    FOCUS_FIRST = 1,
    FOCUS_LAST = 2,
} FocusDetail;

void plim_embedder_init(PlimEmbedder* embedder, Display* display, Window frame)
{
    *embedder = (PlimEmbedder){display, frame, None, XInternAtom(display, "_XEMBED", False)};
}

static void tell_plug(const PlimEmbedder* embedder, Opcode opcode, FocusDetail detail)
{
    XEvent event = {.xclient = {
                        .type = ClientMessage,
                        .window = embedder->plug,
                        .message_type = embedder->xembed,
                        .format = 32,
                        .data.l = {CurrentTime, opcode, detail,
                                   opcode == EMBEDDED_NOTIFY ? (long)embedder->frame : 0},
                    }};
    XSendEvent(embedder->display, embedder->plug, False, NoEventMask, &event);
}

void plim_embedder_adopt(PlimEmbedder* embedder, Window plug)
{
    embedder->plug = plug;
    tell_plug(embedder, EMBEDDED_NOTIFY, FOCUS_CURRENT);
    tell_plug(embedder, WINDOW_ACTIVATE, FOCUS_CURRENT);
    tell_plug(embedder, FOCUS_IN, FOCUS_CURRENT);
}

/// Tab goes round within the plug, as it does in a window of its own.
static void answer_request(const PlimEmbedder* embedder, long opcode)
{
    if (opcode == REQUEST_FOCUS) {
        tell_plug(embedder, FOCUS_IN, FOCUS_CURRENT);
    } else if (opcode == FOCUS_NEXT) {
        tell_plug(embedder, FOCUS_IN, FOCUS_FIRST);
    } else if (opcode == FOCUS_PREVIOUS) {
        tell_plug(embedder, FOCUS_IN, FOCUS_LAST);
    }
}

static void relay_key(const PlimEmbedder* embedder, XEvent event)
{
    event.xkey.window = embedder->plug;
    event.xkey.subwindow = None;
    XSendEvent(embedder->display, embedder->plug, False, NoEventMask, &event);
}

void plim_embedder_handle(PlimEmbedder* embedder, const XEvent* event)
{
    if (embedder->plug == None) {
        return;
    }
    if (event->type == KeyPress || event->type == KeyRelease) {
        relay_key(embedder, *event);
    } else if (event->type == ClientMessage && event->xclient.message_type == embedder->xembed) {
        answer_request(embedder, event->xclient.data.l[1]);
    } else if (event->type == ClientMessage) {
        // Such as a drop's, which a Wayland compositor sends to the top window and not to its
        // proxy.
        XEvent message = *event;
        XSendEvent(embedder->display, embedder->plug, False, NoEventMask, &message);
    } else if (event->type == DestroyNotify && event->xdestroywindow.window == embedder->plug) {
        embedder->plug = None;
    }
}
