// The references as lines of the view's text, so that a project has them when their files have
// gone. docs/reference/state.md describes the lines. Needs no GTK.
#ifndef PLIM_UI_WINDOW_MODEL_REFERENCE_TEXT_H
#define PLIM_UI_WINDOW_MODEL_REFERENCE_TEXT_H

#include "protocol/message.h"
#include "ui/views/mix/passage.h"

void plim_reference_text_append(PlimViewText* view, const PlimReferences* references);

/// Reads any string. Lines that are of another kind or damaged are passed over.
void plim_reference_text_read(const char* text, PlimReferences* references);

#endif
