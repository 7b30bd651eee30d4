// The 31 thirds of an octave from 20 Hz to 20 kHz, and what is read from the power in them.
#ifndef PLIM_DSP_BASE_BANDS_H
#define PLIM_DSP_BASE_BANDS_H

#include <stdbool.h>
#include <stdint.h>

#define PLIM_BAND_COUNT 31U
#define PLIM_MAX_MONO_LOSS_DB 60.0F

/// The means of L^2, R^2 and L R in some range of frequencies. A full-scale sine gives 0.5.
/// They add, scale and average like any power.
typedef struct {
    float left;
    float right;
    float product;
} PlimPairPower;

/// A band with no reading is all zero.
typedef struct {
    PlimPairPower powers[PLIM_BAND_COUNT];
} PlimBands;

/// The bands of one slot of the programme, or of the part of it that was measured.
typedef struct {
    int64_t index;
    float from_s; ///< Where that part begins within the slot
    float duration_s;
    PlimBands bands; ///< Means over `duration_s`
} PlimBandSlot;

/// The frequency at a place on the scale of bands, where 0 is the centre of the first band and 0.5
/// its upper edge.
double plim_band_place_hz(double place);

/// The exact centre, 1000 * 10^((band - 17) / 10), and the distance between the edges.
double plim_band_hz(uint32_t band);
double plim_band_width_hz(uint32_t band);

/// The centre as people name it: 20, 25, 31.5, 40 and so on.
float plim_band_nominal_hz(uint32_t band);

/// The power gain of ITU-R BS.1770's K filter at a band's centre.
double plim_band_k_gain(uint32_t band);

/// How many bands have a reading at a rate: those whose centre is not above half of it.
uint32_t plim_band_count_at(double rate_hz);

static inline void plim_pair_add(PlimPairPower* sum, PlimPairPower power, float weight)
{
    sum->left += weight * power.left;
    sum->right += weight * power.right;
    sum->product += weight * power.product;
}

/// The powers of (L + R) / 2 and (L - R) / 2. Neither is ever negative.
float plim_pair_mid(PlimPairPower power);
float plim_pair_side(PlimPairPower power);

/// The mean of the two sides in dBFS. It stops at PLIM_FLOOR_DB.
float plim_pair_level_db(PlimPairPower power);

/// Whether both sides are above PLIM_FLOOR_DB, without which a correlation means nothing.
bool plim_pair_has_correlation(PlimPairPower power);

/// From -1 to 1, and 0 where there is none.
float plim_pair_correlation(PlimPairPower power);

/// How much quieter (L + R) / 2 is than the pair, from 0 to PLIM_MAX_MONO_LOSS_DB. It is 0 where
/// the level is at its floor.
float plim_pair_mono_loss_db(PlimPairPower power);

#endif
