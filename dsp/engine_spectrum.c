// The engine's spectrum: has the analyser follow the programme, and gives out what it makes.
#include "dsp/engine_state.h"

static void take_bands(PlimEngine* engine, bool is_at_stop)
{
    for (PlimBandSlot slot; plim_analyser_take(engine->analyser, &slot);) {
        if (engine->is_track) {
            plim_band_slot_add_powers(&slot, engine->channel_map.channel_count,
                                      engine->recent.slot.band_powers);
        }
        if (engine->programme.is_measuring) {
            plim_programme_add_bands(&engine->programme, &slot, is_at_stop);
        }
    }
}

void plim_engine_take_bands(PlimEngine* engine)
{
    take_bands(engine, false);
}

PlimEdge plim_engine_edge(const PlimEngine* engine)
{
    // A true peak is blanked where what came before is not known.
    for (uint32_t channel = 0; channel < engine->channel_map.channel_count; ++channel) {
        if (engine->intake.blank_frames[channel] > 0 ||
            !plim_intake_past_is_silent(&engine->intake, channel)) {
            return PLIM_EDGE_SIGNAL;
        }
    }
    return PLIM_EDGE_SILENCE;
}

void plim_engine_start_bands(PlimEngine* engine)
{
    if (engine->settings.spectrum && engine->programme.is_measuring && !engine->is_track) {
        plim_analyser_start(engine->analyser, engine->programme.pass.next_frame,
                            plim_engine_edge(engine));
    }
}

void plim_engine_stop_bands(PlimEngine* engine, PlimEdge after)
{
    plim_analyser_stop(engine->analyser, after);
    take_bands(engine, true);
}

bool plim_engine_run_track_bands(PlimEngine* engine, bool is_silent)
{
    const bool runs = plim_analyser_is_measuring(engine->analyser);
    if (!is_silent) {
        engine->silent_frames = 0;
        if (!runs) {
            const int64_t frame =
                engine->programme.is_measuring ? engine->programme.pass.next_frame : 0;
            plim_analyser_start(engine->analyser, frame, plim_engine_edge(engine));
        }
        return true;
    }
    // Stopping and starting cost as much as some tenths of a second of running.
    if (runs && engine->silent_frames >= engine->grid.rate_hz) {
        plim_analyser_stop(engine->analyser, PLIM_EDGE_SILENCE);
        take_bands(engine, false);
        return false;
    }
    engine->silent_frames += runs ? engine->intake.chunk.frames : 0;
    return runs;
}

void plim_engine_switch_spectrum(PlimEngine* engine, bool is_on)
{
    plim_engine_stop_bands(engine, plim_engine_edge(engine));
    plim_analyser_forget(engine->analyser);
    plim_programme_expect_bands(&engine->programme, is_on);
    engine->settings.spectrum = is_on;
    plim_engine_start_bands(engine);
}

PlimMeanBands plim_engine_mean_bands(const PlimEngine* engine)
{
    return plim_band_recorder_mean(&engine->programme.bands, plim_engine_awaited_bands(engine));
}

PlimSpan plim_engine_awaited_bands(const PlimEngine* engine)
{
    return plim_programme_awaited_bands(&engine->programme);
}

void plim_engine_watch_curves(PlimEngine* engine, bool is_watched)
{
    plim_analyser_watch(engine->analyser, is_watched);
}

uint32_t plim_engine_curve_count(const PlimEngine* engine)
{
    return plim_analyser_curve_count(engine->analyser);
}

const PlimCurve* plim_engine_curve(const PlimEngine* engine, PlimCurveSource source)
{
    return source == PLIM_CURVE_INPUT ? plim_analyser_curve(engine->analyser)
                                      : plim_analyser_side_chain_curve(engine->analyser);
}
