#include "tests/bench/meters.h"

#include "tests/host/events.h"
#include "tests/host/kernels.h"
#include "tests/host/state.h"
#include "tests/oracle/libebur128.h"
#include "tests/oracle/x42.h"

struct PlimMeter {
    const PlimAudio* audio;
    PlimMeterSetup setup;
    PlimHost* host; ///< Or else the next two
    ebur128_state* ebur128;
    float* interleaved;
};

static void force_kernels(const char* level)
{
    if (level) {
        g_setenv(PLIM_KERNELS_VARIABLE, level, TRUE);
    } else {
        g_unsetenv(PLIM_KERNELS_VARIABLE);
    }
}

static PlimHost* start_plimsoll(const PlimMeterSetup* setup, const PlimAudio* audio)
{
    const PlimHostConfig config = {
        .world = setup->world,
        .uri = setup->uri ? setup->uri : plim_host_uri_for(audio->channel_count),
        .rate_hz = audio->rate_hz,
    };
    g_autofree char* users_level = g_strdup(g_getenv(PLIM_KERNELS_VARIABLE));
    g_autoptr(GError) error = NULL;
    force_kernels(setup->kernels ? setup->kernels : users_level);
    PlimHost* const host = plim_host_new(&config, &error);
    force_kernels(users_level);
    g_assert_no_error(error);
    if (setup->spectrum) {
        plim_host_set(host, "spectrum", 1);
    }
    if (setup->symbol) {
        plim_host_set(host, setup->symbol, setup->value);
    }
    if (setup->state) {
        plim_host_restore_properties(host, setup->state);
    }
    plim_host_send_position(host, 0, 0, 1.0);
    return host;
}

PlimMeter* plim_meter_new(const PlimMeterSetup* setup, const PlimAudio* audio)
{
    PlimMeter* const meter = g_new0(PlimMeter, 1);
    meter->audio = audio;
    meter->setup = *setup;
    if (setup->kind == PLIM_METER_EBUR128) {
        meter->interleaved = plim_audio_interleave(audio);
        meter->ebur128 =
            plim_ebur128_new(audio->rate_hz, audio->channel_count,
                             EBUR128_MODE_I | EBUR128_MODE_LRA | EBUR128_MODE_TRUE_PEAK);
        return meter;
    }
    meter->host = setup->kind == PLIM_METER_PLIMSOLL
                      ? start_plimsoll(setup, audio)
                      : plim_x42_new(setup->world, audio->rate_hz, setup->kind == PLIM_METER_X42);
    plim_host_run(meter->host, plim_audio_frames(audio, 0, 64));
    return meter;
}

void plim_meter_free(PlimMeter* meter)
{
    if (meter->ebur128) {
        ebur128_destroy(&meter->ebur128);
    }
    plim_host_free(meter->host);
    g_free(meter->interleaved);
    g_free(meter);
}

void plim_meter_tend(PlimMeter* meter)
{
    if (meter->setup.window_open) {
        plim_host_watch(meter->host,
                        PLIM_WATCH_SCOPE | (meter->setup.spectrum ? PLIM_WATCH_SPECTRUM : 0U));
    }
    if (meter->setup.act) {
        meter->setup.act(meter->host);
    }
}

void plim_meter_run(PlimMeter* meter, size_t first, uint32_t frames)
{
    if (meter->host) {
        plim_host_run_direct(meter->host, meter->audio, first, frames);
    } else {
        ebur128_add_frames_float(meter->ebur128,
                                 meter->interleaved + first * meter->audio->channel_count, frames);
    }
}
