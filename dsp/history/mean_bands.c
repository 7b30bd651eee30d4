#include "dsp/history/mean_bands.h"

static void add_power(double* energy, PlimPairPower power, double duration_s)
{
    energy[0] += (double)power.left * duration_s;
    energy[1] += (double)power.right * duration_s;
    energy[2] += (double)power.product * duration_s;
}

void plim_band_sum_add(PlimBandSum* sum, const PlimBands* bands, double duration_s)
{
    sum->duration_s += duration_s;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        add_power(sum->energies[band], bands->powers[band], duration_s);
    }
}

void plim_band_sum_merge(PlimBandSum* sum, const PlimBandSum* other)
{
    sum->duration_s += other->duration_s;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        for (uint32_t i = 0; i < 3; ++i) {
            sum->energies[band][i] += other->energies[band][i];
        }
    }
}

void plim_band_sum_add_second(PlimBandSum* sum, const uint16_t* words, double share)
{
    const double duration_s = share * words[PLIM_SECOND_MS] / 1000.0;
    sum->duration_s += duration_s;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        add_power(sum->energies[band], plim_pair_unpack(words + PLIM_SECOND_BAND(band)),
                  duration_s);
    }
}

PlimMeanBands plim_band_sum_mean(const PlimBandSum* sum)
{
    PlimMeanBands mean = {.covered_s = sum->duration_s};
    const double per_s = sum->duration_s > 0.0 ? 1.0 / sum->duration_s : 0.0;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const double* const energy = sum->energies[band];
        mean.bands.powers[band] = (PlimPairPower){
            (float)(energy[0] * per_s), (float)(energy[1] * per_s), (float)(energy[2] * per_s)};
    }
    return mean;
}

void plim_band_sum_pack(const PlimBandSum* sum, uint16_t slot_bits, uint16_t* words)
{
    const PlimMeanBands mean = plim_band_sum_mean(sum);
    const double duration_ms = sum->duration_s < 1.0 ? sum->duration_s * 1000.0 + 0.5 : 1000.0;
    words[PLIM_SECOND_SLOTS] = slot_bits;
    words[PLIM_SECOND_MS] = duration_ms < 1.0 ? 1 : (uint16_t)duration_ms;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        plim_pair_pack(mean.bands.powers[band], words + PLIM_SECOND_BAND(band));
    }
}

static uint32_t measured_ms(const PlimStore* store, int64_t index)
{
    PlimSlot slot;
    plim_store_read(store, index, &slot);
    return (uint32_t)(slot.to_ms - slot.from_ms);
}

double plim_missing_bands_s(const PlimStore* store, PlimSpan span)
{
    const PlimSpan stored = plim_span_overlap(span, plim_store_span(store));
    uint32_t missing_ms = 0;
    for (int64_t index = stored.first; index < stored.end; ++index) {
        missing_ms += plim_store_has_bands(store, index) ? 0 : measured_ms(store, index);
    }
    return missing_ms / 1000.0;
}

/// How much of the time in a second's bands lies in a span.
static double share_in(const PlimStore* store, int64_t second, uint16_t slot_bits, PlimSpan span)
{
    const int64_t first = second * PLIM_SLOTS_PER_S;
    if (first >= span.first && first + PLIM_SLOTS_PER_S <= span.end) {
        return 1.0;
    }
    uint32_t inside_ms = 0;
    uint32_t outside_ms = 0;
    for (int64_t index = first; index < first + PLIM_SLOTS_PER_S; ++index) {
        if (slot_bits & plim_second_bit(index)) {
            *(index >= span.first && index < span.end ? &inside_ms : &outside_ms) +=
                measured_ms(store, index);
        }
    }
    return inside_ms ? (double)inside_ms / (inside_ms + outside_ms) : 0.0;
}

PlimMeanBands plim_mean_bands(const PlimStore* store, PlimSpan span)
{
    const PlimSpan seconds = plim_span_seconds(plim_span_overlap(span, plim_store_span(store)));
    PlimBandSum sum = {0};
    for (int64_t second = seconds.first; second < seconds.end; ++second) {
        uint16_t words[PLIM_SECOND_WORDS];
        if (plim_store_read_second(store, second, words)) {
            plim_band_sum_add_second(&sum, words,
                                     share_in(store, second, words[PLIM_SECOND_SLOTS], span));
        }
    }
    PlimMeanBands mean = plim_band_sum_mean(&sum);
    mean.missing_s = plim_missing_bands_s(store, span);
    return mean;
}
