#include "ui/window/tracks/tracks_request.h"

#include "dsp/base/level.h"
#include "ui/views/mix/mix.h"

/// While the host plays, a table is a little behind the mix. Past this it is of another time.
static const double most_lag_s = 2;
static const double most_lag_share = 0.03;

static bool is_on_timeline(const PlimViewData* view)
{
    return plim_store_kind(view->history.store) == PLIM_STORE_TIMELINE;
}

/// The mix's timeline. Unless the Tracks reach further, its end is left open, so that the request
/// stays the same while the timeline grows.
static PlimSpan find_programme(const PlimViewData* view, const PlimTrackRequest* last)
{
    const int64_t slack = (int64_t)(most_lag_s * PLIM_SLOTS_PER_S);
    const PlimSpan mix = plim_store_span(view->history.store);
    if (view->tracks->table->head.extent.end <= mix.end + slack) {
        return (PlimSpan){mix.first, MIN(mix.first + PLIM_STORE_SLOTS, PLIM_MAX_SLOT_INDEX)};
    }
    return last->span.first == mix.first && ABS(last->span.end - mix.end) < slack / 2 ? last->span
                                                                                      : mix;
}

static PlimTrackRequest request_for_mean(const PlimViewData* view, const PlimTrackRequest* last)
{
    const PlimMeanSource source = plim_mix_source(view);
    if (source == PLIM_MEAN_RECENT) {
        return (PlimTrackRequest){.flags = PLIM_QUERY_FIGURES | PLIM_QUERY_RECENT};
    }
    if (!is_on_timeline(view) || plim_span_is_empty(plim_store_span(view->history.store))) {
        return (PlimTrackRequest){0};
    }
    return (PlimTrackRequest){.span = source == PLIM_MEAN_SELECTION ? view->history.selection
                                                                    : find_programme(view, last),
                              .flags = PLIM_QUERY_FIGURES};
}

PlimTrackRequest plim_tracks_request_make(const PlimViewData* view, const PlimTrackRequest* last)
{
    const PlimTracksData* const tracks = view->tracks;
    if (!plim_view_shows_tracks(view)) {
        return plim_view_shows_mix(view) ? request_for_mean(view, last) : (PlimTrackRequest){0};
    }
    const bool has_view = tracks->table->head.serial > 0 && !plim_tracks_are_recent(tracks);
    return (PlimTrackRequest){tracks->selection, has_view ? tracks->view : (PlimSpan){0, 0},
                              PLIM_QUERY_FIGURES | PLIM_QUERY_PAGE};
}

bool plim_tracks_request_is_answered(const PlimTrackRequest* request,
                                     const PlimTrackRequest* answered)
{
    return (request->flags & PLIM_QUERY_FIGURES) && request->flags == answered->flags &&
           plim_span_equals(request->span, answered->span);
}

bool plim_mix_is_sounding(const PlimReadings* readings)
{
    return (readings->status & PLIM_STATUS_MEASURING) &&
           readings->short_term_lufs > PLIM_ABSOLUTE_GATE_LUFS;
}

static double most_error_s(double length_s)
{
    return fmin(most_lag_s + most_lag_share * length_s, 0.25 * length_s);
}

static bool is_near(double duration_s, double mix_s)
{
    return fabs(duration_s - mix_s) <= most_error_s(mix_s);
}

static bool spans_are_near(PlimSpan span, PlimSpan mix)
{
    const double error = (double)(ABS(span.first - mix.first) + ABS(span.end - mix.end));
    return error / PLIM_SLOTS_PER_S <=
           most_error_s((double)(mix.end - mix.first) / PLIM_SLOTS_PER_S);
}

/// Whether the mean leaves out some of a span, for want of a spectrum.
static bool has_gap(const PlimGaps* gaps, PlimSpan span)
{
    bool is_found = false;
    for (uint32_t i = 0; i < gaps->count; ++i) {
        is_found |= !plim_span_is_empty(plim_span_overlap(gaps->spans[i], span));
    }
    return is_found;
}

bool plim_tracks_table_is_of_mean(const PlimViewData* view, bool is_unbroken)
{
    const PlimTracksData* const tracks = view->tracks;
    const PlimTrackTableHead* const head = &tracks->table->head;
    const PlimMeanSource source = plim_mix_source(view);
    const bool is_whole = head->unlisted_count == 0 && !(head->flags & PLIM_TABLE_FAR_APART);
    if (!plim_view_shows_mix(view) || view->mix->is_frozen || !is_whole || head->row_count == 0 ||
        !plim_passage_is_known(&view->mix->passage)) {
        return false;
    }
    if (source == PLIM_MEAN_RECENT) {
        return tracks->is_current && is_unbroken && plim_mix_is_sounding(view->figures);
    }
    const bool is_selection = source == PLIM_MEAN_SELECTION;
    const double mix_s = is_selection ? (double)view->history.selection_figures.duration_s
                                      : view->figures->duration_s;
    // The programme's request moves on as the timeline grows, and the last table serves meanwhile.
    const bool has_span =
        is_selection ? tracks->is_current
                     : is_on_timeline(view) &&
                           spans_are_near(head->span, plim_store_span(view->history.store));
    return has_span && !plim_tracks_are_recent(tracks) &&
           is_near((double)head->totals.duration_s, mix_s) &&
           !has_gap(&view->history.gaps, head->span);
}
