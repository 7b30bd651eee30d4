#include "dsp/meters/live.h"

#include "dsp/base/memory.h"

#include <stdlib.h>
#include <string.h>

bool plim_live_init(PlimLive* live, const PlimChannelMap* channel_map, uint32_t rate_hz)
{
    live->channel_map = channel_map;
    live->average_smoothing = (float)plim_smoothing(
        PLIM_AVERAGE_SETTLING_S / PLIM_TIME_CONSTANTS_TO_99_PERCENT, PLIM_STEPS_PER_S);
    live->inputs = plim_memory_new(channel_map->input_count * sizeof(PlimLiveInput));
    if (live->inputs) {
        plim_live_silence(live, rate_hz);
    }
    return live->inputs != NULL;
}

void plim_live_destroy(PlimLive* live)
{
    free(live->inputs);
}

void plim_live_configure(PlimLive* live, const PlimSettings* settings)
{
    live->ballistics = plim_ballistics_make(settings);
    live->average_mode = settings->average_mode;
}

void plim_live_silence(PlimLive* live, uint32_t rate_hz)
{
    for (uint32_t i = 0; i < live->channel_map->input_count; ++i) {
        PlimLiveInput* const input = &live->inputs[i];
        *input = (PlimLiveInput){
            .peak.bar.maximum = input->peak.bar.maximum,
            .true_peak.maximum = input->true_peak.maximum,
            .overs = input->overs,
        };
        plim_average_init(&input->average);
    }
    live->recent_true_peak = 0.0F;
    memset(&live->true_peaks, 0, sizeof(live->true_peaks));
    plim_stereo_init(&live->stereo);
    plim_loudness_init(&live->loudness, rate_hz);
}

void plim_live_clear_peak(PlimLive* live, uint32_t input)
{
    PlimAverage* const average = &live->inputs[input].average;
    plim_peak_meter_clear(&live->inputs[input].peak);
    average->hold = (PlimHold){average->shown_db, 0};
}

/// The channels' smoothed levels, summed as ITU-R BS.1770 sums their powers.
static float weighted_average_db(const PlimLive* live)
{
    float power = 0.0F;
    for (uint32_t channel = 0; channel < live->channel_map->channel_count; ++channel) {
        const double amplitude = plim_db_amplitude((double)live->inputs[channel].average.level_db);
        power += live->channel_map->weights[channel] * (float)(amplitude * amplitude);
    }
    return plim_power_lufs(power);
}

static void step_averages(PlimLive* live, const PlimChunk* chunk)
{
    const uint32_t channel_count = live->channel_map->channel_count;
    const bool weighted = live->average_mode == PLIM_AVERAGE_ITU;
    const float per_frame =
        1.0F / plim_sliding_frames_count(&live->loudness.frames, PLIM_AVERAGE_STEPS);
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        PlimLiveInput* const input = &live->inputs[channel];
        PlimAverage* const average = &input->average;
        const PlimChunkChannel* const step = &chunk->channels[channel];
        const float k_power = PLIM_SLIDING_SUM(&average->k_energy, step->k_energy) * per_frame;
        input->recent_power = PLIM_SLIDING_SUM(&average->energy, step->energy) * per_frame;
        // Twice the mean square makes a sine's average equal its peak.
        plim_average_smooth(average, weighted ? k_power : 2.0F * input->recent_power,
                            live->average_smoothing);
    }
    const float sum_db = weighted ? weighted_average_db(live) : 0.0F;
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        PlimAverage* const average = &live->inputs[channel].average;
        plim_average_show(average, &live->ballistics, weighted ? sum_db : average->level_db);
    }
}

static void step_true_peaks(PlimLive* live, const PlimChunk* chunk)
{
    float highest = 0.0F;
    for (uint32_t channel = 0; channel < live->channel_map->channel_count; ++channel) {
        const float true_peak = chunk->channels[channel].true_peak;
        plim_bar_rise(&live->inputs[channel].true_peak, true_peak);
        plim_bar_step(&live->inputs[channel].true_peak, &live->ballistics, true_peak);
        highest = plim_max(highest, true_peak);
    }
    live->recent_true_peak = PLIM_SLIDING_MAX(&live->true_peaks, highest);
}

static void step_stereo(PlimLive* live, const PlimChunk* chunk)
{
    const uint32_t left = live->channel_map->left;
    const uint32_t right = live->channel_map->right;
    const float per_frame = 1.0F / (float)chunk->frames;
    const PlimStereoSums means = {chunk->channels[left].energy * per_frame,
                                  chunk->channels[right].energy * per_frame,
                                  chunk->product * per_frame};
    plim_stereo_step(&live->stereo, means, live->inputs[left].recent_power,
                     live->inputs[right].recent_power);
}

void plim_live_step_levels(PlimLive* live, const PlimChunk* chunk)
{
    plim_loudness_step(&live->loudness, chunk->loudness_energy, chunk->frames);
    for (uint32_t i = 0; i < live->channel_map->input_count; ++i) {
        plim_peak_meter_step(&live->inputs[i].peak, &live->ballistics, chunk->channels[i].peak);
    }
}

void plim_live_step(PlimLive* live, const PlimChunk* chunk)
{
    plim_live_step_levels(live, chunk);
    const float per_frame =
        1.0F / plim_sliding_frames_count(&live->loudness.frames, PLIM_RMS_STEPS);
    for (uint32_t i = 0; i < live->channel_map->input_count; ++i) {
        PlimLiveInput* const input = &live->inputs[i];
        input->rms_power = PLIM_SLIDING_SUM(&input->energy, chunk->channels[i].energy) * per_frame;
    }
    step_averages(live, chunk);
    step_true_peaks(live, chunk);
    if (live->channel_map->channel_count > 1) {
        step_stereo(live, chunk);
    }
}

static void read_channel(const PlimLiveInput* input, float scale_db, PlimChannelReadings* readings)
{
    const PlimBar* const bar = &input->peak.bar;
    readings->overs = input->overs;
    readings->peak_db = plim_amplitude_db(bar->level, scale_db);
    readings->hold_db = plim_amplitude_db(plim_peak_meter_mark(&input->peak), scale_db);
    readings->average_db = input->average.shown_db + scale_db;
    readings->average_hold_db = input->average.hold.level + scale_db;
    readings->rms_dbfs = plim_power_db(input->rms_power);
    readings->max_peak_dbfs = plim_amplitude_db(bar->maximum, 0.0F);
    readings->true_peak_dbtp =
        plim_amplitude_db(plim_max(input->true_peak.level, bar->level), 0.0F);
    readings->max_true_peak_dbtp =
        plim_amplitude_db(plim_max(input->true_peak.maximum, bar->maximum), 0.0F);
    readings->clip = input->peak.clip_steps > 0;
}

static void read_side_chain(const PlimLiveInput* input, float scale_db,
                            PlimSideChainReadings* readings)
{
    readings->peak_db = plim_amplitude_db(input->peak.bar.level, scale_db);
    readings->hold_db = plim_amplitude_db(plim_peak_meter_mark(&input->peak), scale_db);
    readings->rms_dbfs = plim_power_db(input->rms_power);
    readings->max_peak_dbfs = plim_amplitude_db(input->peak.bar.maximum, 0.0F);
    readings->clip = input->peak.clip_steps > 0;
}

uint32_t plim_live_read(const PlimLive* live, float scale_db, PlimReadings* readings)
{
    const uint32_t channel_count = live->channel_map->channel_count;
    uint32_t status = 0;
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        read_channel(&live->inputs[channel], scale_db, &readings->channels[channel]);
        status |= readings->channels[channel].clip ? PLIM_STATUS_CLIP : 0U;
    }
    for (uint32_t i = 0; i < live->channel_map->input_count - channel_count; ++i) {
        read_side_chain(&live->inputs[channel_count + i], scale_db, &readings->side_chain[i]);
        status |= readings->side_chain[i].clip ? PLIM_STATUS_SIDE_CHAIN_CLIP : 0U;
    }
    readings->momentary_lufs = plim_power_lufs(live->loudness.momentary_power);
    readings->short_term_lufs = plim_power_lufs(live->loudness.short_term_power);
    readings->psr_lu = plim_peak_to_loudness(plim_amplitude_db(live->recent_true_peak, 0.0F),
                                             readings->short_term_lufs);
    readings->correlation = plim_stereo_correlation(live->stereo.means);
    readings->balance = live->stereo.balance;
    return status;
}
