#include "dsp/delivery/stats.h"

#include "dsp/base/fp_mode.h"
#include "dsp/base/readings.h"
#include "dsp/delivery/dynamic_range.h"
#include "dsp/delivery/noise_floor.h"
#include "dsp/delivery/pause_noise.h"
#include "dsp/delivery/sample_sums.h"

#include <math.h>
#include <stdlib.h>

/// The noise floor's slot of 100 ms is this many of the pause meter's blocks.
#define BLOCKS_PER_SLOT (PLIM_PAUSE_BLOCKS_PER_S / 10U)

typedef struct {
    double sum;
    PlimDynamicRange dynamic_range;
} Channel;

struct PlimStats {
    const PlimSumKernels* kernels;
    uint32_t rate_hz;
    uint32_t channel_count;
    uint64_t frames;
    uint64_t pause_block_count;
    PlimSegment pause_block; ///< The one under way. Its silent ends are not kept
    double energy;
    uint32_t bits; ///< The OR of all samples as 24-bit integers
    bool is_off_grid;
    PlimNoiseFloor noise_floor;
    PlimPauseMeter* pauses;
    float scratch[PLIM_SUM_FRAMES];
    Channel channels[];
};

static const PlimSumKernels* find_kernels(const PlimKernels* kernels)
{
#if defined(__x86_64__)
    if (kernels == &plim_kernels_avx512 || kernels == &plim_kernels_avx2) {
        return kernels == &plim_kernels_avx2 ? &plim_sum_kernels_avx2 : &plim_sum_kernels_avx512;
    }
#elif defined(__aarch64__)
    if (kernels == &plim_kernels_neon) {
        return &plim_sum_kernels_neon;
    }
#endif
    (void)kernels;
    return &plim_sum_kernels_base;
}

PlimStats* plim_stats_new(uint32_t rate_hz, uint32_t channel_count, const PlimKernels* kernels)
{
    PlimStats* const stats = calloc(1, sizeof(PlimStats) + channel_count * sizeof(Channel));
    if (!stats) {
        return NULL;
    }
    stats->pauses = plim_pause_meter_new();
    if (!stats->pauses) {
        free(stats);
        return NULL;
    }
    stats->kernels = find_kernels(kernels);
    stats->rate_hz = rate_hz;
    stats->channel_count = channel_count;
    return stats;
}

void plim_stats_free(PlimStats* stats)
{
    if (stats) {
        free(stats->pauses);
    }
    free(stats);
}

static float clean(float sample)
{
    return fabsf(sample) <= PLIM_BAD_LEVEL ? sample : 0.0F;
}

static void note_bits_used(PlimStats* stats, const float* samples, uint32_t frames)
{
    stats->is_off_grid =
        stats->is_off_grid || !stats->kernels->find_bits(samples, frames, &stats->bits);
}

/// For samples among which some are bad, or far above full scale.
static PlimSampleSums sum_cleaned(PlimStats* stats, const float* samples, uint32_t frames)
{
    for (uint32_t i = 0; i < frames; ++i) {
        stats->scratch[i] = clean(samples[i]);
    }
    const PlimSampleSums sums = stats->kernels->add_up(stats->scratch, frames);
    // The integer part could overflow, and has no bearing on the word length.
    for (uint32_t i = 0; i < frames; ++i) {
        stats->scratch[i] -= truncf(stats->scratch[i]);
    }
    note_bits_used(stats, stats->scratch, frames);
    return sums;
}

static PlimSampleSums sum_channel(PlimStats* stats, const float* samples, uint32_t frames)
{
    const PlimSampleSums sums = stats->kernels->add_up(samples, frames);
    if (!isfinite(sums.energy) || sums.peak >= PLIM_GRID_LIMIT) {
        return sum_cleaned(stats, samples, frames);
    }
    note_bits_used(stats, samples, frames);
    return sums;
}

/// Shortens the segment's silent ends to those of one more channel, which is not all silent.
static void trim_silence(PlimSegment* segment, const float* samples)
{
    uint32_t head = 0;
    while (head < segment->silent_head_frames && clean(samples[head]) == 0.0F) {
        ++head;
    }
    uint32_t tail = 0;
    while (tail < segment->silent_tail_frames &&
           clean(samples[segment->frames - 1 - tail]) == 0.0F) {
        ++tail;
    }
    segment->silent_head_frames = head;
    segment->silent_tail_frames = tail;
}

/// The frames must lie within one block of the pause meter and one of the DR meter.
static void add_segment(PlimStats* stats, const float* const* channels, uint32_t offset,
                        uint32_t frames)
{
    PlimSegment segment = {0, frames, frames, frames};
    for (uint32_t index = 0; index < stats->channel_count; ++index) {
        Channel* const channel = &stats->channels[index];
        const PlimSampleSums sums = sum_channel(stats, channels[index] + offset, frames);
        channel->sum += (double)sums.sum;
        plim_dr_add(&channel->dynamic_range, frames, sums.energy, sums.peak);
        segment.energy += (double)sums.energy;
        if (sums.peak > 0.0F) {
            trim_silence(&segment, channels[index] + offset);
        }
    }
    plim_noise_floor_add(&stats->noise_floor, segment);
    stats->pause_block.energy += segment.energy;
    stats->pause_block.frames += frames;
    stats->energy += segment.energy;
    stats->frames += frames;
}

static void end_dr_block(PlimStats* stats)
{
    for (uint32_t index = 0; index < stats->channel_count; ++index) {
        plim_dr_end_block(&stats->channels[index].dynamic_range);
    }
}

static void end_pause_block(PlimStats* stats)
{
    const PlimSegment* const block = &stats->pause_block;
    plim_pause_meter_add(stats->pauses, block->energy / block->frames / stats->channel_count);
    stats->pause_block = (PlimSegment){0};
    if (++stats->pause_block_count % BLOCKS_PER_SLOT == 0) {
        plim_noise_floor_end_slot(&stats->noise_floor);
    }
}

static uint32_t least(uint64_t a, uint32_t b)
{
    return a < b ? (uint32_t)a : b;
}

void plim_stats_process(PlimStats* stats, const float* const* channels, uint32_t frames)
{
    const PlimFpMode mode = plim_fp_mode_enter();
    const uint32_t block_frames = plim_dr_block_frames(stats->rate_hz);
    for (uint32_t done = 0; done < frames;) {
        const uint64_t to_pause_block_end =
            (stats->pause_block_count + 1) * stats->rate_hz / PLIM_PAUSE_BLOCKS_PER_S -
            stats->frames;
        const uint64_t to_dr_block_end = block_frames - stats->frames % block_frames;
        const uint32_t count = least(to_pause_block_end,
                                     least(to_dr_block_end, least(frames - done, PLIM_SUM_FRAMES)));
        add_segment(stats, channels, done, count);
        done += count;
        if (count == to_pause_block_end) {
            end_pause_block(stats);
        }
        if (count == to_dr_block_end) {
            end_dr_block(stats);
        }
    }
    plim_fp_mode_restore(mode);
}

static uint32_t count_bits(const PlimStats* stats)
{
    const uint32_t sign_bit = 1U << (PLIM_GRID_BITS - 1);
    return stats->is_off_grid ? PLIM_GRID_BITS + 1
                              : PLIM_GRID_BITS - (uint32_t)__builtin_ctz(stats->bits | sign_bit);
}

static float level_of(double power)
{
    return power > 0 ? fmaxf((float)(10 * log10(power)), PLIM_FLOOR_DB) : PLIM_FLOOR_DB;
}

static PlimRoomTone classify_room_tone(PlimPauseNoise pauses, const PlimStatsTotals* totals)
{
    if (pauses.kind != PLIM_PAUSES_NONE) {
        return pauses.kind == PLIM_PAUSES_NOISY ? PLIM_ROOM_TONE_PRESENT : PLIM_ROOM_TONE_MISSING;
    }
    // The noise floor is of padding or a fade if it is far below the noise next to the speech.
    const float least_dbfs = fmaxf(level_of(pauses.power) - 6, PLIM_LEAST_ROOM_TONE_DBFS);
    return totals->has_noise_floor && level_of(totals->noise_power) < least_dbfs
               ? PLIM_ROOM_TONE_UNKNOWN
               : PLIM_ROOM_TONE_NO_PAUSE;
}

PlimStatsTotals plim_stats_finish(PlimStats* stats)
{
    end_dr_block(stats);
    PlimStatsTotals totals = {
        .energy = stats->energy,
        .sample_count = stats->frames * stats->channel_count,
        .has_noise_floor = stats->noise_floor.has_reading,
        .noise_power = stats->noise_floor.lowest_power / stats->channel_count,
        .bits_used = count_bits(stats),
    };
    const PlimPauseNoise pauses = plim_pause_meter_read(stats->pauses);
    totals.room_tone = classify_room_tone(pauses, &totals);
    totals.pause_power = pauses.kind == PLIM_PAUSES_NOISY ? pauses.power : 0;
    uint32_t sounding_count = 0;
    for (uint32_t index = 0; index < stats->channel_count; ++index) {
        const Channel* const channel = &stats->channels[index];
        const double dr_db = plim_dr_read(&channel->dynamic_range);
        if (!isnan(dr_db)) {
            totals.dr_sum_db += dr_db;
            ++sounding_count;
            totals.dc_offset = fmax(totals.dc_offset, fabs(channel->sum) / (double)stats->frames);
        }
    }
    if (sounding_count > 0) {
        totals.dr_sum_db /= sounding_count;
        totals.dr_count = 1;
    }
    return totals;
}

void plim_stats_merge(PlimStatsTotals* album, const PlimStatsTotals* file)
{
    album->energy += file->energy;
    album->sample_count += file->sample_count;
    album->dr_sum_db += file->dr_sum_db;
    album->dr_count += file->dr_count;
    if (file->has_noise_floor &&
        (!album->has_noise_floor || file->noise_power < album->noise_power)) {
        album->has_noise_floor = true;
        album->noise_power = file->noise_power;
    }
    album->room_tone = file->room_tone > album->room_tone ? file->room_tone : album->room_tone;
    album->pause_power = fmax(album->pause_power, file->pause_power);
    album->dc_offset = fmax(album->dc_offset, file->dc_offset);
    album->bits_used = file->bits_used > album->bits_used ? file->bits_used : album->bits_used;
}

PlimStatsFigures plim_stats_read(const PlimStatsTotals* totals)
{
    return (PlimStatsFigures){
        .rms_dbfs =
            level_of(totals->sample_count ? totals->energy / (double)totals->sample_count : 0),
        .dc_offset_dbfs = level_of(totals->dc_offset * totals->dc_offset),
        .noise_floor_dbfs = totals->has_noise_floor ? level_of(totals->noise_power) : NAN,
        .pause_noise_dbfs = totals->pause_power > 0 ? level_of(totals->pause_power) : NAN,
        .room_tone = totals->room_tone,
        .dr_db = totals->dr_count ? (float)(totals->dr_sum_db / totals->dr_count) : NAN,
        .bits_used = totals->bits_used <= PLIM_GRID_BITS ? totals->bits_used : 0,
    };
}

void plim_stats_fill(const PlimStatsFigures* figures, PlimMeasurement* measurement)
{
    measurement->levels_db[PLIM_LIMIT_RMS] = figures->rms_dbfs;
    measurement->levels_db[PLIM_LIMIT_NOISE_FLOOR] = figures->noise_floor_dbfs;
    measurement->levels_db[PLIM_LIMIT_PAUSE_NOISE] = figures->pause_noise_dbfs;
    measurement->room_tone = figures->room_tone;
}
