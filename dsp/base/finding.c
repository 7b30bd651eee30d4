#include "dsp/base/finding.h"

const char* plim_find_state_text(uint32_t state)
{
    static const char* const texts[PLIM_FIND_STATE_COUNT] = {
        [PLIM_FIND_IDLE] = "Play some music, and Find sets the delay and the make-up gain.",
        [PLIM_FIND_LISTENING] = "Listening. Keep the music playing.",
        [PLIM_FIND_DONE] = "Found the delay and the make-up gain.",
        [PLIM_FIND_ALWAYS_REDUCING] =
            "Found the delay, but not the make-up gain: the processor never came to rest. "
            "Try a quieter passage.",
        [PLIM_FIND_GAIN_TOO_LARGE] = "Found the delay, but the make-up gain is beyond 40 dB.",
        [PLIM_FIND_SILENCE] = "Too little was playing. Play some music and try again.",
        [PLIM_FIND_NO_INPUT] = "The input is silent. Only the side chain has a signal.",
        [PLIM_FIND_NO_SIDE_CHAIN] = "The side chain is silent. Feed it from before the processor.",
        [PLIM_FIND_UNRELATED] = "The input and the side chain do not carry the same music.",
        [PLIM_FIND_AMBIGUOUS] = "Several delays fit, as with a steady tone or a short loop. "
                                "Try a passage with more variety.",
        [PLIM_FIND_TOO_DULL] = "There is too little treble to find the delay to the sample. "
                               "Try a brighter passage.",
        [PLIM_FIND_SIDE_CHAIN_LATE] =
            "The side chain comes later than the input. Feed it from before the processor.",
        [PLIM_FIND_DELAY_TOO_LONG] = "The delay is longer than 32,768 samples.",
        [PLIM_FIND_ALTERED] = "The processor changes more than the level, as EQ or distortion "
                              "does. Set the delay and the make-up gain by hand.",
        [PLIM_FIND_INTERRUPTED] = "The plugin was switched off or restarted. Try again.",
        [PLIM_FIND_SIDE_CHAIN_CHANNEL_SILENT] =
            "One channel of the side chain is silent. Feed both from before the processor.",
        [PLIM_FIND_INPUT_CHANNEL_SILENT] = "One channel of the input is silent, though the side "
                                           "chain has both. Check the routing.",
    };
    return texts[state < PLIM_FIND_STATE_COUNT ? state : PLIM_FIND_IDLE];
}
