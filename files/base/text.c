#include "files/base/text.h"

#include <glib.h>

#include <stdbool.h>
#include <string.h>

static char* escape(const char* bytes, bool escape_controls)
{
    GString* const text = g_string_new(NULL);
    while (*bytes) {
        const gunichar character = g_utf8_get_char_validated(bytes, -1);
        if (!g_unichar_validate(character) || (escape_controls && g_unichar_iscntrl(character))) {
            g_string_append_printf(text, "\\x%02X", (unsigned char)*bytes++);
        } else {
            g_string_append_unichar(text, character);
            bytes += g_unichar_to_utf8(character, NULL);
        }
    }
    return g_string_free(text, FALSE);
}

char* plim_text_as_utf8(const char* bytes)
{
    return escape(bytes, false);
}

char* plim_text_for_terminal(const char* bytes)
{
    return escape(bytes, true);
}

uint32_t plim_text_columns(const char* text)
{
    uint32_t columns = 0;
    for (; *text; text = g_utf8_find_next_char(text, NULL)) {
        const gunichar character = g_utf8_get_char(text);
        if (!g_unichar_iszerowidth(character)) {
            columns += g_unichar_iswide(character) ? 2 : 1;
        }
    }
    return columns;
}

char* plim_text_number(double value, int decimals)
{
    char format[16];
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%df", decimals);
    g_ascii_formatd(text, sizeof text, format, value);
    const bool is_zero = text[strspn(text, "-0.")] == '\0';
    return g_strdup(is_zero && text[0] == '-' ? text + 1 : text);
}
