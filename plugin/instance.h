// One instance of a plugin, shared by the files that answer the host: descriptor.c, options.c,
// run.c, state.c and track_state.c.
#ifndef PLIM_PLUGIN_INSTANCE_H
#define PLIM_PLUGIN_INSTANCE_H

#include "dsp/base/fp_mode.h"
#include "dsp/engine.h"
#include "dsp/monitor/monitor.h"
#include "plugin/atoms/urids.h"
#include "plugin/connections.h"
#include "plugin/missed_blocks.h"
#include "plugin/publisher.h"
#include "plugin/strip/display.h"
#include "plugin/tracks/member.h"
#include "plugin/tracks/service.h"
#include "plugin/view_store.h"
#include "protocol/pieces.h"

#include <lv2/core/lv2.h>
#include <lv2/log/logger.h>
#include <lv2/options/options.h>
#include <lv2/state/state.h>

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/// Work for the host's calls that may come on the audio thread. It is done in this order.
typedef enum {
    PLIM_PENDING_FLUSH = 1U << 0U,
    PLIM_PENDING_RATE = 1U << 1U,
    PLIM_PENDING_RESTART = 1U << 2U,
} PlimPendingWork;

/// The audio thread's own, which it goes on with while another thread has the instance.
typedef struct {
    PlimSettings settings;
    bool engine_lacks_settings;
    float rate_hz;                        ///< The told rate that the settings and the monitor go by
    PlimMonitor* monitor;                 ///< Null in the other plugins
    const float* inputs[PLIM_MAX_INPUTS]; ///< The ports', but for a Track as the side chain
    PlimMissedBlocks missed;
} PlimAudioSide;

typedef struct {
    PlimMember member; ///< First, since it has the widest alignment
    /// Held by each call that changes the instance. LV2 says that those never overlap, but Ardour
    /// loads presets and reactivates plugins while it plays. run() does not wait for it, and leaves
    /// that block unmeasured.
    atomic_bool is_locked;
    atomic_bool was_activated;  ///< Since the last block
    atomic_uint pending_work;   ///< PlimPendingWork bits
    _Atomic float told_rate_hz; ///< The host's latest
    float answered_rate_hz;     ///< What the host was pointed to when it asked
    double host_rate_hz;        ///< As far as PLIM_PENDING_RATE has got
    uint32_t engine_rate_hz;    ///< The last of those that was in range
    PlimAudioSide audio;
    PlimEngine* engine;
    bool fresh; ///< The next block is the first since activation, or since state was restored
    atomic_bool reset_is_high;
    uint32_t reset_guard_frames; ///< For so long, a rising `reset` is a restored value and no press
    bool state_changed;          ///< The host has yet to be told
    uint32_t seen_writes;        ///< This and the next tell when the timeline has changed
    bool had_timeline;
    PlimUrids urids;
    LV2_Log_Logger logger;
    PlimConnections connections;
    PlimReadings amended; ///< The engine's readings, with what only the plugin knows
    PlimPublisher publisher;
    PlimDisplay display;
    PlimJoiner joiner;
    PlimViewStore view;
    PlimTrackService tracks;
    void* newer_timeline; ///< One that a later version saved, to be saved again; or null
    size_t newer_timeline_bytes;
} PlimInstance;

/// At any other rate the plugin is as if bypassed, since its readings would be wrong.
static inline bool plim_rate_is_in_range(float rate_hz)
{
    return rate_hz >= PLIM_MIN_RATE_HZ && rate_hz <= PLIM_MAX_RATE_HZ;
}

/// Takes the instance unless another call has it, and does the pending work. Call it, and the
/// next, in the meters' floating-point mode.
bool plim_instance_try_lock(PlimInstance* instance);

/// Also does the work that has been requested meanwhile.
void plim_instance_unlock(PlimInstance* instance);

/// Never waits. Does the work now, or else leaves it to the call that has the instance.
void plim_instance_request(PlimInstance* instance, PlimPendingWork work);

/// Not for the audio thread. Waits for the block under way, if there is one, and enters the meters'
/// floating-point mode. Returns the host's mode, for plim_instance_leave().
PlimFpMode plim_instance_enter(PlimInstance* instance);
void plim_instance_leave(PlimInstance* instance, PlimFpMode host_mode);

void plim_instance_run(LV2_Handle handle, uint32_t frames);

extern const LV2_Options_Interface plim_options_interface;
extern const LV2_State_Interface plim_state_interface;

#endif
