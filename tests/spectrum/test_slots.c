// The bands in time: what each moment weighs, which slot it goes to, and the edges of a stretch.
#include "dsp/spectrum/curve_plan.h"
#include "tests/spectrum/rig.h"

static const PlimBandSlot* slot_at(const PlimRig* rig, guint index)
{
    return &g_array_index(rig->slots, PlimBandSlot, index);
}

// A click of 1 has the energy 2 / rate in every hertz.
static void check_click(PlimRig* rig, size_t frames, size_t at)
{
    const double rate_hz = rig->grid.rate_hz;
    g_autoptr(PlimAudio) audio = plim_audio_new_frames(rate_hz, 2, frames);
    audio->channels[0][at] = 1.0F;
    const PlimBands bands = plim_rig_measure(rig, *audio);
    for (uint32_t band = 0; band < plim_band_count_at(rate_hz); ++band) {
        const double hz = plim_rig_centre_hz(band);
        const double width_hz = fmin(hz * pow(10.0, 0.05), rate_hz / 2.0) - hz / pow(10.0, 0.05);
        plim_check_context("frame %zu of %zu at %g Hz, the band of %g Hz", at, frames, rate_hz, hz);
        assert_near(plim_rig_decibels((double)bands.powers[band].left * (double)frames),
                    plim_rig_decibels(2.0 * width_hz / rate_hz), 0.02);
    }
}

static void check_clicks(double rate_hz)
{
    g_autoptr(PlimRig) rig = plim_rig_new(rate_hz, NULL, false);
    const size_t frames = plim_frames(rate_hz, 0.93);
    check_click(rig, 1, 0);
    for (size_t i = 0; i <= 7; ++i) {
        check_click(rig, frames, i * (frames - 1) / 7);
    }
}

PLIM_TEST(a_click_weighs_the_same_from_the_first_frame_to_the_last)
{
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        check_clicks(*rate_hz);
    }
    foreach (double, rate_hz, plim_rig_other_rates_hz) {
        check_clicks(*rate_hz);
    }
}

PLIM_TEST(a_click_just_after_silence_weighs_the_same_wherever_the_programme_stands)
{
    g_autoptr(PlimRig) rig = plim_rig_new(8000.0, NULL, false);
    g_autoptr(PlimAudio) audio = plim_audio_new(8000.0, 2, 0.6);
    audio->channels[0][0] = 1.0F;
    const PlimBands expected = plim_rig_measure(rig, *audio);
    for (int64_t frame = 1; frame < 2048; frame += 7) {
        plim_check_context("from frame %d", (int)frame);
        g_array_set_size(rig->slots, 0);
        plim_analyser_start(rig->analyser, frame, PLIM_EDGE_SILENCE);
        plim_rig_play(rig, *audio);
        plim_rig_stop(rig, PLIM_EDGE_SILENCE);
        const PlimBands bands = plim_rig_mean(rig);
        for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
            assert_near(plim_rig_level_db(bands.powers[band]),
                        plim_rig_level_db(expected.powers[band]), 0.02);
        }
    }
}

static double share_of(const PlimRig* rig, uint32_t band, int64_t first, int64_t end)
{
    return (double)plim_rig_mean_of(rig, first, end).powers[band].left * (double)(end - first) /
           ((double)plim_rig_mean(rig).powers[band].left * rig->slots->len);
}

PLIM_TEST(energy_goes_to_the_time_that_it_came_from)
{
    static const double times_s[] = {1.45, 1.47, 1.53, 1.55};
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        g_autoptr(PlimRig) rig = plim_rig_new(*rate_hz, NULL, false);
        foreach (double, time_s, times_s) {
            g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 3.0);
            audio->channels[0][plim_frames(*rate_hz, *time_s)] = 1.0F;
            plim_rig_measure(rig, *audio);
            const int64_t slot = (int64_t)(*time_s * 10.0);
            for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
                const double hz = plim_rig_centre_hz(band);
                const int64_t reach = hz > 900.0 ? 0 : hz > 190.0 ? 1 : hz > 60.0 ? 3 : 6;
                plim_check_context("%g s at %g Hz, the band of %g Hz", *time_s, *rate_hz, hz);
                assert_near(share_of(rig, band, slot - reach, slot + reach + 1), 1.0, 0.01);
            }
        }
    }
}

PLIM_TEST(slots_come_in_order_soon_and_cover_just_the_stretch)
{
    foreach (double, rate_hz, plim_rig_other_rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimRig) rig = plim_rig_new(*rate_hz, NULL, false);
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 0.02);
        plim_analyser_start(rig->analyser, -(int64_t)plim_frames(*rate_hz, 0.33), PLIM_EDGE_SIGNAL);
        for (int i = 0; i < 200; ++i) {
            plim_rig_play(rig, *audio);
            assert_between((double)rig->frames / *rate_hz - (rig->slots->len + 0.3) / 10.0, -0.1,
                           1.6);
        }
        plim_rig_stop(rig, PLIM_EDGE_SIGNAL);
        double duration_s = 0.0;
        for (guint i = 0; i < rig->slots->len; ++i) {
            assert_near((double)slot_at(rig, i)->index, i - 4.0, 0.0);
            assert_near((double)slot_at(rig, i)->from_s, i == 0 ? 0.07 : 0.0, 2.0 / *rate_hz);
            duration_s += (double)slot_at(rig, i)->duration_s;
        }
        assert_near(duration_s, (double)rig->frames / *rate_hz, 1e-6);
    }
}

static PlimBands measure_span(const PlimAudio* audio, double from_s, double to_s)
{
    g_autoptr(PlimRig) rig = plim_rig_new(audio->rate_hz, NULL, false);
    plim_rig_play(rig, plim_audio_span(audio, 0.0, from_s));
    plim_analyser_start(rig->analyser, 0, PLIM_EDGE_SIGNAL);
    plim_rig_play(rig, plim_audio_span(audio, from_s, to_s));
    plim_rig_stop(rig, PLIM_EDGE_SIGNAL);
    plim_rig_play(rig, plim_audio_span(audio, to_s, to_s + 1.0));
    return plim_rig_mean(rig);
}

PLIM_TEST(audio_outside_the_stretch_stays_out)
{
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 3.0);
        plim_signal_noise(plim_audio_span(audio, 0.0, 1.0), 1, 0.0);
        plim_signal_noise(plim_audio_span(audio, 2.0, 3.0), 2, 0.0);
        const PlimBands outside = plim_rig_bands_of(plim_audio_span(audio, 0.0, 1.0));
        const PlimBands inside = measure_span(audio, 1.0, 2.0);
        for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
            plim_check_context("the band of %g Hz at %g Hz", plim_rig_centre_hz(band), *rate_hz);
            assert_between(plim_rig_level_db(outside.powers[band]) -
                               plim_rig_level_db(inside.powers[band]),
                           60.0, INFINITY);
        }
    }
}

// A bare cut would put the bands a decade away some 45 dB down.
PLIM_TEST(a_cut_in_mid_signal_keeps_the_level_and_does_not_splatter)
{
    static const uint32_t bands[] = {0, 5, 10, 17, 27};
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        foreach (uint32_t, band, bands) {
            g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 2.2);
            plim_signal_sine(*audio, plim_rig_centre_hz(*band), 0.0, 45.0);
            const PlimBands cut = measure_span(audio, 0.611, 2.1 - 0.013 * *band);
            for (uint32_t other = 0; other < PLIM_BAND_COUNT; ++other) {
                plim_check_context("band %u, for a tone in band %u at %g Hz", other, *band,
                                   *rate_hz);
                if (other == *band) {
                    assert_near(plim_rig_level_db(cut.powers[other]), -SINE_CREST_DB,
                                other == 0 ? 0.5 : 0.2);
                } else if (other >= *band + 10 || other + 10 <= *band) {
                    assert_between(plim_rig_level_db(cut.powers[other]), -INFINITY,
                                   -SINE_CREST_DB - 60.0);
                }
            }
        }
    }
}

PLIM_TEST(a_pause_at_any_moment_loses_no_time_and_little_energy)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 2, 12.0);
    plim_signal_sine(plim_audio_channels(audio, 0, 1), 100.0, 0.0, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 1, 1), 10000.0, 0.0, 0.0);
    g_autoptr(PlimRig) rig = plim_rig_new(48000.0, NULL, false);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    plim_analyser_watch(rig->analyser, true);
    size_t first = 0;
    for (uint32_t i = 0; first < audio->frames; ++i) {
        const size_t frames = i % 2 ? i / 2 : (size_t)g_rand_int_range(random, 12000, 40000);
        plim_analyser_start(rig->analyser, (int64_t)first, PLIM_EDGE_SIGNAL);
        plim_rig_play(rig, plim_audio_frames(audio, first, frames));
        plim_rig_stop(rig, PLIM_EDGE_SIGNAL);
        first += frames;
    }
    double duration_s = 0.0;
    for (guint i = 0; i < rig->slots->len; ++i) {
        duration_s += (double)slot_at(rig, i)->duration_s;
    }
    assert_near(duration_s, 12.0, 1e-5);
    assert_near(plim_rig_decibels((double)plim_rig_mean(rig).powers[7].left), -SINE_CREST_DB, 0.25);
    assert_near(plim_rig_decibels((double)plim_rig_mean(rig).powers[27].right), -SINE_CREST_DB,
                0.01);
}

// What a short note near an edge gives to each band depends on where it falls among the transforms.
PLIM_TEST(a_passage_reads_the_same_wherever_the_stretch_began)
{
    static const size_t starts_frames[] = {1, 4321, 20000, 47999};
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 2, 5.0);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; band += 3) {
        const double hz = 1.07 * plim_rig_centre_hz(band);
        plim_rig_add_sine(plim_audio_span(audio, 2.5, 2.5 + 12.0 / hz), hz);
    }
    g_autoptr(PlimRig) rig = plim_rig_new(48000.0, NULL, false);
    plim_rig_measure(rig, *audio);
    const PlimBands whole = plim_rig_mean_of(rig, 20, 40);
    foreach (size_t, start, starts_frames) {
        g_array_set_size(rig->slots, 0);
        plim_rig_play(rig, plim_audio_frames(audio, 0, 777));
        plim_analyser_start(rig->analyser, (int64_t)*start, PLIM_EDGE_SIGNAL);
        plim_rig_play(rig, plim_audio_frames(audio, *start, audio->frames));
        plim_rig_stop(rig, PLIM_EDGE_SIGNAL);
        const PlimBands part = plim_rig_mean_of(rig, 20, 40);
        for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
            plim_check_context("band %u from frame %zu", band, *start);
            assert_near(plim_rig_level_db(part.powers[band]), plim_rig_level_db(whole.powers[band]),
                        0.1);
        }
    }
}

static GArray* slots_for(const PlimAudio* audio, size_t cut_frames, bool is_watched)
{
    g_autoptr(PlimRig) rig = plim_rig_new(192000.0, NULL, false);
    plim_rig_play(rig, *audio);
    plim_analyser_tune(rig->analyser, (uint32_t)audio->rate_hz, PLIM_SLOPES_UNIFORM);
    rig->grid = plim_grid_at((uint32_t)audio->rate_hz, 0);
    plim_analyser_watch(rig->analyser, is_watched);
    plim_analyser_start(rig->analyser, 0, PLIM_EDGE_SIGNAL);
    for (size_t first = 0; first < audio->frames; first += cut_frames) {
        plim_rig_play(rig, plim_audio_frames(audio, first, cut_frames));
    }
    plim_rig_stop(rig, PLIM_EDGE_SIGNAL);
    return g_array_ref(rig->slots);
}

static void check_same_bits(double rate_hz, guint slot_count)
{
    plim_check_context("%g Hz", rate_hz);
    g_autoptr(PlimAudio) audio = plim_audio_new(rate_hz, 2, 0.1 * slot_count - 0.05);
    plim_signal_noise(*audio, 1, 0.0);
    g_autoptr(GArray) plain = slots_for(audio, audio->frames, false);
    assert_int_equal(plain->len, slot_count);
    static const size_t cuts_frames[] = {1, 61, 1000};
    foreach (size_t, cut_frames, cuts_frames) {
        g_autoptr(GArray) other = slots_for(audio, *cut_frames, *cut_frames > 1);
        assert_int_equal(other->len, plain->len);
        for (guint i = 0; i < plain->len; ++i) {
            assert_memory_equal(&g_array_index(other, PlimBandSlot, i).bands,
                                &g_array_index(plain, PlimBandSlot, i).bands, sizeof(PlimBands));
        }
    }
}

PLIM_TEST(neither_watching_nor_how_the_audio_is_cut_changes_a_bit)
{
    // Long enough for the curves' periods to end at most places in the octaves' buffers.
    check_same_bits(44100.0, 120);
    check_same_bits(48000.0, 120);
    foreach (double, rate_hz, plim_rig_other_rates_hz) {
        check_same_bits(*rate_hz, 16);
    }
}

// A plan changes little with the rate, so these steps of 0.4 % come near its largest.
PLIM_TEST(the_plans_have_room_to_spare_at_every_rate)
{
    static PlimCurvePlan curve;
    static PlimBandMeter bands;
    for (uint32_t rate_hz = 384000; rate_hz >= 8000; rate_hz -= rate_hz / 250) {
        plim_check_context("%u Hz", rate_hz);
        for (PlimBandSlopes slopes = PLIM_SLOPES_UNIFORM; slopes <= PLIM_SLOPES_STEEPEST;
             ++slopes) {
            assert_between(plim_band_meter_init(&bands, rate_hz, slopes), 1, PLIM_MAX_OCTAVES);
            assert_between(bands.plan.group_count, 1, PLIM_MAX_BAND_GROUPS - 1);
            for (uint32_t band = 0; band < plim_band_count_at(rate_hz); ++band) {
                assert_between(bands.plan.bins[band].count, 1, PLIM_MAX_BAND_BINS - 2);
            }
        }
        assert_between(plim_curve_plan_init(&curve, rate_hz, &bands.plan), 1, PLIM_MAX_OCTAVES);
        assert_between(curve.group_count, 1, PLIM_MAX_CURVE_GROUPS - 1);
        assert_between(curve.tile_count, 1, PLIM_MAX_CURVE_TILES - 4);
        assert_between(curve.row_count, 1, PLIM_MAX_CURVE_ROWS - 64);
    }
}
