#include "ui/views/common/side_chain.h"

/// Those of the ports and of a Track in step hold until the side chain has carried a signal.
static const PlimSideChainFault faults[] = {
    [PLIM_SIDE_CHAIN_PORTS] = {"No side chain",
                               "Add Plimsoll Track before the processor, and choose it as the side "
                               "chain (Ctrl+B).",
                               true, true},
    [PLIM_SIDE_CHAIN_IN_STEP] = {"Track is silent",
                                 "Nothing has played through the chosen Track yet.", true, false},
    [PLIM_SIDE_CHAIN_LATE] =
        {"Side chain is late",
         "The host runs the Track out of step: fine to listen to, but there is "
         "no gain reduction or Find.",
         false, false},
    [PLIM_SIDE_CHAIN_WAITING] = {"Connecting", "The chosen Track will be heard in a moment.", true,
                                 false},
    [PLIM_SIDE_CHAIN_MISSING] = {"Track is missing",
                                 "The chosen Track was removed, or has not been loaded. Choose "
                                 "another side chain.",
                                 true, true},
    [PLIM_SIDE_CHAIN_BYPASSED] = {"Track is bypassed", "Switch the chosen Track on to hear it.",
                                  true, true},
    [PLIM_SIDE_CHAIN_STOPPED] = {"Track is not running",
                                 "The host does not run the chosen Track. It may be removed, or on "
                                 "an inactive track.",
                                 true, true},
    [PLIM_SIDE_CHAIN_LONG_BLOCKS] = {"Blocks are too long",
                                     "A Track cannot send over 8,192 samples at once. Lower the "
                                     "host's buffer size.",
                                     true, true},
};

PlimSideChainFault plim_side_chain_fault(const PlimViewData* data)
{
    const bool is_sound = data->side_chain_state <= PLIM_SIDE_CHAIN_IN_STEP &&
                          (data->figures->status & PLIM_STATUS_HAS_SIDE_CHAIN);
    return is_sound ? (PlimSideChainFault){0} : faults[data->side_chain_state];
}
