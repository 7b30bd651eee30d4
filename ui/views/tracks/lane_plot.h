// The lanes' pixels: each track's loudness along the time in view, all on one scale.
#ifndef PLIM_UI_VIEWS_TRACKS_LANE_PLOT_H
#define PLIM_UI_VIEWS_TRACKS_LANE_PLOT_H

#include "ui/views/mix/plot.h"
#include "ui/views/tracks/tracks.h"

/// A lane's height stands for this much loudness, down from the loudest place in any lane.
#define PLIM_LANE_RANGE_LU 42.0F

/// The column of a row's lane that holds a slot.
uint8_t plim_lane_column_at(const PlimTracksData* tracks, uint32_t row, int64_t slot);

/// The raster is the body of the lines.
PlimPlotPaint plim_lanes_paint;

#endif
