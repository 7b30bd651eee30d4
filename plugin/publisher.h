// Tells a window everything that it shows, for as long as one is watching, and otherwise nothing.
// Fit for the audio thread.
#ifndef PLIM_PLUGIN_PUBLISHER_H
#define PLIM_PLUGIN_PUBLISHER_H

#include "dsp/engine.h"
#include "plugin/atoms/atom_writer.h"
#include "plugin/curve_sender.h"
#include "plugin/history_sender.h"
#include "plugin/scope.h"
#include "plugin/view_store.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    PlimEngine* engine;
    uint32_t rate_hz;
    uint32_t watch_frames; ///< Left until the window is taken for gone; 0 when none is watching
    uint64_t clock;        ///< Frames since an update was due, times PLIM_UPDATES_PER_S
    uint64_t ticks_since_histogram;
    uint64_t ticks_since_mean_bands;
    bool wants_scope;
    bool wants_curves;
    bool owes_update;
    bool owes_view;
    bool owes_histogram;
    bool owes_mean_bands;
    bool has_unsent_crests;
    PlimCurveSender curves;
    PlimHistorySender history;
    PlimHistogram sent_histogram;
    PlimMessage update;  ///< Kept, so that its crests last until there is room to send them
    PlimMessage scratch; ///< Free for other use between calls
    PlimScopeTap scope;
} PlimPublisher;

/// Sets up a publisher that is all zero.
void plim_publisher_init(PlimPublisher* publisher, PlimEngine* engine, uint32_t rate_hz);

/// Follows plim_engine_set_rate().
void plim_publisher_set_rate(PlimPublisher* publisher, uint32_t rate_hz);

/// Takes a window's request to watch, to stop, to fetch or to find, and ignores any other.
void plim_publisher_handle_request(PlimPublisher* publisher, const PlimMessage* request);

static inline bool plim_publisher_is_watched(const PlimPublisher* publisher)
{
    return publisher->watch_frames > 0;
}

/// Calls plim_engine_process() so that no live curve that a window wants is lost.
void plim_publisher_process(PlimPublisher* publisher, const float* const* inputs, uint32_t first,
                            uint32_t frames);

/// While watched, at the end of each block: sends what is due. What does not fit waits for a later
/// block. `pair` has the block's left and right inputs, or is null for one channel.
void plim_publisher_send(PlimPublisher* publisher, const PlimReadings* readings,
                         const PlimViewStore* view, const float* const* pair, uint32_t frames,
                         PlimAtomWriter* writer);

#endif
