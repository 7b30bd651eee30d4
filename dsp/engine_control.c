// The engine's commands: settings, transport, reset, and loading a timeline.
#include "dsp/engine_state.h"

#include <string.h>

static void stop_measuring(PlimEngine* engine)
{
    if (engine->programme.is_measuring) {
        plim_engine_end_chunk(engine);
        plim_engine_stop_bands(engine, plim_engine_edge(engine));
        plim_programme_stop(&engine->programme);
        memcpy(engine->stopped_k_states, engine->intake.k_states, sizeof(engine->stopped_k_states));
    }
}

/// Between chunks: keeps what has sounded so far out of the true peak, which lags.
static void blank_true_peak_history(PlimEngine* engine)
{
    for (uint32_t channel = 0; channel < engine->channel_map.channel_count; ++channel) {
        if (!plim_intake_past_is_silent(&engine->intake, channel)) {
            plim_intake_blank(&engine->intake, channel);
        }
    }
}

static void start_measuring(PlimEngine* engine)
{
    plim_engine_end_chunk(engine);
    if (engine->is_track) {
        plim_engine_stop_bands(engine, plim_engine_edge(engine));
    }
    if (engine->programme.missed_audio) {
        blank_true_peak_history(engine);
    }
    const int64_t frame =
        plim_programme_start(&engine->programme, (int64_t)engine->transport.frame);
    engine->grid = plim_grid_at(engine->grid.rate_hz, frame);
    if (!engine->programme.is_timeline) {
        return;
    }
    // What sounded just now is not what comes before this place on the timeline, and a start in
    // mid-signal would ring. Only at zero is it certain that silence comes before.
    plim_intake_forget(&engine->intake);
    if (frame != 0) {
        plim_intake_blank_all(&engine->intake);
    }
    // A pass that resumes takes its loudness filters along. The true peak stays blanked, since a
    // host that fades in has cut the signal all the same.
    if (engine->programme.pass.first_frame != frame) {
        memcpy(engine->intake.k_states, engine->stopped_k_states, sizeof(engine->stopped_k_states));
    }
}

static bool should_measure(const PlimEngine* engine)
{
    if (!engine->settings.enabled || !engine->settings.measure) {
        return false;
    }
    if (engine->settings.follow == PLIM_FOLLOW_TIMELINE) {
        return engine->transport.has_frame && plim_transport_plays(&engine->transport);
    }
    return engine->settings.follow == PLIM_FOLLOW_NONE ||
           (plim_transport_rolls(&engine->transport) && !engine->transport.is_stalled);
}

/// Between chunks: clears one maximum of one channel, or one that has no channel.
static void clear_maximum(PlimEngine* engine, PlimMaximum maximum, uint32_t channel)
{
    PlimLiveInput* const input = &engine->live.inputs[channel];
    switch (maximum) {
    case PLIM_MAXIMUM_PEAK:
        plim_live_clear_peak(&engine->live, channel);
        break;
    case PLIM_MAXIMUM_TRUE_PEAK:
        input->true_peak.maximum = 0.0F;
        input->peak.bar.maximum = 0.0F;
        break;
    case PLIM_MAXIMUM_OVERS:
        input->overs = 0;
        break;
    case PLIM_MAXIMUM_PPM:
        engine->ppms[channel].maximum = 0.0;
        break;
    case PLIM_MAXIMUM_SIDE_CHAIN_PEAK:
        if (engine->gain_reduction) {
            plim_live_clear_peak(&engine->live, engine->channel_map.channel_count + channel);
        }
        break;
    case PLIM_MAXIMUM_GAIN_REDUCTION:
        if (engine->gain_reduction) {
            engine->gain_reduction->maximum_db = 0.0F;
        }
        break;
    default:
        break;
    }
}

static void clear_all_maxima(PlimEngine* engine)
{
    plim_engine_end_chunk(engine);
    for (uint32_t maximum = 0; maximum < PLIM_MAXIMUM_COUNT; ++maximum) {
        for (uint32_t channel = 0; channel < engine->channel_map.channel_count; ++channel) {
            clear_maximum(engine, (PlimMaximum)maximum, channel);
        }
    }
    engine->bad_samples = 0;
    engine->heard_side_chain = false;
    if (!engine->programme.is_timeline) {
        blank_true_peak_history(engine);
    }
}

/// Makes the programme do what the settings and the transport now ask.
static void update_measuring(PlimEngine* engine)
{
    const bool timeline = engine->settings.follow == PLIM_FOLLOW_TIMELINE;
    if (timeline != engine->programme.is_timeline) {
        stop_measuring(engine);
        plim_programme_choose(&engine->programme, timeline);
        clear_all_maxima(engine);
    }
    if (!should_measure(engine)) {
        stop_measuring(engine);
    } else if (!engine->programme.is_measuring) {
        start_measuring(engine);
        plim_engine_start_bands(engine);
    }
    engine->stale = true;
}

/// Drops every moving meter to silence. Maxima and counters stay.
static void silence_meters(PlimEngine* engine)
{
    plim_engine_end_chunk(engine);
    plim_intake_forget(&engine->intake);
    plim_analyser_forget(engine->analyser);
    if (engine->is_track) {
        plim_recent_clear(&engine->recent);
    }
    plim_live_silence(&engine->live, engine->grid.rate_hz);
    for (uint32_t channel = 0; channel < engine->channel_map.channel_count; ++channel) {
        engine->ppms[channel] = (PlimPpm){.maximum = engine->ppms[channel].maximum};
    }
    if (engine->gain_reduction) {
        const float maximum_db = engine->gain_reduction->maximum_db;
        plim_gain_reduction_init(engine->gain_reduction, engine->grid.rate_hz);
        engine->gain_reduction->maximum_db = maximum_db;
        plim_finder_interrupt(engine->finder);
    }
}

static void configure_ppm(PlimEngine* engine, const PlimSettings* settings)
{
    if (settings->ppm_type != engine->settings.ppm_type) {
        memset(engine->ppms, 0, sizeof(engine->ppms));
    }
    if (settings->ppm_type != PLIM_PPM_OFF) {
        plim_ppm_set_time(&engine->ppm_designs[settings->ppm_type], settings->ppm_time_frames);
    }
}

static void configure(PlimEngine* engine, const PlimSettings* settings)
{
    if (engine->settings.enabled && !settings->enabled) {
        stop_measuring(engine);
        silence_meters(engine);
    }
    if (settings->spectrum != engine->settings.spectrum) {
        plim_engine_end_chunk(engine);
        plim_engine_switch_spectrum(engine, settings->spectrum);
    }
    if (engine->gain_reduction) {
        plim_gain_reduction_configure(engine->gain_reduction, &engine->settings, settings);
    }
    configure_ppm(engine, settings);
    plim_live_configure(&engine->live, settings);
    const bool doubled = settings->dual_mono && engine->channel_map.channel_count == 1;
    for (uint32_t channel = 0; channel < engine->channel_map.channel_count; ++channel) {
        engine->channel_map.weights[channel] =
            doubled ? 2.0F : (float)plim_speaker_weight(engine->layout.speakers[channel]);
    }
    engine->settings = *settings;
    update_measuring(engine);
}

void plim_engine_configure(PlimEngine* engine, const PlimSettings* settings)
{
    PlimSettings own = *settings;
    if (engine->is_track) {
        own.follow = PLIM_FOLLOW_TIMELINE;
        own.measure = own.spectrum = true;
        own.dual_mono = false;
    }
    configure(engine, &own);
}

void plim_engine_reset(PlimEngine* engine)
{
    stop_measuring(engine);
    plim_programme_clear(&engine->programme);
    clear_all_maxima(engine);
    if (engine->is_track) {
        plim_engine_stop_bands(engine, plim_engine_edge(engine));
        plim_recent_clear(&engine->recent);
    }
    update_measuring(engine);
}

void plim_engine_locate(PlimEngine* engine, const PlimPosition* position)
{
    const PlimTransport before = engine->transport;
    const bool jumped = plim_transport_update(&engine->transport, position);
    if (jumped && engine->programme.is_timeline) {
        stop_measuring(engine);
    }
    if (engine->settings.follow == PLIM_FOLLOW_RESTART && !plim_transport_rolls(&before) &&
        plim_transport_rolls(&engine->transport)) {
        plim_engine_reset(engine);
    }
    // Some hosts repeat their position with every block.
    if (jumped || before.speed != engine->transport.speed) {
        update_measuring(engine);
    }
}

void plim_engine_clear(PlimEngine* engine, PlimMaximum maximum, uint32_t channel)
{
    plim_engine_end_chunk(engine);
    for (uint32_t i = 0; i < engine->channel_map.channel_count; ++i) {
        if (channel == i || channel == PLIM_ALL_CHANNELS ||
            maximum == PLIM_MAXIMUM_GAIN_REDUCTION) {
            clear_maximum(engine, maximum, i);
        }
    }
    engine->stale = true;
}

void plim_engine_find(PlimEngine* engine, uint32_t request)
{
    if (engine->finder) {
        plim_finder_start(engine->finder, request, engine->grid.rate_hz);
        if (!engine->settings.enabled) {
            plim_finder_interrupt(engine->finder);
        }
        engine->stale = true;
    }
}

void plim_engine_flush(PlimEngine* engine)
{
    stop_measuring(engine);
    update_measuring(engine);
}

PlimTransport* plim_engine_transport(PlimEngine* engine)
{
    return &engine->transport;
}

void plim_engine_skip(PlimEngine* engine, uint32_t frames)
{
    stop_measuring(engine);
    plim_engine_end_chunk(engine);
    plim_intake_blank_all(&engine->intake);
    plim_transport_advance(&engine->transport, frames);
    update_measuring(engine);
}

void plim_engine_restart(PlimEngine* engine)
{
    stop_measuring(engine);
    silence_meters(engine);
    if (plim_transport_rolls(&engine->transport)) {
        // Ardour ends each export like this, just when the user wants to read the result.
        plim_intake_blank_all(&engine->intake);
    } else {
        if (!engine->programme.is_timeline) {
            plim_programme_clear(&engine->programme);
        }
        clear_all_maxima(engine);
        engine->grid = plim_grid_at(engine->grid.rate_hz, 0);
    }
    update_measuring(engine);
}

uint32_t plim_engine_whole_rate(double rate_hz)
{
    const bool is_usable = rate_hz >= PLIM_MIN_RATE_HZ && rate_hz <= PLIM_MAX_RATE_HZ;
    return is_usable ? (uint32_t)(rate_hz + 0.5) : 0;
}

static PlimBandSlopes slopes_of(const PlimEngine* engine)
{
    return engine->has_steep_bands ? PLIM_SLOPES_STEEPEST : PLIM_SLOPES_UNIFORM;
}

void plim_engine_steepen_bands(PlimEngine* engine, bool is_steep)
{
    if (is_steep != engine->has_steep_bands) {
        engine->has_steep_bands = is_steep;
        plim_analyser_set_slopes(engine->analyser, slopes_of(engine));
    }
}

void plim_engine_design_filters(PlimEngine* engine, uint32_t rate_hz)
{
    engine->grid = plim_grid_at(rate_hz, 0);
    plim_k_weighting_init(&engine->intake.k_weighting, rate_hz);
    plim_analyser_tune(engine->analyser, rate_hz, slopes_of(engine));
    for (int32_t type = 0; type < PLIM_PPM_TYPE_COUNT; ++type) {
        engine->ppm_designs[type] = plim_ppm_design((PlimPpmType)type, rate_hz);
    }
}

PlimEngineStatus plim_engine_set_rate(PlimEngine* engine, double rate_hz)
{
    const uint32_t whole_hz = plim_engine_whole_rate(rate_hz);
    if (whole_hz == 0 || whole_hz == engine->grid.rate_hz) {
        return whole_hz ? PLIM_ENGINE_OK : PLIM_ENGINE_BAD_RATE;
    }
    stop_measuring(engine);
    plim_engine_end_chunk(engine);
    engine->transport.frame = round(engine->transport.frame * whole_hz / engine->grid.rate_hz);
    plim_engine_design_filters(engine, whole_hz);
    plim_programme_set_rate(&engine->programme, whole_hz);
    silence_meters(engine);
    plim_intake_blank_all(&engine->intake);
    const PlimSettings settings = engine->settings;
    plim_engine_configure(engine, &settings);
    return PLIM_ENGINE_OK;
}

PlimStore* plim_engine_begin_load(PlimEngine* engine)
{
    stop_measuring(engine);
    return plim_programme_begin_load(&engine->programme);
}

void plim_engine_end_load(PlimEngine* engine)
{
    plim_programme_end_load(&engine->programme);
    // The host has yet to set the ports that go with this state. Staying on the timeline until
    // then keeps the figures that were just counted.
    engine->settings.follow = PLIM_FOLLOW_TIMELINE;
    update_measuring(engine);
}

void plim_engine_suspend_gain_reduction(PlimEngine* engine, bool is_suspended)
{
    engine->gain_reduction->is_suspended = is_suspended;
}

void plim_engine_forget_side_chain(PlimEngine* engine)
{
    plim_engine_clear(engine, PLIM_MAXIMUM_SIDE_CHAIN_PEAK, PLIM_ALL_CHANNELS);
    plim_gain_reduction_forget(engine->gain_reduction);
    engine->heard_side_chain = false;
}
