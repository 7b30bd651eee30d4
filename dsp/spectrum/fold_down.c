#include "dsp/spectrum/fold_down.h"

#include <string.h>

#define HALF_POWER 0.70710678F

/// The front, centre and surrounds are as in ITU-R BS.775. It has no rule for the others, which
/// are panned at constant power: at full level in front, and at a surround's behind.
static const float speaker_shares[PLIM_SPEAKER_COUNT][2] = {
    [PLIM_SPEAKER_MONO] = {HALF_POWER, HALF_POWER},
    [PLIM_SPEAKER_LEFT] = {1.0F, 0.0F},
    [PLIM_SPEAKER_RIGHT] = {0.0F, 1.0F},
    [PLIM_SPEAKER_CENTRE] = {HALF_POWER, HALF_POWER},
    [PLIM_SPEAKER_LFE] = {0.0F, 0.0F},
    [PLIM_SPEAKER_LEFT_SURROUND] = {HALF_POWER, 0.0F},
    [PLIM_SPEAKER_RIGHT_SURROUND] = {0.0F, HALF_POWER},
    [PLIM_SPEAKER_LEFT_REAR] = {HALF_POWER, 0.0F},
    [PLIM_SPEAKER_RIGHT_REAR] = {0.0F, HALF_POWER},
    [PLIM_SPEAKER_LEFT_SIDE] = {HALF_POWER, 0.0F},
    [PLIM_SPEAKER_RIGHT_SIDE] = {0.0F, HALF_POWER},
    [PLIM_SPEAKER_CENTRE_REAR] = {0.5F, 0.5F},
    [PLIM_SPEAKER_LEFT_CENTRE] = {0.92387953F, 0.38268343F},
    [PLIM_SPEAKER_RIGHT_CENTRE] = {0.38268343F, 0.92387953F},
    [PLIM_SPEAKER_TOP] = {0.5F, 0.5F},
    [PLIM_SPEAKER_OTHER] = {HALF_POWER, HALF_POWER},
};

void plim_fold_down_init(PlimFoldDown* fold, const PlimLayout* layout)
{
    *fold = (PlimFoldDown){.channel_count = layout->channel_count};
    plim_layout_find_pair(layout, &fold->fronts[0], &fold->fronts[1]);
    for (uint32_t i = 0; i < layout->channel_count; ++i) {
        if (i != fold->fronts[0] && i != fold->fronts[1]) {
            memcpy(fold->shares[i], speaker_shares[layout->speakers[i]], sizeof(fold->shares[i]));
        }
    }
}

static void add_share(float* restrict target, const float* restrict source, float share,
                      uint32_t frames)
{
    for (uint32_t i = 0; i < frames; ++i) {
        target[i] += share * source[i];
    }
}

void plim_fold_down(const PlimFoldDown* fold, const float* const* channels, uint32_t first,
                    uint32_t frames, float* const pair[2])
{
    for (uint32_t side = 0; side < 2; ++side) {
        memcpy(pair[side], channels[fold->fronts[side]] + first, frames * sizeof(float));
        for (uint32_t i = 0; i < fold->channel_count; ++i) {
            if (fold->shares[i][side] > 0.0F) {
                add_share(pair[side], channels[i] + first, fold->shares[i][side], frames);
            }
        }
    }
}
