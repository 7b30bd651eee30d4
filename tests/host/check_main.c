// The main() of a program made of PLIM_TEST()s.
#include "tests/host/check.h"
#include "tests/host/kernels.h"

#include <stdio.h>
#include <string.h>

#define MAX_TESTS 256U

static struct CMUnitTest tests[MAX_TESTS];
static void (*bodies[MAX_TESTS])(void);
static size_t count;

static void run_body(void** state)
{
    void (** const body)(void) = *state;
    plim_check_context("%s", "");
    (*body)();
}

void plim_check_register(const char* name, void (*test)(void))
{
    g_assert(count < MAX_TESTS);
    bodies[count] = test;
    tests[count] = (struct CMUnitTest){name, run_body, .initial_state = &bodies[count]};
    ++count;
}

/// cmocka 1.1.5 reports a skipped test as "not ok N # SKIP", which in TAP is a failure.
static ssize_t write_with_skips_ok(void* stream, const char* text, size_t size)
{
    const bool is_skip = g_strstr_len(text, (gssize)size, "not ok ") == text &&
                         g_strstr_len(text, (gssize)size, " # SKIP ");
    const size_t first = is_skip ? strlen("not ") : 0;
    const bool written = fwrite(text + first, 1, size - first, stream) == size - first;
    return written && fflush(stream) == 0 ? (ssize_t)size : 0;
}

/// Keeps every Nth test, from the Kth on, where `shard` is "K/N". Returns false for other text.
static bool keep_shard(const char* shard)
{
    g_auto(GStrv) parts = g_strsplit(shard, "/", 0);
    guint64 shard_count = 0;
    guint64 number = 0;
    if (g_strv_length(parts) != 2 ||
        !g_ascii_string_to_unsigned(parts[1], 10, 1, MAX_TESTS, &shard_count, NULL) ||
        !g_ascii_string_to_unsigned(parts[0], 10, 1, shard_count, &number, NULL)) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = number - 1; i < count; i += shard_count) {
        tests[kept++] = tests[i];
    }
    count = kept;
    return true;
}

int main(int argc, char** argv)
{
    const char* const level = g_getenv(PLIM_KERNELS_VARIABLE);
    if (level && !plim_processor_has_level(level)) {
        printf("1..0 # SKIP this processor has no %s\n", level);
        return 0;
    }
    const char* const shard = g_getenv("PLIMSOLL_SHARD");
    if (shard && !keep_shard(shard)) {
        printf("Bail out! PLIMSOLL_SHARD is \"%s\", which is not like 2/3.\n", shard);
        return 1;
    }
    if (argc > 1) {
        cmocka_set_test_filter(argv[1]);
    }
    // It stays open, since a library loaded meanwhile may keep it until the program ends.
    stdout = fopencookie(stdout, "w", (cookie_io_functions_t){.write = write_with_skips_ok});
    return _cmocka_run_group_tests("tests", tests, count, NULL, NULL);
}
