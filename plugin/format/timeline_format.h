// A timeline as bytes, for the host's project. Not for the audio thread. The format is released:
// docs/reference/state.md describes it.
#ifndef PLIM_PLUGIN_FORMAT_TIMELINE_FORMAT_H
#define PLIM_PLUGIN_FORMAT_TIMELINE_FORMAT_H

#include "dsp/history/store.h"

#include <stddef.h>
#include <stdint.h>

typedef enum {
    PLIM_FORMAT_OK,
    PLIM_FORMAT_EMPTY,
    PLIM_FORMAT_NO_MEMORY,
    PLIM_FORMAT_DAMAGED,
    PLIM_FORMAT_NEWER,
    PLIM_FORMAT_OTHER_CHANNELS,
    PLIM_FORMAT_OTHER_PLUGIN,
} PlimFormatStatus;

/// Safe while another thread writes the store. On PLIM_FORMAT_OK the caller frees `*bytes`.
PlimFormatStatus plim_timeline_encode(const PlimStore* store, uint8_t** bytes, size_t* size);

/// Checks all the bytes, and writes their slots into `store` unless that is null. Check with null
/// first, so that a damaged timeline changes nothing. One with no slots is PLIM_FORMAT_EMPTY.
PlimFormatStatus plim_timeline_decode(const uint8_t* bytes, size_t size, PlimStoreShape shape,
                                      PlimStore* store);

/// What went wrong, as a clause: "it is damaged".
const char* plim_format_status_text(PlimFormatStatus status);

#endif
