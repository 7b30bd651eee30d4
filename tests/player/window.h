// The plugin's own UI, loaded from the bundle as a host loads it and wired to a test host.
// One thread drives both.
#ifndef PLIM_TESTS_PLAYER_WINDOW_H
#define PLIM_TESTS_PLAYER_WINDOW_H

#include "protocol/track_messages.h"
#include "protocol/window_size.h"
#include "tests/host/host.h"

#include <lv2/ui/ui.h>

typedef struct {
    uintptr_t parent;  ///< The X window to embed in, or 0 for ui:showInterface
    float scale;       ///< ui:scaleFactor, or 0 for none
    const char* title; ///< ui:windowTitle, or null
} PlimWindowConfig;

typedef struct {
    PlimHost* host;
    void* library;
    const LV2UI_Descriptor* descriptor;
    LV2UI_Handle handle;
    uintptr_t widget;
    LV2UI_Resize resize;
    PlimSize asked_size;     ///< What the UI last asked for through ui:resize
    bool is_watching;        ///< Whether it has asked the plugin for updates
    uint32_t view_count;     ///< How often it has sent its view choices
    uint32_t have_serial;    ///< Of the last table of the Tracks that it has said it has
    PlimTrackName last_name; ///< That it has given a Track
} PlimPlayerWindow;

/// Opens the window, and becomes the host's observer to pass it what the plugin sends.
PlimPlayerWindow* plim_window_open(PlimHost* host, const PlimWindowConfig* config, GError** error);
void plim_window_close(PlimPlayerWindow* window);

/// Sets a control input and tells the window, as a host's automation does.
void plim_window_set(PlimPlayerWindow* window, uint32_t index, float value);

void plim_window_set_shown(PlimPlayerWindow* window, bool shown);

/// Call about 30 times a second. Returns false once the window is closed.
bool plim_window_idle(PlimPlayerWindow* window);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimPlayerWindow, plim_window_close)

#endif
