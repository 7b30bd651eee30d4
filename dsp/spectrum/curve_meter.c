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
        batch->sum.count = 0;
    }
}

PlimBins* plim_curve_meter_shared_sum(PlimCurveMeter* meter, const PlimCurvePlan* plan)
{
    return &meter->batches[plan->group_count - 1].sum;
}

static void transform(const PlimCurveGroup* group, const PlimOctaves* octaves, int64_t end,
                      PlimBins* sum)
{
    plim_octaves_transform(octaves, group->octave, end, group->taper, sum, NULL);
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
        PlimBins* const sum = &meter->batches[i].sum;
        if (meter->known_frames < group->span_frames) {
            continue;
        }
        if (!is_fed || i + 1 < plan->group_count || sum->count == 0) {
            transform(group, octaves, octaves->ends[group->octave], sum);
        }
        octaves->kernels->weigh(sum, plan->tiles + group->first_tile,
                                group->end_tile - group->first_tile, plan->rows, &meter->curve);
    }
    meter->rests_slow = !meter->rests_slow;
    plim_curve_meter_begin(meter, plan, octaves);
}
