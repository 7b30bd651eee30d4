// The spectrum analyser: the bands of the programme slot by slot, and the live curve.
//
// But for the first two, its functions are fit for the audio thread.
#ifndef PLIM_DSP_SPECTRUM_ANALYSER_H
#define PLIM_DSP_SPECTRUM_ANALYSER_H

#include "dsp/base/bands.h"
#include "dsp/base/curve.h"
#include "dsp/base/layout.h"
#include "dsp/kernels/kernels.h"
#include "dsp/spectrum/band_meter.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct PlimAnalyser PlimAnalyser;

/// It has room for any rate, and must be tuned before use. Returns null when memory is short.
PlimAnalyser* plim_analyser_new(const PlimKernels* kernels, const PlimLayout* layout,
                                bool has_side_chain);
void plim_analyser_free(PlimAnalyser* analyser);

/// Sets a rate from 8 to 384 kHz, and forgets. It takes a fraction of a millisecond.
void plim_analyser_tune(PlimAnalyser* analyser, uint32_t rate_hz, PlimBandSlopes slopes);

/// Changes only the slopes, and goes on measuring. It takes no longer.
void plim_analyser_set_slopes(PlimAnalyser* analyser, PlimBandSlopes slopes);

/// Makes the past silence, and so the curves too. Bands that were not stopped and taken are lost.
void plim_analyser_forget(PlimAnalyser* analyser);

/// Takes a chunk of at most one step. `runs` holds clean samples of the layout's channels, and then
/// of the side chain's if there is one. Take the finished slots after each.
void plim_analyser_add(PlimAnalyser* analyser, const float* const* runs, uint32_t frames);

/// Starts measuring the bands. The next frame is `frame` of the programme.
void plim_analyser_start(PlimAnalyser* analyser, int64_t frame, PlimEdge before);

/// Stops, if it is measuring, and finishes every slot. Take them before the next start.
void plim_analyser_stop(PlimAnalyser* analyser, PlimEdge after);

bool plim_analyser_is_measuring(const PlimAnalyser* analyser);

/// Takes the next finished slot, if there is one. They come in order, and hold only audio from
/// between a start and its stop. Each is finished within 1.6 s of its audio.
bool plim_analyser_take(PlimAnalyser* analyser, PlimBandSlot* slot);

/// The curves are made only while they are watched. That changes no band.
void plim_analyser_watch(PlimAnalyser* analyser, bool is_watched);

/// A number that changes whenever the curves do.
uint32_t plim_analyser_curve_count(const PlimAnalyser* analyser);

/// The pointers stay the same. The second is of the side chain, and null without one.
const PlimCurve* plim_analyser_curve(const PlimAnalyser* analyser);
const PlimCurve* plim_analyser_side_chain_curve(const PlimAnalyser* analyser);

#endif
