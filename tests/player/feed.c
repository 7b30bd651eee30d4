#include "tests/player/feed.h"

#include "tests/host/world.h"

#include <string.h>

static uint32_t input_count(const PlimVariant* variant)
{
    return variant->layout.channel_count + (variant->has_side_chain ? PLIM_SIDE_CHAIN_CHANNELS : 0);
}

/// Finds an input of the same speaker for each channel.
static bool place_by_speaker(const PlimLayout* file, const PlimLayout* plugin, uint32_t* inputs)
{
    uint32_t taken = 0;
    for (uint32_t channel = 0; channel < file->channel_count; ++channel) {
        uint32_t input = 0;
        while (input < plugin->channel_count &&
               (plugin->speakers[input] != file->speakers[channel] || (taken & (1U << input)))) {
            ++input;
        }
        if (input == plugin->channel_count) {
            return false;
        }
        taken |= 1U << input;
        inputs[channel] = input;
    }
    return true;
}

static bool place_in_order(const PlimLayout* file, const PlimVariant* variant, uint32_t* inputs)
{
    for (uint32_t channel = 0; channel < file->channel_count; ++channel) {
        inputs[channel] = channel;
    }
    return file->channel_count == input_count(variant);
}

/// A file that the user gives to one plugin may also fill its inputs in order, side chain and all.
static const PlimVariant* choose_variant(const PlimLayout* file, const PlimVariant* wanted,
                                         uint32_t* inputs)
{
    if (wanted) {
        return place_by_speaker(file, &wanted->layout, inputs) ||
                       place_in_order(file, wanted, inputs)
                   ? wanted
                   : NULL;
    }
    for (uint32_t i = 0; i < PLIM_VARIANT_COUNT; ++i) {
        const PlimVariant* const variant = &plim_variants[i];
        if (file->channel_count <= 2 ? place_in_order(file, variant, inputs)
                                     : place_by_speaker(file, &variant->layout, inputs)) {
            return variant;
        }
    }
    return NULL;
}

static bool open_stems(PlimFeed* feed, const char* folder, PlimAudioFormat* format, GError** error)
{
    if (feed->variant->layout.channel_count != 2) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "stems are mixed to stereo, which does not fit %s",
                    feed->variant->name);
        return false;
    }
    if (!plim_stems_open_folder(feed->stems, folder, error)) {
        return false;
    }
    format->rate_hz = (uint32_t)((PlimStem*)feed->stems->pdata[0])->block->rate_hz;
    return true;
}

PlimFeed* plim_feed_open(const char* path, const PlimVariant* variant, GError** error)
{
    PlimFeed* const feed = g_new0(PlimFeed, 1);
    PlimAudioFormat format = {.rate_hz = PLIM_DEMO_RATE_HZ};
    feed->variant = variant ? variant : &plim_variants[0];
    feed->stems = plim_stems_new();
    feed->is_demo = !path;
    if (!path) {
        for (uint32_t part = 0; part < PLIM_DEMO_PART_COUNT; ++part) {
            plim_stems_add(feed->stems, plim_demo_part_names[part], PLIM_DEMO_RATE_HZ, 2);
        }
    } else if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
        if (!open_stems(feed, path, &format, error)) {
            plim_feed_close(feed);
            return NULL;
        }
    } else {
        feed->reader = plim_reader_open(path, &format, error);
        if (!feed->reader) {
            plim_feed_close(feed);
            return NULL;
        }
        feed->source_channels = format.layout.channel_count;
        feed->variant = choose_variant(&format.layout, variant, feed->inputs);
    }
    if (!feed->variant) {
        g_set_error(error, PLIM_HOST_ERROR, 0,
                    "its %u channels do not fit %s; the plimsoll command measures any layout",
                    feed->source_channels, variant ? variant->name : "any of the plugins");
        plim_feed_close(feed);
        return NULL;
    }
    feed->block =
        plim_audio_new_frames(format.rate_hz, input_count(feed->variant), PLIM_READER_FRAMES);
    return feed;
}

void plim_feed_close(PlimFeed* feed)
{
    g_clear_pointer(&feed->reader, plim_reader_close);
    g_clear_pointer(&feed->block, plim_audio_free);
    g_ptr_array_unref(feed->stems);
    g_free(feed);
}

static size_t fill_from_file(PlimFeed* feed)
{
    const float* const* channels = NULL;
    const size_t frames = plim_reader_read(feed->reader, &channels);
    for (uint32_t channel = 0; frames > 0 && channel < feed->source_channels; ++channel) {
        memcpy(feed->block->channels[feed->inputs[channel]], channels[channel],
               frames * sizeof(float));
    }
    return frames;
}

static size_t fill_from_demo(PlimFeed* feed)
{
    const PlimLayout* const layout = &feed->variant->layout;
    for (size_t frame = 0; frame < feed->block->frames; ++frame) {
        float samples[2 * PLIM_MAX_CHANNELS];
        plim_demo_next(&feed->demo, layout, samples, samples + layout->channel_count);
        for (uint32_t input = 0; input < feed->block->channel_count; ++input) {
            feed->block->channels[input][frame] = samples[input];
        }
        for (uint32_t part = 0; part < PLIM_DEMO_PART_COUNT; ++part) {
            const PlimStem* const stem = feed->stems->pdata[part];
            stem->block->channels[0][frame] = feed->demo.parts[part][0];
            stem->block->channels[1][frame] = feed->demo.parts[part][1];
        }
    }
    return feed->block->frames;
}

static size_t fill(PlimFeed* feed)
{
    if (feed->is_demo) {
        return fill_from_demo(feed);
    }
    return feed->reader ? fill_from_file(feed) : plim_stems_read(feed->stems, feed->block);
}

PlimAudio plim_feed_next(PlimFeed* feed, size_t frames)
{
    if (feed->played == feed->frames) {
        feed->frames = fill(feed);
        feed->played = 0;
    }
    const PlimAudio next =
        plim_audio_frames(feed->block, feed->played, MIN(frames, feed->frames - feed->played));
    feed->played += next.frames;
    return next;
}

PlimAudio plim_feed_stem(const PlimFeed* feed, guint index, size_t frames)
{
    const PlimStem* const stem = feed->stems->pdata[index];
    return plim_audio_frames(stem->block, feed->played - frames, frames);
}
