// The window's keyboard shortcuts. A key that is not one, such as the space bar, is left for the
// widget with the focus and then for the host.
#ifndef PLIM_UI_WINDOW_KEYS_H
#define PLIM_UI_WINDOW_KEYS_H

#include "ui/window/mix/reference_loader.h"
#include "ui/window/tracks/tracks_page.h"

typedef struct {
    PlimModel* model;
    GtkWidget* toolbar;
    GtkWidget* banners; ///< Their stack
    PlimReferenceLoader* loader;
    PlimTracksPage* tracks;
    const PlimBoard* board;
} PlimKeys;

/// A handler for the "key-press-event" of the window that holds the panel.
gboolean plim_keys_handle(GtkWindow* window, const GdkEventKey* event, const PlimKeys* keys);

#endif
