#include "ui/shim/child.h"

#include "ui/link/launch.h"
#include "ui/shim/environment.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/// A killed process goes within milliseconds, unless it is stuck in the kernel, as on a dead
/// network disk. A zombie is then better than a frozen host.
static const int reap_limit_ms = 2000;

/// Leaves the program its socket, the host's output and nothing else.
static int arrange_descriptors(posix_spawn_file_actions_t* actions, int socket)
{
    int error = posix_spawn_file_actions_adddup2(actions, socket, PLIM_LINK_DESCRIPTOR);
#ifdef PLIM_HAVE_ADDCLOSEFROM
    if (!error) {
        error = posix_spawn_file_actions_addclosefrom_np(actions, PLIM_LINK_DESCRIPTOR + 1);
    }
#endif
    return error
               ? error
               : posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
}

/// In a process group of its own, it leaves the terminal's Ctrl+C to the host.
static void reset_signals(posix_spawnattr_t* attributes)
{
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(attributes, &signals);
    posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
                                             POSIX_SPAWN_SETPGROUP);
}

static int spawn(pid_t* pid, char* const* arguments, char* const* environment, int socket)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    reset_signals(&attributes);

    int error = arrange_descriptors(&actions, socket);
    if (!error) {
        error = posix_spawn(pid, arguments[0], &actions, &attributes, arguments, environment);
    }
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

int plim_child_start(PlimChild* child, char* const* arguments)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) {
        return errno;
    }
    pid_t pid = 0;
    char** const environment = plim_environment_new(environ);
    const int error = environment ? spawn(&pid, arguments, environment, ends[1]) : ENOMEM;
    free(environment);
    close(ends[1]);
    if (error) {
        close(ends[0]);
        return error;
    }
    *child = (PlimChild){pid, ends[0]};
    return 0;
}

PlimChildStatus plim_child_status(const PlimChild* child)
{
    // WNOWAIT keeps the id ours, so that plim_child_end() cannot signal a stranger.
    siginfo_t info = {0};
    if (waitid(P_PID, (id_t)child->pid, &info, WEXITED | WSTOPPED | WNOHANG | WNOWAIT) != 0) {
        return (PlimChildStatus){PLIM_CHILD_LOST, 0};
    }
    if (info.si_pid == 0) {
        return (PlimChildStatus){PLIM_CHILD_RUNNING, 0};
    }
    switch (info.si_code) {
    case CLD_EXITED:
        return (PlimChildStatus){PLIM_CHILD_EXITED, info.si_status};
    case CLD_KILLED:
    case CLD_DUMPED:
        return (PlimChildStatus){PLIM_CHILD_KILLED, info.si_status};
    default:
        return (PlimChildStatus){PLIM_CHILD_STOPPED, 0};
    }
}

void plim_child_end(PlimChild* child)
{
    if (child->pid == 0) {
        return;
    }
    if (plim_child_status(child).state != PLIM_CHILD_LOST) {
        kill(child->pid, SIGKILL);
        for (int ms = 0; ms < reap_limit_ms && waitpid(child->pid, NULL, WNOHANG) == 0; ++ms) {
            nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        }
    }
    close(child->descriptor);
    *child = (PlimChild){0, -1};
}
