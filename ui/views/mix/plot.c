#include "ui/views/mix/plot.h"

static void paint(void* handle, cairo_t* cr, const PlimLook* look, int32_t width_px,
                  int32_t height_px)
{
    PlimPlot* const plot = handle;
    if (plim_raster_resize(&plot->raster, cairo_get_target(cr), width_px, height_px) ||
        plot->revision != plot->painted_revision) {
        plot->paint(&plot->raster, look, plot->data);
        plot->painted_revision = plot->revision;
    }
    plim_raster_paint(&plot->raster, cr);
}

PlimPicture plim_plot_picture(PlimPlot* plot)
{
    return (PlimPicture){paint, plot, plot->revision};
}
