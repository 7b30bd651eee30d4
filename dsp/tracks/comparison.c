#include "dsp/tracks/comparison.h"

#include "dsp/base/fp_mode.h"
#include "dsp/base/memory.h"
#include "dsp/tracks/sounding.h"

#include <assert.h>
#include <stdlib.h>

static_assert(PLIM_BAND_ROOM == PLIM_OVERLAP_WIDTH, "a slot's bands are one row of the kernel's");

/// The span is read in pieces of this many slots, so that all tracks' bands stay in the cache.
#define PIECE_SLOTS 20U

/// The work for one slot: of reading a track's, of decoding its bands, of a pair's overlap, and of
/// a track's loudness.
#define READ_WORK 20U
#define DECODE_WORK 30U
#define OVERLAP_WORK 4U
#define SOUNDING_WORK 20U

typedef struct {
    float piece[PIECE_SLOTS][PLIM_BAND_ROOM]; ///< The band powers of the piece under way
    bool piece_has_bands;
    PlimLevelCode peak;
    uint64_t stored_ms;
    double band_sums[PLIM_BAND_COUNT];
    PlimPowerSeries series;
    PlimTrackFigures figures;
} Track;

struct PlimTrackComparison {
    PlimCompareRequest request;
    uint32_t slots_done;
    uint32_t tracks_done; ///< Their figures are made once all slots have been read
    uint64_t work;
    uint64_t stored_ms; ///< Of whichever track has most of each slot
    PlimBackground background;
    PlimGating* gating;
    float (*overlaps)[PLIM_BAND_ROOM]; ///< By pair_index()
    PlimTrackTotals totals;
    Track tracks[];
};

static size_t pair_index(size_t a, size_t b)
{
    return a > b ? a * (a - 1) / 2 + b : b * (b - 1) / 2 + a;
}

bool plim_tracks_extent(const PlimTrackSource* sources, uint32_t count, PlimSpan* extent)
{
    bool holds_all = true;
    *extent = (PlimSpan){0, 0};
    for (uint32_t i = 0; i < count; ++i) {
        uint32_t generation = 0;
        const PlimSpan span = plim_store_snapshot_span(sources[i].store, &generation);
        const PlimSpan wider = plim_span_join(
            *extent, (PlimSpan){span.first - sources[i].offset, span.end - sources[i].offset});
        if (plim_span_fits_store(wider)) {
            *extent = wider;
        } else {
            holds_all = false;
        }
    }
    return holds_all;
}

/// One more than is needed, since calloc() may refuse to give nothing.
static bool make_series(PlimPowerSeries* series, size_t slot_count)
{
    series->powers = calloc(slot_count + 1, sizeof(float));
    series->is_whole = calloc(slot_count + 1, sizeof(bool));
    return series->powers && series->is_whole;
}

static void free_series(PlimPowerSeries series)
{
    free(series.powers);
    free(series.is_whole);
}

PlimTrackComparison* plim_track_comparison_new(const PlimCompareRequest* request)
{
    assert(request->count <= PLIM_MAX_TRACKS &&
           request->span.end - request->span.first <= PLIM_STORE_SLOTS);
    PlimTrackComparison* const comparison =
        plim_memory_new(sizeof(*comparison) + request->count * sizeof(Track));
    if (!comparison) {
        return NULL;
    }
    const size_t slot_count =
        plim_span_is_empty(request->span) ? 0 : (size_t)(request->span.end - request->span.first);
    PlimBackground* const background = &comparison->background;
    comparison->request = *request;
    comparison->gating = plim_gating_new();
    comparison->overlaps =
        calloc(pair_index(request->count + 1, 0) + 1, sizeof(*comparison->overlaps));
    background->slot_count = (uint32_t)slot_count;
    background->is_played = calloc(slot_count + 1, sizeof(bool));
    background->counted_powers = calloc(slot_count + 1, sizeof(double));
    bool is_made = make_series(&background->mix, slot_count);
    for (uint32_t i = 0; i < request->count; ++i) {
        is_made &= make_series(&comparison->tracks[i].series, slot_count);
    }
    if (is_made && comparison->gating && comparison->overlaps && background->is_played &&
        background->counted_powers) {
        return comparison;
    }
    plim_track_comparison_free(comparison);
    return NULL;
}

void plim_track_comparison_free(PlimTrackComparison* comparison)
{
    if (!comparison) {
        return;
    }
    for (uint32_t i = 0; i < comparison->request.count; ++i) {
        free_series(comparison->tracks[i].series);
    }
    free_series(comparison->background.mix);
    free(comparison->background.counted_powers);
    free(comparison->background.is_played);
    free(comparison->overlaps);
    plim_gating_free(comparison->gating);
    free(comparison);
}

static void read_series(const PlimTrackComparison* comparison, const PlimTrackSource* source,
                        uint32_t count, PlimPowerSeries series, PlimTrackSlot* slots)
{
    const uint32_t first = comparison->slots_done;
    plim_store_snapshot_slots(
        source->store, comparison->request.span.first + source->offset + first, count, slots);
    for (uint32_t i = 0; i < count; ++i) {
        series.powers[first + i] = slots[i].power;
        series.is_whole[first + i] = slots[i].measured_ms == PLIM_SLOT_MS;
    }
}

static void decode_bands(Track* track, const PlimTrackSlot* slots, uint32_t count)
{
    float sums[PLIM_BAND_ROOM] = {0};
    for (uint32_t i = 0; i < count; ++i) {
        plim_slot_bands_decode(&slots[i].bands, track->piece[i]);
        for (uint32_t band = 0; band < PLIM_BAND_ROOM; ++band) {
            sums[band] += track->piece[i][band];
        }
    }
    track->piece_has_bands = false;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        track->band_sums[band] += (double)sums[band];
        track->piece_has_bands |= sums[band] > 0.0F;
    }
}

/// Raises `most_ms` to the time that this track has of each slot.
static void read_track(PlimTrackComparison* comparison, uint32_t index, uint32_t count,
                       uint8_t* most_ms)
{
    const PlimTrackSource* const source = &comparison->request.sources[index];
    Track* const track = &comparison->tracks[index];
    double* const counted_powers = comparison->background.counted_powers + comparison->slots_done;
    PlimTrackSlot slots[PIECE_SLOTS];
    read_series(comparison, source, count, track->series, slots);
    for (uint32_t i = 0; i < count; ++i) {
        track->peak = plim_level_higher(track->peak, slots[i].peak);
        track->stored_ms += slots[i].measured_ms;
        most_ms[i] = slots[i].measured_ms > most_ms[i] ? slots[i].measured_ms : most_ms[i];
        counted_powers[i] += source->is_counted ? (double)slots[i].power : 0.0;
    }
    comparison->work += (uint64_t)count * READ_WORK;
    if (comparison->request.depth >= PLIM_COMPARE_BANDS) {
        decode_bands(track, slots, count);
        comparison->work += (uint64_t)count * DECODE_WORK;
    }
}

static bool takes_part(const PlimTrackComparison* comparison, uint32_t index)
{
    return comparison->request.sources[index].is_counted &&
           comparison->tracks[index].piece_has_bands;
}

static void add_overlaps(PlimTrackComparison* comparison, uint32_t count)
{
    for (uint32_t a = 1; a < comparison->request.count; ++a) {
        for (uint32_t b = 0; b < a && takes_part(comparison, a); ++b) {
            if (takes_part(comparison, b)) {
                comparison->request.kernels->spectrum->overlap(
                    (const float*)comparison->tracks[a].piece,
                    (const float*)comparison->tracks[b].piece, count,
                    comparison->overlaps[pair_index(a, b)]);
                comparison->work += (uint64_t)count * OVERLAP_WORK;
            }
        }
    }
}

static void read_piece(PlimTrackComparison* comparison)
{
    PlimBackground* const background = &comparison->background;
    const uint32_t left = background->slot_count - comparison->slots_done;
    const uint32_t count = left < PIECE_SLOTS ? left : PIECE_SLOTS;
    uint8_t most_ms[PIECE_SLOTS] = {0};
    for (uint32_t i = 0; i < comparison->request.count; ++i) {
        read_track(comparison, i, count, most_ms);
    }
    for (uint32_t i = 0; i < count; ++i) {
        comparison->stored_ms += most_ms[i];
        background->is_played[comparison->slots_done + i] = most_ms[i] == PLIM_SLOT_MS;
    }
    if (comparison->request.mix) {
        PlimTrackSlot slots[PIECE_SLOTS];
        read_series(comparison, &(PlimTrackSource){comparison->request.mix, 0, false}, count,
                    background->mix, slots);
    }
    if (comparison->request.depth >= PLIM_COMPARE_COVERS) {
        add_overlaps(comparison, count);
    }
    comparison->slots_done += count;
}

static void finish_track(PlimTrackComparison* comparison)
{
    const bool is_counted = comparison->request.sources[comparison->tracks_done].is_counted;
    Track* const track = &comparison->tracks[comparison->tracks_done++];
    PlimTrackFigures* const figures = &track->figures;
    const double per_ms = comparison->stored_ms ? 1.0 / (double)comparison->stored_ms : 0.0;
    plim_sounding_measure(track->series, is_counted, &comparison->background, comparison->gating,
                          figures);
    figures->peak_dbfs = plim_level_decode(track->peak);
    figures->stored_percent = (float)(100.0 * (double)track->stored_ms * per_ms);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        figures->band_powers[band] = (float)(track->band_sums[band] * PLIM_SLOT_MS * per_ms);
        comparison->totals.band_powers[band] += is_counted ? figures->band_powers[band] : 0.0F;
    }
    comparison->totals.duration_s = (float)((double)comparison->stored_ms / 1000.0);
    comparison->work += (uint64_t)comparison->background.slot_count * SOUNDING_WORK;
}

bool plim_track_comparison_step(PlimTrackComparison* comparison, uint64_t most_work)
{
    const PlimFpMode caller_mode = plim_fp_mode_enter();
    const uint64_t before = comparison->work;
    while (comparison->tracks_done < comparison->request.count &&
           comparison->work - before < most_work) {
        if (comparison->slots_done < comparison->background.slot_count) {
            read_piece(comparison);
        } else {
            finish_track(comparison);
        }
    }
    plim_fp_mode_restore(caller_mode);
    return comparison->tracks_done == comparison->request.count;
}

uint64_t plim_track_comparison_work(const PlimTrackComparison* comparison)
{
    return comparison->work;
}

float plim_track_comparison_progress(const PlimTrackComparison* comparison)
{
    return (float)comparison->slots_done / (float)(comparison->background.slot_count + 1);
}

const PlimTrackTotals* plim_track_comparison_totals(const PlimTrackComparison* comparison)
{
    return &comparison->totals;
}

const PlimTrackFigures* plim_track_comparison_figures(const PlimTrackComparison* comparison,
                                                      uint32_t track)
{
    assert(track < comparison->tracks_done);
    return &comparison->tracks[track].figures;
}

static PlimCover weigh_overlap(const float* overlaps, const double* gains, double whole,
                               uint32_t other)
{
    PlimCover cover = {.track = (uint16_t)other};
    double sum = 0.0;
    double most = 0.0;
    for (uint16_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const double term = gains[band] * (double)overlaps[band];
        sum += term;
        if (term > most) {
            most = term;
            cover.band = band;
        }
    }
    cover.percent = plim_min((float)(100.0 * sum / whole), 100.0F);
    return cover;
}

uint32_t plim_track_comparison_covers(const PlimTrackComparison* comparison, uint32_t track,
                                      PlimCover covers[PLIM_MAX_TRACKS])
{
    const PlimCompareRequest* const request = &comparison->request;
    assert(track < comparison->tracks_done);
    double gains[PLIM_BAND_COUNT];
    double whole = 0.0;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        gains[band] = plim_band_k_gain(band);
        whole += gains[band] * comparison->tracks[track].band_sums[band];
    }
    if (request->depth < PLIM_COMPARE_COVERS || !request->sources[track].is_counted ||
        whole <= 0.0) {
        return 0;
    }
    uint32_t count = 0;
    for (uint32_t other = 0; other < request->count; ++other) {
        if (other == track || !request->sources[other].is_counted) {
            continue;
        }
        const PlimCover cover =
            weigh_overlap(comparison->overlaps[pair_index(track, other)], gains, whole, other);
        uint32_t place = count++;
        for (; place > 0 && covers[place - 1].percent < cover.percent; --place) {
            covers[place] = covers[place - 1];
        }
        covers[place] = cover;
    }
    return count;
}
