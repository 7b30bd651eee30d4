// The engine's audio path: cuts blocks along the grid and feeds the meters.
#include "dsp/base/fp_mode.h"
#include "dsp/engine_state.h"

static float take_gain_reduction(PlimEngine* engine)
{
    PlimGainReduction* const meter = engine->gain_reduction;
    if (!meter) {
        return 0.0F;
    }
    const PlimChunkChannel* const side_chain =
        &engine->intake.chunk.channels[engine->channel_map.channel_count];
    engine->heard_side_chain |= plim_max(side_chain[0].peak, side_chain[1].peak) > 1e-6F;
    const float highest_db = meter->crest_db;
    meter->crest_db = 0.0F;
    engine->gain_reduction_crest_db = plim_max(engine->gain_reduction_crest_db, highest_db);
    return highest_db;
}

static void run_broadcast_meters(PlimEngine* engine)
{
    const PlimPpmDesign* const design = &engine->ppm_designs[engine->settings.ppm_type];
    const uint32_t frames = engine->intake.chunk.frames;
    for (uint32_t first = 0; first < frames; first += PLIM_RUN_GRANULE) {
        const uint32_t part = frames - first < PLIM_RUN_GRANULE ? frames - first : PLIM_RUN_GRANULE;
        for (uint32_t channel = 0; channel < engine->channel_map.channel_count; ++channel) {
            PlimRectified rectified;
            plim_intake_rectify(&engine->intake, channel, first, part, &rectified);
            plim_ppm_integrate(&engine->ppms[channel], design, &rectified, part);
        }
    }
}

static void run_analyser(PlimEngine* engine)
{
    plim_analyser_add(engine->analyser, (const float* const*)engine->intake.runs,
                      engine->intake.chunk.frames);
    plim_engine_take_bands(engine);
}

static void run_meters(PlimEngine* engine)
{
    const PlimChunk* const chunk = &engine->intake.chunk;
    plim_intake_analyse(&engine->intake);
    plim_live_step(&engine->live, chunk);
    if (plim_ppm_is_broadcast(engine->settings.ppm_type)) {
        run_broadcast_meters(engine);
    }
    plim_programme_add(&engine->programme, chunk, take_gain_reduction(engine),
                       engine->grid.frames_left == 0);
    if (engine->settings.spectrum) {
        run_analyser(engine);
    }
    if (engine->finder) {
        plim_finder_add(engine->finder, engine->intake.runs, chunk->frames);
    }
}

static void run_track_meters(PlimEngine* engine)
{
    const PlimChunk* const chunk = &engine->intake.chunk;
    const bool ends_step = engine->grid.frames_left == 0;
    const bool needs_analyser =
        plim_engine_run_track_bands(engine, plim_intake_is_silent(&engine->intake));
    plim_intake_analyse_loudness(&engine->intake);
    plim_live_step_levels(&engine->live, chunk);
    plim_programme_add(&engine->programme, chunk, 0.0F, ends_step);
    plim_recent_add(&engine->recent, chunk, engine->channel_map.channel_count, ends_step);
    if (needs_analyser) {
        run_analyser(engine);
    }
}

void plim_engine_end_chunk(PlimEngine* engine)
{
    if (engine->intake.chunk.frames == 0) {
        return;
    }
    if (engine->is_track) {
        run_track_meters(engine);
    } else {
        run_meters(engine);
    }
    plim_intake_next(&engine->intake);
    engine->stale = true;
}

/// Whether a peak may be the timeline's highest, which the live meter's maximum does not tell.
static bool may_raise_timeline_peak(const PlimEngine* engine, uint32_t input, float peak)
{
    return engine->programme.is_timeline && input < engine->channel_map.channel_count &&
           peak > engine->programme.pass.fragment.channels[input].peak;
}

static void take_samples(PlimEngine* engine, uint32_t input, const float* samples, uint32_t frames)
{
    const PlimSampleScan scan = plim_intake_add(&engine->intake, input, samples, frames);
    PlimLiveInput* const meters = &engine->live.inputs[input];
    const PlimBallistics* const ballistics = &engine->live.ballistics;
    engine->stale = engine->stale || scan.overs > 0 ||
                    plim_peak_meter_moves(&meters->peak, ballistics, scan.peak) ||
                    may_raise_timeline_peak(engine, input, scan.peak);
    plim_peak_meter_rise(&meters->peak, ballistics, scan.peak);
    meters->overs += scan.overs;
    engine->bad_samples += scan.bad_samples;
}

/// Runs the meters that move between steps, over the frames that the intake has just screened.
static void run_fast_meters(PlimEngine* engine, uint32_t frames)
{
    float* const* const runs = engine->intake.runs;
    const uint32_t first = engine->intake.chunk.frames;
    if (plim_ppm_is_plain(engine->settings.ppm_type)) {
        const PlimPpmDesign* const design = &engine->ppm_designs[engine->settings.ppm_type];
        for (uint32_t channel = 0; channel < engine->channel_map.channel_count; ++channel) {
            plim_ppm_process(&engine->ppms[channel], design, runs[channel] + first, frames);
        }
        engine->stale = true;
    }
    if (engine->gain_reduction) {
        const float* const samples[4] = {runs[0] + first, runs[1] + first, runs[2] + first,
                                         runs[3] + first};
        plim_gain_reduction_process(engine->gain_reduction, &engine->settings, samples, frames);
        engine->stale = true;
    }
}

static void process(PlimEngine* engine, const float* const* inputs, uint32_t offset,
                    uint32_t frames)
{
    PlimGrid* const grid = &engine->grid;
    while (frames > 0) {
        const uint32_t part = frames < grid->frames_left ? frames : grid->frames_left;
        for (uint32_t input = 0; input < engine->channel_map.input_count; ++input) {
            take_samples(engine, input, inputs[input] ? inputs[input] + offset : NULL, part);
        }
        run_fast_meters(engine, part);
        engine->intake.chunk.frames += part;
        grid->frames_left -= part;
        if (grid->frames_left == 0) {
            plim_engine_end_chunk(engine);
            plim_grid_next_step(grid);
        }
        offset += part;
        frames -= part;
    }
}

void plim_engine_process(PlimEngine* engine, const float* const* inputs, uint32_t offset,
                         uint32_t frames)
{
    const PlimFpMode host_mode = plim_fp_mode_enter();
    plim_transport_advance(&engine->transport, frames);
    if (engine->settings.enabled) {
        process(engine, inputs, offset, frames);
    } else if (frames > 0) {
        // A meter that comes back in mid-signal must not take that for an onset, which would ring.
        plim_intake_blank_all(&engine->intake);
    }
    plim_fp_mode_restore(host_mode);
}

void plim_engine_finish(PlimEngine* engine)
{
    const bool was_running = engine->programme.is_measuring && !engine->programme.is_timeline;
    plim_engine_end_chunk(engine);
    plim_engine_stop_bands(engine, PLIM_EDGE_SILENCE);
    plim_programme_stop(&engine->programme);
    float true_peaks[PLIM_MAX_CHANNELS];
    for (uint32_t channel = 0; channel < engine->channel_map.channel_count; ++channel) {
        true_peaks[channel] = plim_intake_ring_out(&engine->intake, channel);
        plim_bar_rise(&engine->live.inputs[channel].true_peak, true_peaks[channel]);
    }
    if (was_running) {
        plim_running_finish(&engine->programme.running, true_peaks, engine->grid.frames_left);
    }
    engine->stale = true;
}
