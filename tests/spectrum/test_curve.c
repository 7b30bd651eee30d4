// The live curve: its calibration, its resolution and its speed.
#include "tests/spectrum/rig.h"

/// Long enough for the bass to have settled.
#define SETTLED_S 0.55

static PlimRig* watch(double rate_hz, bool has_side_chain)
{
    PlimRig* const rig = plim_rig_new(rate_hz, NULL, has_side_chain);
    plim_analyser_watch(rig->analyser, true);
    return rig;
}

static const PlimRigCurve* curve_at(const PlimRig* rig, guint index)
{
    return &g_array_index(rig->curves, PlimRigCurve, index);
}

/// The mean of the curves from a time on.
static PlimCurve mean_curve(const PlimRig* rig, double from_s)
{
    guint first = 0;
    while (curve_at(rig, first)->time_s < from_s) {
        ++first;
    }
    const float share = 1.0F / (float)(rig->curves->len - first);
    PlimCurve mean = {.point_count = curve_at(rig, first)->curve.point_count};
    for (guint i = first; i < rig->curves->len; ++i) {
        for (uint32_t point = 0; point < PLIM_CURVE_POINTS; ++point) {
            mean.left[point] += share * curve_at(rig, i)->curve.left[point];
            mean.right[point] += share * curve_at(rig, i)->curve.right[point];
            mean.product[point] += share * curve_at(rig, i)->curve.product[point];
        }
    }
    return mean;
}

/// The first point at or above a frequency: 160 to a decade, from half a step above 17.78 Hz.
static uint32_t point_from(double hz)
{
    return (uint32_t)fmin(fmax(ceil(160.0 * (log10(hz) - 1.25) - 0.5), 0.0), PLIM_CURVE_POINTS);
}

static double extreme_db(const float* powers, double low_hz, double high_hz,
                         double (*choose)(double, double))
{
    double extreme = NAN;
    for (uint32_t point = point_from(low_hz); point < point_from(high_hz); ++point) {
        extreme = choose(extreme, plim_rig_decibels((double)powers[point]));
    }
    return extreme;
}

/// The curve of full-scale tones in the left, a `ratio` apart from `lowest_hz` up to `highest_hz`.
/// The right has each of them and another an `interval` above it.
static PlimCurve curve_of_tones(PlimRig* rig, double lowest_hz, double highest_hz, double ratio,
                                double interval)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(rig->grid.rate_hz, 2, SETTLED_S + 0.15);
    for (int i = 0; lowest_hz * pow(ratio, i) <= highest_hz; ++i) {
        const double hz = lowest_hz * pow(ratio, i);
        plim_rig_add_sine(plim_audio_channels(audio, 0, 2), hz);
        plim_rig_add_sine(plim_audio_channels(audio, 1, 1), hz * interval);
    }
    const double start_s = (double)rig->frames / audio->rate_hz;
    g_array_set_size(rig->curves, 0);
    plim_rig_play(rig, *audio);
    return mean_curve(rig, start_s + SETTLED_S);
}

static void check_tones(double rate_hz, int comb_count)
{
    const double ratio = 1.7;
    const double highest_hz = fmin(20000.0, 0.46 * rate_hz);
    g_autoptr(PlimRig) rig = watch(rate_hz, false);
    for (int comb = 0; comb < comb_count; ++comb) {
        const double lowest_hz = 20.0 * pow(ratio, (double)comb / comb_count);
        const PlimCurve curve = curve_of_tones(rig, lowest_hz, highest_hz, ratio, exp2(1.0 / 12.0));
        for (int i = 0; lowest_hz * pow(ratio, i) <= highest_hz; ++i) {
            const double hz = lowest_hz * pow(ratio, i);
            plim_check_context("a tone of %g Hz at %g Hz", hz, rate_hz);
            assert_near(extreme_db(curve.left, hz / 1.008, hz * 1.008, fmax), -SINE_CREST_DB, 0.5);
            assert_between(extreme_db(curve.left, hz / 1.2, hz * 1.2, fmax), -INFINITY,
                           0.5 - SINE_CREST_DB);
            if (hz > 200.0) {
                const double lower_db = fmin(extreme_db(curve.right, hz / 1.015, hz * 1.015, fmax),
                                             extreme_db(curve.right, hz * 1.044, hz * 1.075, fmax));
                assert_between(lower_db - extreme_db(curve.right, hz, hz * 1.0595, fmin), 2.0,
                               INFINITY);
            }
        }
    }
}

PLIM_TEST(a_tone_reads_its_level_anywhere_and_is_parted_from_the_next_semitone)
{
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        check_tones(*rate_hz, 29);
    }
    foreach (double, rate_hz, plim_rig_other_rates_hz) {
        check_tones(*rate_hz, *rate_hz < 1e5 ? 11 : 2);
    }
}

PLIM_TEST(a_whole_tone_is_parted_at_60_hz_in_every_curve)
{
    const double upper_hz = 60.0 * exp2(2.0 / 12.0);
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        g_autoptr(PlimRig) rig = watch(*rate_hz, false);
        const PlimCurve mean = curve_of_tones(rig, 60.0, 60.0, 2.0, upper_hz / 60.0);
        assert_between(-SINE_CREST_DB - extreme_db(mean.right, 60.0, upper_hz, fmin), 3.0,
                       INFINITY);
        for (guint i = rig->curves->len - 6; i < rig->curves->len; ++i) {
            const float* const powers = curve_at(rig, i)->curve.right;
            const double lower_db =
                fmin(extreme_db(powers, 59.0, 61.5, fmax), extreme_db(powers, 66.0, 68.5, fmax));
            assert_between(lower_db - extreme_db(powers, 60.0, upper_hz, fmin), 1.0, INFINITY);
        }
    }
}

static void check_noise(double rate_hz)
{
    // Uniform noise of full scale has a power of 1/3.
    const double density = 1.0 / 3.0 / (rate_hz / 2.0);
    const double length_s = 1e6 / rate_hz;
    g_autoptr(PlimAudio) audio = plim_audio_new(rate_hz, 2, SETTLED_S + length_s);
    plim_signal_noise(*audio, 1, 0.0);
    g_autoptr(PlimRig) rig = watch(rate_hz, false);
    plim_rig_play(rig, *audio);
    const PlimCurve curve = mean_curve(rig, SETTLED_S);
    assert_int_equal(curve.point_count, point_from(rate_hz / 2.0));
    for (uint32_t point = 0; point < PLIM_CURVE_POINTS; ++point) {
        const double bandwidth_hz = plim_curve_bandwidth_hz(plim_curve_hz(point));
        const double power = (double)(curve.left[point] + curve.right[point]) / 2.0;
        plim_check_context("%g Hz at %g Hz", plim_curve_hz(point), rate_hz);
        // Four standard deviations, and the rounding of the weights.
        assert_near(power / (density * bandwidth_hz), point < curve.point_count ? 1.0 : 0.0,
                    4.0 / sqrt(2.0 * bandwidth_hz * length_s) + 0.002);
    }
    PlimBands bands;
    plim_curve_bands(&curve, &bands);
    for (uint32_t band = 0; band < curve.point_count / PLIM_CURVE_BAND_POINTS; ++band) {
        const double width_hz = 0.23077 * plim_rig_centre_hz(band);
        plim_check_context("the band of %g Hz at %g Hz", plim_rig_centre_hz(band), rate_hz);
        assert_near((double)bands.powers[band].left / (density * width_hz), 1.0,
                    4.0 / sqrt(width_hz * length_s) + 0.002);
    }
}

PLIM_TEST(noise_reads_its_density_times_the_bandwidth_with_no_steps)
{
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        check_noise(*rate_hz);
    }
    check_noise(8000.0);
    check_noise(65535.0);
}

// Shown means more than halfway there in power. The later steps share the bands' transforms.
PLIM_TEST(a_change_above_2_khz_shows_within_60_ms)
{
    static const double tones_hz[] = {2000.0, 2150.0, 2380.0, 3000.0, 5000.0, 19000.0};
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        for (int step = 0; step < 36; ++step) {
            const double onset_s = 0.05 + 0.002 * step;
            const double end_s = onset_s + 0.12;
            g_autoptr(PlimRig) rig = watch(*rate_hz, false);
            g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 0.3);
            if (step >= 12) {
                plim_analyser_start(rig->analyser, 0, PLIM_EDGE_SILENCE);
            }
            foreach (double, hz, tones_hz) {
                plim_rig_add_sine(plim_audio_span(audio, onset_s, end_s), *hz);
            }
            plim_rig_play(rig, plim_audio_span(audio, 0.0, onset_s + 0.06));
            const PlimCurve risen = *plim_analyser_curve(rig->analyser);
            plim_rig_play(rig, plim_audio_span(audio, onset_s + 0.06, end_s + 0.06));
            const PlimCurve* const fallen = plim_analyser_curve(rig->analyser);
            foreach (double, hz, tones_hz) {
                plim_check_context("%g Hz from %g s at %g Hz", *hz, onset_s, *rate_hz);
                assert_near(extreme_db(risen.left, *hz / 1.008, *hz * 1.008, fmax), -SINE_CREST_DB,
                            3.0);
                assert_between(extreme_db(fallen->left, *hz / 1.008, *hz * 1.008, fmax), -INFINITY,
                               -SINE_CREST_DB - 3.0);
            }
        }
    }
}

static void check_images(PlimRig* rig, double hz)
{
    plim_check_context("a tone of %g Hz", hz);
    const PlimCurve curve = curve_of_tones(rig, hz, hz, 2.0, 1.0);
    assert_between(extreme_db(curve.left, 1.0, hz / 1.5, fmax), -INFINITY, -SINE_CREST_DB - 85.0);
}

// Halving the rate mirrors a tone about the new half rate. The strongest images land just beyond
// the part of the new octave that is drawn, where its highest points still reach them.
PLIM_TEST(a_tone_leaves_no_image_in_another_octave)
{
    static const double tones_hz[] = {14500.0, 7200.0, 3650.0, 905.0, 23000.0};
    g_autoptr(PlimRig) rig = watch(48000.0, false);
    foreach (double, hz, tones_hz) {
        check_images(rig, *hz);
    }
    for (int step = 0; step < 8; ++step) {
        check_images(rig, (14000.0 + 200.0 * step) / 2.0);
        check_images(rig, (14100.0 + 200.0 * step) / 4.0);
    }
}

// The highest points then come from the bands' transforms, of which a period has a varying number.
PLIM_TEST(a_steady_tone_reads_its_level_in_every_curve_while_the_bands_start_and_stop)
{
    static const double rates_hz[] = {8000.0, 44100.0, 48000.0, 96000.0, 192000.0};
    foreach (double, rate_hz, rates_hz) {
        const double top_hz = fmin(0.45 * *rate_hz, 19700.0);
        const double tones_hz[] = {top_hz, top_hz / 2.5, top_hz / 5.0};
        g_autoptr(PlimRig) rig = watch(*rate_hz, false);
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 3.0);
        foreach (double, hz, tones_hz) {
            plim_rig_add_sine(*audio, *hz);
        }
        for (int pass = 0; pass < 10; ++pass) {
            plim_rig_play(rig, plim_audio_span(audio, 0.3 * pass, 0.3 * pass + 0.101));
            plim_analyser_start(rig->analyser, INT64_C(1000) * pass, PLIM_EDGE_SIGNAL);
            plim_rig_play(rig, plim_audio_span(audio, 0.3 * pass + 0.101, 0.3 * (pass + 1)));
            plim_rig_stop(rig, PLIM_EDGE_SIGNAL);
        }
        assert_in_range(rig->curves->len, 120, 130);
        for (guint i = 10; i < rig->curves->len; ++i) {
            foreach (double, hz, tones_hz) {
                plim_check_context("%g Hz in curve %u at %g Hz", *hz, i, *rate_hz);
                assert_near(extreme_db(curve_at(rig, i)->curve.left, *hz / 1.02, *hz * 1.02, fmax),
                            -SINE_CREST_DB, 0.5);
            }
        }
    }
}

// A sweep by equal ratios has the same energy in each point, whose width is a ratio too. It takes
// 3 octaves a second, and so passes a point in less than a period.
PLIM_TEST(a_sweep_leaves_no_ripple_while_the_bands_are_measured)
{
    const double low_hz = 1000.0;
    const double growth_per_s = 3.0 * M_LN2;
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        g_autoptr(PlimRig) rig = watch(*rate_hz, false);
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 1.4);
        for (size_t i = 0; i < audio->frames; ++i) {
            const double time_s = (double)i / *rate_hz;
            audio->channels[0][i] =
                (float)sin(2.0 * M_PI * low_hz * exp(growth_per_s * time_s) / growth_per_s);
        }
        plim_analyser_start(rig->analyser, 0, PLIM_EDGE_SILENCE);
        plim_rig_play(rig, *audio);
        const PlimCurve mean = mean_curve(rig, 0.0);
        const double length_s = curve_at(rig, rig->curves->len - 1)->time_s;
        for (uint32_t point = point_from(1500.0); point < point_from(16000.0); ++point) {
            const double hz = plim_curve_hz(point);
            const double inside_s = plim_curve_bandwidth_hz(hz) / hz / growth_per_s;
            plim_check_context("%g Hz at %g Hz", hz, *rate_hz);
            assert_near(plim_rig_decibels((double)mean.left[point]),
                        plim_rig_decibels(0.5 * inside_s / length_s), 0.5);
        }
    }
}

PLIM_TEST(curves_come_evenly_and_only_while_watched)
{
    foreach (double, rate_hz, plim_rig_other_rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimRig) rig = plim_rig_new(*rate_hz, NULL, false);
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 1.0);
        plim_signal_sine(*audio, 60.0, 0.0, 0.0);
        plim_rig_play(rig, *audio);
        assert_int_equal(rig->curves->len, 0);
        plim_analyser_watch(rig->analyser, true);
        plim_rig_play(rig, *audio);
        plim_analyser_watch(rig->analyser, false);
        plim_rig_play(rig, *audio);
        assert_int_equal(rig->curves->len, 41);
        for (guint i = 0; i < rig->curves->len; ++i) {
            assert_near(curve_at(rig, i)->time_s, 1.0 + 0.024 * (i + 1), 1.0 / *rate_hz);
            assert_near(extreme_db(curve_at(rig, i)->curve.left, 59.0, 61.0, fmax), -SINE_CREST_DB,
                        0.5);
        }
    }
}

/// No curve has anything an octave or more from the tone, and the last has the tone.
static void assert_only_tone(const PlimRig* rig, double hz)
{
    for (guint i = 0; i < rig->curves->len; ++i) {
        const PlimRigCurve* const curves = curve_at(rig, i);
        const float* const sources[] = {curves->curve.left, curves->side_chain.left};
        for (size_t k = 0; k < G_N_ELEMENTS(sources); ++k) {
            assert_between(extreme_db(sources[k], 1.0, hz / 2, fmax), -INFINITY, -80.0);
            assert_between(extreme_db(sources[k], hz * 2, 20000.0, fmax), -INFINITY, -80.0);
            if (i + 1 == rig->curves->len) {
                assert_near(extreme_db(sources[k], hz / 2, hz * 2, fmax), -SINE_CREST_DB, 0.5);
            }
        }
    }
}

PLIM_TEST(no_start_of_the_analyser_in_mid_signal_splatters)
{
    static const double rates_hz[] = {8000.0, 44100.0, 48000.0, 192000.0};
    static const double tones_hz[] = {200.0, 1500.0};
    foreach (double, rate_hz, rates_hz) {
        foreach (double, hz, tones_hz) {
            plim_check_context("%g Hz at %g Hz", *hz, *rate_hz);
            g_autoptr(PlimRig) rig = watch(*rate_hz, true);
            g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 4, 0.6);
            plim_signal_sine(*audio, *hz, 0.0, 90.0);
            plim_rig_play(rig, *audio);
            assert_only_tone(rig, *hz);

            plim_analyser_forget(rig->analyser);
            plim_analyser_start(rig->analyser, 0, PLIM_EDGE_SILENCE);
            plim_rig_play(rig, *audio);
            assert_only_tone(rig, *hz);

            // The side chain is followed only while the curves are watched.
            plim_analyser_watch(rig->analyser, false);
            plim_analyser_watch(rig->analyser, true);
            plim_rig_play(rig, *audio);
            assert_only_tone(rig, *hz);
        }
    }
}

PLIM_TEST(a_pause_in_mid_signal_does_not_disturb_the_curve)
{
    g_autoptr(PlimRig) rig = watch(48000.0, false);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 2, 0.11);
    plim_signal_sine(plim_audio_channels(audio, 0, 1), 100.0, 0.0, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 1, 1), 12000.0, 0.0, 0.0);
    for (int i = 0; i < 20; ++i) {
        plim_analyser_start(rig->analyser, 0, PLIM_EDGE_SIGNAL);
        plim_rig_play(rig, *audio);
        plim_rig_stop(rig, PLIM_EDGE_SIGNAL);
    }
    for (guint i = 25; i < rig->curves->len; ++i) {
        const PlimCurve* const curve = &curve_at(rig, i)->curve;
        assert_near(extreme_db(curve->left, 90.0, 110.0, fmax), -SINE_CREST_DB, 0.5);
        assert_near(extreme_db(curve->right, 11000.0, 13000.0, fmax), -SINE_CREST_DB, 0.5);
        assert_between(extreme_db(curve->left, 200.0, 20000.0, fmax), -INFINITY, -80.0);
    }
}

PLIM_TEST(the_side_chain_has_a_curve_of_its_own_and_both_have_mid_and_side)
{
    g_autoptr(PlimRig) rig = watch(48000.0, true);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 4, 0.3);
    const uint32_t point = point_from(1000.0);
    const double levels_dbfs[4] = {-6.0, -6.0, -20.0, -20.0};
    const double phases_degrees[4] = {0.0, 120.0, 30.0, 90.0};
    for (uint32_t i = 0; i < 4; ++i) {
        plim_signal_sine(plim_audio_channels(audio, i, 1), plim_curve_hz(point), levels_dbfs[i],
                         phases_degrees[i]);
    }
    plim_rig_play(rig, *audio);
    const PlimRigCurve* const last = curve_at(rig, rig->curves->len - 1);
    const PlimPairPower signal = plim_curve_power(&last->curve, point);
    const PlimPairPower side_chain = plim_curve_power(&last->side_chain, point);
    assert_near(plim_rig_level_db(signal), -6.0 - SINE_CREST_DB, 0.5);
    assert_near(plim_rig_level_db(signal) - plim_rig_level_db(side_chain), 14.0, 0.001);
    assert_near((double)plim_pair_correlation(signal), -0.5, 0.001);
    assert_near((double)plim_pair_correlation(side_chain), 0.5, 0.001);
    assert_near((double)(plim_pair_mid(signal) / signal.left), 0.25, 0.001);
    assert_near((double)(plim_pair_side(signal) / signal.left), 0.75, 0.001);
}
