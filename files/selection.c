#include "files/selection.h"

#include "files/base/error.h"

#include <string.h>

#define MAX_STREAM_NUMBER 9999U

typedef struct {
    const char* noun;
    uint32_t max_number;
    uint32_t max_count;
    uint32_t count;
    uint32_t numbers[PLIM_MAX_FILE_CHANNELS];
} NumberList;

static bool parse_number(const NumberList* list, char* text, guint64* number)
{
    return g_ascii_string_to_unsigned(g_strstrip(text), 10, 1, list->max_number, number, NULL);
}

static bool add_number(NumberList* list, uint32_t number, GError** error)
{
    for (uint32_t i = 0; i < list->count; ++i) {
        if (list->numbers[i] == number) {
            return plim_fail(error, "%s %u is chosen twice", list->noun, number);
        }
    }
    if (list->count == list->max_count) {
        return plim_fail(error, "at most %u %ss can be chosen", list->max_count, list->noun);
    }
    list->numbers[list->count++] = number;
    return true;
}

static bool add_range(NumberList* list, const char* text, GError** error)
{
    // A range that was pasted may have an en dash.
    g_auto(GStrv) ends = g_strsplit(text, strstr(text, "–") ? "–" : "-", 2);
    guint64 first = 0;
    guint64 last = 0;
    if (!ends[0] || !parse_number(list, ends[0], &first) ||
        !parse_number(list, ends[ends[1] ? 1 : 0], &last) || last < first) {
        return plim_fail(error,
                         "'%s' is not a %s from 1 to %u or a rising range of them; use a list such "
                         "as 1-6 or 7,8",
                         text, list->noun, list->max_number);
    }
    for (uint32_t number = (uint32_t)first; number <= last; ++number) {
        if (!add_number(list, number, error)) {
            return false;
        }
    }
    return true;
}

static bool parse_list(NumberList* list, const char* text, GError** error)
{
    g_auto(GStrv) ranges = g_strsplit(text, ",", 0);
    if (!ranges[0]) {
        return add_range(list, "", error);
    }
    for (char** range = ranges; *range; ++range) {
        if (!add_range(list, *range, error)) {
            return false;
        }
    }
    return true;
}

bool plim_selection_parse_channels(const char* text, PlimChannelChoice* choice, GError** error)
{
    NumberList list = {"channel", PLIM_MAX_FILE_CHANNELS, PLIM_MAX_CHANNELS, 0, {0}};
    if (!parse_list(&list, text, error)) {
        return false;
    }
    choice->count = list.count;
    for (uint32_t i = 0; i < list.count; ++i) {
        choice->indices[i] = (uint8_t)(list.numbers[i] - 1);
    }
    return true;
}

bool plim_selection_parse_streams(const char* text, PlimStreamList* list, GError** error)
{
    NumberList parsed = {"stream", MAX_STREAM_NUMBER, PLIM_MAX_FILE_CHANNELS, 0, {0}};
    if (!parse_list(&parsed, text, error)) {
        return false;
    }
    list->count = parsed.count;
    memcpy(list->streams, parsed.numbers, sizeof list->streams);
    return true;
}
