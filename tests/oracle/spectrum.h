// What the FFT can tell exactly. Both functions take the audio as one period of a signal, so it
// should begin and end in silence.
#ifndef PLIM_TESTS_ORACLE_SPECTRUM_H
#define PLIM_TESTS_ORACLE_SPECTRUM_H

#include "tests/host/audio.h"

/// The first channel's true peak in dBTP, by oversampling 64 times.
double plim_spectrum_true_peak(const PlimAudio* audio);

/// Removes all of the first channel that is outside a band.
void plim_spectrum_keep_band(PlimAudio audio, double low_hz, double high_hz);

#endif
