// Memory for the audio thread.
#ifndef PLIM_DSP_BASE_MEMORY_H
#define PLIM_DSP_BASE_MEMORY_H

#include <stddef.h>

/// The widest vector, and a cache line.
#define PLIM_ALIGNMENT 64U

/// Zeroed, aligned memory whose every page has been written, so that its first use takes no page
/// fault. Returns null when memory is short. Release it with free().
void* plim_memory_new(size_t size);

#endif
