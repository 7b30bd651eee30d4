#include "dsp/spectrum/curve_meter.h"

#include <string.h>

#define MOST_KNOWN_FRAMES (1U << 30U)

void plim_curve_meter_restart(PlimCurveMeter* meter, const PlimCurvePlan* plan)
{
    meter->curve = (PlimCurve){.point_count = plan->point_count};
    meter->known_frames = 0;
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
        batch->transforms_left = group->transform_count;
        batch->bins = (PlimBins){0};
    }
}

// The last transform of each group is left for the end of the period, to take the newest samples.
void plim_curve_meter_run(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                          const PlimOctaves* octaves)
{
    for (uint32_t i = 0; i < plan->group_count; ++i) {
        const PlimCurveGroup* const group = &plan->groups[i];
        PlimCurveBatch* const batch = &meter->batches[i];
        while (batch->transforms_left > 1 && batch->next_end <= octaves->ends[group->octave]) {
            plim_octaves_transform(octaves, group->octave, batch->next_end, group->taper,
                                   &batch->bins);
            batch->next_end += group->hop;
            --batch->transforms_left;
        }
    }
}

static void copy_points(float* target, const float* sums, const PlimCurveTile* tile)
{
    if (tile->point_count == PLIM_TILE_WIDTH) {
        memcpy(target + tile->first_point, sums, PLIM_TILE_WIDTH * sizeof(float));
    } else {
        memcpy(target + tile->first_point, sums, tile->point_count * sizeof(float));
    }
}

void plim_curve_meter_finish(PlimCurveMeter* meter, const PlimCurvePlan* plan,
                             const PlimOctaves* octaves)
{
    for (uint32_t i = 0; i < plan->group_count; ++i) {
        const PlimCurveGroup* const group = &plan->groups[i];
        if (meter->known_frames < group->span_frames) {
            continue;
        }
        PlimBins* const bins = &meter->batches[i].bins;
        plim_octaves_transform(octaves, group->octave, octaves->ends[group->octave], group->taper,
                               bins);
        for (uint32_t j = group->first_tile; j < group->end_tile; ++j) {
            const PlimCurveTile* const tile = &plan->tiles[j];
            PlimTileSums sums;
            octaves->kernels->weigh(bins, tile->first_bin, plan->rows + tile->first_row,
                                    tile->row_count, &sums);
            copy_points(meter->curve.left, sums.left, tile);
            copy_points(meter->curve.right, sums.right, tile);
            copy_points(meter->curve.product, sums.product, tile);
        }
    }
    plim_curve_meter_begin(meter, plan, octaves);
}
