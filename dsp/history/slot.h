// A slot: what is kept of 100 ms of programme. History, timeline, events and saved state are all
// made of slots, which do not depend on the sample rate.
#ifndef PLIM_DSP_HISTORY_SLOT_H
#define PLIM_DSP_HISTORY_SLOT_H

#include "dsp/base/grid.h"
#include "dsp/base/layout.h"
#include "dsp/base/readings.h"

#include <stdbool.h>
#include <stdint.h>

/// Slot numbers stay within plus and minus this, which is over three thousand years.
#define PLIM_MAX_SLOT_INDEX (INT64_C(1) << 40)

/// A level in steps of 0.004 dB above PLIM_FLOOR_DB. Codes order as their levels do.
typedef uint16_t PlimLevelCode;

typedef struct {
    PlimLevelCode peak;
    PlimLevelCode true_peak;
    uint16_t overs;
} PlimSlotChannel;

typedef struct {
    /// The K-weighted, channel-weighted mean square. Any part not covered counts as silence.
    float power;
    union {
        PlimLevelCode integrated;    ///< In a running store: as it stood at the slot's end
        PlimLevelCode max_momentary; ///< In a timeline: of the windows that end in the slot
    };
    PlimLevelCode max_short_term; ///< In a timeline, likewise
    uint8_t from_ms;              ///< The part that was measured: 0 to 100 for the whole slot,
    uint8_t to_ms;                ///< and 0 to 0 for none
    bool unsettled;               ///< Playback began here, so the host may have faded it in
    int8_t correlation_percent;
    uint8_t gain_reduction; ///< The highest, in steps of PLIM_SLOT_GAIN_STEP_DB
    PlimSlotChannel channels[PLIM_MAX_CHANNELS];
} PlimSlot;

#define PLIM_SLOT_GAIN_STEP_DB 0.125F

/// The 16-bit words of a packed slot. All zero is a slot that was not measured.
#define PLIM_SLOT_WORDS(channel_count) (6U + 3U * (channel_count))
#define PLIM_MAX_SLOT_WORDS PLIM_SLOT_WORDS(PLIM_MAX_CHANNELS)

#define PLIM_LEVEL_CODES_PER_DB 250.0F

PlimLevelCode plim_level_encode(float level_db);

static inline float plim_level_decode(PlimLevelCode code)
{
    return (float)code / PLIM_LEVEL_CODES_PER_DB + PLIM_FLOOR_DB;
}

static inline PlimLevelCode plim_level_higher(PlimLevelCode a, PlimLevelCode b)
{
    return a > b ? a : b;
}

static inline bool plim_slot_is_measured(const PlimSlot* slot)
{
    return slot->to_ms > slot->from_ms;
}

static inline bool plim_slot_is_whole(const PlimSlot* slot)
{
    return slot->from_ms == 0 && slot->to_ms == PLIM_SLOT_MS;
}

/// A power stops at the highest that is valid, which slots merged with saved ones can pass.
void plim_slot_pack(const PlimSlot* slot, uint32_t channel_count, uint16_t* words);
void plim_slot_unpack(const uint16_t* words, uint32_t channel_count, PlimSlot* slot);

/// Whether a slot from outside is a measured one that the engine could have made.
bool plim_slot_is_valid(const PlimSlot* slot, uint32_t channel_count);

/// The same for words, which may also be all zero.
bool plim_slot_words_are_valid(const uint16_t* words, uint32_t channel_count);

#endif
