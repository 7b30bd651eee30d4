#include "ui/shim/environment.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/// Hosts that bring their own libraries, as Ardour's installer and AppImages do, set these.
static const char* const dropped_prefixes[] = {
    "DESKTOP_STARTUP_ID=",
    "FONTCONFIG_",
    "GCONV_PATH=",
    "GDK_",
    "GIO_MODULE_DIR=",
    "GTK3_MODULES=",
    "GTK_CSD=",
    "GTK_DATA_PREFIX=",
    "GTK_DEBUG=",
    "GTK_EXE_PREFIX=",
    "GTK_IM_MODULE_FILE=",
    "GTK_MODULES=",
    "GTK_PATH=",
    "LD_LIBRARY_PATH=",
    "LD_PRELOAD=",
    "PANGO_",
};

static char x11_only[] = "GDK_BACKEND=x11";
static char unscaled[] = "GDK_SCALE=1";

static bool is_dropped(const char* variable)
{
    for (size_t i = 0; i < sizeof dropped_prefixes / sizeof *dropped_prefixes; ++i) {
        if (strncmp(variable, dropped_prefixes[i], strlen(dropped_prefixes[i])) == 0) {
            return true;
        }
    }
    return false;
}

char** plim_environment_new(char* const* inherited)
{
    char* const forced[] = {x11_only, unscaled, NULL};
    size_t count = 0;
    while (inherited && inherited[count]) {
        ++count;
    }
    char** const list = malloc(count * sizeof *list + sizeof forced);
    if (!list) {
        return NULL;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; ++i) {
        if (!is_dropped(inherited[i])) {
            list[kept++] = inherited[i];
        }
    }
    memcpy(list + kept, forced, sizeof forced);
    return list;
}
