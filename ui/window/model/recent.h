// The last 10 s of sound that were measured, wherever they lie in the history. In a timeline they
// may be in several places, after a jump, and in a short loop the same second counts more than
// once. Silent seconds are left out, so they stay as they are while the host is stopped.
#ifndef PLIM_UI_WINDOW_MODEL_RECENT_H
#define PLIM_UI_WINDOW_MODEL_RECENT_H

#include "dsp/base/bands.h"
#include "protocol/message.h"

#define PLIM_RECENT_S 10U

/// All zero has seen nothing played.
typedef struct {
    PlimHistoryMark mark;           ///< The last that it was given
    uint32_t count;                 ///< Of all the seconds that were added
    int64_t seconds[PLIM_RECENT_S]; ///< A ring of their numbers
} PlimRecent;

/// Takes the mark of each update, after `store` has been brought up to date with it.
void plim_recent_advance(PlimRecent* recent, const PlimStore* store, const PlimHistoryMark* mark);

/// Their mean spectrum, or all zero while there is none.
PlimBands plim_recent_bands(const PlimRecent* recent, const PlimStore* store);

#endif
