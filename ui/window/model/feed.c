#include "ui/window/model/feed.h"

#include "dsp/base/level.h"

/// No scale reaches this low, so nothing is seen to move below it.
static const float unseen_db = -80;

static void clear_crests(PlimFeed* feed)
{
    feed->gain_reduction_crest_db = 0;
    for (uint32_t channel = 0; channel < PLIM_MAX_CHANNELS; ++channel) {
        feed->crests[channel] = (PlimCrest){PLIM_FLOOR_DB, PLIM_FLOOR_DB, PLIM_FLOOR_DB};
    }
}

static PlimReadings no_readings(uint32_t channel_count)
{
    const float none = PLIM_FLOOR_DB;
    PlimReadings readings = {
        .channel_count = channel_count,
        .momentary_lufs = none,
        .short_term_lufs = none,
        .max_momentary_lufs = none,
        .max_short_term_lufs = none,
        .integrated_lufs = none,
        .range_low_lufs = none,
        .range_high_lufs = none,
        .max_peak_dbfs = none,
        .max_true_peak_dbtp = none,
        .side_chain = {{none, none, none, none, 0}, {none, none, none, none, 0}},
    };
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        readings.channels[channel] = (PlimChannelReadings){.peak_db = none,
                                                           .hold_db = none,
                                                           .average_db = none,
                                                           .average_hold_db = none,
                                                           .rms_dbfs = none,
                                                           .max_peak_dbfs = none,
                                                           .true_peak_dbtp = none,
                                                           .max_true_peak_dbtp = none,
                                                           .ppm_dbfs = none,
                                                           .max_ppm_dbfs = none};
    }
    return readings;
}

void plim_feed_init(PlimFeed* feed, uint32_t channel_count)
{
    *feed = (PlimFeed){.mirror = plim_mirror_new(channel_count), .phosphor = plim_phosphor_new()};
    if (!feed->mirror) {
        g_error("There is not enough memory for the loudness history");
    }
    feed->latest = feed->shown = feed->figures = no_readings(channel_count);
    clear_crests(feed);
}

void plim_feed_release(PlimFeed* feed)
{
    plim_mirror_free(feed->mirror);
    plim_phosphor_free(feed->phosphor);
}

static void take_update(PlimFeed* feed, const PlimUpdate* update)
{
    if (update->readings.scale_db != feed->latest.scale_db) {
        clear_crests(feed);
    }
    feed->latest = update->readings;
    feed->history = update->history;
    for (uint32_t channel = 0; channel < feed->latest.channel_count; ++channel) {
        plim_crest_raise(&feed->crests[channel], &update->crests[channel]);
    }
    feed->gain_reduction_crest_db =
        fmaxf(feed->gain_reduction_crest_db, update->gain_reduction_crest_db);
    plim_phosphor_excite(feed->phosphor, &update->scope);
}

PlimMirrorChange plim_feed_receive(PlimFeed* feed, const PlimMessage* message)
{
    if (message->kind == PLIM_MESSAGE_UPDATE) {
        if (message->update.readings.channel_count != feed->latest.channel_count) {
            return (PlimMirrorChange){0};
        }
        take_update(feed, &message->update);
    } else if (message->kind == PLIM_MESSAGE_HISTOGRAM) {
        feed->histogram = message->histogram;
    }
    const PlimMirrorChange change = plim_mirror_receive(feed->mirror, message);
    if (message->kind == PLIM_MESSAGE_UPDATE) {
        plim_recent_advance(&feed->recent, plim_mirror_store(feed->mirror), &feed->history);
    }
    return change;
}

static bool is_in_sight(const PlimReadings* readings)
{
    float highest_db = fmaxf(readings->side_chain[0].peak_db, readings->side_chain[1].peak_db);
    for (uint32_t channel = 0; channel < readings->channel_count; ++channel) {
        highest_db = fmaxf(highest_db, readings->channels[channel].peak_db);
    }
    return highest_db - readings->scale_db > unseen_db || readings->short_term_lufs > unseen_db;
}

static bool has_falling_hold(const PlimFeed* feed)
{
    for (uint32_t channel = 0; channel < feed->latest.channel_count; ++channel) {
        const float hold_db = feed->latest.channels[channel].hold_db;
        if (hold_db < feed->shown.channels[channel].hold_db && hold_db > unseen_db) {
            return true;
        }
    }
    return false;
}

bool plim_feed_is_moving(const PlimFeed* feed)
{
    return is_in_sight(&feed->latest) || is_in_sight(&feed->shown) || has_falling_hold(feed) ||
           plim_phosphor_is_lit(feed->phosphor);
}

void plim_feed_show(PlimFeed* feed, int64_t now_us)
{
    feed->shown = feed->latest;
    feed->shown.gain_reduction_db =
        fmaxf(feed->shown.gain_reduction_db, feed->gain_reduction_crest_db);
    for (uint32_t channel = 0; channel < feed->shown.channel_count; ++channel) {
        PlimChannelReadings* const shown = &feed->shown.channels[channel];
        const PlimCrest* const crest = &feed->crests[channel];
        shown->peak_db = fmaxf(shown->peak_db, crest->peak_db);
        shown->true_peak_dbtp = fmaxf(shown->true_peak_dbtp, crest->true_peak_dbtp);
        shown->ppm_dbfs = fmaxf(shown->ppm_dbfs, crest->ppm_dbfs);
    }
    clear_crests(feed);
    plim_phosphor_fade(feed->phosphor, (double)(now_us - feed->shown_us) / G_USEC_PER_SEC);
    feed->shown_us = now_us;
}
