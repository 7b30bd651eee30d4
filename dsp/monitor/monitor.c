#include "dsp/monitor/monitor.h"

#include "dsp/base/level.h"
#include "dsp/base/memory.h"
#include "dsp/monitor/band_solo.h"
#include "dsp/monitor/delay.h"
#include "dsp/monitor/fade.h"
#include "dsp/monitor/match.h"

#include <stdalign.h>
#include <string.h>

#define RUN_FRAMES PLIM_MATCH_RUN_FRAMES

static const uint32_t fade_ms = 30;
static const float dim_gain = 0.1F;

/// What each output takes of the left and of the right channel.
static const float mixes[][2][2] = {
    [PLIM_LISTEN_STEREO] = {{1, 0}, {0, 1}},
    [PLIM_LISTEN_MID] = {{0.5F, 0.5F}, {0.5F, 0.5F}},
    [PLIM_LISTEN_SIDE] = {{0.5F, -0.5F}, {0.5F, -0.5F}},
    [PLIM_LISTEN_LEFT] = {{1, 0}, {1, 0}},
    [PLIM_LISTEN_RIGHT] = {{0, 1}, {0, 1}},
    [PLIM_LISTEN_SWAPPED] = {{0, 1}, {1, 0}},
};

struct PlimMonitor {
    const PlimKernels* kernels;
    uint32_t rate_hz;
    uint64_t frame; ///< Since the start
    bool is_enabled;
    PlimFade altered;    ///< Rests at 0 once every switch has faded out
    PlimFade side_chain; ///< This and the next two are shares, from 0 to 1
    PlimFade matched;
    PlimFade soloed;
    PlimFade mix[2][2];
    PlimFade gain;
    PlimFade match_gains[2]; ///< For the input and the side chain, and never above 1
    PlimBandSolo solo;
    PlimMatch match;
    /// The four inputs as runs of clean samples, the side chain delayed. `frame` says how full.
    alignas(PLIM_ALIGNMENT) float runs[4][PLIM_RUN_HISTORY + RUN_FRAMES + PLIM_RUN_PADDING];
    PlimDelay delay;
};

static void apply_match_gain(PlimMonitor* monitor, uint32_t fade_frames)
{
    for (uint32_t i = 0; i < 2; ++i) {
        const float difference_lu = monitor->match.difference_lu;
        const float gain_db = plim_min(i == 0 ? difference_lu : -difference_lu, 0.0F);
        monitor->match_gains[i].is_straight = true;
        plim_fade_to(&monitor->match_gains[i], (float)plim_db_amplitude((double)gain_db),
                     monitor->frame, fade_frames);
    }
}

PlimMonitor* plim_monitor_new(const PlimKernels* kernels, uint32_t rate_hz)
{
    PlimMonitor* const monitor = plim_memory_new(sizeof(*monitor));
    if (monitor) {
        monitor->kernels = kernels;
        plim_monitor_set_rate(monitor, rate_hz);
    }
    return monitor;
}

static void start(PlimMonitor* monitor)
{
    monitor->frame = 0;
    plim_delay_splice(&monitor->delay, 0, 0);
    plim_band_solo_silence(&monitor->solo);
    apply_match_gain(monitor, 0);
}

void plim_monitor_set_rate(PlimMonitor* monitor, uint32_t rate_hz)
{
    monitor->rate_hz = rate_hz;
    plim_match_set_rate(&monitor->match, rate_hz);
    start(monitor);
}

void plim_monitor_restart(PlimMonitor* monitor)
{
    plim_match_clear(&monitor->match);
    start(monitor);
}

void plim_monitor_configure(PlimMonitor* monitor, const PlimSettings* settings)
{
    static const PlimMonitorSettings plain = {0};
    const bool alters = plim_settings_alter_audio(settings);
    const PlimMonitorSettings* const wanted = alters ? &settings->monitor : &plain;
    const uint64_t now = monitor->frame;
    const uint32_t frames =
        now == 0 || settings->monitor.freewheel ? 0 : monitor->rate_hz * fade_ms / 1000;

    const bool solo_sounds = plim_fade_at(&monitor->soloed, now) > 0.0F;
    if (!solo_sounds) {
        plim_band_solo_silence(&monitor->solo);
    }
    plim_band_solo_set(&monitor->solo, settings->monitor.solo_low_hz,
                       settings->monitor.solo_high_hz, monitor->rate_hz, now,
                       solo_sounds ? frames : 0);
    plim_delay_set(&monitor->delay, settings->side_chain_delay_frames, frames);

    monitor->is_enabled = settings->enabled;
    plim_fade_to(&monitor->altered, alters ? 1.0F : 0.0F, now, frames);
    plim_fade_to(&monitor->side_chain, wanted->hears_side_chain ? 1.0F : 0.0F, now, frames);
    plim_fade_to(&monitor->matched, wanted->match ? 1.0F : 0.0F, now, frames);
    plim_fade_to(&monitor->soloed, wanted->solo ? 1.0F : 0.0F, now, frames);
    plim_fade_to(&monitor->gain, wanted->mute ? 0.0F : wanted->dim ? dim_gain : 1.0F, now, frames);
    for (uint32_t i = 0; i < 4; ++i) {
        plim_fade_to(&monitor->mix[i / 2][i % 2], mixes[wanted->listen][i / 2][i % 2], now, frames);
    }
}

void plim_monitor_splice_side_chain(PlimMonitor* monitor)
{
    plim_delay_splice(&monitor->delay, monitor->frame, monitor->rate_hz * fade_ms / 1000);
}

void plim_monitor_forget_match(PlimMonitor* monitor)
{
    // The blocks keep their places. The one under way is the first to sound, and so is left out.
    const uint32_t frames = monitor->match.frames;
    plim_match_clear(&monitor->match);
    monitor->match.frames = frames;
    apply_match_gain(monitor, monitor->match.block_frames);
}

static float* run_at(PlimMonitor* monitor, uint32_t input, uint64_t frame)
{
    return monitor->runs[input] + PLIM_RUN_HISTORY + frame % RUN_FRAMES;
}

static void take_inputs(PlimMonitor* monitor, const float* const inputs[4], uint32_t first,
                        uint32_t frames)
{
    for (uint32_t i = 0; i < 4; ++i) {
        float* const run = run_at(monitor, i, monitor->frame);
        if (inputs[i]) {
            monitor->kernels->screen(run, inputs[i] + first, frames);
        } else {
            memset(run, 0, frames * sizeof(float));
        }
    }
    plim_delay_process(&monitor->delay, monitor->frame, run_at(monitor, 2, monitor->frame),
                       run_at(monitor, 3, monitor->frame), frames);
}

static double at(const PlimFade* fade, uint64_t frame)
{
    return (double)plim_fade_at(fade, frame);
}

/// Exactly the one or the other at either end.
static double blend(double from, double to, double share)
{
    return (1.0 - share) * from + share * to;
}

static void render_frame(PlimMonitor* monitor, uint64_t frame, double heard[2])
{
    const double matched = at(&monitor->matched, frame);
    const double input_gain = blend(1.0, at(&monitor->match_gains[0], frame), matched);
    const double side_chain_gain = blend(1.0, at(&monitor->match_gains[1], frame), matched);
    const double side_chain = at(&monitor->side_chain, frame);
    double source[2];
    for (uint32_t i = 0; i < 2; ++i) {
        source[i] = blend(input_gain * (double)*run_at(monitor, i, frame),
                          side_chain_gain * (double)*run_at(monitor, 2 + i, frame), side_chain);
    }
    for (uint32_t i = 0; i < 2; ++i) {
        heard[i] =
            at(&monitor->mix[i][0], frame) * source[0] + at(&monitor->mix[i][1], frame) * source[1];
    }
    const double soloed = at(&monitor->soloed, frame);
    double band[2] = {heard[0], heard[1]};
    if (soloed > 0.0) {
        plim_band_solo_tick(&monitor->solo, frame, band);
    }
    const double gain = at(&monitor->gain, frame);
    for (uint32_t i = 0; i < 2; ++i) {
        // Adding zero takes the sign off a muted sample.
        heard[i] = gain * blend(heard[i], band[i], soloed) + 0.0;
    }
}

/// How many of the next `frames` frames are altered. The rest are the plain input.
static uint32_t altered_frames(const PlimMonitor* monitor, uint32_t frames)
{
    const PlimFade* const altered = &monitor->altered;
    if (altered->to > 0.0F || altered->end_frame >= monitor->frame + frames) {
        return frames;
    }
    return altered->end_frame > monitor->frame ? (uint32_t)(altered->end_frame - monitor->frame)
                                               : 0;
}

/// Within one run. Reads all of every input before it writes any output.
static void process_piece(PlimMonitor* monitor, const float* const inputs[4],
                          float* const outputs[2], uint32_t first, uint32_t frames)
{
    float piece[2][RUN_FRAMES];
    take_inputs(monitor, inputs, first, frames);
    for (uint32_t i = 0; i < 2; ++i) {
        memcpy(piece[i], inputs[i] ? inputs[i] + first : run_at(monitor, i, monitor->frame),
               frames * sizeof(float));
    }
    const uint32_t altered = altered_frames(monitor, frames);
    for (uint32_t i = 0; i < altered; ++i) {
        double heard[2];
        render_frame(monitor, monitor->frame + i, heard);
        piece[0][i] = (float)heard[0];
        piece[1][i] = (float)heard[1];
    }
    for (uint32_t i = 0; i < 2; ++i) {
        if (outputs[i]) {
            memcpy(outputs[i] + first, piece[i], frames * sizeof(float));
        }
    }
}

static void end_run(PlimMonitor* monitor)
{
    const float* const runs[4] = {run_at(monitor, 0, 0), run_at(monitor, 1, 0),
                                  run_at(monitor, 2, 0), run_at(monitor, 3, 0)};
    if (monitor->is_enabled && plim_match_add(&monitor->match, monitor->kernels, runs)) {
        apply_match_gain(monitor, monitor->match.block_frames);
    }
}

void plim_monitor_process(PlimMonitor* monitor, const float* const inputs[4],
                          float* const outputs[2], uint32_t frames)
{
    for (uint32_t first = 0; first < frames;) {
        const uint32_t room = RUN_FRAMES - (uint32_t)(monitor->frame % RUN_FRAMES);
        const uint32_t part = frames - first < room ? frames - first : room;
        process_piece(monitor, inputs, outputs, first, part);
        monitor->frame += part;
        first += part;
        if (part == room) {
            end_run(monitor);
        }
    }
}

bool plim_monitor_read_match(const PlimMonitor* monitor, float* difference_lu)
{
    *difference_lu = monitor->match.difference_lu;
    return plim_match_is_known(&monitor->match);
}
