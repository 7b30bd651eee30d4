// The field in which a Track is renamed, over its name in the list. Enter or a click elsewhere
// takes the new name. It holds the host's keyboard meanwhile.
#ifndef PLIM_UI_WINDOW_TRACKS_NAME_FIELD_H
#define PLIM_UI_WINDOW_TRACKS_NAME_FIELD_H

#include "ui/window/tracks/tracks_state.h"

typedef struct PlimNameField PlimNameField;

/// Adds a hidden field to `frame`, which owns it. `list` is the list's tile in that frame.
PlimNameField* plim_name_field_new(PlimTracksState* state, GtkWidget* frame, GtkWidget* list);

/// Part of the frame's layout. `list` is where the list is.
void plim_name_field_place(PlimNameField* field, PlimRect list);

void plim_name_field_open(PlimNameField* field, uint32_t row);

/// Leaves the name as it was. Returns false if the field was not open.
bool plim_name_field_cancel(PlimNameField* field);

/// Sends a Track any text as its name.
void plim_track_send_name(const PlimModel* model, uint32_t id, const char* name);

#endif
