#include "ui/views/mix/curve_ring.h"

#include "ui/views/mix/live_spectrum.h"

#include <glib.h>

#include <string.h>

/// A block of 16,384 frames at 44.1 kHz.
static const uint32_t most_periods_in_block = 16;

struct PlimCurveRing {
    int64_t end;
    int64_t silent_from;
    bool has_curves[PLIM_RING_PERIODS];
    PlimCurve curves[PLIM_RING_PERIODS];
};

PlimCurveRing* plim_curve_ring_new(void)
{
    PlimCurveRing* const ring = g_new0(PlimCurveRing, 1);
    ring->end = ring->silent_from = PLIM_RING_PERIODS;
    return ring;
}

void plim_curve_ring_free(PlimCurveRing* ring)
{
    g_free(ring);
}

void plim_curve_ring_clear(PlimCurveRing* ring)
{
    if (plim_curve_ring_at(ring, ring->end - 1)) {
        memset(ring->has_curves, 0, sizeof ring->has_curves);
        ring->silent_from = ring->end += PLIM_RING_PERIODS;
    }
}

void plim_curve_ring_add(PlimCurveRing* ring, const PlimCurve* curve, uint32_t periods)
{
    const bool is_silent = plim_curve_is_silent(curve);
    for (uint32_t left = MIN(periods, (uint32_t)PLIM_RING_PERIODS); left > 0; --left) {
        const int64_t place = ring->end++ % PLIM_RING_PERIODS;
        ring->has_curves[place] = left == 1 || periods <= most_periods_in_block;
        if (ring->has_curves[place]) {
            ring->curves[place] = *curve;
        }
        if (!ring->has_curves[place] || !is_silent) {
            ring->silent_from = ring->end;
        }
    }
}

int64_t plim_curve_ring_end(const PlimCurveRing* ring)
{
    return ring->end;
}

int64_t plim_curve_ring_silent_from(const PlimCurveRing* ring)
{
    return ring->silent_from;
}

const PlimCurve* plim_curve_ring_at(const PlimCurveRing* ring, int64_t period)
{
    const bool is_inside = period >= ring->end - PLIM_RING_PERIODS && period < ring->end;
    return is_inside && ring->has_curves[period % PLIM_RING_PERIODS]
               ? &ring->curves[period % PLIM_RING_PERIODS]
               : NULL;
}
