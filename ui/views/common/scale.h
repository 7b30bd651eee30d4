// The scales of the bars and needles: their ends, their law, their marks and their colours.
#ifndef PLIM_UI_VIEWS_COMMON_SCALE_H
#define PLIM_UI_VIEWS_COMMON_SCALE_H

#include "ui/draw/scene.h"

#include <stdint.h>

#define PLIM_SCALE_MAX_TICKS 32U
#define PLIM_SCALE_MAX_ZONES 5U

typedef struct {
    float value;
    char label[16];
    PlimColour colour; ///< PLIM_COLOUR_FAINT, unless it is a landmark
} PlimTick;

typedef struct {
    float from; ///< Where the colour starts, up to the next zone; ignored in the first
    PlimColour colour;
} PlimZone;

typedef struct {
    float low;
    float high;
    /// 0 spaces values evenly. Otherwise they are dB, spaced as this power of their amplitude.
    double exponent;
    bool hangs; ///< Bars grow down from `high`
    uint32_t zone_count;
    PlimZone zones[PLIM_SCALE_MAX_ZONES];
    uint32_t tick_count;
    PlimTick ticks[PLIM_SCALE_MAX_TICKS]; ///< The first have first claim on room for a label
} PlimScale;

/// The bars' scale: dBFS for a `scale_db` of 0, or else the K scale with that headroom.
PlimScale plim_scale_of_level(float scale_db);

/// 0 down to -18 dB.
PlimScale plim_scale_of_gain_reduction(void);

/// Adds a mark, unless it is off the scale or there is one already.
void plim_scale_add_tick(PlimScale* scale, float value, const char* label, PlimColour colour);

/// Adds a mark, labelled with its signed value, at each multiple of `step`.
void plim_scale_add_ticks(PlimScale* scale, float step);

/// How far a value lies along the scale: 0 at `low` and 1 at `high`, and on past both.
double plim_scale_share(const PlimScale* scale, float value);

/// The y of a value in `rect`, held to the scale's ends.
double plim_scale_y(const PlimScale* scale, PlimRect rect, float value);

PlimColour plim_scale_colour(const PlimScale* scale, float value);

/// Draws as many labels as have room, at the right of `rect`, whose height is the scale's.
/// Returns a bit for each tick that got one.
uint32_t plim_scale_draw_labels(const PlimScale* scale, PlimScene* scene, PlimRect rect);

#endif
