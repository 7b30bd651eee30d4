// The steady clock by which the shim times what it waits for, between calls of idle().
#ifndef PLIM_UI_SHIM_CLOCK_H
#define PLIM_UI_SHIM_CLOCK_H

#include <stdint.h>
#include <time.h>

static inline int64_t plim_clock_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

#endif
