// The name of a plugin's track, as far as the title that a host gives its window tells it.
#ifndef PLIM_UI_PROCESS_TITLE_H
#define PLIM_UI_PROCESS_TITLE_H

/// `top_title` is the X title of the host's window around ours, and `given_title` the host's
/// ui:windowTitle. Each is any bytes, or empty. Returns a string for g_free(), or null when neither
/// names a track.
char* plim_title_find_track(const char* top_title, const char* given_title);

#endif
