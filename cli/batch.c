#include "cli/batch.h"

#include "cli/analysis.h"
#include "cli/job/tracks.h"
#include "cli/output/progress.h"
#include "files/base/error.h"

#define PROGRESS_INTERVAL_US (G_TIME_SPAN_SECOND / 5)

typedef struct {
    PlimResult* result; ///< Set, under the batch's mutex, when the job is done
    PlimAnalysisProgress progress;
} Job;

struct PlimBatch {
    const PlimOptions* options;
    Job* jobs;
    GThread** threads;
    uint32_t thread_count;
    _Atomic uint32_t begun_count;
    uint32_t taken_count;
    uint32_t failed_count;
    uint32_t partial_count;
    GMutex mutex;
    GCond job_done;
    PlimProgress progress;
    PlimResult* album;
    PlimGating* album_blocks; ///< Null unless the album was asked for
};

static void* work(void* handle)
{
    PlimBatch* const batch = handle;
    for (uint32_t index = 0; (index = batch->begun_count++) < batch->options->inputs->len;) {
        Job* const job = &batch->jobs[index];
        PlimResult* const result = plim_result_new(batch->options->inputs->pdata[index]);
        plim_analyse(batch->options, result, batch->album_blocks, &job->progress);
        job->progress.thousandths = 1000;
        g_mutex_lock(&batch->mutex);
        job->result = result;
        g_cond_signal(&batch->job_done);
        g_mutex_unlock(&batch->mutex);
    }
    return NULL;
}

/// Fewer threads than were asked for will do.
static bool start_threads(PlimBatch* batch, GError** error)
{
    const uint32_t wanted = MIN(batch->options->jobs, batch->options->inputs->len);
    batch->threads = g_new(GThread*, wanted);
    while (batch->thread_count < wanted &&
           (batch->threads[batch->thread_count] =
                g_thread_try_new("plimsoll", work, batch, batch->thread_count ? NULL : error))) {
        ++batch->thread_count;
    }
    return batch->thread_count > 0;
}

PlimBatch* plim_batch_new(const PlimOptions* options, GError** error)
{
    g_autoptr(PlimBatch) batch = g_new0(PlimBatch, 1);
    batch->options = options;
    batch->jobs = g_new0(Job, options->inputs->len);
    batch->album = plim_result_new(NULL);
    g_mutex_init(&batch->mutex);
    g_cond_init(&batch->job_done);
    plim_progress_init(&batch->progress, options->form == PLIM_FORM_NONE);
    if (options->album && !(batch->album_blocks = plim_gating_new())) {
        plim_fail(error, "there is not enough memory");
        return NULL;
    }
    return start_threads(batch, error) ? g_steal_pointer(&batch) : NULL;
}

void plim_batch_free(PlimBatch* batch)
{
    batch->begun_count = batch->options->inputs->len;
    for (uint32_t i = 0; i < batch->thread_count; ++i) {
        g_thread_join(batch->threads[i]);
    }
    for (uint32_t i = 0; i < batch->options->inputs->len; ++i) {
        g_clear_pointer(&batch->jobs[i].result, plim_result_free);
    }
    g_clear_pointer(&batch->album, plim_result_free);
    g_clear_pointer(&batch->album_blocks, plim_gating_free);
    g_mutex_clear(&batch->mutex);
    g_cond_clear(&batch->job_done);
    g_free(batch->threads);
    g_free(batch->jobs);
    g_free(batch);
}

uint32_t plim_batch_result_count(const PlimBatch* batch)
{
    return batch->options->inputs->len + batch->options->album;
}

static void show_progress(PlimBatch* batch, const Job* awaited)
{
    const uint32_t count = batch->options->inputs->len;
    uint64_t thousandths = 0;
    for (uint32_t i = 0; i < count; ++i) {
        thousandths += batch->jobs[i].progress.thousandths;
    }
    plim_progress_show(&batch->progress, (uint32_t)(awaited - batch->jobs) + 1, count,
                       (uint32_t)((double)thousandths / 10.0 / count),
                       awaited->progress.measured_s);
}

static void await(PlimBatch* batch, const Job* job)
{
    gint64 deadline_us = g_get_monotonic_time() + PROGRESS_INTERVAL_US;
    g_mutex_lock(&batch->mutex);
    while (!job->result) {
        if (!g_cond_wait_until(&batch->job_done, &batch->mutex, deadline_us)) {
            show_progress(batch, job);
            deadline_us = g_get_monotonic_time() + PROGRESS_INTERVAL_US;
        }
    }
    g_mutex_unlock(&batch->mutex);
    plim_progress_hide(&batch->progress);
}

bool plim_batch_compare_tracks(PlimBatch* batch, GError** error)
{
    const uint32_t count = batch->options->inputs->len;
    g_autofree PlimResult** results = g_new(PlimResult*, count);
    for (uint32_t i = 0; i < count; ++i) {
        await(batch, &batch->jobs[i]);
        results[i] = batch->jobs[i].result;
    }
    if (plim_tracks_compare(batch->options, results, error)) {
        return true;
    }
    g_prefix_error(error, "the tracks were not compared, because ");
    return false;
}

static PlimResult* take_album(PlimBatch* batch)
{
    PlimResult* const album = g_steal_pointer(&batch->album);
    album->loudness = plim_gating_read(batch->album_blocks);
    if (batch->partial_count) {
        album->shortfall = "it has a file that is incomplete";
        plim_result_warn(album, "has only a part of %u of the %u files", batch->partial_count,
                         batch->options->inputs->len);
    }
    if (batch->failed_count) {
        album->shortfall = "it has a file that could not be measured";
        plim_result_warn(album, "leaves out %u of the %u files, which could not be measured",
                         batch->failed_count, batch->options->inputs->len);
    }
    return album;
}

PlimResult* plim_batch_take(PlimBatch* batch)
{
    if (batch->taken_count == batch->options->inputs->len) {
        return take_album(batch);
    }
    Job* const job = &batch->jobs[batch->taken_count++];
    await(batch, job);
    PlimResult* const result = g_steal_pointer(&job->result);
    if (result->is_measured) {
        plim_result_add(batch->album, result);
        batch->partial_count += result->shortfall != NULL;
    } else {
        ++batch->failed_count;
    }
    return result;
}
