// Verdicts, refusals and the exit status.
#include "tests/cli/command.h"

PLIM_COMMAND_TEST(limits_give_a_verdict_and_a_status)
{
    // The sine is at -20 LUFS and -20 dBTP, and the click in the other file at -0.5 dBTP.
    static const struct {
        const char* arguments;
        int status;
        const char* fields; ///< From `loudness` to `gain_fits`, but for `gain`
        double gain_db;
        const char* words;
    } cases[] = {
        {"--target -20 sine.wav", 0, "on_target null null", 0, "  pass\n"},
        {"--target -20.4 sine.wav", 0, "on_target null null", -0.4, "  pass\n"},
        {"--target=-20.6 sine.wav", 1, "too_loud null null", -0.6, "LU too loud; a gain of -0.6"},
        {"--target -22 --tolerance 3 sine.wav", 0, "on_target null null", -2, "  pass\n"},
        {"--preset ebu-r128 sine.wav", 1, "too_loud false true", -3, "dB would pass"},
        {"--preset 'Apple Music' sine.wav", 1, "too_quiet false true", 4, "LU too quiet"},
        {"--target -20 --preset spotify sine.wav", 0, "on_target false true", 0, "  pass\n"},
        {"--target -8 --ceiling -12 sine.wav", 1, "too_quiet false false", 12, "would break"},
        {"--target -20 click.wav", 0, "on_target null null", 0, "  pass\n"},
        {"--ceiling -0.5 click.wav", 0, "null false null", (double)NAN, "  pass\n"},
        {"--ceiling -1 click.wav", 1, "null true null", (double)NAN,
         "FAIL: 0.50 dB over the ceiling\n"},
        {"--ceiling -1 short.wav", 0, "null false null", (double)NAN, "  pass\n"},
        {"--target -20 short.wav", 1, "unknown null null", (double)NAN, "FAIL: no loudness\n"},
    };
    plim_write_sine("sine.wav", -20.0, 2.0);
    plim_write_sine("short.wav", -20.0, 0.1);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 3.0);
    plim_signal_sine(plim_audio_span(audio, 0.0, 2.98), 1000.0, -20.0, 0.0);
    audio->channels[0][audio->frames - 100] = (float)plim_amplitude_of(-0.5);
    plim_write("click.wav", audio, PLIM_FLOAT_WAV);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const int status = cases[i].status;
        plim_check_context("%s", cases[i].arguments);
        assert_contains(plim_run(status, "plimsoll %s", cases[i].arguments).out, cases[i].words);
        JsonObject* const file =
            plim_json_at(plim_run(status, "plimsoll --json %s", cases[i].arguments), 0);
        assert_string_equal(plim_json_text(file, "verdict"), status ? "fail" : "pass");
        assert_string_equal(plim_keep(g_strjoin(" ", plim_json_text(file, "loudness"),
                                                plim_json_text(file, "over_ceiling"),
                                                plim_json_text(file, "gain_fits"), NULL)),
                            cases[i].fields);
        if (isnan(cases[i].gain_db)) {
            assert_string_equal(plim_json_text(file, "gain"), "null");
        } else {
            assert_field(file, "gain", cases[i].gain_db, 0.02);
        }
    }
}

PLIM_COMMAND_TEST(the_presets_have_the_published_limits)
{
    static const char* const presets[][2] = {
        {"ebu-r128", "-23.00,0.20,-1.00"},    {"ebu-r128-live", "-23.00,1.00,-1.00"},
        {"atsc-a85", "-24.00,2.00,-2.00"},    {"spotify", "-14.00,1.00,-1.00"},
        {"youtube", "-14.00,1.00,-1.00"},     {"amazon-music", "-14.00,1.00,-2.00"},
        {"apple-music", "-16.00,1.00,-1.00"}, {"apple-podcasts", "-16.00,1.00,-1.00"},
        {"ebu-r128-s1", "-23.00,0.20,-1.00"}, {"arib-tr-b32", "-24.00,1.00,-1.00"},
        {"op-59", "-24.00,1.00,-2.00"},
    };
    plim_write_sine("sine.wav", -40.0, 0.5);
    const char* const list = plim_run(0, "plimsoll --list-presets").out;
    for (size_t i = 0; i < G_N_ELEMENTS(presets); ++i) {
        assert_contains(list, presets[i][0]);
        assert_contains(plim_run(1, "plimsoll --csv --preset %s sine.wav", presets[i][0]).out,
                        presets[i][1]);
    }
}

static void write_odd_wav(const char* path, int rate_hz, int channel_count, sf_count_t frames)
{
    static const short silence[2048];
    SF_INFO info = {.samplerate = rate_hz,
                    .channels = channel_count,
                    .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
    SNDFILE* const file = sf_open(path, SFM_WRITE, &info);
    assert_non_null(file);
    assert_int_equal(sf_writef_short(file, silence, frames), frames);
    sf_close(file);
}

PLIM_COMMAND_TEST(bad_files_are_refused_by_name_and_cause_and_stop_no_other)
{
    static const char* const refusals[][2] = {
        {"missing", "cannot be opened: No such file"},
        {"loop", "cannot be opened: Too many levels of symbolic links"},
        {"empty", "is empty"},
        {"folder", "is a folder"},
        {"text", "is not in a format that plimsoll reads"},
        {"/dev/zero", "is not in a format that plimsoll reads"},
        {"header", "is empty: it has a header, but no audio"},
        {"stub", "cannot be decoded"},
        {"headless", "is cut off or damaged before its first sample"},
        {"slow", "has a rate of 7999 Hz, but the sample rate must be from 8 to 384 kHz"},
        {"fast", "has a rate of 384001 Hz"},
        {"wide", "has 25 channels, but the most that can be measured is 24"},
        {"-", "cannot be read: Bad file descriptor"},
    };
    plim_write_sine("good.wav", -20.0, 1.0);
    write_odd_wav("header", 48000, 2, 0);
    write_odd_wav("slow", 7999, 1, 64);
    write_odd_wav("fast", 384001, 1, 64);
    write_odd_wav("wide", 48000, 25, 64);
    write_odd_wav("headless", 48000, 2, 64);
    plim_run(0, "touch empty; mkdir folder; ln -s loop loop; seq 999 >text;"
                "head -c 30 good.wav >stub; truncate -s 44 headless");
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); ++i) {
        g_string_append_printf(names, "%s ", refusals[i][0]);
    }
    // An error outranks a missed limit.
    const PlimRun run = plim_run(2, "plimsoll --json --target -14 %s good.wav <&-", names->str);
    for (uint32_t i = 0; i < G_N_ELEMENTS(refusals); ++i) {
        assert_contains(run.err, plim_keep(g_strconcat("plimsoll: ", refusals[i][0], ": ",
                                                       refusals[i][1], NULL)));
        assert_contains(plim_json_text(plim_json_at(run, i), "error"), refusals[i][1]);
        assert_string_equal(plim_json_text(plim_json_at(run, i), "verdict"), "null");
    }
    assert_field(plim_json_at(run, G_N_ELEMENTS(refusals)), "integrated", -20, 0.02);
    assert_string_equal(plim_run(2, "plimsoll missing").out, "");
}

PLIM_COMMAND_TEST(the_highest_rate_is_measured)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(384000, 2, 0.5);
    plim_signal_sine(*audio, 1000.0, -20.0, 0.0);
    plim_write("fast.wav", audio, PLIM_FLOAT_WAV);
    assert_field(plim_json_at(plim_run(0, "plimsoll --json fast.wav"), 0), "integrated", -20, 0.1);
}

PLIM_COMMAND_TEST(wrong_options_are_refused_before_any_work)
{
    static const char* const cases[][2] = {
        {"", "no file was named"},
        {"--loud a", "--loud"},
        {"a --target", "--target"},
        {"- -", "only once"},
        {"--json --csv a", "one of --json and --csv"},
        {"--csv --events --album a", "events only"},
        {"--target 14 a", "target must be a number from -40 to -5, not '14'"},
        {"--target -14,5,1 a", "not '-14,5,1'"},
        {"--target nan a", "not 'nan'"},
        {"--ceiling '' a", "ceiling must be a number from -12 to 0"},
        {"--target -14 --tolerance 0 a", "from 0.1 to 6"},
        {"--tolerance 1 a", "--tolerance needs --target"},
        {"--preset tidal a", "no preset 'tidal'"},
        {"--preset spotify,tidal a", "no preset 'tidal'"},
        {"--preset spotify, a", "no preset ''"},
        {"--preset '' a", "no preset ''"},
        {"-j 0 a", "--jobs must be"},
        {"--layout 9.9 a", "'9.9' is not a layout"},
        {"--layout '' a", "from 1 to 24 channels"},
        {"--interval 1 a", "need --log"},
        {"--scale k-20 a", "need --log"},
        {"--log l --interval 0 a", "interval must be a number from 0.001 to 86400"},
        {"--log l --readings target a", "no reading 'target'"},
        {"--log l --readings gain_reduction a", "no reading 'gain_reduction'"},
        {"--log l --readings '' a", "no reading ''"},
        {"--log l --scale 13 a", "one of dBFS, K-12, K-14, K-20, not '13'"},
        {"--log l --set reset=1 a", "NAME is one of"},
        {"--log l --set ppm_time=1.5 a", "whole number"},
        {"--log - --json a", "takes standard output"},
        {"--log '' a", "needs a file name"},
        {"--log l a b", "put {} in the name"},
        {"--report r.jpg a", ".png or .pdf"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const PlimRun run = plim_run(2, "plimsoll %s", cases[i][0]);
        assert_contains(run.err, cases[i][1]);
        assert_string_equal(run.out, "");
    }
    assert_string_equal(plim_run(0, "ls -A").out, "");
}

PLIM_COMMAND_TEST(help_and_both_manuals_cover_every_option)
{
    assert_string_equal(plim_run(0, "plimsoll --version").out, "plimsoll " PLIM_VERSION "\n");
    const PlimRun run =
        plim_run(0, "for option in $(plimsoll --help | grep -oE -- '--[a-z-]+'); do"
                    "  tr -d '\\\\' <\"$PLIMSOLL_COMMAND.1\" | grep -qe \"^\\.B.*$option\" &&"
                    "  grep -qe \"\\`$option\" \"$PLIMSOLL_SOURCE/docs/reference/command.md\" || "
                    "echo \"$option\" >&2;"
                    "  echo \"$option\"; done");
    assert_contains(run.out, "--dual-mono\n");
    assert_string_equal(run.err, "");
}
