// One instance of a plugin, shared by the files that answer the host: descriptor.c, run.c and
// state.c.
#ifndef PLIM_PLUGIN_INSTANCE_H
#define PLIM_PLUGIN_INSTANCE_H

#include "dsp/engine.h"
#include "plugin/connections.h"
#include "plugin/display.h"
#include "plugin/publisher.h"
#include "plugin/urids.h"
#include "plugin/view_store.h"

#include <lv2/core/lv2.h>
#include <lv2/log/logger.h>
#include <lv2/state/state.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct {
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

void plim_instance_run(LV2_Handle handle, uint32_t frames);

extern const LV2_State_Interface plim_state_interface;

#endif
