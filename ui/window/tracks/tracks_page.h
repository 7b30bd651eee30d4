// The Tracks page's controls, put together on the board.
#ifndef PLIM_UI_WINDOW_TRACKS_TRACKS_PAGE_H
#define PLIM_UI_WINDOW_TRACKS_TRACKS_PAGE_H

#include "ui/window/board/board.h"
#include "ui/window/tracks/tracks_state.h"

typedef struct PlimTracksPage PlimTracksPage;

/// `banner` is for the question before a reset alone.
PlimTracksPage* plim_tracks_page_new(PlimTracksState* state, PlimBoard* board, GtkWidget* banner);

/// Call after the board's widget has been destroyed.
void plim_tracks_page_free(PlimTracksPage* page);

/// A key of the page that needs no focus. Returns false for any other.
bool plim_tracks_page_take_key(PlimTracksPage* page, guint key);

/// Each backs out of one thing, and returns false when there is none: a name that is being typed;
/// the selection, and then the chosen track.
bool plim_tracks_page_cancel_name(PlimTracksPage* page);
bool plim_tracks_page_cancel_choice(PlimTracksPage* page);

/// The window's own Track takes this name, if it has none when it is first listed.
void plim_tracks_page_suggest_name(PlimTracksPage* page, const char* name);

#endif
