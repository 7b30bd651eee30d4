// The files that the command writes: logs and reports, and the harm that they must not do.
#include "tests/cli/command.h"

#define ALL_READINGS                                                                               \
    "peak,hold,avg,avg_hold,rms,max_peak,true_peak,max_true_peak,overs,clip,momentary,short_term," \
    "max_momentary,max_short_term,integrated,range,plr,psr,duration,correlation,balance,ppm,"      \
    "ppm_max,bad_samples"

static void check_log_against(PlimHost* host, const PlimAudio* audio, const char* options)
{
    const PlimCsv log = plim_csv(
        plim_run(0, "plimsoll --log - --interval 0.25 --readings " ALL_READINGS " %s in.wav",
                 options)
            .out);
    assert_int_equal(log.row_count, 1 + 24);
    assert_int_equal(log.column_count, 1 + 13 + 2 * 11);
    // The last row has also taken in the true peak that rings on after the end.
    for (uint32_t row = 1; row < log.row_count - 1; ++row) {
        plim_check_context("row %u with '%s'", row, options);
        plim_host_play(host, plim_audio_span(audio, 0.25 * (row - 1), 0.25 * row));
        assert_near(plim_csv_number(log, row, "time"), 0.25 * row, 0);
        for (uint32_t column = 1; column < log.column_count; ++column) {
            const char* const symbol = plim_csv_cell(log, 0, column);
            assert_reading(host, symbol, plim_csv_number(log, row, symbol), PLIM_PRINTED);
        }
    }
}

PLIM_COMMAND_TEST(the_log_has_the_plugins_readings_on_any_scale)
{
    static const struct {
        const char* options;
        double values[4];
    } cases[] = {
        {"", {0, 0, -1, 2}},
        {"--scale k-12 --avg-mode itu --set ppm_type=bbc", {12, 1, 5, 2}},
        {"--scale 14 --set peak_hold=0.5 --set ppm_type=1", {14, 0, 1, 0.5}},
        {"--preset k-20 --preset vu", {20, 0, 7, 2}},
    };
    static const char* const controls[] = {"scale", "avg_mode", "ppm_type", "peak_hold"};
    g_autoptr(PlimAudio) audio = plim_write_programme("in.wav", 44100, 2, 6.0, 3);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 44100);
        for (size_t k = 0; k < G_N_ELEMENTS(controls); ++k) {
            plim_host_set(host, controls[k], cases[i].values[k]);
        }
        check_log_against(host, audio, cases[i].options);
    }
}

PLIM_COMMAND_TEST(rows_do_not_drift_and_the_last_is_at_the_end)
{
    g_autoptr(PlimAudio) audio = plim_audio_new_frames(44100, 1, 44100 + 10);
    audio->channels[0][audio->frames - 1] = 0.5F;
    plim_write("in.wav", audio, PLIM_FLOAT_WAV);
    const char* const text = plim_run(0, "plimsoll --log - --interval 0.001 in.wav").out;
    assert_true(g_str_has_prefix(text, "time,momentary,short_term,integrated,true_peak_1\n"));
    const PlimCsv log = plim_csv(text);
    assert_int_equal(log.row_count, 1 + 1000 + 1);
    for (uint32_t row = 1; row <= 1000; ++row) {
        assert_near(plim_csv_number(log, row, "time"), row / 1000.0, 0.55 / 44100);
    }
    assert_near(plim_csv_number(log, 1, "momentary"), -120, 0);
    assert_near(plim_csv_number(log, 1001, "time"), 44110.0 / 44100, 1e-6);
    assert_near(plim_csv_number(log, 1001, "true_peak_1"), plim_decibels_of(0.5), 0.05);
    assert_contains(plim_run(2, "plimsoll --log log.csv --readings peak_2 in.wav").err,
                    "in.wav: has too few channels (1) for the reading 'peak_2'");
    assert_string_equal(plim_run(0, "ls -A").out, "in.wav\n");
}

PLIM_COMMAND_TEST(reports_show_the_figures_and_the_name_as_text)
{
    plim_write_sine("=\"a\", <b>&amp; Ελλάς.wav", -17.0, 4.0);
    plim_write_sine("caf\xE9.wav", -31.0, 0.2);
    plim_run(1, "plimsoll --preset atsc-a85 --report {}.pdf *.wav");
    const char* const page = plim_run(0, "pdftotext =*.pdf -").out;
    assert_contains(page, "=\"a\", <b>&amp; Ελλάς.wav");
    assert_contains(page, "17.0");
    assert_contains(page, "ATSC A/85");
    assert_contains(plim_run(0, "pdftotext caf*.pdf -").out, "caf\\xE9.wav");
    plim_run(0, "plimsoll --report Page.PNG - <=*.wav");
    assert_memory_equal(plim_slurp("Page.PNG"), "\x89PNG\r\n", 6);
}

PLIM_COMMAND_TEST(a_name_that_no_font_can_draw_gets_a_warning)
{
    static const char* const only_inter = "FONTCONFIG_FILE=$PWD/fonts.conf plimsoll --report r.png";
    plim_write_sine("Ελλάς.wav", -17.0, 0.5);
    plim_run(0, "cp Ελλάς.wav 音楽.wav; mkdir fonts; cp \"$(fc-match -f %%{file} Inter)\" fonts;"
                "echo \"<fontconfig><dir>$PWD/fonts</dir><cachedir>$PWD/cache</cachedir>"
                "</fontconfig>\" >fonts.conf");
    assert_string_equal(plim_run(0, "%s Ελλάς.wav", only_inter).err, "");
    assert_contains(plim_run(0, "%s 音楽.wav", only_inter).err, "no installed font");
    assert_contains(plim_run(0, "%s --reference 音楽.wav Ελλάς.wav", only_inter).err,
                    "no installed font");
}

PLIM_COMMAND_TEST(no_output_replaces_audio_or_another_output)
{
    static const char* const cases[][2] = {
        {"--log in.wav in.wav", "which is an input"},
        {"--log ./sub/../in.wav in.wav", "which is an input"},
        {"--log new/../in.wav --report new/r.pdf in.wav", "has .. after a missing folder"},
        {"--log new/x.pdf --report \"$PWD\"/./new/./x.pdf in.wav", "which is the log of in.wav"},
        {"--log hard.csv in.wav", "which is an input"},
        {"--report soft.png in.wav", "which is an input"},
        {"--log in.wav - <in.wav", "which is an input"},
        {"--log - in.wav >>in.wav", "which is an input"},
        {"--log {}.wav in.wav other.wav", "which is an input"},
        {"--log other.wav in.wav", "which is an audio file"},
        {"--log x.pdf --report ./x.pdf in.wav", "which is the log of in.wav"},
        {"--log {}.csv in.wav sub/in.wav", "which is the log of in.wav"},
        {"--log sub/out in.wav >sub/out", "which is where the figures go"},
    };
    plim_write_sine("in.wav", -20.0, 0.5);
    plim_run(0, "mkdir sub; cp in.wav other.wav; cp in.wav sub; ln in.wav hard.csv;"
                "ln -s in.wav soft.png");
    const char* const before = plim_run(0, "cksum *.*").out;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        assert_contains(plim_run(2, "plimsoll %s", cases[i][0]).err, cases[i][1]);
    }
    assert_string_equal(plim_run(0, "cksum *.*").out, before);
}

PLIM_COMMAND_TEST(a_failed_write_says_why_and_leaves_the_earlier_file)
{
    static const char* const outputs[][2] = {{"--log", "out/old.csv"}, {"--report", "out/old.pdf"}};
    plim_write_sine("in.wav", -20.0, 8.0);
    plim_run(0, "mkdir out; echo earlier | tee out/old.csv >out/old.pdf");
    for (size_t i = 0; i < G_N_ELEMENTS(outputs); ++i) {
        const char* const option = outputs[i][0];
        const char* const path = outputs[i][1];
        const PlimRun run = plim_run(2, "ulimit -f 1; plimsoll --json %s %s in.wav", option, path);
        assert_contains(run.err,
                        plim_keep(g_strdup_printf("cannot write %s: File too large", path)));
        assert_field(plim_json_at(run, 0), "integrated", -20, 0.02);
        plim_run(2, "head -c 80 in.wav | plimsoll %s %s -", option, path);
        assert_contains(plim_run(2, "plimsoll %s in.wav/%s in.wav", option, path).err,
                        "Not a directory");
        assert_string_equal(plim_slurp(path), "earlier\n");
    }
    assert_contains(plim_run(2, "plimsoll --log out in.wav").err, "out: Is a directory");
    assert_string_equal(plim_run(0, "ls -A out").out, "old.csv\nold.pdf\n");
}

PLIM_COMMAND_TEST(an_earlier_file_keeps_its_link_and_its_mode)
{
    plim_write_sine("in.wav", -20.0, 0.5);
    plim_run(0, "echo earlier >real.csv; chmod 640 real.csv; ln -s real.csv link.csv;"
                "plimsoll --log link.csv in.wav");
    assert_string_equal(plim_run(0, "stat -c %%a real.csv; readlink link.csv").out,
                        "640\nreal.csv\n");
    assert_int_equal(plim_csv(plim_slurp("real.csv")).row_count, 1 + 5);
    assert_string_equal(plim_run(0, "plimsoll --log >(cat) in.wav >table").out,
                        plim_slurp("real.csv"));
}
