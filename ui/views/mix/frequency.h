// The frequency axis that the Mix page's plots share. It spans the 31 bands from edge to edge, and
// a place on it is the share of the way across.
#ifndef PLIM_UI_VIEWS_MIX_FREQUENCY_H
#define PLIM_UI_VIEWS_MIX_FREQUENCY_H

#include "ui/draw/raster.h"
#include "ui/views/mix/mix.h"

double plim_frequency_at(double place);
double plim_frequency_place(double hz);

/// Which of `count` equal parts of the axis a place is in.
uint32_t plim_frequency_part(double place, uint32_t count);

/// "31.5 Hz", "440 Hz" and "1.25 kHz".
PlimText plim_frequency_format(double hz);

/// The nearest note with A4 at 440 Hz, and the cents from it: "A4 +12".
PlimText plim_frequency_note(double hz);

/// The part of `rect` that the axis spans, and that left of it for a scale's labels.
PlimRect plim_frequency_plot(PlimRect rect);
PlimRect plim_frequency_margin(PlimRect plot);

/// A smooth curve through values that stand in the middle of `count` equal parts of the axis, as
/// one height for each column. It never overshoots, and loses no peak when the columns are few.
/// `count` is from 2 to PLIM_CURVE_POINTS.
void plim_frequency_trace(const float* values, uint32_t count, float* heights, int32_t width_px);

/// Starts a plot's picture with two areas and the axis's grid.
void plim_frequency_begin_plot(PlimRaster* raster, const PlimLook* look, const PlimArea areas[2]);

/// A line down `strip` at each frequency that the axis names.
void plim_frequency_draw_ticks(PlimScene* scene, PlimRect strip);

/// The labels of a plot whose scale runs from minus `reach` to plus it.
void plim_frequency_draw_ends(PlimScene* scene, PlimRect plot, float reach);

/// The line at the pointer, down a plot.
void plim_frequency_draw_cursor(PlimScene* scene, PlimRect plot, const PlimMixData* mix);

/// The axis's labels.
PlimViewDraw plim_frequency_draw;

#endif
