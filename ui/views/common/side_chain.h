// What the window says of a side chain that is missing, silent or late.
#ifndef PLIM_UI_VIEWS_COMMON_SIDE_CHAIN_H
#define PLIM_UI_VIEWS_COMMON_SIDE_CHAIN_H

#include "ui/views/common/view.h"

typedef struct {
    const char* title; ///< Null when nothing is amiss
    const char* detail;
    bool is_silent;
    bool warns; ///< The user has something to put right
} PlimSideChainFault;

PlimSideChainFault plim_side_chain_fault(const PlimViewData* data);

static inline bool plim_view_has_chosen_track(const PlimViewData* data)
{
    return data->side_chain_state != PLIM_SIDE_CHAIN_PORTS;
}

/// Whether gain reduction is being measured against a signal.
static inline bool plim_view_knows_reduction(const PlimViewData* data)
{
    return !plim_side_chain_fault(data).title;
}

#endif
