// The window program fails in each way it can, and so do the host and the X server.
#include "tests/host/events.h"
#include "tests/host/signals.h"
#include "tests/hosts/rig.h"
#include "ui/link/launch.h"
#include "ui/link/link.h"

#include <X11/keysym.h>
#include <glib/gstdio.h>

#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

#define REAL_PROGRAM "\"$PLIMSOLL_BUNDLE/" PLIM_WINDOW_PROGRAM "\""

/// Measures a programme, then pauses and lets every meter fall, so that the window stands still.
static void measure_programme(PlimRig* rig)
{
    g_autoptr(PlimAudio) programme = plim_audio_new(48000, 2, 20.0);
    plim_signal_programme(*programme, 7);
    for (int step = 0; step < 80; ++step) {
        plim_host_play(rig->host, plim_audio_span(programme, 0.25 * step, 0.25 * (step + 1)));
        plim_window_idle(rig->window);
        g_usleep(5 * G_TIME_SPAN_MILLISECOND);
    }
    plim_rig_set(rig, "measure", 0.0F);
    plim_host_play_silence(rig->host, 25.0);
}

/// All on the Loudness page comes from the plugin, so a new window can look the same. The Mix page
/// also shows the highest curve that its own window has seen.
static void open_loudness_page(PlimRig* rig)
{
    plim_host_send_message(rig->host,
                           &(PlimMessage){PLIM_MESSAGE_VIEW, .view.text = "plimsoll-view 1\n"});
    plim_rig_embed_and_wait(rig);
}

static bool looks_like(GBytes* picture)
{
    g_autoptr(GBytes) now = plim_desktop_picture(plim_desktop_plug());
    return g_bytes_equal(now, picture);
}

static void assert_restart_looks_like(PlimRig* rig, GBytes* picture)
{
    plim_desktop_click_restart();
    run_until(rig, !plim_desktop_notice("") && looks_like(picture));
}

/// The window once it has fetched the history and has stopped changing. It can stand still for a
/// second before it repeats a request that was lost, and in silence draws half a second later.
static GBytes* settled_picture(PlimRig* rig)
{
    GBytes* picture = g_bytes_new(NULL, 0);
    for (int same = 0; same < 100; ++same) {
        plim_rig_turn(rig);
        g_usleep(20 * G_TIME_SPAN_MILLISECOND);
        if (!looks_like(picture)) {
            g_bytes_unref(picture);
            picture = plim_desktop_picture(plim_desktop_plug());
            same = 0;
        }
    }
    return picture;
}

static void test_killed_and_restarted_with_its_history(void** state)
{
    PlimRig* const rig = *state;
    open_loudness_page(rig);
    const double before_s = plim_host_get(rig->host, "duration");
    measure_programme(rig);
    plim_rig_set(rig, "target", -16.0F);
    g_autoptr(GBytes) picture = settled_picture(rig);

    kill(plim_desktop_owner(plim_desktop_plug()), SIGKILL);
    run_until(rig, plim_desktop_notice("killed by signal 9"));
    assert_true(rig->is_open);
    assert_false(rig->window->is_watching);
    assert_restart_looks_like(rig, picture);
    assert_reading(rig->host, "duration", before_s + 20.0, 0.01);
}

static void test_stopped_and_continued_without_loss(void** state)
{
    PlimRig* const rig = *state;
    open_loudness_page(rig);
    const pid_t pid = plim_desktop_owner(plim_desktop_plug());
    kill(pid, SIGSTOP);
    run_until(rig, plim_desktop_notice("is stopped"));

    // Far more than the socket holds. A shim that waited would hang here.
    measure_programme(rig);
    for (int i = 0; i < 2000; ++i) {
        plim_rig_set(rig, "target", -30.0F + (float)(i % 15));
    }
    kill(pid, SIGCONT);
    run_until(rig, !plim_desktop_notice(""));
    g_autoptr(GBytes) picture = settled_picture(rig);

    // A new window, which has missed nothing, must show the same.
    kill(pid, SIGSTOP);
    run_until(rig, plim_desktop_notice("is stopped"));
    assert_restart_looks_like(rig, picture);
    assert_true(plim_process_has_ended(pid));
}

/// Moves the rig to a copy of the bundle, whose window program is missing. Returns its path.
static char* use_bundle_without_program(PlimRig* rig)
{
    g_autofree char* bundle = g_build_filename(g_getenv("HOME"), "a copy's XXXXXX", NULL);
    assert_non_null(g_mkdtemp(bundle));
    const char* const copy[] = {"cp", "-RT", g_getenv("PLIMSOLL_BUNDLE"), bundle, NULL};
    assert_int_equal(plim_process_wait(plim_process_start(copy, NULL, -1, -1)), 0);
    plim_host_free(rig->host);
    rig->host = plim_host_new(&(PlimHostConfig){.bundle = bundle}, NULL);
    char* const program = g_build_filename(bundle, PLIM_WINDOW_PROGRAM, NULL);
    assert_int_equal(g_remove(program), 0);
    return program;
}

static void write_script(const char* path, const char* commands, mode_t mode)
{
    g_autofree char* text = g_strconcat("#!/bin/sh\n", commands, "\n", NULL);
    assert_true(g_file_set_contents(path, text, -1, NULL));
    assert_int_equal(g_chmod(path, mode), 0);
}

static void test_says_why_it_cannot_start(void** state)
{
    static const struct {
        const char* commands;
        mode_t mode;
        const char* reason;
    } faults[] = {
        {"", 0644, "may not be run"},
        {"DISPLAY= exec " REAL_PROGRAM " \"$@\"", 0755, "cannot open the X display"},
        {"shift; exec " REAL_PROGRAM " 0.0.1 \"$@\"", 0755, "another version"},
        {"exit 127", 0755, "lacks a library"},
        {"exec " REAL_PROGRAM, 0755, "status 64"},
    };
    PlimRig* const rig = *state;
    g_autofree char* program = use_bundle_without_program(rig);
    plim_rig_embed(rig, 0.0F);
    run_until(rig, plim_desktop_notice("is missing"));

    for (size_t i = 0; i < G_N_ELEMENTS(faults); ++i) {
        write_script(program, faults[i].commands, faults[i].mode);
        plim_desktop_click_restart();
        run_until(rig, plim_desktop_notice(faults[i].reason));
    }
    assert_true(plim_host_get(rig->host, "duration") > 0.0);

    write_script(program, "exec " REAL_PROGRAM " \"$@\"", 0755);
    XSetInputFocus(plim_display, rig->window->widget, RevertToPointerRoot, CurrentTime);
    plim_desktop_press(XK_Return);
    run_until(rig, plim_desktop_is_drawn() && !plim_desktop_notice(""));
}

static void test_outlasts_a_program_that_babbles(void** state)
{
    PlimRig* const rig = *state;
    g_autofree char* program = use_bundle_without_program(rig);
    // One good answer to a ping, then packets of many wrong lengths for ever.
    write_script(program,
                 "printf '\\3\\0\\0\\0' >&3\n"
                 "while :; do for n in 1 5 12 20 4100 9000; do\n"
                 "  printf \"\\\\1\\\\0\\\\0\\\\0%${n}s\" '' >&3\n"
                 "done; done",
                 0755);
    plim_rig_embed(rig, 0.0F);
    run_until(rig, plim_desktop_notice("does not answer"));
    assert_reading(rig->host, "measure", 1, 0);
    assert_true(plim_desktop_has_size(rig->window->widget, plim_rig_default_size(1.0)));
}

static void test_host_that_ignores_its_children(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);
    signal(SIGCHLD, SIG_IGN);
    kill(plim_desktop_owner(plim_desktop_plug()), SIGKILL);
    run_until(rig, plim_desktop_notice("has ended."));
    signal(SIGCHLD, SIG_DFL);
}

static void test_calls_with_no_handle_do_nothing(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed(rig, 0.0F);
    PlimPlayerWindow gone = *rig->window;
    gone.handle = NULL;
    gone.descriptor->port_event(NULL, 0, sizeof(float), 0, &(float){1.0F});
    plim_window_set_shown(&gone, true);
    plim_window_set_shown(&gone, false);
    gone.descriptor->cleanup(NULL);
    assert_false(plim_window_idle(&gone));
}

static int errors_seen;

static int count_error(Display* display, XErrorEvent* error)
{
    (void)display;
    (void)error;
    ++errors_seen;
    return 0;
}

static void test_no_x_error_reaches_the_host(void** state)
{
    PlimRig* const rig = *state;
    plim_rig_embed_and_wait(rig);
    const pid_t pid = plim_desktop_owner(plim_desktop_plug());
    const XErrorHandler usual = XSetErrorHandler(count_error);

    XDestroyWindow(plim_display, rig->parent);
    XSync(plim_display, False);
    plim_window_set_shown(rig->window, true);
    run_until(rig, !rig->is_open && plim_process_has_ended(pid));
    plim_rig_close(rig);

    // A parent that is gone before the shim starts.
    rig->window = plim_window_open(rig->host, &(PlimWindowConfig){.parent = rig->parent}, NULL);
    plim_rig_turn(rig);
    plim_rig_close(rig);
    assert_int_equal(errors_seen, 0);

    // The host's own errors still reach it.
    XMapWindow(plim_display, rig->parent);
    XSync(plim_display, False);
    assert_ptr_equal(XSetErrorHandler(usual), count_error);
    assert_int_equal(errors_seen, 1);
}

static void test_host_outlives_the_x_server(void** state)
{
    PlimRig* const rig = *state;
    pid_t server = plim_desktop_start_server();
    plim_rig_show(rig, NULL);
    g_setenv("DISPLAY", XDisplayString(plim_display), TRUE);
    run_until(rig, rig->window->is_watching);
    plim_process_end(&server, SIGTERM);
    run_until(rig, !rig->is_open);
    plim_window_set_shown(rig->window, true);
    plim_rig_close(rig);

    g_setenv("DISPLAY", "", TRUE);
    assert_null(plim_window_open(rig->host, &(PlimWindowConfig){0}, NULL));
    g_setenv("DISPLAY", XDisplayString(plim_display), TRUE);
}

static bool has_answered(const PlimLink* link)
{
    PlimPacket packet;
    return plim_link_receive(link, &packet) == PLIM_LINK_OK && packet.kind == PLIM_PACKET_PING;
}

/// Here the test plays the shim, of a host that drops it without calling cleanup().
static void test_program_ignores_nonsense_and_ends_with_its_socket(void** state)
{
    PlimRig* const rig = *state;
    rig->top = XCreateSimpleWindow(plim_display, XDefaultRootWindow(plim_display), 0, 0, 600, 400,
                                   0, 0, 0);
    XMapWindow(plim_display, rig->top);
    XSync(plim_display, False);
    int ends[2];
    assert_int_equal(socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends), 0);
    g_autofree char* program =
        g_build_filename(g_getenv("PLIMSOLL_BUNDLE"), PLIM_WINDOW_PROGRAM, NULL);
    g_autofree char* frame = g_strdup_printf("%lu", rig->top);
    const char* const arguments[] = {program, PLIM_VERSION, PLIM_STEREO_URI, frame, "100",
                                     "",      NULL};
    const pid_t pid = plim_process_start(arguments, NULL, ends[1], PLIM_LINK_DESCRIPTOR);
    close(ends[1]);

    static uint32_t nonsense[PLIM_MAX_PACKET_BYTES];
    for (nonsense[0] = 0; nonsense[0] < 8; ++nonsense[0]) {
        assert_int_equal(write(ends[0], nonsense, 7), 7);
        assert_int_equal(write(ends[0], nonsense, sizeof nonsense), sizeof nonsense);
    }
    const PlimLink link = {ends[0], plim_variant_find(PLIM_STEREO_URI), PLIM_TO_SHIM};
    wait_until(plim_link_send(&link, &(PlimPacket){.kind = PLIM_PACKET_PING}) == PLIM_LINK_OK,
               (void)0);
    wait_until(has_answered(&link), (void)0);

    close(ends[0]);
    assert_int_equal(plim_process_wait(pid), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PLIM_RIG_TEST(test_killed_and_restarted_with_its_history),
        PLIM_RIG_TEST(test_stopped_and_continued_without_loss),
        PLIM_RIG_TEST(test_says_why_it_cannot_start),
        PLIM_RIG_TEST(test_outlasts_a_program_that_babbles),
        PLIM_RIG_TEST(test_host_that_ignores_its_children),
        PLIM_RIG_TEST(test_calls_with_no_handle_do_nothing),
        PLIM_RIG_TEST(test_no_x_error_reaches_the_host),
        PLIM_RIG_TEST(test_host_outlives_the_x_server),
        PLIM_RIG_TEST(test_program_ignores_nonsense_and_ends_with_its_socket),
    };
    return cmocka_run_group_tests(tests, plim_desktop_start, plim_desktop_stop);
}
