// The engine: runs every meter over planar audio. The plugin and the command both use it.
//
// One thread drives an engine. Unless a function says otherwise it is fit for the audio thread:
// it does not allocate, lock or make a system call, and its work is bounded by its frames.
// An engine that keeps a timeline must get all its commands in the mode of dsp/base/fp_mode.h.
#ifndef PLIM_DSP_ENGINE_H
#define PLIM_DSP_ENGINE_H

#include "dsp/base/curve.h"
#include "dsp/base/layout.h"
#include "dsp/base/maximum.h"
#include "dsp/base/readings.h"
#include "dsp/base/settings.h"
#include "dsp/history/gating.h"
#include "dsp/history/mean_bands.h"
#include "dsp/history/store.h"
#include "dsp/kernels/kernels.h"
#include "dsp/programme/ledger.h"
#include "dsp/programme/transport.h"

#include <stdbool.h>
#include <stdint.h>

#define PLIM_MIN_RATE_HZ 8000U
#define PLIM_MAX_RATE_HZ 384000U

typedef struct PlimEngine PlimEngine;

typedef enum {
    PLIM_ENGINE_OK,
    PLIM_ENGINE_BAD_RATE,
    PLIM_ENGINE_BAD_CHANNELS,
    PLIM_ENGINE_BAD_KERNELS, ///< PLIMSOLL_KERNELS names a level that this processor lacks
    PLIM_ENGINE_NO_MEMORY,
} PlimEngineStatus;

typedef struct {
    double rate_hz;
    PlimLayout layout;
    bool has_side_chain; ///< Meter a side chain and the gain reduction against it
} PlimEngineConfig;

typedef enum {
    PLIM_CURVE_INPUT,
    PLIM_CURVE_SIDE_CHAIN,
    PLIM_CURVE_SOURCE_COUNT,
} PlimCurveSource;

/// Not for the audio thread. Allocates and touches all the memory that the engine will use.
PlimEngineStatus plim_engine_new(const PlimEngineConfig* config, const PlimSettings* settings,
                                 PlimEngine** engine);

/// The same for a Track. Whatever its settings, that keeps a timeline of up to `span_slots`, with
/// the bands of each slot. Of the readings it has only the sample peaks and the loudness.
PlimEngineStatus plim_engine_new_track(const PlimEngineConfig* config, const PlimSettings* settings,
                                       uint32_t span_slots, PlimEngine** engine);
void plim_engine_free(PlimEngine* engine);

/// Goes on at another rate, with the programme, the timeline, the maxima and the playhead's time.
/// The moving meters start from silence. A rate out of range changes nothing.
PlimEngineStatus plim_engine_set_rate(PlimEngine* engine, double rate_hz);

/// Why plim_engine_new() failed, as a clause: "the sample rate must be from 8 to 384 kHz".
const char* plim_engine_status_text(PlimEngineStatus status);

/// Returns to the state of a new engine, but keeps the timeline, and the transport too since a host
/// tells that only when it changes. While that rolls, the programme and the maxima stay as well.
void plim_engine_restart(PlimEngine* engine);

/// Each of these four takes effect from the next frame.
void plim_engine_configure(PlimEngine* engine, const PlimSettings* settings);
void plim_engine_locate(PlimEngine* engine, const PlimPosition* position);
void plim_engine_reset(PlimEngine* engine);
/// `channel` may be PLIM_ALL_CHANNELS. The programme's figures stay, and so do the numbers at the
/// bars while they are a timeline's.
void plim_engine_clear(PlimEngine* engine, PlimMaximum maximum, uint32_t channel);

/// With a side chain: starts a search for its delay and the make-up gain, whose outcome is in the
/// readings. A `request` that is the last one's changes nothing, and 0 ends the search.
void plim_engine_find(PlimEngine* engine, uint32_t request);

/// With a side chain: has the gain reduction read 0, until this is undone or the engine restarts.
void plim_engine_suspend_gain_reduction(PlimEngine* engine, bool is_suspended);

/// With a side chain, when another signal takes its place: clears its maxima and that it was ever
/// heard, and starts the gain reduction afresh.
void plim_engine_forget_side_chain(PlimEngine* engine);

/// A Track's bands start with the steepest slopes, and a meter's with the uniform ones. A change
/// takes a fraction of a millisecond, and loses no audio.
void plim_engine_steepen_bands(PlimEngine* engine, bool is_steep);

/// Takes in the frames that still wait for their step to end, and stores the slot under way.
/// Processing may go on afterwards.
void plim_engine_flush(PlimEngine* engine);

/// For the checks of a stall in transport.h. It changes only through the engine otherwise.
PlimTransport* plim_engine_transport(PlimEngine* engine);

/// Lets frames go by that the engine will never see.
void plim_engine_skip(PlimEngine* engine, uint32_t frames);

/// Meters `frames` frames, from `offset` in each buffer. `inputs` holds the layout's channels,
/// then the side chain's if there is one. A null buffer is silence. It runs in the floating-point
/// mode of fp_mode.h, and then puts the caller's back.
void plim_engine_process(PlimEngine* engine, const float* const* inputs, uint32_t offset,
                         uint32_t frames);

/// Ends a file: takes in the last frames, and the true peak that rings on after them.
/// Only reading may follow.
void plim_engine_finish(PlimEngine* engine);

/// The readings after the last frame. The pointer is the same for the engine's whole life, but
/// only this call brings them up to date.
const PlimReadings* plim_engine_read(PlimEngine* engine);

/// Writes one crest for each channel, returns that of the gain reduction, and starts them afresh.
float plim_engine_take_crests(PlimEngine* engine, PlimCrest* crests);

/// The kernel level that it was made with.
const PlimKernels* plim_engine_kernels(const PlimEngine* engine);

/// The blocks behind integrated loudness, range and the histogram.
const PlimGating* plim_engine_gating(const PlimEngine* engine);

/// The history that goes with the readings: the running store or the timeline.
const PlimStore* plim_engine_store(const PlimEngine* engine);

/// The programme's mean spectrum, however long it is. It trails the audio by up to three seconds
/// while measuring, and is whole once that stops.
PlimMeanBands plim_engine_mean_bands(const PlimEngine* engine);

/// The slots of the history whose bands are still on their way.
PlimSpan plim_engine_awaited_bands(const PlimEngine* engine);

/// The live curves are made only while they are watched, and `spectrum` is on.
void plim_engine_watch_curves(PlimEngine* engine, bool is_watched);

/// A number that goes up whenever the curves change.
uint32_t plim_engine_curve_count(const PlimEngine* engine);

/// Null for a side chain that the engine does not have.
const PlimCurve* plim_engine_curve(const PlimEngine* engine, PlimCurveSource source);

/// A number that changes whenever the history is cleared or exchanged.
uint32_t plim_engine_epoch(const PlimEngine* engine);

/// How many slots have been written, by themselves or in the bands of their second, counting round
/// at 2^32.
uint32_t plim_engine_write_count(const PlimEngine* engine);

/// The slot of write number `write`, which must be one of the last PLIM_LEDGER_WRITES.
int64_t plim_engine_written_slot(const PlimEngine* engine, uint32_t write);

/// Any thread: the timeline, whether in use or not, for the plim_store_snapshot functions.
const PlimStore* plim_engine_timeline(const PlimEngine* engine);

/// Any thread: a Track's last seconds, as dsp/tracks/recent.h describes them, for the same.
const PlimStore* plim_engine_recent(const PlimEngine* engine);

/// Not for the audio thread. Replaces the timeline: write the slots into the empty store that
/// the first call returns, then make the second.
PlimStore* plim_engine_begin_load(PlimEngine* engine);
void plim_engine_end_load(PlimEngine* engine);

#endif
