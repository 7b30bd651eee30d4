// The bands against IEC 61260-1, a transform of the whole signal, and the definitions' examples.
#include "tests/oracle/spectrum.h"
#include "tests/spectrum/rig.h"

#define BAND_OF_50_HZ 4U
#define KILOHERTZ_BAND 17U
#define MUSIC_PATH "/usr/share/games/frozen-bubble/snd/introzik.ogg"

typedef struct {
    double ratio;
    double least_db;
    double most_db;
} Limit;

static const Limit class_one[] = {
    {1.0, -0.4, 0.4},         {1.0267, -0.4, 0.5},      {1.0558, -0.4, 0.7},
    {1.0875, -0.4, 1.4},      {1.2944, 16.6, INFINITY}, {1.8817, 40.5, INFINITY},
    {3.0537, 60.0, INFINITY},
};

// The left has a tone below the centre, and the right one as far above. They swell and fade through
// 100 cycles, which keeps them far narrower than the band and leaves 3/8 of their power.
static void check_limit(PlimRig* rig, uint32_t band, Limit limit)
{
    const double rate_hz = rig->grid.rate_hz;
    const double centre_hz = plim_rig_centre_hz(band);
    const double tones_hz[2] = {centre_hz / limit.ratio, centre_hz * limit.ratio};
    g_autoptr(PlimAudio) audio = plim_audio_new(rate_hz, 2, 100.0 / centre_hz);
    const uint32_t side_count = tones_hz[1] < 0.495 * rate_hz ? 2 : 1;
    for (uint32_t side = 0; side < side_count; ++side) {
        plim_rig_add_sine(plim_audio_channels(audio, side, 1), tones_hz[side]);
    }
    plim_signal_fade(*audio, 50.0 / centre_hz);
    const PlimPairPower power = plim_rig_measure(rig, *audio).powers[band];
    for (uint32_t side = 0; side < side_count; ++side) {
        plim_check_context("%g Hz in the band of %g Hz at %g Hz", tones_hz[side], centre_hz,
                           rate_hz);
        const double passed = (double)(side == 0 ? power.left : power.right) / (0.5 * 3.0 / 8.0);
        assert_between(-plim_rig_decibels(passed), limit.least_db, limit.most_db);
    }
}

static void check_class_one(double rate_hz, uint32_t band_step)
{
    g_autoptr(PlimRig) rig = plim_rig_new(rate_hz, NULL, false);
    for (uint32_t band = 0; band < BAND_OF_50_HZ; band += band_step) {
        check_limit(rig, band, (Limit){1.0, -0.5, 0.5});
    }
    for (uint32_t band = BAND_OF_50_HZ;
         band < PLIM_BAND_COUNT && plim_rig_centre_hz(band) < 0.49 * rate_hz; band += band_step) {
        foreach (Limit, limit, class_one) {
            check_limit(rig, band, *limit);
        }
    }
}

PLIM_TEST(every_band_meets_class_one)
{
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        check_class_one(*rate_hz, 1);
    }
}

PLIM_TEST(bands_meet_class_one_at_other_rates)
{
    foreach (double, rate_hz, plim_rig_other_rates_hz) {
        check_class_one(*rate_hz, *rate_hz < 1e5 ? 1 : 13);
    }
}

typedef struct {
    bool has_slopes; ///< As the manual gives them, or else edges like walls
    uint32_t end_band;
    double bass_tolerance_db; ///< Below 1 kHz
    double tolerance_db;
} Comparison;

static void compare_with_transform(const PlimAudio* audio, const PlimBands* bands, Comparison how)
{
    PlimSpectrumBand shapes[PLIM_BAND_COUNT];
    for (uint32_t i = 0; i < PLIM_BAND_COUNT; ++i) {
        const double hz = plim_rig_centre_hz(i);
        const double slope = i < BAND_OF_50_HZ ? 0.058 : 0.036;
        shapes[i] = (PlimSpectrumBand){hz / pow(10.0, 0.05), hz * pow(10.0, 0.05),
                                       how.has_slopes ? slope : 0.0};
    }
    PlimSpectrumMeans exact[PLIM_BAND_COUNT];
    plim_spectrum_means(audio, shapes, how.end_band, exact);
    for (uint32_t band = 0; band < how.end_band; ++band) {
        plim_check_context("the band of %g Hz at %g Hz", plim_rig_centre_hz(band), audio->rate_hz);
        const PlimPairPower power = bands->powers[band];
        const double tolerance_db =
            band < KILOHERTZ_BAND ? how.bass_tolerance_db : how.tolerance_db;
        assert_near(plim_rig_decibels((double)power.left), plim_rig_decibels(exact[band].left),
                    tolerance_db);
        assert_near(plim_rig_decibels((double)power.right), plim_rig_decibels(exact[band].right),
                    tolerance_db);
        assert_near((double)plim_pair_correlation(power),
                    exact[band].product / sqrt(exact[band].left * exact[band].right),
                    tolerance_db / 5.0);
    }
}

PLIM_TEST(noise_reads_as_in_a_transform_of_the_whole)
{
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 10.0);
        plim_signal_noise(*audio, 1, -6.0);
        for (size_t i = 2; i < audio->frames; ++i) {
            audio->channels[1][i] = 0.3F * audio->channels[1][i] + audio->channels[0][i - 2];
        }
        const PlimBands bands = plim_rig_bands_of(*audio);
        compare_with_transform(audio, &bands, (Comparison){false, PLIM_BAND_COUNT, 0.5, 0.1});
    }
}

static PlimAudio* read_music(void)
{
    g_autoptr(PlimAudio) music = plim_audio_read(MUSIC_PATH, NULL);
    if (!music) {
        skip();
        return NULL;
    }
    const PlimAudio part = plim_audio_span(music, 20.0, 30.0);
    PlimAudio* const copy = plim_audio_copy(&part);
    plim_signal_fade(*copy, 0.1);
    return copy;
}

// A held note that lies on an edge is all on one side of a wall, but shared by the slopes. This
// recording has nothing in the last band.
PLIM_TEST(music_reads_as_in_a_transform_of_the_whole_and_alike_at_every_rate)
{
    const uint32_t end_band = PLIM_BAND_COUNT - 1;
    g_autoptr(PlimAudio) music = read_music();
    const PlimBands original = plim_rig_bands_of(*music);
    compare_with_transform(music, &original, (Comparison){false, end_band, 1.0, 0.5});
    compare_with_transform(music, &original, (Comparison){true, end_band, 0.25, 0.1});
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        g_autoptr(PlimAudio) audio = plim_spectrum_resample(music, *rate_hz);
        const PlimBands bands = plim_rig_bands_of(*audio);
        for (uint32_t band = 0; band < end_band; ++band) {
            plim_check_context("the band of %g Hz at %g Hz", plim_rig_centre_hz(band), *rate_hz);
            assert_near(plim_rig_level_db(bands.powers[band]),
                        plim_rig_level_db(original.powers[band]), 0.15);
        }
    }
}

static PlimPairPower measure_tones(double rate_hz, uint32_t band, double right_dbfs,
                                   double right_degrees, double right_ratio)
{
    const double hz = plim_rig_centre_hz(band);
    plim_check_context("%g Hz at %g Hz, the right at %g degrees", hz, rate_hz, right_degrees);
    g_autoptr(PlimAudio) audio = plim_audio_new(rate_hz, 2, 200.0 / hz);
    plim_signal_sine(plim_audio_channels(audio, 0, 1), hz, 0.0, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 1, 1), hz * right_ratio, right_dbfs, right_degrees);
    return plim_rig_bands_of(*audio).powers[band];
}

static void assert_pair(PlimPairPower power, double level_db, double correlation, double loss_db)
{
    assert_near((double)plim_pair_level_db(power), level_db, 0.1);
    assert_near((double)plim_pair_correlation(power), correlation, 0.01);
    assert_near((double)plim_pair_mono_loss_db(power), loss_db, 0.05);
}

PLIM_TEST(level_correlation_and_mono_loss_are_as_defined)
{
    static const uint32_t bands[] = {7, 12, KILOHERTZ_BAND, 29};
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        foreach (uint32_t, band, bands) {
            assert_pair(measure_tones(*rate_hz, *band, 0.0, 0.0, 1.0), -3.01, 1.0, 0.0);
            assert_pair(measure_tones(*rate_hz, *band, 0.0, 90.0, 1.0), -3.01, 0.0, 3.01);
            assert_pair(measure_tones(*rate_hz, *band, 0.0, 120.0, 1.0), -3.01, -0.5, 6.02);
            assert_pair(measure_tones(*rate_hz, *band, 0.0, 180.0, 1.0), -3.01, -1.0, 60.0);
            assert_pair(measure_tones(*rate_hz, *band, 0.0, 0.0, 1.02), -3.01, 0.0, 3.01);
            assert_pair(measure_tones(*rate_hz, *band, -INFINITY, 0.0, 1.0), -6.02, 0.0, 3.01);
        }
    }
}

PLIM_TEST(silence_has_no_level_correlation_or_loss)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 2, 0.3);
    const PlimBands bands = plim_rig_bands_of(*audio);
    foreach (PlimPairPower, power, bands.powers) {
        assert_pair(*power, -120.0, 0.0, 0.0);
        assert_false(plim_pair_has_correlation(*power));
    }
}

PLIM_TEST(a_band_centred_above_half_the_rate_has_no_reading)
{
    static const double cases[][2] = {
        {8000, 24}, {22050, 28}, {32000, 30}, {39900, 30}, {39910, 31}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_autoptr(PlimAudio) audio = plim_audio_new(cases[i][0], 2, 0.5);
        plim_signal_noise(*audio, 1, 0.0);
        const PlimBands bands = plim_rig_bands_of(*audio);
        assert_int_equal(plim_band_count_at(cases[i][0]), (uint32_t)cases[i][1]);
        for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
            assert_int_equal(bands.powers[band].left > 0.0F, band < cases[i][1]);
        }
    }
}

PLIM_TEST(bands_have_their_usual_names)
{
    static const double names_hz[PLIM_BAND_COUNT] = {
        20,   25,   31.5, 40,   50,   63,    80,    100,   125,  160,  200,
        250,  315,  400,  500,  630,  800,   1000,  1250,  1600, 2000, 2500,
        3150, 4000, 5000, 6300, 8000, 10000, 12500, 16000, 20000};
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        assert_near((double)plim_band_nominal_hz(band), names_hz[band], 0.0);
        assert_near(plim_band_hz(band) / plim_rig_centre_hz(band), 1.0, 1e-12);
        assert_near(plim_band_width_hz(band) / plim_rig_centre_hz(band), 0.23077, 1e-5);
    }
}

static void check_fold_down(PlimLayout layout, const double (*gains)[2])
{
    g_autoptr(PlimRig) rig = plim_rig_new(48000.0, &layout, false);
    for (uint32_t channel = 0; channel < layout.channel_count; ++channel) {
        plim_check_context("channel %u of %u", channel + 1, layout.channel_count);
        g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, layout.channel_count, 0.5);
        plim_signal_sine(plim_audio_channels(audio, channel, 1), 1000.0, SINE_CREST_DB, 0.0);
        plim_signal_fade(*audio, 0.25);
        plim_signal_gain(*audio, plim_rig_decibels(8.0 / 3.0));
        const PlimPairPower power = plim_rig_measure(rig, *audio).powers[KILOHERTZ_BAND];
        assert_near((double)power.left, gains[channel][0] * gains[channel][0], 0.005);
        assert_near((double)power.right, gains[channel][1] * gains[channel][1], 0.005);
        assert_near((double)power.product, gains[channel][0] * gains[channel][1], 0.005);
    }
}

PLIM_TEST(mono_is_both_sides_and_surround_is_folded_down)
{
    static const double mono[][2] = {{1, 1}};
    static const double surround[][2] = {{1, 0},     {0, 1},     {0.707, 0.707}, {0, 0},
                                         {0.707, 0}, {0, 0.707}, {0.707, 0},     {0, 0.707}};
    check_fold_down((PlimLayout){1, {PLIM_SPEAKER_MONO}}, mono);
    check_fold_down((PlimLayout){1, {PLIM_SPEAKER_CENTRE}}, mono);
    check_fold_down((PlimLayout){2, {PLIM_SPEAKER_OTHER, PLIM_SPEAKER_OTHER}}, surround);
    check_fold_down(
        (PlimLayout){6,
                     {PLIM_SPEAKER_LEFT, PLIM_SPEAKER_RIGHT, PLIM_SPEAKER_CENTRE, PLIM_SPEAKER_LFE,
                      PLIM_SPEAKER_LEFT_SURROUND, PLIM_SPEAKER_RIGHT_SURROUND}},
        surround);
    check_fold_down((PlimLayout){8,
                                 {PLIM_SPEAKER_LEFT, PLIM_SPEAKER_RIGHT, PLIM_SPEAKER_CENTRE,
                                  PLIM_SPEAKER_LFE, PLIM_SPEAKER_LEFT_REAR, PLIM_SPEAKER_RIGHT_REAR,
                                  PLIM_SPEAKER_LEFT_SIDE, PLIM_SPEAKER_RIGHT_SIDE}},
                    surround);
}
