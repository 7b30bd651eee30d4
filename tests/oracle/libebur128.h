// libebur128, as an independent measure of loudness and a peer for true peak and speed.
#ifndef PLIM_TESTS_ORACLE_LIBEBUR128_H
#define PLIM_TESTS_ORACLE_LIBEBUR128_H

#include "tests/host/audio.h"

#include <ebur128.h>

/// At the end of the audio. A level that does not exist is minus infinity.
typedef struct {
    double momentary_lufs;
    double short_term_lufs;
    double integrated_lufs; ///< By exact gating, since it keeps every block
    double range_lu;
} PlimLoudness;

/// A state for the channel order of the plugin with that many channels.
ebur128_state* plim_ebur128_new(double rate_hz, uint32_t channel_count, int mode);

/// The same, after it has taken in all of `audio`.
ebur128_state* plim_ebur128_measure(const PlimAudio* audio, int mode);

PlimLoudness plim_ebur128_loudness(const PlimAudio* audio);

/// The first channel's highest true peak, in dBTP.
double plim_ebur128_true_peak(const PlimAudio* audio);

#endif
