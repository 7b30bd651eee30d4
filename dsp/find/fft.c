#include "dsp/find/fft.h"

#include <assert.h>
#include <math.h>

#define HALF (PLIM_FFT_POINTS / 2U)
static_assert(HALF == 256U * 256U, "the two tables make half a turn");

static PlimComplex turn(uint32_t k)
{
    const double angle = -M_PI * k / (0.5 * PLIM_FFT_POINTS);
    return (PlimComplex){(float)cos(angle), (float)sin(angle)};
}

void plim_twiddles_init(PlimTwiddles* twiddles)
{
    for (uint32_t i = 0; i < 256; ++i) {
        twiddles->coarse[i] = turn(256 * i);
        twiddles->fine[i] = turn(i);
    }
}

typedef struct {
    PlimComplex* low;
    PlimComplex* high;
    PlimComplex twiddle;
} Butterfly;

/// `stage` counts from the one whose two points are furthest apart.
static Butterfly locate(const PlimTwiddles* twiddles, PlimComplex* points, uint32_t stage,
                        uint32_t number)
{
    const uint32_t distance = HALF >> stage;
    const uint32_t offset = number & (distance - 1U);
    PlimComplex* const low = points + (2U * number - offset);
    return (Butterfly){low, low + distance, plim_twiddle(twiddles, offset << stage)};
}

static void cross(PlimComplex* low, PlimComplex* high)
{
    const PlimComplex a = *low;
    const PlimComplex b = *high;
    *low = (PlimComplex){a.re + b.re, a.im + b.im};
    *high = (PlimComplex){a.re - b.re, a.im - b.im};
}

void plim_fft_forward(const PlimTwiddles* twiddles, PlimComplex* points, uint32_t first,
                      uint32_t end)
{
    for (uint32_t i = first; i < end; ++i) {
        const Butterfly butterfly = locate(twiddles, points, i / HALF, i % HALF);
        cross(butterfly.low, butterfly.high);
        *butterfly.high = plim_complex_times(*butterfly.high, butterfly.twiddle);
    }
}

void plim_fft_inverse(const PlimTwiddles* twiddles, PlimComplex* points, uint32_t first,
                      uint32_t end)
{
    for (uint32_t i = first; i < end; ++i) {
        const Butterfly butterfly =
            locate(twiddles, points, PLIM_FFT_STAGES - 1U - i / HALF, i % HALF);
        *butterfly.high =
            plim_complex_times(*butterfly.high, plim_complex_conjugate(butterfly.twiddle));
        cross(butterfly.low, butterfly.high);
    }
}
