// Keeps the spectrum of the Track that is the side chain as a reference. That takes a table from
// the plugin, so it tells its progress and its outcome in a banner, and closing that gives it up.
#ifndef PLIM_UI_WINDOW_MIX_SIDE_CHAIN_KEEPER_H
#define PLIM_UI_WINDOW_MIX_SIDE_CHAIN_KEEPER_H

#include "ui/window/mix/reference_loader.h"

/// Does so whenever the model asks for it, for as long as `banner` lasts.
void plim_side_chain_keeper_attach(GtkWidget* banner, PlimModel* model,
                                   const PlimReferenceLoader* loader);

#endif
