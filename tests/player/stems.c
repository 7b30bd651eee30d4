#include "tests/player/stems.h"

#include "files/folder.h"
#include "tests/host/world.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void free_stem(gpointer data)
{
    PlimStem* const stem = data;
    g_clear_pointer(&stem->reader, plim_reader_close);
    plim_audio_free(stem->block);
    g_free(stem->name);
    g_free(stem->path);
    g_free(stem);
}

GPtrArray* plim_stems_new(void)
{
    return g_ptr_array_new_with_free_func(free_stem);
}

PlimStem* plim_stems_add(GPtrArray* stems, const char* name, double rate_hz, uint32_t channel_count)
{
    PlimStem* const stem = g_new0(PlimStem, 1);
    stem->name = g_strdup(name);
    stem->block = plim_audio_new_frames(rate_hz, channel_count, PLIM_READER_FRAMES);
    g_ptr_array_add(stems, stem);
    return stem;
}

static bool open_file(GPtrArray* stems, const char* path, GError** error)
{
    PlimAudioFormat format;
    g_autoptr(PlimReader) reader = plim_reader_open(path, &format, error);
    const PlimStem* const first = stems->len > 0 ? stems->pdata[0] : NULL;
    g_autofree char* name = g_filename_display_basename(path);
    if (reader && format.layout.channel_count > 2) {
        g_set_error(error, PLIM_HOST_ERROR, 0, "it has %u channels, and a Track takes one or two",
                    format.layout.channel_count);
    } else if (reader && first && format.rate_hz != first->block->rate_hz) {
        g_set_error(
            error, PLIM_HOST_ERROR, 0,
            "its rate is %u Hz, and that of %s is %.0f Hz; plimsoll --tracks takes any rates",
            format.rate_hz, first->name, first->block->rate_hz);
    }
    if (*error) {
        g_prefix_error(error, "%s: ", name);
        return false;
    }
    char* const dot = strrchr(name, '.');
    if (dot && dot != name) {
        *dot = '\0';
    }
    PlimStem* const stem = plim_stems_add(stems, name, format.rate_hz, format.layout.channel_count);
    stem->path = g_strdup(path);
    stem->reader = g_steal_pointer(&reader);
    return true;
}

static char* make_key(const char* path)
{
    g_autofree char* name = g_filename_display_name(path);
    return g_utf8_collate_key_for_filename(name, -1);
}

static int compare_paths(gconstpointer first, gconstpointer second)
{
    g_autofree char* a = make_key(*(const char* const*)first);
    g_autofree char* b = make_key(*(const char* const*)second);
    return strcmp(a, b);
}

bool plim_stems_open_folder(GPtrArray* stems, const char* folder, GError** error)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    if (!plim_folder_list(folder, paths, warnings, error)) {
        return false;
    }
    for (guint i = 0; i < warnings->len; ++i) {
        fprintf(stderr, "Warning: %s\n", (const char*)warnings->pdata[i]);
    }
    g_ptr_array_sort(paths, compare_paths);
    for (guint i = 0; i < paths->len; ++i) {
        if (!open_file(stems, paths->pdata[i], error)) {
            return false;
        }
    }
    return true;
}

static size_t read_stem(PlimStem* stem)
{
    const PlimAudio* const block = stem->block;
    size_t done = 0;
    while (done < block->frames && !stem->has_ended) {
        if (stem->taken_frames == stem->read_frames) {
            stem->read_frames = plim_reader_read(stem->reader, &stem->read);
            stem->taken_frames = 0;
            stem->has_ended = stem->read_frames == 0;
        }
        const size_t frames = MIN(block->frames - done, stem->read_frames - stem->taken_frames);
        for (uint32_t channel = 0; frames > 0 && channel < block->channel_count; ++channel) {
            memcpy(block->channels[channel] + done, stem->read[channel] + stem->taken_frames,
                   frames * sizeof(float));
        }
        stem->taken_frames += (uint32_t)frames;
        done += frames;
    }
    for (uint32_t channel = 0; channel < block->channel_count; ++channel) {
        memset(block->channels[channel] + done, 0, (block->frames - done) * sizeof(float));
    }
    return done;
}

/// A mono stem stands in the centre, by a pan law of -3 dB.
static void add_to_mix(const PlimAudio* stem, PlimAudio* mix)
{
    const float gain = stem->channel_count == 1 ? (float)M_SQRT1_2 : 1.0F;
    for (uint32_t channel = 0; channel < 2; ++channel) {
        const float* const samples = stem->channels[channel % stem->channel_count];
        for (size_t frame = 0; frame < mix->frames; ++frame) {
            mix->channels[channel][frame] += gain * samples[frame];
        }
    }
}

size_t plim_stems_read(GPtrArray* stems, PlimAudio* mix)
{
    size_t longest = 0;
    for (uint32_t channel = 0; channel < mix->channel_count; ++channel) {
        memset(mix->channels[channel], 0, mix->frames * sizeof(float));
    }
    for (guint i = 0; i < stems->len; ++i) {
        PlimStem* const stem = stems->pdata[i];
        const size_t frames = read_stem(stem);
        longest = MAX(longest, frames);
        add_to_mix(stem->block, mix);
    }
    return longest;
}
