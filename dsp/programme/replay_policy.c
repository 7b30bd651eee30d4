#include "dsp/programme/replay_policy.h"

/// Twelve time constants of the K-weighting's high-pass, and longer than a host's fade-in.
static const uint32_t settling_ms = 50;

static void open_slot(PlimRecorder* recorder)
{
    const int64_t index = recorder->pass->fragment.place.index;
    plim_record_read(recorder->timeline->record, index, &recorder->earlier);
    recorder->stored = recorder->earlier;
    recorder->stored_frames = 0;
    recorder->beyond_store = !plim_record_accepts(recorder->timeline->record, index);
}

static void begin_pass(PlimRecorder* recorder, const PlimWiring* wiring, uint32_t rate_hz,
                       int64_t frame)
{
    plim_pass_begin(recorder->pass, wiring, rate_hz, frame);
    // Nobody can start earlier than the timeline's zero, so that start is as good as any will be.
    recorder->settled_frame = frame == 0 ? 0 : frame + rate_hz * settling_ms / 1000;
    open_slot(recorder);
}

/// Whether what is stored here began with a start in this slot too, and so knows no better.
static bool repeats_first_start(const PlimRecorder* recorder)
{
    PlimSlot before;
    return recorder->earlier.unsettled &&
           !plim_record_read(recorder->timeline->record, recorder->pass->fragment.place.index - 1,
                             &before);
}

static bool stored_is_silent(const PlimRecorder* recorder)
{
    PlimLevelCode highest = 0;
    for (uint32_t i = 0; i < recorder->pass->wiring->channel_count; ++i) {
        highest = plim_level_higher(highest, recorder->earlier.channels[i].peak);
    }
    return plim_level_decode(highest) < plim_amplitude_db(PLIM_LEAD_IN_SILENCE, 0.0F);
}

void plim_recorder_start(PlimRecorder* recorder, const PlimWiring* wiring, uint32_t rate_hz,
                         int64_t frame)
{
    if (recorder->can_resume && frame == recorder->pass->next_frame) {
        return;
    }
    recorder->can_resume = true;
    begin_pass(recorder, wiring, rate_hz, frame);
    PlimLeadIn* const lead_in = &recorder->lead_in;
    plim_lead_in_begin(lead_in, rate_hz);
    // With latency, the first start has stored silence, which leftovers must not replace.
    const bool guards_silence =
        lead_in->phase == PLIM_LEAD_IN_LEFTOVERS && stored_is_silent(recorder);
    if (frame == 0 || (repeats_first_start(recorder) && !guards_silence)) {
        lead_in->phase = PLIM_LEAD_IN_OVER;
    }
}

/// Whether an earlier pass has stored the frame at which this one is to begin.
static bool begins_in_store(const PlimRecorder* recorder)
{
    const PlimSlotPlace* const place = &recorder->pass->fragment.place;
    const uint32_t time_ms = place->offset_frames * PLIM_SLOT_MS / place->length_frames;
    return time_ms >= recorder->earlier.from_ms && time_ms < recorder->earlier.to_ms;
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

void plim_recorder_flush(PlimRecorder* recorder)
{
    const PlimPass* const pass = recorder->pass;
    if (recorder->beyond_store || pass->fragment.frames == recorder->stored_frames) {
        return;
    }
    const int64_t first_frame = pass->next_frame - pass->fragment.frames;
    const PlimSlot* const earlier = &recorder->earlier;
    PlimSlot* const slot = &recorder->stored;
    plim_pass_make_slot(pass, slot);
    slot->unsettled = first_frame < recorder->settled_frame;
    const bool replaces = !plim_slot_is_measured(earlier) ||
                          (covers(slot, earlier) && (earlier->unsettled || !slot->unsettled));
    if (!replaces) {
        merge(slot, earlier, pass->wiring->channel_count);
    }
    const int64_t played_slots =
        replaces ? (first_frame - recorder->settled_frame) * PLIM_SLOTS_PER_S / pass->rate_hz : 0;
    plim_timeline_store(recorder->timeline, pass->fragment.place.index, slot, played_slots);
    recorder->stored_frames = pass->fragment.frames;
}

void plim_recorder_add(PlimRecorder* recorder, const PlimChunk* chunk, float gain_reduction_db,
                       bool ends_step)
{
    PlimPass* const pass = recorder->pass;
    if (recorder->lead_in.phase != PLIM_LEAD_IN_OVER && !begins_in_store(recorder)) {
        recorder->lead_in.phase = PLIM_LEAD_IN_OVER;
    }
    if (plim_lead_in_add(&recorder->lead_in, chunk, pass->wiring->channel_count)) {
        begin_pass(recorder, pass->wiring, pass->rate_hz, pass->next_frame + chunk->frames);
    } else if (plim_pass_add(pass, chunk, gain_reduction_db, ends_step)) {
        plim_recorder_flush(recorder);
        plim_pass_next_slot(pass);
        open_slot(recorder);
    }
}

static void raise_to(float* level_db, float other_db)
{
    *level_db = plim_max(*level_db, other_db);
}

static void read_slot_under_way(const PlimRecorder* recorder, const PlimChunk* pending,
                                PlimReadings* readings)
{
    const PlimFragment* const fragment = &recorder->pass->fragment;
    raise_to(&readings->max_momentary_lufs, plim_power_lufs(fragment->max_momentary_power));
    raise_to(&readings->max_short_term_lufs, plim_power_lufs(fragment->max_short_term_power));
    for (uint32_t i = 0; i < readings->channel_count; ++i) {
        PlimProgrammePeaks* const channel = &readings->channels[i].programme;
        const float peak = plim_max(fragment->channels[i].peak, pending->channels[i].peak);
        const float true_peak = plim_max(fragment->channels[i].true_peak, peak);
        raise_to(&channel->peak_dbfs, plim_amplitude_db(peak, 0.0F));
        raise_to(&channel->true_peak_dbtp, plim_amplitude_db(true_peak, 0.0F));
        const uint32_t overs = fragment->channels[i].overs + pending->channels[i].overs;
        const uint32_t stored_overs = recorder->stored.channels[i].overs;
        channel->overs += overs > stored_overs ? overs - stored_overs : 0;
    }
}

void plim_recorder_read(const PlimRecorder* recorder, const PlimChunk* pending,
                        PlimReadings* readings)
{
    const PlimSummary* const summary = &recorder->timeline->summary;
    readings->max_momentary_lufs = plim_level_decode(summary->maxima[PLIM_SUMMARY_MOMENTARY]);
    readings->max_short_term_lufs = plim_level_decode(summary->maxima[PLIM_SUMMARY_SHORT_TERM]);
    for (uint32_t i = 0; i < readings->channel_count; ++i) {
        PlimProgrammePeaks* const channel = &readings->channels[i].programme;
        channel->peak_dbfs = plim_level_decode(summary->maxima[PLIM_SUMMARY_PEAK(i)]);
        channel->true_peak_dbtp = plim_level_decode(summary->maxima[PLIM_SUMMARY_TRUE_PEAK(i)]);
        channel->overs = (uint64_t)summary->overs[i];
    }
    if (pending && !recorder->beyond_store) {
        read_slot_under_way(recorder, pending, readings);
    }
}

double plim_recorder_duration_s(const PlimRecorder* recorder, const PlimChunk* pending)
{
    const double stored_s = (double)recorder->timeline->summary.covered_ms / 1000.0;
    if (!pending || recorder->beyond_store) {
        return stored_s;
    }
    const double new_s =
        (double)(recorder->pass->fragment.frames + pending->frames) / recorder->pass->rate_hz -
        (recorder->stored.to_ms - recorder->stored.from_ms) / 1000.0;
    return new_s > 0.0 ? stored_s + new_s : stored_s;
}
