// The spectrum's vector kernels, compiled once for each level like kernels_vector.c.
#include "dsp/kernels/spectrum.h"

#include "dsp/kernels/vector.h"

#include <assert.h>
#include <stddef.h>

#define SIDE ((size_t)PLIM_TRANSFORM_SIDE)
#define SIZE ((size_t)PLIM_TRANSFORM_SIZE)

static_assert(SIDE * SIDE == SIZE, "the samples fill a square");

// Halving

// The taps meet every second sample, so those are gathered first. A vector of them then serves each
// tap that lies a whole number of vectors away, in each of a group of output vectors.
#define GROUP (LANES == 16 ? 2 : 4)
#define GROUP_OUTPUTS ((size_t)GROUP * LANES)
#define SHIFT_TAPS (PLIM_HALVING_TAPS / LANES)
#define SPAN (GROUP + SHIFT_TAPS)

static_assert(PLIM_HALVING_GROUP % GROUP_OUTPUTS == 0, "a group stays within its room");

INLINE Vector even_samples(const float* source)
{
#define EVEN_LANE(lane) (2 * (lane))
    return SHUFFLE(vector_load(source), vector_load(source + LANES), EVEN_LANE);
}

/// The samples from `source` + 1 on.
INLINE Vector odd_samples(const float* source)
{
#define ODD_LANE(lane) (2 * (lane) + 1)
    return SHUFFLE(vector_load(source), vector_load(source + LANES), ODD_LANE);
}

/// The vector that starts `shift` lanes into the first of two. At the full width a load would
/// cross a cache line, and a shuffle costs less.
INLINE Vector shifted(const Vector* vectors, size_t shift)
{
#if LANES == 16
#define SHIFT(lanes)                                                                               \
    case lanes:                                                                                    \
        return (Vector)_mm512_alignr_epi32((__m512i)vectors[1], (__m512i)vectors[0], lanes);
#define SHIFT_FIVE(lanes)                                                                          \
    SHIFT(lanes) SHIFT((lanes) + 1) SHIFT((lanes) + 2) SHIFT((lanes) + 3) SHIFT((lanes) + 4)
    switch (shift) {
        SHIFT_FIVE(1)
        SHIFT_FIVE(6)
        SHIFT_FIVE(11)
    default:
        return vectors[0];
    }
#else
    return vector_load_once((const float*)vectors + shift);
#endif
}

INLINE void add_taps(const float* taps, const Vector* gathered, size_t shift, Vector* sums)
{
    Vector early[SPAN - 1];
    Vector late[SPAN - 1];
    UNROLL
    for (size_t i = 0; i < SPAN - 1; ++i) {
        early[i] = shifted(gathered + i, shift);
        late[i] = shifted(gathered + i, LANES - 1 - shift);
        UNROLL
        for (size_t tap = 0; tap < SHIFT_TAPS; ++tap) {
            if (i + 1 >= SHIFT_TAPS) {
                const size_t output = i + 1 - SHIFT_TAPS;
                sums[output] += (early[output + tap] + late[i - tap]) * taps[shift + tap * LANES];
            }
        }
    }
}

INLINE void halve_group(const float* taps, const Vector* gathered, const float* centres,
                        float* target)
{
    Vector sums[GROUP];
    UNROLL
    for (size_t i = 0; i < GROUP; ++i) {
        sums[i] = even_samples(centres + 2 * i * LANES);
    }
    UNROLL
    for (size_t shift = 0; shift < LANES / 2; ++shift) {
        add_taps(taps, gathered, shift, sums);
    }
    UNROLL
    for (size_t i = 0; i < GROUP; ++i) {
        vector_store(target + i * LANES, sums[i] * 0.5F);
    }
}

static void halve(const PlimSpectrumTables* tables, const float* const sources[2],
                  float* const targets[2], uint32_t count)
{
    Vector gathered[2][PLIM_HALVING_MOST / LANES + SHIFT_TAPS];
    const size_t vectors = (count + GROUP_OUTPUTS - 1) / GROUP_OUTPUTS * GROUP;
    for (size_t i = 0; i < vectors + SHIFT_TAPS; ++i) {
        gathered[0][i] = odd_samples(sources[0] - PLIM_HALVING_TAPS + 2 * i * LANES);
        gathered[1][i] = odd_samples(sources[1] - PLIM_HALVING_TAPS + 2 * i * LANES);
    }
    for (size_t i = 0; i < vectors; i += GROUP) {
        ROLLED
        for (size_t side = 0; side < 2; ++side) {
            halve_group(tables->halving, gathered[side] + i, sources[side] + 2 * i * LANES,
                        targets[side] + i * LANES);
        }
    }
}

// The transform. The samples lie in a square, row by row. Each lane transforms one column, the
// square is turned over, and each lane transforms a column again, which leaves the bins in order.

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

// Weighing

#define TILE_PARTS (PLIM_TILE_WIDTH / LANES)

/// Rows go to this many sums in turn, so that no sum is waited for.
#define TURNS (LANES == 16 ? 2 : 1)

typedef struct {
    Vector left;
    Vector right;
    Vector product;
} Sums;

INLINE void add_row(const PlimBins* bins, size_t bin, const PlimTileRow* row, Sums* sums)
{
    UNROLL
    for (size_t part = 0; part < TILE_PARTS; ++part) {
        const Vector weights = vector_load_once(row->weights + part * LANES);
        sums[part].left += weights * bins->left[bin];
        sums[part].right += weights * bins->right[bin];
        sums[part].product += weights * bins->product[bin];
    }
}

static void weigh(const PlimBins* bins, uint32_t first_bin, const PlimTileRow* rows,
                  uint32_t row_count, PlimTileSums* sums)
{
    Sums parts[2][TILE_PARTS] = {0};
    size_t row = 0;
    for (; row + 2 <= row_count; row += 2) {
        add_row(bins, first_bin + row, rows + row, parts[0]);
        add_row(bins, first_bin + row + 1, rows + row + 1, parts[TURNS - 1]);
    }
    if (row < row_count) {
        add_row(bins, first_bin + row, rows + row, parts[0]);
    }
    UNROLL
    for (size_t i = 0; i < TILE_PARTS; ++i) {
        vector_store(sums->left + i * LANES, parts[0][i].left + parts[1][i].left);
        vector_store(sums->right + i * LANES, parts[0][i].right + parts[1][i].right);
        vector_store(sums->product + i * LANES, parts[0][i].product + parts[1][i].product);
    }
}

// Packing

typedef uint16_t Words __attribute__((vector_size(LANES * sizeof(uint16_t))));

INLINE void store_words(uint16_t* target, IntVector codes)
{
    const Words words = __builtin_convertvector(codes, Words);
    memcpy(target, &words, sizeof(words));
}

INLINE Vector pack_powers(const float* powers, uint16_t* words)
{
    const Vector least = vector_splat(PLIM_LEAST_PACKED_POWER);
    const Vector held =
        vector_min(vector_max(vector_load(powers), least), vector_splat(PLIM_MOST_PACKED_POWER));
    const IntVector bits = (IntVector)held - (IntVector)least;
    store_words(words, (bits + (1 << PLIM_UNPACKED_BITS) / 2) >> PLIM_UNPACKED_BITS);
    return held;
}

static void pack(const PlimCurve* curve, uint16_t (*words)[3])
{
    uint16_t planes[3][PLIM_CURVE_POINTS];
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; i += LANES) {
        const Vector left = pack_powers(curve->left + i, planes[0] + i);
        const Vector right = pack_powers(curve->right + i, planes[1] + i);
        const Vector product = vector_load(curve->product + i);
        const Vector size = vector_abs(product) / vector_sqrt(left * right);
        const Vector root = vector_sqrt(vector_max(1.0F - size, vector_splat(0.0F)));
        const IntVector code = __builtin_convertvector((1.0F - root) * INT16_MAX + 0.5F, IntVector);
        const IntVector negative = product < 0.0F;
        store_words(planes[2] + i, (code ^ negative) - negative);
    }
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
        words[i][0] = planes[0][i];
        words[i][1] = planes[1][i];
        words[i][2] = planes[2][i];
    }
}

static void overlap(const float* first, const float* second, uint32_t row_count, float* sums)
{
    for (size_t band = 0; band < PLIM_OVERLAP_WIDTH; band += LANES) {
        Vector sum = {0};
        for (size_t row = 0; row < row_count; ++row) {
            const Vector t = vector_load(first + row * PLIM_OVERLAP_WIDTH + band);
            const Vector u = vector_load(second + row * PLIM_OVERLAP_WIDTH + band);
            sum += t * u / (t + u + PLIM_OVERLAP_GUARD);
        }
        vector_store(sums + band, vector_load(sums + band) + sum);
    }
}

const PlimSpectrumKernels AT_LEVEL(plim_spectrum_kernels_) = {halve, transform, weigh, pack,
                                                              overlap};
