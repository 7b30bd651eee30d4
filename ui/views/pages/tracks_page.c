// The Tracks page: the list beside the lanes, above the spectrum and the words on overlap. As it
// shrinks, the spectrum and the lanes give way.
#include "ui/views/pages/pages.h"
#include "ui/views/tracks/grid.h"
#include "ui/views/tracks/overlap.h"

static const double most_line_height = 38;

static void place_summary(const PlimPlan* plan, PlimRect line)
{
    const double least_summary_width = 250;
    const double full_width = PLIM_TRACK_TOOLS_WIDTH + PLIM_LANE_TOOLS_WIDTH;
    if (line.width >= full_width + least_summary_width) {
        plan->out->track_tools = plim_rect_cut_right(&line, full_width);
    } else if (line.width >= PLIM_TRACK_TOOLS_WIDTH + least_summary_width) {
        plan->out->track_tools = plim_rect_cut_right(&line, PLIM_TRACK_TOOLS_WIDTH);
    }
    plan->out->parts[PLIM_PART_TRACK_SUMMARY] = line;
}

/// Takes whole lines off the top: all of them, as far as that leaves `kept_height`.
static void place_lines(const PlimPlan* plan, PlimRect* rect, double kept_height)
{
    const double total = plim_tracks_count(plan->data->tracks);
    const double room = rect->height - kept_height - PLIM_TRACK_GRID_MARGINS;
    // Where there is room to spare, the spectrum has its share of it.
    const double line_height = floor(plim_clamp(fmin(room, rect->height * 0.6) / total,
                                                PLIM_TRACK_LEAST_LINE_HEIGHT, most_line_height));
    const double count = floor(plim_clamp(room / line_height, 1, total));
    PlimRect pane =
        plim_pane_cut(plim_rect_cut_top, rect, PLIM_TRACK_GRID_MARGINS + count * line_height);
    if (count < total) {
        plan->out->track_scrollbar = plim_rect_cut_right(&pane, 10);
    }
    if (pane.width >= 560) {
        const double width = plim_clamp(round(pane.width * 0.48), 340, 560);
        plan->out->parts[PLIM_PART_LANES] = plim_rect_cut_right(&pane, pane.width - width);
    }
    plan->out->parts[PLIM_PART_TRACK_LIST] = pane;
}

static void place_findings(const PlimPlan* plan, PlimRect rect)
{
    PlimRect* const parts = plan->out->parts;
    if (rect.width >= 620 && rect.height >= 100) {
        const double width = plim_clamp(rect.width * 0.3, 270, 400);
        parts[PLIM_PART_OVERLAP] = plim_pane_cut(plim_rect_cut_right, &rect, width);
        parts[PLIM_PART_TRACK_SPECTRUM] = rect;
    } else if (rect.width >= 260 && rect.height >= PLIM_OVERLAP_HEIGHT + 110) {
        parts[PLIM_PART_OVERLAP] = plim_pane_cut(plim_rect_cut_bottom, &rect, PLIM_OVERLAP_HEIGHT);
        parts[PLIM_PART_TRACK_SPECTRUM] = rect;
    } else {
        parts[PLIM_PART_OVERLAP] = rect;
    }
}

void plim_place_tracks_page(const PlimPlan* plan, PlimRect rect)
{
    if (plim_tracks_count(plan->data->tracks) == 0) {
        plan->out->parts[PLIM_PART_TRACK_GUIDE] = rect;
        return;
    }
    place_summary(plan, plim_rect_cut_top(&rect, 26));
    double kept_height = rect.height >= 260 ? 104 : 64;
    if (rect.height >= 380) {
        kept_height = fmax(PLIM_OVERLAP_HEIGHT, round(rect.height * 0.27));
    }
    place_lines(plan, &rect, kept_height + PLIM_GUTTER);
    place_findings(plan, rect);
}
