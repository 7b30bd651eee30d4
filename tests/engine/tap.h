// Reports the engine's tests to meson in the Test Anything Protocol. These tests use libc alone, so
// that they can be built for another processor and run under an emulator.
#ifndef PLIM_TESTS_ENGINE_TAP_H
#define PLIM_TESTS_ENGINE_TAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char* name;
    void (*run)(void);
} TapCase;

#define TAP_CASE(function)                                                                         \
    {                                                                                              \
#function, function                                                                        \
    }

/// Runs the cases, and gives main()'s exit status.
#define TAP_RUN(cases) tap_run(cases, sizeof(cases) / sizeof((cases)[0]))
int tap_run(const TapCase* cases, size_t count);

/// Each fails the case under way, and lets it go on. NaN is near nothing.
#define expect_near(actual, expected, tolerance)                                                   \
    tap_expect_near((double)(actual), (double)(expected), tolerance, #actual, __FILE__, __LINE__)
#define expect(condition) tap_expect_near((condition) ? 1 : 0, 1, 0, #condition, __FILE__, __LINE__)

void tap_expect_near(double actual, double expected, double tolerance, const char* what,
                     const char* file, int line);

/// Names what is under test, for any failure from now on.
void tap_context(const char* text);

/// Ends the program when memory that a test needs is missing.
void* tap_require(void* memory);

/// Uniform from `low` up to `high`. Every case starts from the same seed.
double tap_random(double low, double high);

#endif
