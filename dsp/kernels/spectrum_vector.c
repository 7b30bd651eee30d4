// The spectrum's vector kernels, compiled once for each level like kernels_vector.c.
#include "dsp/kernels/spectrum.h"

#include "dsp/kernels/halving_vector.h"
#include "dsp/kernels/transform_vector.h"
#include "dsp/kernels/vector.h"

#include <stddef.h>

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

INLINE void weigh_tile(const PlimBins* bins, PlimCurveTile tile, const PlimTileRow* rows,
                       float gain, PlimCurve* curve)
{
    Sums parts[2][TILE_PARTS] = {0};
    size_t row = 0;
    ROLLED
    for (; row + 2 <= tile.row_count; row += 2) {
        add_row(bins, tile.first_bin + row, rows + row, parts[0]);
        add_row(bins, tile.first_bin + row + 1, rows + row + 1, parts[TURNS - 1]);
    }
    if (row < tile.row_count) {
        add_row(bins, tile.first_bin + row, rows + row, parts[0]);
    }
    UNROLL
    for (size_t i = 0; i < TILE_PARTS; ++i) {
        const size_t point = tile.first_point + i * LANES;
        vector_store(curve->left + point, (parts[0][i].left + parts[1][i].left) * gain);
        vector_store(curve->right + point, (parts[0][i].right + parts[1][i].right) * gain);
        vector_store(curve->product + point, (parts[0][i].product + parts[1][i].product) * gain);
    }
}

static void weigh(const PlimBins* bins, const PlimCurveTile* tiles, uint32_t tile_count,
                  const PlimTileRow* rows, PlimCurve* curve)
{
    const float gain = 1.0F / (float)bins->count;
    for (size_t i = 0; i < tile_count; ++i) {
        weigh_tile(bins, tiles[i], rows + tiles[i].first_row, gain, curve);
    }
}

// Packing

INLINE Vector pack_powers(const float* powers, uint16_t* words)
{
    const Vector least = vector_splat(PLIM_LEAST_PACKED_POWER);
    const Vector held =
        vector_min(vector_max(vector_load(powers), least), vector_splat(PLIM_MOST_PACKED_POWER));
    const IntVector bits = (IntVector)held - (IntVector)least;
    vector_store_words(words, (bits + (1 << PLIM_UNPACKED_BITS) / 2) >> PLIM_UNPACKED_BITS);
    return held;
}

static void pack(const PlimCurve* curve, uint16_t (*planes)[PLIM_CURVE_POINTS])
{
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; i += LANES) {
        const Vector left = pack_powers(curve->left + i, planes[0] + i);
        const Vector right = pack_powers(curve->right + i, planes[1] + i);
        const Vector product = vector_load(curve->product + i);
        const Vector size = vector_abs(product) / vector_sqrt(left * right);
        const Vector root = vector_sqrt(vector_max(1.0F - size, vector_splat(0.0F)));
        const IntVector code = __builtin_convertvector((1.0F - root) * INT16_MAX + 0.5F, IntVector);
        const IntVector negative = product < 0.0F;
        vector_store_words(planes[2] + i, (code ^ negative) - negative);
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
