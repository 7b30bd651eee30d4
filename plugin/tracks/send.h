// A send: a Track's audio on its way to the instances that take it as their side chain. One audio
// thread writes it and any others read it, and none waits.
#ifndef PLIM_PLUGIN_TRACKS_SEND_H
#define PLIM_PLUGIN_TRACKS_SEND_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/// The longest block that can be sent, which is the longest that Ardour, Carla and JACK have.
#define PLIM_SEND_BLOCK_FRAMES 8192U
#define PLIM_SEND_FRAMES (2U * PLIM_SEND_BLOCK_FRAMES)

/// All zero has had nothing written. Positions count the frames that were.
typedef struct {
    _Atomic int64_t begun_end; ///< Of the write under way, or else of the last
    _Atomic int64_t end;
    _Atomic float samples[2][PLIM_SEND_FRAMES];
} PlimSend;

/// A null channel is silence. A block that is too long is left out.
void plim_send_write(PlimSend* send, const float* left, const float* right, uint32_t frames);

/// Returns false unless all the frames from `first` on had been written and were still there.
bool plim_send_read(const PlimSend* send, int64_t first, uint32_t frames,
                    float targets[2][PLIM_SEND_BLOCK_FRAMES]);

#endif
