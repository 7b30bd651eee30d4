#include "dsp/programme/running.h"

#include "dsp/history/blocks.h"

#include <string.h>

void plim_running_clear(PlimRunning* running, const PlimChannelMap* channel_map, uint32_t rate_hz)
{
    plim_store_clear(running->store);
    plim_pass_begin(running->pass, channel_map, rate_hz, 0);
    running->max_momentary_power = 0.0F;
    running->max_short_term_power = 0.0F;
    running->max_gain_reduction_db = 0.0F;
    memset(running->channels, 0, sizeof(running->channels));
}

static void store_slot(PlimRunning* running)
{
    PlimLedger* const ledger = running->ledger;
    const int64_t index = running->pass->fragment.place.index;
    PlimSlot slot;
    plim_pass_make_slot(running->pass, &slot);
    plim_store_write(running->store, index, &slot);
    if (plim_slot_is_whole(&slot)) {
        // The blocks are summed from the store, which always has room for the last few seconds.
        PlimBlocks blocks;
        plim_blocks_read(running->store, (PlimSpan){index, index + 1}, 0, &blocks);
        plim_blocks_add(&blocks, 0, 1, ledger->gating);
        ledger->figures = plim_gating_read(ledger->gating);
    }
    plim_store_amend(running->store, index, PLIM_WORD_INTEGRATED,
                     plim_level_encode(ledger->figures.integrated_lufs));
    plim_ledger_log(ledger, index);
}

static void take_maxima(PlimRunning* running)
{
    const PlimLoudness* const loudness = &running->pass->loudness;
    running->max_momentary_power =
        plim_max(running->max_momentary_power, loudness->momentary_power);
    running->max_short_term_power =
        plim_max(running->max_short_term_power, loudness->short_term_power);
}

void plim_running_add(PlimRunning* running, const PlimChunk* chunk, float gain_reduction_db,
                      bool ends_step)
{
    for (uint32_t i = 0; i < running->pass->channel_map->channel_count; ++i) {
        PlimRunningChannel* const channel = &running->channels[i];
        channel->peak = plim_max(channel->peak, chunk->channels[i].peak);
        channel->true_peak = plim_max(channel->true_peak, chunk->channels[i].true_peak);
        channel->overs += chunk->channels[i].overs;
    }
    running->max_gain_reduction_db = plim_max(running->max_gain_reduction_db, gain_reduction_db);
    const bool ends_slot = plim_pass_add(running->pass, chunk, gain_reduction_db, ends_step);
    if (ends_step) {
        take_maxima(running);
    }
    if (ends_slot) {
        store_slot(running);
        plim_pass_next_slot(running->pass);
    }
}

void plim_running_flush(PlimRunning* running)
{
    if (running->pass->fragment.frames > 0) {
        store_slot(running);
    }
}

void plim_running_finish(PlimRunning* running, const float* true_peaks, uint32_t missing_frames)
{
    if (running->pass->step_frames > 0) {
        plim_pass_end_step(running->pass, missing_frames);
        take_maxima(running);
    }
    const int64_t index = plim_store_span(running->store).end - 1;
    PlimSlot slot;
    if (!plim_store_read(running->store, index, &slot)) {
        return;
    }
    for (uint32_t i = 0; i < running->pass->channel_map->channel_count; ++i) {
        running->channels[i].true_peak = plim_max(running->channels[i].true_peak, true_peaks[i]);
        slot.channels[i].true_peak = plim_level_higher(
            slot.channels[i].true_peak, plim_level_encode(plim_amplitude_db(true_peaks[i], 0.0F)));
    }
    plim_store_write(running->store, index, &slot);
    plim_ledger_log(running->ledger, index);
}

void plim_running_read(const PlimRunning* running, const PlimChunk* pending, PlimReadings* readings)
{
    readings->max_momentary_lufs = plim_power_lufs(running->max_momentary_power);
    readings->max_short_term_lufs = plim_power_lufs(running->max_short_term_power);
    readings->programme_gain_reduction_db = running->max_gain_reduction_db;
    for (uint32_t i = 0; i < readings->channel_count; ++i) {
        const PlimRunningChannel* const channel = &running->channels[i];
        const float peak = plim_max(channel->peak, pending ? pending->channels[i].peak : 0.0F);
        readings->channels[i].programme = (PlimProgrammePeaks){
            .overs = channel->overs + (pending ? pending->channels[i].overs : 0U),
            .peak_dbfs = plim_amplitude_db(peak, 0.0F),
            .true_peak_dbtp = plim_amplitude_db(plim_max(channel->true_peak, peak), 0.0F),
        };
    }
}
