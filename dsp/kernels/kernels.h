// The hot loops, behind one table. Each level computes the same as the plain C one, up to rounding.
//
// A "run" is an engine's own buffer of clean samples: aligned to PLIM_ALIGNMENT, with
// PLIM_RUN_HISTORY earlier samples before it and PLIM_RUN_PADDING zeros after it. Its room is a
// whole number of PLIM_RUN_GRANULE plus that padding, and holds only finite values.
#ifndef PLIM_DSP_KERNELS_KERNELS_H
#define PLIM_DSP_KERNELS_KERNELS_H

#include "dsp/base/memory.h"
#include "dsp/kernels/k_weighting.h"
#include "dsp/kernels/spectrum.h"
#include "dsp/kernels/true_peak.h"

#include <stdalign.h>
#include <stdint.h>

#define PLIM_RUN_HISTORY 48U
#define PLIM_RUN_PADDING 16U
#define PLIM_RUN_GRANULE 192U

/// A sample of this magnitude or more is an over.
#define PLIM_OVER_LEVEL 0.9999F

/// A sample beyond this, +100 dBFS, is bad.
#define PLIM_BAD_LEVEL 100000.0F

/// It is small enough to be returned in a register.
typedef struct {
    float peak;
    uint16_t overs;
    uint16_t bad_samples;
} PlimSampleScan;

typedef struct {
    float energy[2]; ///< Sums of squares
    float product;   ///< The sum of one channel times the other
} PlimPairSums;

/// The magnitude of the reconstruction at each quarter of up to PLIM_RUN_GRANULE sample intervals.
#define PLIM_QUARTERS 4U
typedef struct {
    alignas(PLIM_ALIGNMENT) float at[PLIM_QUARTERS][PLIM_RUN_GRANULE];
} PlimRectified;

typedef struct {
    const char* name;

    /// Copies up to UINT16_MAX of a host's samples, at any alignment, with the bad ones as zero.
    /// `target` may be `source`.
    PlimSampleScan (*screen)(float* target, const float* source, uint32_t frames);

    PlimPairSums (*sum_pair)(const float* run_a, const float* run_b, uint32_t frames);

    /// Filters two runs, moves their states on, and gives the outputs' sums of squares.
    void (*k_weight_pair)(const PlimKWeighting* filter, const float* const runs[2], uint32_t frames,
                          PlimKState states[2], float energy[2]);

    /// The highest magnitude of the reconstruction over `frames` sample intervals, which end
    /// PLIM_TRUE_PEAK_DELAY frames before the run does. Leaves out the first `skip` of them.
    /// It is never below `least`, and the higher that is, the less there is to search.
    /// `midpoints` is laid out like a run. The kernel fills it, and the caller keeps its history.
    float (*true_peak)(const PlimTruePeakFilter* filter, const float* run, float* midpoints,
                       uint32_t frames, uint32_t skip, float least);

    /// After true_peak(): the same intervals, rectified. What follows them in `result` is spoilt.
    void (*rectify)(const PlimTruePeakFilter* filter, const float* run, const float* midpoints,
                    uint32_t frames, PlimRectified* result);

    /// Interleaves `count` frames that lie `stride` apart, and reads nothing after the last.
    void (*interleave)(float* target, const float* left, const float* right, uint32_t stride,
                       uint32_t count);

    /// Cuts off the fractions of samples times `gain`, which must then fit.
    void (*quantise)(int16_t* target, const float* samples, uint32_t count, float gain);

    const PlimSpectrumKernels* spectrum;
} PlimKernels;

/// The levels that this processor can run, from plain C to the fastest, and then null.
const PlimKernels* plim_kernels_level(uint32_t index);

/// The level of this name, or the fastest for a name that is null or empty.
/// Returns null when this processor has no such level.
const PlimKernels* plim_kernels_find(const char* name);

extern const PlimKernels plim_kernels_c;
extern const PlimKernels plim_kernels_base;
extern const PlimKernels plim_kernels_avx2;
extern const PlimKernels plim_kernels_avx512;
extern const PlimKernels plim_kernels_neon;

#endif
