#include "dsp/spectrum/curve_meter.h"

#define MOST_KNOWN_FRAMES (1U << 30U)

void plim_curve_meter_restart(PlimCurveMeter* meter, const PlimCurvePlan* plan)
{
    meter->curve = (PlimCurve){.point_count = plan->point_count};
    meter->known_frames = 0;
    meter->rests_slow = false;
}

void plim_curve_meter_count(PlimCurveMeter* meter, uint32_t frames)
{
    meter->known_frames += meter->known_frames < MOST_KNOWN_FRAMES ? frames : 0;
}

void plim_curve_meter_begin(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                            const PlimOctaves* octaves)
{
    for (uint32_t i = 0; i < plan->group_count; ++i) {
        const PlimCurveGroup* const group = &plan->groups[i];
        PlimCurveBatch* const batch = &meter->batches[i];
        batch->next_end = octaves->ends[group->octave] + group->hop;
        if (batch->sum.count > 0) {
            batch->sum = (PlimBinSum){0};
        }
    }
}

PlimBinSum* plim_curve_meter_shared_sum(PlimCurveMeter* meter, const PlimCurvePlan* plan)
{
    return &meter->batches[plan->group_count - 1].sum;
}

static void transform(const PlimCurveGroup* group, const PlimOctaves* octaves, int64_t end,
                      PlimBinSum* sum)
{
    plim_octaves_transform(octaves, group->octave, end, group->taper, &sum->bins, NULL);
    ++sum->count;
}

// The last transform of each group is left for the end of the period, to take the newest samples.
void plim_curve_meter_run(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                          const PlimOctaves* octaves, bool is_fed)
{
    uint32_t end = plan->group_count;
    if (is_fed) {
        --end;
        meter->batches[end].next_end = octaves->ends[plan->groups[end].octave] + 1;
    }
    for (; end > 0 && plan->groups[end - 1].transform_count > 1; --end) {
        const PlimCurveGroup* const group = &plan->groups[end - 1];
        PlimCurveBatch* const batch = &meter->batches[end - 1];
        for (; batch->sum.count + 1 < group->transform_count &&
               batch->next_end <= octaves->ends[group->octave];
             batch->next_end += group->hop) {
            transform(group, octaves, batch->next_end, &batch->sum);
        }
    }
}

static void copy_points(float* restrict target, const float* restrict sums, size_t count,
                        float gain)
{
    for (size_t i = 0; i < count; ++i) {
        target[i] = gain * sums[i];
    }
}

static inline void copy_tile(PlimCurve* curve, const PlimTileSums* sums, size_t first, size_t count,
                             float gain)
{
    copy_points(curve->left + first, sums->left, count, gain);
    copy_points(curve->right + first, sums->right, count, gain);
    copy_points(curve->product + first, sums->product, count, gain);
}

static void weigh_group(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                        const PlimOctaves* octaves, uint32_t index)
{
    const PlimBinSum* const sum = &meter->batches[index].sum;
    const PlimCurveTile* const tiles = plan->tiles + plan->groups[index].first_tile;
    const size_t count = plan->groups[index].end_tile - plan->groups[index].first_tile;
    const float gain = 1.0F / (float)sum->count;
    for (const PlimCurveTile* tile = tiles; tile < tiles + count; ++tile) {
        PlimTileSums sums;
        octaves->kernels->weigh(&sum->bins, tile->first_bin, plan->rows + tile->first_row,
                                tile->row_count, &sums);
        // A constant count makes a few vector moves of it.
        if (tile->point_count == PLIM_TILE_WIDTH) {
            copy_tile(&meter->curve, &sums, tile->first_point, PLIM_TILE_WIDTH, gain);
        } else {
            copy_tile(&meter->curve, &sums, tile->first_point, tile->point_count, gain);
        }
    }
}

static uint32_t first_due_group(const PlimCurveMeter* meter, const PlimCurvePlan* plan)
{
    return meter->rests_slow ? plan->slow_count : 0;
}

uint32_t plim_curve_meter_due_octaves(const PlimCurveMeter* meter, const PlimCurvePlan* plan)
{
    return plan->groups[first_due_group(meter, plan)].octave + 1;
}

void plim_curve_meter_finish(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                             const PlimOctaves* octaves, bool is_fed)
{
    for (uint32_t i = first_due_group(meter, plan); i < plan->group_count; ++i) {
        const PlimCurveGroup* const group = &plan->groups[i];
        PlimBinSum* const sum = &meter->batches[i].sum;
        if (meter->known_frames < group->span_frames) {
            continue;
        }
        if (!is_fed || i + 1 < plan->group_count || sum->count == 0) {
            transform(group, octaves, octaves->ends[group->octave], sum);
        }
        weigh_group(meter, plan, octaves, i);
    }
    meter->rests_slow = !meter->rests_slow;
    plim_curve_meter_begin(meter, plan, octaves);
}
