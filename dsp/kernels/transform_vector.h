// The vector kernel transform(), for spectrum_vector.c.
//
// The samples lie in a square, row by row. Each lane transforms one column, the square is turned
// over, and each lane transforms a column again, which leaves the bins in order.
//
// A column is more than the registers hold, and stores are the dearest steps. So each stage works
// on four rows at a time, and finishes them before the next four.
#ifndef PLIM_DSP_KERNELS_TRANSFORM_VECTOR_H
#define PLIM_DSP_KERNELS_TRANSFORM_VECTOR_H

#include "dsp/kernels/spectrum.h"
#include "dsp/kernels/vector.h"

#include <assert.h>
#include <stddef.h>

#define SIDE ((size_t)PLIM_TRANSFORM_SIDE)
#define SIZE ((size_t)PLIM_TRANSFORM_SIZE)

static_assert(SIDE * SIDE == SIZE, "the samples fill a square");

typedef struct {
    Vector real;
    Vector imaginary;
} Complex;

typedef struct {
    alignas(PLIM_ALIGNMENT) float real[SIZE];
    float imaginary[SIZE];
} Square;

INLINE Complex add(Complex a, Complex b)
{
    return (Complex){a.real + b.real, a.imaginary + b.imaginary};
}

INLINE Complex subtract(Complex a, Complex b)
{
    return (Complex){a.real - b.real, a.imaginary - b.imaginary};
}

INLINE Complex multiply(Complex a, Vector real, Vector imaginary)
{
    return (Complex){a.real * real - a.imaginary * imaginary,
                     a.real * imaginary + a.imaginary * real};
}

/// Times exp(-2 pi i turns / 16), for the turns that a transform of 16 needs.
INLINE Complex turn(Complex a, size_t turns)
{
    const float far = 0.923879533F;
    const float near = 0.382683432F;
    const float diagonal = 0.707106781F;
    switch (turns) {
    case 1:
        return multiply(a, vector_splat(far), vector_splat(-near));
    case 2:
        return (Complex){(a.real + a.imaginary) * diagonal, (a.imaginary - a.real) * diagonal};
    case 3:
        return multiply(a, vector_splat(near), vector_splat(-far));
    case 4:
        return (Complex){a.imaginary, -a.real};
    case 6:
        return (Complex){(a.imaginary - a.real) * diagonal, (a.real + a.imaginary) * -diagonal};
    case 9:
        return multiply(a, vector_splat(-far), vector_splat(near));
    default:
        return a;
    }
}

INLINE Complex finish(Complex value)
{
    return (Complex){vector_finish(value.real), vector_finish(value.imaginary)};
}

INLINE Complex load_complex(const Square* square, size_t at)
{
    return (Complex){vector_load(square->real + at), vector_load(square->imaginary + at)};
}

INLINE void store_complex(Square* square, size_t at, Complex value)
{
    const Complex finished = finish(value);
    vector_store(square->real + at, finished.real);
    vector_store(square->imaginary + at, finished.imaginary);
}

INLINE void transform_four(Complex* values)
{
    const Complex even_sum = add(values[0], values[2]);
    const Complex even_difference = subtract(values[0], values[2]);
    const Complex odd_sum = add(values[1], values[3]);
    const Complex odd_difference = turn(subtract(values[1], values[3]), 4);
    values[0] = add(even_sum, odd_sum);
    values[1] = add(even_difference, odd_difference);
    values[2] = subtract(even_sum, odd_sum);
    values[3] = subtract(even_difference, odd_difference);
}

/// Takes every fourth row of a column from `first` on. When all four have been taken, the transform
/// of each `turned`[i] is every fourth bin from i on.
INLINE void begin_column(Complex* rows, size_t first, Complex turned[4][4])
{
    transform_four(rows);
    UNROLL
    for (size_t i = 0; i < 4; ++i) {
        turned[i][first] = finish(turn(rows[i], first * i));
    }
}

// Turning the square over: blocks of four lanes change places among rows that lie four apart, and
// then the lanes within each block among neighbouring rows.
#define BLOCKS (LANES / 4)
#define EVEN_BLOCKS(lane) (2 * ((lane) & ~3) + ((lane)&3))
#define ODD_BLOCKS(lane) (EVEN_BLOCKS(lane) + 4)
#define ZIP_LOW(lane) (((lane) & ~3) + ((lane)&3) / 2 + ((lane)&1) * LANES)
#define ZIP_HIGH(lane) (ZIP_LOW(lane) + 2)
#define SHUFFLE_COMPLEX(a, b, pick)                                                                \
    (Complex)                                                                                      \
    {                                                                                              \
        SHUFFLE((a).real, (b).real, pick), SHUFFLE((a).imaginary, (b).imaginary, pick)             \
    }

INLINE void exchange_blocks(Complex* rows)
{
    UNROLL
    for (size_t blocks = 1; blocks < BLOCKS; blocks *= 2) {
        const Complex old[4] = {rows[0], rows[1], rows[2], rows[3]};
        rows[0] = SHUFFLE_COMPLEX(old[0], old[1], EVEN_BLOCKS);
        rows[BLOCKS / 2] = SHUFFLE_COMPLEX(old[0], old[1], ODD_BLOCKS);
        rows[3 - BLOCKS / 2] = SHUFFLE_COMPLEX(old[2], old[3], EVEN_BLOCKS);
        rows[3] = SHUFFLE_COMPLEX(old[2], old[3], ODD_BLOCKS);
    }
}

INLINE void exchange_lanes(Complex* rows)
{
    UNROLL
    for (size_t round = 0; round < 2; ++round) {
        const Complex old[4] = {rows[0], rows[1], rows[2], rows[3]};
        rows[0] = SHUFFLE_COMPLEX(old[0], old[2], ZIP_LOW);
        rows[1] = SHUFFLE_COMPLEX(old[0], old[2], ZIP_HIGH);
        rows[2] = SHUFFLE_COMPLEX(old[1], old[3], ZIP_LOW);
        rows[3] = SHUFFLE_COMPLEX(old[1], old[3], ZIP_HIGH);
    }
}

INLINE Complex twiddle(const PlimSpectrumTables* tables, Complex value, size_t row, size_t column)
{
    return row == 0 ? value
                    : multiply(value, vector_load(&tables->real[row][column]),
                               vector_load(&tables->imaginary[row][column]));
}

INLINE void first_pass(const PlimSpectrumTables* tables, const PlimTaper* taper, const float* left,
                       const float* right, size_t column, Square* square)
{
    Complex turned[4][4];
    UNROLL
    for (size_t first = 0; first < 4; ++first) {
        Complex rows[4];
        UNROLL
        for (size_t i = 0; i < 4; ++i) {
            const size_t at = (first + 4 * i) * SIDE + column;
            const Vector weights = vector_load(taper->values + at);
            rows[i] =
                (Complex){vector_load(left + at) * weights, vector_load(right + at) * weights};
        }
        begin_column(rows, first, turned);
    }
    UNROLL
    for (size_t first = 0; first < 4; ++first) {
        Complex* const rows = turned[first];
        transform_four(rows);
        UNROLL
        for (size_t i = 0; i < 4; ++i) {
            rows[i] = twiddle(tables, rows[i], first + 4 * i, column);
        }
        exchange_blocks(rows);
        UNROLL
        for (size_t i = 0; i < 4; ++i) {
            const size_t row = column + first + 4 * (i % BLOCKS);
            store_complex(square, row * SIDE + i / BLOCKS * LANES, rows[i]);
        }
    }
}

INLINE void second_pass(size_t column, Square* square)
{
    Complex columns[4][4];
    UNROLL
    for (size_t block = 0; block < 4; ++block) {
        Complex rows[4];
        UNROLL
        for (size_t i = 0; i < 4; ++i) {
            rows[i] = load_complex(square, (4 * block + i) * SIDE + column);
        }
        exchange_lanes(rows);
        UNROLL
        for (size_t i = 0; i < 4; ++i) {
            columns[i][block] = finish(rows[i]);
        }
    }
    Complex turned[4][4];
    UNROLL
    for (size_t first = 0; first < 4; ++first) {
        begin_column(columns[first], first, turned);
    }
    UNROLL
    for (size_t first = 0; first < 4; ++first) {
        transform_four(turned[first]);
        UNROLL
        for (size_t i = 0; i < 4; ++i) {
            store_complex(square, (first + 4 * i) * SIDE + column, turned[first][i]);
        }
    }
}

/// Where powers are added. The old sums are multiplied by `kept`, which is 0 or 1.
typedef struct {
    PlimBins* bins;
    float kept;
} Target;

INLINE Target open_target(PlimBins* bins)
{
    return (Target){bins, bins && bins->count++ > 0 ? 1.0F : 0.0F};
}

INLINE void add_power(float* sums, float kept, Complex a, Complex b)
{
    vector_store(sums, vector_load(sums) * kept + (a.real * b.real + a.imaginary * b.imaginary));
}

INLINE void add_bins(Complex l, Complex r, size_t bin, Target target)
{
    add_power(target.bins->left + bin, target.kept, l, l);
    add_power(target.bins->right + bin, target.kept, r, r);
    add_power(target.bins->product + bin, target.kept, l, r);
}

INLINE void add_nyquist(Complex value, Target target)
{
    const float l = 2.0F * value.real[0];
    const float r = 2.0F * value.imaginary[0];
    PlimBins* const bins = target.bins;
    bins->left[PLIM_NYQUIST_BIN] = bins->left[PLIM_NYQUIST_BIN] * target.kept + l * l;
    bins->right[PLIM_NYQUIST_BIN] = bins->right[PLIM_NYQUIST_BIN] * target.kept + r * r;
    bins->product[PLIM_NYQUIST_BIN] = bins->product[PLIM_NYQUIST_BIN] * target.kept + l * r;
}

/// Parts the two channels, by way of each bin's mirror image about half the rate.
INLINE void add_powers(const Square* square, Target target, Target more)
{
#define MIRRORED(lane) (LANES - (lane))
    Complex above = load_complex(square, 0);
    UNROLL
    for (size_t bin = 0; bin < PLIM_NYQUIST_BIN; bin += LANES) {
        const Complex own = load_complex(square, bin);
        const Complex below = load_complex(square, SIZE - bin - LANES);
        const Complex mirror = {SHUFFLE(below.real, above.real, MIRRORED),
                                SHUFFLE(below.imaginary, above.imaginary, MIRRORED)};
        const Complex l = {own.real + mirror.real, own.imaginary - mirror.imaginary};
        const Complex r = {own.imaginary + mirror.imaginary, mirror.real - own.real};
        add_bins(l, r, bin, target);
        if (more.bins) {
            add_bins(l, r, bin, more);
        }
        above = below;
    }
    add_nyquist(above, target);
    if (more.bins) {
        add_nyquist(above, more);
    }
}

static void transform(const PlimSpectrumTables* tables, const PlimTaper* taper, const float* left,
                      const float* right, PlimBins* bins, PlimBins* more_bins)
{
    Square square;
    ROLLED
    for (size_t column = 0; column < SIDE; column += LANES) {
        first_pass(tables, taper, left, right, column, &square);
    }
    ROLLED
    for (size_t column = 0; column < SIDE; column += LANES) {
        second_pass(column, &square);
    }
    add_powers(&square, open_target(bins), open_target(more_bins));
}

#endif
