// A tile: the widget that shows one part. It repaints only the pixels that changed, explains
// itself in tooltips, and clears a bar's maximum on a click, Enter or Delete.
#ifndef PLIM_UI_WINDOW_BOARD_TILE_H
#define PLIM_UI_WINDOW_BOARD_TILE_H

#include "ui/views/parts.h"
#include "ui/window/model/model.h"

GtkWidget* plim_tile_new(PlimModel* model, PlimPart part);

/// Draws the model as it is now. The pixels follow with GTK's next frame.
void plim_tile_refresh(GtkWidget* tile);

/// Makes the pointer over it a hand, or an arrow again.
void plim_tile_offer_click(GtkWidget* tile, bool offers);

/// Gives the pointer a shape by its name in CSS, or its usual one for null.
void plim_tile_set_cursor(GtkWidget* tile, const char* name);

/// How far a key moves a tile's cursor: a step for an arrow, a page, or without limit for Home and
/// End. Any other key gives 0.
double plim_tile_key_distance(guint key, double step, double page);

/// A wheel's steps to the right and down.
PlimPoint plim_wheel_steps(const GdkEventScroll* event);

/// Its size in logical pixels.
PlimRect plim_tile_rect(GtkWidget* tile);

#endif
