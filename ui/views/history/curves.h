// The curves in the history's plot: momentary and short-term loudness, gain reduction, the marks
// of a broken ceiling and a timeline's gaps. The work grows with the time that is painted.
#ifndef PLIM_UI_VIEWS_HISTORY_CURVES_H
#define PLIM_UI_VIEWS_HISTORY_CURVES_H

#include "ui/views/common/view.h"

/// The share of the plot's height, from its top, that spans 18 dB of gain reduction.
#define PLIM_CURVES_REDUCTION_SHARE 0.3

typedef struct {
    const PlimStore* store;
    PlimTimeAxis axis;
    float low_lufs;
    float high_lufs;
    float ceiling_dbtp;
    bool has_side_chain;
} PlimCurves;

/// The curves for a view's store, axis, scale and ceiling.
PlimCurves plim_curves_describe(const PlimViewData* data);

/// The slots that make one point of the curves: the run that `slot` is in.
PlimSpan plim_curves_find_run(const PlimTimeAxis* axis, int64_t slot);

/// That point: the highest momentary loudness, true peak and gain reduction of the run, the mean
/// power of its short-term loudness, and its last integrated loudness.
PlimTracePoint plim_curves_read_run(const PlimStore* store, PlimSpan run);

/// Paints what belongs in the columns from `from_px` up to `to_px`, counted from the plot's left.
/// It may spill past them, so clip to paint a part.
void plim_curves_paint(const PlimCurves* curves, cairo_t* cr, const PlimLook* look, int32_t from_px,
                       int32_t to_px, int32_t height_px);

/// A picture that paints them afresh each time. It uses `curves` for as long as it is in use.
PlimPicture plim_curves_picture(PlimCurves* curves);

/// How far, in device pixels, a change to one point can show on either side of it.
int32_t plim_curves_reach_px(const PlimTimeAxis* axis, const PlimLook* look);

/// The distance of a time in slots from the plot's left, and the reverse.
static inline double plim_time_axis_x_px(const PlimTimeAxis* axis, double slot)
{
    return slot / axis->slots_per_column - (double)axis->first_column;
}

static inline double plim_time_axis_slot(const PlimTimeAxis* axis, double x_px)
{
    return ((double)axis->first_column + x_px) * axis->slots_per_column;
}

#endif
