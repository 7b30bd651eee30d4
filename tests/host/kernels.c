#include "tests/host/kernels.h"

#include <stddef.h>
#include <string.h>

const char* const plim_level_names[] = {"c", "base", "avx2", "avx512", "neon", NULL};

bool plim_processor_has_level(const char* name)
{
#if defined(__x86_64__)
    if (strcmp(name, "avx2") == 0) {
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    }
    if (strcmp(name, "avx512") == 0) {
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
    }
#elif defined(__aarch64__)
    if (strcmp(name, "neon") == 0) {
        return true;
    }
#endif
    return strcmp(name, "c") == 0 || strcmp(name, "base") == 0;
}
