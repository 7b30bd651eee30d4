// Loudspeaker layouts: what each channel is called and how much it counts in loudness.
#ifndef PLIM_DSP_BASE_LAYOUT_H
#define PLIM_DSP_BASE_LAYOUT_H

#include <stdint.h>

#define PLIM_MAX_CHANNELS 24U

/// The channels of the side chain that carries the signal from before a processor.
#define PLIM_SIDE_CHAIN_CHANNELS 2U

typedef enum {
    PLIM_SPEAKER_MONO,
    PLIM_SPEAKER_LEFT,
    PLIM_SPEAKER_RIGHT,
    PLIM_SPEAKER_CENTRE,
    PLIM_SPEAKER_LFE,
    PLIM_SPEAKER_LEFT_SURROUND, ///< The surround pair of quad, 5.0 and 5.1, at 110 degrees
    PLIM_SPEAKER_RIGHT_SURROUND,
    PLIM_SPEAKER_LEFT_REAR, ///< The rear pair of 7.1, behind 120 degrees
    PLIM_SPEAKER_RIGHT_REAR,
    PLIM_SPEAKER_LEFT_SIDE,
    PLIM_SPEAKER_RIGHT_SIDE,
    PLIM_SPEAKER_CENTRE_REAR,
    PLIM_SPEAKER_LEFT_CENTRE,
    PLIM_SPEAKER_RIGHT_CENTRE,
    PLIM_SPEAKER_TOP,   ///< Any height channel
    PLIM_SPEAKER_OTHER, ///< A channel with no known place, which counts as a front one
    PLIM_SPEAKER_COUNT,
} PlimSpeaker;

typedef struct {
    uint32_t channel_count; ///< 1 to PLIM_MAX_CHANNELS
    PlimSpeaker speakers[PLIM_MAX_CHANNELS];
} PlimLayout;

/// A label for a meter bar, such as "Ls".
const char* plim_speaker_label(PlimSpeaker speaker);

/// The factor on the channel's power in ITU-R BS.1770: 0, 1 or 1.41.
double plim_speaker_weight(PlimSpeaker speaker);

/// The channels that correlation and balance compare: L and R, or else the first two.
/// In a layout of one channel both are 0.
void plim_layout_find_pair(const PlimLayout* layout, uint32_t* left, uint32_t* right);

#endif
