// What the FFT can tell exactly. These functions take the audio as one period of a signal, so it
// should begin and end in silence.
#ifndef PLIM_TESTS_ORACLE_SPECTRUM_H
#define PLIM_TESTS_ORACLE_SPECTRUM_H

#include "tests/host/audio.h"

/// The first channel's true peak in dBTP, by oversampling 64 times.
double plim_spectrum_true_peak(const PlimAudio* audio);

/// The means of L^2, R^2 and L R.
typedef struct {
    double left;
    double right;
    double product;
} PlimSpectrumMeans;

/// A band whose edges are each the integral of a bell. `slope` is that bell's standard deviation,
/// as a share of the edge's frequency, and may be 0.
typedef struct {
    double low_hz;
    double high_hz;
    double slope;
} PlimSpectrumBand;

/// The first two channels in each band. It puts silence after the audio by itself.
void plim_spectrum_means(const PlimAudio* audio, const PlimSpectrumBand* bands, size_t band_count,
                         PlimSpectrumMeans* means);

/// The same sound at another rate, less what lies above half of that. Its length must be a whole
/// number of frames there too.
PlimAudio* plim_spectrum_resample(const PlimAudio* audio, double rate_hz);

/// Removes all of the first channel that is outside a band.
void plim_spectrum_keep_band(PlimAudio audio, double low_hz, double high_hz);

#endif
