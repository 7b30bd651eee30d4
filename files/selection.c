#include "files/selection.h"

#include "files/base/error.h"

#include <string.h>

static bool parse_number(char* text, guint64* number)
{
    return g_ascii_string_to_unsigned(g_strstrip(text), 10, 1, PLIM_MAX_CHANNELS, number, NULL);
}

static bool add_range(const char* text, PlimChannelChoice* choice, GError** error)
{
    // A range that was pasted may have a dash.
    g_auto(GStrv) ends = g_strsplit(text, strstr(text, "–") ? "–" : "-", 2);
    guint64 first = 0;
    guint64 last = 0;
    if (!ends[0] || !parse_number(ends[0], &first) || !parse_number(ends[ends[1] ? 1 : 0], &last) ||
        last < first) {
        return plim_fail(error,
                         "'%s' is not a channel from 1 to %u or a rising range of them; use a list "
                         "such as 1-6 or 7,8",
                         text, PLIM_MAX_CHANNELS);
    }
    for (uint32_t index = (uint32_t)first - 1; index < last; ++index) {
        if (memchr(choice->indices, (int)index, choice->count)) {
            return plim_fail(error, "channel %u is chosen twice", index + 1);
        }
        choice->indices[choice->count++] = (uint8_t)index;
    }
    return true;
}

bool plim_channels_parse(const char* text, PlimChannelChoice* choice, GError** error)
{
    *choice = (PlimChannelChoice){0};
    g_auto(GStrv) ranges = g_strsplit(text, ",", 0);
    for (char** range = ranges; *range; ++range) {
        if (!add_range(*range, choice, error)) {
            return false;
        }
    }
    return choice->count > 0 || add_range("", choice, error);
}

bool plim_channels_apply(const PlimChannelChoice* choice, PlimStreamInfo* info, GError** error)
{
    const uint32_t channel_count = info->layout.channel_count;
    PlimLayout layout = {.channel_count = choice->count};
    for (uint32_t i = 0; i < choice->count; ++i) {
        if (choice->indices[i] >= channel_count) {
            return plim_fail(error, "has no channel %u: it has %u, counted from 1",
                             choice->indices[i] + 1U, channel_count);
        }
        layout.speakers[i] =
            info->layout_is_guess ? PLIM_SPEAKER_OTHER : info->layout.speakers[choice->indices[i]];
    }
    if (choice->count) {
        info->layout_is_guess = !plim_speakers_regroup(&layout);
        info->layout = layout;
    }
    return true;
}
