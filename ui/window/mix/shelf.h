// The shelf: how references come in. A file is chosen or dropped and then read in the background,
// or the mix itself is kept. It tells of progress and failure in the banner, and closing the
// banner cancels the reading.
#ifndef PLIM_UI_WINDOW_MIX_SHELF_H
#define PLIM_UI_WINDOW_MIX_SHELF_H

#include "ui/window/model/model.h"

typedef struct PlimShelf PlimShelf;

PlimShelf* plim_shelf_new(PlimModel* model, GtkWidget* banner);

/// Closes the dialog if it is open, and gives up any reading.
void plim_shelf_free(PlimShelf* shelf);

/// Has a widget take the files that are dropped on it.
void plim_shelf_accept_drops(PlimShelf* shelf, GtkWidget* widget);

/// `uris` ends with null, or is null.
void plim_shelf_add(PlimShelf* shelf, char** uris);

/// Asks for files.
void plim_shelf_choose(PlimShelf* shelf);

/// Keeps the selection, or else the programme.
void plim_shelf_keep(PlimShelf* shelf);

#endif
