#include "dsp/kernels/kernels.h"

#include <stddef.h>
#include <string.h>

const PlimKernels* plim_kernels_level(uint32_t index)
{
    const PlimKernels* levels[4] = {&plim_kernels_c, &plim_kernels_base};
    uint32_t count = 2;
#if defined(__x86_64__)
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        levels[count++] = &plim_kernels_avx2;
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
            __builtin_cpu_supports("avx512vl")) {
            levels[count++] = &plim_kernels_avx512;
        }
    }
#elif defined(__aarch64__)
    levels[count++] = &plim_kernels_neon;
#endif
    return index < count ? levels[index] : NULL;
}

const PlimKernels* plim_kernels_find(const char* name)
{
    const PlimKernels* found = NULL;
    for (uint32_t i = 0; plim_kernels_level(i); ++i) {
        if (!name || !*name || strcmp(name, plim_kernels_level(i)->name) == 0) {
            found = plim_kernels_level(i);
        }
    }
    return found;
}
