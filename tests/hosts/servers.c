#include "tests/hosts/servers.h"

#include "tests/hosts/desktop.h"

#include <glob.h>
#include <signal.h>
#include <sys/prctl.h>

static pid_t jack;
static const size_t own_semaphores = 2;

int plim_servers_start(void** state)
{
    // So that the window of a killed host is the test's to reap.
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    const int status = plim_desktop_start(state);
    // JACK has room for eight servers, and frees a dead one's place only for another of its name.
    // The display's number is unique while the test runs, and soon comes round again.
    g_autofree char* name = g_strdup_printf("plimsoll-test-%s", g_getenv("DISPLAY") + 1);
    g_setenv("JACK_DEFAULT_SERVER", name, TRUE);
    g_setenv("JACK_NO_START_SERVER", "1", TRUE);
    g_setenv("JACK_NO_AUDIO_RESERVATION", "1", TRUE);
    const char* const server[] = {"jackd",    "--name", name, "--no-realtime", "-d", "dummy",
                                  "--period", "2048",   NULL};
    jack = plim_process_start(server, NULL, -1, -1);
    const char* const wait[] = {"jack_wait", "--server", name, "--wait", "--timeout", "40", NULL};
    return status || plim_process_wait(plim_process_start(wait, NULL, -1, -1));
}

/// JACK 2 keeps a semaphore for each client, and two of its own.
static size_t count_semaphores(void)
{
    g_autofree char* pattern =
        g_strdup_printf("/dev/shm/jack_sem.*_%s_*", g_getenv("JACK_DEFAULT_SERVER"));
    glob_t found = {0};
    glob(pattern, 0, NULL, &found);
    const size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

int plim_servers_stop(void** state)
{
    // A server that is stopped while it drops a killed client takes seconds, and leaves files.
    wait_until(count_semaphores() <= own_semaphores, (void)0);
    plim_process_end(&jack, SIGTERM);
    return plim_desktop_stop(state);
}
