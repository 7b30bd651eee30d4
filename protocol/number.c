#include "protocol/number.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LONGEST_TEXT 127U

// With the no-break, thin and narrow spaces that documents put before a unit.
static const char* const spaces[] = {" ", "\t", "\n", "\r", "\u00A0", "\u2009", "\u202F", NULL};

// A true minus, and the hyphens and dashes that word processors make of one.
static const char* const minus_signs[] = {"-",      "\u2212", "\u2010", "\u2011", "\u2012",
                                          "\u2013", "\u2014", "\uFF0D", NULL};
static const char* const tolerance_signs[] = {"\u00B1", "+/-", NULL};
static const char* const thousands_marks[] = {",", "'", " ", "\u00A0", "\u2009", "\u202F", NULL};

/// What else a unit is called.
static const struct {
    PlimUnit unit;
    const char* name;
} aliases[] = {
    {PLIM_UNIT_LUFS, "LKFS"},   {PLIM_UNIT_LUFS, "dB"},        {PLIM_UNIT_LUFS, "dBLUFS"},
    {PLIM_UNIT_LU, "dB"},       {PLIM_UNIT_LU, "LUFS"},        {PLIM_UNIT_LU, "LKFS"},
    {PLIM_UNIT_DBTP, "dB"},     {PLIM_UNIT_DBTP, "dBFS"},      {PLIM_UNIT_DBTP, "TP"},
    {PLIM_UNIT_DBFS, "dB"},     {PLIM_UNIT_SECONDS, "sec"},    {PLIM_UNIT_SECONDS, "seconds"},
    {PLIM_UNIT_DB_PER_S, "dB"}, {PLIM_UNIT_SAMPLES, "sample"},
};

/// Moves past one of `words`, if the text starts with one.
static bool skip_one(const char** text, const char* const* words)
{
    for (; *words; ++words) {
        if (strncmp(*text, *words, strlen(*words)) == 0) {
            *text += strlen(*words);
            return true;
        }
    }
    return false;
}

static void skip_spaces(const char** text)
{
    while (skip_one(text, spaces)) {
    }
}

static void skip_thousands_mark(const char** text)
{
    const char* group = *text;
    if (skip_one(&group, thousands_marks) && strspn(group, "0123456789") == 3) {
        *text = group;
    }
}

/// Writes the text as C would have it, which is never longer.
static void make_plain(const char* text, PlimUnit unit, char* plain)
{
    skip_spaces(&text);
    if (skip_one(&text, minus_signs)) {
        *plain++ = '-';
    } else if (unit == PLIM_UNIT_LU) {
        skip_one(&text, tolerance_signs);
    }
    skip_spaces(&text);
    while (*text) {
        if (skip_one(&text, spaces)) {
            *plain++ = ' ';
            continue;
        }
        *plain++ = (char)(*text == ',' ? '.' : *text);
        ++text;
        if (unit == PLIM_UNIT_SAMPLES) {
            skip_thousands_mark(&text);
        }
    }
    *plain = '\0';
}

/// Whether `text` is nothing, or a name of the unit. Takes its spaces out, as in "dB TP".
static bool names_unit(char* text, PlimUnit unit)
{
    char* end = text;
    for (const char* letter = text; *letter; ++letter) {
        *end = *letter;
        end += *letter != ' ';
    }
    *end = '\0';
    bool is_name = *text == '\0' || strcasecmp(text, plim_unit_symbol(unit)) == 0;
    for (size_t i = 0; i < sizeof(aliases) / sizeof(aliases[0]); ++i) {
        is_name = is_name || (aliases[i].unit == unit && strcasecmp(text, aliases[i].name) == 0);
    }
    return is_name;
}

bool plim_number_read(const char* text, PlimUnit unit, double* value)
{
    locale_t locale = strlen(text) <= LONGEST_TEXT ? newlocale(LC_ALL_MASK, "C", NULL) : NULL;
    if (!locale) {
        return false;
    }
    char plain[LONGEST_TEXT + 1];
    make_plain(text, unit, plain);
    char* end = NULL;
    const double number = strtod_l(plain, &end, locale);
    freelocale(locale);
    if (end == plain || !isfinite(number) || !names_unit(end, unit)) {
        return false;
    }
    *value = number;
    return true;
}
