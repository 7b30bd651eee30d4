#include "ui/draw/format.h"

#include "dsp/base/readings.h"
#include "dsp/history/slot.h"
#include "ui/draw/rect.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#define MINUS "−"

PlimText plim_format(const char* format, ...)
{
    PlimText result;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof result.text) {
        const char* end = NULL;
        g_utf8_validate(result.text, -1, &end);
        result.text[end - result.text] = '\0';
    }
    return result;
}

static PlimText format_fixed(float value, int decimals, const char* plus)
{
    static const int64_t units[] = {1, 10, 100, 1000, 10000, 100000, 1000000};
    const int64_t unit = units[decimals];
    const int64_t scaled = llround(plim_clamp(fabs((double)value), 0, 1e12) * (double)unit);
    const char* const sign = scaled == 0 ? "" : (value < 0 ? MINUS : plus);
    // Every frame has dozens of these, and printf would take most of their time.
    char digits[24];
    char* first = digits + sizeof digits;
    *--first = '\0';
    int64_t rest = scaled;
    for (int place = 0; rest > 0 || place <= decimals; ++place, rest /= 10) {
        if (place == decimals && decimals > 0) {
            *--first = '.';
        }
        *--first = (char)('0' + rest % 10);
    }
    PlimText result;
    g_stpcpy(g_stpcpy(result.text, sign), first);
    return result;
}

PlimText plim_format_number(float value, int decimals)
{
    return format_fixed(value, decimals, "");
}

PlimText plim_format_signed(float value, int decimals)
{
    return format_fixed(value, decimals, "+");
}

PlimText plim_format_level(float level_db)
{
    return level_db > PLIM_FLOOR_DB ? plim_format_signed(level_db, 1) : (PlimText){PLIM_NO_READING};
}

PlimText plim_format_margin(float difference_db)
{
    const float size_db = fabsf(difference_db);
    return plim_format_number(size_db, size_db >= 0.005F && size_db < 0.095F ? 2 : 1);
}

PlimText plim_format_percent(float percent)
{
    return plim_format("%s %%", plim_format_number(percent, 0).text);
}

PlimText plim_format_ratio(float value)
{
    PlimText result;
    const bool is_plain = value == 0 || (value >= 0.001F && value < 10000);
    g_ascii_formatd(result.text, sizeof result.text, is_plain ? "%.4g" : "%.1e", (double)value);
    return result;
}

PlimText plim_format_count(uint64_t count)
{
    static const char* const prefixes[] = {"", "k", "M", "G", "T", "P", "E"};
    size_t prefix = 0;
    for (; count > 9999; count /= 1000) {
        ++prefix;
    }
    return plim_format("%" PRIu64 "%s", count, prefixes[prefix]);
}

PlimText plim_format_time(double time_s, bool tenths)
{
    // The nudge keeps a whole number of tenths from falling just short in binary.
    const int64_t all_tenths = (int64_t)(plim_clamp(fabs(time_s), 0, 1e12) * 10 + 1e-3);
    const int64_t seconds = all_tenths / 10;
    const char* const sign = time_s < 0 && (tenths ? all_tenths : seconds) > 0 ? MINUS : "";
    const PlimText tail = tenths ? plim_format(".%d", (int)(all_tenths % 10)) : (PlimText){""};
    if (seconds < 3600) {
        return plim_format("%s%d:%02d%s", sign, (int)(seconds / 60), (int)(seconds % 60),
                           tail.text);
    }
    return plim_format("%s%" PRId64 ":%02d:%02d%s", sign, seconds / 3600, (int)(seconds / 60 % 60),
                       (int)(seconds % 60), tail.text);
}

PlimText plim_format_slot(int64_t slot)
{
    return plim_format_time((double)slot / PLIM_SLOTS_PER_S, true);
}
