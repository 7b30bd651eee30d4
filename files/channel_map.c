#include "files/channel_map.h"

#include "files/base/error.h"
#include "files/speaker_names.h"

/// The channels of all tracks. A label is PLIM_SPEAKER_OTHER where nothing names the speaker.
typedef struct {
    uint32_t count;
    PlimChannelSource sources[PLIM_MAX_FILE_CHANNELS];
    PlimSpeaker labels[PLIM_MAX_FILE_CHANNELS];
} Channels;

static bool list_channels(Channels* channels, const PlimChannelRequest* request, GError** error)
{
    for (uint32_t track = 0; track < request->track_count; ++track) {
        const PlimStreamInfo* const info = &request->tracks[track];
        // Completing a layout turns any one channel into mono, and any two into L and R.
        const bool is_completed = !info->layout_is_guess && info->channel_count > 2;
        for (uint32_t channel = 0; channel < info->channel_count; ++channel) {
            if (channels->count == PLIM_MAX_FILE_CHANNELS) {
                return plim_fail(error,
                                 "has more channels in those streams than the %u that can "
                                 "be read together",
                                 PLIM_MAX_FILE_CHANNELS);
            }
            channels->sources[channels->count] =
                (PlimChannelSource){(uint8_t)track, (uint8_t)channel};
            channels->labels[channels->count++] =
                plim_speakers_at(is_completed ? &info->layout : &info->stated, channel);
        }
    }
    return true;
}

/// Whether the label says nothing, or the same as an earlier channel's.
static bool is_unknown_or_repeated(const PlimSpeaker* labels, uint32_t channel)
{
    for (uint32_t earlier = 0; earlier < channel; ++earlier) {
        if (labels[earlier] == labels[channel] && labels[channel] != PLIM_SPEAKER_TOP) {
            return true;
        }
    }
    return labels[channel] == PLIM_SPEAKER_OTHER;
}

static bool labels_are_distinct(const PlimSpeaker* labels, uint32_t count)
{
    for (uint32_t channel = 0; channel < count; ++channel) {
        if (is_unknown_or_repeated(labels, channel)) {
            return false;
        }
    }
    return true;
}

/// Muxers call any mono track C and any pair L and R, so a repeated label of those says nothing.
/// Labels that someone has set show by being distinct, or by naming a speaker of another weight.
static void drop_default_labels(PlimLayout* layout)
{
    bool is_deliberate = labels_are_distinct(layout->speakers, layout->channel_count);
    for (uint32_t channel = 0; channel < layout->channel_count; ++channel) {
        is_deliberate = is_deliberate || plim_speaker_weight(layout->speakers[channel]) != 1.0;
        if (is_unknown_or_repeated(layout->speakers, channel)) {
            layout->speakers[channel] = PLIM_SPEAKER_OTHER;
        }
    }
    layout->channel_count = is_deliberate ? layout->channel_count : 0;
}

/// Sorts into the order of PlimSpeaker, which is that of WAV. Equal labels keep their order.
static void sort_channels(Channels* channels)
{
    for (uint32_t sorted = 1; sorted < channels->count; ++sorted) {
        const PlimChannelSource source = channels->sources[sorted];
        const PlimSpeaker label = channels->labels[sorted];
        uint32_t place = sorted;
        for (; place > 0 && channels->labels[place - 1] > label; --place) {
            channels->sources[place] = channels->sources[place - 1];
            channels->labels[place] = channels->labels[place - 1];
        }
        channels->sources[place] = source;
        channels->labels[place] = label;
    }
}

/// Labels joined files by their names, if each names a speaker of its own. Returns whether any
/// names one at all.
static bool label_files(Channels* channels, const PlimChannelRequest* request)
{
    PlimLayout named = {.channel_count = channels->count};
    plim_speakers_from_file_names(request->paths, channels->count, named.speakers);
    const bool has_labels = plim_speakers_count(&named, PLIM_SPEAKER_OTHER) < channels->count;
    if (!labels_are_distinct(named.speakers, channels->count)) {
        named.channel_count = 0;
    } else if (channels->count > 2) {
        plim_speakers_complete(&named, channels->count, PLIM_ORDER_NONE);
    }
    for (uint32_t channel = 0; channel < channels->count; ++channel) {
        channels->labels[channel] = plim_speakers_at(&named, channel);
    }
    if (request->layout->channel_count == 0) {
        sort_channels(channels);
    }
    return has_labels;
}

static bool choose_channels(PlimChannelMap* map, const Channels* channels,
                            const PlimChannelChoice* choice, GError** error)
{
    map->layout.channel_count = choice->count ? choice->count : channels->count;
    if (map->layout.channel_count > PLIM_MAX_CHANNELS) {
        return plim_fail(error,
                         "has %u channels, but the most that can be measured is %u (--channels "
                         "chooses some)",
                         channels->count, PLIM_MAX_CHANNELS);
    }
    for (uint32_t i = 0; i < map->layout.channel_count; ++i) {
        const uint32_t index = choice->count ? choice->indices[i] : i;
        if (index >= channels->count) {
            return plim_fail(error, "has no channel %u: it has %u, counted from 1", index + 1,
                             channels->count);
        }
        map->sources[i] = channels->sources[index];
        map->layout.speakers[i] = channels->labels[index];
    }
    return true;
}

static void complete_layout(PlimChannelMap* map, const PlimChannelRequest* request)
{
    PlimLayout* const layout = &map->layout;
    const uint32_t count = layout->channel_count;
    if (request->track_count == 1 && request->choice->count == 0) {
        *layout = request->tracks[0].layout;
        map->layout_is_guess = request->tracks[0].layout_is_guess;
        return;
    }
    if (request->track_count > 1) {
        drop_default_labels(layout);
    }
    const bool keeps_labels = layout->channel_count > 0 && request->choice->count > 0;
    map->layout_is_guess = keeps_labels ? !plim_speakers_regroup(layout)
                                        : !plim_speakers_complete(layout, count, PLIM_ORDER_NONE);
}

static bool have_same_speakers(const PlimLayout* a, const PlimLayout* b)
{
    for (uint32_t i = 0; i < a->channel_count; ++i) {
        if (plim_speakers_count(a, a->speakers[i]) != plim_speakers_count(b, a->speakers[i])) {
            return false;
        }
    }
    return true;
}

static bool apply_layout(PlimChannelMap* map, const PlimChannelRequest* request, bool has_names,
                         PlimWarnings* warnings, GError** error)
{
    const PlimLayout* const layout = request->layout;
    if (layout->channel_count != map->layout.channel_count) {
        return plim_fail(error, "%s is %u, but --layout names %u",
                         request->choice->count ? "the number of channels chosen"
                                                : "its number of channels",
                         map->layout.channel_count, layout->channel_count);
    }
    // A shell sorts files by name, so names that agree with the layout count before the order.
    const bool uses_names = has_names && request->track_count > 2;
    if (uses_names && !map->layout_is_guess && have_same_speakers(&map->layout, layout)) {
        return true;
    }
    if (uses_names) {
        plim_warnings_add(warnings, "has files whose names do not match the speakers of --layout, "
                                    "so they were taken in the order given");
    }
    map->layout = *layout;
    map->layout_is_guess = false;
    return true;
}

bool plim_channel_map_init(PlimChannelMap* map, const PlimChannelRequest* request,
                           PlimWarnings* warnings, GError** error)
{
    Channels channels = {0};
    if (!list_channels(&channels, request, error)) {
        return false;
    }
    const bool has_names = request->paths && label_files(&channels, request);
    if (!choose_channels(map, &channels, request->choice, error)) {
        return false;
    }
    complete_layout(map, request);
    if (request->layout->channel_count) {
        return apply_layout(map, request, has_names, warnings, error);
    }
    if (has_names && !labels_are_distinct(channels.labels, channels.count)) {
        plim_warnings_add(warnings, "has files whose names do not each hold a speaker of their "
                                    "own, so they were taken in the order given");
    }
    return true;
}
