// The window in a host that behaves: opening, controls, size, keys, hiding, and closing.
#include "tests/host/notify.h"
#include "tests/hosts/rig.h"

#include <X11/Xutil.h>
#include <X11/keysym.h>

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

static void test_opens_and_controls_go_both_ways(void** state)
{
    PlimRig* const rig = *state;
    plim_host_set(rig->host, "measure", 0);
    plim_rig_embed_and_wait(rig);
    assert_true(plim_desktop_has_size(plim_desktop_plug(), plim_rig_default_size(1.0)));

    // A click can only turn it on if the window has been told that it was off.
    plim_rig_toggle_pause(rig, 1);
    assert_reading(rig->host, "measure", 1, 0);
}

static void test_follows_the_host_down_to_the_least_size(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);
    const PlimSize least = plim_window_minimum_size(plim_variant_find(PLIM_STEREO_URI));
    XSizeHints hints;
    long supplied = 0;
    assert_true(XGetWMNormalHints(plim_display, rig->window->widget, &hints, &supplied));
    assert_int_equal(hints.flags & (PMinSize | PBaseSize | PMaxSize), PMinSize | PBaseSize);
    assert_int_equal(hints.min_width, least.width_px);
    assert_int_equal(hints.min_height, least.height_px);

    plim_x11_resize(plim_display, rig->window->widget, (PlimSize){1300, 800});
    run_until(rig, plim_desktop_has_size(plim_desktop_plug(), (PlimSize){1300, 800}));

    const LV2UI_Resize* const resize = rig->window->descriptor->extension_data(LV2_UI__resize);
    assert_int_not_equal(resize->ui_resize(rig->window->handle, 0, -1), 0);
    assert_int_equal(resize->ui_resize(rig->window->handle, least.width_px, least.height_px), 0);
    run_until(rig, plim_desktop_has_size(plim_desktop_plug(), least));
    plim_rig_toggle_pause(rig, 1);
    assert_true(plim_desktop_has_size(plim_desktop_plug(), least));
}

static void test_reopens_at_the_size_it_had(void** state)
{
    PlimRig* const rig = *state;
    const PlimSize size = {700, 444};
    plim_rig_embed_and_wait(rig);
    plim_x11_resize(plim_display, rig->window->widget, size);
    run_until(rig, plim_desktop_has_size(plim_desktop_plug(), size) && rig->window->view_count > 0);
    plim_rig_close(rig);

    // This host ignores the request, as GTK hosts do once their window is open.
    plim_rig_embed(rig, 0.0F);
    run_until(rig, plim_desktop_has_size(plim_desktop_plug(), size) &&
                       plim_desktop_has_size(rig->top, (PlimSize){700, 444 + PLIM_RIG_BAR_PX}));
    assert_int_equal(rig->window->asked_size.width_px, size.width_px);
}

static void test_keys_reach_the_panel_or_else_the_host(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);
    XSetInputFocus(plim_display, rig->window->widget, RevertToPointerRoot, CurrentTime);
    plim_desktop_press(XK_p);
    run_until(rig, plim_host_get(rig->host, "measure") == 0.0);

    // With the pointer over the plug, X gives it the keys of a host whose top window has the focus.
    XSelectInput(plim_display, rig->top, KeyPressMask);
    XSetInputFocus(plim_display, rig->top, RevertToPointerRoot, CurrentTime);
    plim_rig_toggle_pause(rig, 1);
    plim_desktop_press(XK_p);
    plim_desktop_press(XK_space);
    XEvent event;
    run_until(rig, XCheckTypedWindowEvent(plim_display, rig->top, KeyPress, &event));
    assert_int_equal(XLookupKeysym(&event.xkey, 0), XK_space);
    run_until(rig, plim_host_get(rig->host, "measure") == 0.0);
}

static bool keyboard_is_grabbed(const PlimRig* rig)
{
    const int answer =
        XGrabKeyboard(plim_display, rig->top, False, GrabModeAsync, GrabModeAsync, CurrentTime);
    XUngrabKeyboard(plim_display, CurrentTime);
    XSync(plim_display, False);
    return answer == AlreadyGrabbed;
}

static KeySym next_release(PlimRig* rig)
{
    XEvent event;
    do {
        run_until(rig, XCheckTypedWindowEvent(plim_display, rig->top, KeyRelease, &event));
    } while (IsModifierKey(XLookupKeysym(&event.xkey, 0)));
    return XLookupKeysym(&event.xkey, 0);
}

// Carla grabs Esc, and closes the window at any release of it.
static void test_escape_from_a_menu_does_not_reach_the_host(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);
    XGrabKey(plim_display, XKeysymToKeycode(plim_display, XK_Escape), AnyModifier, rig->top, True,
             GrabModeAsync, GrabModeAsync);
    XSetInputFocus(plim_display, rig->top, RevertToPointerRoot, CurrentTime);
    plim_desktop_point(plim_desktop_plug(), 5, 300);
    plim_desktop_move_key(XK_Control_L, true);
    plim_desktop_press(XK_e);
    plim_desktop_move_key(XK_Control_L, false);
    run_until(rig, plim_desktop_has_menu());
    XAutoRepeatOff(plim_display);
    XSelectInput(plim_display, rig->top, KeyReleaseMask);
    plim_desktop_move_key(XK_Escape, true);
    run_until(rig, !plim_desktop_has_menu() && !keyboard_is_grabbed(rig));
    plim_desktop_move_key(XK_Escape, false);
    plim_desktop_press(XK_F9);
    assert_int_equal(next_release(rig), XK_F9);

    // A key that went down in the host still comes up there.
    plim_desktop_point(rig->top, 5, 5);
    plim_desktop_move_key(XK_F8, true);
    plim_desktop_point(plim_desktop_plug(), 5, 300);
    plim_desktop_move_key(XK_F8, false);
    assert_int_equal(next_release(rig), XK_F8);
}

static Window focus(void)
{
    Window window = None;
    int revert = 0;
    XGetInputFocus(plim_display, &window, &revert);
    return window;
}

/// Each Tab goes out through the shim and back, so they are given time.
static void tab_now_and_then(PlimRig* rig)
{
    static uint32_t turns;
    if (++turns % 5 == 0) {
        plim_desktop_press(XK_Tab);
    }
    plim_rig_turn(rig);
}

static void test_borrows_the_focus_while_text_is_edited(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);
    XSetInputFocus(plim_display, rig->window->widget, RevertToPointerRoot, CurrentTime);
    plim_desktop_press(XK_s);
    wait_until(focus() == plim_desktop_plug(), tab_now_and_then(rig));
    plim_desktop_press(XK_Escape);
    run_until(rig, focus() == rig->window->widget);
}

static Window cover_the_screen(void)
{
    const Window cover = XCreateSimpleWindow(plim_display, XDefaultRootWindow(plim_display), 0, 0,
                                             PLIM_SCREEN_WIDTH_PX, PLIM_SCREEN_HEIGHT_PX, 0, 0, 0);
    XMapRaised(plim_display, cover);
    XSync(plim_display, False);
    return cover;
}

static void test_stops_watching_while_it_cannot_be_seen(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);

    XUnmapWindow(plim_display, rig->top);
    XSync(plim_display, False);
    run_until(rig, !rig->window->is_watching);
    XMapWindow(plim_display, rig->top);
    run_until(rig, plim_desktop_is_drawn() && rig->window->is_watching);

    const Window cover = cover_the_screen();
    run_until(rig, !rig->window->is_watching);
    XDestroyWindow(plim_display, cover);
    run_until(rig, plim_desktop_is_drawn() && rig->window->is_watching);
}

static void test_goes_on_watching_under_its_own_dialog(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);
    const Window plug = plim_desktop_plug();
    XSetInputFocus(plim_display, rig->window->widget, RevertToParent, CurrentTime);
    XSync(plim_display, False);
    plim_desktop_move_key(XK_Control_L, true);
    plim_desktop_press(XK_l);
    plim_desktop_move_key(XK_Control_L, false);
    run_until(rig, plim_desktop_has_dialog());

    // The window takes events in order, so by the time it has a new size it knows of the cover.
    const Window cover = cover_the_screen();
    plim_x11_resize(plim_display, rig->window->widget, (PlimSize){900, 600});
    run_until(rig, plim_desktop_has_size(plug, (PlimSize){900, 600}));
    plim_rig_turn(rig);
    XDestroyWindow(plim_display, cover);
    assert_true(rig->window->is_watching);
}

static void test_shows_a_window_of_its_own(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_show(rig, "Master bus");
    run_until(rig, plim_desktop_is_drawn() && rig->window->is_watching);
    const Window top = plim_x11_top(plim_display, plim_desktop_plug());
    char* title = NULL;
    XFetchName(plim_display, top, &title);
    assert_string_equal(title, "Master bus");
    XFree(title);
    plim_rig_toggle_pause(rig, 1);

    plim_desktop_close(top);
    run_until(rig, !rig->is_open);
    assert_false(rig->window->is_watching);
    wait_until(!plim_desktop_plug(), (void)0);

    plim_window_set_shown(rig->window, true);
    run_until(rig, rig->is_open && plim_desktop_is_drawn() && rig->window->is_watching);
}

static void test_closing_silences_the_plugin(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);
    plim_rig_close(rig);
    for (int block = 0; block < 100; ++block) {
        uint32_t cursor = 0;
        PlimMessage message;
        plim_host_play_silence(rig->host, 0.01);
        assert_false(plim_host_next_message(rig->host, &cursor, &message));
    }
}

static void test_reopening_leaks_nothing(void** state)
{
    PlimRig* const rig = *state;
    const uint32_t children = plim_process_count_children(getpid());
    const uint32_t descriptors = plim_process_count_descriptors(getpid());
    for (int i = 0; i < 20; ++i) {
        // Some are closed before the program has got going.
        plim_rig_embed(rig, 0.0F);
        run_until(rig, i % 2 == 0 || rig->window->is_watching);
        assert_int_equal(plim_process_count_children(getpid()), children + 1);
        plim_rig_close(rig);
        assert_int_equal(plim_process_count_children(getpid()), children);
        assert_int_equal(plim_process_count_descriptors(getpid()), descriptors);
    }
}

static void test_inherits_nothing_harmful(void** state)
{
    static const char* const hostile[][2] = {
        {"GDK_BACKEND", "wayland"},
        {"GDK_DPI_SCALE", "0.5"},
        {"GDK_PIXBUF_MODULE_FILE", "/nonexistent/loaders.cache"},
        {"FONTCONFIG_FILE", "/nonexistent/fonts.conf"},
        {"GTK_MODULES", "nonexistent"},
        {"GTK_PATH", "/nonexistent/gtk-2.0"},
        {"LD_LIBRARY_PATH", "/nonexistent/lib"},
    };
    PlimRig* const rig = *state;
    for (size_t i = 0; i < G_N_ELEMENTS(hostile); ++i) {
        g_setenv(hostile[i][0], hostile[i][1], TRUE);
    }
    const int inheritable = fcntl(STDERR_FILENO, F_DUPFD, 200);
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGTERM);
    sigprocmask(SIG_BLOCK, &blocked, NULL);
    signal(SIGTERM, SIG_IGN);

    plim_rig_embed_and_wait(rig);
    signal(SIGTERM, SIG_DFL);
    sigprocmask(SIG_UNBLOCK, &blocked, NULL);
    close(inheritable);

    const pid_t pid = plim_desktop_owner(plim_desktop_plug());
    g_autofree char* environment = plim_process_read(pid, "environ");
    for (size_t i = 0; i < G_N_ELEMENTS(hostile); ++i) {
        g_autofree char* variable = g_strjoin("=", hostile[i][0], hostile[i][1], NULL);
        g_unsetenv(hostile[i][0]);
        assert_null(strstr(environment, variable));
    }
    assert_non_null(strstr(environment, "NO_AT_BRIDGE=1"));
    g_autofree char* descriptor = g_strdup_printf("/proc/%d/fd/%d", pid, inheritable);
    assert_false(g_file_test(descriptor, G_FILE_TEST_IS_SYMLINK));
    kill(pid, SIGTERM);
    run_until(rig, plim_desktop_notice("signal 15"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PLIM_RIG_TEST(test_opens_and_controls_go_both_ways),
        PLIM_RIG_TEST(test_follows_the_host_down_to_the_least_size),
        PLIM_RIG_TEST(test_reopens_at_the_size_it_had),
        PLIM_RIG_TEST(test_keys_reach_the_panel_or_else_the_host),
        PLIM_RIG_TEST(test_escape_from_a_menu_does_not_reach_the_host),
        PLIM_RIG_TEST(test_borrows_the_focus_while_text_is_edited),
        PLIM_RIG_TEST(test_stops_watching_while_it_cannot_be_seen),
        PLIM_RIG_TEST(test_goes_on_watching_under_its_own_dialog),
        PLIM_RIG_TEST(test_shows_a_window_of_its_own),
        PLIM_RIG_TEST(test_closing_silences_the_plugin),
        PLIM_RIG_TEST(test_reopening_leaks_nothing),
        PLIM_RIG_TEST(test_inherits_nothing_harmful),
    };
    return cmocka_run_group_tests(tests, plim_desktop_start, plim_desktop_stop);
}
