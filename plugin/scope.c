#include "plugin/scope.h"

#include <stddef.h>

void plim_scope_tap_init(PlimScopeTap* tap, uint32_t rate_hz)
{
    // One update's points should about span the time to the next.
    const uint32_t points_per_s = PLIM_SCOPE_POINTS * PLIM_UPDATES_PER_S;
    const uint32_t stride_frames = (rate_hz + points_per_s / 2) / points_per_s;
    *tap = (PlimScopeTap){.stride_frames = stride_frames ? stride_frames : 1};
}

static inline void interleave(float* restrict points, const float* left, const float* right,
                              size_t stride, size_t count)
{
    for (size_t i = 0; i < count; ++i) {
        points[2 * i] = left ? left[i * stride] : 0.0F;
        points[2 * i + 1] = right ? right[i * stride] : 0.0F;
    }
}

static void copy_points(float* points, const float* left, const float* right, size_t first,
                        size_t stride, size_t count)
{
    // That is the stride at 44.1 and 48 kHz. As a constant it lets the compiler use vectors.
    if (stride == 2 && left && right) {
        interleave(points, left + first, right + first, 2, count);
    } else {
        interleave(points, left ? left + first : NULL, right ? right + first : NULL, stride, count);
    }
}

void plim_scope_tap_add(PlimScopeTap* tap, const float* left, const float* right, uint32_t frames)
{
    if (frames <= tap->wait_frames) {
        tap->wait_frames -= frames;
        return;
    }
    const uint32_t stride = tap->stride_frames;
    const uint32_t offered = (frames - tap->wait_frames - 1) / stride + 1;
    uint32_t count = offered < PLIM_SCOPE_POINTS ? offered : PLIM_SCOPE_POINTS;
    uint32_t first = tap->wait_frames + (offered - count) * stride;
    tap->count = tap->count + count < PLIM_SCOPE_POINTS ? tap->count + count : PLIM_SCOPE_POINTS;
    while (count > 0) {
        const uint32_t room = PLIM_SCOPE_POINTS - tap->cursor;
        const uint32_t part = count < room ? count : room;
        copy_points((float*)(tap->points + tap->cursor), left, right, first, stride, part);
        tap->cursor = (tap->cursor + part) % PLIM_SCOPE_POINTS;
        first += part * stride;
        count -= part;
    }
    tap->wait_frames = first - frames;
}

static void convert(int16_t* target, const float* samples, size_t count, float gain)
{
    for (size_t i = 0; i < count; ++i) {
        target[i] = (int16_t)(int32_t)(samples[i] * gain);
    }
}

void plim_scope_tap_take(PlimScopeTap* tap, const PlimKernels* kernels, PlimScope* scope)
{
    // The ring starts afresh each time, so it has come round only when it is full.
    const size_t newer = tap->cursor;
    const size_t older = tap->count - newer;
    float* const samples = (float*)tap->points;
    int16_t* const target = (int16_t*)scope->points;
    const float peak = kernels->screen(samples, samples, 2 * tap->count).peak;
    const bool silent = peak < 1e-6F;
    const float gain = silent ? 0.0F : INT16_MAX / peak;
    convert(target, samples + 2 * newer, 2 * older, gain);
    convert(target + 2 * older, samples, 2 * newer, gain);
    scope->full_scale = silent ? 0.0F : peak;
    scope->count = silent ? 0 : tap->count;
    tap->cursor = 0;
    tap->count = 0;
}
