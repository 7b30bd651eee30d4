// The input's live curves of the last half minute as they came, one for each period. Periods are
// counted on without end, and the oldest give way.
#ifndef PLIM_UI_VIEWS_MIX_CURVE_RING_H
#define PLIM_UI_VIEWS_MIX_CURVE_RING_H

#include "dsp/base/curve.h"

#include <stdint.h>

#define PLIM_LONGEST_SPECTROGRAM_S 30

/// The longest spectrogram's periods, and enough more to complete its oldest row of pixels.
#define PLIM_RING_PERIODS (PLIM_LONGEST_SPECTROGRAM_S * 1100 / (int32_t)PLIM_CURVE_PERIOD_MS)

typedef struct PlimCurveRing PlimCurveRing;

/// It starts full of periods that have no curve.
PlimCurveRing* plim_curve_ring_new(void);
void plim_curve_ring_free(PlimCurveRing* ring);

/// Follows the newest curve with a ring full of periods that have none.
void plim_curve_ring_clear(PlimCurveRing* ring);

/// Adds the curve that comes `periods` after the last. A host's long block gives one curve for all
/// of its periods. After a longer break, the periods between have none.
void plim_curve_ring_add(PlimCurveRing* ring, const PlimCurve* curve, uint32_t periods);

/// The period after the newest, and after the newest that is not known to be silent.
int64_t plim_curve_ring_end(const PlimCurveRing* ring);
int64_t plim_curve_ring_silent_from(const PlimCurveRing* ring);

/// Null for a period that has no curve, or is outside the ring.
const PlimCurve* plim_curve_ring_at(const PlimCurveRing* ring, int64_t period);

#endif
