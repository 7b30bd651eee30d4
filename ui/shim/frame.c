#include "ui/shim/frame.h"

#include "protocol/colours.h"

#include <X11/Xutil.h>

#include <string.h>

static void describe_own_window(PlimFrame* frame, const char* title)
{
    Display* const display = frame->display;
    char instance_name[] = "plimsoll";
    char class_name[] = "Plimsoll";
    XSetClassHint(display, frame->window, &(XClassHint){instance_name, class_name});
    XSetWMHints(display, frame->window, &(XWMHints){.flags = InputHint, .input = True});
    XSetWMProtocols(display, frame->window, &frame->delete_window, 1);
    XStoreName(display, frame->window, title);
    XChangeProperty(display, frame->window, XInternAtom(display, "_NET_WM_NAME", False),
                    XInternAtom(display, "UTF8_STRING", False), 8, PropModeReplace,
                    (const unsigned char*)title, (int)strlen(title));
}

void plim_frame_init(PlimFrame* frame, Display* display, Window parent, uint32_t scale_percent,
                     const char* title)
{
    // The visual is named, since the parent's may be one with an alpha channel.
    const int screen = XDefaultScreen(display);
    XSetWindowAttributes attributes = {
        .background_pixel = plim_notice_pixel(display, PLIM_RGB_PANE),
        .colormap = XDefaultColormap(display, screen),
        .event_mask = StructureNotifyMask | SubstructureNotifyMask | KeyPressMask | KeyReleaseMask,
    };
    *frame = (PlimFrame){
        .display = display,
        .parent = parent,
        .window = XCreateWindow(
            display, parent ? parent : XDefaultRootWindow(display), 0, 0, 1, 1, 0,
            XDefaultDepth(display, screen), InputOutput, XDefaultVisual(display, screen),
            CWBackPixel | CWBorderPixel | CWColormap | CWEventMask, &attributes),
        .delete_window = XInternAtom(display, "WM_DELETE_WINDOW", False),
    };
    if (!parent) {
        describe_own_window(frame, title);
    }
    plim_embedder_init(&frame->embedder, display, frame->window);
    plim_notice_init(&frame->notice, display, frame->window, scale_percent);
}

void plim_frame_set_mapped(const PlimFrame* frame, bool mapped)
{
    if (mapped) {
        XMapRaised(frame->display, frame->window);
    } else if (frame->parent) {
        XUnmapWindow(frame->display, frame->window);
    } else {
        XWithdrawWindow(frame->display, frame->window, XDefaultScreen(frame->display));
    }
    XFlush(frame->display);
}

static bool is_closing(const PlimFrame* frame, const XEvent* event)
{
    return (event->type == DestroyNotify && event->xdestroywindow.window == frame->window) ||
           (event->type == ClientMessage &&
            (Atom)event->xclient.data.l[0] == frame->delete_window &&
            event->xclient.message_type != frame->embedder.xembed);
}

static void follow_structure(PlimFrame* frame, const XEvent* event)
{
    if (event->type == ConfigureNotify && event->xconfigure.window == frame->window) {
        plim_notice_resize(&frame->notice,
                           (PlimSize){event->xconfigure.width, event->xconfigure.height});
    } else if (event->type == MapNotify && event->xmap.event == frame->window &&
               event->xmap.window != frame->window && event->xmap.window != frame->notice.window) {
        plim_embedder_adopt(&frame->embedder, event->xmap.window);
    }
}

PlimFrameNews plim_frame_poll(PlimFrame* frame)
{
    PlimFrameNews news = {0};
    while (XPending(frame->display) > 0) {
        XEvent event;
        XNextEvent(frame->display, &event);
        follow_structure(frame, &event);
        plim_embedder_handle(&frame->embedder, &event);
        news.wants_restart |= plim_notice_handle(&frame->notice, &event);
        news.was_resized |= event.type == ConfigureNotify;
        news.closed |= is_closing(frame, &event);
    }
    return news;
}
