// Band solo: a high-pass and a low-pass of 36 dB an octave, Butterworth, for a stereo pair. They
// are state-variable filters, whose edges can move while they sound.
#ifndef PLIM_DSP_MONITOR_BAND_SOLO_H
#define PLIM_DSP_MONITOR_BAND_SOLO_H

#include "dsp/monitor/fade.h"

#include <stdint.h>

#define PLIM_SOLO_SECTIONS 3U

typedef struct {
    PlimFade pitch;    ///< The logarithm of `tangent`
    float tuned_pitch; ///< What the next two were made for
    double tangent;    ///< tan(pi f / rate), or 0 before it is tuned
    double gains[PLIM_SOLO_SECTIONS];
    double states[PLIM_SOLO_SECTIONS][2][2]; ///< By section, integrator and channel
} PlimSoloEdge;

/// All zero is silent, and needs its range.
typedef struct {
    PlimSoloEdge low;
    PlimSoloEdge high;
} PlimBandSolo;

/// Glides to a range over `frames`, from `frame` on. Its ends may come in either order.
void plim_band_solo_set(PlimBandSolo* solo, float one_hz, float other_hz, uint32_t rate_hz,
                        uint64_t frame, uint32_t frames);

/// Forgets what has sounded.
void plim_band_solo_silence(PlimBandSolo* solo);

/// Filters one frame in place.
void plim_band_solo_tick(PlimBandSolo* solo, uint64_t frame, double samples[2]);

#endif
