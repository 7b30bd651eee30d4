// The inside of an engine, shared by the files that make it. Each calls only those after it:
// engine.c builds it, engine_control.c takes commands, engine_process.c takes audio,
// engine_spectrum.c runs the analyser and engine_read.c gives readings.
#ifndef PLIM_DSP_ENGINE_STATE_H
#define PLIM_DSP_ENGINE_STATE_H

#include "dsp/base/grid.h"
#include "dsp/engine.h"
#include "dsp/find/finder.h"
#include "dsp/meters/gain_reduction.h"
#include "dsp/meters/intake.h"
#include "dsp/meters/live.h"
#include "dsp/meters/ppm.h"
#include "dsp/programme/programme.h"
#include "dsp/programme/transport.h"
#include "dsp/spectrum/analyser.h"
#include "dsp/tracks/recent.h"

#include <stdbool.h>
#include <stdint.h>

struct PlimEngine {
    PlimGrid grid;
    bool stale; ///< `readings` are out of date
    bool heard_side_chain;
    bool is_track;
    bool has_steep_bands;
    uint32_t silent_frames; ///< A Track's: how long its input has been digital silence, up to 1 s
    uint64_t bad_samples;
    PlimTransport transport;
    PlimSettings settings;
    PlimChannelMap channel_map;
    PlimGainReduction* gain_reduction; ///< Null without a side chain
    PlimFinder* finder;                ///< Likewise
    float gain_reduction_crest_db;
    PlimAnalyser* analyser;
    PlimReadings readings;
    PlimLayout layout;
    PlimPpmDesign ppm_designs[PLIM_PPM_TYPE_COUNT];
    PlimPpm ppms[PLIM_MAX_CHANNELS];
    PlimKState stopped_k_states[PLIM_MAX_CHANNELS]; ///< As they were when measuring stopped
    PlimRecent recent;                              ///< A Track's
    PlimLive live;
    PlimProgramme programme;
    PlimIntake intake;
};

/// Ends the chunk under way, if it has any frames, and gives it to the meters.
void plim_engine_end_chunk(PlimEngine* engine);

/// The nearest whole rate, or 0 for one that is out of range.
uint32_t plim_engine_whole_rate(double rate_hz);

/// Between chunks: sets the grid and the filters for a rate.
void plim_engine_design_filters(PlimEngine* engine, uint32_t rate_hz);

/// Gives the programme the bands that the analyser has finished.
void plim_engine_take_bands(PlimEngine* engine);

/// Between chunks: what the last frames were, as far as the programme is concerned.
PlimEdge plim_engine_edge(const PlimEngine* engine);

/// Between chunks: just after the programme has started, and just before it stops.
void plim_engine_start_bands(PlimEngine* engine);
void plim_engine_stop_bands(PlimEngine* engine, PlimEdge after);

/// A Track's analyser runs whether or not the programme does, but not on long silences. Call this
/// before the programme gets each chunk. Returns whether the analyser needs that chunk.
bool plim_engine_run_track_bands(PlimEngine* engine, bool is_silent);

/// Between chunks: changes `settings.spectrum`.
void plim_engine_switch_spectrum(PlimEngine* engine, bool is_on);

#endif
