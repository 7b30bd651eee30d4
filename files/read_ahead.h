// Reads blocks on a thread of its own, while the caller measures the earlier ones. They come out
// just as they went in.
#ifndef PLIM_FILES_READ_AHEAD_H
#define PLIM_FILES_READ_AHEAD_H

#include <stdint.h>

typedef struct PlimReadAhead PlimReadAhead;

/// Planar samples, which last until the next block is asked for.
typedef struct {
    const float* const* channels;
    uint32_t frames; ///< At most PLIM_BLOCK_FRAMES, and 0 at the end
    double progress;
} PlimAudioBlock;

typedef PlimAudioBlock (*PlimReadBlock)(void* handle);

/// `handle` belongs to the new thread until the end has been taken, or this is freed. `read` must
/// not wait without limit, as on a pipe. Returns null if no thread is to be had.
PlimReadAhead* plim_read_ahead_new(PlimReadBlock read, void* handle, uint32_t channel_count);
void plim_read_ahead_free(PlimReadAhead* ahead);

PlimAudioBlock plim_read_ahead_take(PlimReadAhead* ahead);

#endif
