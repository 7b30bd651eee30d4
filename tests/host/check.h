// cmocka, with the assertions and the setting up that tests of the plugin share.
#ifndef PLIM_TESTS_HOST_CHECK_H
#define PLIM_TESTS_HOST_CHECK_H

#include "tests/host/host.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/// Defines a test. A program with no main() of its own runs all such tests, or those whose names
/// match its argument. It skips them when PLIMSOLL_KERNELS names a level that the processor lacks.
/// With PLIMSOLL_SHARD=2/3 it runs the second of every three, so no test may depend on another.
#define PLIM_TEST(name)                                                                            \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        plim_check_register(#name, name);                                                          \
    }                                                                                              \
    static void name(void)

/// Runs the next statement with `item` pointing to each element of an array in turn.
#define foreach(type, item, array)                                                                 \
    for (type const*(item) = (array); (item) < (array) + G_N_ELEMENTS(array); ++(item))

/// Each fails on NaN too, and reports both values, the place and the context.
#define assert_near(actual, expected, tolerance)                                                   \
    plim_check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define assert_between(actual, low, high)                                                          \
    plim_check_between(actual, low, high, #actual, __FILE__, __LINE__)

/// A control output by its symbol.
#define assert_reading(host, symbol, expected, tolerance)                                          \
    plim_check_near(plim_host_get(host, symbol), expected, tolerance, symbol, __FILE__, __LINE__)

/// The output `symbol`_N, where `channel` counts from 0.
#define assert_channel(host, symbol, channel, expected, tolerance)                                 \
    plim_check_near(plim_host_get_channel(host, symbol, channel), expected, tolerance, symbol,     \
                    __FILE__, __LINE__)

/// Every control output of two hosts of one plugin, save those in `except`: a list of symbols'
/// beginnings, ended by null; or null.
#define assert_same_readings(host, other, tolerance, except)                                       \
    plim_check_same_readings(host, other, tolerance, except, __FILE__, __LINE__)

/// The last run's outputs hold the very bits of `block`.
#define assert_audio_passed(host, block) plim_check_audio_passed(host, block, __FILE__, __LINE__)

#define assert_contains(text, part) plim_check_contains(text, part, __FILE__, __LINE__)

/// Says which case of a loop is under test, for any failure from now on.
G_GNUC_PRINTF(1, 2) void plim_check_context(const char* format, ...);

/// The bundle that PLIMSOLL_BUNDLE names, loaded once for the process.
LilvWorld* plim_check_world(void);

/// A host in that world. Fails the test when there can be none.
PlimHost* plim_check_host(PlimHostConfig config);

/// The same from fields: `g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 44100);`
#define PLIM_HOST(...) plim_check_host((PlimHostConfig){__VA_ARGS__})

void plim_check_register(const char* name, void (*test)(void));
void plim_check_contains(const char* text, const char* part, const char* file, int line);
void plim_check_audio_passed(const PlimHost* host, const PlimAudio* block, const char* file,
                             int line);
void plim_check_near(double actual, double expected, double tolerance, const char* what,
                     const char* file, int line);
void plim_check_between(double actual, double low, double high, const char* what, const char* file,
                        int line);
void plim_check_same_readings(PlimHost* host, PlimHost* other, double tolerance,
                              const char* const* except, const char* file, int line);

#endif
