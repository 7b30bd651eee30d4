#include "files/read_ahead.h"

#include "files/base/decoder.h"

#include <stdatomic.h>
#include <string.h>

/// Blocks change threads in batches, since waking a thread costs as much as measuring a block.
#define BATCH_FRAMES ((size_t)8 * PLIM_BLOCK_FRAMES)
#define BATCH_BLOCKS 256U
#define BATCH_COUNT 3U

typedef struct {
    float* samples; ///< BATCH_FRAMES of each channel in turn
    uint32_t block_frames[BATCH_BLOCKS];
    uint32_t block_count;
    double progress[BATCH_BLOCKS];
} Batch;

struct PlimReadAhead {
    PlimReadBlock read;
    void* handle;
    uint32_t channel_count;
    Batch batches[BATCH_COUNT];
    GAsyncQueue* empty;
    GAsyncQueue* full;
    atomic_bool is_stopping;
    GThread* thread;

    // The caller's:
    Batch* current;
    uint32_t taken_blocks;
    uint32_t taken_frames;
    const float* channels[PLIM_MAX_CHANNELS];
};

/// Returns false if the batch ends with the empty block.
static bool fill(const PlimReadAhead* ahead, Batch* batch)
{
    batch->block_count = 0;
    for (uint32_t frames = 0;
         frames + PLIM_BLOCK_FRAMES <= BATCH_FRAMES && batch->block_count < BATCH_BLOCKS;) {
        const PlimAudioBlock block = ahead->read(ahead->handle);
        batch->progress[batch->block_count] = block.progress;
        batch->block_frames[batch->block_count++] = block.frames;
        if (block.frames == 0) {
            return false;
        }
        for (size_t channel = 0; channel < ahead->channel_count; ++channel) {
            memcpy(batch->samples + channel * BATCH_FRAMES + frames, block.channels[channel],
                   block.frames * sizeof(float));
        }
        frames += block.frames;
    }
    return true;
}

static void* run(void* handle)
{
    PlimReadAhead* const ahead = handle;
    for (bool has_more = true; has_more;) {
        Batch* const batch = g_async_queue_pop(ahead->empty);
        has_more = !ahead->is_stopping && fill(ahead, batch);
        g_async_queue_push(ahead->full, batch);
    }
    return NULL;
}

PlimReadAhead* plim_read_ahead_new(PlimReadBlock read, void* handle, uint32_t channel_count)
{
    PlimReadAhead* const ahead = g_new0(PlimReadAhead, 1);
    ahead->read = read;
    ahead->handle = handle;
    ahead->channel_count = channel_count;
    ahead->empty = g_async_queue_new();
    ahead->full = g_async_queue_new();
    for (uint32_t i = 0; i < BATCH_COUNT; ++i) {
        ahead->batches[i].samples = g_new(float, (size_t)channel_count* BATCH_FRAMES);
        g_async_queue_push(ahead->empty, &ahead->batches[i]);
    }
    ahead->thread = g_thread_try_new("read ahead", run, ahead, NULL);
    if (!ahead->thread) {
        plim_read_ahead_free(ahead);
        return NULL;
    }
    return ahead;
}

void plim_read_ahead_free(PlimReadAhead* ahead)
{
    // Any batch will wake the thread, which then leaves it alone.
    ahead->is_stopping = true;
    g_async_queue_push(ahead->empty, &ahead->batches[0]);
    g_clear_pointer(&ahead->thread, g_thread_join);
    for (uint32_t i = 0; i < BATCH_COUNT; ++i) {
        g_free(ahead->batches[i].samples);
    }
    g_async_queue_unref(ahead->empty);
    g_async_queue_unref(ahead->full);
    g_free(ahead);
}

PlimAudioBlock plim_read_ahead_take(PlimReadAhead* ahead)
{
    if (!ahead->current || ahead->taken_blocks == ahead->current->block_count) {
        if (ahead->current) {
            g_async_queue_push(ahead->empty, ahead->current);
        }
        ahead->current = g_async_queue_pop(ahead->full);
        ahead->taken_blocks = ahead->taken_frames = 0;
    }
    const Batch* const batch = ahead->current;
    for (size_t channel = 0; channel < ahead->channel_count; ++channel) {
        ahead->channels[channel] = batch->samples + channel * BATCH_FRAMES + ahead->taken_frames;
    }
    const PlimAudioBlock block = {ahead->channels, batch->block_frames[ahead->taken_blocks],
                                  batch->progress[ahead->taken_blocks]};
    // The empty block at the end is given again and again.
    ahead->taken_blocks += block.frames > 0;
    ahead->taken_frames += block.frames;
    return block;
}
