// Verdicts that must not mislead: files measured in part, and several presets.
#include "tests/cli/command.h"

/// Each would be on a target of -20 LUFS, were it whole.
static void write_whole_and_partial(void)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 2.0);
    plim_signal_sine(*audio, 1000.0, -20.0, 0.0);
    plim_write("whole.wav", audio, PLIM_FLOAT_WAV);
    plim_write("cut.flac", audio, SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
    audio->channels[0][24] = NAN;
    plim_write("bad.wav", audio, PLIM_FLOAT_WAV);
    plim_run(0, "head -c 400000 whole.wav >cut.wav; truncate -s -9000 cut.flac");
}

PLIM_COMMAND_TEST(a_file_measured_in_part_fails_any_limit)
{
    static const char* const cases[][2] = {
        {"cut.wav", "some of its audio is missing"},
        {"cut.flac", "some of its audio is missing"},
        {"- <cut.wav", "some of its audio is missing"},
        {"bad.wav", "it has bad samples"},
    };
    write_whole_and_partial();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const char* const input = cases[i][0];
        plim_check_context("%s", input);
        assert_contains(plim_run(1, "plimsoll --ceiling -1 %s", input).out,
                        plim_keep(g_strconcat("FAIL: incomplete, as ", cases[i][1], NULL)));
        assert_omits(plim_run(1, "plimsoll --target -30 %s", input).out, "pass");
        JsonObject* file = plim_json_at(plim_run(1, "plimsoll --json --target -20 %s", input), 0);
        assert_string_equal(plim_json_text(file, "verdict"), "fail");
        assert_string_equal(plim_json_text(file, "loudness"), "on_target");
        file = plim_json_at(plim_run(0, "plimsoll --json %s", input), 0);
        assert_string_equal(plim_json_text(file, "complete"), "false");
    }
    const PlimRun run = plim_run(2, "plimsoll --json whole.wav missing.wav");
    assert_string_equal(plim_json_text(plim_json_at(run, 0), "complete"), "true");
    assert_string_equal(plim_json_text(plim_json_at(run, 1), "complete"), "false");
}

PLIM_COMMAND_TEST(its_report_says_so_with_or_without_limits)
{
    write_whole_and_partial();
    plim_run(1, "plimsoll --target -20 --report {}.pdf cut.wav whole.wav");
    const char* const page = plim_run(0, "pdftotext cut.pdf -").out;
    assert_contains(page, "FAIL");
    assert_contains(page, "easured only in part");
    assert_omits(page, "On target");
    assert_omits(page, "PASS");
    assert_omits(plim_run(0, "pdftotext whole.pdf -").out, "in part");
    assert_contains(plim_run(0, "plimsoll --report r.pdf cut.wav && pdftotext r.pdf -").out,
                    "Measured only in part");
}

PLIM_COMMAND_TEST(an_album_is_complete_only_if_all_its_files_are)
{
    static const struct {
        const char* second;
        int status;
        const char* words;
    } cases[] = {
        {"whole.wav", 0, "  pass\n"},
        {"cut.wav", 1, "FAIL: incomplete, as it has a file that is incomplete\n"},
        {"missing.wav", 2, "FAIL: incomplete, as it has a file that could not be measured\n"},
    };
    write_whole_and_partial();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const int status = cases[i].status;
        const char* const line = plim_keep(
            g_strconcat("plimsoll --album --target -20 whole.wav ", cases[i].second, NULL));
        assert_contains(strstr(plim_run(status, "%s", line).out, "(album)"), cases[i].words);
        JsonObject* const album = plim_json_at(plim_run(status, "%s --json", line), 2);
        assert_string_equal(plim_json_text(album, "complete"), status ? "false" : "true");
        assert_string_equal(plim_json_text(album, "verdict"), status ? "fail" : "pass");
    }
}

PLIM_COMMAND_TEST(a_repeated_preset_overrides_with_a_warning)
{
    plim_write_sine("sine.wav", -14.0, 1.0);
    assert_contains(plim_run(0, "plimsoll --preset ebu-r128 --preset spotify sine.wav").err,
                    "warning: the preset ebu-r128 is overridden by spotify, and is not judged");
    assert_contains(plim_run(0, "plimsoll --preset k-20 --preset k-14 --log - sine.wav").err,
                    "the preset k-20 is overridden by k-14\n");
    assert_string_equal(
        plim_run(0, "plimsoll --preset spotify --preset k-20,vu --preset Spotify sine.wav").err,
        "");
}

PLIM_COMMAND_TEST(presets_with_commas_are_each_judged)
{
    plim_write_sine("sine.wav", -14.0, 1.0);
    assert_string_equal(plim_run(0, "plimsoll --preset spotify,youtube sine.wav").err, "");
    plim_run(1, "plimsoll --preset ebu-r128,spotify sine.wav");
    const char* const line = "plimsoll --preset spotify,ebu-r128,youtube sine.wav";
    const char* const table = plim_run(1, "%s", line).out;
    assert_contains(table, "  FAIL\n  spotify   pass\n  ebu-r128  FAIL: 9.0");
    assert_contains(table, "would pass\n  youtube   pass\n");

    JsonObject* const file = plim_json_at(plim_run(1, "%s --json", line), 0);
    assert_string_equal(plim_json_text(file, "verdict"), "fail");
    assert_string_equal(plim_json_text(file, "preset"), "ebu-r128");
    assert_field(file, "target", -23, 0);
    JsonArray* const each = json_object_get_array_member(file, "verdicts");
    const PlimCsv csv = plim_csv(plim_run(1, "%s --csv", line).out);
    assert_int_equal(json_array_get_length(each), 3);
    assert_int_equal(csv.row_count, 2);
    for (uint32_t i = 0; i < 3; ++i) {
        JsonObject* const one = json_array_get_object_element(each, i);
        const char* const column =
            plim_keep(g_strconcat("verdict_", plim_json_text(one, "preset"), NULL));
        assert_string_equal(plim_json_text(one, "verdict"), i == 1 ? "fail" : "pass");
        assert_string_equal(plim_csv_text(csv, 1, column), i == 1 ? "fail" : "pass");
        assert_field(one, "gain", i == 1 ? -9 : 0, 0.02);
    }
    assert_contains(plim_run(0, "%s --target -14", line).out, "ebu-r128  pass (limits changed)\n");
}

PLIM_COMMAND_TEST(events_are_of_the_lowest_ceiling)
{
    plim_write_sine("sine.wav", -1.5, 1.0);
    assert_contains(plim_run(1, "plimsoll --events --csv --preset spotify,atsc-a85 sine.wav").out,
                    ",ceiling,1,L,0.5");
}

PLIM_COMMAND_TEST(numbers_are_taken_as_people_type_them)
{
    static const char* const texts[] = {"−14.5", "-14.5LUFS", "-14.5 LKFS", "-14,5", " –14,5 lufs"};
    plim_write_sine("sine.wav", -14.5, 1.0);
    for (size_t i = 0; i < G_N_ELEMENTS(texts); ++i) {
        const PlimRun run = plim_run(
            0, "plimsoll --json --target '%s' --tolerance '0,3 LU' --ceiling '−1 dBTP' sine.wav",
            texts[i]);
        assert_field(plim_json_at(run, 0), "target", -14.5, 0);
        assert_field(plim_json_at(run, 0), "tolerance", 0.3, 0);
        assert_field(plim_json_at(run, 0), "ceiling", -1, 0);
    }
}
