// The timeline and the window's view in the host's project.
#include "presets/presets.h"
#include "tests/host/stored_timeline.h"
#include "tests/timeline/deck.h"

#include <glib/gstdio.h>

#include <string.h>

static const char view_text[] = "version=1\nwidth=\"900\" \\ 100%\n";

static void send_view(PlimHost* host, const char* text)
{
    PlimMessage message = {.kind = PLIM_MESSAGE_VIEW};
    g_strlcpy(message.view.text, text, sizeof(message.view.text));
    plim_host_send_message(host, &message);
    plim_host_run(host, (PlimAudio){0});
}

static void assert_view(PlimHost* host, const char* text)
{
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    plim_watcher_status(watcher, host);
    plim_host_observe(host, NULL, NULL);
    assert_string_equal(watcher->view.text, text);
}

/// Two passages with a gap between, which start and end inside slots and have overs.
static PlimHost* measured_host(const PlimAudio* audio)
{
    PlimHost* const host = plim_deck_new(audio->rate_hz);
    plim_deck_play_span(host, audio, TEN_HOURS_S, 0.033, 20.5);
    plim_deck_play_span(host, audio, TEN_HOURS_S, 25, 39.987);
    assert_true(plim_host_get(host, "overs_1") > 0);
    return host;
}

static PlimAudio* new_programme(void)
{
    PlimAudio* const audio = plim_audio_new(48000, 2, 40);
    plim_signal_programme(*audio, 5);
    plim_signal_gain(*audio, 14);
    return audio;
}

static void reopen(PlimHost* host, PlimHost* saved)
{
    g_autofree char* folder = g_dir_make_tmp("plimsoll-XXXXXX", NULL);
    g_autofree char* path = g_build_filename(folder, "state.ttl", NULL);
    g_autofree char* manifest = g_build_filename(folder, "manifest.ttl", NULL);
    const bool done = plim_host_save_file(saved, path) && plim_host_restore_file(host, path);
    g_remove(path);
    g_remove(manifest);
    g_rmdir(folder);
    assert_true(done);
}

PLIM_TEST(it_is_whole_after_reopening_at_any_rate_and_before_activation)
{
    static const double rates_hz[] = {48000, 44100, 192000};
    g_autoptr(PlimAudio) audio = new_programme();
    g_autoptr(PlimHost) saved = measured_host(audio);
    send_view(saved, view_text);
    foreach (double, rate_hz, rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        plim_host_deactivate(host);
        reopen(host, saved);
        plim_host_activate(host);
        plim_host_run(host, (PlimAudio){0});
        assert_same_programme(host, saved);
        assert_reading(host, "integrated", plim_host_get(saved, "integrated"), 0);
        assert_view(host, view_text);
    }
}

PLIM_TEST(a_reopened_timeline_can_be_edited_at_another_rate)
{
    g_autoptr(PlimHost) saved = plim_deck_new(44100);
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 96000);
    plim_deck_play_tone(saved, 100, -23, 20);
    plim_deck_play_tone(saved, 108, -5, 2);
    reopen(host, saved);
    plim_deck_play_tone(host, 105, -23, 8);
    assert_reading(host, "integrated", -23, 0.03);
    assert_reading(host, "max_short_term", -23, 0.03);
    assert_reading(host, "max_true_peak_1", -23, 0.05);
    assert_reading(host, "duration", 20, 0);
}

PLIM_TEST(an_open_window_is_sent_a_restored_view)
{
    g_autoptr(PlimHost) saved = plim_deck_new(48000);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    send_view(saved, view_text);
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    plim_watcher_status(watcher, host);
    reopen(host, saved);
    plim_host_run(host, (PlimAudio){0});
    assert_string_equal(watcher->view.text, view_text);
}

PLIM_TEST(a_trigger_that_was_saved_high_erases_nothing)
{
    g_autoptr(PlimHost) saved = plim_deck_new(48000);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_host_set(saved, "reset", 1);
    plim_deck_play_tone(saved, 0, -23, 5);
    plim_host_play_silence(host, 0.1);
    reopen(host, saved);
    plim_host_play_silence(host, 0.1);
    assert_near((double)*plim_host_find(host, "reset"), 1, 0);
    assert_same_programme(host, saved);
}

PLIM_TEST(a_host_that_runs_before_it_sets_the_mode_loses_nothing)
{
    g_autoptr(PlimAudio) audio = new_programme();
    g_autoptr(PlimHost) saved = measured_host(audio);
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 48000);
    g_autoptr(GArray) properties = plim_host_save_properties(saved);
    assert_int_equal(plim_host_restore_properties(host, properties), LV2_STATE_SUCCESS);
    plim_play_tone(host, 0, 1);
    plim_host_set(host, "transport", 3);
    plim_host_play_silence(host, 0.1);
    assert_same_programme(host, saved);
}

PLIM_TEST(deactivation_in_mid_slot_keeps_the_last_sample)
{
    g_autoptr(PlimHost) saved = plim_deck_new(48000);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_host_send_position(saved, 0, 0, 1);
    plim_play_tone(saved, -23, 1.05);
    plim_play_sample(saved, 1, 1.0F);
    plim_host_deactivate(saved);
    reopen(host, saved);
    plim_host_activate(saved);
    plim_host_run(host, (PlimAudio){0});
    assert_reading(host, "overs_2", 1, 0);
    assert_reading(host, "duration", 1.05, 0.001);
}

PLIM_TEST(it_is_compact_and_portable_and_empty_in_other_modes)
{
    g_autoptr(PlimAudio) audio = new_programme();
    g_autoptr(PlimHost) saved = measured_host(audio);
    g_autoptr(GArray) properties = plim_host_save_properties(saved);
    const PlimProperty* const timeline = plim_properties_find(properties, LV2_ATOM__Chunk);
    assert_int_equal(timeline->flags, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
    assert_between((double)timeline->size / plim_host_get(saved, "duration"), 1, 200);

    g_autoptr(PlimHost) running = PLIM_HOST(.rate_hz = 48000);
    plim_host_play(running, *audio);
    g_autoptr(GArray) nothing = plim_host_save_properties(running);
    assert_int_equal(plim_properties_find(nothing, LV2_ATOM__Chunk)->size, 6 + 4);
}

PLIM_TEST(a_reset_timeline_stays_away_in_a_host_that_drops_no_key)
{
    g_autoptr(PlimHost) saved = plim_deck_new(48000);
    plim_deck_play_tone(saved, 0, -23, 2);
    g_autoptr(GArray) project = plim_host_save_properties(saved);
    for (int resets = 0; resets < 2; ++resets) {
        plim_host_save_over(saved, project);
        g_autoptr(PlimHost) host = plim_deck_new(48000);
        assert_int_equal(plim_host_restore_properties(host, project), LV2_STATE_SUCCESS);
        plim_host_run(host, (PlimAudio){0});
        assert_reading(host, "duration", resets ? 0 : 2, 0);
        assert_string_equal(plim_host_log(host), "");
        plim_press_reset(saved);
    }
}

PLIM_TEST(a_preset_saved_without_a_timeline_erases_no_measurement)
{
    static const double modes[] = {0, 3};
    foreach (double, mode, modes) {
        g_autoptr(PlimHost) empty = PLIM_HOST(.rate_hz = 48000);
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 48000);
        plim_host_set(empty, "transport", *mode);
        plim_host_set(host, "transport", *mode);
        plim_deck_play_tone(host, 0, -20, 4);
        reopen(host, empty);
        plim_host_run(host, (PlimAudio){0});
        assert_reading(host, "duration", 4, 0.05);
        assert_reading(host, "integrated", -20, 0.1);
    }
}

PLIM_TEST(a_view_of_any_length_is_restored_when_its_size_leaves_out_the_zero)
{
    static const size_t lengths[] = {1, 200, PLIM_VIEW_BYTES - 1};
    foreach (size_t, length, lengths) {
        g_autoptr(PlimHost) saved = plim_deck_new(48000);
        g_autoptr(PlimHost) host = plim_deck_new(48000);
        g_autoptr(GArray) project = plim_host_save_properties(saved);
        g_autofree char* text = g_strnfill(*length, 'v');
        send_view(saved, text);
        plim_host_save_over(saved, project);
        assert_int_equal(plim_properties_find(project, LV2_ATOM__String)->size, *length);
        assert_int_equal(plim_host_restore_properties(host, project), LV2_STATE_SUCCESS);
        assert_string_equal(plim_host_log(host), "");
        assert_view(host, text);
    }
}

static void assert_refused(PlimHost* host, const GArray* properties, const char* cause)
{
    const size_t logged = strlen(plim_host_log(host));
    assert_int_not_equal(plim_host_restore_properties(host, properties), LV2_STATE_SUCCESS);
    assert_contains(plim_host_log(host) + logged, cause);
    plim_host_run(host, (PlimAudio){0});
    assert_reading(host, "duration", 4, 0);
    assert_reading(host, "max_peak_1", -30, 0.01);
}

PLIM_TEST(a_damaged_newer_or_foreign_timeline_is_refused_and_only_its_view_is_taken)
{
    g_autoptr(PlimHost) saved = plim_deck_new(48000);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_deck_play_tone(saved, 3, -10, 1);
    send_view(saved, view_text);
    plim_deck_play_tone(host, 0, -30, 4);
    send_view(host, "mine");
    g_autoptr(GArray) properties = plim_host_save_properties(saved);
    PlimProperty* const timeline = plim_properties_find(properties, LV2_ATOM__Chunk);
    const size_t size = timeline->size;
    for (size_t i = 0; i < size; ++i) {
        plim_check_context("byte %zu", i);
        timeline->value[i] ^= 0x10U;
        assert_refused(host, properties, i == 4 ? "newer version" : "damaged");
        timeline->value[i] ^= 0x10U;
        timeline->size = i;
        assert_refused(host, properties, "damaged");
        timeline->size = size;
    }
    assert_view(host, view_text);

    g_autoptr(PlimHost) mono = PLIM_HOST(.uri = PLIM_MONO_URI);
    plim_host_set(mono, "transport", 3);
    plim_deck_play_tone(mono, 0, -10, 1);
    g_autoptr(GArray) foreign = plim_host_save_properties(mono);
    assert_refused(host, foreign, "another number of channels");
}

PLIM_TEST(a_timeline_of_a_later_version_is_saved_again_until_another_is_measured)
{
    g_autoptr(PlimHost) saved = plim_deck_new(48000);
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    plim_deck_play_tone(saved, 3, -10, 1);
    g_autoptr(GArray) properties = plim_host_save_properties(saved);
    PlimProperty* const newer = plim_properties_find(properties, LV2_ATOM__Chunk);
    newer->value[4] = 200;
    assert_int_not_equal(plim_host_restore_properties(host, properties), LV2_STATE_SUCCESS);
    g_autoptr(GArray) again = plim_host_save_properties(host);
    const PlimProperty* const kept = plim_properties_find(again, LV2_ATOM__Chunk);
    assert_int_equal(kept->size, newer->size);
    assert_memory_equal(kept->value, newer->value, newer->size);

    plim_deck_play_tone(host, 0, -30, 1);
    g_autoptr(GArray) own = plim_host_save_properties(host);
    assert_int_equal(plim_properties_find(own, LV2_ATOM__Chunk)->value[4], 1);

    // Once another has been restored, a reset does not bring it back.
    assert_int_equal(plim_host_restore_properties(host, own), LV2_STATE_SUCCESS);
    plim_host_send_message(host, &(PlimMessage){.kind = PLIM_MESSAGE_RESET});
    plim_host_play_silence(host, 0.1);
    g_autoptr(GArray) empty = plim_host_save_properties(host);
    assert_int_equal(plim_host_restore_properties(host, empty), LV2_STATE_SUCCESS);
}

/// The host sets the ports after the state, and may run a block between the two. Version 1.1 did
/// not save whether `reset` was high.
PLIM_TEST(a_preset_saved_with_reset_high_and_no_timeline_erases_nothing)
{
    for (uint32_t variation = 0; variation < 4; ++variation) {
        plim_check_context("variation %u", variation);
        g_autoptr(PlimHost) empty = plim_deck_new(48000);
        g_autoptr(PlimHost) host = plim_deck_new(48000);
        plim_press_reset(empty);
        plim_host_set(empty, "reset", 1);
        plim_host_play_silence(empty, 0.01);
        g_autoptr(GArray) preset = plim_host_save_properties(empty);
        if (variation & 1U) {
            plim_properties_find(preset, LV2_ATOM__Bool)->key = 0;
        }
        plim_deck_play_tone(host, 0, -20, 4);
        assert_int_equal(plim_host_restore_properties(host, preset), LV2_STATE_SUCCESS);
        plim_host_play_silence(host, variation & 2U ? 0.02 : 0.0);
        plim_host_set(host, "reset", 1);
        plim_host_play_silence(host, 0.2);
        assert_reading(host, "duration", 4, 0);

        plim_host_set(host, "reset", 0);
        plim_host_play_silence(host, 0.01);
        plim_press_reset(host);
        assert_reading(host, "duration", 0, 0);
    }
}

PLIM_TEST(no_bundled_preset_erases_a_measurement)
{
    static const double modes[] = {0, 3};
    foreach (double, mode, modes) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 48000);
        plim_host_set(host, "transport", *mode);
        plim_deck_play_tone(host, 0, -20, 4);
        const double duration_s = plim_host_get(host, "duration");
        send_view(host, view_text);
        foreach (PlimPreset, preset, plim_presets) {
            g_autofree char* uri =
                g_strconcat(PLIM_STEREO_URI PLIM_PRESET_URI_INFIX, preset->key, NULL);
            assert_true(plim_host_apply_preset(host, uri));
            plim_host_run(host, (PlimAudio){0});
            assert_reading(host, "integrated", -20, 0.1);
            assert_reading(host, "duration", duration_s, 0);
        }
        assert_view(host, view_text);
    }
}

static void open_fixture(PlimHost* host, const char* name)
{
    g_autofree char* path = g_build_filename(g_getenv("PLIMSOLL_FIXTURES"), name, NULL);
    assert_true(plim_host_restore_file(host, path));
    plim_host_run(host, (PlimAudio){0});
}

/// The file was saved by the release that introduced format 1, and must never be made again. It
/// holds 1 kHz in both channels: 20 s at -20 dBFS from 10:00:00, and 20 s at -30 dBFS from
/// 10:01:00. From 10:02:00.05 come 10 ms of silence, but for three samples of 1.0 on the right.
PLIM_TEST(format_1_still_opens)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 44100);
    open_fixture(host, "format-1.ttl");
    assert_reading(host, "duration", 40.01, 0.001);
    assert_reading(host, "integrated", 10 * log10((0.01 + 0.001) / 2), 0.02);
    assert_reading(host, "range", 10, 0.02);
    assert_reading(host, "max_short_term", -20, 0.02);
    assert_reading(host, "max_momentary", -20, 0.02);
    assert_reading(host, "max_peak_1", -20, 0.01);
    assert_reading(host, "max_true_peak_1", -20, 0.05);
    assert_reading(host, "max_peak_2", 0, 0.01);
    assert_reading(host, "overs_2", 3, 0);
    assert_view(host, "version=1\n");
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    const PlimSpan span = plim_store_span(plim_watcher_wait(watcher, host));
    assert_int_equal(span.first, 360000);
    assert_int_equal(span.end, 361201);
    assert_near(plim_mirror_mean_bands(watcher->mirror)->covered_s, 0, 0);
    assert_near(plim_mirror_mean_bands(watcher->mirror)->missing_s, 40.01, 0.001);
    assert_true(plim_mirror_lacks_bands(watcher->mirror, 360000));
    assert_false(plim_mirror_lacks_bands(watcher->mirror, 360300));
}

/// Likewise for format 2. It holds 10 s of 1 kHz at -20 dBFS in both channels from 10:00:00. From
/// 10:01:00.25 come 5.5 s of 251 Hz at -30 dBFS, with the right channel 120 degrees on. From
/// 10:02:00 come 2 s of the first tone, played with the spectrum off.
PLIM_TEST(format_2_still_opens)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 44100);
    open_fixture(host, "format-2.ttl");
    assert_reading(host, "duration", 17.5, 0.001);
    assert_reading(host, "max_peak_1", -20, 0.01);
    assert_view(host, "version=1\n");
    g_autoptr(PlimWatcher) watcher = plim_watcher_new(host);
    const PlimStore* const store = plim_watcher_wait(watcher, host);
    const PlimMeanBands* const mean = plim_mirror_mean_bands(watcher->mirror);
    assert_near(mean->covered_s, 15.5, 0.001);
    assert_near(mean->missing_s, 2, 0.001);
    assert_near((double)plim_pair_level_db(mean->bands.powers[17]),
                -20 - SINE_CREST_DB + 10 * log10(10 / 15.5), 0.05);
    assert_near((double)plim_pair_correlation(mean->bands.powers[17]), 1, 0.001);
    const PlimPairPower low = plim_mean_bands(store, (PlimSpan){360500, 361000}).bands.powers[11];
    assert_near((double)plim_pair_level_db(low), -30 - SINE_CREST_DB, 0.05);
    assert_near((double)plim_pair_correlation(low), -0.5, 0.001);
    assert_true(plim_mirror_lacks_bands(watcher->mirror, 361200));
}

PLIM_TEST(the_spectrum_is_whole_after_reopening_and_only_it_makes_format_2)
{
    g_autoptr(PlimAudio) audio = new_programme();
    g_autoptr(PlimHost) saved = measured_host(audio);
    g_autoptr(GArray) without = plim_host_save_properties(saved);
    assert_int_equal(plim_properties_find(without, LV2_ATOM__Chunk)->value[4], 1);
    plim_host_set(saved, "spectrum", 1);
    plim_deck_play_span(saved, audio, TEN_HOURS_S, 0, 30.44);
    g_autoptr(GArray) with = plim_host_save_properties(saved);
    const PlimProperty* const timeline = plim_properties_find(with, LV2_ATOM__Chunk);
    assert_int_equal(timeline->value[4], 2);
    assert_between((double)timeline->size / plim_host_get(saved, "duration"), 200, 400);

    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 96000);
    reopen(host, saved);
    const PlimMeanBands mean = plim_deck_mean_bands(host);
    const PlimMeanBands expected = plim_deck_mean_bands(saved);
    assert_memory_equal(&mean, &expected, PLIM_MEAN_BANDS_BYTES);
    assert_near(mean.missing_s, 39.987 - 30.4, 0.002);
    assert_same_programme(host, saved);
}

/// As the manual describes a power's word.
static uint16_t power_word(int octave, double mantissa)
{
    return (uint16_t)lround(512 * (octave + 56 + mantissa - 1));
}

PLIM_TEST(bands_are_read_as_the_manual_describes_them_and_false_ones_are_refused)
{
    uint16_t words[PLIM_STORED_BAND_WORDS] = {1U << 2U | 1U << 9U, 200};
    words[2 + 3 * 5] = power_word(-4, 1.5);
    words[3 + 3 * 5] = power_word(-6, 1.5);
    words[4 + 3 * 5] = (uint16_t)-16384;
    words[2 + 3 * 30] = power_word(40, 1);
    const PlimStoredSlot slots[] = {{-8, {.to_ms = 100}, NULL}, {-1, {.to_ms = 100}, words}};
    g_autoptr(PlimHost) host = plim_deck_new(48000);
    assert_int_equal(plim_host_restore_slots(host, slots, 2), LV2_STATE_SUCCESS);

    static const uint16_t faults[][2] = {{0, 1U << 3U}, {0, 1U << 10U}, {0, 0},     {1, 0},
                                         {1, 1001},     {2, 49153},     {4, 0x8000}};
    for (size_t i = 0; i < G_N_ELEMENTS(faults); ++i) {
        plim_check_context("word %u", faults[i][0]);
        const uint16_t sound = words[faults[i][0]];
        words[faults[i][0]] = faults[i][1];
        assert_int_not_equal(plim_host_restore_slots(host, slots, 2), LV2_STATE_SUCCESS);
        words[faults[i][0]] = sound;
    }
    const PlimMeanBands mean = plim_deck_mean_bands(host);
    assert_near(mean.covered_s, 0.2, 0);
    assert_near((double)mean.bands.powers[5].left, 1.5 / 16, 1e-8);
    assert_near((double)mean.bands.powers[5].right, 1.5 / 64, 1e-8);
    assert_near((double)mean.bands.powers[5].product, -0.75 * 1.5 / 32, 1e-6);
    assert_near((double)mean.bands.powers[30].left, 0x1p40, 0);
    assert_near((double)mean.bands.powers[0].left, 0, 0);
}
