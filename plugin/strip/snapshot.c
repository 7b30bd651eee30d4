#include "plugin/strip/snapshot.h"

#include "dsp/base/level.h"
#include "dsp/base/verdict.h"

_Static_assert(sizeof(PlimStripSnapshot) == sizeof(PlimInlineBar) * PLIM_INLINE_CHANNELS + 22,
               "Snapshots are compared by their bytes");

/// The figure has room for two digits before the point.
static const float widest_figure = 99.9F;

static int32_t nearest(double value)
{
    return (int32_t)(value < 0.0 ? value - 0.5 : value + 0.5);
}

static int16_t figure_tenths(float value)
{
    return (int16_t)nearest(10.0 *
                            (double)plim_min(plim_max(value, -widest_figure), widest_figure));
}

uint8_t plim_inline_place(float value, float low, float high)
{
    const float share = plim_min(plim_max((value - low) / (high - low), 0.0F), 1.0F);
    return (uint8_t)nearest(PLIM_INLINE_STEPS * (double)share);
}

static uint8_t level_place(float level_db, float scale_db)
{
    return plim_inline_place(level_db - scale_db, PLIM_INLINE_LOW_DBFS, PLIM_INLINE_HIGH_DBFS);
}

static uint8_t loudness_place(float from_target_lu)
{
    return plim_inline_place(from_target_lu, PLIM_INLINE_LOW_LU, PLIM_INLINE_HIGH_LU);
}

static void show_target(PlimStripSnapshot* snapshot, const PlimLimits* limits,
                        float short_term_lufs)
{
    snapshot->has_target = true;
    snapshot->short_term = loudness_place(short_term_lufs - limits->target_lufs);
    snapshot->band_low = loudness_place(-limits->tolerance_lu);
    snapshot->band_high = loudness_place(limits->tolerance_lu);
}

/// A Track is no delivery, so it has no limits to break.
static void show_track(PlimStripSnapshot* snapshot, float margin_lu)
{
    snapshot->is_track = true;
    snapshot->over_ceiling = false;
    if (!isnan(margin_lu)) {
        snapshot->has_margin = true;
        snapshot->margin_tenths = figure_tenths(margin_lu);
    }
}

static void show_switches(PlimStripSnapshot* snapshot, const PlimMonitorSettings* monitor)
{
    snapshot->listen = (uint8_t)monitor->listen;
    snapshot->switches =
        (uint8_t)((monitor->mute ? PLIM_STRIP_MUTE : 0U) |
                  (monitor->hears_side_chain ? PLIM_STRIP_SIDE_CHAIN : 0U) |
                  (monitor->solo ? PLIM_STRIP_SOLO : 0U) | (monitor->dim ? PLIM_STRIP_DIM : 0U) |
                  (monitor->match ? PLIM_STRIP_MATCH : 0U));
}

PlimStripSnapshot plim_strip_snapshot(const PlimVariant* variant, const PlimReadings* readings,
                                      const PlimSettings* settings, PlimStripExtras extras)
{
    const PlimSpec spec = plim_spec_of_limits(&settings->limits, extras.has_target);
    const PlimMeasurement measurement = plim_measurement_of(readings);
    const PlimVerdict verdict = plim_spec_judge(&spec, &measurement);

    PlimStripSnapshot snapshot = {
        .integrated_tenths = figure_tenths(readings->integrated_lufs),
        .loudness_outcome = (uint8_t)verdict.outcomes[PLIM_LIMIT_LOUDNESS],
        .has_figure = readings->integrated_lufs > PLIM_FLOOR_DB,
        .over_ceiling = verdict.outcomes[PLIM_LIMIT_TRUE_PEAK] == PLIM_OUTCOME_TOO_HIGH,
        .over_short_term = verdict.outcomes[PLIM_LIMIT_SHORT_TERM] == PLIM_OUTCOME_TOO_HIGH,
        .measuring = (readings->status & PLIM_STATUS_MEASURING) != 0,
        .is_monitor = variant->is_monitor,
        .has_reduction = variant->has_side_chain,
        .channel_count =
            (uint8_t)(readings->channel_count < PLIM_INLINE_CHANNELS ? readings->channel_count
                                                                     : PLIM_INLINE_CHANNELS),
        .scale_db = (uint8_t)readings->scale_db,
        .short_term = plim_inline_place(readings->short_term_lufs, PLIM_INLINE_LOW_LUFS,
                                        PLIM_INLINE_HIGH_LUFS),
        .reduction =
            plim_inline_place(readings->gain_reduction_db, 0.0F, PLIM_INLINE_MOST_REDUCTION_DB),
    };
    if (variant->is_track) {
        show_track(&snapshot, extras.margin_lu);
    } else if (extras.has_target) {
        show_target(&snapshot, &settings->limits, readings->short_term_lufs);
    }
    if (plim_settings_alter_audio(settings)) {
        show_switches(&snapshot, &settings->monitor);
    }
    for (uint32_t i = 0; i < snapshot.channel_count; ++i) {
        const PlimChannelReadings* const channel = &readings->channels[i];
        snapshot.bars[i] = (PlimInlineBar){
            .peak = level_place(channel->peak_db, readings->scale_db),
            .average = level_place(variant->is_track ? channel->peak_db : channel->average_db,
                                   readings->scale_db),
            .hold = level_place(channel->hold_db, readings->scale_db),
            .clip = channel->clip != 0,
        };
    }
    return snapshot;
}
