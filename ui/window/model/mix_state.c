#include "ui/window/model/mix_state.h"

#include "ui/views/mix/difference.h"
#include "ui/views/mix/spectrum_plot.h"

/// The scale's top is a multiple of the step. It rises when a curve comes within `headroom_db`,
/// and sinks when none has come within `slack_db` for a long while.
static const float top_step_db = 6;
static const float headroom_db = 3;
static const float slack_db = 15;
static const float fall_db_per_s = 0.4F;
static const float lowest_top_db = -60;
static const float first_top_db = -18;

void plim_mix_state_init(PlimMixState* state, PlimViewData* view, const PlimFeed* feed)
{
    *state = (PlimMixState){
        .data = {.passage = {{{{0}}}, PLIM_FLOOR_DB, -1, PLIM_FLOOR_DB}, .top_db = first_top_db},
        .view = view,
        .mirror = feed->mirror,
        .recent = &feed->recent,
        .spectrum = {.paint = plim_spectrum_paint, .data = view},
        .difference = {.paint = plim_difference_paint, .data = view},
        .curves = plim_curve_ring_new(),
        .spectrograms = {plim_spectrogram_cache_new(view, 0), plim_spectrogram_cache_new(view, 1)},
        .is_interrupted = true,
        .held_high_db = first_top_db - slack_db + 1,
    };
    state->data.curves = state->curves;
    view->mix = &state->data;
    plim_mix_state_invalidate(state);
    plim_mix_state_show(state);
}

void plim_mix_state_release(PlimMixState* state)
{
    plim_raster_release(&state->spectrum.raster);
    plim_raster_release(&state->difference.raster);
    plim_spectrogram_cache_free(state->spectrograms[0]);
    plim_spectrogram_cache_free(state->spectrograms[1]);
    plim_curve_ring_free(state->curves);
}

/// The ring fills behind the curves too, so the spectrogram can show what was just heard.
static void add_to_ring(PlimMixState* state, const PlimLiveCurve* latest)
{
    if (state->is_interrupted) {
        plim_curve_ring_clear(state->curves);
    }
    plim_curve_ring_add(state->curves, &latest->curve,
                        state->is_interrupted ? 1 : latest->number - state->ring_number);
    state->ring_number = latest->number;
    state->is_interrupted = false;
}

static void take_curve(PlimMixState* state, PlimCurveSource source)
{
    static const double times_s[] = {
        [PLIM_SPEED_FAST] = 0.08, [PLIM_SPEED_MEDIUM] = 0.35, [PLIM_SPEED_SLOW] = 1.5};
    const PlimLiveCurve* const latest = plim_mirror_curve(state->mirror, source);
    const uint32_t periods = latest->number - state->curve_numbers[source];
    const bool was_lit = state->data.live.is_lit;
    state->curve_numbers[source] = latest->number;
    if (periods > 0 && !state->data.is_frozen) {
        plim_live_spectrum_take(&state->data.live, &latest->curve, source == PLIM_CURVE_SIDE_CHAIN,
                                periods * (PLIM_CURVE_PERIOD_MS / 1000.0),
                                times_s[state->view->choices.values[PLIM_CHOICE_SPEED]]);
        state->spectrum.revision += was_lit || state->data.live.is_lit;
        if (source == PLIM_CURVE_INPUT) {
            add_to_ring(state, latest);
        }
    }
}

void plim_mix_state_apply_change(PlimMixState* state, PlimMirrorChange change)
{
    if (change.cleared) {
        state->data.is_frozen = false;
        state->scanned_us = 0;
        plim_live_spectrum_clear_maxima(&state->data.live);
    }
    state->is_stale |= change.cleared || change.mean || !plim_span_is_empty(change.span);
    for (uint32_t source = 0; source < PLIM_CURVE_SOURCE_COUNT; ++source) {
        if (change.curves[source]) {
            take_curve(state, (PlimCurveSource)source);
        }
    }
}

void plim_mix_state_invalidate(PlimMixState* state)
{
    state->is_stale = true;
    ++state->spectrum.revision;
    ++state->difference.revision;
}

bool plim_mix_state_is_moving(const PlimMixState* state)
{
    if (plim_mix_shows_spectrogram(state->view)) {
        const int64_t silent_periods =
            plim_curve_ring_end(state->curves) - plim_curve_ring_silent_from(state->curves);
        return !state->data.is_frozen && !state->is_interrupted &&
               silent_periods <= plim_mix_spectrogram_periods(state->view);
    }
    return state->spectrum.revision != state->data.spectrum.revision;
}

void plim_mix_state_show(PlimMixState* state)
{
    for (size_t i = 0; i < G_N_ELEMENTS(state->spectrograms); ++i) {
        state->data.spectrograms[i] = plim_spectrogram_cache_picture(state->spectrograms[i]);
    }
    state->data.spectrum = plim_plot_picture(&state->spectrum);
    state->data.difference = plim_plot_picture(&state->difference);
}

/// Empty for the last 10 s, which need not be one span.
static PlimSpan find_span(const PlimMixState* state, PlimMeanSource source)
{
    if (source == PLIM_MEAN_PROGRAMME) {
        return plim_store_span(plim_mirror_store(state->mirror));
    }
    return source == PLIM_MEAN_SELECTION ? state->view->history.selection : (PlimSpan){0, 0};
}

/// Whether the history holds all of the programme.
static bool holds_all(const PlimMixState* state)
{
    const PlimStore* const store = plim_mirror_store(state->mirror);
    return plim_mirror_is_complete(state->mirror) &&
           (plim_store_kind(store) == PLIM_STORE_TIMELINE || plim_store_span(store).first == 0);
}

static PlimPassage measure(const PlimMixState* state, PlimMeanSource source)
{
    const PlimViewData* const view = state->view;
    const PlimStore* const store = plim_mirror_store(state->mirror);
    const bool of_selection = source == PLIM_MEAN_SELECTION;
    const PlimSpanFigures figures =
        of_selection ? view->history.selection_figures : plim_programme_figures(view->figures);
    PlimPassage passage;
    plim_passage_set_figures(&passage, &figures);
    if (source == PLIM_MEAN_RECENT) {
        passage.bands = plim_recent_bands(state->recent, store);
    } else if (of_selection || holds_all(state)) {
        plim_passage_measure(&passage, store, find_span(state, source));
    } else {
        passage.bands = plim_mirror_mean_bands(state->mirror)->bands;
    }
    return passage;
}

static void add_gap(PlimGaps* gaps, PlimSpan span)
{
    if (gaps->count < PLIM_MAX_GAPS) {
        gaps->spans[gaps->count++].first = span.first;
    }
    gaps->spans[gaps->count - 1].end = span.end;
}

/// Leaves out those with under 2 s of sound, as before a new window has turned the spectrum on.
static void find_gaps(const PlimMixState* state, PlimGaps* gaps)
{
    const PlimStore* const store = plim_mirror_store(state->mirror);
    const PlimSpan all = plim_store_span(store);
    gaps->count = 0;
    for (int64_t slot = all.first; slot < all.end; ++slot) {
        const int64_t first = slot;
        int64_t sounding_count = 0;
        for (; slot < all.end && plim_mirror_lacks_bands(state->mirror, slot); ++slot) {
            sounding_count += plim_slot_sounds(store, slot);
        }
        if (sounding_count >= INT64_C(2) * PLIM_SLOTS_PER_S) {
            add_gap(gaps, (PlimSpan){first, slot});
        }
    }
}

/// A scan reads the whole history, so a long one is scanned less often: 4 hours every 3 s. The last
/// 10 s are measured every time.
static void update_passage(PlimMixState* state, int64_t now_us)
{
    const PlimSpan all = plim_store_span(plim_mirror_store(state->mirror));
    const PlimSpan selection = state->view->history.selection;
    const PlimMeanSource source = plim_mix_source(state->view);
    const bool is_chosen_anew =
        source != state->source || memcmp(&selection, &state->selection, sizeof selection) != 0;
    const bool is_due = state->is_stale && !state->data.is_frozen &&
                        now_us - state->scanned_us >= 300000 + 20 * (all.end - all.first);
    if (is_chosen_anew || is_due || (source == PLIM_MEAN_RECENT && !state->data.is_frozen)) {
        const PlimPassage passage = measure(state, source);
        if (!plim_bytes_are_equal(&passage, &state->data.passage, sizeof passage)) {
            state->data.passage = passage;
            plim_mix_state_invalidate(state);
        }
    }
    if (is_chosen_anew || is_due) {
        find_gaps(state, &state->view->history.gaps);
        state->source = source;
        state->selection = selection;
        state->scanned_us = now_us;
        state->is_stale = false;
    }
}

static void update_scale(PlimMixState* state, float elapsed_s)
{
    const float highest_db = plim_spectrum_highest_db(state->view);
    if (highest_db < lowest_top_db - slack_db) {
        return;
    }
    state->held_high_db = fmaxf(state->held_high_db - fall_db_per_s * elapsed_s, highest_db);
    const float room_db = state->data.top_db - state->held_high_db;
    if (room_db < headroom_db || room_db > slack_db) {
        const float top_db = top_step_db * ceilf((state->held_high_db + headroom_db) / top_step_db);
        state->spectrum.revision += fmaxf(top_db, lowest_top_db) != state->data.top_db;
        state->data.top_db = fmaxf(top_db, lowest_top_db);
    }
}

void plim_mix_state_update(PlimMixState* state, int64_t now_us)
{
    const PlimViewData* const view = state->view;
    PlimMixData* const data = &state->data;
    const bool curves_come = view->settings.spectrum && view->settings.enabled && !view->is_idle;
    state->is_interrupted |= !curves_come;
    if (state->is_interrupted && !data->is_frozen) {
        plim_curve_ring_clear(state->curves);
    }
    if (!curves_come && data->live.is_lit && !data->is_frozen) {
        plim_live_spectrum_darken(&data->live);
        ++state->spectrum.revision;
    }
    plim_curve_bands(&data->live.steady, &data->live_bands);
    update_passage(state, now_us);
    update_scale(state, fminf((float)(now_us - state->updated_us) / G_USEC_PER_SEC, 1));
    state->updated_us = now_us;
}

bool plim_mix_state_programme(const PlimMixState* state, PlimPassage* passage)
{
    PlimGaps gaps;
    find_gaps(state, &gaps);
    *passage = measure(state, PLIM_MEAN_PROGRAMME);
    return holds_all(state) && plim_passage_is_known(passage) && gaps.count == 0;
}

bool plim_mix_state_keep(PlimMixState* state, const char* name, PlimReference* reference)
{
    const PlimPassage passage = measure(state, plim_mix_source(state->view));
    if (plim_passage_is_known(&passage)) {
        *reference = plim_reference_make(name, &passage, plim_mirror_store(state->mirror),
                                         find_span(state, plim_mix_source(state->view)));
    }
    return plim_passage_is_known(&passage);
}
