// The spectrum's kernels in plain C: the definition that the others are tested against.
#include "dsp/kernels/spectrum.h"

#include "dsp/base/level.h"

#include <math.h>
#include <stddef.h>

#define SIDE PLIM_TRANSFORM_SIDE
#define SIZE PLIM_TRANSFORM_SIZE

static void halve(const PlimSpectrumTables* tables, const float* const sources[2],
                  float* const targets[2], uint32_t count)
{
    for (size_t side = 0; side < 2; ++side) {
        for (size_t i = 0; i < count; ++i) {
            const float* const centre = sources[side] + 2 * i;
            const float* const oldest = centre - PLIM_HALVING_REACH;
            float midpoint = 0.0F;
            for (size_t tap = 0; tap < PLIM_HALVING_TAPS; ++tap) {
                midpoint += tables->halving[tap] * oldest[2 * tap];
            }
            targets[side][i] = 0.5F * (*centre + midpoint);
        }
    }
}

typedef struct {
    float real;
    float imaginary;
} Complex;

static Complex multiply(Complex a, Complex b)
{
    return (Complex){a.real * b.real - a.imaginary * b.imaginary,
                     a.real * b.imaginary + a.imaginary * b.real};
}

/// exp(-2 pi i turns / SIZE), for less than half a circle.
static Complex root(const PlimSpectrumTables* tables, size_t turns)
{
    const size_t coarse = 2 * (turns / SIDE);
    const size_t fine = turns % SIDE;
    return multiply((Complex){tables->real[SIDE / 2][coarse], tables->imaginary[SIDE / 2][coarse]},
                    (Complex){tables->real[1][fine], tables->imaginary[1][fine]});
}

/// A pass of Stockham's transform: makes `count` transforms from twice as many of half the length.
static void join(const PlimSpectrumTables* tables, const Complex* halves, Complex* wholes,
                 size_t count)
{
    for (size_t first = 0; first < SIZE / 2; first += count) {
        const Complex twiddle = root(tables, first);
        for (size_t i = first; i < first + count; ++i) {
            const Complex even = halves[first + i];
            const Complex odd = multiply(halves[first + i + count], twiddle);
            wholes[i] = (Complex){even.real + odd.real, even.imaginary + odd.imaginary};
            wholes[i + SIZE / 2] = (Complex){even.real - odd.real, even.imaginary - odd.imaginary};
        }
    }
}

// The two channels go through one transform, as its real and imaginary parts.
static void add_powers(Complex l, Complex r, size_t bin, PlimBins* bins)
{
    if (bins->count == 0) {
        bins->left[bin] = bins->right[bin] = bins->product[bin] = 0.0F;
    }
    bins->left[bin] += l.real * l.real + l.imaginary * l.imaginary;
    bins->right[bin] += r.real * r.real + r.imaginary * r.imaginary;
    bins->product[bin] += l.real * r.real + l.imaginary * r.imaginary;
}

static void transform(const PlimSpectrumTables* tables, const PlimTaper* taper, const float* left,
                      const float* right, PlimBins* bins, PlimBins* more_bins)
{
    Complex values[SIZE];
    Complex between[SIZE];
    for (size_t i = 0; i < SIZE; ++i) {
        values[i] = (Complex){taper->values[i] * left[i], taper->values[i] * right[i]};
    }
    for (size_t count = SIZE / 2; count > 1; count /= 4) {
        join(tables, values, between, count);
        join(tables, between, values, count / 2);
    }
    for (size_t bin = 0; bin <= PLIM_NYQUIST_BIN; ++bin) {
        const Complex own = values[bin];
        const Complex mirror = values[(SIZE - bin) % SIZE];
        const Complex l = {own.real + mirror.real, own.imaginary - mirror.imaginary};
        const Complex r = {own.imaginary + mirror.imaginary, mirror.real - own.real};
        add_powers(l, r, bin, bins);
        if (more_bins) {
            add_powers(l, r, bin, more_bins);
        }
    }
    ++bins->count;
    if (more_bins) {
        ++more_bins->count;
    }
}

static float weigh_point(const float* powers, const PlimCurveTile* tile, const PlimTileRow* rows,
                         size_t point)
{
    float sum = 0.0F;
    for (size_t row = 0; row < tile->row_count; ++row) {
        sum += rows[tile->first_row + row].weights[point] * powers[tile->first_bin + row];
    }
    return sum;
}

static void weigh(const PlimBins* bins, const PlimCurveTile* tiles, uint32_t tile_count,
                  const PlimTileRow* rows, PlimCurve* curve)
{
    const float gain = 1.0F / (float)bins->count;
    for (const PlimCurveTile* tile = tiles; tile < tiles + tile_count; ++tile) {
        for (size_t i = 0; i < PLIM_TILE_WIDTH; ++i) {
            const size_t point = tile->first_point + i;
            curve->left[point] = gain * weigh_point(bins->left, tile, rows, i);
            curve->right[point] = gain * weigh_point(bins->right, tile, rows, i);
            curve->product[point] = gain * weigh_point(bins->product, tile, rows, i);
        }
    }
}

static uint16_t pack_power(float power)
{
    const uint32_t bits = plim_float_bits(power) - plim_float_bits(PLIM_LEAST_PACKED_POWER);
    return (uint16_t)((bits + (1U << PLIM_UNPACKED_BITS) / 2U) >> PLIM_UNPACKED_BITS);
}

static float hold(float power)
{
    return plim_min(plim_max(power, PLIM_LEAST_PACKED_POWER), PLIM_MOST_PACKED_POWER);
}

static void pack(const PlimCurve* curve, uint16_t (*planes)[PLIM_CURVE_POINTS])
{
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
        const float left = hold(curve->left[i]);
        const float right = hold(curve->right[i]);
        const float size = fabsf(curve->product[i]) / sqrtf(left * right);
        const float code = (1.0F - sqrtf(plim_max(1.0F - size, 0.0F))) * INT16_MAX + 0.5F;
        planes[0][i] = pack_power(left);
        planes[1][i] = pack_power(right);
        planes[2][i] = (uint16_t)(int32_t)copysignf(code, curve->product[i]);
    }
}

static void overlap(const float* first, const float* second, uint32_t row_count, float* sums)
{
    for (uint32_t i = 0; i < row_count * PLIM_OVERLAP_WIDTH; ++i) {
        sums[i % PLIM_OVERLAP_WIDTH] +=
            first[i] * second[i] / (first[i] + second[i] + PLIM_OVERLAP_GUARD);
    }
}

const PlimSpectrumKernels plim_spectrum_kernels_c = {halve, transform, weigh, pack, overlap};
