#include "plugin/tracks/job.h"

#include "dsp/tracks/recent.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/// About 40 ms, in which 64 Tracks of 5 minutes are done.
#define STEP_WORK 40000000U

/// Those with an order come first, and then the others as they were added.
static int compare_order(const void* first, const void* second)
{
    const PlimJobTrack* const a = first;
    const PlimJobTrack* const b = second;
    const uint64_t a_key = (uint64_t)(a->order - 1U) << 32U | a->id;
    const uint64_t b_key = (uint64_t)(b->order - 1U) << 32U | b->id;
    return (a_key > b_key) - (a_key < b_key);
}

static void list_tracks(PlimJob* job)
{
    uint32_t entry_count = 0;
    PlimTrackEntry* const entries = plim_registry_entries(&entry_count);
    PlimJobTrack tracks[PLIM_KNOWN_TRACKS];
    uint32_t count = 0;
    for (PlimTrackEntry* entry = entries; entry < entries + entry_count; ++entry) {
        if (plim_entry_is_listed(entry)) {
            tracks[count++] = (PlimJobTrack){entry, atomic_load(&entry->id),
                                             plim_entry_flags(entry), atomic_load(&entry->order)};
        }
    }
    qsort(tracks, count, sizeof(PlimJobTrack), compare_order);
    job->head = (PlimTrackTableHead){
        .request = job->request, .row_count = count < PLIM_MAX_TRACKS ? count : PLIM_MAX_TRACKS};
    memcpy(job->tracks, tracks, job->head.row_count * sizeof(PlimJobTrack));
    job->head.unlisted_count = count - job->head.row_count + plim_registry_overflow_count();
}

/// Each Track's last seconds are moved to end at slot 0.
static void choose_sources(PlimJob* job, bool is_recent)
{
    job->compared.count = job->head.row_count;
    for (uint32_t i = 0; i < job->head.row_count; ++i) {
        const PlimJobTrack* const track = &job->tracks[i];
        PlimTrackSource* const source = &job->compared.sources[i];
        *source =
            (PlimTrackSource){track->entry->timeline, 0, plim_track_flags_count(track->flags)};
        if (is_recent) {
            uint32_t generation = 0;
            source->store = track->entry->recent;
            source->offset = plim_store_snapshot_span(source->store, &generation).end;
        }
    }
}

static PlimSpan within(PlimSpan asked, PlimSpan extent)
{
    const PlimSpan span = plim_span_is_empty(asked) ? extent : plim_span_overlap(asked, extent);
    return plim_span_is_empty(span) ? (PlimSpan){0, 0} : span;
}

static void choose_span(PlimJob* job)
{
    PlimTrackTableHead* const head = &job->head;
    choose_sources(job, false);
    const bool holds_all =
        plim_tracks_extent(job->compared.sources, head->row_count, &head->extent);
    const bool is_table = job->request.flags & PLIM_QUERY_FIGURES;
    if (is_table &&
        ((job->request.flags & PLIM_QUERY_RECENT) || plim_span_is_empty(head->extent))) {
        choose_sources(job, true);
        head->flags = PLIM_TABLE_RECENT;
        head->span = head->extent = (PlimSpan){-PLIM_RECENT_SLOTS, 0};
        return;
    }
    head->flags = holds_all ? 0 : PLIM_TABLE_FAR_APART;
    head->span = within(job->request.span, head->extent);
}

static PlimCompareDepth choose_depth(const PlimJob* job)
{
    if (!(job->request.flags & PLIM_QUERY_FIGURES)) {
        return PLIM_COMPARE_LEVELS;
    }
    const bool has_covers =
        (job->request.flags & PLIM_QUERY_PAGE) && !(job->head.flags & PLIM_TABLE_RECENT);
    return has_covers ? PLIM_COMPARE_COVERS : PLIM_COMPARE_BANDS;
}

static bool begin(PlimJob* job)
{
    job->is_new = false;
    job->work = 0;
    list_tracks(job);
    choose_span(job);
    const bool is_recent = job->head.flags & PLIM_TABLE_RECENT;
    job->compared.kernels = job->kernels;
    job->compared.depth = choose_depth(job);
    job->compared.span = job->head.span;
    job->compared.mix = is_recent ? NULL : job->mix;
    plim_track_comparison_free(job->comparison);
    job->comparison = plim_track_comparison_new(&job->compared);
    if (!(job->request.flags & PLIM_QUERY_FIGURES)) {
        return job->comparison != NULL;
    }
    job->result = job->result ? job->result : plim_memory_new(sizeof(PlimJobResult));
    if (!job->result || !job->comparison) {
        return false;
    }
    const bool has_span = !is_recent && !plim_span_is_empty(job->request.lane_span);
    job->result->lanes.span = has_span ? job->request.lane_span : job->head.extent;
    job->result->lanes.count = 0;
    return true;
}

/// A removed Track's stores are gone.
static bool has_lost_a_track(const PlimJob* job)
{
    bool has_lost = false;
    for (uint32_t i = 0; i < job->head.row_count; ++i) {
        has_lost |= atomic_load(&job->tracks[i].entry->id) != job->tracks[i].id;
    }
    return has_lost;
}

/// Returns the work done.
static uint64_t fill_lanes(PlimJob* job)
{
    const uint64_t wanted = PLIM_QUERY_FIGURES | PLIM_QUERY_PAGE;
    if ((job->request.flags & wanted) != wanted) {
        return 0;
    }
    PlimLanes* const lanes = &job->result->lanes;
    uint64_t work = 0;
    for (; lanes->count < job->head.row_count && work < STEP_WORK; ++lanes->count) {
        PlimLane* const lane = &lanes->lanes[lanes->count];
        lane->id = job->tracks[lanes->count].id;
        work += plim_lane_fill(&job->compared.sources[lanes->count], lanes->span, lane->columns);
    }
    return work;
}

static void fill_table(PlimJob* job)
{
    PlimTrackTable* const table = &job->result->table;
    job->head.totals = *plim_track_comparison_totals(job->comparison);
    table->head = job->head;
    for (uint32_t i = 0; i < job->head.row_count; ++i) {
        const PlimJobTrack* const track = &job->tracks[i];
        PlimTrackRow* const row = &table->rows[i];
        *row = (PlimTrackRow){.id = track->id,
                              .flags = track->flags,
                              .name = plim_shared_name_read(&track->entry->name),
                              .figures = *plim_track_comparison_figures(job->comparison, i)};
        if (job->head.flags & PLIM_TABLE_RECENT) {
            row->figures.flags = 0;
        }
        PlimCover covers[PLIM_MAX_TRACKS];
        const uint32_t count = plim_track_comparison_covers(job->comparison, i, covers);
        for (; row->cover_count < count && row->cover_count < PLIM_ROW_COVERS; ++row->cover_count) {
            row->covers[row->cover_count] = covers[row->cover_count];
        }
    }
}

static void publish_margins(const PlimJob* job)
{
    uint32_t entry_count = 0;
    PlimTrackEntry* const entries = plim_registry_entries(&entry_count);
    float margins_lu[PLIM_KNOWN_TRACKS];
    for (uint32_t i = 0; i < entry_count; ++i) {
        margins_lu[i] = NAN;
    }
    for (uint32_t i = 0; i < job->head.row_count; ++i) {
        const PlimTrackFigures* const figures = plim_track_comparison_figures(job->comparison, i);
        if (figures->flags & PLIM_TRACK_HAS_MARGIN) {
            margins_lu[job->tracks[i].entry - entries] = figures->margin_lu;
        }
    }
    for (uint32_t i = 0; i < entry_count; ++i) {
        atomic_store(&entries[i].margin_lu, margins_lu[i]);
    }
}

static PlimJobState work(PlimJob* job)
{
    if ((job->is_new || has_lost_a_track(job)) && !begin(job)) {
        return PLIM_JOB_FAILED;
    }
    const uint64_t lane_work = fill_lanes(job);
    job->work += lane_work;
    const bool is_done =
        lane_work < STEP_WORK && plim_track_comparison_step(job->comparison, STEP_WORK - lane_work);
    job->progress = plim_track_comparison_progress(job->comparison);
    if (!is_done) {
        return PLIM_JOB_PAUSED;
    }
    if (job->request.flags & PLIM_QUERY_FIGURES) {
        fill_table(job);
    } else {
        publish_margins(job);
    }
    job->work += plim_track_comparison_work(job->comparison);
    plim_track_comparison_free(job->comparison);
    job->comparison = NULL;
    return PLIM_JOB_DONE;
}

void plim_job_step(PlimJob* job)
{
    // Ardour may free an instance while its worker is in here. That waits for this lock, so the job
    // is not touched outside it. A step that finds it taken is scheduled again.
    if (!plim_registry_try_lock()) {
        return;
    }
    uint32_t state = PLIM_JOB_SCHEDULED;
    if (atomic_compare_exchange_strong(&job->state, &state, PLIM_JOB_WORKING)) {
        atomic_store(&job->state, work(job));
    }
    plim_registry_unlock();
}

void plim_job_destroy(PlimJob* job)
{
    plim_track_comparison_free(job->comparison);
    free(job->result);
}
