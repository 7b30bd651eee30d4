// Checks of values that come in a message.
#ifndef PLIM_PROTOCOL_CHECKS_H
#define PLIM_PROTOCOL_CHECKS_H

#include "dsp/history/store.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/// No reading comes near this. The largest are a PPM at +100 dBFS over a reference of 0.000001, and
/// the power of a band with many channels at that level.
#define PLIM_LARGEST_READING 1e13F

/// Checks the floats of a struct from offset `first` up to offset `end`.
static inline bool plim_floats_are_valid(const void* fields, size_t first, size_t end)
{
    for (size_t offset = first; offset < end; offset += sizeof(float)) {
        float value = 0.0F;
        memcpy(&value, (const char*)fields + offset, sizeof(value));
        if (!islessequal(fabsf(value), PLIM_LARGEST_READING)) {
            return false;
        }
    }
    return true;
}

static inline bool plim_span_is_valid(PlimSpan span)
{
    return span.first >= -PLIM_MAX_SLOT_INDEX && span.first <= span.end &&
           span.end <= PLIM_MAX_SLOT_INDEX;
}

#endif
