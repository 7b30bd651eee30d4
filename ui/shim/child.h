// The window program as a process. It is started without fork(), which would stall the host's
// audio, and is watched by its own id alone: the host's signal handlers and children are left be.
#ifndef PLIM_UI_SHIM_CHILD_H
#define PLIM_UI_SHIM_CHILD_H

#include <sys/types.h>

typedef struct {
    pid_t pid;      ///< 0 when there is no process
    int descriptor; ///< Our end of its socket, while there is one
} PlimChild;

typedef enum {
    PLIM_CHILD_RUNNING,
    PLIM_CHILD_STOPPED,
    PLIM_CHILD_EXITED, ///< `code` is its status
    PLIM_CHILD_KILLED, ///< `code` is the signal
    PLIM_CHILD_LOST,   ///< It has ended, and the host has taken its status
} PlimChildState;

typedef struct {
    PlimChildState state;
    int code;
} PlimChildStatus;

/// Runs the program `arguments[0]`. Returns 0, or an errno value.
int plim_child_start(PlimChild* child, char* const* arguments);

/// Never blocks. There must be a process.
PlimChildStatus plim_child_status(const PlimChild* child);

/// Kills the process if it still lives, reaps it and closes the socket.
void plim_child_end(PlimChild* child);

#endif
