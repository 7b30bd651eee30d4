#include "tests/hosts/desktop.h"

#include <X11/Xatom.h>
#include <X11/Xutil.h>
#include <X11/extensions/XTest.h>
#include <glib-unix.h>

#include <signal.h>
#include <unistd.h>

Display* plim_display;
static pid_t server;
static char* home;

/// Windows come and go while the test looks at them.
static int ignore_error(Display* display, XErrorEvent* error)
{
    (void)display;
    (void)error;
    return 0;
}

pid_t plim_desktop_start_server(void)
{
    int ends[2];
    assert_true(g_unix_open_pipe(ends, FD_CLOEXEC, NULL));
    const char* const arguments[] = {
        "Xvfb",
        "-displayfd",
        "3",
        "-nolisten",
        "tcp",
        "-noreset",
        "-screen",
        "0",
        G_STRINGIFY(PLIM_SCREEN_WIDTH_PX) "x" G_STRINGIFY(PLIM_SCREEN_HEIGHT_PX) "x24",
        NULL};
    const pid_t pid = plim_process_start(arguments, NULL, ends[1], 3);
    close(ends[1]);

    char name[16] = ":";
    for (size_t length = 1; !strchr(name, '\n'); ++length) {
        assert_true(length < sizeof name - 1 && read(ends[0], name + length, 1) == 1);
    }
    close(ends[0]);
    g_setenv("DISPLAY", g_strchomp(name), TRUE);
    return pid;
}

int plim_desktop_start(void** state)
{
    (void)state;
    static const char* const unwanted[] = {"GDK_SCALE", "WAYLAND_DISPLAY", "XDG_CACHE_HOME",
                                           "XDG_CONFIG_HOME", "XDG_DATA_HOME"};
    for (size_t i = 0; i < G_N_ELEMENTS(unwanted); ++i) {
        g_unsetenv(unwanted[i]);
    }
    home = g_dir_make_tmp("plimsoll-XXXXXX", NULL);
    g_setenv("HOME", home, TRUE);
    g_setenv("XDG_RUNTIME_DIR", home, TRUE);
    g_setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
    g_setenv("NO_AT_BRIDGE", "1", TRUE);
    // For the programs that are started from here: GTK and the hosts do not free everything.
    g_setenv("LSAN_OPTIONS", "detect_leaks=0", TRUE);

    server = plim_desktop_start_server();
    plim_display = XOpenDisplay(NULL);
    XSetErrorHandler(ignore_error);
    return plim_display ? 0 : 1;
}

int plim_desktop_stop(void** state)
{
    (void)state;
    XCloseDisplay(plim_display);
    plim_process_end(&server, SIGTERM);
    const int status = plim_process_wait(
        plim_process_start((const char*[]){"rm", "-rf", home, NULL}, NULL, -1, -1));
    g_free(home);
    return status;
}

static bool is_plug(Window window, const char* unused)
{
    (void)unused;
    XClassHint hint = {NULL, NULL};
    XGetClassHint(plim_display, window, &hint);
    const bool is_ours = g_strcmp0(hint.res_name, "plimsoll") == 0;
    XFree(hint.res_name);
    XFree(hint.res_class);
    return is_ours && plim_x11_parent(plim_display, window) != None;
}

static bool has_words(Window window, const char* words)
{
    char* name = NULL;
    XFetchName(plim_display, window, &name);
    const bool found = name && g_str_has_prefix(name, "The window program") && strstr(name, words);
    XFree(name);
    return found;
}

static Window find(Window window, bool (*matches)(Window, const char*), const char* text)
{
    if (!plim_x11_is_viewable(plim_display, window)) {
        return None;
    }
    Window found = matches(window, text) ? window : None;
    Window other = None;
    Window* children = NULL;
    unsigned count = 0;
    XQueryTree(plim_display, window, &other, &other, &children, &count);
    for (unsigned i = 0; i < count && !found; ++i) {
        found = find(children[i], matches, text);
    }
    XFree(children);
    return found;
}

Window plim_desktop_plug(void)
{
    return find(XDefaultRootWindow(plim_display), is_plug, NULL);
}

static bool has_type(Window window, const char* type)
{
    XTextProperty property = {0};
    XGetTextProperty(plim_display, window, &property,
                     XInternAtom(plim_display, "_NET_WM_WINDOW_TYPE", False));
    const bool has_it = property.nitems > 0 && *(const Atom*)(void*)property.value ==
                                                   XInternAtom(plim_display, type, False);
    XFree(property.value);
    return has_it;
}

bool plim_desktop_has_menu(void)
{
    const Window root = XDefaultRootWindow(plim_display);
    return find(root, has_type, "_NET_WM_WINDOW_TYPE_DROPDOWN_MENU") ||
           find(root, has_type, "_NET_WM_WINDOW_TYPE_POPUP_MENU");
}

bool plim_desktop_has_dialog(void)
{
    return find(XDefaultRootWindow(plim_display), has_type, "_NET_WM_WINDOW_TYPE_DIALOG");
}

Window plim_desktop_notice(const char* words)
{
    return find(XDefaultRootWindow(plim_display), has_words, words);
}

pid_t plim_desktop_owner(Window plug)
{
    XTextProperty property = {0};
    XGetTextProperty(plim_display, plug, &property,
                     XInternAtom(plim_display, "_NET_WM_PID", False));
    const pid_t pid = property.nitems == 1 ? (pid_t)(*(const long*)(void*)property.value) : 0;
    XFree(property.value);
    assert_true(pid > 1);
    return pid;
}

bool plim_desktop_has_size(Window window, PlimSize size)
{
    const PlimSize actual = plim_x11_size(plim_display, window);
    return actual.width_px == size.width_px && actual.height_px == size.height_px;
}

GBytes* plim_desktop_picture(Window window)
{
    const PlimSize size = plim_x11_size(plim_display, window);
    XImage* const image = XGetImage(plim_display, window, 0, 0, (unsigned)size.width_px,
                                    (unsigned)size.height_px, 0xFFFFFF, ZPixmap);
    if (!image) {
        return g_bytes_new(NULL, 0);
    }
    GBytes* const pixels =
        g_bytes_new(image->data, (gsize)image->bytes_per_line * (gsize)image->height);
    XDestroyImage(image);
    return pixels;
}

bool plim_desktop_is_drawn(void)
{
    static const guint enough_colours = 32;
    g_autoptr(GBytes) picture = plim_desktop_picture(plim_desktop_plug());
    g_autoptr(GHashTable) colours = g_hash_table_new(NULL, NULL);
    gsize size = 0;
    const uint32_t* const pixels = g_bytes_get_data(picture, &size);
    for (gsize i = 1; i < size / sizeof *pixels && g_hash_table_size(colours) < enough_colours;
         ++i) {
        if (pixels[i] != pixels[i - 1]) {
            g_hash_table_add(colours, GUINT_TO_POINTER(pixels[i]));
        }
    }
    return g_hash_table_size(colours) == enough_colours;
}

void plim_desktop_point(Window window, int x_px, int y_px)
{
    XWarpPointer(plim_display, None, window, 0, 0, 0, 0, x_px, y_px);
    XSync(plim_display, False);
}

void plim_desktop_click(Window window, int x_px, int y_px)
{
    plim_desktop_point(window, x_px, y_px);
    XTestFakeButtonEvent(plim_display, Button1, True, CurrentTime);
    XTestFakeButtonEvent(plim_display, Button1, False, CurrentTime);
    XSync(plim_display, False);
}

void plim_desktop_click_pause(int scale)
{
    plim_desktop_click(plim_desktop_plug(), 20 * scale, 19 * scale);
}

void plim_desktop_click_restart(void)
{
    plim_desktop_click(plim_desktop_notice(""), 0, 0);
    plim_desktop_point(XDefaultRootWindow(plim_display), PLIM_SCREEN_WIDTH_PX - 1, 0);
}

void plim_desktop_move_key(KeySym key, bool down)
{
    XTestFakeKeyEvent(plim_display, XKeysymToKeycode(plim_display, key), down, CurrentTime);
    XSync(plim_display, False);
}

void plim_desktop_press(KeySym key)
{
    plim_desktop_move_key(key, true);
    plim_desktop_move_key(key, false);
}

void plim_desktop_close(Window top)
{
    XEvent event = {.xclient = {
                        .type = ClientMessage,
                        .window = top,
                        .message_type = XInternAtom(plim_display, "WM_PROTOCOLS", False),
                        .format = 32,
                        .data.l = {(long)XInternAtom(plim_display, "WM_DELETE_WINDOW", False)},
                    }};
    XSendEvent(plim_display, top, False, NoEventMask, &event);
    XSync(plim_display, False);
}
