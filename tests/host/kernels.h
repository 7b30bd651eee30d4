// The kernel levels that can be forced on the plugin, and which of them this processor can run,
// found without asking the plugin.
#ifndef PLIM_TESTS_HOST_KERNELS_H
#define PLIM_TESTS_HOST_KERNELS_H

#include <stdbool.h>

#define PLIM_KERNELS_VARIABLE "PLIMSOLL_KERNELS"

/// Slowest first, ended by null.
extern const char* const plim_level_names[];

bool plim_processor_has_level(const char* name);

#endif
