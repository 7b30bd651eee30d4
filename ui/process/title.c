#include "ui/process/title.h"

#include <glib.h>

#include <string.h>

/// Ardour's is "Bass: Plimsoll Track (by Maker) [LV2]", with "by" in the user's language. A track's
/// name may have colons, and the user may have renamed the plugin.
static char* read_ardour(const char* title)
{
    if (!strstr(title, ") [LV2]")) {
        return NULL;
    }
    const char* const end = g_strrstr(title, ": Plimsoll Track");
    const char* const colon = end ? end : strstr(title, ": ");
    return colon && colon > title ? g_strndup(title, (gsize)(colon - title)) : NULL;
}

/// Carla's is the instance's name and " (GUI)". Until the user changes it, that is the plugin's.
static char* read_given(const char* title)
{
    static const char suffix[] = " (GUI)";
    const size_t length = strlen(title) - (g_str_has_suffix(title, suffix) ? strlen(suffix) : 0);
    return length > 0 && !g_str_has_prefix(title, "Plimsoll Track") ? g_strndup(title, length)
                                                                    : NULL;
}

char* plim_title_find_track(const char* top_title, const char* given_title)
{
    char* name = read_ardour(top_title);
    name = name ? name : read_ardour(given_title);
    return name ? name : read_given(given_title);
}
