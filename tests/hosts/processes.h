// The processes that a test starts and looks at. Each fails the test when it cannot do its job.
#ifndef PLIM_TESTS_HOSTS_PROCESSES_H
#define PLIM_TESTS_HOSTS_PROCESSES_H

#include "tests/host/check.h"

#include <sys/types.h>

/// Does `step` until `condition` holds, and fails the test if that takes absurdly long.
#define wait_until(condition, step)                                                                \
    for (const gint64 deadline_us = plim_deadline_us(); !(condition); (step)) {                    \
        plim_pause_before(deadline_us, #condition, __FILE__, __LINE__);                            \
    }

gint64 plim_deadline_us(void);
void plim_pause_before(gint64 deadline_us, const char* condition, const char* file, int line);

/// Starts a program that ends with the test at the latest. Unless it is -1, `descriptor` becomes
/// the program's descriptor `target`. A null environment is the test's own.
pid_t plim_process_start(const char* const* arguments, char** environment, int descriptor,
                         int target);

/// Waits for a child to end, and returns its wait status.
int plim_process_wait(pid_t pid);

/// Sends a signal to a child and waits for it. Does nothing when `*pid` is 0, which it then
/// becomes.
void plim_process_end(pid_t* pid, int signal_number);

/// Zombies count too.
uint32_t plim_process_count_children(pid_t pid);

uint32_t plim_process_count_descriptors(pid_t pid);

/// The text of /proc/PID/`name`, with line feeds for zeros, or "" once the process has gone.
char* plim_process_read(pid_t pid, const char* name);

/// Whether it has ended, reaped or not.
bool plim_process_has_ended(pid_t pid);

#endif
