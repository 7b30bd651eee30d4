// One instance of a plugin, shared by the files that answer the host: descriptor.c, run.c and
// state.c.
#ifndef PLIM_PLUGIN_INSTANCE_H
#define PLIM_PLUGIN_INSTANCE_H

#include "dsp/engine.h"
#include "dsp/fp_mode.h"
#include "plugin/connections.h"
#include "plugin/display.h"
#include "plugin/publisher.h"
#include "plugin/urids.h"
#include "plugin/view_store.h"

#include <lv2/core/lv2.h>
#include <lv2/log/logger.h>
#include <lv2/state/state.h>

#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/// What the engine has missed while another thread had it.
typedef struct {
    PlimPosition position; ///< The latest that the host told
    uint32_t frames;       ///< Since then
} PlimAbsence;

typedef struct {
    /// Held by each call that changes the instance. LV2 says that those never overlap, but Ardour
    /// loads presets and reactivates plugins while it plays. run() does not wait for it, and leaves
    /// that block unmeasured.
    atomic_bool is_taken;
    PlimAbsence absence;
    PlimEngine* engine;
    PlimSettings settings;
    bool fresh; ///< The next block is the first since activation, or since a timeline was restored
    bool reset_is_high;
    bool state_changed;   ///< The host has yet to be told
    uint32_t seen_writes; ///< This and the next tell when the timeline has changed
    bool had_timeline;
    PlimUrids urids;
    LV2_Log_Logger logger;
    PlimConnections connections;
    PlimPublisher publisher;
    PlimDisplay display;
    PlimViewStore view;
} PlimInstance;

static inline bool plim_instance_try_take(PlimInstance* instance)
{
    return !atomic_exchange_explicit(&instance->is_taken, true, memory_order_acquire);
}

static inline void plim_instance_give_back(PlimInstance* instance)
{
    atomic_store_explicit(&instance->is_taken, false, memory_order_release);
}

/// For any call but run(): waits for the block under way, if there is one, and enters the meters'
/// floating-point mode. Returns the host's mode, for plim_instance_leave().
static inline PlimFpMode plim_instance_enter(PlimInstance* instance)
{
    while (!plim_instance_try_take(instance)) {
        sched_yield();
    }
    return plim_fp_mode_enter();
}

static inline void plim_instance_leave(PlimInstance* instance, PlimFpMode host_mode)
{
    plim_fp_mode_restore(host_mode);
    plim_instance_give_back(instance);
}

void plim_instance_run(LV2_Handle handle, uint32_t frames);

extern const LV2_State_Interface plim_state_interface;

#endif
