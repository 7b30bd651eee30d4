#include "tests/engine/tap.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t failure_count;
static const char* context;
static uint64_t random_state;

int tap_run(const TapCase* cases, size_t count)
{
    int status = EXIT_SUCCESS;
    printf("1..%zu\n", count);
    for (size_t i = 0; i < count; ++i) {
        failure_count = 0;
        context = "";
        random_state = 1;
        cases[i].run();
        printf("%s %zu - %s\n", failure_count ? "not ok" : "ok", i + 1, cases[i].name);
        status = failure_count ? EXIT_FAILURE : status;
    }
    return status;
}

void tap_expect_near(double actual, double expected, double tolerance, const char* what,
                     const char* file, int line)
{
    if (!(fabs(actual - expected) <= tolerance) && ++failure_count <= 5) {
        printf("# %s:%d: %s is %.9g, not %.9g +- %g. %s\n", file, line, what, actual, expected,
               tolerance, context);
    }
}

void tap_context(const char* text)
{
    context = text;
}

void* tap_require(void* memory)
{
    if (!memory) {
        puts("Bail out! There is not enough memory.");
        exit(EXIT_FAILURE);
    }
    return memory;
}

double tap_random(double low, double high)
{
    // Knuth's 64-bit linear congruential generator, of which the top 53 bits are used.
    random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return low + (high - low) * ldexp((double)(random_state >> 11U), -53);
}
