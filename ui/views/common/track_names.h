// The Tracks' names as they are shown. A name may hold anything, and must never break its line or
// turn the words around it.
#ifndef PLIM_UI_VIEWS_COMMON_TRACK_NAMES_H
#define PLIM_UI_VIEWS_COMMON_TRACK_NAMES_H

#include "protocol/track_messages.h"
#include "ui/draw/format.h"

/// So many characters of a name leave room in a PlimText for a second name and a sentence.
#define PLIM_NAME_IN_SENTENCE 28U

/// On one line, with no controls of direction, and no space at either end. It may be empty.
PlimText plim_track_name_clean(const PlimTrackName* name);

/// A row's clean name, or "Track N" by its place in the mixer.
PlimText plim_track_name(const PlimTrackTable* table, uint32_t row);

/// The same to stand among other words: cut to `most_characters` with an ellipsis, and isolated if
/// it reads from the right.
PlimText plim_track_mention(const PlimTrackTable* table, uint32_t row, uint32_t most_characters);

#endif
