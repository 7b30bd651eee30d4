#include "dsp/programme/pass.h"

#include <math.h>

void plim_pass_begin(PlimPass* pass, const PlimChannelMap* channel_map, uint32_t rate_hz,
                     int64_t frame)
{
    pass->channel_map = channel_map;
    pass->rate_hz = rate_hz;
    pass->first_frame = frame;
    pass->next_frame = frame;
    pass->step_energy = 0.0F;
    pass->step_frames = 0;
    plim_loudness_init(&pass->loudness, rate_hz);
    plim_pass_next_slot(pass);
}

void plim_pass_set_rate(PlimPass* pass, uint32_t rate_hz)
{
    PlimFragment fragment = pass->fragment;
    plim_pass_begin(pass, pass->channel_map, rate_hz,
                    plim_grid_slot_start(rate_hz, fragment.place.index));
    const PlimSlotPlace place = pass->fragment.place;
    const float ratio = (float)place.length_frames / (float)fragment.place.length_frames;
    fragment.frames = fragment.frames * place.length_frames / fragment.place.length_frames;
    fragment.place = place;
    fragment.energy *= ratio;
    fragment.stereo.left *= ratio;
    fragment.stereo.right *= ratio;
    fragment.stereo.product *= ratio;
    pass->fragment = fragment;
    pass->next_frame += fragment.frames;
}

void plim_pass_next_slot(PlimPass* pass)
{
    pass->fragment = (PlimFragment){.place = plim_grid_slot_at(pass->rate_hz, pass->next_frame)};
}

void plim_pass_end_step(PlimPass* pass, uint32_t silent_frames)
{
    PlimFragment* const fragment = &pass->fragment;
    plim_loudness_step(&pass->loudness, pass->step_energy, pass->step_frames + silent_frames);
    pass->step_energy = 0.0F;
    pass->step_frames = 0;
    fragment->max_momentary_power =
        plim_max(fragment->max_momentary_power, pass->loudness.momentary_power);
    fragment->max_short_term_power =
        plim_max(fragment->max_short_term_power, pass->loudness.short_term_power);
}

bool plim_pass_add(PlimPass* pass, const PlimChunk* chunk, float gain_reduction_db, bool ends_step)
{
    PlimFragment* const fragment = &pass->fragment;
    pass->next_frame += chunk->frames;
    pass->step_frames += chunk->frames;
    pass->step_energy += chunk->loudness_energy;
    if (ends_step) {
        plim_pass_end_step(pass, 0);
    }
    fragment->frames += chunk->frames;
    fragment->energy += chunk->loudness_energy;
    fragment->gain_reduction_db = plim_max(fragment->gain_reduction_db, gain_reduction_db);
    fragment->stereo.left += chunk->channels[pass->channel_map->left].energy;
    fragment->stereo.right += chunk->channels[pass->channel_map->right].energy;
    fragment->stereo.product += chunk->product;
    for (uint32_t i = 0; i < pass->channel_map->channel_count; ++i) {
        PlimFragmentChannel* const channel = &fragment->channels[i];
        channel->peak = plim_max(channel->peak, chunk->channels[i].peak);
        channel->true_peak = plim_max(channel->true_peak, chunk->channels[i].true_peak);
        channel->overs += chunk->channels[i].overs;
    }
    return fragment->place.offset_frames + fragment->frames == fragment->place.length_frames;
}

/// Rounds inward, so that a slot never claims a frame that it did not see, unless it saw so few
/// that it would claim none.
static void set_cover(const PlimFragment* fragment, PlimSlot* slot)
{
    const uint32_t first = fragment->place.offset_frames;
    const uint32_t length = fragment->place.length_frames;
    const uint32_t from_ms = (first * PLIM_SLOT_MS + length - 1) / length;
    const uint32_t to_ms = (first + fragment->frames) * PLIM_SLOT_MS / length;
    slot->from_ms = (uint8_t)(from_ms < PLIM_SLOT_MS ? from_ms : PLIM_SLOT_MS - 1);
    slot->to_ms = (uint8_t)(to_ms > slot->from_ms ? to_ms : slot->from_ms + 1U);
}

static int8_t correlation_percent(const PlimFragment* fragment)
{
    const float frames = (float)fragment->frames;
    const PlimStereoSums* const sums = &fragment->stereo;
    const float correlation = plim_stereo_correlation(
        (PlimStereoSums){sums->left / frames, sums->right / frames, sums->product / frames});
    return (int8_t)(100.0F * correlation + copysignf(0.5F, correlation));
}

void plim_pass_make_slot(const PlimPass* pass, PlimSlot* slot)
{
    const PlimFragment* const fragment = &pass->fragment;
    slot->power = fragment->energy / (float)fragment->place.length_frames;
    slot->max_momentary = plim_level_encode(plim_power_lufs(fragment->max_momentary_power));
    slot->max_short_term = plim_level_encode(plim_power_lufs(fragment->max_short_term_power));
    set_cover(fragment, slot);
    slot->unsettled = false;
    slot->correlation_percent = correlation_percent(fragment);
    slot->gain_reduction =
        (uint8_t)plim_min(fragment->gain_reduction_db / PLIM_SLOT_GAIN_STEP_DB + 0.5F, UINT8_MAX);
    for (uint32_t i = 0; i < pass->channel_map->channel_count; ++i) {
        const PlimFragmentChannel* const channel = &fragment->channels[i];
        const PlimLevelCode peak = plim_level_encode(plim_amplitude_db(channel->peak, 0.0F));
        const PlimLevelCode crest = plim_level_encode(plim_amplitude_db(channel->true_peak, 0.0F));
        slot->channels[i] =
            (PlimSlotChannel){peak, plim_level_higher(crest, peak), (uint16_t)channel->overs};
    }
}
