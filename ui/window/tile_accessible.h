// A tile as a screen reader finds it: an AtkValue whose number and words are the reading of the
// moment. The words are its description too, which is what readers speak on focus.
#ifndef PLIM_UI_WINDOW_TILE_ACCESSIBLE_H
#define PLIM_UI_WINDOW_TILE_ACCESSIBLE_H

#include <gtk/gtk.h>

GType plim_tile_accessible_type(void);

/// Tells screen readers of a tile's words, if they have changed since it was last asked.
void plim_tile_accessible_announce(GtkWidget* tile);

#endif
