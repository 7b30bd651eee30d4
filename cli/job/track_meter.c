#include "cli/job/track_meter.h"

#include "dsp/base/fp_mode.h"

_Static_assert(PLIM_MAX_TRACK_HOURS * 3600 * PLIM_SLOTS_PER_S <= PLIM_STORE_SLOTS,
               "a store holds it");

/// A Track is mono or stereo, so any other layout takes a mono one for each channel.
typedef struct {
    PlimEngine* engine;
    uint32_t first_channel;
    float weight;
} Part;

struct PlimTrackMeter {
    uint32_t part_count;
    Part parts[PLIM_MAX_CHANNELS];
};

static float weigh_channel(const PlimLayout* layout, const PlimSettings* settings, uint32_t channel)
{
    return layout->channel_count == 1 && settings->dual_mono
               ? 2.0F
               : (float)plim_speaker_weight(layout->speakers[channel]);
}

static PlimEngineStatus start_part(Part* part, const PlimEngineConfig* config,
                                   const PlimSettings* settings)
{
    const PlimEngineStatus status =
        plim_engine_new_track(config, settings, PLIM_STORE_SLOTS, &part->engine);
    if (status == PLIM_ENGINE_OK) {
        const PlimFpMode mode = plim_fp_mode_enter();
        plim_engine_locate(part->engine,
                           &(PlimPosition){.has_frame = true, .has_speed = true, .speed = 1});
        plim_fp_mode_restore(mode);
    }
    return status;
}

PlimEngineStatus plim_track_meter_new(const PlimEngineConfig* config, const PlimSettings* settings,
                                      PlimTrackMeter** meter)
{
    static const PlimLayout mono = {1, {PLIM_SPEAKER_MONO}};
    static const PlimLayout stereo = {2, {PLIM_SPEAKER_LEFT, PLIM_SPEAKER_RIGHT}};
    const PlimLayout* const layout = &config->layout;
    const bool is_stereo = layout->channel_count == 2 &&
                           weigh_channel(layout, settings, 0) == weigh_channel(layout, settings, 1);
    const PlimEngineConfig part_config = {config->rate_hz, is_stereo ? stereo : mono, false};
    PlimTrackMeter* const made = *meter = g_new0(PlimTrackMeter, 1);
    PlimEngineStatus status = PLIM_ENGINE_OK;
    for (uint32_t channel = 0; channel < layout->channel_count && status == PLIM_ENGINE_OK;
         channel += part_config.layout.channel_count) {
        Part* const part = &made->parts[made->part_count++];
        *part = (Part){NULL, channel, weigh_channel(layout, settings, channel)};
        status = start_part(part, &part_config, settings);
    }
    return status;
}

void plim_track_meter_free(PlimTrackMeter* meter)
{
    for (uint32_t i = 0; i < meter->part_count; ++i) {
        plim_engine_free(meter->parts[i].engine);
    }
    g_free(meter);
}

void plim_track_meter_process(PlimTrackMeter* meter, const float* const* channels, uint32_t frames)
{
    for (uint32_t i = 0; i < meter->part_count; ++i) {
        const Part* const part = &meter->parts[i];
        plim_engine_process(part->engine, channels + part->first_channel, 0, frames);
    }
}

static PlimTrackSlot sum_parts(const PlimTrackMeter* meter, int64_t index)
{
    PlimTrackSlot sum = {0};
    float band_sums[PLIM_BAND_COUNT] = {0};
    for (const Part* part = meter->parts; part < meter->parts + meter->part_count; ++part) {
        PlimTrackSlot slot;
        float powers[PLIM_BAND_ROOM];
        plim_store_snapshot_slots(plim_engine_timeline(part->engine), index, 1, &slot);
        plim_slot_bands_decode(&slot.bands, powers);
        sum.power += part->weight * slot.power;
        sum.measured_ms = slot.measured_ms;
        sum.peak = plim_level_higher(sum.peak, slot.peak);
        for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
            band_sums[band] += part->weight * powers[band];
        }
    }
    sum.bands = plim_slot_bands_encode(band_sums);
    return sum;
}

GArray* plim_track_meter_finish(PlimTrackMeter* meter)
{
    const PlimFpMode mode = plim_fp_mode_enter();
    for (uint32_t i = 0; i < meter->part_count; ++i) {
        plim_engine_finish(meter->parts[i].engine);
    }
    plim_fp_mode_restore(mode);
    const int64_t end = plim_store_span(plim_engine_timeline(meter->parts[0].engine)).end;
    GArray* const slots = g_array_sized_new(FALSE, FALSE, sizeof(PlimTrackSlot), (guint)end);
    for (int64_t index = 0; index < end; ++index) {
        const PlimTrackSlot slot = sum_parts(meter, index);
        g_array_append_val(slots, slot);
    }
    return slots;
}
