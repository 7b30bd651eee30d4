#include "dsp/programme/programme.h"

/// A start changes the lowest bands for about this long.
#define START_REACH_SLOTS 8

bool plim_programme_init(PlimProgramme* programme, const PlimChannelMap* channel_map,
                         uint32_t rate_hz, PlimPagePool* pool)
{
    programme->channel_map = channel_map;
    programme->rate_hz = rate_hz;
    programme->running.ledger = &programme->ledger;
    programme->running.pass = &programme->pass;
    programme->replay_policy.pass = &programme->pass;
    programme->timeline.ledger = &programme->ledger;
    programme->replay_policy.timeline = &programme->timeline;
    programme->replay_policy.bands = &programme->bands;
    programme->bands.ledger = &programme->ledger;
    programme->pool = pool;
    if (!programme->pool) {
        return false;
    }
    programme->ledger.gating = plim_gating_new();
    programme->running.store = plim_store_new(programme->pool, PLIM_STORE_RUNNING);
    programme->timeline.store = plim_store_new(programme->pool, PLIM_STORE_TIMELINE);
    if (!programme->ledger.gating || !programme->running.store || !programme->timeline.store ||
        !plim_totals_init(&programme->timeline.totals, channel_map->channel_count)) {
        return false;
    }
    plim_programme_choose(programme, false);
    return true;
}

void plim_programme_destroy(PlimProgramme* programme)
{
    plim_totals_destroy(&programme->timeline.totals);
    plim_store_free(programme->timeline.store);
    plim_store_free(programme->running.store);
    plim_gating_free(programme->ledger.gating);
    plim_page_pool_free(programme->pool);
}

static void begin_bands(PlimProgramme* programme)
{
    programme->bands_index = programme->pass.fragment.place.index;
    programme->bands.due_index = programme->bands_index;
}

int64_t plim_programme_start(PlimProgramme* programme, int64_t timeline_frame)
{
    programme->is_measuring = true;
    programme->missed_audio = false;
    if (programme->is_timeline) {
        plim_replay_policy_start(&programme->replay_policy, programme->channel_map,
                                 programme->rate_hz, timeline_frame);
        programme->track_bands.has_slot &= programme->pass.first_frame != timeline_frame;
    }
    begin_bands(programme);
    return programme->pass.next_frame;
}

static void flush_slot(PlimProgramme* programme)
{
    if (programme->is_measuring && programme->is_timeline) {
        plim_replay_policy_flush(&programme->replay_policy);
    } else if (programme->is_measuring) {
        plim_running_flush(&programme->running);
    }
}

void plim_programme_stop(PlimProgramme* programme)
{
    flush_slot(programme);
    plim_band_recorder_flush(&programme->bands);
    programme->is_measuring = false;
}

void plim_programme_add_bands(PlimProgramme* programme, const PlimBandSlot* slot, bool is_at_stop)
{
    const PlimPass* const pass = &programme->pass;
    if (slot->index == pass->fragment.place.index) {
        flush_slot(programme);
    }
    // After a lead-in, the pass has begun later than the analyser.
    const int64_t pass_index = plim_grid_slot_at(pass->rate_hz, pass->first_frame).index;
    const int64_t first = pass_index > programme->bands_index ? pass_index : programme->bands_index;
    const bool is_inner = !is_at_stop && slot->index >= first + START_REACH_SLOTS;
    if (plim_page_pool_shape(programme->pool).is_track) {
        plim_track_recorder_add(&programme->track_bands, &programme->bands, slot, is_inner);
    } else {
        plim_band_recorder_add(&programme->bands, slot, is_inner);
    }
}

void plim_programme_expect_bands(PlimProgramme* programme, bool expected)
{
    plim_band_recorder_flush(&programme->bands);
    programme->bands.is_on = expected;
    begin_bands(programme);
}

PlimSpan plim_programme_awaited_bands(const PlimProgramme* programme)
{
    const PlimSpan span = plim_span_overlap(
        (PlimSpan){programme->bands.due_index, programme->pass.fragment.place.index + 1},
        plim_store_span(programme->bands.store));
    const bool awaits = programme->is_measuring && programme->bands.is_on;
    return awaits && !plim_span_is_empty(span) ? span : (PlimSpan){0, 0};
}

void plim_programme_choose(PlimProgramme* programme, bool timeline)
{
    programme->is_timeline = timeline;
    programme->replay_policy.can_resume = false;
    plim_running_clear(&programme->running, programme->channel_map, programme->rate_hz);
    plim_ledger_clear(&programme->ledger);
    plim_band_recorder_choose(&programme->bands,
                              timeline ? programme->timeline.store : programme->running.store,
                              timeline ? &programme->timeline.totals : NULL);
    plim_timeline_begin_recount(&programme->timeline);
}

void plim_programme_clear(PlimProgramme* programme)
{
    if (programme->is_timeline) {
        plim_timeline_clear(&programme->timeline);
    }
    plim_programme_choose(programme, programme->is_timeline);
}

void plim_programme_set_rate(PlimProgramme* programme, uint32_t rate_hz)
{
    programme->rate_hz = rate_hz;
    programme->replay_policy.can_resume = false;
    if (!programme->is_timeline) {
        plim_pass_set_rate(&programme->pass, rate_hz);
    }
}

PlimStore* plim_programme_begin_load(PlimProgramme* programme)
{
    programme->is_timeline = true;
    plim_programme_clear(programme);
    return programme->timeline.store;
}

void plim_programme_end_load(PlimProgramme* programme)
{
    plim_timeline_total(&programme->timeline);
    plim_timeline_begin_recount(&programme->timeline);
    while (plim_timeline_is_recounting(&programme->timeline)) {
        plim_timeline_recount(&programme->timeline);
    }
}

void plim_programme_add(PlimProgramme* programme, const PlimChunk* chunk, float gain_reduction_db,
                        bool ends_step)
{
    programme->missed_audio = !programme->is_measuring;
    if (!programme->is_timeline) {
        if (programme->is_measuring) {
            plim_running_add(&programme->running, chunk, gain_reduction_db, ends_step);
            if (!programme->bands.is_on) {
                programme->bands.missing_s += (double)chunk->frames / programme->rate_hz;
            }
        }
        return;
    }
    if (programme->is_measuring) {
        plim_replay_policy_add(&programme->replay_policy, chunk, gain_reduction_db, ends_step);
    } else {
        plim_lead_in_rest(&programme->replay_policy.lead_in, chunk,
                          programme->channel_map->channel_count);
    }
    if (ends_step && plim_timeline_is_recounting(&programme->timeline)) {
        plim_timeline_recount(&programme->timeline);
    }
}

uint32_t plim_programme_read(const PlimProgramme* programme, const PlimChunk* pending,
                             PlimReadings* readings)
{
    const PlimGatedLoudness* const figures = &programme->ledger.figures;
    readings->integrated_lufs = figures->integrated_lufs;
    readings->range_lu = figures->range_lu;
    readings->range_low_lufs = figures->range_low_lufs;
    readings->range_high_lufs = figures->range_high_lufs;
    if (!programme->is_timeline) {
        plim_running_read(&programme->running, programme->is_measuring ? pending : NULL, readings);
        return programme->is_measuring ? PLIM_STATUS_MEASURING : 0U;
    }
    plim_replay_policy_read(&programme->replay_policy, programme->is_measuring ? pending : NULL,
                            readings);
    for (uint32_t i = 0; i < readings->channel_count; ++i) {
        PlimChannelReadings* const channel = &readings->channels[i];
        channel->max_peak_dbfs = channel->programme.peak_dbfs;
        channel->max_true_peak_dbtp = channel->programme.true_peak_dbtp;
        channel->overs = channel->programme.overs;
    }
    uint32_t status = PLIM_STATUS_TIMELINE;
    if (programme->is_measuring) {
        status |= programme->replay_policy.beyond_store ? PLIM_STATUS_BEYOND_STORE
                                                        : PLIM_STATUS_MEASURING;
    }
    return status |
           (plim_timeline_is_recounting(&programme->timeline) ? PLIM_STATUS_RECOUNTING : 0U);
}
