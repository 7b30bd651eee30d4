// In words: what covers the chosen track, or with none chosen the pairs that overlap most. It
// describes and never judges.
#ifndef PLIM_UI_VIEWS_TRACKS_OVERLAP_H
#define PLIM_UI_VIEWS_TRACKS_OVERLAP_H

#include "ui/views/tracks/tracks.h"

/// The least height that holds all its words.
#define PLIM_OVERLAP_HEIGHT 160.0

typedef struct {
    uint32_t covered; ///< A row
    PlimCover cover;
} PlimPair;

/// The pair that the words begin with. Returns false when there is none.
bool plim_overlap_first_pair(const PlimTracksData* tracks, PlimPair* pair);

/// The row that a click at a height chooses, or PLIM_NO_ROW.
uint32_t plim_overlap_row_at(PlimRect rect, const PlimViewData* data, double y);

PlimViewDraw plim_overlap_draw;
PlimViewSpeak plim_overlap_speak;

#endif
