#include "ui/views/history/curves.h"

#include "dsp/base/verdict.h"
#include "ui/views/common/loudness.h"

#define CHUNK_SLOTS 256

/// One painting: a point for each run of slots.
typedef struct {
    const PlimCurves* curves;
    const PlimLook* look;
    cairo_t* cr;
    double height_px;
    int64_t first_slot;
    int64_t run_slots;
    size_t count;
    PlimTracePoint* points;
} Painting;

typedef double LevelToY(const Painting* painting, const PlimTracePoint* point);

PlimCurves plim_curves_describe(const PlimViewData* data)
{
    const PlimScale scale = plim_loudness_scale(data);
    return (PlimCurves){data->history.store,
                        data->history.axis,
                        scale.low,
                        scale.high,
                        data->settings.limits.ceiling_dbtp,
                        data->has_side_chain};
}

PlimSpan plim_curves_find_run(const PlimTimeAxis* axis, int64_t slot)
{
    const int64_t length = MAX((int64_t)axis->slots_per_column, 1);
    const int64_t first = slot - (slot % length + length) % length;
    return (PlimSpan){first, first + length};
}

/// Folds the points of a span of whole runs into one point for each run.
static void read_runs(const PlimStore* store, PlimSpan span, int64_t run_slots,
                      PlimTracePoint* runs)
{
    PlimTracePoint chunk[CHUNK_SLOTS];
    double power = 0;
    double count = 0;
    for (int64_t i = 0; i < span.end - span.first; ++i) {
        if (i % CHUNK_SLOTS == 0) {
            const int64_t first = span.first + i;
            plim_trace_fill(store, (PlimSpan){first, MIN(first + CHUNK_SLOTS, span.end)}, chunk);
        }
        const PlimTracePoint* const point = &chunk[i % CHUNK_SLOTS];
        PlimTracePoint* const run = &runs[i / run_slots];
        if (i % run_slots == 0) {
            *run = *point;
            power = count = 0;
        }
        if (point->measured) {
            run->measured = true;
            run->momentary_lufs = fmaxf(run->momentary_lufs, point->momentary_lufs);
            run->true_peak_dbtp = fmaxf(run->true_peak_dbtp, point->true_peak_dbtp);
            run->gain_reduction_db = fmaxf(run->gain_reduction_db, point->gain_reduction_db);
            run->integrated_lufs = point->integrated_lufs;
            power += exp((double)(point->short_term_lufs - PLIM_FLOOR_DB) * M_LN10 / 10);
            ++count;
        }
        if ((i + 1) % run_slots == 0 && count > 0) {
            run->short_term_lufs = (float)(10 * log10(power / count)) + PLIM_FLOOR_DB;
        }
    }
}

PlimTracePoint plim_curves_read_run(const PlimStore* store, PlimSpan run)
{
    PlimTracePoint point = {0};
    read_runs(store, run, run.end - run.first, &point);
    return point;
}

/// Where run `index` begins; a fraction reaches into it.
static double run_x(const Painting* painting, double index)
{
    return plim_time_axis_x_px(&painting->curves->axis,
                               (double)painting->first_slot + index * (double)painting->run_slots);
}

static double loudness_y(const Painting* painting, float lufs)
{
    const PlimCurves* const curves = painting->curves;
    const double share =
        (double)((curves->high_lufs - lufs) / (curves->high_lufs - curves->low_lufs));
    // Silence lies just out of sight, and what is too loud stays in sight at the top.
    return plim_clamp(share * painting->height_px, painting->look->scale,
                      painting->height_px + 3 * painting->look->scale);
}

static double momentary_y(const Painting* painting, const PlimTracePoint* point)
{
    return loudness_y(painting, point->momentary_lufs);
}

static double short_term_y(const Painting* painting, const PlimTracePoint* point)
{
    return loudness_y(painting, point->short_term_lufs);
}

static double reduction_y(const Painting* painting, const PlimTracePoint* point)
{
    return fmin((double)point->gain_reduction_db / 18, 1) * PLIM_CURVES_REDUCTION_SHARE *
           painting->height_px;
}

/// Traces a level through the measured runs from `first` up to `end`.
static void trace(const Painting* painting, size_t first, size_t end, LevelToY* to_y)
{
    cairo_t* const cr = painting->cr;
    cairo_move_to(cr, run_x(painting, (double)first), to_y(painting, &painting->points[first]));
    for (size_t i = first; i < end; ++i) {
        cairo_line_to(cr, run_x(painting, (double)i + 1), to_y(painting, &painting->points[i]));
    }
}

/// Fills between the traced line and `y` with the current source.
static void fill_to(const Painting* painting, size_t first, size_t end, double y)
{
    cairo_line_to(painting->cr, run_x(painting, (double)end), y);
    cairo_line_to(painting->cr, run_x(painting, (double)first), y);
    cairo_fill(painting->cr);
}

static void paint_passage(const Painting* painting, size_t first, size_t end)
{
    cairo_t* const cr = painting->cr;
    trace(painting, first, end, momentary_y);
    plim_palette_use_fading(painting->look->palette, cr, PLIM_COLOUR_ACCENT, 0.46, 0.05,
                            painting->height_px);
    fill_to(painting, first, end, painting->height_px);
    if (painting->curves->has_side_chain) {
        trace(painting, first, end, reduction_y);
        plim_palette_use(painting->look->palette, cr, PLIM_COLOUR_ORANGE, 0.65);
        fill_to(painting, first, end, 0);
    }
    trace(painting, first, end, short_term_y);
    plim_palette_use(painting->look->palette, cr, PLIM_COLOUR_ACCENT, 1);
    cairo_set_line_width(cr, 1.75 * painting->look->scale);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_stroke(cr);
}

static void paint_gap(const Painting* painting, size_t first, size_t end)
{
    cairo_t* const cr = painting->cr;
    const double pitch = round(10 * painting->look->scale);
    const double left = round(run_x(painting, (double)first));
    const double right = round(run_x(painting, (double)end));
    const double origin = (double)(painting->curves->axis.first_column % (int64_t)pitch);
    cairo_save(cr);
    cairo_rectangle(cr, left, 0, right - left, painting->height_px);
    cairo_clip(cr);
    const long last = lround((right + origin) / pitch) + 1;
    for (long i = lround((left + origin - painting->height_px) / pitch) - 1; i <= last; ++i) {
        cairo_move_to(cr, (double)i * pitch - origin, painting->height_px);
        cairo_rel_line_to(cr, painting->height_px, -painting->height_px);
    }
    plim_palette_use(painting->look->palette, cr, PLIM_COLOUR_LINE, 0.7);
    cairo_set_line_width(cr, painting->look->scale);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static void paint_ceiling_marks(const Painting* painting)
{
    const double scale = painting->look->scale;
    for (size_t i = 0; i < painting->count; ++i) {
        if (plim_verdict_breaks_ceiling(painting->points[i].true_peak_dbtp,
                                        painting->curves->ceiling_dbtp)) {
            const double left = round(run_x(painting, (double)i));
            const double right = round(fmax(run_x(painting, (double)i + 1), left + 2 * scale));
            cairo_rectangle(painting->cr, left, 0, right - left, round(7 * scale));
        }
    }
    plim_palette_use(painting->look->palette, painting->cr, PLIM_COLOUR_RED, 1);
    cairo_fill(painting->cr);
}

int32_t plim_curves_reach_px(const PlimTimeAxis* axis, const PlimLook* look)
{
    return (int32_t)ceil(2 * fmax(1 / axis->slots_per_column, 1) + 3 * look->scale);
}

void plim_curves_paint(const PlimCurves* curves, cairo_t* cr, const PlimLook* look, int32_t from_px,
                       int32_t to_px, int32_t height_px)
{
    const PlimTimeAxis* const axis = &curves->axis;
    const int32_t reach_px = plim_curves_reach_px(axis, look);
    const PlimSpan head =
        plim_curves_find_run(axis, (int64_t)floor(plim_time_axis_slot(axis, from_px - reach_px)));
    const PlimSpan tail =
        plim_curves_find_run(axis, (int64_t)floor(plim_time_axis_slot(axis, to_px + reach_px)));
    Painting painting = {curves, look, cr, height_px, head.first, head.end - head.first, 0, NULL};
    painting.count = (size_t)((tail.end - head.first) / painting.run_slots);
    painting.points = g_new0(PlimTracePoint, painting.count);
    read_runs(curves->store, (PlimSpan){head.first, tail.end}, painting.run_slots, painting.points);

    for (size_t first = 0, end = 0; first < painting.count; first = end) {
        const bool is_measured = painting.points[first].measured;
        while (end < painting.count && painting.points[end].measured == is_measured) {
            ++end;
        }
        if (is_measured) {
            paint_passage(&painting, first, end);
        } else if (plim_store_kind(curves->store) == PLIM_STORE_TIMELINE) {
            paint_gap(&painting, first, end);
        }
    }
    paint_ceiling_marks(&painting);
    g_free(painting.points);
}

static void paint_whole(void* handle, cairo_t* cr, const PlimLook* look, int32_t width_px,
                        int32_t height_px)
{
    plim_curves_paint(handle, cr, look, 0, width_px, height_px);
}

PlimPicture plim_curves_picture(PlimCurves* curves)
{
    return (PlimPicture){paint_whole, curves, 0};
}
