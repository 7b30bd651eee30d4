// Channel layouts as file formats and users state them.
#ifndef PLIM_FILES_BASE_SPEAKERS_H
#define PLIM_FILES_BASE_SPEAKERS_H

#include "dsp/base/layout.h"

#include <glib.h>

#include <stdbool.h>
#include <stdint.h>

/// The order that a format gives its channels when a file says nothing more.
typedef enum {
    PLIM_ORDER_NONE,
    PLIM_ORDER_FLAC,
    PLIM_ORDER_VORBIS,
} PlimChannelOrder;

/// Reads a name such as "5.1", or labels such as "L,C,R".
bool plim_speakers_parse(const char* text, PlimLayout* layout, GError** error);

/// Each of those names, and then null.
const char* plim_speakers_layout_name(uint32_t index);

/// The labels with commas between them. Free it with g_free().
char* plim_speakers_text(const PlimLayout* layout);

/// Appends the speakers of a WAV channel mask.
void plim_speakers_add_mask(PlimLayout* layout, uint32_t mask);

/// The speaker of one bit of such a mask, counted from 0.
PlimSpeaker plim_speakers_of_mask_bit(uint32_t bit);

/// The speaker of a channel, or PLIM_SPEAKER_OTHER if the layout has no such channel.
PlimSpeaker plim_speakers_at(const PlimLayout* layout, uint32_t channel);

/// How many channels have that speaker.
uint32_t plim_speakers_count(const PlimLayout* layout, PlimSpeaker speaker);

/// Makes what a file stated, which may be nothing, a layout of `channel_count` channels.
/// Returns false if that took a guess.
bool plim_speakers_complete(PlimLayout* layout, uint32_t channel_count, PlimChannelOrder order);

/// Makes channels that were picked or gathered a programme of their own. They keep their speakers
/// if there are more than two, with L and R among them. Returns false if that took a guess.
bool plim_speakers_regroup(PlimLayout* layout);

#endif
