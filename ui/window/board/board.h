// The board: the tiles and the event list in their places, and the pace at which they are drawn.
// Bars move up to 25 times a second, and figures 10 times. With nothing new, nothing runs.
#ifndef PLIM_UI_WINDOW_BOARD_BOARD_H
#define PLIM_UI_WINDOW_BOARD_BOARD_H

#include "ui/views/pages/arrangement.h"
#include "ui/window/mix/reference_loader.h"

typedef struct PlimBoard PlimBoard;

PlimBoard* plim_board_new(PlimModel* model, PlimReferenceLoader* loader);

/// Call after its widget has been destroyed.
void plim_board_free(PlimBoard* board);

GtkWidget* plim_board_widget(const PlimBoard* board);

GtkWidget* plim_board_tile(const PlimBoard* board, PlimPart part);

/// Has `place_more` called in each layout, for widgets that were added to the board's from outside.
typedef void (*PlimBoardPlace)(void* handle, const PlimArrangement* arrangement);
void plim_board_extend_layout(PlimBoard* board, PlimBoardPlace place_more, void* handle);

/// Returns false if the plugin has no side chain.
bool plim_board_open_side_chain_menu(const PlimBoard* board);

/// It draws only while it is awake, and starts asleep.
void plim_board_set_awake(PlimBoard* board, bool is_awake);

/// The model's feed has news, with this change to the history.
void plim_board_apply_change(PlimBoard* board, PlimMirrorChange change);

/// The PlimWatchFlag bits for what it shows.
uint32_t plim_board_watch_flags(const PlimBoard* board);

#endif
