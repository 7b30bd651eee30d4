#include "tests/fuzz/sanity.h"

#include "tests/host/notify.h"

#include <math.h>

static void check_run(PlimHost* host, void* data)
{
    (void)data;
    const char* symbol = NULL;
    for (uint32_t index = 0; (symbol = plim_host_symbol(host, index)); ++index) {
        if (plim_host_is_output(host, symbol) && !isfinite(plim_host_get(host, symbol))) {
            g_error("%s is not finite", symbol);
        }
    }
    g_assert(plim_host_notify_is_valid(host));
    PlimMessage message;
    for (uint32_t cursor = 0; plim_host_next_message(host, &cursor, &message);) {
        g_assert(message.kind >= PLIM_MESSAGE_VIEW);
    }
}

PlimHost* plim_sane_host_new(const char* uri)
{
    g_autoptr(GError) error = NULL;
    const PlimHostConfig config = {.uri = uri, .rate_hz = PLIM_FUZZ_RATE_HZ};
    PlimHost* const host = plim_host_new(&config, &error);
    g_assert_no_error(error);
    plim_host_observe(host, check_run, NULL);
    return host;
}
