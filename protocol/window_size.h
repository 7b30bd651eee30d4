// The window's sizes at 100 %, which the shim has to know before the window program runs.
#ifndef PLIM_PROTOCOL_WINDOW_SIZE_H
#define PLIM_PROTOCOL_WINDOW_SIZE_H

#include "protocol/variants.h"

#include <stdint.h>

typedef struct {
    int32_t width_px;
    int32_t height_px;
} PlimSize;

static inline int32_t plim_window_bar_count(const PlimVariant* variant)
{
    return (int32_t)variant->layout.channel_count + (variant->has_side_chain ? 3 : 0);
}

/// The monitor's is taller by its row of switches.
static inline PlimSize plim_window_default_size(const PlimVariant* variant)
{
    return (PlimSize){980 + 48 * plim_window_bar_count(variant), variant->is_monitor ? 658 : 620};
}

static inline PlimSize plim_window_minimum_size(const PlimVariant* variant)
{
    return (PlimSize){90 + 24 * plim_window_bar_count(variant), variant->is_monitor ? 328 : 260};
}

#endif
