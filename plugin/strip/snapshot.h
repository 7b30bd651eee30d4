// All that the inline display shows, rounded to what the eye can tell apart. Two snapshots with the
// same bytes look the same, which is how the plugin knows that there is nothing to redraw.
#ifndef PLIM_PLUGIN_STRIP_SNAPSHOT_H
#define PLIM_PLUGIN_STRIP_SNAPSHOT_H

#include "dsp/base/readings.h"
#include "dsp/base/settings.h"

#include <stdbool.h>
#include <stdint.h>

#define PLIM_INLINE_CHANNELS 8U

/// A place on a bar runs from 0, which is empty, to this.
#define PLIM_INLINE_STEPS 198U

/// The bars' scale, in three steps to the decibel.
#define PLIM_INLINE_LOW_DBFS (-60.0F)
#define PLIM_INLINE_HIGH_DBFS 6.0F

/// The loudness bar's, from the target: the EBU +9 scale.
#define PLIM_INLINE_LOW_LU (-18.0F)
#define PLIM_INLINE_HIGH_LU 9.0F

#define PLIM_INLINE_MOST_REDUCTION_DB 18.0F

typedef struct {
    uint8_t peak;
    uint8_t average;
    uint8_t hold;
    uint8_t clip; ///< 1 while the lamp is lit
} PlimInlineBar;

/// Has no padding.
typedef struct {
    PlimInlineBar bars[PLIM_INLINE_CHANNELS];
    int16_t integrated_tenths; ///< In LUFS; meaningless while the verdict is unknown
    uint8_t verdict;           ///< A PlimLoudnessVerdict
    uint8_t over_ceiling;      ///< This and the next two are 0 or 1
    uint8_t measuring;
    uint8_t has_reduction;
    uint8_t channel_count;
    uint8_t scale_db;
    uint8_t short_term; ///< This and the rest are places
    uint8_t band_low;
    uint8_t band_high;
    uint8_t reduction;
} PlimStripSnapshot;

/// Fit for the audio thread.
PlimStripSnapshot plim_strip_snapshot(const PlimReadings* readings, const PlimSettings* settings,
                                      bool has_reference);

/// The place of a value on a bar that runs from `low` to `high`.
uint8_t plim_inline_place(float value, float low, float high);

#endif
