// Decides which channel of which track becomes each channel of the programme, and its speaker.
// A track is one audio stream of a container, or one of several joined files.
#ifndef PLIM_FILES_CHANNEL_MAP_H
#define PLIM_FILES_CHANNEL_MAP_H

#include "files/selection.h"

typedef struct {
    const PlimStreamInfo* tracks;
    uint32_t track_count;
    const char* const* paths; ///< One for each track if they are joined files; otherwise null
    const PlimChannelChoice* choice;
    const PlimLayout* layout; ///< The user's, or one of no channels
} PlimChannelRequest;

typedef struct {
    uint8_t track;
    uint8_t channel;
} PlimChannelSource;

typedef struct {
    PlimLayout layout;
    bool layout_is_guess;
    PlimChannelSource sources[PLIM_MAX_CHANNELS];
} PlimChannelMap;

/// Fails if there are too many channels, or if the choice or the layout does not fit them.
bool plim_channel_map_init(PlimChannelMap* map, const PlimChannelRequest* request,
                           PlimWarnings* warnings, GError** error);

#endif
