#include "ui/views/mix/passage.h"

#include "dsp/base/level.h"
#include "dsp/history/mean_bands.h"

#include <glib.h>

/// As for loudness range, windows of 3 s count unless they are this far under the passage.
static const float spread_gate_lu = 20;

/// The spread runs from the 10th to the 90th percentile.
static const double tail_share = 0.1;

bool plim_slot_sounds(const PlimStore* store, int64_t index)
{
    float power = 0;
    bool is_whole = false;
    plim_store_read_powers(store, index, 1, &power, &is_whole);
    return plim_power_lufs(power) > PLIM_ABSOLUTE_GATE_LUFS;
}

void plim_passage_measure(PlimPassage* passage, const PlimStore* store, PlimSpan span)
{
    const PlimSpan stored = plim_span_overlap(span, plim_store_span(store));
    uint32_t count = 0;
    uint32_t sounding_count = 0;
    for (int64_t slot = stored.first; slot < stored.end; ++slot) {
        if (plim_store_has_bands(store, slot)) {
            ++count;
            sounding_count += plim_slot_sounds(store, slot);
        }
    }
    const PlimBands bands = plim_mean_bands(store, stored).bands;
    passage->bands = (PlimBands){0};
    for (uint32_t band = 0; band < PLIM_BAND_COUNT && sounding_count > 0; ++band) {
        plim_pair_add(&passage->bands.powers[band], bands.powers[band],
                      (float)count / (float)sounding_count);
    }
}

void plim_passage_set_figures(PlimPassage* passage, const PlimSpanFigures* figures)
{
    const PlimGatedLoudness* const loudness = &figures->loudness;
    passage->integrated_lufs = loudness->integrated_lufs;
    passage->range_lu = loudness->range_high_lufs > PLIM_FLOOR_DB ? loudness->range_lu : -1;
    passage->true_peak_dbtp = figures->true_peak_dbtp;
}

PlimSpanFigures plim_programme_figures(const PlimReadings* readings)
{
    return (PlimSpanFigures){{readings->integrated_lufs, readings->range_lu,
                              readings->range_low_lufs, readings->range_high_lufs},
                             readings->max_true_peak_dbtp,
                             readings->duration_s};
}

static float mean_loudness_lufs(const PlimStore* store, PlimSpan window)
{
    const uint32_t count = (uint32_t)(window.end - window.first);
    float powers[PLIM_SHORT_TERM_SLOTS];
    bool whole[PLIM_SHORT_TERM_SLOTS];
    plim_store_read_powers(store, window.first, count, powers, whole);
    float sum = 0;
    for (uint32_t i = 0; i < count; ++i) {
        sum += powers[i];
    }
    return plim_power_lufs(sum / (float)count);
}

static int compare_levels(gconstpointer first, gconstpointer second)
{
    const float a = *(const float*)first;
    const float b = *(const float*)second;
    return (a > b) - (a < b);
}

static void find_spread(PlimReference* reference, const PlimStore* store, PlimSpan span)
{
    GArray* levels[PLIM_BAND_COUNT];
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        levels[band] = g_array_new(FALSE, FALSE, sizeof(float));
    }
    for (PlimSpan window = {span.first, span.first + PLIM_SHORT_TERM_SLOTS}; window.end <= span.end;
         window.first += PLIM_SLOTS_PER_S, window.end += PLIM_SLOTS_PER_S) {
        const PlimMeanBands mean = plim_mean_bands(store, window);
        if (mean.covered_s <= 0 || mean_loudness_lufs(store, window) <
                                       reference->passage.integrated_lufs - spread_gate_lu) {
            continue;
        }
        for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
            const float level_db = plim_pair_level_db(mean.bands.powers[band]);
            g_array_append_val(levels[band], level_db);
        }
    }
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        g_autoptr(GArray) sorted = levels[band];
        g_array_sort(sorted, compare_levels);
        if (sorted->len > 0) {
            const guint skipped = (guint)(tail_share * sorted->len);
            const float mean_db = plim_pair_level_db(reference->passage.bands.powers[band]);
            reference->below_db[band] =
                plim_max(mean_db - g_array_index(sorted, float, skipped), 0);
            reference->above_db[band] =
                plim_max(g_array_index(sorted, float, sorted->len - 1 - skipped) - mean_db, 0);
        }
    }
}

static void set_name(PlimReference* reference, const char* name)
{
    const char* end = NULL;
    g_utf8_validate(name, (gssize)strnlen(name, sizeof reference->name - 1), &end);
    memcpy(reference->name, name, (size_t)(end - name));
}

PlimReference plim_reference_make(const char* name, const PlimPassage* passage,
                                  const PlimStore* store, PlimSpan span)
{
    PlimReference reference = {.passage = *passage};
    set_name(&reference, name);
    find_spread(&reference, store, plim_span_overlap(span, plim_store_span(store)));
    return reference;
}

PlimReference plim_reference_of_track(const char* name, const PlimTrackRow* row)
{
    const PlimTrackFigures* const figures = &row->figures;
    const bool is_mono = row->flags & PLIM_ROW_MONO;
    PlimReference reference = {
        .passage = {.integrated_lufs = figures->integrated_lufs + (is_mono ? plim_decibels(2) : 0),
                    .range_lu = -1,
                    .true_peak_dbtp = PLIM_FLOOR_DB},
        .lacks_stereo = !is_mono,
    };
    set_name(&reference, name);
    // The row's means take in the time that only other Tracks have stored, as silence.
    const float gain = (is_mono ? 1 : 0.5F) * 100 / figures->stored_percent;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const float power = gain * figures->band_powers[band];
        reference.passage.bands.powers[band] = (PlimPairPower){power, power, power};
    }
    return reference;
}
