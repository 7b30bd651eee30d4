// The counted tracks that have the most power in some bands.
#ifndef PLIM_UI_VIEWS_COMMON_OWNERS_H
#define PLIM_UI_VIEWS_COMMON_OWNERS_H

#include "protocol/track_messages.h"
#include "ui/views/common/annotation.h"

#define PLIM_MAX_OWNERS 3U

typedef struct {
    uint32_t row;
    float percent;
} PlimOwner;

/// Most first. None has under 1 %.
typedef struct {
    uint32_t count;
    PlimOwner items[PLIM_MAX_OWNERS];
} PlimOwners;

/// By their shares of the power in the bands from `first` to before `end`. `table` may be null, and
/// then there are none.
PlimOwners plim_owners_find(const PlimTrackTable* table, uint32_t first, uint32_t end);

/// "mostly Guitars (48 %) and Keys (30 %)", or "" for none. It says "mostly" only of over half.
PlimText plim_owners_describe(const PlimTrackTable* table, const PlimOwners* owners);

/// Adds a line with an owner's name and share.
void plim_owner_add_to_readout(PlimReadout* readout, const PlimTrackTable* table, PlimOwner owner,
                               PlimColour colour);

#endif
