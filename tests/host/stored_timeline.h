// Writes saved timelines as the manual describes the formats, with none of the plugin's code, so
// that a test can offer slots that no audio would make.
#ifndef PLIM_TESTS_HOST_STORED_TIMELINE_H
#define PLIM_TESTS_HOST_STORED_TIMELINE_H

#include "dsp/history/slot.h"
#include "tests/host/state.h"

#define PLIM_CHECKSUM_BYTES 4U
#define PLIM_STORED_BAND_WORDS 95U

typedef struct {
    int64_t index;
    PlimSlot slot;
    const uint16_t* bands; ///< The words of its second that follow it, which makes it format 2
} PlimStoredSlot;

/// Appends the checksum of all the bytes so far.
void plim_stored_timeline_seal(GByteArray* chunk);

/// Offers the plugin a timeline of these slots, and returns its answer.
LV2_State_Status plim_host_restore_slots(PlimHost* host, const PlimStoredSlot* slots, size_t count);

#endif
