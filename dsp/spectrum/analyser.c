#include "dsp/spectrum/analyser.h"

#include "dsp/base/memory.h"
#include "dsp/spectrum/curve_meter.h"
#include "dsp/spectrum/fold_down.h"

#include <stdlib.h>

/// The signal, or the side chain, which is followed only while the curves are watched.
typedef struct {
    uint32_t first_run;
    PlimFoldDown fold_down;
    PlimOctaves octaves;
    PlimCurveMeter curve_meter;
} Source;

struct PlimAnalyser {
    bool is_watched;
    uint32_t source_count;
    uint32_t period_frames; ///< Since the last curve
    uint32_t curve_count;
    PlimSpectrumTables tables;
    PlimBandMeter band_meter;
    PlimCurvePlan curve_plan;
    Source sources[];
};

PlimAnalyser* plim_analyser_new(const PlimKernels* kernels, const PlimLayout* layout,
                                bool has_side_chain)
{
    static const PlimLayout side_chain = {PLIM_SIDE_CHAIN_CHANNELS,
                                          {PLIM_SPEAKER_LEFT, PLIM_SPEAKER_RIGHT}};
    const uint32_t source_count = has_side_chain ? 2 : 1;
    PlimAnalyser* const analyser =
        plim_memory_new(sizeof(*analyser) + source_count * sizeof(Source));
    if (!analyser) {
        return NULL;
    }
    analyser->source_count = source_count;
    plim_spectrum_tables_init(&analyser->tables);
    for (uint32_t i = 0; i < source_count; ++i) {
        Source* const source = &analyser->sources[i];
        source->first_run = i == 0 ? 0 : layout->channel_count;
        plim_fold_down_init(&source->fold_down, i == 0 ? layout : &side_chain);
        source->octaves.kernels = kernels->spectrum;
        source->octaves.tables = &analyser->tables;
    }
    return analyser;
}

void plim_analyser_free(PlimAnalyser* analyser)
{
    free(analyser);
}

void plim_analyser_tune(PlimAnalyser* analyser, uint32_t rate_hz, PlimBandSlopes slopes)
{
    const uint32_t for_bands = plim_band_meter_init(&analyser->band_meter, rate_hz, slopes);
    const uint32_t for_curve =
        plim_curve_plan_init(&analyser->curve_plan, rate_hz, &analyser->band_meter.plan);
    for (uint32_t i = 0; i < analyser->source_count; ++i) {
        analyser->sources[i].octaves.count = for_bands > for_curve ? for_bands : for_curve;
    }
    plim_analyser_forget(analyser);
}

void plim_analyser_set_slopes(PlimAnalyser* analyser, PlimBandSlopes slopes)
{
    plim_band_plan_init(&analyser->band_meter.plan, analyser->band_meter.rate_hz, slopes);
}

static void begin_period(PlimAnalyser* analyser)
{
    analyser->period_frames = 0;
    for (uint32_t i = 0; analyser->is_watched && i < analyser->source_count; ++i) {
        Source* const source = &analyser->sources[i];
        plim_curve_meter_begin(&source->curve_meter, &analyser->curve_plan, &source->octaves);
    }
}

static void clear_signal(PlimAnalyser* analyser)
{
    plim_octaves_clear(&analyser->sources[0].octaves);
    begin_period(analyser);
}

void plim_analyser_forget(PlimAnalyser* analyser)
{
    analyser->band_meter.state = PLIM_BAND_METER_IDLE;
    for (uint32_t i = 0; i < analyser->source_count; ++i) {
        Source* const source = &analyser->sources[i];
        plim_octaves_clear(&source->octaves);
        plim_curve_meter_restart(&source->curve_meter, &analyser->curve_plan);
    }
    ++analyser->curve_count;
    begin_period(analyser);
}

/// Whether a source's curve takes its highest points from the bands' transforms.
static bool is_fed(const PlimAnalyser* analyser, uint32_t source)
{
    return source == 0 && analyser->is_watched && analyser->curve_plan.shares_top &&
           plim_analyser_is_measuring(analyser);
}

static void run_transforms(PlimAnalyser* analyser, uint32_t index)
{
    Source* const source = &analyser->sources[index];
    const bool fed = is_fed(analyser, index);
    if (analyser->is_watched) {
        plim_curve_meter_run(&source->curve_meter, &analyser->curve_plan, &source->octaves, fed);
    }
    if (index == 0 && plim_analyser_is_measuring(analyser)) {
        PlimBins* const shared =
            plim_curve_meter_shared_sum(&source->curve_meter, &analyser->curve_plan);
        plim_band_meter_run(&analyser->band_meter, &source->octaves, fed ? shared : NULL);
    }
}

static void add_piece(PlimAnalyser* analyser, const float* const* runs, uint32_t first,
                      uint32_t frames, bool ends_period)
{
    for (uint32_t i = 0; i < (analyser->is_watched ? analyser->source_count : 1); ++i) {
        Source* const source = &analyser->sources[i];
        float* pair[2];
        plim_octaves_open(&source->octaves, pair);
        plim_fold_down(&source->fold_down, runs + source->first_run, first, frames, pair);
        plim_curve_meter_count(&source->curve_meter, frames);
        const uint32_t due_count =
            ends_period ? plim_curve_meter_due_octaves(&source->curve_meter, &analyser->curve_plan)
                        : 0;
        if (plim_octaves_add(&source->octaves, frames, due_count)) {
            run_transforms(analyser, i);
        }
    }
}

void plim_analyser_add(PlimAnalyser* analyser, const float* const* runs, uint32_t frames)
{
    analyser->period_frames += analyser->is_watched ? frames : 0;
    const bool ends_period = analyser->period_frames >= analyser->curve_plan.period_frames;
    for (uint32_t first = 0; first < frames; first += PLIM_OCTAVES_PIECE) {
        const bool is_last = frames - first <= PLIM_OCTAVES_PIECE;
        add_piece(analyser, runs, first, is_last ? frames - first : PLIM_OCTAVES_PIECE,
                  is_last && ends_period);
    }
    if (ends_period) {
        for (uint32_t i = 0; i < analyser->source_count; ++i) {
            Source* const source = &analyser->sources[i];
            plim_curve_meter_finish(&source->curve_meter, &analyser->curve_plan, &source->octaves,
                                    is_fed(analyser, i));
        }
        analyser->period_frames = 0;
        ++analyser->curve_count;
    }
}

void plim_analyser_start(PlimAnalyser* analyser, int64_t frame, PlimEdge before)
{
    if (before == PLIM_EDGE_SILENCE) {
        clear_signal(analyser);
    }
    plim_band_meter_start(&analyser->band_meter, &analyser->sources[0].octaves, frame, before);
}

void plim_analyser_stop(PlimAnalyser* analyser, PlimEdge after)
{
    if (!plim_analyser_is_measuring(analyser)) {
        return;
    }
    Source* const signal = &analyser->sources[0];
    plim_octaves_add(&signal->octaves, 0, signal->octaves.count);
    run_transforms(analyser, 0);
    plim_band_meter_stop(&analyser->band_meter, &signal->octaves, after);
    if (after == PLIM_EDGE_SILENCE) {
        clear_signal(analyser);
    }
}

bool plim_analyser_is_measuring(const PlimAnalyser* analyser)
{
    return analyser->band_meter.state == PLIM_BAND_METER_MEASURING;
}

bool plim_analyser_take(PlimAnalyser* analyser, PlimBandSlot* slot)
{
    return plim_band_meter_take(&analyser->band_meter, slot);
}

void plim_analyser_watch(PlimAnalyser* analyser, bool is_watched)
{
    if (is_watched == analyser->is_watched) {
        return;
    }
    analyser->is_watched = is_watched;
    for (uint32_t i = 1; i < analyser->source_count; ++i) {
        plim_octaves_clear(&analyser->sources[i].octaves);
        plim_curve_meter_restart(&analyser->sources[i].curve_meter, &analyser->curve_plan);
    }
    begin_period(analyser);
}

uint32_t plim_analyser_curve_count(const PlimAnalyser* analyser)
{
    return analyser->curve_count;
}

const PlimCurve* plim_analyser_curve(const PlimAnalyser* analyser)
{
    return &analyser->sources[0].curve_meter.curve;
}

const PlimCurve* plim_analyser_side_chain_curve(const PlimAnalyser* analyser)
{
    return analyser->source_count > 1 ? &analyser->sources[1].curve_meter.curve : NULL;
}
