// The limits beyond target and ceiling, and the report as a document that is handed on.
#include "tests/cli/command.h"

/// About -23 LUFS in all, with three seconds at `loudest_lufs`.
static void write_advert(const char* path, double loudest_lufs)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(16000, 2, 30.0);
    const double rest = (10 * pow(10, -2.3) - pow(10, loudest_lufs / 10)) / 9;
    plim_signal_sine(*audio, 1000.0, 10 * log10(rest), 0.0);
    plim_signal_sine(plim_audio_span(audio, 10.0, 13.0), 1000.0, loudest_lufs, 0.0);
    plim_write(path, audio, PLIM_FLOAT_WAV);
}

PLIM_COMMAND_TEST(the_short_term_limit_is_judged)
{
    write_advert("calm.wav", -18.2);
    write_advert("shout.wav", -17.0);
    plim_run(0, "plimsoll --preset ebu-r128-s1 calm.wav");
    plim_run(0, "plimsoll --preset ebu-r128 shout.wav");
    plim_run(0, "plimsoll --preset ebu-r128-s1 --preset ebu-r128 shout.wav");
    plim_run(0, "plimsoll --preset ebu-r128-s1 --max-short-term 0 shout.wav");
    assert_omits(plim_run(0, "plimsoll --max-short-term 0 shout.wav").out, "pass");
    assert_contains(plim_run(1, "plimsoll --preset ebu-r128-s1 shout.wav").out,
                    " LU over the short-term limit\n");
    assert_contains(plim_run(1, "plimsoll --target -20 --max-short-term -18 calm.wav").out,
                    "dB would break the short-term limit\n");
    JsonObject* const file =
        plim_json_at(plim_run(1, "plimsoll --json --max-short-term -18 shout.wav"), 0);
    assert_field(file, "short_term_limit", -18, 0);
    assert_string_equal(plim_json_text(file, "over_short_term"), "true");
    assert_string_equal(plim_json_text(file, "missed"), "[\"max_short_term\"]");
    assert_string_equal(plim_json_text(file, "target"), "null");
}

/// A second of room tone, with a click at its end, and three of a voice.
static void write_chapter(double rms_dbfs, double click_dbfs, double room_dbfs)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(44100, 1, 4.0);
    plim_signal_sine(*audio, 200.0, rms_dbfs + 10 * log10(2 * 4.0 / 3.0), 0.0);
    plim_signal_sine(plim_audio_span(audio, 0.0, 1.0), 200.0, room_dbfs + 10 * log10(2), 0.0);
    audio->channels[0][44000] = (float)plim_amplitude_of(click_dbfs);
    plim_write("chapter.wav", audio, PLIM_FLOAT_WAV);
}

PLIM_COMMAND_TEST(acx_judges_rms_sample_peak_and_noise_floor)
{
    static const struct {
        double levels[3];
        const char* missed;
        const char* words;
    } cases[] = {
        {{-22.9, -3, -60}, "", "  pass\n"},
        {{-18.1, -6, -70}, "", "  pass\n"},
        {{-25, -9, -70}, "rms", "2.00 dB under the RMS range; a gain of +4.00 dB would pass\n"},
        {{-25, -9, -61}, "rms", "a gain of +2.00 dB would break the noise limit\n"},
        {{-17, -9, -70}, "rms", "1.00 dB over the RMS range; a gain of -3.50 dB would pass\n"},
        {{-20, -2.9, -70}, "sample_peak", "FAIL: 0.10 dB over the peak limit\n"},
        {{-20, -2, -59}, "sample_peak; noise_floor", "peak limit, 1.00 dB over the noise limit\n"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const int status = *cases[i].missed ? 1 : 0;
        write_chapter(cases[i].levels[0], cases[i].levels[1], cases[i].levels[2]);
        const char* const table = plim_run(status, "plimsoll --preset acx chapter.wav").out;
        assert_contains(table, cases[i].words);
        assert_contains(table, "RMS    Noise");
        const PlimCsv csv =
            plim_csv(plim_run(status, "plimsoll --csv --preset acx chapter.wav").out);
        assert_string_equal(plim_csv_text(csv, 1, "missed"), cases[i].missed);
        assert_string_equal(plim_csv_text(csv, 1, "target"), "");
    }
    plim_write_sine("brief.wav", -17.0, 0.45);
    assert_contains(plim_run(1, "plimsoll --preset acx brief.wav").out, "FAIL: no noise floor\n");
    assert_contains(plim_run(2, "plimsoll --preset acx --tolerance 1 brief.wav").err,
                    "needs --target");
}

PLIM_COMMAND_TEST(a_limit_on_dialogue_is_refused_with_the_reason)
{
    static const char* const names[] = {"netflix", "Netflix-5.1", "disney+", "spotify,prime-video"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        assert_contains(plim_run(2, "plimsoll --preset %s a.wav", names[i]).err,
                        "dialogue-gated loudness, which plimsoll does not measure");
    }
}

/// With single spaces between the words of a line.
static const char* read_report(const char* path)
{
    return plim_run(0, "pdftotext -layout %s - | tr -s ' '", path).out;
}

PLIM_COMMAND_TEST(the_report_has_the_word_and_each_limit_beside_its_value)
{
    write_chapter(-20, -0.74, -70);
    plim_run(1, "plimsoll --preset acx --ceiling -1 --report fail.pdf chapter.wav");
    const char* page = read_report("fail.pdf");
    assert_contains(page, "FAIL");
    assert_omits(page, "PASS");
    assert_contains(page, "RMS −23.0 to −18.0 dBFS −20.00 dBFS met\n");
    assert_contains(page, "Sample peak at most −3.0 dBFS −0.74 dBFS missed: 2.26 dB too high\n");
    assert_contains(page, "Noise floor at most −60.0 dBFS −70.00 dBFS met\n");
    assert_contains(page, "Ceiling M −0.74 dBTP");

    write_chapter(-25, -9, -70);
    plim_run(1, "plimsoll --preset acx --report quiet.pdf chapter.wav");
    assert_contains(read_report("quiet.pdf"), "A gain of +4.00 dB meets every limit.");

    page = plim_run(0, "date +%%F >days; plimsoll --ceiling 0 --report pass.pdf chapter.wav >out &&"
                       "date +%%F >>days && pdftotext pass.pdf - | tee page && grep -qf days page")
               .out;
    assert_contains(page, "PASS");
    assert_contains(page, "Integrated loudness was not judged");
    assert_omits(page, "FAIL");
}

PLIM_COMMAND_TEST(a_report_by_every_preset_goes_on_to_more_pages)
{
    plim_write_sine("sine.wav", -14.0, 4.0);
    plim_run(1, "plimsoll --report r.pdf sine.wav --preset"
                " $(plimsoll --list-presets | grep -v 'For --log' | cut -d' ' -f1 | paste -sd,)");
    const char* const pages = read_report("r.pdf");
    assert_contains(pages, "Meets 3 of the 12 specifications below");
    assert_contains(pages, "PASS Spotify Integrated loudness −14.0 LUFS ±1.0 LU −13.99 LUFS met\n");
    assert_contains(pages, "FAIL ACX audiobook");
    assert_contains(strchr(pages, '\f'), "Events none");
    assert_contains(strchr(pages, '\f'), "Page 2, sine.wav");
    assert_omits(strchr(pages, '\f'), "Spotify");
}

PLIM_COMMAND_TEST(folders_are_made_and_figures_printed_whatever_becomes_of_the_outputs)
{
    plim_write_sine("a.wav", -20.0, 1.0);
    plim_write_sine("b.wav", -30.0, 1.0);
    plim_run(0, "plimsoll --report 'reports/today/{}.pdf' --log 'logs/{}/log.csv' *.wav &&"
                "ls reports/today/{a,b}.pdf logs/{a,b}/log.csv");
    plim_run(2, "plimsoll --report unused/r.pdf missing.wav; test -e unused || exit 2");
    const PlimRun run =
        plim_run(2, "touch f; plimsoll --json --report f/r.pdf --log f/l.csv a.wav");
    assert_field(plim_json_at(run, 0), "integrated", -20, 0.02);
    assert_contains(run.err, "f/r.pdf: Not a directory");
    assert_contains(run.err, "f/l.csv: Not a directory");
    assert_contains(plim_run(2, "plimsoll --report f/r.png a.wav").out, "-20.00");
}
