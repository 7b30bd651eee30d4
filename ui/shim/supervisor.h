// Starts the window program, keeps an eye on it, and puts into words what is wrong with it.
#ifndef PLIM_UI_SHIM_SUPERVISOR_H
#define PLIM_UI_SHIM_SUPERVISOR_H

#include "ui/shim/child.h"
#include "ui/shim/notice.h"
#include "ui/shim/relay.h"

#include <limits.h>
#include <stdint.h>

typedef struct {
    PlimRelay* relay;
    PlimChild child;
    char program[PATH_MAX];
    unsigned long frame;
    uint32_t scale_percent;
    char title[512];
    char fault[PLIM_REASON_BYTES]; ///< A sentence for the user; empty while all is well
} PlimSupervisor;

void plim_supervisor_init(PlimSupervisor* supervisor, PlimRelay* relay, const char* bundle_path,
                          unsigned long frame, uint32_t scale_percent, const char* title);

/// Starts the program, in place of any that is still there.
void plim_supervisor_start(PlimSupervisor* supervisor);

/// Exchanges packets with the program and brings `fault` up to date. Never blocks.
void plim_supervisor_poll(PlimSupervisor* supervisor);

/// Ends the program, and leaves no process or descriptor.
void plim_supervisor_stop(PlimSupervisor* supervisor);

#endif
