// Every format as a file and as a pipe, whole and cut off, against libsndfile's own decoding.
#include "tests/cli/command.h"

#define LENGTH_S 3.0

/// Noise does not shrink when it is compressed, so half of a file is about half of its time.
static PlimAudio* write_source(void)
{
    PlimAudio* const audio = plim_audio_new(48000, 2, LENGTH_S);
    plim_signal_noise(plim_audio_channels(audio, 0, 1), 1, -20.0);
    plim_signal_noise(plim_audio_channels(audio, 1, 1), 2, -7.0);
    plim_write("source.wav", audio, PLIM_FLOAT_WAV);
    return audio;
}

/// Measures a file by name and through a pipe, which must agree.
static JsonObject* measure_both_ways(const char* path, const char* warning)
{
    const PlimRun run = plim_run(0, "cat %s | plimsoll --json %s -", path, path);
    plim_check_same_figures(plim_json_at(run, 0), plim_json_at(run, 1));
    if (warning) {
        assert_contains(run.err, plim_keep(g_strdup_printf("warning: %s: %s", path, warning)));
        assert_contains(run.err, plim_keep(g_strdup_printf("warning: -: %s", warning)));
    } else {
        assert_string_equal(run.err, "");
    }
    return plim_json_at(run, 0);
}

static void check_format(const PlimAudio* source, int format)
{
    plim_check_context("format 0x%x", (unsigned)format);
    plim_write("misnamed.txt", source, format);
    g_autoptr(PlimAudio) decoded = plim_audio_read("misnamed.txt", NULL);
    assert_non_null(decoded);
    plim_write("decoded.wav", decoded, PLIM_FLOAT_WAV);
    const PlimRun run = plim_run(0, "cat misnamed.txt | plimsoll --json decoded.wav misnamed.txt - "
                                    "--log {}.csv --readings rms,max_peak,correlation");
    assert_string_equal(run.err, "");
    plim_check_same_figures(plim_json_at(run, 1), plim_json_at(run, 0));
    assert_string_equal(plim_slurp("misnamed.csv"), plim_slurp("decoded.csv"));
    assert_string_equal(plim_slurp("stdin.csv"), plim_slurp("decoded.csv"));
}

PLIM_COMMAND_TEST(each_format_reads_as_libsndfile_decodes_it)
{
    static const int formats[] = {
        SF_FORMAT_WAV | SF_FORMAT_PCM_U8,
        SF_FORMAT_WAV | SF_FORMAT_PCM_16,
        SF_FORMAT_WAV | SF_FORMAT_PCM_24 | SF_ENDIAN_BIG,
        SF_FORMAT_WAV | SF_FORMAT_DOUBLE,
        SF_FORMAT_WAV | SF_FORMAT_ULAW,
        SF_FORMAT_WAV | SF_FORMAT_IMA_ADPCM,
        SF_FORMAT_WAVEX | SF_FORMAT_PCM_24,
        SF_FORMAT_WAVEX | SF_FORMAT_FLOAT,
        SF_FORMAT_RF64 | SF_FORMAT_PCM_24,
        SF_FORMAT_W64 | SF_FORMAT_PCM_32,
        SF_FORMAT_AIFF | SF_FORMAT_PCM_S8,
        SF_FORMAT_AIFF | SF_FORMAT_PCM_16,
        SF_FORMAT_AIFF | SF_FORMAT_PCM_16 | SF_ENDIAN_LITTLE,
        SF_FORMAT_AIFF | SF_FORMAT_FLOAT,
        SF_FORMAT_CAF | SF_FORMAT_PCM_24,
        SF_FORMAT_CAF | SF_FORMAT_DOUBLE,
        SF_FORMAT_CAF | SF_FORMAT_FLOAT | SF_ENDIAN_LITTLE,
        SF_FORMAT_CAF | SF_FORMAT_ALAC_16,
        SF_FORMAT_AU | SF_FORMAT_PCM_32,
        SF_FORMAT_NIST | SF_FORMAT_PCM_16,
        SF_FORMAT_FLAC | SF_FORMAT_PCM_24,
        SF_FORMAT_OGG | SF_FORMAT_VORBIS,
        SF_FORMAT_OGG | SF_FORMAT_OPUS,
    };
    g_autoptr(PlimAudio) source = write_source();
    const PlimAudio second = plim_audio_span(source, 0.0, 1.0);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        check_format(&second, formats[i]);
    }
}

/// Has ffmpeg write source.wav in each way as whole.N, and as stream.N with no going back.
static void write_with_ffmpeg(const char* const* ways, size_t count)
{
    g_autoptr(GString) line = g_string_new(PLIM_FFMPEG "-i source.wav");
    for (size_t i = 0; i < count; ++i) {
        g_string_append_printf(line, " %s whole.%zu %s pipe:%zu %zu>stream.%zu", ways[i], i,
                               ways[i], i + 3, i + 3, i);
    }
    plim_run(0, "%s", line->str);
}

static void check_whole_and_cut(size_t index, double slack_s)
{
    const char* const whole = plim_keep(g_strdup_printf("whole.%zu", index));
    const char* const stream = plim_keep(g_strdup_printf("stream.%zu", index));
    assert_field(measure_both_ways(whole, NULL), "duration", LENGTH_S, slack_s);
    const PlimRun run = plim_run(0, "cat %s | plimsoll --json -", stream);
    assert_string_equal(run.err, "");
    assert_field(plim_json_at(run, 0), "duration", LENGTH_S, slack_s);
    plim_run(0, "head -c $(($(wc -c <%s) / 2)) %s >cut", whole, whole);
    // Whole pages of Ogg hold up to a second.
    assert_between(plim_json_number(measure_both_ways("cut", "is cut off"), "duration"), 0.9, 1.6);
}

PLIM_COMMAND_TEST(ffmpegs_files_and_streams_read_whole_and_cut_off)
{
    static const char* const ways[] = {
        "-f wav",
        "-f wav -c:a pcm_s24le -write_bext 1",
        "-f wav -c:a pcm_f32le -rf64 always",
        "-f w64",
        "-f aiff",
        "-f caf",
        "-f au",
        "-f flac",
        "-f ogg -c:a libvorbis",
        "-f opus",
    };
    plim_audio_free(write_source());
    write_with_ffmpeg(ways, G_N_ELEMENTS(ways));
    for (size_t i = 0; i < G_N_ELEMENTS(ways); ++i) {
        plim_check_context("%s", ways[i]);
        check_whole_and_cut(i, 0.0);
    }
}

PLIM_COMMAND_TEST(mp3_is_read_to_its_end_with_or_without_a_length)
{
    static const char* const ways[] = {
        "-f mp3 -write_id3v1 1 -metadata title=x",
        "-f mp3 -q:a 4 -write_xing 0",
    };
    plim_audio_free(write_source());
    write_with_ffmpeg(ways, G_N_ELEMENTS(ways));
    for (size_t i = 0; i < G_N_ELEMENTS(ways); ++i) {
        plim_check_context("%s", ways[i]);
        // Without its length tag, MP3 keeps the encoder's delay and padding.
        check_whole_and_cut(i, 0.05);
    }
    // A loud start has a high bit rate, from which libsndfile would guess far too short a length.
    plim_run(0, PLIM_FFMPEG "-i source.wav -af apad=whole_dur=20 -q:a 4 -write_xing 0 fade.mp3");
    assert_field(measure_both_ways("fade.mp3", NULL), "duration", 20.0, 0.05);
    plim_run(0, "cat whole.0 whole.0 >joined");
    assert_field(measure_both_ways("joined", NULL), "duration", 2 * LENGTH_S, 0);
}

PLIM_COMMAND_TEST(tags_around_the_audio_are_not_audio)
{
    g_autoptr(PlimAudio) source = write_source();
    plim_write("a.flac", source, SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
    plim_write("a.wav", source, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    plim_write("a.w64", source, SF_FORMAT_W64 | SF_FORMAT_PCM_16);
    // An ID3v2 tag of 2 MiB, more than a pipe's window; an ID3v1 tag; a chunk after the samples.
    plim_run(
        0,
        "{ printf 'ID3\\4\\0\\0\\1\\0\\0\\0'; head -c 2097152 /dev/zero; cat a.flac;"
        "  printf 'TAG%%125s' ''; } >tagged.flac;"
        "for e in wav w64; do { cat a.$e; printf 'note\\10\\0\\0\\0~~~~~~~~'; } >tagged.$e; done");
    static const char* const extensions[] = {"flac", "wav", "w64"};
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); ++i) {
        plim_check_context("%s", extensions[i]);
        JsonObject* const file =
            measure_both_ways(plim_keep(g_strconcat("tagged.", extensions[i], NULL)), NULL);
        assert_field(file, "duration", LENGTH_S, 0);
        assert_field(file, "sample_peak", -7, 0.01);
    }
}

PLIM_COMMAND_TEST(damage_gets_a_warning_and_chained_streams_do_not)
{
    static const int formats[] = {
        SF_FORMAT_FLAC | SF_FORMAT_PCM_16,
        SF_FORMAT_OGG | SF_FORMAT_VORBIS,
        SF_FORMAT_OGG | SF_FORMAT_OPUS,
    };
    g_autoptr(PlimAudio) source = write_source();
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        plim_check_context("format 0x%x", (unsigned)formats[i]);
        plim_write("damaged", source, formats[i]);
        plim_run(0, "cat damaged damaged >chained; dd if=/dev/zero of=damaged bs=1 count=500 "
                    "seek=$(($(wc -c <damaged) / 2)) conv=notrunc");
        measure_both_ways("damaged", "is cut off or damaged");
        assert_field(measure_both_ways("chained", NULL), "duration", 2 * LENGTH_S, 0);
    }
}

PLIM_COMMAND_TEST(a_recording_whose_header_was_never_finished_is_read)
{
    // The sizes that a crashed recorder, sox and arecord leave.
    static const char* const sizes[][2] = {
        {"\\44\\0\\0\\0", "\\0\\0\\0\\0"},
        {"\\44\\360\\377\\177", "\\0\\360\\377\\177"},
        {"\\44\\0\\0\\200", "\\0\\0\\0\\200"},
    };
    g_autoptr(PlimAudio) source = write_source();
    plim_write("a.wav", source, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); ++i) {
        plim_run(0,
                 "printf '%s' | dd of=a.wav bs=1 seek=4 conv=notrunc &&"
                 "printf '%s' | dd of=a.wav bs=1 seek=40 conv=notrunc",
                 sizes[i][0], sizes[i][1]);
        assert_field(measure_both_ways("a.wav", i ? NULL : "has more audio"), "duration", LENGTH_S,
                     0);
    }
    plim_run(0, "head -c -2 a.wav >cut.wav");
    measure_both_ways("cut.wav", "is cut off");
}

PLIM_COMMAND_TEST(padding_is_no_cut_but_one_lost_sample_is)
{
    static const int formats[] = {SF_FORMAT_WAV, SF_FORMAT_RF64, SF_FORMAT_W64, SF_FORMAT_AIFF,
                                  SF_FORMAT_CAF};
    g_autoptr(PlimAudio) odd = plim_audio_new_frames(48000, 1, 24001);
    plim_signal_noise(*odd, 1, -6.0);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        plim_check_context("format 0x%x", (unsigned)formats[i]);
        plim_write("odd", odd, formats[i] | SF_FORMAT_PCM_24);
        assert_field(measure_both_ways("odd", NULL), "duration", 24001.0 / 48000, 1e-6);
        plim_run(0, "truncate -s -3 odd");
        assert_field(measure_both_ways("odd", "is cut off"), "duration", 0.5, 0);
    }
}

PLIM_COMMAND_TEST(every_kind_of_pipe_will_do)
{
    static const char* const lines[] = {
        "plimsoll --json - <source.wav",
        "cat source.wav | plimsoll --json /dev/stdin",
        "plimsoll --json <(cat source.wav)",
        "dd if=source.wav bs=997 status=none | TMPDIR=/nowhere plimsoll --json -",
        "{ echo line; cat source.wav; } >both; { read -r _; plimsoll --json -; } <both",
    };
    plim_audio_free(write_source());
    JsonObject* const expected = plim_json_at(plim_run(0, "plimsoll --json source.wav"), 0);
    for (size_t i = 0; i < G_N_ELEMENTS(lines); ++i) {
        plim_check_context("%s", lines[i]);
        plim_check_same_figures(plim_json_at(plim_run(0, "%s", lines[i]), 0), expected);
    }
}
