// A fuzz target is one file that defines the first two of these functions, and one entry in
// meson.build. It aborts when it finds a fault.
//
// In a build with -fsanitize=fuzzer-no-link, libfuzzer.c makes it a libFuzzer program. In any other
// replay.c runs it on its seeds and on damaged copies of them, as an ordinary test.
#ifndef PLIM_TESTS_FUZZ_FUZZ_H
#define PLIM_TESTS_FUZZ_FUZZ_H

#include <glib.h>

#include <stddef.h>
#include <stdint.h>

/// Called once: sets up what the target keeps, and adds valid inputs for the fuzzer to start from.
void plim_fuzz_start(GPtrArray* seeds);

/// Tries one input, which lies in a buffer of exactly its size.
void plim_fuzz_try(const uint8_t* bytes, size_t size);

static inline void plim_fuzz_add_seed(GPtrArray* seeds, const void* bytes, size_t size)
{
    g_ptr_array_add(seeds, g_bytes_new(bytes, size));
}

/// For the two drivers: starts the target and returns its seeds, each a GBytes.
static inline GPtrArray* plim_fuzz_seeds(void)
{
    GPtrArray* const seeds = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    plim_fuzz_start(seeds);
    g_assert(seeds->len > 0);
    return seeds;
}

#endif
