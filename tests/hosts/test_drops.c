// A file that is dropped on the window, by the XDND protocol as file managers and Wayland
// compositors speak it.
#include "tests/host/signals.h"
#include "tests/host/state.h"
#include "tests/hosts/rig.h"

#include <X11/Xatom.h>
#include <lv2/atom/atom.h>
#include <sndfile.h>

#include <string.h>

/// Any time that the server's clock has passed.
#define DROP_TIME 1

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

static void tell(Display* display, Window source, Window top, Window receiver, const char* kind)
{
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = top,
                                .message_type = atom(kind),
                                .format = 32,
                                .data.l = {(long)source, 0, DROP_TIME}}};
    XSendEvent(display, receiver, False, NoEventMask, &event);
    XFlush(display);
}

static void assert_accepts(PlimRig* rig, Display* display, Window top, const char* kind)
{
    XEvent event;
    run_until(rig, XCheckTypedEvent(display, ClientMessage, &event));
    assert_int_equal(event.xclient.message_type, atom(kind));
    assert_int_equal(event.xclient.data.l[0], top);
    assert_int_equal(event.xclient.data.l[1] & 1, 1);
}

static void hand_over(PlimRig* rig, Display* display, const char* uris)
{
    XEvent event;
    run_until(rig, XCheckTypedEvent(display, SelectionRequest, &event));
    const XSelectionRequestEvent request = event.xselectionrequest;
    assert_int_equal(request.target, atom("text/uri-list"));
    assert_int_equal(request.time, DROP_TIME);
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

static uint32_t count_saved_references(const PlimRig* rig)
{
    g_autoptr(GArray) properties = plim_host_save_properties(rig->host);
    const PlimProperty* const view = plim_properties_find(properties, LV2_ATOM__String);
    g_autofree char* text = g_strndup(view ? (const char*)view->value : "", view ? view->size : 0);
    uint32_t count = 0;
    for (const char* at = text; (at = strstr(at, "\nreference=")); ++at) {
        ++count;
    }
    return count;
}

static void drop_a_file(PlimRig* rig, Window top, Window receiver)
{
    const uint32_t count = count_saved_references(rig) + 1;
    g_autofree char* name = g_strdup_printf("song %u.wav", count);
    g_autoptr(PlimAudio) noise = plim_audio_new(48000, 2, 1);
    g_autofree char* path = g_build_filename(g_getenv("HOME"), name, NULL);
    g_autofree char* uri = g_filename_to_uri(path, NULL, NULL);
    g_autofree char* uris = g_strconcat(uri, "\r\n", NULL);
    plim_signal_noise(*noise, 1, -20);
    assert_true(plim_audio_write(noise, path, SF_FORMAT_WAV | SF_FORMAT_FLOAT, NULL));

    Display* const display = XOpenDisplay(NULL);
    const Window source =
        XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(display, atom("XdndSelection"), source, DROP_TIME);
    tell(display, source, top, receiver, "XdndPosition");
    assert_accepts(rig, display, top, "XdndStatus");
    tell(display, source, top, receiver, "XdndDrop");
    hand_over(rig, display, uris);
    assert_accepts(rig, display, top, "XdndFinished");
    XCloseDisplay(display);
    run_until(rig, count_saved_references(rig) == count);
}

static void test_dropped_files_become_references(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);
    run_until(rig, find_proxy(rig->top) == plim_desktop_plug());
    assert_int_equal(find_proxy(plim_desktop_plug()), plim_desktop_plug());
    // Together they are more than the shim may send to the plugin at once.
    for (int i = 0; i < 4; ++i) {
        drop_a_file(rig, rig->top, plim_desktop_plug());
    }
}

/// Shows a host's window that is aware of drops, and `extra_px` wider than ours.
static void show_aware_host(PlimRig* rig, int32_t extra_px)
{
    XUnmapWindow(plim_display, rig->top);
    XSync(plim_display, False);
    run_until(rig, !rig->window->is_watching);
    XDeleteProperty(plim_display, rig->top, atom("XdndProxy"));
    XChangeProperty(plim_display, rig->top, atom("XdndAware"), XA_ATOM, 32, PropModeReplace,
                    (const unsigned char*)&(Atom){5}, 1);
    const PlimSize size = plim_x11_size(plim_display, rig->parent);
    plim_x11_resize(plim_display, rig->top,
                    (PlimSize){size.width_px + extra_px, size.height_px + PLIM_RIG_BAR_PX});
    XMapWindow(plim_display, rig->top);
    XSync(plim_display, False);
    run_until(rig, rig->window->is_watching && plim_desktop_is_drawn());
}

static void test_a_host_keeps_its_drops_only_where_its_window_holds_more(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);
    show_aware_host(rig, 300);
    assert_int_equal(find_proxy(rig->top), None);
    show_aware_host(rig, 0);
    run_until(rig, find_proxy(rig->top) == plim_desktop_plug());
}

static void test_a_window_of_its_own_takes_a_drop_that_ignores_the_proxy(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_show(rig, "Drops");
    const Window top = rig->window->widget;
    run_until(rig,
              plim_desktop_is_drawn() && plim_x11_has_property(plim_display, top, "XdndAware"));
    drop_a_file(rig, top, top);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PLIM_RIG_TEST(test_dropped_files_become_references),
        PLIM_RIG_TEST(test_a_host_keeps_its_drops_only_where_its_window_holds_more),
        PLIM_RIG_TEST(test_a_window_of_its_own_takes_a_drop_that_ignores_the_proxy),
    };
    return cmocka_run_group_tests(tests, plim_desktop_start, plim_desktop_stop);
}
