// The view choices as the text that hosts' projects keep: a line with the format's version, then
// a "name=number" line for each choice. Needs no GTK.
#ifndef PLIM_UI_WINDOW_MODEL_VIEW_TEXT_H
#define PLIM_UI_WINDOW_MODEL_VIEW_TEXT_H

#include "protocol/message.h"
#include "protocol/port_table.h"
#include "ui/views/common/choices.h"

#include <stdbool.h>

/// Each choice, described as a control input is. Released symbols never change.
extern const PlimPortInfo plim_choice_table[PLIM_CHOICE_COUNT];

PlimChoices plim_choices_initial(void);

PlimViewText plim_view_text_write(const PlimChoices* choices);

/// Reads any string. Lines that are unknown, damaged or out of range leave their choices as they
/// are. Returns false, and changes nothing, unless the text is in this version of the format.
bool plim_view_text_read(const char* text, PlimChoices* choices);

#endif
