// Folds any layout down to the stereo pair that the spectrum is of.
#ifndef PLIM_DSP_SPECTRUM_FOLD_DOWN_H
#define PLIM_DSP_SPECTRUM_FOLD_DOWN_H

#include "dsp/base/layout.h"

#include <stdint.h>

/// Each side is one channel as it is, and shares of others.
typedef struct {
    uint32_t channel_count;
    uint32_t fronts[2];
    float shares[PLIM_MAX_CHANNELS][2];
} PlimFoldDown;

void plim_fold_down_init(PlimFoldDown* fold, const PlimLayout* layout);

/// Folds `frames` frames from `first` on.
void plim_fold_down(const PlimFoldDown* fold, const float* const* channels, uint32_t first,
                    uint32_t frames, float* const pair[2]);

#endif
