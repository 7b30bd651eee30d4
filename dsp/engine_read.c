// The engine's readings and history, for those who show them.
#include "dsp/engine_state.h"

static void read_ppms(PlimEngine* engine)
{
    const PlimSettings* const settings = &engine->settings;
    const float silence = settings->ppm_unit == PLIM_PPM_UNIT_DECIBELS ? PLIM_FLOOR_DB : 0.0F;
    const bool off = settings->ppm_type == PLIM_PPM_OFF;
    for (uint32_t i = 0; i < engine->channel_map.channel_count; ++i) {
        PlimChannelReadings* const channel = &engine->readings.channels[i];
        const PlimPpm* const ppm = &engine->ppms[i];
        channel->ppm = off ? silence : plim_ppm_in_unit(ppm->reading, settings);
        channel->max_ppm = off ? silence : plim_ppm_in_unit(ppm->maximum, settings);
        channel->ppm_dbfs = off ? PLIM_FLOOR_DB : plim_amplitude_db((float)ppm->reading, 0.0F);
        channel->max_ppm_dbfs = off ? PLIM_FLOOR_DB : plim_amplitude_db((float)ppm->maximum, 0.0F);
    }
}

/// Sets the figures that are made from other readings.
static void combine(PlimReadings* readings, bool enabled)
{
    float peak_dbfs = PLIM_FLOOR_DB;
    float true_peak_dbtp = PLIM_FLOOR_DB;
    for (uint32_t i = 0; i < readings->channel_count; ++i) {
        PlimChannelReadings* const channel = &readings->channels[i];
        peak_dbfs = plim_max(peak_dbfs, channel->programme.peak_dbfs);
        true_peak_dbtp = plim_max(true_peak_dbtp, channel->programme.true_peak_dbtp);
        if (!enabled) {
            channel->average_db = PLIM_FLOOR_DB;
            channel->average_hold_db = PLIM_FLOOR_DB;
        }
    }
    readings->max_peak_dbfs = peak_dbfs;
    readings->max_true_peak_dbtp = true_peak_dbtp;
    readings->plr_lu = plim_peak_to_loudness(true_peak_dbtp, readings->integrated_lufs);
}

static uint32_t own_status(const PlimEngine* engine)
{
    const PlimTransport* const transport = &engine->transport;
    const bool rolls = plim_transport_rolls(transport);
    return (engine->settings.enabled ? PLIM_STATUS_ENABLED : 0U) |
           (rolls ? PLIM_STATUS_ROLLING : 0U) |
           (transport->has_frame ? PLIM_STATUS_HAS_POSITION : 0U) |
           (rolls && transport->speed != 1.0 ? PLIM_STATUS_OFF_SPEED : 0U) |
           (engine->heard_side_chain ? PLIM_STATUS_HAS_SIDE_CHAIN : 0U);
}

static void read_meters(PlimEngine* engine)
{
    PlimReadings* const readings = &engine->readings;
    readings->scale_db = engine->settings.scale_db;
    readings->status = own_status(engine);
    readings->status |= plim_live_read(&engine->live, engine->settings.scale_db, readings);
    readings->status |= plim_programme_read(&engine->programme, &engine->intake.chunk, readings);
    read_ppms(engine);
    if (engine->gain_reduction) {
        readings->gain_reduction_db = engine->gain_reduction->level_db;
        readings->max_gain_reduction_db = engine->gain_reduction->maximum_db;
        readings->find = plim_finder_read(engine->finder);
    }
    combine(readings, engine->settings.enabled);
}

const PlimReadings* plim_engine_read(PlimEngine* engine)
{
    PlimReadings* const readings = &engine->readings;
    if (engine->stale || plim_programme_peak_rises(&engine->programme, &engine->intake.chunk)) {
        read_meters(engine);
        engine->stale = false;
    }
    readings->bad_samples = engine->bad_samples;
    readings->duration_s = plim_programme_duration_s(&engine->programme, &engine->intake.chunk);
    readings->position_s = engine->transport.frame / engine->grid.rate_hz;
    return readings;
}

float plim_engine_take_crests(PlimEngine* engine, PlimCrest* crests)
{
    for (uint32_t i = 0; i < engine->channel_map.channel_count; ++i) {
        PlimBar* const peak = &engine->live.inputs[i].peak.bar;
        PlimBar* const true_peak = &engine->live.inputs[i].true_peak;
        PlimPpm* const ppm = &engine->ppms[i];
        const float highest = plim_max(peak->crest, peak->level);
        crests[i] = (PlimCrest){
            plim_amplitude_db(highest, engine->settings.scale_db),
            plim_amplitude_db(plim_max(highest, plim_max(true_peak->crest, true_peak->level)),
                              0.0F),
            plim_amplitude_db(plim_max((float)ppm->crest, (float)ppm->reading), 0.0F),
        };
        peak->crest = 0.0F;
        true_peak->crest = 0.0F;
        ppm->crest = 0.0;
    }
    const float gain_reduction_db = engine->gain_reduction_crest_db;
    engine->gain_reduction_crest_db = 0.0F;
    return engine->gain_reduction ? plim_max(gain_reduction_db, engine->gain_reduction->level_db)
                                  : 0.0F;
}

const PlimKernels* plim_engine_kernels(const PlimEngine* engine)
{
    return engine->intake.kernels;
}

const PlimGating* plim_engine_gating(const PlimEngine* engine)
{
    return engine->programme.ledger.gating;
}

const PlimStore* plim_engine_store(const PlimEngine* engine)
{
    const PlimProgramme* const programme = &engine->programme;
    return programme->is_timeline ? programme->timeline.store : programme->running.store;
}

const PlimStore* plim_engine_timeline(const PlimEngine* engine)
{
    return engine->programme.timeline.store;
}

const PlimStore* plim_engine_recent(const PlimEngine* engine)
{
    return engine->recent.store;
}

uint32_t plim_engine_epoch(const PlimEngine* engine)
{
    return engine->programme.ledger.epoch;
}

uint32_t plim_engine_write_count(const PlimEngine* engine)
{
    return engine->programme.ledger.write_count;
}

int64_t plim_engine_written_slot(const PlimEngine* engine, uint32_t write)
{
    return engine->programme.ledger.written_slots[write % PLIM_LEDGER_WRITES];
}
