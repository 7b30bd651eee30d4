// Runs a plugin on an audio thread of its own, and counts all that it does there which a realtime
// thread must not. The program replaces the C library's allocator and locks with ones that count,
// and the kernel refuses the thread every system call. Not for builds with a sanitizer.
#ifndef PLIM_TESTS_SAFETY_GUARD_H
#define PLIM_TESTS_SAFETY_GUARD_H

#include "tests/host/host.h"

typedef enum {
    PLIM_OFFENCE_ALLOCATION, ///< Or a release
    PLIM_OFFENCE_LOCK,
    PLIM_OFFENCE_SYSTEM_CALL,
    PLIM_OFFENCE_PAGE_FAULT,
    PLIM_OFFENCE_URID_MAP, ///< Which a host may answer with any of the others
    PLIM_OFFENCE_COUNT,
} PlimOffence;

typedef struct {
    uint64_t counts[PLIM_OFFENCE_COUNT];
} PlimOffences;

/// Starts the thread, once. Call it before making a host, so that every instance gets pages that
/// nothing has touched. Returns false when the kernel cannot filter system calls.
bool plim_guard_start(void);

/// plim_host_run(), with run() itself under guard.
void plim_guard_run(PlimHost* host, PlimAudio block);

/// Any other call of the plugin, on that thread and under guard.
void plim_guard_call(PlimHost* host, void (*call)(PlimHost* host));

/// The offences since the last call.
PlimOffences plim_guard_take(void);

/// For the replacements: counts an offence if this thread is inside a guarded run().
void plim_guard_note(PlimOffence offence);

#endif
