#include "dsp/delivery/survey.h"

#include "dsp/base/fp_mode.h"
#include "dsp/base/readings.h"
#include "dsp/delivery/dynamic_range.h"
#include "dsp/delivery/noise_floor.h"
#include "dsp/delivery/tally.h"

#include <math.h>
#include <stdlib.h>

#define SLOTS_PER_S 10U

typedef struct {
    double sum;
    PlimDynamicRange dynamic_range;
} Channel;

struct PlimSurvey {
    const PlimTallyLoops* loops;
    uint32_t rate_hz;
    uint32_t channel_count;
    uint64_t frames;
    uint64_t slot_count;
    double energy;
    uint32_t bits; ///< Each that any sample has, as a 24-bit integer
    bool is_off_grid;
    PlimNoiseFloor noise_floor;
    float spare[PLIM_TALLY_FRAMES];
    Channel channels[];
};

static const PlimTallyLoops* find_loops(const PlimKernels* kernels)
{
#if defined(__x86_64__)
    if (kernels == &plim_kernels_avx512 || kernels == &plim_kernels_avx2) {
        return kernels == &plim_kernels_avx2 ? &plim_tally_avx2 : &plim_tally_avx512;
    }
#elif defined(__aarch64__)
    if (kernels == &plim_kernels_neon) {
        return &plim_tally_neon;
    }
#endif
    (void)kernels;
    return &plim_tally_base;
}

PlimSurvey* plim_survey_new(uint32_t rate_hz, uint32_t channel_count, const PlimKernels* kernels)
{
    PlimSurvey* const survey = calloc(1, sizeof(PlimSurvey) + channel_count * sizeof(Channel));
    if (survey) {
        survey->loops = find_loops(kernels);
        survey->rate_hz = rate_hz;
        survey->channel_count = channel_count;
    }
    return survey;
}

void plim_survey_free(PlimSurvey* survey)
{
    free(survey);
}

static float clean(float sample)
{
    return fabsf(sample) <= PLIM_BAD_LEVEL ? sample : 0.0F;
}

static void look_at_bits(PlimSurvey* survey, const float* samples, uint32_t frames)
{
    survey->is_off_grid =
        survey->is_off_grid || !survey->loops->find_bits(samples, frames, &survey->bits);
}

/// For samples among which some are bad, or far above full scale.
static PlimTally tally_with_care(PlimSurvey* survey, const float* samples, uint32_t frames)
{
    for (uint32_t i = 0; i < frames; ++i) {
        survey->spare[i] = clean(samples[i]);
    }
    const PlimTally tally = survey->loops->add_up(survey->spare, frames);
    // A sample's whole part lies on every grid.
    for (uint32_t i = 0; i < frames; ++i) {
        survey->spare[i] -= truncf(survey->spare[i]);
    }
    look_at_bits(survey, survey->spare, frames);
    return tally;
}

static PlimTally tally_channel(PlimSurvey* survey, const float* samples, uint32_t frames)
{
    const PlimTally tally = survey->loops->add_up(samples, frames);
    if (!isfinite(tally.energy) || tally.peak >= PLIM_TALLY_GRID_LIMIT) {
        return tally_with_care(survey, samples, frames);
    }
    look_at_bits(survey, samples, frames);
    return tally;
}

/// Shortens the stretch's silent ends to those of one more channel, which is not all silent.
static void trim_silence(PlimStretch* stretch, const float* samples)
{
    uint32_t head = 0;
    while (head < stretch->silent_head_frames && clean(samples[head]) == 0.0F) {
        ++head;
    }
    uint32_t tail = 0;
    while (tail < stretch->silent_tail_frames &&
           clean(samples[stretch->frames - 1 - tail]) == 0.0F) {
        ++tail;
    }
    stretch->silent_head_frames = head;
    stretch->silent_tail_frames = tail;
}

/// The frames lie within one slot and one block.
static void take_stretch(PlimSurvey* survey, const float* const* channels, uint32_t offset,
                         uint32_t frames)
{
    PlimStretch stretch = {0, frames, frames, frames};
    for (uint32_t index = 0; index < survey->channel_count; ++index) {
        Channel* const channel = &survey->channels[index];
        const PlimTally tally = tally_channel(survey, channels[index] + offset, frames);
        channel->sum += (double)tally.sum;
        plim_dr_add(&channel->dynamic_range, frames, tally.energy, tally.peak);
        stretch.energy += (double)tally.energy;
        if (tally.peak > 0.0F) {
            trim_silence(&stretch, channels[index] + offset);
        }
    }
    plim_noise_floor_add(&survey->noise_floor, stretch);
    survey->energy += stretch.energy;
    survey->frames += frames;
}

static void end_block(PlimSurvey* survey)
{
    for (uint32_t index = 0; index < survey->channel_count; ++index) {
        plim_dr_end_block(&survey->channels[index].dynamic_range);
    }
}

static uint32_t least(uint64_t a, uint32_t b)
{
    return a < b ? (uint32_t)a : b;
}

void plim_survey_process(PlimSurvey* survey, const float* const* channels, uint32_t frames)
{
    const PlimFpMode mode = plim_fp_mode_enter();
    const uint32_t block_frames = plim_dr_block_frames(survey->rate_hz);
    for (uint32_t done = 0; done < frames;) {
        const uint64_t to_slot_end =
            (survey->slot_count + 1) * survey->rate_hz / SLOTS_PER_S - survey->frames;
        const uint64_t to_block_end = block_frames - survey->frames % block_frames;
        const uint32_t count =
            least(to_slot_end, least(to_block_end, least(frames - done, PLIM_TALLY_FRAMES)));
        take_stretch(survey, channels, done, count);
        done += count;
        if (count == to_slot_end) {
            plim_noise_floor_end_slot(&survey->noise_floor);
            ++survey->slot_count;
        }
        if (count == to_block_end) {
            end_block(survey);
        }
    }
    plim_fp_mode_restore(mode);
}

static uint32_t count_bits(const PlimSurvey* survey)
{
    const uint32_t sign_bit = 1U << (PLIM_TALLY_BITS - 1);
    return survey->is_off_grid ? PLIM_TALLY_BITS + 1
                               : PLIM_TALLY_BITS - (uint32_t)__builtin_ctz(survey->bits | sign_bit);
}

PlimSurveyTotals plim_survey_finish(PlimSurvey* survey)
{
    end_block(survey);
    PlimSurveyTotals totals = {
        .energy = survey->energy,
        .sample_count = survey->frames * survey->channel_count,
        .has_noise_floor = survey->noise_floor.has_reading,
        .noise_power = survey->noise_floor.lowest_power / survey->channel_count,
        .bits_used = count_bits(survey),
    };
    uint32_t sounding_count = 0;
    for (uint32_t index = 0; index < survey->channel_count; ++index) {
        const Channel* const channel = &survey->channels[index];
        const double dr_db = plim_dr_read(&channel->dynamic_range);
        if (!isnan(dr_db)) {
            totals.dr_sum_db += dr_db;
            ++sounding_count;
            totals.dc_offset = fmax(totals.dc_offset, fabs(channel->sum) / (double)survey->frames);
        }
    }
    if (sounding_count > 0) {
        totals.dr_sum_db /= sounding_count;
        totals.dr_count = 1;
    }
    return totals;
}

void plim_survey_merge(PlimSurveyTotals* album, const PlimSurveyTotals* file)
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
    album->dc_offset = fmax(album->dc_offset, file->dc_offset);
    album->bits_used = file->bits_used > album->bits_used ? file->bits_used : album->bits_used;
}

static float level_of(double power)
{
    return power > 0 ? fmaxf((float)(10 * log10(power)), PLIM_FLOOR_DB) : PLIM_FLOOR_DB;
}

PlimSurveyFigures plim_survey_read(const PlimSurveyTotals* totals)
{
    return (PlimSurveyFigures){
        .rms_dbfs =
            level_of(totals->sample_count ? totals->energy / (double)totals->sample_count : 0),
        .dc_offset_dbfs = level_of(totals->dc_offset * totals->dc_offset),
        .noise_floor_dbfs = totals->has_noise_floor ? level_of(totals->noise_power) : NAN,
        .dr_db = totals->dr_count ? (float)(totals->dr_sum_db / totals->dr_count) : NAN,
        .bits_used = totals->bits_used <= PLIM_TALLY_BITS ? totals->bits_used : 0,
    };
}
