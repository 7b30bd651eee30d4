// A plot's pixels, kept until its data changes, so that a readout which moves over it costs little.
#ifndef PLIM_UI_VIEWS_MIX_PLOT_H
#define PLIM_UI_VIEWS_MIX_PLOT_H

#include "ui/draw/raster.h"
#include "ui/views/common/view.h"

/// Fills a raster, which has its size already.
typedef void PlimPlotPaint(PlimRaster* raster, const PlimLook* look, const PlimViewData* data);

/// The rest starts as zeros, and the owner releases the raster.
typedef struct {
    PlimPlotPaint* paint;
    const PlimViewData* data;
    uint32_t revision; ///< The owner changes it whenever the data or the look does
    uint32_t painted_revision;
    PlimRaster raster;
} PlimPlot;

PlimPicture plim_plot_picture(PlimPlot* plot);

#endif
