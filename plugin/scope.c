#include "plugin/scope.h"

#include <stddef.h>

void plim_scope_tap_init(PlimScopeTap* tap, uint32_t rate_hz)
{
    // One update's points should about span the time to the next.
    const uint32_t points_per_s = PLIM_SCOPE_POINTS * PLIM_UPDATES_PER_S;
    const uint32_t stride_frames = (rate_hz + points_per_s / 2) / points_per_s;
    *tap = (PlimScopeTap){.stride_frames = stride_frames ? stride_frames : 1};
}

static void copy_points(const PlimKernels* kernels, float* points, const float* const pair[2],
                        uint32_t first, uint32_t stride, uint32_t count)
{
    if (pair[0] && pair[1]) {
        kernels->interleave(points, pair[0] + first, pair[1] + first, stride, count);
        return;
    }
    for (size_t i = 0; i < 2 * (size_t)count; ++i) {
        points[i] = pair[i % 2] ? pair[i % 2][first + i / 2 * stride] : 0.0F;
    }
}

void plim_scope_tap_add(PlimScopeTap* tap, const PlimKernels* kernels, const float* const pair[2],
                        uint32_t frames)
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
        copy_points(kernels, (float*)(tap->points + tap->cursor), pair, first, stride, part);
        tap->cursor = (tap->cursor + part) % PLIM_SCOPE_POINTS;
        first += part * stride;
        count -= part;
    }
    tap->wait_frames = first - frames;
}

void plim_scope_tap_take(PlimScopeTap* tap, const PlimKernels* kernels, PlimScope* scope)
{
    // The ring starts afresh each time, so it has come round only when it is full.
    const uint32_t newer = tap->cursor;
    const uint32_t older = tap->count - newer;
    float* const samples = (float*)tap->points;
    int16_t* const target = (int16_t*)scope->points;
    const float peak = kernels->screen(samples, samples, 2 * tap->count).peak;
    const bool silent = peak < 1e-6F;
    const float gain = silent ? 0.0F : INT16_MAX / peak;
    kernels->quantise(target, samples + 2 * (size_t)newer, 2 * older, gain);
    kernels->quantise(target + 2 * (size_t)older, samples, 2 * newer, gain);
    scope->full_scale = silent ? 0.0F : peak;
    scope->count = silent ? 0 : tap->count;
    tap->cursor = 0;
    tap->count = 0;
}
