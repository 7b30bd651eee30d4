#include "dsp/history/slot_bands.h"

#include "dsp/base/grid.h"
#include "dsp/base/level.h"

#define CODES_PER_DB 2.0F

/// The power of each half decibel above PLIM_FLOOR_DB, as far as a code and a range reach together.
#define HALF_DECIBELS(power)                                                                       \
    (power), (power)*1.12201845F, (power)*1.25892541F, (power)*1.41253754F, (power)*1.58489319F,   \
        (power)*1.77827941F, (power)*1.99526231F, (power)*2.23872114F, (power)*2.51188643F,        \
        (power)*2.81838293F
#define TEN_DECIBELS(power) HALF_DECIBELS(power), HALF_DECIBELS((power)*3.16227766F)
#define FIFTY_DECIBELS(power)                                                                      \
    TEN_DECIBELS(power), TEN_DECIBELS((power)*1e1F), TEN_DECIBELS((power)*1e2F),                   \
        TEN_DECIBELS((power)*1e3F), TEN_DECIBELS((power)*1e4F)
static const float step_powers[] = {FIFTY_DECIBELS(1e-12F), FIFTY_DECIBELS(1e-7F),
                                    FIFTY_DECIBELS(1e-2F), FIFTY_DECIBELS(1e3F),
                                    FIFTY_DECIBELS(1e8F)};

_Static_assert(sizeof(step_powers) / sizeof(float) > UINT8_MAX + 2 * (PLIM_MAX_BAND_RANGE - 1),
               "every code has a power in every range");

void plim_band_slot_add_powers(const PlimBandSlot* slot, uint32_t channel_count, float* powers)
{
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const PlimPairPower pair = slot->bands.powers[band];
        powers[band] += (pair.left + (channel_count > 1 ? pair.right : 0.0F)) * slot->duration_s *
                        PLIM_SLOTS_PER_S;
    }
}

PlimSlotBands plim_slot_bands_encode(const float* powers)
{
    float steps[PLIM_BAND_COUNT];
    float highest = 0.0F;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        steps[band] =
            (plim_power_db(plim_max(powers[band], 0.0F)) - PLIM_FLOOR_DB) * CODES_PER_DB + 0.5F;
        highest = plim_max(highest, steps[band]);
    }
    const float excess_db = plim_max(highest - UINT8_MAX + 1.0F, 0.0F) / CODES_PER_DB;
    PlimSlotBands bands = {.range = (uint8_t)plim_min(1.0F + excess_db, PLIM_MAX_BAND_RANGE)};
    const float lowest_step = CODES_PER_DB * (float)(bands.range - 1);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        bands.codes[band] = (uint8_t)plim_min(plim_max(steps[band] - lowest_step, 0.0F), UINT8_MAX);
    }
    return bands;
}

void plim_slot_bands_decode(const PlimSlotBands* bands, float* powers)
{
    const float* const steps = step_powers + (bands->range > 1 ? 2 * (bands->range - 1) : 0);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        powers[band] = bands->codes[band] ? steps[bands->codes[band]] : 0.0F;
    }
    powers[PLIM_BAND_COUNT] = 0.0F;
}
