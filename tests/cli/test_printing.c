// The table, JSON and CSV: their released fields, odd names, locales and streams that fail.
#include "tests/cli/command.h"

#define FIGURES                                                                                    \
    "file,rate,channels,duration,integrated,range,max_momentary,max_short_term,true_peak,"         \
    "sample_peak,plr,overs,layout,warnings,error"
#define VERDICT "target,tolerance,ceiling,verdict,loudness,over_ceiling,gain,gain_fits"
#define ADDED "complete,dual_mono,format,rms,noise_floor,dc_offset,bits_used,dr"
#define PAUSES ",pause_noise,room_tone"

static void check_same_fields(const char* options, const char* header)
{
    const char* const text = plim_run(2, "plimsoll --csv %s sine.wav missing", options).out;
    assert_true(g_str_has_prefix(text, header));
    const PlimCsv csv = plim_csv(text);
    const PlimRun json = plim_run(2, "plimsoll --json %s sine.wav missing", options);
    assert_int_equal(json_array_get_length(plim_json(json)), csv.row_count - 1);
    for (uint32_t row = 1; row < csv.row_count; ++row) {
        JsonObject* const object = plim_json_at(json, row - 1);
        assert_int_equal(json_object_get_size(object), csv.column_count);
        for (uint32_t column = 0; column < csv.column_count; ++column) {
            const char* const name = plim_csv_cell(csv, 0, column);
            const char* const cell = plim_csv_cell(csv, row, column);
            if (!isnan(plim_csv_number(csv, row, name))) {
                assert_field(object, name, plim_csv_number(csv, row, name), 0);
            } else if (JSON_NODE_HOLDS_ARRAY(json_object_get_member(object, name))) {
                g_auto(GStrv) items = g_strsplit(cell, "; ", 0);
                g_autofree char* list = g_strjoinv("\",\"", items);
                assert_contains(plim_json_text(object, name), *cell ? list : "[]");
            } else {
                assert_string_equal(plim_json_text(object, name), *cell ? cell : "null");
            }
        }
    }
}

PLIM_COMMAND_TEST(json_and_csv_have_the_same_released_fields)
{
    plim_write_sine("sine.wav", -20.0, 4.0);
    check_same_fields("", FIGURES "," ADDED PAUSES "\n");
    check_same_fields("--album --preset spotify",
                      FIGURES ",album," VERDICT "," ADDED
                              ",short_term_limit,over_short_term,missed" PAUSES "\n");
}

PLIM_COMMAND_TEST(names_stay_text)
{
    // The name, and then how JSON and CSV give it where that differs.
    static const char* const names[][3] = {
        {"a \"quoted\", 'name'; too.wav"},
        {"back\\slash\ttab\nline\rreturn\x1F.wav"},
        {"日本語 Ελληνικά עברית 🎵.wav"},
        {"%s%n $(x) <b>&amp;{}.wav"},
        {"=SUM(A1).wav", NULL, "./=SUM(A1).wav"},
        {"+1.wav", NULL, "./+1.wav"},
        {"-1.wav", NULL, "./-1.wav"},
        {" @x.wav", NULL, "./ @x.wav"},
        {"caf\xE9 \xF0\x9F.wav", "caf\\xE9 \\xF0\\x9F.wav", "caf\\xE9 \\xF0\\x9F.wav"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        const char* const* const name = names[i];
        const char* const quoted = plim_keep(g_shell_quote(name[0]));
        plim_write_sine(name[0], -20.0, 0.5);
        const PlimRun json = plim_run(0, "plimsoll --json -- %s", quoted);
        assert_string_equal(plim_json_text(plim_json_at(json, 0), "file"), name[name[1] ? 1 : 0]);
        assert_null(strpbrk(json.out, "\t\r\x1F"));
        const PlimCsv csv = plim_csv(plim_run(0, "plimsoll --csv -- %s", quoted).out);
        assert_string_equal(plim_csv_text(csv, 1, "file"), name[name[2] ? 2 : 0]);
    }
}

PLIM_COMMAND_TEST(the_table_is_aligned_and_sends_the_terminal_no_codes)
{
    // Each is seven columns wide as shown.
    static const char* const names[][2] = {
        {"abc.wav", "abc.wav"},
        {"日本語a", "日本語a"},
        {"cafe\u0301.au", "cafe\u0301.au"},
        {"\x1B[2J", "\\x1B[2J"},
    };
    g_autoptr(GString) line = g_string_new("plimsoll");
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        plim_write_sine(names[i][0], -20.0, 0.5);
        g_string_append_printf(line, " '%s'", names[i][0]);
    }
    const PlimRun run = plim_run(2, "%s $'\\e[H'", line->str);
    g_auto(GStrv) rows = g_strsplit(run.out, "\n", 0);
    assert_int_equal(g_strv_length(rows), 2 + G_N_ELEMENTS(names) + 1);
    assert_int_equal(strlen(rows[0]), strlen(rows[2]));
    assert_int_equal(strstr(rows[0], " Peak") + 5 - rows[0],
                     g_strrstr(rows[2], "-20.00") + 6 - rows[2]);
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        assert_string_equal(rows[2 + i], plim_keep(g_strconcat(names[i][1], rows[2] + 7, NULL)));
    }
    assert_contains(run.err, "\\x1B[H: cannot be opened");
}

PLIM_COMMAND_TEST(numbers_do_not_depend_on_the_locale)
{
    static const char* const lines = "for form in --events --json --csv; do"
                                     "  plimsoll $form --target -20.5 sine.wav; done;"
                                     "plimsoll --list-presets;"
                                     "plimsoll --log - --interval 0.25 sine.wav";
    static const char* const german = "export LOCPATH=$PWD LC_ALL=de;";
    plim_write_sine("sine.wav", -20.5, 1.0);
    plim_run(0, "localedef -i de_DE -f ISO-8859-1 ./de");
    assert_string_equal(plim_run(0, "%s env printf %%.1f 1", german).out, "1,0");
    const PlimRun run = plim_run(0, "%s %s", german, lines);
    assert_contains(run.out, "-20.50");
    assert_string_equal(run.out, plim_run(0, "%s", lines).out);
}

PLIM_COMMAND_TEST(a_full_or_closed_standard_output_is_an_error)
{
    static const char* const arguments[] = {"sine.wav", "--json sine.wav", "--log - sine.wav",
                                            "--help"};
    plim_write_sine("sine.wav", -20.0, 1.0);
    for (size_t i = 0; i < G_N_ELEMENTS(arguments); ++i) {
        assert_contains(plim_run(2, "plimsoll %s >/dev/full", arguments[i]).err,
                        "cannot write to standard output: No space left on device");
        assert_contains(plim_run(2, "plimsoll %s >&-", arguments[i]).err,
                        "cannot write to standard output: Bad file descriptor");
    }
    plim_write_sine("short.wav", -20.0, 0.2);
    plim_run(2, "plimsoll --log log.csv short.wav <&- >&- 2>&-");
    assert_int_equal(plim_csv(plim_slurp("log.csv")).row_count, 3);
}

PLIM_COMMAND_TEST(progress_shows_on_a_terminal_only)
{
    plim_write_sine("sine.wav", -20.0, 1.0);
    // The pipe stays open until the progress has been seen. Its writer runs inside `script`, so
    // nothing is left waiting if that fails.
    const PlimRun run =
        plim_run(0, "touch seen; SHELL=/bin/sh timeout 60 script -qefc '{ head -c 300000 sine.wav;"
                    "  until grep -q Measuring seen; do sleep 0.05; done; tail -c +300001 sine.wav;"
                    "} | plimsoll - >out' seen");
    assert_contains(run.out, "\rMeasuring file 1 of 1, at 0:00");
    assert_true(g_str_has_suffix(run.out, " \r"));
    assert_omits(plim_slurp("out"), "Measuring");
    assert_string_equal(plim_run(0, "{ sleep 0.5; cat sine.wav; } | plimsoll -").err, "");
}
