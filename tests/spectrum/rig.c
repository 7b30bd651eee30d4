#include "tests/spectrum/rig.h"

#include "dsp/base/fp_mode.h"
#include "tests/host/kernels.h"

#include <float.h>

const double plim_rig_common_rates_hz[3] = {44100.0, 48000.0, 96000.0};
const double plim_rig_other_rates_hz[7] = {8000.0,  11025.0,  32000.0, 50400.0,
                                           65535.0, 176400.0, 384000.0};

PlimRig* plim_rig_new(double rate_hz, const PlimLayout* layout, bool has_side_chain)
{
    static const PlimLayout stereo = {2, {PLIM_SPEAKER_LEFT, PLIM_SPEAKER_RIGHT}};
    PlimRig* const rig = g_new0(PlimRig, 1);
    rig->analyser = plim_analyser_new(plim_kernels_find(g_getenv(PLIM_KERNELS_VARIABLE)),
                                      layout ? layout : &stereo, has_side_chain);
    assert_non_null(rig->analyser);
    plim_analyser_tune(rig->analyser, (uint32_t)rate_hz, PLIM_SLOPES_UNIFORM);
    rig->grid = plim_grid_at((uint32_t)rate_hz, 0);
    rig->slots = g_array_new(FALSE, FALSE, sizeof(PlimBandSlot));
    rig->curves = g_array_new(FALSE, FALSE, sizeof(PlimRigCurve));
    return rig;
}

void plim_rig_free(PlimRig* rig)
{
    plim_analyser_free(rig->analyser);
    g_array_unref(rig->slots);
    g_array_unref(rig->curves);
    g_free(rig);
}

static void take_slots(PlimRig* rig)
{
    PlimBandSlot slot;
    while (plim_analyser_take(rig->analyser, &slot)) {
        g_array_append_val(rig->slots, slot);
    }
}

static void take_curves(PlimRig* rig)
{
    const PlimCurve* const side_chain = plim_analyser_side_chain_curve(rig->analyser);
    const PlimRigCurve taken = {(double)rig->frames / rig->grid.rate_hz,
                                *plim_analyser_curve(rig->analyser),
                                side_chain ? *side_chain : (PlimCurve){0}};
    g_array_append_val(rig->curves, taken);
}

void plim_rig_play(PlimRig* rig, PlimAudio audio)
{
    for (size_t first = 0; first < audio.frames;) {
        const PlimAudio chunk = plim_audio_frames(&audio, first, rig->grid.frames_left);
        const uint32_t curve_count = plim_analyser_curve_count(rig->analyser);
        const PlimFpMode mode = plim_fp_mode_enter();
        plim_analyser_add(rig->analyser, (const float* const*)chunk.channels,
                          (uint32_t)chunk.frames);
        plim_fp_mode_restore(mode);
        first += chunk.frames;
        rig->frames += (int64_t)chunk.frames;
        rig->grid.frames_left -= (uint32_t)chunk.frames;
        if (rig->grid.frames_left == 0) {
            plim_grid_next_step(&rig->grid);
        }
        take_slots(rig);
        if (plim_analyser_curve_count(rig->analyser) != curve_count) {
            take_curves(rig);
        }
    }
}

void plim_rig_stop(PlimRig* rig, PlimEdge after)
{
    plim_analyser_stop(rig->analyser, after);
    take_slots(rig);
}

PlimBands plim_rig_mean_of(const PlimRig* rig, int64_t first, int64_t end)
{
    const PlimBandSlot* const slots = (const void*)rig->slots->data;
    double duration_s = 0.0;
    for (guint i = 0; i < rig->slots->len; ++i) {
        duration_s +=
            slots[i].index >= first && slots[i].index < end ? (double)slots[i].duration_s : 0.0;
    }
    PlimBands mean = {0};
    for (guint i = 0; i < rig->slots->len; ++i) {
        if (slots[i].index < first || slots[i].index >= end) {
            continue;
        }
        for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
            plim_pair_add(&mean.powers[band], slots[i].bands.powers[band],
                          slots[i].duration_s / (float)duration_s);
        }
    }
    return mean;
}

PlimBands plim_rig_mean(const PlimRig* rig)
{
    return plim_rig_mean_of(rig, INT64_MIN, INT64_MAX);
}

PlimBands plim_rig_measure(PlimRig* rig, PlimAudio audio)
{
    g_array_set_size(rig->slots, 0);
    plim_analyser_start(rig->analyser, 0, PLIM_EDGE_SILENCE);
    plim_rig_play(rig, audio);
    plim_rig_stop(rig, PLIM_EDGE_SILENCE);
    return plim_rig_mean(rig);
}

PlimBands plim_rig_bands_of(PlimAudio audio)
{
    PlimRig* const rig = plim_rig_new(audio.rate_hz, NULL, false);
    const PlimBands bands = plim_rig_measure(rig, audio);
    plim_rig_free(rig);
    return bands;
}

void plim_rig_add_sine(PlimAudio audio, double hz)
{
    // By a recurrence, as these tests need very many.
    const double radians = 2.0 * G_PI * hz / audio.rate_hz;
    const double factor = 2.0 * cos(radians);
    double last = -sin(radians);
    double sine = 0.0;
    for (size_t i = 0; i < audio.frames; ++i) {
        for (uint32_t channel = 0; channel < audio.channel_count; ++channel) {
            audio.channels[channel][i] += (float)sine;
        }
        const double next = factor * sine - last;
        last = sine;
        sine = next;
    }
}

double plim_rig_centre_hz(uint32_t band)
{
    return 1000.0 * pow(10.0, (band - 17.0) / 10.0);
}

double plim_rig_decibels(double power)
{
    return 10.0 * log10(power + (double)FLT_MIN);
}

double plim_rig_level_db(PlimPairPower power)
{
    return plim_rig_decibels((double)(power.left + power.right) / 2.0);
}
