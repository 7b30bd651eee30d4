// The main() of a program made of PLIM_TEST()s.
#include "tests/host/check.h"
#include "tests/host/kernels.h"

#include <stdio.h>

#define MAX_TESTS 64U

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

int main(int argc, char** argv)
{
    const char* const level = g_getenv(PLIM_KERNELS_VARIABLE);
    if (level && !plim_processor_has_level(level)) {
        printf("1..0 # SKIP this processor has no %s\n", level);
        return 0;
    }
    if (argc > 1) {
        cmocka_set_test_filter(argv[1]);
    }
    return _cmocka_run_group_tests("tests", tests, count, NULL, NULL);
}
