// Names and numbers as text, the same in every locale. Free each returned string with g_free().
#ifndef PLIM_FILES_BASE_TEXT_H
#define PLIM_FILES_BASE_TEXT_H

#include <stdint.h>

/// Valid UTF-8, in which each byte that was not is written as \xE9.
char* plim_text_as_utf8(const char* bytes);

/// The same, with the characters that would steer a terminal written in that way too.
char* plim_text_for_terminal(const char* bytes);

/// How many columns valid UTF-8 takes on a terminal.
uint32_t plim_text_columns(const char* text);

/// With a point as the decimal mark, and never as "-0.00".
char* plim_text_number(double value, int decimals);

#endif
