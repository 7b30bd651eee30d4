#include "files/base/warnings.h"

/// A stream may change its format without end.
#define MAX_MESSAGES 32U

void plim_warnings_init(PlimWarnings* warnings)
{
    *warnings = (PlimWarnings){g_ptr_array_new_with_free_func(g_free), false};
}

void plim_warnings_clear(PlimWarnings* warnings)
{
    g_clear_pointer(&warnings->messages, g_ptr_array_unref);
}

G_GNUC_PRINTF(3, 0)
static void add(PlimWarnings* warnings, bool is_loss, const char* format, va_list values)
{
    g_autofree char* message = g_strdup_vprintf(format, values);
    const bool has_room =
        warnings->messages->len < MAX_MESSAGES || (is_loss && !warnings->lost_audio);
    if (has_room &&
        !g_ptr_array_find_with_equal_func(warnings->messages, message, g_str_equal, NULL)) {
        g_ptr_array_add(warnings->messages, g_steal_pointer(&message));
    }
    warnings->lost_audio = warnings->lost_audio || is_loss;
}

void plim_warnings_add(PlimWarnings* warnings, const char* format, ...)
{
    va_list values;
    va_start(values, format);
    add(warnings, false, format, values);
    va_end(values);
}

void plim_warnings_add_loss(PlimWarnings* warnings, const char* format, ...)
{
    va_list values;
    va_start(values, format);
    add(warnings, true, format, values);
    va_end(values);
}

void plim_warnings_add_damage(PlimWarnings* warnings)
{
    plim_warnings_add_loss(warnings, "is cut off or damaged, and was measured as far as it goes");
}

void plim_warnings_add_unread_rest(PlimWarnings* warnings)
{
    plim_warnings_add_loss(
        warnings, "goes on after the end of its audio stream, and the rest was not measured");
}
