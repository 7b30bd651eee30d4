#include "dsp/base/memory.h"

#include <stdlib.h>
#include <string.h>

void* plim_memory_new(size_t size)
{
    const size_t rounded = (size + PLIM_ALIGNMENT - 1) / PLIM_ALIGNMENT * PLIM_ALIGNMENT;
    void* const memory = aligned_alloc(PLIM_ALIGNMENT, rounded);
    if (memory) {
        memset(memory, 0, rounded);
    }
    return memory;
}
