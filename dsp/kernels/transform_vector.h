// The vector kernel transform(), for spectrum_vector.c.
//
// The samples lie in a square, row by row. Each lane transforms one column, the square is turned
// over, and each lane transforms a column again, which leaves the bins in order.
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

/// Both the values and the bins lie four apart.
INLINE void transform_four(const Complex* values, Complex* bins)
{
    const Complex even_sum = add(values[0], values[8]);
    const Complex even_difference = subtract(values[0], values[8]);
    const Complex odd_sum = add(values[4], values[12]);
    const Complex odd_difference = turn(subtract(values[4], values[12]), 4);
    bins[0] = add(even_sum, odd_sum);
    bins[4] = add(even_difference, odd_difference);
    bins[8] = subtract(even_sum, odd_sum);
    bins[12] = subtract(even_difference, odd_difference);
}

INLINE void transform_column(Complex* values)
{
    Complex turned[SIDE];
    UNROLL
    for (size_t i = 0; i < 4; ++i) {
        transform_four(values + i, values + i);
        UNROLL
        for (size_t bin = 0; bin < 4; ++bin) {
            turned[4 * i + bin] = turn(values[i + 4 * bin], i * bin);
        }
    }
    UNROLL
    for (size_t i = 0; i < 4; ++i) {
        transform_four(turned + i, values + i);
    }
}

// Turning over LANES vectors: first within each four lanes, and then whole blocks change places.
#define ZIP_LOW(lane) (((lane) & ~3) + ((lane)&3) / 2 + ((lane)&1) * LANES)
#define ZIP_HIGH(lane) (ZIP_LOW(lane) + 2)
#define SWAP_LOW(lane, width) (((lane) & (width) ? LANES + (lane) - (width) : (lane)) % (2 * LANES))
#define SWAP_HIGH(lane, width) ((SWAP_LOW(lane, width) + (width)) % (2 * LANES))
#define SWAP_4_LOW(lane) SWAP_LOW(lane, 4)
#define SWAP_4_HIGH(lane) SWAP_HIGH(lane, 4)
#define SWAP_8_LOW(lane) SWAP_LOW(lane, 8)
#define SWAP_8_HIGH(lane) SWAP_HIGH(lane, 8)

INLINE void zip_four(Vector* rows)
{
    const Vector old[4] = {rows[0], rows[1], rows[2], rows[3]};
    rows[0] = SHUFFLE(old[0], old[2], ZIP_LOW);
    rows[1] = SHUFFLE(old[0], old[2], ZIP_HIGH);
    rows[2] = SHUFFLE(old[1], old[3], ZIP_LOW);
    rows[3] = SHUFFLE(old[1], old[3], ZIP_HIGH);
}

INLINE void swap_blocks(Vector* rows, size_t width)
{
    UNROLL
    for (size_t i = 0; i + width < LANES; ++i) {
        if ((i & width) == 0) {
            const Vector a = rows[i];
            const Vector b = rows[i + width];
            rows[i] = width == 4 ? SHUFFLE(a, b, SWAP_4_LOW) : SHUFFLE(a, b, SWAP_8_LOW);
            rows[i + width] = width == 4 ? SHUFFLE(a, b, SWAP_4_HIGH) : SHUFFLE(a, b, SWAP_8_HIGH);
        }
    }
}

/// Stores SIDE rows of the columns from `column` on as that many rows of a square.
INLINE void store_turned_over(Vector* rows, size_t column, float* square)
{
    UNROLL
    for (size_t first = 0; first < SIDE; first += LANES) {
        UNROLL
        for (size_t i = 0; i < LANES; i += 4) {
            zip_four(rows + first + i);
            zip_four(rows + first + i);
        }
        swap_blocks(rows + first, 4);
        swap_blocks(rows + first, 8);
        UNROLL
        for (size_t i = 0; i < LANES; ++i) {
            vector_store(square + (column + i) * SIDE + first, rows[first + i]);
        }
    }
}

INLINE void first_pass(const PlimSpectrumTables* tables, const PlimTaper* taper, const float* left,
                       const float* right, size_t column, Square* square)
{
    Complex values[SIDE];
    UNROLL
    for (size_t row = 0; row < SIDE; ++row) {
        const size_t at = row * SIDE + column;
        const Vector weights = vector_load(taper->values + at);
        values[row] =
            (Complex){vector_load(left + at) * weights, vector_load(right + at) * weights};
    }
    transform_column(values);
    Vector real[SIDE];
    Vector imaginary[SIDE];
    UNROLL
    for (size_t row = 0; row < SIDE; ++row) {
        const Complex value = row == 0
                                  ? values[row]
                                  : multiply(values[row], vector_load(&tables->real[row][column]),
                                             vector_load(&tables->imaginary[row][column]));
        real[row] = value.real;
        imaginary[row] = value.imaginary;
    }
    store_turned_over(real, column, square->real);
    store_turned_over(imaginary, column, square->imaginary);
}

INLINE Complex load_complex(const Square* square, size_t at)
{
    return (Complex){vector_load(square->real + at), vector_load(square->imaginary + at)};
}

INLINE void second_pass(size_t column, Square* square)
{
    Complex values[SIDE];
    UNROLL
    for (size_t row = 0; row < SIDE; ++row) {
        values[row] = load_complex(square, row * SIDE + column);
    }
    transform_column(values);
    UNROLL
    for (size_t row = 0; row < SIDE; ++row) {
        vector_store(square->real + row * SIDE + column, values[row].real);
        vector_store(square->imaginary + row * SIDE + column, values[row].imaginary);
    }
}

INLINE void add_product(float* sums, Complex a, Complex b)
{
    vector_store(sums, vector_load(sums) + a.real * b.real + a.imaginary * b.imaginary);
}

INLINE void add_products(Complex l, Complex r, size_t bin, PlimBins* bins)
{
    add_product(bins->left + bin, l, l);
    add_product(bins->right + bin, r, r);
    add_product(bins->product + bin, l, r);
}

INLINE void add_nyquist(Complex value, PlimBins* bins)
{
    const float l = 2.0F * value.real[0];
    const float r = 2.0F * value.imaginary[0];
    bins->left[PLIM_NYQUIST_BIN] += l * l;
    bins->right[PLIM_NYQUIST_BIN] += r * r;
    bins->product[PLIM_NYQUIST_BIN] += l * r;
}

/// Parts the two channels, by way of each bin's mirror image about half the rate.
INLINE void add_powers(const Square* square, PlimBins* bins, PlimBins* more_bins)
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
        add_products(l, r, bin, bins);
        if (more_bins) {
            add_products(l, r, bin, more_bins);
        }
        above = below;
    }
    add_nyquist(above, bins);
    if (more_bins) {
        add_nyquist(above, more_bins);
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
    add_powers(&square, bins, more_bins);
}

#endif
