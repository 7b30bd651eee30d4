// The references as lines of the view's text, so that a project has them when their files have
// gone. docs/mix.md describes the lines. Needs no GTK.
#ifndef PLIM_UI_WINDOW_MODEL_TRACK_TEXT_H
#define PLIM_UI_WINDOW_MODEL_TRACK_TEXT_H

#include "protocol/message.h"
#include "ui/views/mix/passage.h"

void plim_track_text_append(PlimViewText* view, const PlimReferenceTracks* tracks);

/// Reads any string. Lines that are of another kind or damaged are passed over.
void plim_track_text_read(const char* text, PlimReferenceTracks* tracks);

#endif
