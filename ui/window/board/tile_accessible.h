// A tile as a screen reader finds it: an AtkValue whose number and words are the reading of the
// moment. The words are its description too, which is what readers speak on focus.
#ifndef PLIM_UI_WINDOW_BOARD_TILE_ACCESSIBLE_H
#define PLIM_UI_WINDOW_BOARD_TILE_ACCESSIBLE_H

#include "ui/views/parts.h"

#include <gtk/gtk.h>

GType plim_tile_accessible_type(void);

/// Has a widget of that accessible type speak for a part. `data` must last as long as the widget.
void plim_tile_accessible_bind(GtkWidget* tile, PlimPart part, const PlimViewData* data);

/// Tells screen readers of a tile's words, if they have changed since it was last asked.
void plim_tile_accessible_announce(GtkWidget* tile);

#endif
