// Programmes as they are delivered: streams, ranges of channels, mono files and folders.
#include "tests/cli/command.h"

/// A 1 kHz sine at 0 dBFS in one channel of weight 1.
#define ONE_CHANNEL_LUFS (-3.01)

static void write_mono(const char* path, double rate_hz, double level_dbfs, double length_s)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(rate_hz, 1, length_s);
    plim_signal_sine(*audio, 1000.0, level_dbfs, 0.0);
    plim_write(path, audio, SF_FORMAT_WAV | SF_FORMAT_PCM_24);
}

static void check_checksum(const char* report, const char* path)
{
    assert_contains(plim_run(0, "pdftotext %s -", report).out,
                    plim_run(0, "printf 'SHA-256 %%.64s' \"$(sha256sum <%s)\"", path).out);
}

PLIM_COMMAND_TEST(the_report_has_the_format_and_checksum_of_a_file_or_a_pipe)
{
    write_mono("a.wav", 44100, -20.0, 1.0);
    plim_write_sine("b.wav", -20.0, 1.0);
    plim_run(0, "{ printf 'note\\0\\0\\40\\0'; head -c 2097152 /dev/zero; } >>a.wav;"
                "cat a.wav | plimsoll --report {}.pdf a.wav -");
    check_checksum("a.pdf", "a.wav");
    check_checksum("stdin.pdf", "a.wav");
    assert_contains(plim_run(0, "pdftotext a.pdf -").out, "WAV, 24-bit PCM, 44.1 kHz, mono");
    const PlimRun run = plim_run(0, "plimsoll --json --album a.wav b.wav");
    assert_string_equal(plim_json_text(plim_json_at(run, 0), "format"), "WAV, 24-bit PCM");
    assert_string_equal(plim_json_text(plim_json_at(run, 2), "format"), "null");
}

PLIM_COMMAND_TEST(a_stream_is_chosen_by_its_number)
{
    plim_write_sine("a.wav", -20.0, 1.0);
    plim_write_sine("b.wav", -30.0, 1.0);
    plim_run(0, PLIM_FFMPEG "-i a.wav -i b.wav -map 0 -map 1 -c:a flac two.mka");
    const PlimRun run = plim_run(0, "plimsoll --json two.mka");
    assert_field(plim_json_at(run, 0), "integrated", -20, 0.02);
    assert_contains(run.err, "--stream");
    JsonObject* const second =
        plim_json_at(plim_run(0, "plimsoll --json --stream 2 --report r.pdf two.mka"), 0);
    assert_field(second, "integrated", -30, 0.02);
    assert_string_equal(plim_json_text(second, "complete"), "true");
    assert_contains(plim_run(0, "pdftotext r.pdf -").out, "Audio stream 2");
    plim_run(2, "plimsoll --stream 3 two.mka");
    assert_contains(plim_run(2, "plimsoll --stream 0 two.mka").err, "--stream must be");
}

PLIM_COMMAND_TEST(channels_measure_a_part_of_a_file)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 8, 1.0);
    plim_signal_sine(plim_audio_channels(audio, 0, 6), 1000.0, -30.0, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 6, 2), 1000.0, -12.0, 0.0);
    plim_write("eight.wav", audio, PLIM_FLOAT_WAV);
    assert_contains(plim_run(0, "plimsoll eight.wav").err, "--channels");
    assert_omits(plim_run(0, "plimsoll --layout 7.1 eight.wav").err, "--channels");

    const PlimRun run = plim_run(0, "plimsoll --json --channels 1-6 --layout 5.1 eight.wav");
    assert_string_equal(run.err, "");
    assert_field(plim_json_at(run, 0), "integrated",
                 ONE_CHANNEL_LUFS - 30 + 10 * log10(3 + 2 * 1.41), 0.02);
    assert_field(plim_json_at(run, 0), "sample_peak", -30, 0);
    JsonObject* const pair =
        plim_json_at(plim_run(0, "plimsoll --json --channels 7,8 --report r.pdf eight.wav"), 0);
    assert_field(pair, "integrated", -12, 0.02);
    assert_field(pair, "rms", -15.01, 0);
    assert_contains(plim_run(0, "pdftotext r.pdf -").out, "Channels chosen: 7, 8");
    assert_contains(plim_run(2, "plimsoll --channels 7,8 --layout 5.1 eight.wav").err,
                    "the number of channels chosen is 2, but --layout names 6");
    plim_run(2, "plimsoll --channels 8-9 eight.wav");
    plim_run(2, "plimsoll --channels left eight.wav");
}

PLIM_COMMAND_TEST(joined_files_are_one_programme_with_one_report)
{
    static const char* const endings[] = {"L", "R", "C", "LFE", "Ls", "Rs"};
    static const double weights[] = {1, 1, 1, 0, 1.41, 1.41};
    plim_run(0, "mkdir stems");
    double power = 0;
    for (uint32_t i = 0; i < G_N_ELEMENTS(endings); ++i) {
        const double level_dbfs = -12.0 - 1.5 * i;
        write_mono(plim_keep(g_strdup_printf("stems/=mix v2.%s.wav", endings[i])), 48000,
                   level_dbfs, 1.0);
        power += weights[i] * pow(10, level_dbfs / 10);
    }
    const PlimRun run = plim_run(0, "plimsoll --json --join --report {}.pdf stems");
    JsonObject* const programme = plim_json_at(run, 0);
    assert_int_equal(json_array_get_length(plim_json(run)), 1);
    assert_field(programme, "integrated", ONE_CHANNEL_LUFS + 10 * log10(power), 0.02);
    assert_int_equal(json_array_get_length(json_object_get_array_member(programme, "joined")), 6);
    plim_check_same_figures(
        plim_json_at(plim_run(0, "plimsoll --json --join --layout 5.1 stems"), 0), programme);
    // Speakers other than the endings' go by the order given, which is C, L, LFE, Ls, R, Rs.
    assert_field(
        plim_json_at(plim_run(0, "plimsoll --json --join --layout LFE,L,LFE,LFE,LFE,LFE stems"), 0),
        "integrated", ONE_CHANNEL_LUFS - 12, 0.02);
    check_checksum("'=mix v2.pdf'", "stems/*.Rs.wav");
    assert_contains(plim_run(0, "cd stems; plimsoll --join *").out, "=mix v2.C.wav and 5 more ");
    const PlimCsv csv = plim_csv(plim_run(0, "cd stems; plimsoll --csv --join *.{L,R}.wav").out);
    assert_string_equal(plim_csv_text(csv, 1, "joined"), "./=mix v2.L.wav; =mix v2.R.wav");
    assert_contains(
        plim_run(2, "cd stems; ln *.Rs.wav r.csv; plimsoll --join --log r.csv *.wav").err,
        "which is an input");
}

PLIM_COMMAND_TEST(joining_fails_on_other_rates_and_warns_of_other_lengths)
{
    write_mono("a.wav", 48000, -20.0, 1.0);
    write_mono("slow.wav", 44100, -20.0, 1.0);
    write_mono("long.wav", 48000, -20.0, 2.0);
    assert_contains(plim_run(2, "plimsoll --join a.wav slow.wav").err, "44100");
    assert_contains(plim_run(2, "mkdir none; plimsoll --join a.wav none").err, "plimsoll: none: ");
    const PlimRun run = plim_run(0, "plimsoll --json --join a.wav long.wav");
    assert_field(plim_json_at(run, 0), "duration", 2, 0);
    assert_contains(run.err, "length");
}

PLIM_COMMAND_TEST(a_folder_stands_for_its_audio_in_sorted_order)
{
    plim_run(0, "mkdir -p album/{2,1} empty; echo notes >album/notes.txt");
    plim_write_sine("album/2/01.wav", -30.0, 0.5);
    plim_write_sine("album/1/02.wav", -20.0, 0.5);
    plim_write_sine("album/1/01.wav", -10.0, 0.5);
    const PlimRun run = plim_run(2, "plimsoll --csv --album --log album/{}.csv empty album/");
    const PlimCsv csv = plim_csv(run.out);
    assert_int_equal(csv.row_count, 1 + 1 + 3 + 1);
    assert_contains(run.err, "plimsoll: empty: ");
    assert_string_equal(plim_csv_text(csv, 2, "file"), "album/1/01.wav");
    for (uint32_t i = 0; i < 3; ++i) {
        assert_near(plim_csv_number(csv, 2 + i, "sample_peak"), -10.0 * (i + 1), 0);
    }
    assert_string_equal(plim_run(0, "cd album; echo *.csv").out,
                        "02.csv 1-01.wav.csv 2-01.wav.csv\n");
    assert_int_equal(plim_csv(plim_run(0, "plimsoll --csv album").out).row_count, 1 + 3);
    assert_contains(plim_run(2, "plimsoll --report r.pdf album").err, "put {} in the name");
}
