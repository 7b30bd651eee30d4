// The words that a slot and a second's bands are saved as. They are released, so unlike a store's
// own words they never move. docs/reference/state.md describes them.
#ifndef PLIM_PLUGIN_FORMAT_SAVED_WORDS_H
#define PLIM_PLUGIN_FORMAT_SAVED_WORDS_H

#include "dsp/history/store.h"

#include <stdbool.h>
#include <stdint.h>

#define PLIM_SAVED_SLOT_WORDS(channel_count) (6U + 3U * (channel_count))
#define PLIM_MAX_SAVED_SLOT_WORDS PLIM_SAVED_SLOT_WORDS(PLIM_MAX_CHANNELS)
#define PLIM_SAVED_SECOND_WORDS 95U
#define PLIM_SAVED_TRACK_WORDS 37U

void plim_saved_slot_write(const PlimSlot* slot, uint32_t channel_count, uint16_t* words);

/// Returns false unless the words are a measured slot that the engine could have made.
bool plim_saved_slot_read(const uint16_t* words, uint32_t channel_count, PlimSlot* slot);

/// The same for a Track's slot, of one channel or two.
void plim_saved_track_write(const PlimSlot* slot, const PlimSlotBands* bands,
                            uint32_t channel_count, uint16_t* words);
bool plim_saved_track_read(const uint16_t* words, uint32_t channel_count, PlimSlot* slot,
                           PlimSlotBands* bands);

#endif
