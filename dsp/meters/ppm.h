// The programme meter: three plain detectors, the broadcast quasi-peak meters, and the VU meter.
// Its reading, P, is an amplitude. The plain detectors move with every sample. The broadcast types
// follow the waveform between the samples, since a tone at a third of the rate can keep every
// sample away from its crests.
#ifndef PLIM_DSP_METERS_PPM_H
#define PLIM_DSP_METERS_PPM_H

#include "dsp/base/settings.h"
#include "dsp/kernels/kernels.h"

#include <stdbool.h>
#include <stdint.h>

/// A type's coefficients at one rate, shared by all channels. A broadcast type moves once in a
/// stride of eight frames, which is far shorter than its attack.
typedef struct {
    PlimPpmType type;
    uint32_t time_frames;
    double fall;      ///< The exponential detector's factor for each sample
    float leak;       ///< The share that an integrator loses in a stride
    float attack[2];  ///< The share of the distance that each one charges in a stride
    float gain[2];    ///< Each one's part in the reading
    double stiffness; ///< The VU needle's spring and friction, for each stride
    double friction;
} PlimPpmDesign;

/// One channel. All zero is silence.
typedef struct {
    double reading;
    double maximum;
    double crest; ///< The highest since someone last cleared it
    double state[2];
    uint32_t hold_frames;
} PlimPpm;

#define PLIM_PPM_TYPE_COUNT (PLIM_PPM_VU + 1)

static inline bool plim_ppm_is_broadcast(PlimPpmType type)
{
    return type >= PLIM_PPM_DIN;
}

static inline bool plim_ppm_is_plain(PlimPpmType type)
{
    return type != PLIM_PPM_OFF && !plim_ppm_is_broadcast(type);
}

/// Not for the audio thread. `type` is not PLIM_PPM_OFF.
PlimPpmDesign plim_ppm_design(PlimPpmType type, double rate_hz);

/// Sets T, which the three plain detectors need and the others ignore.
void plim_ppm_set_time(PlimPpmDesign* design, uint32_t time_frames);

/// Runs a plain detector.
void plim_ppm_process(PlimPpm* ppm, const PlimPpmDesign* design, const float* samples,
                      uint32_t frames);

/// Runs a broadcast type.
void plim_ppm_integrate(PlimPpm* ppm, const PlimPpmDesign* design, const PlimRectified* rectified,
                        uint32_t frames);

/// P in the unit that the settings ask for.
float plim_ppm_in_unit(double reading, const PlimSettings* settings);

#endif
