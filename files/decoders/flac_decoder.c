#include "files/decoders/decoders.h"

#include "files/base/error.h"
#include "files/decoders/flac_batch.h"
#include "files/formats/flac_splitter.h"
#include "files/formats/tags.h"

#include <string.h>

#define BATCH_SAMPLES 65536U
#define MAX_WORKERS 3U
#define MAX_JOBS (2U * MAX_WORKERS + 4U)

typedef struct {
    PlimFlacBatch batch;
    uint32_t stated_frames;
    uint64_t end; ///< Of its bytes in the source
    bool is_done;
} Job;

/// Jobs go round a ring: the reading thread fills them, any thread decodes them, and the reading
/// thread hands them out in order. The mutex guards the first two counts and `is_done`.
typedef struct {
    PlimDecoder decoder;
    PlimFlacHeader header;
    PlimFlacSplitter splitter;
    Job jobs[MAX_JOBS];
    uint32_t job_count;
    uint64_t filled_count;
    uint64_t begun_count;
    uint64_t spent_count;
    const PlimFlacBatch* current;
    uint32_t given_frames;  ///< Of the current batch
    uint32_t run_index;     ///< The next of its runs
    uint32_t run_frames;    ///< What is left of the run being handed out
    uint64_t gap_frames;    ///< Of silence, to hand out before that
    uint64_t next_sample;   ///< The number that follows that run, or 0 before the first
    uint64_t filled_frames; ///< In all gaps so far
    uint64_t frames;        ///< In all batches so far
    GMutex mutex;
    GCond changed;
    bool is_closing;
    GThread* workers[MAX_WORKERS];
} FlacDecoder;

/// Decodes a batch if one is waiting, or else waits for a change. The mutex is held.
static void work_or_wait(FlacDecoder* flac)
{
    if (flac->begun_count == flac->filled_count) {
        g_cond_wait(&flac->changed, &flac->mutex);
        return;
    }
    Job* const job = &flac->jobs[flac->begun_count++ % flac->job_count];
    g_mutex_unlock(&flac->mutex);
    plim_flac_batch_decode(&job->batch);
    g_mutex_lock(&flac->mutex);
    job->is_done = true;
    g_cond_broadcast(&flac->changed);
}

static void* run_worker(void* handle)
{
    FlacDecoder* const flac = handle;
    g_mutex_lock(&flac->mutex);
    while (!flac->is_closing) {
        work_or_wait(flac);
    }
    g_mutex_unlock(&flac->mutex);
    return NULL;
}

static void fill_jobs(FlacDecoder* flac)
{
    while (!flac->splitter.has_ended && flac->filled_count - flac->spent_count < flac->job_count) {
        Job* const job = &flac->jobs[flac->filled_count % flac->job_count];
        g_byte_array_set_size(job->batch.bytes, PLIM_FLAC_STREAMINFO_BYTES);
        job->stated_frames = plim_flac_splitter_take(
            &flac->splitter, BATCH_SAMPLES / flac->header.channel_count, job->batch.bytes);
        job->end = flac->splitter.offset;
        g_mutex_lock(&flac->mutex);
        job->is_done = false;
        ++flac->filled_count;
        g_cond_broadcast(&flac->changed);
        g_mutex_unlock(&flac->mutex);
    }
}

/// Judges what stands after the last frame.
static void check_end(const FlacDecoder* flac, const PlimFlacBatch* last)
{
    PlimWarnings* const warnings = flac->decoder.input.warnings;
    const PlimBytes rest = {last->bytes->data + last->spent_bytes,
                            last->bytes->len - last->spent_bytes};
    const uint64_t promised = flac->header.frames;
    if (flac->splitter.has_skipped ||
        (promised ? flac->frames < promised : !plim_tags_fill(rest))) {
        plim_warnings_add_damage(warnings);
    } else if (rest.size >= PLIM_TRAILER_BYTES && !plim_tags_fill(rest)) {
        plim_warnings_add_unread_rest(warnings);
    }
}

static bool take_batch(FlacDecoder* flac)
{
    flac->spent_count += flac->current != NULL;
    fill_jobs(flac);
    if (flac->spent_count == flac->filled_count) {
        return false;
    }
    const Job* const job = &flac->jobs[flac->spent_count % flac->job_count];
    g_mutex_lock(&flac->mutex);
    while (!job->is_done) {
        work_or_wait(flac);
    }
    g_mutex_unlock(&flac->mutex);
    flac->current = &job->batch;
    flac->decoder.offset = job->end;
    flac->given_frames = 0;
    flac->run_index = 0;
    flac->frames += job->batch.frames;
    if (job->batch.met_damage || job->batch.frames != job->stated_frames) {
        plim_warnings_add_damage(flac->decoder.input.warnings);
    }
    if (flac->splitter.has_ended && flac->spent_count + 1 == flac->filled_count) {
        check_end(flac, &job->batch);
    }
    return true;
}

/// Frames are numbered, so those that damage has cost become silence of their length.
static bool take_run(FlacDecoder* flac)
{
    while (!flac->current || flac->run_index == flac->current->runs->len) {
        if (!take_batch(flac)) {
            return false;
        }
    }
    const PlimFlacRun run = g_array_index(flac->current->runs, PlimFlacRun, flac->run_index++);
    const bool is_damaged = flac->decoder.input.warnings->lost_audio || flac->splitter.has_skipped;
    const uint64_t gap = run.first_sample - MIN(run.first_sample, flac->next_sample);
    if (is_damaged && flac->next_sample &&
        flac->filled_frames + gap <= (uint64_t)PLIM_MAX_SILENCE_S * flac->header.rate_hz) {
        flac->gap_frames = gap;
        flac->filled_frames += gap;
    }
    flac->run_frames = run.frames;
    flac->next_sample = run.first_sample + run.frames;
    return true;
}

static uint32_t read_block(PlimDecoder* decoder, float* const* channels)
{
    FlacDecoder* const flac = (FlacDecoder*)decoder;
    if (flac->run_frames == 0 && !take_run(flac)) {
        return 0;
    }
    if (flac->gap_frames) {
        return plim_decoder_give_silence(decoder, &flac->gap_frames, channels);
    }
    const uint32_t frames = MIN(flac->run_frames, PLIM_BLOCK_FRAMES);
    for (uint32_t channel = 0; channel < flac->header.channel_count; ++channel) {
        memcpy(channels[channel], flac->current->channels[channel] + flac->given_frames,
               frames * sizeof(float));
    }
    flac->given_frames += frames;
    flac->run_frames -= frames;
    return frames;
}

static void close_decoder(PlimDecoder* decoder)
{
    FlacDecoder* const flac = (FlacDecoder*)decoder;
    g_mutex_lock(&flac->mutex);
    flac->is_closing = true;
    g_cond_broadcast(&flac->changed);
    g_mutex_unlock(&flac->mutex);
    for (uint32_t i = 0; i < MAX_WORKERS; ++i) {
        g_clear_pointer(&flac->workers[i], g_thread_join);
    }
    for (uint32_t i = 0; i < flac->job_count; ++i) {
        plim_flac_batch_clear(&flac->jobs[i].batch);
    }
    g_mutex_clear(&flac->mutex);
    g_cond_clear(&flac->changed);
    g_free(flac);
}

/// Fewer workers than were asked for will do, and so will none.
static void start_jobs(FlacDecoder* flac)
{
    const uint32_t worker_count = MIN(g_get_num_processors() - 1, MAX_WORKERS);
    flac->job_count = MAX_JOBS - 2 * (MAX_WORKERS - worker_count);
    for (uint32_t i = 0; i < flac->job_count; ++i) {
        plim_flac_batch_init(&flac->jobs[i].batch, &flac->header);
    }
    g_mutex_init(&flac->mutex);
    g_cond_init(&flac->changed);
    for (uint32_t i = 0; i < worker_count; ++i) {
        flac->workers[i] = g_thread_try_new("plimsoll-flac", run_worker, flac, NULL);
    }
}

PlimDecoder* plim_flac_decoder_open(const PlimInput* input, const PlimContainer* container,
                                    GError** error)
{
    PlimDecoder decoder = {read_block, close_decoder, *input, .offset = container->start};
    PlimFlacHeader header;
    if (!plim_flac_header_read(input->source, container->start, &header)) {
        plim_fail(error, "cannot be decoded: its FLAC header is cut off or damaged");
        return NULL;
    }
    if (!plim_stream_info_init(&decoder.info, header.rate_hz, header.channel_count, header.layout,
                               header.has_mask ? PLIM_ORDER_NONE : PLIM_ORDER_FLAC, error)) {
        return NULL;
    }
    g_snprintf(decoder.text, sizeof decoder.text, "FLAC, %u-bit", header.bits);
    FlacDecoder* const flac = g_new0(FlacDecoder, 1);
    flac->decoder = decoder;
    flac->header = header;
    flac->splitter = (PlimFlacSplitter){.source = input->source, .offset = header.audio_offset};
    start_jobs(flac);
    return &flac->decoder;
}
