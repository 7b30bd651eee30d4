// All that the inline display shows, rounded to what the eye can tell apart. Two snapshots with the
// same bytes look the same, which is how the plugin knows that there is nothing to redraw.
#ifndef PLIM_PLUGIN_STRIP_SNAPSHOT_H
#define PLIM_PLUGIN_STRIP_SNAPSHOT_H

#include "dsp/base/readings.h"
#include "dsp/base/settings.h"
#include "protocol/variants.h"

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

/// The same with no target, in LUFS.
#define PLIM_INLINE_LOW_LUFS (-36.0F)
#define PLIM_INLINE_HIGH_LUFS 0.0F

#define PLIM_INLINE_MOST_REDUCTION_DB 18.0F

typedef struct {
    uint8_t peak;
    uint8_t average;
    uint8_t hold;
    uint8_t clip; ///< 1 while the lamp is lit
} PlimInlineBar;

/// The monitor's switches that count at the moment.
typedef enum {
    PLIM_STRIP_MUTE = 1U << 0U,
    PLIM_STRIP_SIDE_CHAIN = 1U << 1U,
    PLIM_STRIP_SOLO = 1U << 2U,
    PLIM_STRIP_DIM = 1U << 3U,
    PLIM_STRIP_MATCH = 1U << 4U,
} PlimStripSwitch;

/// Has no padding.
typedef struct {
    PlimInlineBar bars[PLIM_INLINE_CHANNELS];
    int16_t integrated_tenths; ///< In LUFS, if it has a figure
    int16_t margin_tenths;     ///< In LU, if it has a margin
    uint8_t loudness_outcome;  ///< A PlimOutcome, shown only with a target
    uint8_t switches;          ///< PlimStripSwitch bits
    uint8_t listen;            ///< A PlimListenMode
    uint8_t has_figure;        ///< From here to `has_reduction` they are 0 or 1
    uint8_t has_target;
    uint8_t over_ceiling;
    uint8_t over_short_term;
    uint8_t measuring;
    uint8_t is_monitor;
    uint8_t is_track;
    uint8_t has_margin;
    uint8_t has_reduction;
    uint8_t channel_count;
    uint8_t scale_db;
    uint8_t short_term; ///< This and the rest are places
    uint8_t band_low;
    uint8_t band_high;
    uint8_t reduction;
} PlimStripSnapshot;

/// What the strip needs beside the readings and the settings.
typedef struct {
    bool has_target;
    float margin_lu; ///< A Track's, or NaN
} PlimStripExtras;

/// Fit for the audio thread. Until a target has been chosen it holds no verdict on the loudness.
PlimStripSnapshot plim_strip_snapshot(const PlimVariant* variant, const PlimReadings* readings,
                                      const PlimSettings* settings, PlimStripExtras extras);

/// The place of a value on a bar that runs from `low` to `high`.
uint8_t plim_inline_place(float value, float low, float high);

#endif
