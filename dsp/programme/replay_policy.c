#include "dsp/programme/replay_policy.h"

#include <math.h>
#include <stdlib.h>

/// Twelve time constants of the K-weighting's high-pass, and longer than a host's fade-in.
static const uint32_t settling_ms = 50;

/// The K-weighting's gain in the treble, as a power.
static const float highest_weighting = 2.5F;

static void open_slot(PlimReplayPolicy* policy)
{
    const int64_t index = policy->pass->fragment.place.index;
    plim_store_read(policy->timeline->store, index, &policy->earlier);
    policy->stored = policy->earlier;
    policy->stored_frames = 0;
    plim_band_recorder_note(policy->bands, index, PLIM_SLOT_KEPT);
    policy->beyond_store = !plim_store_accepts(policy->timeline->store, index);
}

static void begin_pass(PlimReplayPolicy* policy, const PlimChannelMap* channel_map,
                       uint32_t rate_hz, int64_t frame)
{
    plim_pass_begin(policy->pass, channel_map, rate_hz, frame);
    // Nobody can start earlier than the timeline's zero, so that start is as good as any will be.
    policy->settled_frame = frame == 0 ? 0 : frame + rate_hz * settling_ms / 1000;
    open_slot(policy);
}

/// Whether what is stored here began with a start in this slot too, and so knows no better.
static bool repeats_first_start(const PlimReplayPolicy* policy)
{
    PlimSlot before;
    return policy->earlier.unsettled &&
           !plim_store_read(policy->timeline->store, policy->pass->fragment.place.index - 1,
                            &before);
}

static bool stored_is_silent(const PlimReplayPolicy* policy)
{
    PlimLevelCode highest = 0;
    for (uint32_t i = 0; i < policy->pass->channel_map->channel_count; ++i) {
        highest = plim_level_higher(highest, policy->earlier.channels[i].peak);
    }
    return plim_level_decode(highest) < plim_amplitude_db(PLIM_LEAD_IN_SILENCE, 0.0F);
}

void plim_replay_policy_start(PlimReplayPolicy* policy, const PlimChannelMap* channel_map,
                              uint32_t rate_hz, int64_t frame)
{
    if (policy->can_resume && frame == policy->pass->next_frame) {
        return;
    }
    policy->can_resume = true;
    plim_band_recorder_begin_pass(policy->bands);
    begin_pass(policy, channel_map, rate_hz, frame);
    PlimLeadIn* const lead_in = &policy->lead_in;
    plim_lead_in_begin(lead_in, rate_hz);
    // With latency, the first start has stored silence, which leftovers must not replace.
    const bool guards_silence =
        lead_in->phase == PLIM_LEAD_IN_LEFTOVERS && stored_is_silent(policy);
    if (frame == 0 || (repeats_first_start(policy) && !guards_silence)) {
        lead_in->phase = PLIM_LEAD_IN_OVER;
    }
}

/// Whether an earlier pass has stored the frame at which this one is to begin.
static bool begins_in_store(const PlimReplayPolicy* policy)
{
    const PlimSlotPlace* const place = &policy->pass->fragment.place;
    const uint32_t time_ms = place->offset_frames * PLIM_SLOT_MS / place->length_frames;
    return time_ms >= policy->earlier.from_ms && time_ms < policy->earlier.to_ms;
}

static bool covers(const PlimSlot* outer, const PlimSlot* inner)
{
    return outer->from_ms <= inner->from_ms && outer->to_ms >= inner->to_ms;
}

static uint8_t lesser(uint8_t a, uint8_t b)
{
    return a < b ? a : b;
}

static uint8_t greater(uint8_t a, uint8_t b)
{
    return a > b ? a : b;
}

/// Widens `slot` to cover `earlier` too, whose energy is taken as evenly spread.
static void extend(PlimSlot* slot, const PlimSlot* earlier, int32_t overlap_ms)
{
    const float earlier_ms = (float)(earlier->to_ms - earlier->from_ms);
    slot->power += earlier->power * (1.0F - plim_max((float)overlap_ms, 0.0F) / earlier_ms);
    slot->from_ms = lesser(slot->from_ms, earlier->from_ms);
    slot->to_ms = greater(slot->to_ms, earlier->to_ms);
    slot->unsettled |= earlier->unsettled;
    // Rounding leaves 1 ms between fragments that touch. A real hole is filled at their mean.
    if (overlap_ms < -1) {
        const float whole_ms = (float)(slot->to_ms - slot->from_ms);
        slot->power *= whole_ms / (whole_ms + (float)overlap_ms);
    }
}

static void merge(PlimSlot* slot, const PlimSlot* earlier, uint32_t channel_count)
{
    const int32_t overlap_ms =
        lesser(slot->to_ms, earlier->to_ms) - greater(slot->from_ms, earlier->from_ms);
    if (covers(earlier, slot)) {
        // Only a change of power withdraws a loudness maximum, so the two must stay together.
        slot->power = earlier->power;
        slot->max_momentary = 0;
        slot->max_short_term = 0;
        slot->from_ms = earlier->from_ms;
        slot->to_ms = earlier->to_ms;
        slot->unsettled = earlier->unsettled;
        slot->correlation_percent = earlier->correlation_percent;
    } else {
        extend(slot, earlier, overlap_ms);
    }
    slot->gain_reduction = greater(slot->gain_reduction, earlier->gain_reduction);
    for (uint32_t i = 0; i < channel_count; ++i) {
        PlimSlotChannel* const channel = &slot->channels[i];
        const PlimSlotChannel* const other = &earlier->channels[i];
        channel->peak = plim_level_higher(channel->peak, other->peak);
        channel->true_peak = plim_level_higher(channel->true_peak, other->true_peak);
        // Where the two overlap, their overs may be the same samples.
        if (overlap_ms <= 0 && other->overs <= UINT16_MAX - channel->overs) {
            channel->overs = (uint16_t)(channel->overs + other->overs);
        } else if (other->overs > channel->overs) {
            channel->overs = other->overs;
        }
    }
}

/// Whether the pass's slot holds the same audio as before, but for dither or a frame's rounding in
/// the host's position. Nearly any change of tone moves the power or a peak by more than that.
static bool repeats(const PlimPass* pass, const PlimSlot* slot, const PlimSlot* earlier)
{
    const PlimFragment* const fragment = &pass->fragment;
    bool is_same = slot->from_ms == earlier->from_ms && slot->to_ms == earlier->to_ms &&
                   abs(slot->correlation_percent - earlier->correlation_percent) <= 1;
    float frame_energy = 0.0F;
    for (uint32_t i = 0; i < pass->channel_map->channel_count; ++i) {
        const float peak = fragment->channels[i].peak;
        frame_energy += highest_weighting * peak * peak;
        // The true peak lags, so a sample that has crossed the slot's edge moves only one of them.
        is_same =
            is_same && (abs(slot->channels[i].peak - earlier->channels[i].peak) <= 2 ||
                        abs(slot->channels[i].true_peak - earlier->channels[i].true_peak) <= 2);
    }
    const float frame_power = frame_energy / (float)fragment->place.length_frames;
    return is_same &&
           fabsf(slot->power - earlier->power) <= 5e-4F * earlier->power + frame_power + 1e-11F;
}

static PlimSlotChange judge(const PlimPass* pass, const PlimSlot* slot, const PlimSlot* earlier)
{
    if (!plim_slot_is_measured(earlier)) {
        return PLIM_SLOT_EXTENDED;
    }
    if (covers(slot, earlier) && (earlier->unsettled || !slot->unsettled)) {
        return repeats(pass, slot, earlier) ? PLIM_SLOT_REPEATED : PLIM_SLOT_CHANGED;
    }
    return covers(earlier, slot) ? PLIM_SLOT_KEPT : PLIM_SLOT_EXTENDED;
}

void plim_replay_policy_flush(PlimReplayPolicy* policy)
{
    const PlimPass* const pass = policy->pass;
    if (policy->beyond_store || pass->fragment.frames == policy->stored_frames) {
        return;
    }
    const int64_t first_frame = pass->next_frame - pass->fragment.frames;
    const PlimSlot* const earlier = &policy->earlier;
    PlimSlot* const slot = &policy->stored;
    plim_pass_make_slot(pass, slot);
    slot->unsettled = first_frame < policy->settled_frame;
    const PlimSlotChange change = judge(pass, slot, earlier);
    plim_band_recorder_note(policy->bands, pass->fragment.place.index, change);
    const bool replaces = !plim_slot_is_measured(earlier) || change >= PLIM_SLOT_REPEATED;
    if (!replaces) {
        merge(slot, earlier, pass->channel_map->channel_count);
    }
    const int64_t played_slots =
        replaces ? (first_frame - policy->settled_frame) * PLIM_SLOTS_PER_S / pass->rate_hz : 0;
    plim_timeline_store(policy->timeline, pass->fragment.place.index, slot, played_slots);
    policy->stored_frames = pass->fragment.frames;
}

void plim_replay_policy_add(PlimReplayPolicy* policy, const PlimChunk* chunk,
                            float gain_reduction_db, bool ends_step)
{
    PlimPass* const pass = policy->pass;
    if (policy->lead_in.phase != PLIM_LEAD_IN_OVER && !begins_in_store(policy)) {
        policy->lead_in.phase = PLIM_LEAD_IN_OVER;
    }
    if (plim_lead_in_add(&policy->lead_in, chunk, pass->channel_map->channel_count)) {
        begin_pass(policy, pass->channel_map, pass->rate_hz, pass->next_frame + chunk->frames);
    } else if (plim_pass_add(pass, chunk, gain_reduction_db, ends_step)) {
        plim_replay_policy_flush(policy);
        plim_pass_next_slot(pass);
        open_slot(policy);
    }
}

static void raise_to(float* level_db, float other_db)
{
    *level_db = plim_max(*level_db, other_db);
}

static void read_slot_under_way(const PlimReplayPolicy* policy, const PlimChunk* pending,
                                PlimReadings* readings)
{
    const PlimFragment* const fragment = &policy->pass->fragment;
    raise_to(&readings->max_momentary_lufs, plim_power_lufs(fragment->max_momentary_power));
    raise_to(&readings->max_short_term_lufs, plim_power_lufs(fragment->max_short_term_power));
    raise_to(&readings->programme_gain_reduction_db, fragment->gain_reduction_db);
    for (uint32_t i = 0; i < readings->channel_count; ++i) {
        PlimProgrammePeaks* const channel = &readings->channels[i].programme;
        const float peak = plim_max(fragment->channels[i].peak, pending->channels[i].peak);
        const float true_peak = plim_max(fragment->channels[i].true_peak, peak);
        raise_to(&channel->peak_dbfs, plim_amplitude_db(peak, 0.0F));
        raise_to(&channel->true_peak_dbtp, plim_amplitude_db(true_peak, 0.0F));
        const uint32_t overs = fragment->channels[i].overs + pending->channels[i].overs;
        const uint32_t stored_overs = policy->stored.channels[i].overs;
        channel->overs += overs > stored_overs ? overs - stored_overs : 0;
    }
}

void plim_replay_policy_read(const PlimReplayPolicy* policy, const PlimChunk* pending,
                             PlimReadings* readings)
{
    const PlimTotals* const totals = &policy->timeline->totals;
    readings->max_momentary_lufs = plim_level_decode(totals->maxima[PLIM_TOTALS_MOMENTARY]);
    readings->max_short_term_lufs = plim_level_decode(totals->maxima[PLIM_TOTALS_SHORT_TERM]);
    readings->programme_gain_reduction_db =
        (float)totals->maxima[PLIM_TOTALS_GAIN_REDUCTION] * PLIM_SLOT_GAIN_STEP_DB;
    for (uint32_t i = 0; i < readings->channel_count; ++i) {
        PlimProgrammePeaks* const channel = &readings->channels[i].programme;
        channel->peak_dbfs = plim_level_decode(totals->maxima[PLIM_TOTALS_PEAK(i)]);
        channel->true_peak_dbtp = plim_level_decode(totals->maxima[PLIM_TOTALS_TRUE_PEAK(i)]);
        channel->overs = (uint64_t)totals->overs[i];
    }
    if (pending && !policy->beyond_store) {
        read_slot_under_way(policy, pending, readings);
    }
}

double plim_replay_policy_duration_s(const PlimReplayPolicy* policy, const PlimChunk* pending)
{
    const double stored_s = (double)policy->timeline->totals.covered_ms / 1000.0;
    if (!pending || policy->beyond_store) {
        return stored_s;
    }
    const double new_s =
        (double)(policy->pass->fragment.frames + pending->frames) / policy->pass->rate_hz -
        (policy->stored.to_ms - policy->stored.from_ms) / 1000.0;
    return new_s > 0.0 ? stored_s + new_s : stored_s;
}
