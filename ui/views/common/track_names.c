#include "ui/views/common/track_names.h"

/// More marks than this on one letter would pile up into the next line.
#define MOST_MARKS 3U

/// Unicode's Bidi_Control property.
static bool controls_direction(gunichar character)
{
    return character == 0x061C || character == 0x200E || character == 0x200F ||
           (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

PlimText plim_track_name_clean(const PlimTrackName* name)
{
    PlimText clean = {""};
    size_t length = 0;
    uint32_t mark_count = 0;
    bool owes_space = false;
    for (const char* at = name->text; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (controls_direction(character)) {
            continue;
        }
        mark_count = g_unichar_ismark(character) ? mark_count + 1 : 0;
        if (g_unichar_isspace(character) || g_unichar_iscntrl(character)) {
            owes_space = length > 0;
        } else if (mark_count <= MOST_MARKS) {
            clean.text[length] = ' ';
            length += owes_space;
            length += (size_t)g_unichar_to_utf8(character, clean.text + length);
            owes_space = false;
        }
    }
    return clean;
}

PlimText plim_track_name(const PlimTrackTable* table, uint32_t row)
{
    const PlimText clean = plim_track_name_clean(&table->rows[row].name);
    return clean.text[0] ? clean : plim_format("Track %u", row + 1);
}

static bool reads_from_the_right(const char* text)
{
    for (const char* at = text; *at; at = g_utf8_next_char(at)) {
        // These blocks hold all the scripts that do.
        const gunichar character = g_utf8_get_char(at);
        if ((character >= 0x0590 && character <= 0x08FF) ||
            (character >= 0xFB1D && character <= 0xFEFC) ||
            (character >= 0x10800 && character <= 0x10FFF) ||
            (character >= 0x1E800 && character <= 0x1EFFF)) {
            return true;
        }
    }
    return false;
}

PlimText plim_track_mention(const PlimTrackTable* table, uint32_t row, uint32_t most_characters)
{
    PlimText name = plim_track_name(table, row);
    if (g_utf8_strlen(name.text, -1) > (glong)most_characters) {
        *g_utf8_offset_to_pointer(name.text, (glong)most_characters - 1) = '\0';
        name = plim_format("%s…", g_strchomp(name.text));
    }
    // The bytes are U+2068 and U+2069, which begin and end an isolate.
    return reads_from_the_right(name.text)
               ? plim_format("%s%s%s", "\xE2\x81\xA8", name.text, "\xE2\x81\xA9")
               : name;
}
