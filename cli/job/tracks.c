#include "cli/job/tracks.h"

#include "cli/job/track_meter.h"
#include "dsp/base/level.h"
#include "dsp/tracks/comparison.h"
#include "files/base/error.h"

#include <math.h>
#include <sys/stat.h>

/// The tracks' stores, and then the mix's if there is one.
typedef struct {
    uint32_t slot_count; ///< Of the longest track
    uint8_t last_slot_ms;
    uint32_t store_count;
    PlimPagePool* pools[PLIM_MAX_TRACKS + 1];
    PlimStore* stores[PLIM_MAX_TRACKS + 1];
} Song;

static void clear_song(Song* song)
{
    for (uint32_t i = 0; i < song->store_count; ++i) {
        plim_store_free(song->stores[i]);
        plim_page_pool_free(song->pools[i]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Song, clear_song)

static bool check_track(const PlimResult* result, GError** error)
{
    const char* const name = result->input->label;
    if (!result->is_measured || result->shortfall) {
        return plim_fail(error, "%s %s", name,
                         result->is_measured ? "is incomplete" : "could not be measured");
    }
    return result->duration_s <= PLIM_MAX_TRACK_HOURS * 3600 ||
           plim_fail(error, "%s is longer than %d hours", name, PLIM_MAX_TRACK_HOURS);
}

static void lengthen_song(Song* song, const GArray* slots)
{
    if (slots->len > 0 && slots->len >= song->slot_count) {
        const uint8_t last_ms = g_array_index(slots, PlimTrackSlot, slots->len - 1).measured_ms;
        song->last_slot_ms =
            slots->len > song->slot_count ? last_ms : MAX(song->last_slot_ms, last_ms);
        song->slot_count = slots->len;
    }
}

/// A store as long as the song, with silence after the slots. Null when memory is short.
static const PlimStore* add_store(Song* song, const GArray* slots)
{
    PlimPagePool* const pool = plim_page_pool_new_for_track(1, MAX(song->slot_count, 1));
    PlimStore* const store = pool ? plim_store_new(pool, PLIM_STORE_TIMELINE) : NULL;
    song->pools[song->store_count] = pool;
    song->stores[song->store_count++] = store;
    for (uint32_t i = 0; store && i < song->slot_count; ++i) {
        const PlimTrackSlot slot = i < slots->len
                                       ? g_array_index(slots, PlimTrackSlot, i)
                                       : (PlimTrackSlot){.bands = PLIM_SILENT_SLOT_BANDS};
        const uint8_t to_ms = i + 1 < song->slot_count ? PLIM_SLOT_MS : song->last_slot_ms;
        plim_store_write(
            store, i,
            &(PlimSlot){.power = slot.power, .to_ms = to_ms, .channels[0].peak = slot.peak});
        plim_store_write_slot_bands(store, i, &slot.bands);
    }
    return store;
}

static bool is_same_file(const char* path, const char* other_path)
{
    struct stat file;
    struct stat other;
    return stat(path, &file) == 0 && stat(other_path, &other) == 0 && file.st_dev == other.st_dev &&
           file.st_ino == other.st_ino;
}

static void warn_of_mix(PlimResult* result, const PlimOptions* options)
{
    if (is_same_file(plim_input_path(result->input), plim_input_path(options->mix))) {
        plim_result_warn(result,
                         "is the mix, but is among the inputs and so counts as a track too");
    }
    for (guint i = options->mix_slots->len; i < result->slots->len; ++i) {
        if (plim_power_lufs(g_array_index(result->slots, PlimTrackSlot, i).power) >
            PLIM_ABSOLUTE_GATE_LUFS) {
            plim_result_warn(result, "sounds after the end of the mix, which counts as silence");
            break;
        }
    }
}

/// Returns null when memory is short.
static PlimTrackComparison* begin_comparison(Song* song, const PlimOptions* options,
                                             PlimResult* const* results)
{
    PlimCompareRequest request = {.kernels = plim_kernels_find(g_getenv("PLIMSOLL_KERNELS")),
                                  .depth = PLIM_COMPARE_COVERS,
                                  .span = {0, song->slot_count},
                                  .count = options->inputs->len};
    for (uint32_t i = 0; i < request.count; ++i) {
        request.sources[i] = (PlimTrackSource){add_store(song, results[i]->slots), 0, true};
        g_clear_pointer(&results[i]->slots, g_array_unref);
        if (!request.sources[i].store) {
            return NULL;
        }
    }
    if (options->mix && !(request.mix = add_store(song, options->mix_slots))) {
        return NULL;
    }
    return plim_track_comparison_new(&request);
}

static PlimTrackResult* read_track(const PlimTrackComparison* comparison, uint32_t index,
                                   const Song* song)
{
    const PlimTrackFigures* const figures = plim_track_comparison_figures(comparison, index);
    const PlimTrackTotals* const totals = plim_track_comparison_totals(comparison);
    const bool has_block =
        song->slot_count + (song->last_slot_ms == PLIM_SLOT_MS) > PLIM_MOMENTARY_SLOTS;
    PlimTrackResult* const track = g_new0(PlimTrackResult, 1);
    track->active_percent = has_block ? figures->active_percent : NAN;
    track->margin_lu = figures->flags & PLIM_TRACK_HAS_MARGIN ? figures->margin_lu : NAN;
    track->mix_loudness_lufs =
        figures->mix_loudness_lufs > PLIM_FLOOR_DB ? figures->mix_loudness_lufs : NAN;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        track->shares_percent[band] =
            totals->band_powers[band] > 0 ? plim_track_share_percent(figures, totals, band) : NAN;
    }
    track->cover_count = plim_track_comparison_covers(comparison, index, track->covers);
    return track;
}

bool plim_tracks_compare(const PlimOptions* options, PlimResult* const* results, GError** error)
{
    const uint32_t count = options->inputs->len;
    g_auto(Song) song = {0};
    for (uint32_t i = 0; i < count; ++i) {
        if (!check_track(results[i], error)) {
            return false;
        }
        lengthen_song(&song, results[i]->slots);
    }
    for (uint32_t i = 0; options->mix && i < count; ++i) {
        warn_of_mix(results[i], options);
    }
    PlimTrackComparison* const comparison = begin_comparison(&song, options, results);
    if (!comparison) {
        return plim_fail(error, "there is not enough memory");
    }
    plim_track_comparison_step(comparison, UINT64_MAX);
    for (uint32_t i = 0; i < count; ++i) {
        results[i]->track = read_track(comparison, i, &song);
    }
    plim_track_comparison_free(comparison);
    return true;
}
