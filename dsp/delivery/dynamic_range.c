#include "dsp/delivery/dynamic_range.h"

#include <math.h>

static const double lowest_db = -160;
static const double bins_per_db = 100;

uint32_t plim_dr_block_frames(uint32_t rate_hz)
{
    // The foundation's own meter has this odd length, and published values follow it.
    return rate_hz == 44100 ? 132480 : 3 * rate_hz;
}

void plim_dr_add(PlimDynamicRange* meter, uint32_t frames, float energy, float peak)
{
    meter->frames += frames;
    meter->energy += (double)energy;
    meter->peak = fmaxf(meter->peak, peak);
}

static uint32_t find_bin(double power)
{
    const double place = power > 0 ? (10 * log10(power) - lowest_db) * bins_per_db : 0;
    return (uint32_t)fmin(fmax(place, 0), PLIM_DR_BINS - 1);
}

void plim_dr_end_block(PlimDynamicRange* meter)
{
    if (meter->frames == 0) {
        return;
    }
    const double power = 2 * meter->energy / meter->frames;
    const uint32_t bin = find_bin(power);
    meter->bins[bin].power_sum += power;
    ++meter->bins[bin].block_count;
    ++meter->block_count;
    meter->top_bin = bin > meter->top_bin ? bin : meter->top_bin;
    meter->top_peaks[1] = fmaxf(meter->top_peaks[1], fminf(meter->top_peaks[0], meter->peak));
    meter->top_peaks[0] = fmaxf(meter->top_peaks[0], meter->peak);
    meter->energy = 0;
    meter->frames = 0;
    meter->peak = 0;
}

/// The mean power of the loudest `count` blocks, of which there must be so many.
static double mean_of_loudest(const PlimDynamicRange* meter, uint64_t count)
{
    double sum = 0;
    uint64_t left = count;
    for (uint32_t index = meter->top_bin; left > 0; --index) {
        const PlimDrBin* const bin = &meter->bins[index];
        const uint64_t taken = bin->block_count < left ? bin->block_count : left;
        sum += taken ? bin->power_sum * (double)taken / (double)bin->block_count : 0;
        left -= taken;
    }
    return sum / (double)count;
}

double plim_dr_read(const PlimDynamicRange* meter)
{
    if (meter->block_count == 0) {
        return (double)NAN;
    }
    const uint64_t fifth = meter->block_count / 5;
    const double power = mean_of_loudest(meter, fifth > 0 ? fifth : 1);
    const double peak = (double)meter->top_peaks[meter->block_count > 1];
    return power > 0 ? 10 * log10(fmax(peak * peak / power, 1)) : (double)NAN;
}
