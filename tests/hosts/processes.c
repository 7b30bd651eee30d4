#include "tests/hosts/processes.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

gint64 plim_deadline_us(void)
{
    return g_get_monotonic_time() + 40 * G_TIME_SPAN_SECOND;
}

void plim_pause_before(gint64 deadline_us, const char* condition, const char* file, int line)
{
    _assert_true(g_get_monotonic_time() < deadline_us, condition, file, line);
    g_usleep(10 * G_TIME_SPAN_MILLISECOND);
}

static void end_with_parent(gpointer data)
{
    (void)data;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

pid_t plim_process_start(const char* const* arguments, char** environment, int descriptor,
                         int target)
{
    g_autoptr(GError) error = NULL;
    GPid pid = 0;
    // Standard output is the test's report. GLib closes what it redirects from, hence the copy.
    const bool takes_output = target == STDOUT_FILENO;
    const int output = fcntl(takes_output ? descriptor : STDERR_FILENO, F_DUPFD_CLOEXEC, 10);
    g_spawn_async_with_pipes_and_fds(NULL, arguments, (const char* const*)environment,
                                     G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD,
                                     end_with_parent, NULL, -1, output, -1, &descriptor, &target,
                                     descriptor >= 0 && !takes_output ? 1 : 0, &pid, NULL, NULL,
                                     NULL, &error);
    close(output);
    if (error) {
        fail_msg("%s", error->message);
    }
    return pid;
}

int plim_process_wait(pid_t pid)
{
    int status = 0;
    wait_until(waitpid(pid, &status, WNOHANG) != 0, (void)0);
    return status;
}

void plim_process_end(pid_t* pid, int signal_number)
{
    const pid_t child = *pid;
    *pid = 0;
    if (child > 0) {
        kill(child, signal_number);
        plim_process_wait(child);
    }
}

char* plim_process_read(pid_t pid, const char* name)
{
    g_autofree char* path = g_strdup_printf("/proc/%d/%s", pid, name);
    char* text = NULL;
    gsize size = 0;
    if (!g_file_get_contents(path, &text, &size, NULL)) {
        return g_strdup("");
    }
    for (gsize i = 0; i < size; ++i) {
        text[i] = (char)(text[i] ? text[i] : '\n');
    }
    return text;
}

uint32_t plim_process_count_children(pid_t pid)
{
    g_autofree char* line = g_strdup_printf("\nPPid:\t%d\n", pid);
    g_autoptr(GDir) folder = g_dir_open("/proc", 0, NULL);
    uint32_t count = 0;
    for (const char* name = NULL; (name = g_dir_read_name(folder));) {
        g_autofree char* status =
            plim_process_read((pid_t)g_ascii_strtoll(name, NULL, 10), "status");
        count += strstr(status, line) != NULL;
    }
    return count;
}

uint32_t plim_process_count_descriptors(pid_t pid)
{
    g_autofree char* path = g_strdup_printf("/proc/%d/fd", pid);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    assert_non_null(folder);
    uint32_t count = 0;
    while (g_dir_read_name(folder)) {
        ++count;
    }
    return count;
}

bool plim_process_has_ended(pid_t pid)
{
    g_autofree char* status = plim_process_read(pid, "status");
    return !status[0] || strstr(status, "\nState:\tZ");
}
