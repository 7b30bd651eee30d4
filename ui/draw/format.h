// Numbers and times as people read them, with a true minus sign and a point in every locale.
#ifndef PLIM_UI_DRAW_FORMAT_H
#define PLIM_UI_DRAW_FORMAT_H

#include <glib.h>

#include <stdbool.h>
#include <stdint.h>

/// What stands in place of a figure that has no reading.
#define PLIM_NO_READING "–"

/// A short text, passed by value. The `text` of a call's result lasts to the end of the statement.
typedef struct {
    char text[384];
} PlimText;

/// For strings and integers only: printf's floating-point conversions follow the locale.
PlimText plim_format(const char* format, ...) G_GNUC_PRINTF(1, 2);

/// "−3.0", "0.0" and "3.0", with 0 to 6 decimals.
PlimText plim_format_number(float value, int decimals);

/// The same, but "+3.0".
PlimText plim_format_signed(float value, int decimals);

/// A level in dB, signed and to one decimal, or PLIM_NO_READING at the floor.
PlimText plim_format_level(float level_db);

/// The size of a difference in dB: to one decimal, or two where one would show it as nothing.
PlimText plim_format_margin(float difference_db);

/// "42 %", to the nearest whole number.
PlimText plim_format_percent(float percent);

/// Four significant digits, in powers of ten when very large or small.
PlimText plim_format_ratio(float value);

/// At most five characters: "9999", "12k", "3M".
PlimText plim_format_count(uint64_t count);

/// "3:07" or "1:03:07", rounded toward zero, and with ".4" after it if `tenths`.
PlimText plim_format_time(double time_s, bool tenths);

/// The time at which a slot begins, with tenths.
PlimText plim_format_slot(int64_t slot);

#endif
