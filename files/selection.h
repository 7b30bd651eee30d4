// The streams and channels that a user picks from a file.
#ifndef PLIM_FILES_SELECTION_H
#define PLIM_FILES_SELECTION_H

#include "files/base/decoder.h"

typedef struct {
    uint32_t count;                     ///< 0 for all
    uint8_t indices[PLIM_MAX_CHANNELS]; ///< From 0, and none twice
} PlimChannelChoice;

/// Each reads numbers from 1 and ranges of them, such as "1-6", "7,8" or "1-2,5".
bool plim_selection_parse_channels(const char* text, PlimChannelChoice* choice, GError** error);
bool plim_selection_parse_streams(const char* text, PlimStreamList* list, GError** error);

#endif
