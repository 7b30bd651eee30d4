#include "dsp/tracks/sounding.h"

#include "dsp/base/grid.h"
#include "dsp/base/level.h"

/// A track sounds in a block above the absolute gate that is at most this far under its loudness.
static const float relative_gate_lu = 20.0F;

/// The others' power is the total less the track's own, which leaves this much of that as rounding.
static const double rounding = 1e-13;

/// These two are of the 400 ms block that begins with the slot.
static bool block_is_whole(const bool* slots)
{
    return slots[0] && slots[1] && slots[2] && slots[3];
}

static double block_power(const float* slots)
{
    return ((double)slots[0] + (double)slots[1] + (double)slots[2] + (double)slots[3]) /
           PLIM_MOMENTARY_SLOTS;
}

static float integrate(PlimPowerSeries track, uint32_t slot_count, PlimGating* gating)
{
    plim_gating_clear(gating);
    for (uint32_t i = 0; i + PLIM_MOMENTARY_SLOTS <= slot_count; ++i) {
        if (block_is_whole(track.is_whole + i)) {
            plim_gating_add(gating, PLIM_BLOCK_MOMENTARY, (float)block_power(track.powers + i));
        }
    }
    return plim_gating_read(gating).integrated_lufs;
}

/// Sums over the blocks in which the track sounds, and a count of all that were played.
typedef struct {
    uint32_t played_blocks;
    uint32_t blocks;
    uint32_t mix_blocks;
    double own_power;
    double other_power;
    double mix_power;
} Sums;

static Sums sum_sounding(PlimPowerSeries track, const PlimBackground* background,
                         double least_power)
{
    Sums sums = {0};
    for (uint32_t i = 0; i + PLIM_MOMENTARY_SLOTS <= background->slot_count; ++i) {
        const bool is_played = block_is_whole(background->is_played + i);
        const double power = block_power(track.powers + i);
        sums.played_blocks += is_played;
        if (!is_played || power <= least_power) {
            continue;
        }
        const double* const all = background->counted_powers + i;
        ++sums.blocks;
        sums.own_power += power;
        sums.other_power += (all[0] + all[1] + all[2] + all[3]) / PLIM_MOMENTARY_SLOTS - power;
        if (block_is_whole(background->mix.is_whole + i)) {
            ++sums.mix_blocks;
            sums.mix_power += block_power(background->mix.powers + i);
        }
    }
    return sums;
}

static double lufs_power(float level_lufs)
{
    return plim_db_amplitude(2.0 * (double)(level_lufs - PLIM_LOUDNESS_OFFSET_DB));
}

void plim_sounding_measure(PlimPowerSeries track, bool is_counted, const PlimBackground* background,
                           PlimGating* scratch, PlimTrackFigures* figures)
{
    figures->integrated_lufs = integrate(track, background->slot_count, scratch);
    figures->mix_loudness_lufs = PLIM_FLOOR_DB;
    const float gate_lufs =
        plim_max(PLIM_ABSOLUTE_GATE_LUFS, figures->integrated_lufs - relative_gate_lu);
    const Sums sums = sum_sounding(track, background, lufs_power(gate_lufs));
    if (sums.blocks == 0) {
        return;
    }
    figures->active_percent = 100.0F * (float)sums.blocks / (float)sums.played_blocks;
    const double silence = sums.blocks * lufs_power(PLIM_FLOOR_DB) + rounding * sums.own_power;
    if (is_counted && sums.other_power > silence) {
        figures->flags |= PLIM_TRACK_HAS_MARGIN;
        figures->margin_lu = plim_decibels((float)(sums.own_power / sums.other_power));
    }
    if (sums.mix_blocks > 0) {
        figures->flags |= PLIM_TRACK_HAS_MIX;
        figures->mix_loudness_lufs = plim_power_lufs((float)(sums.mix_power / sums.mix_blocks));
        figures->mix_stored_percent = 100.0F * (float)sums.mix_blocks / (float)sums.blocks;
    }
}
