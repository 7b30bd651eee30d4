// A stereo pair at its own rate, at half of that, at a quarter and so on. One size of transform
// then resolves twice as finely in each octave as in the one above, and all cost twice the first.
//
// Every sample has a position, and position p of octave n is the moment of position p * 2^n of
// octave 0. The halving filters look ahead, so each octave ends a little earlier than the last.
#ifndef PLIM_DSP_SPECTRUM_OCTAVES_H
#define PLIM_DSP_SPECTRUM_OCTAVES_H

#include "dsp/kernels/spectrum.h"

#include <stdbool.h>
#include <stdint.h>

/// Enough for bins 1.5 Hz wide at the highest rate.
#define PLIM_MAX_OCTAVES 11U

/// The most frames that can be added at once.
#define PLIM_OCTAVES_PIECE 192U

#define PLIM_OCTAVE_ROOM 752U

typedef struct {
    alignas(PLIM_ALIGNMENT) float samples[2][PLIM_OCTAVE_ROOM];
} PlimOctaveSamples;

typedef struct {
    const PlimSpectrumKernels* kernels;
    const PlimSpectrumTables* tables;
    uint32_t count;
    uint32_t gathered_frames;         ///< Taken in since transforms were last due
    int64_t firsts[PLIM_MAX_OCTAVES]; ///< The position of each one's first sample
    int64_t ends[PLIM_MAX_OCTAVES];   ///< And that after its last
    PlimOctaveSamples octaves[PLIM_MAX_OCTAVES];
} PlimOctaves;

static inline double plim_octave_bin_hz(uint32_t rate_hz, uint32_t octave)
{
    return (double)rate_hz / (PLIM_TRANSFORM_SIZE << octave);
}

/// Makes the past silence. Positions start again, and are never negative.
void plim_octaves_clear(PlimOctaves* octaves);

/// Says where the next piece goes. Write it there and then call plim_octaves_add().
void plim_octaves_open(PlimOctaves* octaves, float* pair[2]);

/// Takes in those frames, if any, and leaves no samples waiting in the first `due_count` octaves.
/// The others wait until they have enough new samples to be worth the work, which changes no
/// sample. Returns whether the transforms that the new samples allow are due now.
bool plim_octaves_add(PlimOctaves* octaves, uint32_t frames, uint32_t due_count);

/// Makes a transform's length of zeros follow each octave's end.
void plim_octaves_pad(PlimOctaves* octaves);

/// Once all is taken in: the same, after letting the filters ring out into silence. Only
/// transforms and a clear may follow.
void plim_octaves_ring_out(PlimOctaves* octaves);

/// Adds to `bins`, and to any `more_bins`, the transform of the samples before `end`, which is not
/// before the octave's end as it was when transforms were last due.
void plim_octaves_transform(const PlimOctaves* octaves, uint32_t octave, int64_t end,
                            const PlimTaper* taper, PlimBins* bins, PlimBins* more_bins);

#endif
