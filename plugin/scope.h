// Gathers the goniometer's points between two updates. Fit for the audio thread.
#ifndef PLIM_PLUGIN_SCOPE_H
#define PLIM_PLUGIN_SCOPE_H

#include "dsp/kernels/kernels.h"
#include "protocol/message.h"

#include <stdint.h>

typedef struct {
    uint32_t stride_frames;
    uint32_t wait_frames; ///< Until the next point
    uint32_t cursor;
    uint32_t count;
    /// A ring, of samples as the host gave them.
    alignas(PLIM_ALIGNMENT) float points[PLIM_SCOPE_POINTS][2];
} PlimScopeTap;

void plim_scope_tap_init(PlimScopeTap* tap, uint32_t rate_hz);

/// A null buffer is silence.
void plim_scope_tap_add(PlimScopeTap* tap, const PlimKernels* kernels, const float* const pair[2],
                        uint32_t frames);

/// Gives the latest points, oldest first, and starts afresh.
void plim_scope_tap_take(PlimScopeTap* tap, const PlimKernels* kernels, PlimScope* scope);

#endif
