#include "files/base/error.h"

#include "files/base/text.h"

#include <stdio.h>

bool plim_fail(GError** error, const char* format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(
        error, g_error_new_valist(g_quark_from_static_string("plimsoll"), 0, format, arguments));
    va_end(arguments);
    return false;
}

void plim_complain(const char* subject, const char* message)
{
    g_autofree char* line = subject ? g_strconcat(subject, ": ", message, NULL) : g_strdup(message);
    g_autofree char* shown = plim_text_for_terminal(line);
    fprintf(stderr, "plimsoll: %s\n", shown);
}
