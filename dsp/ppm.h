// The programme meter: three simple detectors, the broadcast quasi-peak meters, and the VU meter.
// Unlike the other meters it moves with every sample. Its reading, P, is an amplitude.
#ifndef PLIM_DSP_PPM_H
#define PLIM_DSP_PPM_H

#include "dsp/settings.h"

#include <stdint.h>

/// A type's coefficients at one rate, shared by all channels.
typedef struct {
    PlimPpmType type;
    uint32_t time_frames;
    double fall;      ///< A factor for each sample
    double attack[2]; ///< The share of the distance that each integrator charges in a sample
    double gain[2];   ///< Each integrator's part in the reading
    double stiffness; ///< The VU needle's spring and friction, for each sample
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

/// Not for the audio thread. `type` is not PLIM_PPM_OFF.
PlimPpmDesign plim_ppm_design(PlimPpmType type, double rate_hz);

/// Sets T, which the three simple detectors need and the others ignore.
void plim_ppm_set_time(PlimPpmDesign* design, uint32_t time_frames);

void plim_ppm_process(PlimPpm* ppm, const PlimPpmDesign* design, const float* samples,
                      uint32_t frames);

/// P in the unit that the settings ask for.
float plim_ppm_in_unit(double reading, const PlimSettings* settings);

#endif
