// What the Tracks page is told of each track, against the formulas and an FFT.
#include "tests/oracle/libebur128.h"
#include "tests/oracle/spectrum.h"
#include "tests/tracks/mixer.h"

#define BAND_100_HZ 7
#define BAND_1_KHZ 17
#define BAND_4_KHZ 23

/// A stereo sine at 1 kHz has the loudness of its level.
static PlimAudio* tone(const PlimMixer* mixer, double level_dbfs, double from_s, double to_s)
{
    return plim_mixer_tone(mixer, 2, 1000.0, level_dbfs, from_s, to_s);
}

static PlimCover cover_of(const PlimMixer* mixer, const char* name, const char* other)
{
    const PlimTrackRow* const row = plim_mixer_row(mixer, name);
    for (uint32_t i = 0; i < row->cover_count; ++i) {
        if (mixer->mirror->table.rows + row->covers[i].track == plim_mixer_row(mixer, other)) {
            return row->covers[i];
        }
    }
    fail_msg("%s is not among those that cover %s", other, name);
    return (PlimCover){0};
}

static double share_of(const PlimMixer* mixer, const char* name, uint32_t band)
{
    return (double)plim_track_share_percent(&plim_mixer_row(mixer, name)->figures,
                                            &mixer->mirror->table.head.totals, band);
}

PLIM_TEST(the_same_sound_covers_by_half_and_10_db_louder_by_91_percent)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = *rate_hz);
        g_autoptr(PlimAudio) sound = tone(mixer, -30.0, 0.0, 4.0);
        plim_mixer_add(mixer, "one", sound);
        plim_mixer_add(mixer, "same", sound);
        plim_mixer_add(mixer, "louder", sound)->gain_db = 10.0;
        plim_mixer_play(mixer, 0.0, 4.0);
        plim_mixer_page(mixer);
        assert_near((double)cover_of(mixer, "one", "same").percent, 50.0, 0.1);
        assert_near((double)cover_of(mixer, "one", "louder").percent, 100.0 * 10 / 11, 1.0);
        assert_near((double)cover_of(mixer, "louder", "one").percent, 100.0 / 11, 1.0);
        assert_int_equal(cover_of(mixer, "one", "louder").band, BAND_1_KHZ);
        assert_int_equal(plim_mixer_row(mixer, "one")->covers[0].track, 2);
        assert_figure(mixer, "one", integrated_lufs, -30.0, 0.05);
        assert_figure(mixer, "one", peak_dbfs, -30.0, 0.02);
        assert_figure(mixer, "one", active_percent, 100.0, 0.0);
        assert_figure(mixer, "one", margin_lu, -10.0 * log10(11.0), 0.01);
        assert_figure(mixer, "louder", margin_lu, 10.0 * log10(5.0), 0.01);
        assert_near(share_of(mixer, "louder", BAND_1_KHZ), 100.0 * 10 / 12, 1.5);
    }
}

PLIM_TEST(other_frequencies_and_other_moments_cover_nothing)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(0);
    g_autoptr(PlimAudio) high = plim_mixer_tone(mixer, 2, 4000.0, -20.0, 0.0, 6.0);
    g_autoptr(PlimAudio) low = plim_mixer_tone(mixer, 2, 100.0, -10.0, 0.0, 6.0);
    g_autoptr(PlimAudio) between = plim_audio_copy(high);
    // In each second the one has the first half and the other the second, with a slot's rest.
    for (int second = 0; second < 6; ++second) {
        plim_signal_constant(plim_audio_span(high, second + 0.4, second + 1.0), 0.0F);
        plim_signal_constant(plim_audio_span(between, second, second + 0.5), 0.0F);
        plim_signal_constant(plim_audio_span(between, second + 0.9, second + 1.0), 0.0F);
    }
    plim_mixer_add(mixer, "high", high);
    plim_mixer_add(mixer, "low", low);
    plim_mixer_add(mixer, "between", between);
    plim_mixer_play(mixer, 0.0, 6.0);
    plim_mixer_page(mixer);
    assert_near((double)cover_of(mixer, "high", "low").percent, 0.0, 0.1);
    assert_near((double)cover_of(mixer, "high", "between").percent, 0.0, 0.5);
    assert_near(share_of(mixer, "low", BAND_100_HZ), 100.0, 0.1);
    assert_near(share_of(mixer, "high", BAND_4_KHZ), 50.0, 1.0);
}

// The edge between 500 and 630 Hz lies at 562 Hz, and these notes a semitone to each side. At
// other rates the steepest slopes lie at other edges.
PLIM_TEST(neighbouring_notes_in_two_bands_do_not_cover_each_other)
{
    static const double rates_hz[] = {44100.0, 48000.0};
    foreach (double, rate_hz, rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = *rate_hz);
        g_autoptr(PlimAudio) lower = plim_mixer_tone(mixer, 2, 531.0, -30.0, 0.0, 4.0);
        g_autoptr(PlimAudio) upper = plim_mixer_tone(mixer, 2, 596.0, -20.0, 0.0, 4.0);
        plim_mixer_add(mixer, "lower", lower);
        plim_mixer_add(mixer, "upper", upper);
        plim_mixer_play(mixer, 0.0, 4.0);
        plim_mixer_page(mixer);
        assert_near((double)cover_of(mixer, "lower", "upper").percent, 0.0, 4.0);
        assert_near(share_of(mixer, "lower", BAND_1_KHZ - 3), 100.0, 4.0);
    }
}

PLIM_TEST(a_tone_on_any_edge_keeps_its_power)
{
    for (uint32_t band = 0; band + 1 < PLIM_BAND_COUNT; ++band) {
        const double tone_hz = 1.02 * 1000.0 * pow(10.0, (band + 0.5 - BAND_1_KHZ) / 10.0);
        plim_check_context("%g Hz", tone_hz);
        g_autoptr(PlimMixer) mixer = PLIM_MIXER(.block_frames = 4096);
        g_autoptr(PlimAudio) sound = plim_mixer_tone(mixer, 2, tone_hz, -20.0, 0.0, 6.0);
        plim_mixer_add(mixer, "tone", sound);
        plim_mixer_play(mixer, 0.0, 6.0);
        const float* const powers = plim_mixer_page(mixer)->head.totals.band_powers;
        assert_near(10.0 * log10((double)(powers[band] + powers[band + 1])), -20.0, 0.3);
    }
}

PLIM_TEST(a_mono_track_counts_once)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(0);
    g_autoptr(PlimAudio) mono = plim_mixer_tone(mixer, 1, 1000.0, -20.0, 0.0, 4.0);
    g_autoptr(PlimAudio) stereo = tone(mixer, -20.0, 0.0, 4.0);
    const PlimStrip* const strip = plim_mixer_add(mixer, "mono", mono);
    plim_mixer_add(mixer, "stereo", stereo);
    plim_mixer_play(mixer, 0.0, 4.0);
    plim_mixer_page(mixer);
    assert_reading(strip->host, "integrated", -20.0 - SINE_CREST_DB, 0.05);
    assert_figure(mixer, "mono", margin_lu, -SINE_CREST_DB, 0.01);
    assert_near((double)cover_of(mixer, "mono", "stereo").percent, 100.0 * 2 / 3, 2.0);
    assert_near(10.0 *
                    log10((double)plim_mixer_row(mixer, "mono")->figures.band_powers[BAND_1_KHZ]),
                -20.0 - SINE_CREST_DB, 0.3);
}

// The voice sounds in the 43 blocks that touch its 40 slots, of the 97 that ten seconds have.
PLIM_TEST(a_voice_is_held_against_the_time_in_which_it_sounds)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(0);
    g_autoptr(PlimAudio) voice = tone(mixer, -20.0, 2.0, 6.0);
    g_autoptr(PlimAudio) music = plim_audio_new(48000.0, 2, 10.0);
    plim_signal_sine(*music, 1000.0, -30.0, 90.0);
    plim_signal_gain(plim_audio_span(music, 7.0, 10.0), 20.0);
    plim_mixer_add(mixer, "voice", voice);
    plim_mixer_add(mixer, "music", music);
    plim_host_set(mixer->master, "transport", 3);
    plim_mixer_play(mixer, 0.0, 10.0);
    plim_mixer_page(mixer);
    const double voice_power = 0.01 * 40 / 43;
    assert_int_equal(plim_mixer_row(mixer, "voice")->figures.flags,
                     PLIM_TRACK_HAS_MARGIN | PLIM_TRACK_HAS_MIX);
    assert_figure(mixer, "voice", active_percent, 100.0 * 43 / 97, 0.001);
    assert_figure(mixer, "voice", margin_lu, 10.0 * log10(voice_power / 0.001), 0.02);
    assert_figure(mixer, "voice", mix_loudness_lufs, 10.0 * log10(voice_power + 0.001), 0.03);
    assert_figure(mixer, "voice", mix_stored_percent, 100.0, 0.0);

    plim_host_set(mixer->master, "transport", 0);
    plim_mixer_page(mixer);
    assert_int_equal(plim_mixer_row(mixer, "voice")->figures.flags, PLIM_TRACK_HAS_MARGIN);
}

PLIM_TEST(a_track_sounds_within_20_lu_of_its_loudness_and_above_minus_70)
{
    static const double cases[][3] = {
        {-20, -18, 100}, {-20, -22, 50}, {-60, -8, 100}, {-60, -12, 50}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        plim_check_context("%g dBFS, then %g dB", cases[i][0], cases[i][1]);
        g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = 16000.0);
        g_autoptr(PlimAudio) sound = tone(mixer, cases[i][0], 0.0, 20.0);
        plim_signal_gain(plim_audio_span(sound, 10.0, 20.0), cases[i][1]);
        plim_mixer_add(mixer, "alone", sound);
        plim_mixer_play(mixer, 0.0, 20.0);
        plim_mixer_page(mixer);
        assert_figure(mixer, "alone", active_percent, cases[i][2], 1.0);
        assert_int_equal(plim_mixer_row(mixer, "alone")->figures.flags, 0);
    }
}

PLIM_TEST(every_figure_is_of_the_span)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(0);
    g_autoptr(PlimAudio) steady = tone(mixer, -30.0, 0.0, 8.0);
    g_autoptr(PlimAudio) rising = plim_audio_copy(steady);
    plim_signal_gain(plim_audio_span(rising, 4.3, 8.0), 10.0);
    plim_mixer_add(mixer, "steady", steady);
    plim_mixer_add(mixer, "rising", rising);
    plim_mixer_play(mixer, 0.0, 8.0);
    for (int64_t is_late = 0; is_late < 2; ++is_late) {
        const PlimSpan span = {5 + 39 * is_late, 42 + 33 * is_late};
        const PlimTrackTable* const table =
            plim_mixer_await(mixer, (PlimTrackRequest){.span = span, .flags = PLIM_PAGE_QUERY});
        assert_memory_equal(&table->head.span, &span, sizeof(span));
        assert_near((double)table->head.totals.duration_s, (double)(span.end - span.first) / 10,
                    1e-6);
        assert_figure(mixer, "rising", integrated_lufs, is_late ? -20.0 : -30.0, 0.05);
        assert_figure(mixer, "rising", peak_dbfs, is_late ? -20.0 : -30.0, 0.02);
        assert_figure(mixer, "rising", margin_lu, is_late ? 10.0 : 0.0, 0.01);
        assert_near((double)cover_of(mixer, "steady", "rising").percent, is_late ? 90.9 : 50.0,
                    1.0);
    }
}

PLIM_TEST(time_that_a_track_has_not_stored_is_silence_and_is_told)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(0);
    g_autoptr(PlimAudio) sound = tone(mixer, -20.0, 0.0, 8.0);
    plim_mixer_add(mixer, "early", sound);
    plim_mixer_play(mixer, 0.0, 8.0);
    plim_mixer_add(mixer, "late", sound);
    plim_mixer_play(mixer, 0.0, 2.0);
    plim_mixer_page(mixer);
    assert_figure(mixer, "early", stored_percent, 100.0, 0.0);
    assert_figure(mixer, "late", stored_percent, 25.0, 0.0);
    assert_figure(mixer, "late", integrated_lufs, -20.0, 0.05);
    assert_near((double)cover_of(mixer, "early", "late").percent, 12.5, 0.5);
    const PlimLane* const lane =
        plim_tracks_mirror_lane(mixer->mirror, plim_mixer_row(mixer, "late")->id);
    assert_near((double)plim_lane_lufs(lane->columns[PLIM_LANE_COLUMNS / 4 - 1]), -20.0, 0.25);
    assert_int_equal(lane->columns[PLIM_LANE_COLUMNS / 4], PLIM_LANE_NOT_STORED);
}

PLIM_TEST(with_no_transport_it_gives_the_last_10_seconds)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(0);
    g_autoptr(PlimAudio) steady = tone(mixer, -30.0, 0.0, 20.0);
    g_autoptr(PlimAudio) falling = tone(mixer, -20.0, 0.0, 20.0);
    plim_signal_gain(plim_audio_span(falling, 0.0, 5.0), 15.0);
    plim_mixer_add(mixer, "steady", steady);
    plim_mixer_add(mixer, "falling", falling);
    plim_mixer_ask(mixer, (PlimTrackRequest){.flags = PLIM_PAGE_QUERY});
    plim_mixer_feed(mixer, 0.0, 19.0);
    assert_int_equal(mixer->mirror->table.head.flags, PLIM_TABLE_RECENT);
    assert_figure(mixer, "falling", integrated_lufs, -20.0, 0.05);
    assert_figure(mixer, "falling", peak_dbfs, -20.0, 0.02);
    assert_near(share_of(mixer, "falling", BAND_1_KHZ), 100.0 * 10 / 11, 1.0);
    const PlimTrackRow* const row = plim_mixer_row(mixer, "steady");
    assert_int_equal(row->figures.flags | row->cover_count, 0);
    assert_near((double)plim_tracks_mirror_momentary_lufs(mixer->mirror, row->id), -30.0, 0.05);
}

#define FFT_RATE_HZ 48000.0
#define FFT_SLOTS 100
#define FFT_TRACKS 3

/// The K filter's power gain, from the coefficients that BS.1770 gives for 48 kHz.
static double k_gain(double frequency_hz)
{
    static const double stages[2][2][3] = {
        {{1.53512485958697, -2.69169618940638, 1.19839281085285},
         {1.0, -1.69065929318241, 0.73248077421585}},
        {{1.0, -2.0, 1.0}, {1.0, -1.99004745483398, 0.99007225036621}},
    };
    const double angle = 2.0 * M_PI * frequency_hz / FFT_RATE_HZ;
    double gain = 1.0;
    for (size_t i = 0; i < 4; ++i) {
        const double* const c = stages[i / 2][i % 2];
        const double size = hypot(c[0] + c[1] * cos(angle) + c[2] * cos(2 * angle),
                                  c[1] * sin(angle) + c[2] * sin(2 * angle));
        gain *= i % 2 ? 1.0 / (size * size) : size * size;
    }
    return gain;
}

static double centre_hz(double band)
{
    return 1000.0 * pow(10.0, (band - BAND_1_KHZ) / 10.0);
}

typedef double SlotPowers[PLIM_BAND_COUNT][FFT_SLOTS];

static void cut_into_bands(const PlimAudio* audio, SlotPowers powers)
{
    const size_t slot_frames = audio->frames / FFT_SLOTS;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        g_autoptr(PlimAudio) part = plim_audio_copy(audio);
        plim_spectrum_keep_band(*part, centre_hz(band - 0.5), centre_hz(band + 0.5));
        for (size_t i = 0; i < part->frames; ++i) {
            powers[band][i / slot_frames] += pow((double)part->channels[0][i], 2.0);
        }
    }
}

static double exact_cover_percent(SlotPowers own, SlotPowers other)
{
    double covered = 0.0;
    double whole = 0.0;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        for (size_t i = 0; i < FFT_SLOTS; ++i) {
            const double weighted = k_gain(centre_hz(band)) * own[band][i];
            covered += weighted * other[band][i] / (own[band][i] + other[band][i]);
            whole += weighted;
        }
    }
    return 100.0 * covered / whole;
}

PLIM_TEST(music_agrees_with_an_exact_fft_and_libebur128)
{
    static const char* const names[FFT_TRACKS] = {"a", "b", "c"};
    static SlotPowers powers[FFT_TRACKS];
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = FFT_RATE_HZ);
    g_autoptr(GPtrArray) stems = g_ptr_array_new_with_free_func((GDestroyNotify)plim_audio_free);
    for (uint32_t i = 0; i < FFT_TRACKS; ++i) {
        PlimAudio* const stem = plim_audio_new(FFT_RATE_HZ, 1, FFT_SLOTS / 10.0);
        plim_signal_programme(*stem, i + 1);
        plim_signal_fade(*stem, 0.2);
        g_ptr_array_add(stems, stem);
        plim_mixer_add(mixer, names[i], stem);
        cut_into_bands(stem, powers[i]);
    }
    plim_mixer_play(mixer, 0.0, FFT_SLOTS / 10.0);
    plim_mixer_page(mixer);
    for (uint32_t i = 0; i < FFT_TRACKS; ++i) {
        plim_check_context("%s", names[i]);
        assert_figure(mixer, names[i], integrated_lufs,
                      plim_ebur128_loudness(stems->pdata[i]).integrated_lufs, 0.02);
        for (uint32_t other = (i + 1) % FFT_TRACKS; other != i; other = (other + 1) % FFT_TRACKS) {
            assert_near((double)cover_of(mixer, names[i], names[other]).percent,
                        exact_cover_percent(powers[i], powers[other]), 4.0);
        }
    }
}
