// The window in a real host: jalv, on a JACK server of the test's own with the dummy driver.
#include "tests/hosts/rig.h"
#include "tests/hosts/servers.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static struct {
    pid_t pid;
    FILE* output; ///< Where it prints the control outputs, about 30 times a second
    double duration_s;
    uint32_t same_count; ///< How often in a row it has printed that duration
} jalv;

static void read_output(void)
{
    static const char key[] = "duration = ";
    char line[256];
    clearerr(jalv.output);
    while (fgets(line, sizeof line, jalv.output)) {
        if (!strchr(line, '\n') && feof(jalv.output)) {
            fseek(jalv.output, -(long)strlen(line), SEEK_CUR);
            return;
        }
        if (g_str_has_prefix(line, key)) {
            const double duration_s = g_ascii_strtod(line + strlen(key), NULL);
            jalv.same_count = duration_s == jalv.duration_s ? jalv.same_count + 1 : 0;
            jalv.duration_s = duration_s;
        }
    }
}

static void start_jalv(const char* program, const char* option, const char* gdk_scale)
{
    g_auto(GStrv) environment = g_get_environ();
    environment = g_environ_setenv(environment, "GDK_SCALE", gdk_scale, TRUE);
    environment = g_environ_setenv(environment, "LC_ALL", "C", TRUE);
    if (g_getenv("PLIMSOLL_PRELOAD")) {
        environment =
            g_environ_setenv(environment, "LD_PRELOAD", g_getenv("PLIMSOLL_PRELOAD"), TRUE);
    }

    g_autofree char* path = g_build_filename(g_getenv("HOME"), "jalv-XXXXXX", NULL);
    const int descriptor = g_mkstemp(path);
    jalv.output = fopen(path, "re");
    jalv.duration_s = 0.0;
    // Some versions print the controls on standard output, and others on standard error.
    const char* const line[] = {"sh",    "-c",   "exec \"$@\" 2>&1", "sh",
                                program, option, PLIM_STEREO_URI,    NULL};
    jalv.pid = plim_process_start(line, environment, descriptor, STDOUT_FILENO);
    close(descriptor);
    wait_until(plim_desktop_is_drawn(), (void)0);
}

static int stop_jalv(void** state)
{
    (void)state;
    plim_process_end(&jalv.pid, SIGKILL);
    g_clear_pointer(&jalv.output, fclose);
    wait_until(!plim_desktop_plug(), waitpid(-1, NULL, WNOHANG));
    return 0;
}

/// From version 1.8 jalv takes --print-controls and prints nothing. A test that needs the readings
/// then checks the rest, and ends as skipped.
static bool prints_controls(void)
{
    g_autofree char* version = NULL;
    g_autofree char* usage = NULL;
    assert_true(g_spawn_command_line_sync("jalv -V", &version, &usage, NULL, NULL));
    return !g_str_has_prefix(version, "jalv ") || strverscmp(version, "jalv 1.8") < 0;
}

static void assert_measuring(void)
{
    if (!prints_controls()) {
        return;
    }
    read_output();
    const double before_s = jalv.duration_s;
    wait_until(jalv.duration_s > before_s + 0.3, read_output());
}

static void assert_closes_cleanly(void)
{
    const pid_t window = plim_desktop_owner(plim_desktop_plug());
    // Held up, jalv finds its update timer due as well, and runs it after the window has gone.
    kill(jalv.pid, SIGSTOP);
    plim_desktop_close(plim_x11_top(plim_display, plim_desktop_plug()));
    g_usleep(100 * G_TIME_SPAN_MILLISECOND);
    kill(jalv.pid, SIGCONT);
    const int status = plim_process_wait(jalv.pid);
    jalv.pid = 0;
    assert_int_equal(status, 0);
    wait_until(plim_process_has_ended(window), (void)0);
}

static void test_opens_takes_a_click_and_resizes(void** state)
{
    (void)state;
    start_jalv("jalv.gtk3", "--print-controls", "1");
    const Window plug = plim_desktop_plug();
    const PlimSize size = plim_rig_default_size(1.0);
    wait_until(plim_desktop_has_size(plug, size), (void)0);
    assert_measuring();
    if (prints_controls()) {
        plim_desktop_click_pause(1);
        wait_until(jalv.same_count > 20, read_output());
        plim_desktop_click_pause(1);
        assert_measuring();
    }

    const Window top = plim_x11_top(plim_display, plug);
    const PlimSize margins = plim_x11_margins(plim_display, plug);
    const PlimSize sizes[] = {{1400, 900}, {300, 320}};
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); ++i) {
        plim_x11_resize(plim_display, top,
                        (PlimSize){sizes[i].width_px + margins.width_px,
                                   sizes[i].height_px + margins.height_px});
        wait_until(plim_desktop_has_size(plug, sizes[i]), (void)0);
    }
    assert_closes_cleanly();
    if (!prints_controls()) {
        skip();
    }
}

static void test_survives_kill_and_stop_without_leaks(void** state)
{
    (void)state;
    start_jalv("jalv.gtk3", "--print-controls", "1");
    assert_measuring();
    const uint32_t descriptors = plim_process_count_descriptors(jalv.pid);
    // Newer GTK loads its images in child processes.
    const uint32_t children = plim_process_count_children(jalv.pid);
    for (int i = 0; i < 20; ++i) {
        const Window plug = plim_desktop_plug();
        const pid_t window = plim_desktop_owner(plug);
        kill(window, i % 2 ? SIGSTOP : SIGKILL);
        wait_until(plim_desktop_notice(i % 2 ? "is stopped" : "was killed"), (void)0);
        if (i < 2) {
            assert_measuring();
        }
        plim_desktop_click_restart();
        wait_until(plim_process_has_ended(window) && !plim_desktop_notice("") &&
                       plim_desktop_is_drawn(),
                   (void)0);
    }
    assert_int_equal(plim_process_count_children(jalv.pid), children);
    assert_int_equal(plim_process_count_descriptors(jalv.pid), descriptors);

    kill(plim_desktop_owner(plim_desktop_plug()), SIGSTOP);
    assert_closes_cleanly();
    if (!prints_controls()) {
        skip();
    }
}

static void test_fills_a_host_that_scales_itself(void** state)
{
    (void)state;
    start_jalv("jalv.gtk3", "--print-controls", "2");
    const Window plug = plim_desktop_plug();
    const Window parent = plim_x11_parent(plim_display, plim_x11_parent(plim_display, plug));
    const PlimSize size = plim_rig_default_size(2.0);
    wait_until(plim_desktop_has_size(parent, size) && plim_desktop_has_size(plug, size), (void)0);
    assert_closes_cleanly();
}

static void test_shown_by_a_host_with_no_toolkit_and_ends_with_it(void** state)
{
    (void)state;
    start_jalv("jalv", "-s", "1");
    const pid_t window = plim_desktop_owner(plim_desktop_plug());
    // Stopped, it cannot see its socket close.
    kill(window, SIGSTOP);
    plim_process_end(&jalv.pid, SIGKILL);
    wait_until(plim_process_has_ended(window), (void)0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(test_opens_takes_a_click_and_resizes, stop_jalv),
        cmocka_unit_test_teardown(test_survives_kill_and_stop_without_leaks, stop_jalv),
        cmocka_unit_test_teardown(test_fills_a_host_that_scales_itself, stop_jalv),
        cmocka_unit_test_teardown(test_shown_by_a_host_with_no_toolkit_and_ends_with_it, stop_jalv),
    };
    return cmocka_run_group_tests(tests, plim_servers_start, plim_servers_stop);
}
