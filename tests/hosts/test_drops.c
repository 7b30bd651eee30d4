// A file that is dropped on the host's window, by the XDND protocol as a GTK file manager speaks
// it.
#include "tests/host/signals.h"
#include "tests/host/state.h"
#include "tests/hosts/rig.h"

#include <X11/Xatom.h>
#include <lv2/atom/atom.h>
#include <sndfile.h>

#include <string.h>

static Atom atom(const char* name)
{
    return XInternAtom(plim_display, name, False);
}

static Window find_proxy(Window window)
{
    Atom type = None;
    int format = 0;
    unsigned long count = 0;
    unsigned long rest = 0;
    unsigned char* data = NULL;
    XGetWindowProperty(plim_display, window, atom("XdndProxy"), 0, 1, False, XA_WINDOW, &type,
                       &format, &count, &rest, &data);
    const Window proxy = count == 1 ? *(const Window*)(const void*)data : None;
    XFree(data);
    return proxy;
}

static void tell(Display* display, Window source, Window top, const char* kind)
{
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = top,
                                .message_type = atom(kind),
                                .format = 32,
                                .data.l = {(long)source}}};
    XSendEvent(display, find_proxy(top), False, NoEventMask, &event);
    XFlush(display);
}

static void assert_accepts(PlimRig* rig, Display* display, const char* kind)
{
    XEvent event;
    run_until(rig, XCheckTypedEvent(display, ClientMessage, &event));
    assert_int_equal(event.xclient.message_type, atom(kind));
    assert_int_equal(event.xclient.data.l[0], rig->top);
    assert_int_equal(event.xclient.data.l[1] & 1, 1);
}

static void hand_over(PlimRig* rig, Display* display, const char* uris)
{
    XEvent event;
    run_until(rig, XCheckTypedEvent(display, SelectionRequest, &event));
    const XSelectionRequestEvent request = event.xselectionrequest;
    assert_int_equal(request.target, atom("text/uri-list"));
    XChangeProperty(display, request.requestor, request.property, request.target, 8,
                    PropModeReplace, (const unsigned char*)uris, (int)strlen(uris));
    event.xselection = (XSelectionEvent){.type = SelectionNotify,
                                         .requestor = request.requestor,
                                         .selection = request.selection,
                                         .target = request.target,
                                         .property = request.property,
                                         .time = request.time};
    XSendEvent(display, request.requestor, False, NoEventMask, &event);
    XFlush(display);
}

static bool saves_a_reference(const PlimRig* rig)
{
    g_autoptr(GArray) properties = plim_host_save_properties(rig->host);
    const PlimProperty* const view = plim_properties_find(properties, LV2_ATOM__String);
    return view && g_strstr_len((const char*)view->value, (gssize)view->size, "\nreference=");
}

static void test_a_dropped_file_becomes_a_reference(void** state)
{
    PlimRig* const rig = *state;
    g_autoptr(PlimAudio) noise = plim_audio_new(48000, 2, 1);
    g_autofree char* path = g_build_filename(g_getenv("HOME"), "a song.wav", NULL);
    g_autofree char* uri = g_filename_to_uri(path, NULL, NULL);
    g_autofree char* uris = g_strconcat(uri, "\r\n", NULL);
    plim_signal_noise(*noise, 1, -20);
    assert_true(plim_audio_write(noise, path, SF_FORMAT_WAV | SF_FORMAT_FLOAT, NULL));
    plim_rig_embed_and_wait(rig);
    run_until(rig, find_proxy(rig->top) == plim_desktop_plug());
    assert_int_equal(find_proxy(plim_desktop_plug()), plim_desktop_plug());

    Display* const display = XOpenDisplay(NULL);
    const Window source =
        XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(display, atom("XdndSelection"), source, CurrentTime);
    tell(display, source, rig->top, "XdndPosition");
    assert_accepts(rig, display, "XdndStatus");
    tell(display, source, rig->top, "XdndDrop");
    hand_over(rig, display, uris);
    assert_accepts(rig, display, "XdndFinished");
    XCloseDisplay(display);
    run_until(rig, saves_a_reference(rig));
}

int main(void)
{
    const struct CMUnitTest tests[] = {PLIM_RIG_TEST(test_a_dropped_file_becomes_a_reference)};
    return cmocka_run_group_tests(tests, plim_desktop_start, plim_desktop_stop);
}
