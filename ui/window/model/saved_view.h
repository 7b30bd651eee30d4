// Keeps the view choices and the references with the host's project, by way of the plugin. Nothing
// is sent before the plugin has said what it holds, nor unless the user has changed something.
#ifndef PLIM_UI_WINDOW_MODEL_SAVED_VIEW_H
#define PLIM_UI_WINDOW_MODEL_SAVED_VIEW_H

#include "ui/window/model/model.h"

typedef struct {
    PlimModel* model;
    bool has_received;
    PlimChoices initial;
    PlimChoices kept; ///< This and the next as the plugin last had them
    PlimReferences kept_references;
    guint timer;
} PlimSavedView;

void plim_saved_view_init(PlimSavedView* saved, PlimModel* model);

/// Takes the plugin's text. Choices that the user has changed since stay. Returns whether it set
/// the window's size.
bool plim_saved_view_receive(PlimSavedView* saved, const PlimViewText* view);

/// Sends any change soon, or now. The second also ends the wait of the first.
void plim_saved_view_schedule(PlimSavedView* saved);
void plim_saved_view_flush(PlimSavedView* saved);

#endif
