// Runs a target without libFuzzer: on each seed, and on copies that are cut short or have a few
// bytes changed.
#include "tests/fuzz/fuzz.h"

#include <stdio.h>

#define COPIES_PER_SEED 60

static void try_damaged(const uint8_t* seed, size_t seed_size, GRand* random)
{
    const int32_t size = g_rand_int_range(random, 0, 4) == 0
                             ? g_rand_int_range(random, 1, (int32_t)seed_size + 1)
                             : (int32_t)seed_size;
    uint8_t* const bytes = g_memdup2(seed, (size_t)size);
    for (int32_t left = g_rand_int_range(random, 0, 4); left > 0; --left) {
        // Lengths and counts lie near the start.
        const int32_t end = g_rand_boolean(random) ? size : MIN(size, 64);
        bytes[g_rand_int_range(random, 0, end)] = (uint8_t)g_rand_int(random);
    }
    plim_fuzz_try(bytes, (size_t)size);
    g_free(bytes);
}

int main(void)
{
    g_autoptr(GPtrArray) seeds = plim_fuzz_seeds();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint i = 0; i < seeds->len; ++i) {
        size_t size = 0;
        const uint8_t* const seed = g_bytes_get_data(seeds->pdata[i], &size);
        plim_fuzz_try(seed, size);
        for (int copy = 0; size > 0 && copy < COPIES_PER_SEED; ++copy) {
            try_damaged(seed, size, random);
        }
    }
    printf("%u seeds, each with %d damaged copies\n", seeds->len, COPIES_PER_SEED);
    return 0;
}
