#include "tests/host/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static char context[256];
static LilvWorld* shared_world;

void plim_check_context(const char* format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(context, sizeof(context), format, arguments);
    va_end(arguments);
}

// Through an assertion, which puts the message in the test's report in every output format.
G_GNUC_PRINTF(3, 4) static void report(const char* file, int line, const char* format, ...)
{
    char problem[512];
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(problem, sizeof(problem), format, arguments);
    va_end(arguments);

    char message[sizeof(problem) + sizeof(context) + 4];
    g_snprintf(message, sizeof(message), context[0] ? "%s (%s)" : "%s%s", problem, context);
    context[0] = '\0';
    _assert_true(0, message, file, line);
}

void plim_check_near(double actual, double expected, double tolerance, const char* what,
                     const char* file, int line)
{
    if (!(fabs(actual - expected) <= tolerance)) {
        report(file, line, "%s is %.9g, not %.9g within %g", what, actual, expected, tolerance);
    }
}

void plim_check_between(double actual, double low, double high, const char* what, const char* file,
                        int line)
{
    if (!(actual >= low && actual <= high)) {
        report(file, line, "%s is %.9g, not from %.9g to %.9g", what, actual, low, high);
    }
}

void plim_check_contains(const char* text, const char* part, const char* file, int line)
{
    if (!text || !strstr(text, part)) {
        report(file, line, "\"%s\" is not in \"%s\"", part, text ? text : "");
    }
}

void plim_check_audio_passed(const PlimHost* host, const PlimAudio* block, const char* file,
                             int line)
{
    if (!plim_host_passed(host, block)) {
        report(file, line, "An output differs from its input");
    }
}

static bool is_excepted(const char* symbol, const char* const* except)
{
    while (except && *except && !g_str_has_prefix(symbol, *except)) {
        ++except;
    }
    return except && *except;
}

void plim_check_same_readings(PlimHost* host, PlimHost* other, double tolerance,
                              const char* const* except, const char* file, int line)
{
    const char* symbol = NULL;
    for (uint32_t index = 0; (symbol = plim_host_symbol(host, index)); ++index) {
        if (plim_host_is_output(host, symbol) && !is_excepted(symbol, except)) {
            plim_check_near(plim_host_get(host, symbol), plim_host_get(other, symbol), tolerance,
                            symbol, file, line);
        }
    }
}

static void free_world(void)
{
    lilv_world_free(shared_world);
}

LilvWorld* plim_check_world(void)
{
    if (!shared_world) {
        g_autoptr(GError) error = NULL;
        shared_world = plim_world_load(NULL, &error);
        if (!shared_world) {
            g_error("%s", error->message);
        }
        atexit(free_world);
    }
    return shared_world;
}

PlimHost* plim_check_host(PlimHostConfig config)
{
    g_autoptr(GError) error = NULL;
    config.world = plim_check_world();
    PlimHost* const host = plim_host_new(&config, &error);
    if (!host) {
        report(__FILE__, __LINE__, "%s", error->message);
    }
    return host;
}
