// Drives the analyser by itself, in steps as the engine does, and keeps all that it gives. The
// plugin's messages round these figures, so the finer claims are tested here.
#ifndef PLIM_TESTS_SPECTRUM_RIG_H
#define PLIM_TESTS_SPECTRUM_RIG_H

#include "dsp/base/grid.h"
#include "dsp/spectrum/analyser.h"
#include "tests/host/check.h"
#include "tests/host/signals.h"

#include <math.h>

/// A sine's peak over its RMS.
#define SINE_CREST_DB 3.0103

extern const double plim_rig_common_rates_hz[3];

/// From the lowest to the highest, with some that are no round multiple of another.
extern const double plim_rig_other_rates_hz[7];

typedef struct {
    double time_s; ///< When it was made
    PlimCurve curve;
    PlimCurve side_chain;
} PlimRigCurve;

typedef struct {
    PlimAnalyser* analyser;
    PlimGrid grid;
    int64_t frames; ///< Played so far
    GArray* slots;  ///< Of PlimBandSlot
    GArray* curves; ///< Of PlimRigCurve
} PlimRig;

/// At the kernel level that PLIMSOLL_KERNELS names. A null layout is stereo.
PlimRig* plim_rig_new(double rate_hz, const PlimLayout* layout, bool has_side_chain);
void plim_rig_free(PlimRig* rig);

void plim_rig_play(PlimRig* rig, PlimAudio audio);
void plim_rig_stop(PlimRig* rig, PlimEdge after);

/// The mean of the slots from index `first` up to `end`.
PlimBands plim_rig_mean_of(const PlimRig* rig, int64_t first, int64_t end);
PlimBands plim_rig_mean(const PlimRig* rig);

/// The bands of audio that has silence around it, as a file has. Earlier slots are dropped.
PlimBands plim_rig_measure(PlimRig* rig, PlimAudio audio);

/// The same for stereo, in a rig of its own.
PlimBands plim_rig_bands_of(PlimAudio audio);

/// Adds a full-scale sine to every channel.
void plim_rig_add_sine(PlimAudio audio, double hz);

/// The centre by the standard's formula.
double plim_rig_centre_hz(uint32_t band);

/// With no floor but that of a float.
double plim_rig_decibels(double power);
double plim_rig_level_db(PlimPairPower power);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimRig, plim_rig_free)

#endif
