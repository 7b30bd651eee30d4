#include "dsp/meters/intake.h"

#include "dsp/base/grid.h"
#include "dsp/base/memory.h"

#include <stdlib.h>

/// The quarter filter looks this far back among the midpoints.
#define MIDPOINT_HISTORY 8U

bool plim_intake_init(PlimIntake* intake, const PlimKernels* kernels,
                      const PlimChannelMap* channel_map, uint32_t rate_hz)
{
    const size_t granules =
        (plim_grid_max_step_frames(rate_hz) + PLIM_RUN_GRANULE - 1) / PLIM_RUN_GRANULE;
    const size_t stride = PLIM_RUN_HISTORY + granules * PLIM_RUN_GRANULE + PLIM_RUN_PADDING;
    intake->memory = plim_memory_new(
        stride * (channel_map->input_count + channel_map->channel_count) * sizeof(float));
    if (!intake->memory) {
        return false;
    }
    float* next = intake->memory + PLIM_RUN_HISTORY;
    for (uint32_t input = 0; input < channel_map->input_count; ++input, next += stride) {
        intake->runs[input] = next;
    }
    for (uint32_t channel = 0; channel < channel_map->channel_count; ++channel, next += stride) {
        intake->midpoints[channel] = next;
    }
    intake->kernels = kernels;
    intake->channel_map = channel_map;
    plim_true_peak_filter_init(&intake->true_peak);
    plim_k_weighting_init(&intake->k_weighting, rate_hz);
    return true;
}

void plim_intake_destroy(PlimIntake* intake)
{
    free(intake->memory);
}

static float find_true_peak(PlimIntake* intake, uint32_t channel, uint32_t frames, float least)
{
    const uint32_t blank = intake->blank_frames[channel];
    const uint32_t skip = blank < frames ? blank : frames;
    intake->blank_frames[channel] -= skip;
    return intake->kernels->true_peak(&intake->true_peak, intake->runs[channel],
                                      intake->midpoints[channel], frames, skip, least);
}

static void keep_history(PlimIntake* intake, uint32_t channel, uint32_t frames)
{
    // By way of a copy, since after a short run the old and the new history overlap.
    float samples[PLIM_RUN_HISTORY];
    float midpoints[MIDPOINT_HISTORY];
    memcpy(samples, intake->runs[channel] + frames - PLIM_RUN_HISTORY, sizeof(samples));
    memcpy(midpoints, intake->midpoints[channel] + frames - MIDPOINT_HISTORY, sizeof(midpoints));
    memcpy(intake->runs[channel] - PLIM_RUN_HISTORY, samples, sizeof(samples));
    memcpy(intake->midpoints[channel] - MIDPOINT_HISTORY, midpoints, sizeof(midpoints));
}

static PlimPairSums sum_pair(PlimIntake* intake, uint32_t a, uint32_t b)
{
    PlimChunk* const chunk = &intake->chunk;
    const PlimPairSums sums =
        intake->kernels->sum_pair(intake->runs[a], intake->runs[b], chunk->frames);
    chunk->channels[a].energy = sums.energy[0];
    chunk->channels[b].energy = sums.energy[1];
    return sums;
}

static uint32_t partner(const PlimIntake* intake, uint32_t channel)
{
    return channel + 1 < intake->channel_map->channel_count ? channel + 1 : channel;
}

/// Filters the channels in pairs, and an odd one out with itself.
static void k_weight(PlimIntake* intake)
{
    const PlimChannelMap* const channel_map = intake->channel_map;
    PlimChunk* const chunk = &intake->chunk;
    for (uint32_t input = 0; input < channel_map->input_count; ++input) {
        memset(intake->runs[input] + chunk->frames, 0, PLIM_RUN_PADDING * sizeof(float));
    }
    for (uint32_t a = 0; a < channel_map->channel_count; a += 2) {
        const uint32_t b = partner(intake, a);
        const float* const runs[2] = {intake->runs[a], intake->runs[b]};
        float k_energy[2];
        intake->kernels->k_weight_pair(&intake->k_weighting, runs, chunk->frames,
                                       &intake->k_states[a], k_energy);
        chunk->channels[b].k_energy = k_energy[1];
        chunk->channels[a].k_energy = k_energy[0];
    }
    chunk->loudness_energy = 0.0F;
    for (uint32_t channel = 0; channel < channel_map->channel_count; ++channel) {
        chunk->loudness_energy += channel_map->weights[channel] * chunk->channels[channel].k_energy;
    }
}

void plim_intake_analyse(PlimIntake* intake)
{
    const PlimChannelMap* const channel_map = intake->channel_map;
    PlimChunk* const chunk = &intake->chunk;
    k_weight(intake);
    chunk->product = sum_pair(intake, 0, partner(intake, 0)).product;
    for (uint32_t channel = 2; channel < channel_map->channel_count; channel += 2) {
        sum_pair(intake, channel, partner(intake, channel));
    }
    if (channel_map->left != 0 || channel_map->right > 1) {
        chunk->product = sum_pair(intake, channel_map->left, channel_map->right).product;
    }
    if (channel_map->input_count > channel_map->channel_count) {
        sum_pair(intake, channel_map->channel_count, channel_map->channel_count + 1);
    }
    for (uint32_t channel = 0; channel < channel_map->channel_count; ++channel) {
        PlimChunkChannel* const result = &chunk->channels[channel];
        result->true_peak = find_true_peak(intake, channel, chunk->frames, result->peak);
    }
}

void plim_intake_analyse_loudness(PlimIntake* intake)
{
    // The last chunk's energy is zero only when the filters' output had died away.
    if (intake->chunk.loudness_energy > 0.0F || !plim_intake_is_silent(intake)) {
        k_weight(intake);
    } else {
        memset(intake->k_states, 0, intake->channel_map->channel_count * sizeof(PlimKState));
    }
    memset(intake->blank_frames, 0, intake->channel_map->channel_count * sizeof(uint32_t));
}

void plim_intake_rectify(const PlimIntake* intake, uint32_t channel, uint32_t first,
                         uint32_t frames, PlimRectified* result)
{
    intake->kernels->rectify(&intake->true_peak, intake->runs[channel] + first,
                             intake->midpoints[channel] + first, frames, result);
}

void plim_intake_next(PlimIntake* intake)
{
    for (uint32_t channel = 0; channel < intake->channel_map->channel_count; ++channel) {
        keep_history(intake, channel, intake->chunk.frames);
    }
    intake->chunk.frames = 0;
    for (uint32_t input = 0; input < intake->channel_map->input_count; ++input) {
        intake->chunk.channels[input].peak = 0.0F;
        intake->chunk.channels[input].overs = 0;
    }
}

void plim_intake_forget(PlimIntake* intake)
{
    memset(intake->k_states, 0, sizeof(intake->k_states));
    for (uint32_t channel = 0; channel < intake->channel_map->channel_count; ++channel) {
        memset(intake->runs[channel] - PLIM_RUN_HISTORY, 0, PLIM_RUN_HISTORY * sizeof(float));
        memset(intake->midpoints[channel] - MIDPOINT_HISTORY, 0, MIDPOINT_HISTORY * sizeof(float));
        intake->blank_frames[channel] = 0;
    }
}

void plim_intake_blank(PlimIntake* intake, uint32_t channel)
{
    intake->blank_frames[channel] = PLIM_TRUE_PEAK_REACH;
}

void plim_intake_blank_all(PlimIntake* intake)
{
    for (uint32_t channel = 0; channel < intake->channel_map->channel_count; ++channel) {
        plim_intake_blank(intake, channel);
    }
}

static bool is_silent(const float* samples, uint32_t frames)
{
    for (uint32_t i = 0; i < frames; ++i) {
        if (samples[i] != 0.0F) {
            return false;
        }
    }
    return true;
}

bool plim_intake_past_is_silent(const PlimIntake* intake, uint32_t channel)
{
    return is_silent(intake->runs[channel] - PLIM_RUN_HISTORY, PLIM_RUN_HISTORY) &&
           is_silent(intake->midpoints[channel] - MIDPOINT_HISTORY, MIDPOINT_HISTORY);
}

float plim_intake_ring_out(PlimIntake* intake, uint32_t channel)
{
    memset(intake->runs[channel], 0, (PLIM_TRUE_PEAK_REACH + PLIM_RUN_PADDING) * sizeof(float));
    return find_true_peak(intake, channel, PLIM_TRUE_PEAK_REACH, 0.0F);
}
