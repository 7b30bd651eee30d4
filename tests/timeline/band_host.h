// A host with the spectrum on, and the levels that its tests expect.
#ifndef PLIM_TESTS_TIMELINE_BAND_HOST_H
#define PLIM_TESTS_TIMELINE_BAND_HOST_H

#include "tests/timeline/deck.h"

#define BAND_100_HZ 7
#define BAND_1_KHZ 17
#define BAND_2_KHZ 20

static inline PlimHost* new_host(PlimHostConfig config, int mode)
{
    PlimHost* const host = plim_check_host(config);
    plim_host_set(host, "spectrum", 1);
    plim_host_set(host, "transport", mode);
    return host;
}

#define NEW_HOST(mode, ...) new_host((PlimHostConfig){__VA_ARGS__}, mode)

static inline double level_of(PlimMeanBands mean, uint32_t band)
{
    return (double)plim_pair_level_db(mean.bands.powers[band]);
}

/// The level of a sine that sounds for a share of the time.
static inline double sine_db(double level_dbfs, double share)
{
    return level_dbfs - SINE_CREST_DB + 10 * log10(share);
}

#endif
