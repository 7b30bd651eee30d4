// A Track's timeline: replays, silence, its length and memory, and saving it.
#include "tests/host/state.h"
#include "tests/timeline/deck.h"
#include "tests/tracks/mixer.h"

#define BAND_100_HZ 7
#define BAND_1_KHZ 17

static double band_db(const PlimTrackRow* row, uint32_t band)
{
    return 10.0 * log10((double)row->figures.band_powers[band] + 1e-30);
}

/// Every band that is within 40 dB of the highest, and the other figures.
static void assert_same_rows(const PlimTrackRow* row, const PlimTrackRow* other,
                             double tolerance_db)
{
    double highest_db = FLOOR_DB;
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        highest_db = fmax(highest_db, band_db(other, band));
    }
    assert_between(highest_db, -60.0, 0.0);
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        assert_near(fmax(band_db(row, band), highest_db - 40.0),
                    fmax(band_db(other, band), highest_db - 40.0), tolerance_db);
    }
    assert_near((double)row->figures.integrated_lufs, (double)other->figures.integrated_lufs,
                tolerance_db / 5.0);
    assert_near((double)row->figures.peak_dbfs, (double)other->figures.peak_dbfs, 0.0);
    assert_near((double)row->figures.stored_percent, (double)other->figures.stored_percent, 0.0);
}

PLIM_TEST(replays_of_the_same_audio_change_nothing)
{
    static const double passes_s[][2] = {{3.217, 7.93}, {0.0, 0.55}, {11.04, 11.3}, {7.5, 14.0}};
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = 44100.0, .block_frames = 333);
    g_autoptr(PlimAudio) music = plim_audio_new(44100.0, 2, 14.0);
    plim_signal_programme(*music, 5);
    PlimStrip* const once = plim_mixer_add(mixer, "once", music);
    plim_mixer_add(mixer, "often", music);
    plim_mixer_play(mixer, 0.0, 14.0);
    once->is_idle = true;
    for (size_t i = 0; i < G_N_ELEMENTS(passes_s); ++i) {
        plim_mixer_play(mixer, passes_s[i][0], passes_s[i][1]);
    }
    plim_mixer_page(mixer);
    assert_same_rows(plim_mixer_row(mixer, "often"), plim_mixer_row(mixer, "once"), 0.1);
}

PLIM_TEST(a_replay_replaces_its_passage_alone_also_with_silence)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(0);
    g_autoptr(PlimAudio) before = plim_mixer_tone(mixer, 2, 1000.0, -20.0, 0.0, 12.0);
    g_autoptr(PlimAudio) after = plim_mixer_tone(mixer, 2, 100.0, -10.0, 3.0, 6.0);
    PlimStrip* const strip = plim_mixer_add(mixer, "edited", before);
    plim_mixer_play(mixer, 0.0, 12.0);
    strip->audio = after;
    plim_mixer_play(mixer, 3.0, 9.0);
    plim_mixer_page(mixer);
    const PlimTrackRow* const row = plim_mixer_row(mixer, "edited");
    assert_near(band_db(row, BAND_1_KHZ), -20.0 + 10.0 * log10(6.0 / 12), 0.3);
    assert_near(band_db(row, BAND_100_HZ), -10.0 + 10.0 * log10(3.0 / 12), 0.3);
    assert_figure(mixer, "edited", stored_percent, 100.0, 0.0);
    plim_mixer_await(mixer, (PlimTrackRequest){.span = {65, 88}, .flags = PLIM_PAGE_QUERY});
    assert_figure(mixer, "edited", peak_dbfs, FLOOR_DB, 0.0);
    assert_between(band_db(row, BAND_1_KHZ), -300.0, -100.0);
}

// A Track passes over digital silence, which the stereo meter does not.
PLIM_TEST(sounds_between_silences_read_as_in_the_stereo_meter)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.block_frames = 1000);
    g_autoptr(PlimAudio) sparse = plim_audio_new(48000.0, 2, 30.0);
    g_autoptr(PlimAudio) dithered = plim_audio_copy(sparse);
    plim_signal_noise(*dithered, 1, -140.0);
    for (uint32_t i = 0; i < 4; ++i) {
        const double from_s = 1.013 + 7.31 * i;
        plim_signal_noise(plim_audio_span(sparse, from_s, from_s + 0.02 + 0.4 * i), i, -12.0);
        plim_signal_noise(plim_audio_span(dithered, from_s, from_s + 0.02 + 0.4 * i), i, -12.0);
    }
    PlimHost* const track = plim_mixer_add(mixer, "sparse", sparse)->host;
    plim_host_set(mixer->master, "transport", 3);
    plim_mixer_play(mixer, 0.0, 30.0);
    assert_reading(track, "integrated", plim_host_get(mixer->master, "integrated"), 0.001);
    assert_reading(track, "duration", 30.0, 0.001);
    plim_mixer_add(mixer, "dithered", dithered);
    plim_mixer_play(mixer, 0.0, 30.0);
    plim_mixer_page(mixer);
    assert_same_rows(plim_mixer_row(mixer, "sparse"), plim_mixer_row(mixer, "dithered"), 0.1);
}

PLIM_TEST(it_keeps_two_hours_wherever_they_begin_and_says_when_it_is_full)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(.rate_hz = 8000.0, .block_frames = 4000);
    PlimHost* const track = plim_mixer_add(mixer, "long", NULL)->host;
    g_autoptr(PlimAudio) silence = plim_audio_new(8000.0, 2, 10.0);
    plim_host_send_position(track, 0, (TEN_HOURS_S + 7) * INT64_C(8000) + 333, 1.0);
    plim_play_tone(track, -20.0, 10.0);
    for (uint32_t i = 0; i < 718; ++i) {
        plim_host_run_direct(track, silence, 0, (uint32_t)silence->frames);
    }
    plim_play_tone(track, -10.0, 10.0);
    plim_host_send_position(track, 0, 0, 0.0);
    plim_mixer_wait(mixer, 3.0);
    assert_reading(track, "duration", 7200.0, 0.01);
    assert_near((double)plim_mixer_page(mixer)->head.totals.duration_s, 7200.0, 0.01);
    assert_figure(mixer, "long", peak_dbfs, -10.0, 0.02);
    assert_false(plim_mixer_row(mixer, "long")->flags & PLIM_ROW_FULL);

    plim_host_send_position(track, 0, 0, 1.0);
    plim_mixer_wait(mixer, 4.0);
    assert_true(plim_mixer_row(mixer, "long")->flags & PLIM_ROW_FULL);
    assert_reading(track, "duration", 7200.0, 0.01);
}

PLIM_TEST(a_saved_timeline_comes_back_whole_at_any_rate)
{
    for (uint32_t channel_count = 1; channel_count <= 2; ++channel_count) {
        g_autoptr(PlimMixer) mixer = PLIM_MIXER(0);
        g_autoptr(PlimAudio) music = plim_audio_new(48000.0, channel_count, 8.0);
        plim_signal_programme(*music, 3);
        PlimHost* const saved = plim_mixer_add(mixer, "saved", music)->host;
        plim_mixer_play(mixer, 0.33, 3.0);
        plim_mixer_play(mixer, 5.0, 7.77);
        g_autoptr(LilvState) state = plim_host_save(saved);
        PlimHost* const opened = plim_mixer_add(mixer, NULL, music)->host;
        plim_host_change_rate(opened, 96000.0);
        plim_host_restore(opened, state);
        plim_mixer_wait(mixer, 2.0);
        const PlimTrackTable* const table = plim_mixer_page(mixer);
        assert_same_rows(&table->rows[1], &table->rows[0], 0.0);
        assert_reading(opened, "integrated", plim_host_get(saved, "integrated"), 0.001);
    }
}

PLIM_TEST(a_track_and_a_meter_refuse_each_others_timelines)
{
    g_autoptr(PlimHost) meter = plim_deck_new(8000.0);
    g_autoptr(PlimHost) track = PLIM_HOST(.uri = PLIM_TRACK_URI, .rate_hz = 8000.0);
    plim_deck_play_tone(meter, 0.0, -20.0, 1.0);
    plim_deck_play_tone(track, 0.0, -20.0, 2.0);
    g_autoptr(GArray) of_meter = plim_host_save_properties(meter);
    g_autoptr(GArray) of_track = plim_host_save_properties(track);
    assert_int_not_equal(plim_host_restore_properties(meter, of_track), LV2_STATE_SUCCESS);
    assert_int_not_equal(plim_host_restore_properties(track, of_meter), LV2_STATE_SUCCESS);
    assert_contains(plim_host_log(track), "a Track and a meter");
    plim_host_play_silence(track, 0.1);
    assert_reading(track, "duration", 2.0, 0.001);
}

// The fixture is of a stereo Track that the window has left out. It heard 1 kHz at -20 dBFS from 0
// to 2 s, and 100 Hz at -30 dBFS from 60 to 62 s.
PLIM_TEST(format_3_opens_whole)
{
    g_autoptr(PlimMixer) mixer = PLIM_MIXER(0);
    PlimHost* const track = plim_mixer_add(mixer, NULL, NULL)->host;
    g_autofree char* path = g_build_filename(g_getenv("PLIMSOLL_FIXTURES"), "format-3.ttl", NULL);
    assert_true(plim_host_restore_file(track, path));
    plim_mixer_wait(mixer, 1.0);
    const PlimTrackTable* const table = plim_mixer_page(mixer);
    const PlimTrackRow* const row = plim_mixer_row(mixer, "Größe \"1\"");
    assert_int_equal(row->flags, PLIM_ROW_RUNNING);
    assert_int_equal(table->head.extent.end, 620);
    assert_reading(track, "duration", 4.0, 0.001);
    assert_reading(track, "max_peak_2", -20.0, 0.02);
    assert_reading(track, "order", 5.0, 0.0);
    assert_near(band_db(row, BAND_1_KHZ), -20.0 - SINE_CREST_DB, 0.3);
    assert_near(band_db(row, BAND_100_HZ), -30.0 - SINE_CREST_DB, 0.3);
    plim_mixer_await(mixer, (PlimTrackRequest){.span = {0, 20}, .flags = PLIM_PAGE_QUERY});
    assert_near((double)row->figures.integrated_lufs, -20.0, 0.05);
}
