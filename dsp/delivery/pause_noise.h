// The noise in the pauses between a narration's first and last speech, in constant memory.
//
// What counts as speech depends on the level of the whole file, which is known only at its end. So,
// as in ITU-T P.56, detectors with a ladder of thresholds run side by side, and one is chosen then.
#ifndef PLIM_DSP_DELIVERY_PAUSE_NOISE_H
#define PLIM_DSP_DELIVERY_PAUSE_NOISE_H

#include <stdbool.h>
#include <stdint.h>

#define PLIM_PAUSE_BLOCKS_PER_S 20U

typedef struct PlimPauseMeter PlimPauseMeter;

typedef enum {
    PLIM_PAUSES_NONE,
    PLIM_PAUSES_NOISY,
    PLIM_PAUSES_SILENT, ///< Mostly digital silence. With no pause, the speech's two ends count
} PlimPauseKind;

typedef struct {
    PlimPauseKind kind;
    /// The mean square of the noise. With no pause it is that of the louder of the noises just
    /// before and just after the speech, or 0 if there is neither.
    double power;
} PlimPauseNoise;

/// Returns null when memory is short. Release it with free().
PlimPauseMeter* plim_pause_meter_new(void);

/// Takes the mean square of the next block.
void plim_pause_meter_add(PlimPauseMeter* meter, double power);

PlimPauseNoise plim_pause_meter_read(const PlimPauseMeter* meter);

#endif
