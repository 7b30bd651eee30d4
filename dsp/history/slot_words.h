// Where each field lies in a packed slot, in a store and in the messages to the window.
#ifndef PLIM_DSP_HISTORY_SLOT_WORDS_H
#define PLIM_DSP_HISTORY_SLOT_WORDS_H

#include "dsp/base/level.h"
#include "dsp/history/slot.h"
#include "dsp/history/slot_bands.h"

#include <stdint.h>

typedef enum {
    PLIM_WORD_POWER_LOW, ///< The two halves of an IEEE 754 single
    PLIM_WORD_POWER_HIGH,
    PLIM_WORD_COVERAGE, ///< `from_ms` in bits 0 to 6, `unsettled` in bit 7, `to_ms` in the high
                        ///< byte
    PLIM_WORD_MAX_MOMENTARY,
    PLIM_WORD_INTEGRATED = PLIM_WORD_MAX_MOMENTARY,
    PLIM_WORD_MAX_SHORT_TERM,
    PLIM_WORD_STEREO, ///< Correlation in the low byte, gain reduction in the high byte
    PLIM_WORD_CHANNELS,
} PlimSlotWord;

/// A Track's slot has the first three of those, and then these.
enum {
    PLIM_TRACK_WORD_PEAKS = PLIM_WORD_COVERAGE + 1,    ///< Of the first channel, and of the others
    PLIM_TRACK_WORD_BANDS = PLIM_TRACK_WORD_PEAKS + 2, ///< A PlimSlotBands
    PLIM_TRACK_SLOT_WORDS = PLIM_TRACK_WORD_BANDS + sizeof(PlimSlotBands) / sizeof(uint16_t),
};

#define PLIM_WORD_PEAK(channel) (PLIM_WORD_CHANNELS + 3U * (channel))
#define PLIM_WORD_TRUE_PEAK(channel) (PLIM_WORD_PEAK(channel) + 1U)
#define PLIM_WORD_OVERS(channel) (PLIM_WORD_PEAK(channel) + 2U)

#define PLIM_COVER_UNSETTLED 0x80U

static inline float plim_words_power(uint16_t low, uint16_t high)
{
    return plim_bits_float((uint32_t)high << 16U | low);
}

static inline uint8_t plim_cover_ms(uint16_t cover)
{
    return (uint8_t)((cover >> 8U) - (cover & (PLIM_COVER_UNSETTLED - 1U)));
}

static inline bool plim_cover_is_whole(uint16_t cover)
{
    return (cover & ~PLIM_COVER_UNSETTLED) == PLIM_SLOT_MS << 8U;
}

#endif
