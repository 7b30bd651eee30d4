#include "plugin/tracks/send.h"

void plim_send_write(PlimSend* send, const float* left, const float* right, uint32_t frames)
{
    if (frames > PLIM_SEND_BLOCK_FRAMES) {
        return;
    }
    const int64_t first = atomic_load_explicit(&send->end, memory_order_relaxed);
    atomic_store_explicit(&send->begun_end, first + frames, memory_order_relaxed);
    for (uint32_t i = 0; i < frames; ++i) {
        const uint32_t place = (uint32_t)(first + i) % PLIM_SEND_FRAMES;
        atomic_store_explicit(&send->samples[0][place], left ? left[i] : 0.0F,
                              memory_order_release);
        atomic_store_explicit(&send->samples[1][place], right ? right[i] : 0.0F,
                              memory_order_release);
    }
    atomic_store_explicit(&send->end, first + frames, memory_order_release);
}

bool plim_send_read(const PlimSend* send, int64_t first, uint32_t frames,
                    float targets[2][PLIM_SEND_BLOCK_FRAMES])
{
    if (first + frames > atomic_load_explicit(&send->end, memory_order_acquire)) {
        return false;
    }
    for (uint32_t i = 0; i < frames; ++i) {
        const uint32_t place = (uint32_t)(first + i) % PLIM_SEND_FRAMES;
        targets[0][i] = atomic_load_explicit(&send->samples[0][place], memory_order_acquire);
        targets[1][i] = atomic_load_explicit(&send->samples[1][place], memory_order_acquire);
    }
    return atomic_load_explicit(&send->begun_end, memory_order_relaxed) - first <=
           (int64_t)PLIM_SEND_FRAMES;
}
