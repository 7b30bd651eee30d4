// The side chain of Compare and Monitor: the ports, or the send of a Track that the user has
// chosen. The choice is kept as the Track's key, which is saved with both.
#ifndef PLIM_PLUGIN_TRACKS_SIDE_CHAIN_H
#define PLIM_PLUGIN_TRACKS_SIDE_CHAIN_H

#include "dsp/engine.h"
#include "dsp/monitor/monitor.h"
#include "plugin/tracks/registry.h"
#include "plugin/tracks/send_reader.h"

/// All zero takes the ports.
typedef struct {
    // Written while the instance is held, and read by any thread
    _Atomic uint64_t key; ///< 0 for the ports
    PlimSharedName name;  ///< That Track's, when it was last seen
    bool is_restored;     ///< The key may be another Track's

    // The audio thread's
    PlimTrackEntry* entry; ///< Null while no Track has the key
    uint32_t id;
    uint32_t track_flags; ///< PlimTrackRowFlag bits
    uint32_t heard_id;    ///< Whose audio the last block had: a Track's, the ports' or nobody's
    bool is_replaced;     ///< The user has chosen another since the meters last followed
    uint32_t block_frames;
    PlimSendReader reader;
    float samples[2][PLIM_SEND_BLOCK_FRAMES];
} PlimSideChain;

/// Audio thread, for every block. Puts the chosen Track's audio in place of the ports' in `pair`,
/// or null while there is none. Returns whether that does not continue the last block's.
bool plim_side_chain_take(PlimSideChain* side_chain, uint32_t frames, const float* pair[2]);

/// Audio thread, while it holds the instance. These two return whether there is something new to
/// save. The first takes a Track's id, or 0 for the ports. The second is for each tick.
bool plim_side_chain_choose(PlimSideChain* side_chain, uint32_t id);
bool plim_side_chain_follow(PlimSideChain* side_chain, uint64_t now_ms);

/// Audio thread, while it holds the instance, before `engine` meters a block. Keeps what another
/// side chain left, and a late one, out of the readings. `monitor` may be null.
void plim_side_chain_prepare_meters(PlimSideChain* side_chain, PlimEngine* engine,
                                    PlimMonitor* monitor);

/// Audio thread, while it holds the instance.
void plim_side_chain_read_status(const PlimSideChain* side_chain, PlimSideChainStatus* status);

/// While the instance is held.
void plim_side_chain_restore(PlimSideChain* side_chain, uint64_t key, const PlimTrackName* name);

#endif
