// The maxima and totals of a timeline, kept up to date as slots are replaced. Maxima are kept for
// each page too, so that when the highest slot goes, finding the next takes little work.
#ifndef PLIM_DSP_PROGRAMME_TIMELINE_TOTALS_H
#define PLIM_DSP_PROGRAMME_TIMELINE_TOTALS_H

#include "dsp/history/mean_bands.h"
#include "dsp/history/store.h"

#include <stdbool.h>
#include <stdint.h>

/// The levels that have a maximum.
#define PLIM_TOTALS_MOMENTARY 0U
#define PLIM_TOTALS_SHORT_TERM 1U
#define PLIM_TOTALS_GAIN_REDUCTION 2U ///< In steps of PLIM_SLOT_GAIN_STEP_DB
#define PLIM_TOTALS_PEAK(channel) (3U + 2U * (channel))
#define PLIM_TOTALS_TRUE_PEAK(channel) (4U + 2U * (channel))
#define PLIM_TOTALS_LEVELS(channel_count) PLIM_TOTALS_PEAK(channel_count)

/// A sum in fixed point, from which a term can be taken again exactly. In floating point, a loud
/// passage that was replaced would leave its rounding in the quiet bands.
typedef struct {
    int64_t high;
    int64_t low;
} PlimExactSum;

typedef struct {
    uint32_t channel_count;
    int64_t covered_ms;
    int64_t band_ms;
    PlimExactSum band_energies[PLIM_BAND_COUNT][3];
    int64_t overs[PLIM_MAX_CHANNELS];
    PlimLevelCode maxima[PLIM_TOTALS_LEVELS(PLIM_MAX_CHANNELS)];
    PlimLevelCode (*page_maxima)[PLIM_POOL_PAGES]; ///< By level, then by the page's place
} PlimTotals;

/// Returns false when memory is short.
bool plim_totals_init(PlimTotals* totals, uint32_t channel_count);
void plim_totals_destroy(PlimTotals* totals);

void plim_totals_clear(PlimTotals* totals);

/// Adds a slot to the totals when `change` is 1, and takes it out when it is -1.
void plim_totals_count(PlimTotals* totals, const PlimSlot* slot, int64_t change);

/// The same for a second's packed bands.
void plim_totals_count_second(PlimTotals* totals, const uint16_t* words, int64_t change);

/// All measured time that is not in the bands counts as missing.
PlimMeanBands plim_totals_mean_bands(const PlimTotals* totals);

/// Looks again at the maxima of the page that holds slot `index`.
void plim_totals_review_page(PlimTotals* totals, const PlimStore* store, int64_t index);

#endif
