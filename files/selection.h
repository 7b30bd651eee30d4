// Some of a file's channels, to be measured as a programme of their own.
#ifndef PLIM_FILES_SELECTION_H
#define PLIM_FILES_SELECTION_H

#include "files/base/decoder.h"

typedef struct {
    uint32_t count;                     ///< 0 for all
    uint8_t indices[PLIM_MAX_CHANNELS]; ///< From 0, and none twice
} PlimChannelChoice;

/// Reads numbers from 1 and ranges of them, such as "1-6", "7,8" or "1-2,5".
bool plim_channels_parse(const char* text, PlimChannelChoice* choice, GError** error);

/// Gives `info` the layout of the chosen channels. Fails if it lacks one of them.
bool plim_channels_apply(const PlimChannelChoice* choice, PlimStreamInfo* info, GError** error);

#endif
