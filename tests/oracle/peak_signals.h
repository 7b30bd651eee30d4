// Short seeded signals on which true-peak meters go wrong.
#ifndef PLIM_TESTS_ORACLE_PEAK_SIGNALS_H
#define PLIM_TESTS_ORACLE_PEAK_SIGNALS_H

#include "tests/host/audio.h"

typedef enum {
    PLIM_PEAK_TONE,
    PLIM_PEAK_FRACTION, ///< A tone at a simple fraction of the rate, whose crests all hide alike
    PLIM_PEAK_TWO_TONES,
    PLIM_PEAK_BURST, ///< Of one to eight cycles
    PLIM_PEAK_PULSE, ///< The sharpest that the band allows, between two samples
    PLIM_PEAK_NOISE,
    PLIM_PEAK_HIGH_NOISE, ///< In the top quarter of the band
    PLIM_PEAK_CLIPPED,    ///< Programme driven 20 dB into a clipper
    PLIM_PEAK_KIND_COUNT,
} PlimPeakKind;

const char* plim_peak_kind_name(PlimPeakKind kind);

/// The top of the band in which the plugin promises 0.05 dB.
double plim_peak_band_hz(double rate_hz);

/// One channel with content up to `top_hz`, which fades from silence and back to it.
PlimAudio* plim_peak_signal_new(PlimPeakKind kind, double rate_hz, double top_hz, uint32_t seed);

#endif
