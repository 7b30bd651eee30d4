// The spectrum analyser's hot loops, which are part of each level's table.
#ifndef PLIM_DSP_KERNELS_SPECTRUM_H
#define PLIM_DSP_KERNELS_SPECTRUM_H

#include "dsp/base/curve.h"
#include "dsp/base/memory.h"

#include <stdalign.h>
#include <stdint.h>

/// The half-band filter is the mean of a sample and of the midpoint there among every second
/// sample around it. So it reaches this far to each side.
#define PLIM_HALVING_TAPS 24U
#define PLIM_HALVING_REACH (PLIM_HALVING_TAPS - 1U)

/// halve() may work in groups of this many outputs, and makes at most the second number.
#define PLIM_HALVING_GROUP 32U
#define PLIM_HALVING_MOST 224U

/// The transform is done as a square of this side.
#define PLIM_TRANSFORM_SIDE 16U
#define PLIM_TRANSFORM_SIZE 256U
#define PLIM_NYQUIST_BIN 128U

/// The bins from 0 to PLIM_NYQUIST_BIN, and padding.
#define PLIM_BIN_ROOM (PLIM_NYQUIST_BIN + PLIM_TRANSFORM_SIDE)

/// weigh() makes this many points at once.
#define PLIM_TILE_WIDTH PLIM_CURVE_PADDING

#define PLIM_OVERLAP_WIDTH 32U

/// overlap() adds this to T + U, so that it never divides by zero.
#define PLIM_OVERLAP_GUARD 1e-30F

/// A power's word is its float, held between these, counted from the first and without its lowest
/// bits.
#define PLIM_LEAST_PACKED_POWER 0x1p-56F
#define PLIM_MOST_PACKED_POWER 0x1p40F
#define PLIM_UNPACKED_BITS 14

typedef struct {
    /// Element [r][c] is the root of unity exp(-2 pi i r c / PLIM_TRANSFORM_SIZE).
    alignas(PLIM_ALIGNMENT) float real[PLIM_TRANSFORM_SIDE][PLIM_TRANSFORM_SIDE];
    float imaginary[PLIM_TRANSFORM_SIDE][PLIM_TRANSFORM_SIDE];
    float halving[PLIM_HALVING_TAPS];
} PlimSpectrumTables;

typedef struct {
    alignas(PLIM_ALIGNMENT) float values[PLIM_TRANSFORM_SIZE];
} PlimTaper;

/// With L and R as the two channels' transforms: |2L|^2, |2R|^2 and the real part of 2L conj(2R),
/// each summed over `count` transforms. Setting that to zero starts the sums afresh, and until the
/// next transform they mean nothing.
typedef struct {
    alignas(PLIM_ALIGNMENT) float left[PLIM_BIN_ROOM];
    float right[PLIM_BIN_ROOM];
    float product[PLIM_BIN_ROOM];
    uint32_t count;
} PlimBins;

/// The bins, with the first and last at half weight, sum to this times the tapered samples' energy.
#define PLIM_BINS_GAIN (2.0 * PLIM_TRANSFORM_SIZE)

/// One bin's weight in each of a tile's points.
typedef struct {
    alignas(PLIM_ALIGNMENT) float weights[PLIM_TILE_WIDTH];
} PlimTileRow;

/// Up to PLIM_TILE_WIDTH neighbouring points of a curve, and the bins that they draw on.
typedef struct {
    uint16_t first_point;
    uint16_t first_bin;
    uint16_t first_row;
    uint16_t row_count;
} PlimCurveTile;

typedef struct {
    /// Halves the rate of two channels: output i is the filtered signal at `sources`[2 i]. Both
    /// ends need room for a whole last group, and all that this reaches must be finite.
    void (*halve)(const PlimSpectrumTables* tables, const float* const sources[2],
                  float* const targets[2], uint32_t count);

    /// Tapers PLIM_TRANSFORM_SIZE frames, at any alignment, and adds their powers to `bins`, and to
    /// `more_bins` unless that is null.
    void (*transform)(const PlimSpectrumTables* tables, const PlimTaper* taper, const float* left,
                      const float* right, PlimBins* bins, PlimBins* more_bins);

    /// Makes each tile's points in turn, as the means of the bins times their rows of weights. A
    /// tile always writes its whole width, and so may reach the next one's points or the padding.
    void (*weigh)(const PlimBins* bins, const PlimCurveTile* tiles, uint32_t tile_count,
                  const PlimTileRow* rows, PlimCurve* curve);

    /// Writes all of a curve's points as the three words of dsp/history/band_words.h, each word in
    /// a plane of its own. One at a time, that would cost as much as making the curve.
    void (*pack)(const PlimCurve* curve, uint16_t (*planes)[PLIM_CURVE_POINTS]);

    /// For two tracks' powers T and U in `row_count` rows of PLIM_OVERLAP_WIDTH bands, adds each
    /// band's sum of T U / (T + U) to `sums`.
    void (*overlap)(const float* first, const float* second, uint32_t row_count, float* sums);
} PlimSpectrumKernels;

/// The halving filter is flat and keeps aliases 93 dB down up to three bins above this one of its
/// output. The margin is for the bins that a point of the curve draws on.
#define PLIM_CLEAN_BINS 93.0

void plim_spectrum_tables_init(PlimSpectrumTables* tables);

extern const PlimSpectrumKernels plim_spectrum_kernels_c;
extern const PlimSpectrumKernels plim_spectrum_kernels_base;
extern const PlimSpectrumKernels plim_spectrum_kernels_avx2;
extern const PlimSpectrumKernels plim_spectrum_kernels_avx512;
extern const PlimSpectrumKernels plim_spectrum_kernels_neon;

#endif
