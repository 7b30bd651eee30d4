// The figures against formulas, libebur128 and the plugin.
#include "tests/cli/command.h"

#include <ebur128.h>

PLIM_COMMAND_TEST(a_sine_reads_its_level)
{
    plim_write_sine("sine.wav", -23.0, 20.0);
    const PlimRun run = plim_run(0, "plimsoll --json sine.wav");
    JsonObject* const file = plim_json_at(run, 0);
    assert_string_equal(run.err, "");
    assert_string_equal(plim_json_text(file, "file"), "sine.wav");
    assert_field(file, "rate", 48000, 0);
    assert_field(file, "channels", 2, 0);
    assert_field(file, "duration", 20, 0);
    assert_field(file, "integrated", -23, 0.02);
    assert_field(file, "range", 0, 0.02);
    assert_field(file, "max_momentary", -23, 0.02);
    assert_field(file, "max_short_term", -23, 0.02);
    assert_field(file, "true_peak", -23, 0.05);
    assert_field(file, "sample_peak", -23, 0);
    assert_field(file, "plr", 0, 0.07);
    assert_field(file, "overs", 0, 0);
}

static double highest(PlimHost* host, const char* symbol)
{
    double level = -120.0;
    for (uint32_t channel = 0; channel < plim_host_channel_count(host); ++channel) {
        level = fmax(level, plim_host_get_channel(host, symbol, channel));
    }
    return level;
}

PLIM_COMMAND_TEST(the_plugins_read_the_same)
{
    static const struct {
        uint32_t channel_count;
        double rate_hz;
    } cases[] = {{1, 8000}, {2, 44100}, {2, 192000}, {6, 48000}, {8, 48000}};
    static const char* const symbols[] = {
        "integrated", "range", "max_momentary", "max_short_term", "plr",
    };
    for (uint32_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const uint32_t channel_count = cases[i].channel_count;
        plim_check_context("%u channels at %g Hz", channel_count, cases[i].rate_hz);
        g_autoptr(PlimAudio) audio =
            plim_write_programme("in.wav", cases[i].rate_hz, channel_count, 8.0, i + 1);
        g_autoptr(PlimHost) host =
            PLIM_HOST(.uri = plim_host_uri_for(channel_count), .rate_hz = cases[i].rate_hz);
        plim_host_play(host, *audio);
        JsonObject* const file = plim_json_at(plim_run(0, "plimsoll --json in.wav"), 0);
        for (size_t k = 0; k < G_N_ELEMENTS(symbols); ++k) {
            assert_field(file, symbols[k], plim_host_get(host, symbols[k]), PLIM_PRINTED);
        }
        assert_field(file, "true_peak", highest(host, "max_true_peak"), PLIM_PRINTED);
        assert_field(file, "sample_peak", highest(host, "max_peak"), PLIM_PRINTED);
    }
}

static ebur128_state* measure_with_libebur128(const PlimAudio* audio)
{
    ebur128_state* const peer =
        ebur128_init(audio->channel_count, (unsigned long)audio->rate_hz, EBUR128_MODE_I);
    g_autofree float* samples = plim_audio_interleave(audio);
    assert_int_equal(ebur128_add_frames_float(peer, samples, audio->frames), EBUR128_SUCCESS);
    return peer;
}

PLIM_COMMAND_TEST(tracks_and_their_album_agree_with_libebur128)
{
    enum {
        TRACKS = 3
    };
    ebur128_state* peers[TRACKS];
    for (uint32_t i = 0; i < TRACKS; ++i) {
        const char* const path = plim_keep(g_strdup_printf("%u.wav", i));
        g_autoptr(PlimAudio) audio = plim_write_programme(path, i ? 48000 : 44100, 2, 20.0, i + 7);
        peers[i] = measure_with_libebur128(audio);
    }
    const PlimRun run = plim_run(0, "plimsoll --json --album 0.wav 1.wav 2.wav");
    double expected_lufs = 0.0;
    ebur128_loudness_global_multiple(peers, TRACKS, &expected_lufs);
    JsonObject* const album = plim_json_at(run, TRACKS);
    assert_field(album, "integrated", expected_lufs, 0.01 + PLIM_PRINTED);
    assert_string_equal(plim_json_text(album, "rate"), "null");
    for (uint32_t i = 0; i < TRACKS; ++i) {
        ebur128_loudness_global(peers[i], &expected_lufs);
        assert_field(plim_json_at(run, i), "integrated", expected_lufs, 0.01 + PLIM_PRINTED);
        assert_string_equal(plim_json_text(plim_json_at(run, i), "album"), "false");
        ebur128_destroy(&peers[i]);
    }
}

PLIM_COMMAND_TEST(an_album_is_gated_as_one_programme)
{
    plim_write_sine("loud.wav", -20.0, 10.0);
    plim_write_sine("quiet.wav", -36.0, 10.0);
    const PlimRun run = plim_run(2, "plimsoll --json --album quiet.wav missing.wav loud.wav");
    JsonObject* const album = plim_json_at(run, 3);
    assert_string_equal(plim_json_text(album, "album"), "true");
    assert_string_equal(plim_json_text(album, "file"), "null");
    assert_field(album, "integrated", -20, 0.02);
    assert_field(album, "range", 16, 0.1);
    assert_field(album, "duration", 20, 0);
    assert_field(album, "max_momentary", -20, 0.02);
    assert_field(album, "max_short_term", -20, 0.02);
    assert_field(album, "true_peak", -20, 0.05);
    assert_field(album, "sample_peak", -20, 0);
    assert_field(album, "rate", 48000, 0);
    assert_contains(plim_json_text(album, "warnings"), "leaves out 1 of the 3 files");
}

PLIM_COMMAND_TEST(a_peak_in_the_last_samples_counts)
{
    static const size_t lengths[] = {2, 4096, 4097, 48000, 48001, 48191};
    for (size_t i = 0; i < G_N_ELEMENTS(lengths); ++i) {
        plim_check_context("%zu frames", lengths[i]);
        g_autoptr(PlimAudio) audio = plim_audio_new_frames(48000, 2, lengths[i]);
        audio->channels[1][lengths[i] - 1] = audio->channels[1][lengths[i] - 2] = 1.0F;
        plim_write("end.wav", audio, PLIM_FLOAT_WAV);
        JsonObject* const file = plim_json_at(plim_run(0, "plimsoll --json end.wav"), 0);
        assert_field(file, "sample_peak", 0, 0);
        assert_field(file, "overs", 2, 0);
        // Midway between the two, each gives sinc(1/2).
        assert_field(file, "true_peak", plim_decibels_of(4.0 / G_PI), 0.05);
    }
}

PLIM_COMMAND_TEST(a_file_under_400_ms_gives_peaks_and_a_reason)
{
    plim_write_sine("short.wav", -6.0, 0.399);
    plim_write_sine("enough.wav", -6.0, 0.4);
    const PlimRun run = plim_run(0, "plimsoll --json short.wav enough.wav");
    JsonObject* const file = plim_json_at(run, 0);
    assert_field(file, "sample_peak", -6, 0);
    assert_string_equal(plim_json_text(file, "integrated"), "null");
    assert_string_equal(plim_json_text(file, "range"), "null");
    assert_string_equal(plim_json_text(file, "plr"), "null");
    assert_contains(run.err, "short.wav: has no integrated loudness, because it is shorter");
    assert_field(plim_json_at(run, 1), "integrated", -6, 0.05);
    assert_omits(run.err, "enough.wav");
}

PLIM_COMMAND_TEST(silence_has_no_levels)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 4.0);
    plim_write("silence.wav", audio, PLIM_FLOAT_WAV);
    const PlimRun run = plim_run(0, "plimsoll --csv silence.wav");
    assert_contains(run.out, "\nsilence.wav,48000,2,4.000000,,,,,,,,0,");
    assert_contains(run.err, "-70 LUFS");
    assert_omits(plim_run(0, "plimsoll silence.wav").out, "120");
}

PLIM_COMMAND_TEST(bad_samples_are_silence_with_a_warning)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 2.0);
    plim_signal_sine(*audio, 1000.0, -20.0, 0.0);
    // Each is at a zero crossing.
    audio->channels[0][24] = NAN;
    audio->channels[1][4800] = -INFINITY;
    audio->channels[1][96000 - 24] = 1e9F;
    plim_write("bad.wav", audio, PLIM_FLOAT_WAV);
    const PlimRun run = plim_run(0, "plimsoll --json bad.wav");
    assert_field(plim_json_at(run, 0), "integrated", -20, 0.02);
    assert_field(plim_json_at(run, 0), "sample_peak", -20, 0);
    assert_contains(run.err, "warning: bad.wav: has bad samples");
    assert_contains(run.err, "silence: 3\n");
}

PLIM_COMMAND_TEST(dual_mono_adds_3_lu_to_mono_only)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 1, 2.0);
    plim_signal_sine(*audio, 1000.0, -20.0, 0.0);
    plim_write("mono.wav", audio, PLIM_FLOAT_WAV);
    plim_write_sine("stereo.wav", -20.0, 2.0);
    assert_field(plim_json_at(plim_run(0, "plimsoll --json mono.wav"), 0), "integrated", -23.01,
                 0.02);
    const PlimRun run = plim_run(0, "plimsoll --json --dual-mono mono.wav stereo.wav");
    assert_field(plim_json_at(run, 0), "integrated", -20, 0.02);
    assert_field(plim_json_at(run, 1), "integrated", -20, 0.02);
}

PLIM_COMMAND_TEST(results_keep_the_order_of_the_arguments)
{
    enum {
        FILES = 12
    };
    for (uint32_t i = 0; i < FILES; ++i) {
        plim_write_sine(plim_keep(g_strdup_printf("%02u.wav", i)), -10.0 - i, i % 4 ? 0.5 : 8.0);
    }
    const PlimRun run = plim_run(0, "plimsoll --json --album -j5 *.wav");
    for (uint32_t i = 0; i < FILES; ++i) {
        assert_field(plim_json_at(run, i), "sample_peak", -10.0 - i, 0);
    }
    assert_string_equal(run.out, plim_run(0, "plimsoll --json --album -j 1 *.wav").out);
}

PLIM_COMMAND_TEST(files_are_read_at_the_same_time)
{
    plim_write_sine("sine.wav", -20.0, 1.0);
    // The first pipe gets nothing until the second has been read.
    const PlimRun run =
        plim_run(0, "mkfifo a b; timeout 60 sh -c 'cat sine.wav >b; cat sine.wav >a' &"
                    "timeout 60 plimsoll --json -j 2 a b");
    assert_string_equal(plim_json_text(plim_json_at(run, 0), "file"), "a");
    assert_field(plim_json_at(run, 1), "integrated", -20, 0.02);
}
