#include "dsp/monitor/match.h"

#include "dsp/base/level.h"

#include <stddef.h>
#include <string.h>

/// The first figure is of 300 ms. It may move faster until there are 3 s, and then by 1 dB a
/// second.
static const uint32_t first_moves = 3;
static const uint32_t settled_moves = 30;
static const float settled_step_lu = 0.1F;

void plim_match_set_rate(PlimMatch* match, uint32_t rate_hz)
{
    const uint32_t runs = (rate_hz + 5 * PLIM_MATCH_RUN_FRAMES) / (10 * PLIM_MATCH_RUN_FRAMES);
    match->block_frames = runs * PLIM_MATCH_RUN_FRAMES;
    match->frames = 0;
    for (uint32_t i = 0; i < 2; ++i) {
        memset(match->sides[i].k_states, 0, sizeof(match->sides[i].k_states));
        match->sides[i].energy = 0.0F;
    }
    plim_k_weighting_init(&match->k_weighting, rate_hz);
}

void plim_match_clear(PlimMatch* match)
{
    memset(match, 0, offsetof(PlimMatch, block_frames));
}

bool plim_match_is_known(const PlimMatch* match)
{
    return match->moves >= first_moves;
}

static float count_waiting_db(PlimMatchSide* side, uint32_t count)
{
    float sum = 0.0F;
    for (uint32_t i = 0; i < count; ++i) {
        sum = PLIM_SLIDING_SUM(&side->powers, side->waiting[i]);
    }
    return plim_decibels(sum);
}

static void move(PlimMatch* match)
{
    const float step_lu = count_waiting_db(&match->sides[1], match->waiting_count) -
                          count_waiting_db(&match->sides[0], match->waiting_count) -
                          match->difference_lu;
    match->waiting_count = 0;
    match->moves += match->moves < settled_moves;
    if (match->moves == first_moves) {
        match->difference_lu += step_lu;
    } else if (match->moves > first_moves) {
        const float most_lu = settled_step_lu * (float)settled_moves / (float)match->moves;
        match->difference_lu += plim_min(plim_max(step_lu, -most_lu), most_lu);
    }
}

static bool take_block(PlimMatch* match, const float powers[2])
{
    const bool sounds = plim_power_lufs(plim_min(powers[0], powers[1])) > PLIM_ABSOLUTE_GATE_LUFS;
    if (!match->is_sounding || (!sounds && match->waiting_count > PLIM_MATCH_REST_BLOCKS)) {
        match->is_sounding = sounds;
        match->waiting_count = 0;
        return false;
    }
    const bool moves = sounds && match->waiting_count > 0;
    if (moves) {
        move(match);
    }
    match->sides[0].waiting[match->waiting_count] = powers[0];
    match->sides[1].waiting[match->waiting_count] = powers[1];
    ++match->waiting_count;
    return moves;
}

bool plim_match_add(PlimMatch* match, const PlimKernels* kernels, const float* const runs[4])
{
    for (size_t i = 0; i < 2; ++i) {
        float energies[2];
        kernels->k_weight_pair(&match->k_weighting, runs + 2 * i, PLIM_MATCH_RUN_FRAMES,
                               match->sides[i].k_states, energies);
        match->sides[i].energy += energies[0] + energies[1];
    }
    match->frames += PLIM_MATCH_RUN_FRAMES;
    if (match->frames < match->block_frames) {
        return false;
    }
    float powers[2];
    for (size_t i = 0; i < 2; ++i) {
        powers[i] = match->sides[i].energy / (float)match->frames;
        match->sides[i].energy = 0.0F;
    }
    match->frames = 0;
    return take_block(match, powers);
}
