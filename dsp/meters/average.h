// The K-System average of one channel: the mean square of the last 20 ms, smoothed in decibels.
#ifndef PLIM_DSP_METERS_AVERAGE_H
#define PLIM_DSP_METERS_AVERAGE_H

#include "dsp/base/level.h"
#include "dsp/base/sliding_window.h"
#include "dsp/meters/peak_meter.h"

#define PLIM_AVERAGE_STEPS 5U
#define PLIM_AVERAGE_FLOOR_DB (-90.01F)

/// A step in level is 99 % done after this long.
#define PLIM_AVERAGE_SETTLING_S 0.6

typedef struct {
    float level_db;
    float shown_db; ///< The same, or in ITU-R mode the weighted sum of all channels
    PlimHold hold;  ///< Of `shown_db`
    PLIM_SLIDING_WINDOW(PLIM_AVERAGE_STEPS) energy;
    PLIM_SLIDING_WINDOW(PLIM_AVERAGE_STEPS) k_energy;
} PlimAverage;

static inline void plim_average_init(PlimAverage* average)
{
    *average = (PlimAverage){
        .level_db = PLIM_AVERAGE_FLOOR_DB,
        .shown_db = PLIM_AVERAGE_FLOOR_DB,
        .hold = {PLIM_AVERAGE_FLOOR_DB, 0},
    };
}

static inline void plim_average_smooth(PlimAverage* average, float power, float smoothing)
{
    const float target_db = plim_max(plim_decibels(power), PLIM_AVERAGE_FLOOR_DB);
    average->level_db += smoothing * (target_db - average->level_db);
}

static inline void plim_average_show(PlimAverage* average, const PlimBallistics* ballistics,
                                     float shown_db)
{
    average->shown_db = shown_db;
    plim_hold_step(&average->hold, ballistics, shown_db, average->hold.level - ballistics->fall_db);
}

#endif
