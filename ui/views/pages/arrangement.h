// Where each part goes in a window of a given size. No size takes away the status line, or the bars
// from a page that has them. The page that is shown places the rest.
#ifndef PLIM_UI_VIEWS_PAGES_ARRANGEMENT_H
#define PLIM_UI_VIEWS_PAGES_ARRANGEMENT_H

#include "ui/views/parts.h"

/// The least that the spectrum's tools take, and what they take more as there is room: first for
/// the choice of channels, and then for the word beside the spectrogram's icon.
#define PLIM_SPECTRUM_TOOLS_WIDTH 270.0
#define PLIM_CHANNEL_TOOLS_WIDTH 114.0
#define PLIM_SPECTROGRAM_LABEL_WIDTH 70.0

/// The Tracks page's buttons for the tracks, and those for the lanes.
#define PLIM_TRACK_TOOLS_WIDTH 210.0
#define PLIM_LANE_TOOLS_WIDTH 100.0

/// The side chain's buttons in the status line, each with the gap before it.
#define PLIM_SIDE_CHAIN_MENU_WIDTH 146.0
#define PLIM_FIND_WIDTH 140.0
#define PLIM_KEEP_WIDTH 110.0

/// What is not shown has an empty rectangle. No two overlap.
typedef struct {
    PlimRect parts[PLIM_PART_COUNT];
    PlimRect spectrum_tools; ///< These six are for the window's own widgets
    PlimRect history_tools;
    PlimRect events;
    PlimRect side_chain_tools;
    PlimRect track_tools;
    PlimRect track_scrollbar;
} PlimArrangement;

/// Uses the data's layout, side chain, PPM type, choices, references and number of Tracks, and no
/// readings.
PlimArrangement plim_arrange(double width, double height, const PlimViewData* data);

#endif
