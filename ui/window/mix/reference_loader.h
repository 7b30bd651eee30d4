// Adds references: files that are chosen or dropped, which are read in the background, or the mix
// itself. Progress and failure each have a banner, and closing the first cancels the reading.
#ifndef PLIM_UI_WINDOW_MIX_REFERENCE_LOADER_H
#define PLIM_UI_WINDOW_MIX_REFERENCE_LOADER_H

#include "ui/window/model/model.h"

typedef struct PlimReferenceLoader PlimReferenceLoader;

/// Adds its banners to the stack `banners`.
PlimReferenceLoader* plim_reference_loader_new(PlimModel* model, GtkWidget* banners);

/// Closes the dialog if it is open, and gives up any reading.
void plim_reference_loader_free(PlimReferenceLoader* loader);

/// Whether there is room for another reference. Says so when there is none.
bool plim_reference_loader_has_room(const PlimReferenceLoader* loader);

/// Has a widget take the files that are dropped on it.
void plim_reference_loader_accept_drops(PlimReferenceLoader* loader, GtkWidget* widget);

/// `uris` ends with null, or is null.
void plim_reference_loader_add(PlimReferenceLoader* loader, char** uris);

/// Asks for files.
void plim_reference_loader_choose(PlimReferenceLoader* loader);

/// Keeps the mean that is chosen: the selection's, that of the last 10 s, or the programme's.
void plim_reference_loader_keep(PlimReferenceLoader* loader);

#endif
