// A window's copy of the plugin's history and spectrum. It takes in what the plugin sends, notices
// when a message was lost on the way, and says what to fetch next, newest first and a little at a
// time so that no host's buffer overflows.
#ifndef PLIM_PROTOCOL_MIRROR_H
#define PLIM_PROTOCOL_MIRROR_H

#include "dsp/history/store.h"
#include "protocol/message.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct PlimMirror PlimMirror;

typedef struct {
    bool cleared;  ///< Everything from before is gone
    PlimSpan span; ///< Slots that changed, or whose bands did; empty when none did
    bool mean;     ///< The programme's mean bands changed
    bool curves[PLIM_CURVE_SOURCE_COUNT];
} PlimMirrorChange;

typedef struct {
    uint32_t number; ///< Goes up by one each PLIM_CURVE_PERIOD_MS, also for curves that never came
    PlimCurve curve;
} PlimLiveCurve;

/// Returns null when memory is short.
PlimMirror* plim_mirror_new(uint32_t channel_count);
void plim_mirror_free(PlimMirror* mirror);

/// Give it every decoded message from the plugin. It ignores those that are not its business.
PlimMirrorChange plim_mirror_receive(PlimMirror* mirror, const PlimMessage* message);

/// Call after each batch of messages. When it returns true, send `request` to the plugin.
/// `now_ms` is any steady clock, by which it repeats a request that got no answer.
bool plim_mirror_next_request(PlimMirror* mirror, int64_t now_ms, PlimMessage* request);

/// The copy. Ask again after a change that cleared it, since it may be another store.
const PlimStore* plim_mirror_store(const PlimMirror* mirror);

/// The latest live curve, or null when none has come.
const PlimLiveCurve* plim_mirror_curve(const PlimMirror* mirror, PlimCurveSource source);

/// The whole programme's mean spectrum, which may be of more than the history holds.
const PlimMeanBands* plim_mirror_mean_bands(const PlimMirror* mirror);

/// Whether a slot was measured and has no spectrum, nor one on its way.
bool plim_mirror_lacks_bands(const PlimMirror* mirror, int64_t index);

/// Whether the copy is known to hold all that the plugin does.
bool plim_mirror_is_complete(const PlimMirror* mirror);

#endif
