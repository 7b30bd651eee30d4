// A channel's peak meter: the bar, its hold mark, the maximum and the clip lamp, all as amplitudes.
// They rise with the very sample, and fall on the grid.
#ifndef PLIM_DSP_METERS_PEAK_METER_H
#define PLIM_DSP_METERS_PEAK_METER_H

#include "dsp/base/grid.h"
#include "dsp/base/level.h"
#include "dsp/base/settings.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    float fall_factor; ///< For each step
    float fall_db;
    uint32_t hold_steps;
    bool infinite_hold;
    float clip_amplitude;
} PlimBallistics;

/// A mark that stays at a bar's highest for a while, and then falls like a peak bar.
typedef struct {
    float level;
    uint32_t age_steps;
} PlimHold;

/// A bar with no hold mark. All zero is silence.
typedef struct {
    float level;
    float maximum;
    float crest; ///< The highest since someone last cleared it
} PlimBar;

typedef struct {
    PlimBar bar;
    PlimHold hold;
    uint32_t clip_steps; ///< How long the lamp stays lit
} PlimPeakMeter;

static inline PlimBallistics plim_ballistics_make(const PlimSettings* settings)
{
    const float fall_db = settings->peak_fall_db_per_s / PLIM_STEPS_PER_S;
    return (PlimBallistics){
        .fall_factor = (float)plim_db_amplitude((double)-fall_db),
        .fall_db = fall_db,
        .hold_steps = (uint32_t)(settings->peak_hold_s * PLIM_STEPS_PER_S + 0.5F),
        .infinite_hold = settings->infinite_hold,
        .clip_amplitude = (float)plim_db_amplitude((double)settings->clip_level_dbfs),
    };
}

/// Ends a step whose highest value was `highest`. `fallen` is the mark's level one step lower.
static inline void plim_hold_step(PlimHold* hold, const PlimBallistics* ballistics, float highest,
                                  float fallen)
{
    const bool stays = ballistics->infinite_hold || hold->age_steps < ballistics->hold_steps;
    const float level = stays ? hold->level : fallen;
    hold->age_steps = highest >= level ? 0 : hold->age_steps + (hold->age_steps < UINT32_MAX);
    hold->level = plim_max(level, highest);
}

static inline void plim_bar_rise(PlimBar* bar, float peak)
{
    bar->level = plim_max(bar->level, peak);
    bar->maximum = plim_max(bar->maximum, peak);
    bar->crest = plim_max(bar->crest, peak);
}

/// Ends a step whose highest value was `peak`.
static inline void plim_bar_step(PlimBar* bar, const PlimBallistics* ballistics, float peak)
{
    bar->level = plim_max(bar->level * ballistics->fall_factor, peak);
}

static inline void plim_peak_meter_rise(PlimPeakMeter* meter, const PlimBallistics* ballistics,
                                        float peak)
{
    plim_bar_rise(&meter->bar, peak);
    meter->hold.level = plim_max(meter->hold.level, peak);
    // One step more than a second, since the step under way is partly gone.
    meter->clip_steps =
        peak >= ballistics->clip_amplitude ? PLIM_STEPS_PER_S + 1 : meter->clip_steps;
}

static inline void plim_peak_meter_step(PlimPeakMeter* meter, const PlimBallistics* ballistics,
                                        float peak)
{
    plim_bar_step(&meter->bar, ballistics, peak);
    plim_hold_step(&meter->hold, ballistics, peak, meter->hold.level * ballistics->fall_factor);
    meter->clip_steps -= meter->clip_steps > 0;
}

/// Whether plim_peak_meter_rise() would change a reading.
static inline bool plim_peak_meter_moves(const PlimPeakMeter* meter,
                                         const PlimBallistics* ballistics, float peak)
{
    return peak > plim_min(meter->bar.level, plim_min(meter->bar.maximum, meter->hold.level)) ||
           peak >= ballistics->clip_amplitude;
}

/// The hold mark as shown: after a clear it rides on the bar until a new peak comes.
static inline float plim_peak_meter_mark(const PlimPeakMeter* meter)
{
    return plim_max(meter->hold.level, meter->bar.level);
}

/// Clears the maximum, the hold mark and the lamp.
static inline void plim_peak_meter_clear(PlimPeakMeter* meter)
{
    meter->bar.maximum = 0.0F;
    meter->hold = (PlimHold){0.0F, 0};
    meter->clip_steps = 0;
}

#endif
