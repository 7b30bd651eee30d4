// --spectrum and --reference, on tones whose bands follow from the definitions.
#include "tests/cli/command.h"

#define BAND_100_HZ 7U
#define BAND_1_KHZ 17U

static JsonObject* band_of(PlimRun run, uint32_t file, uint32_t band)
{
    JsonArray* const bands = json_object_get_array_member(plim_json_at(run, file), "spectrum");
    assert_int_equal(json_array_get_length(bands), 31);
    return json_array_get_object_element(bands, band);
}

/// 1 kHz at -20 dBFS in phase, and 100 Hz whose sides are 120 degrees apart.
static void write_tones(const char* path, double rate_hz, double gain_db, double bass_dbfs)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(rate_hz, 2, 6.0);
    g_autoptr(PlimAudio) bass = plim_audio_new(rate_hz, 2, 6.0);
    plim_signal_sine(*audio, 1000.0, -20.0, 0.0);
    for (uint32_t channel = 0; channel < 2; ++channel) {
        plim_signal_sine(plim_audio_channels(bass, channel, 1), 100.0, bass_dbfs, 120.0 * channel);
        for (size_t i = 0; i < audio->frames; ++i) {
            audio->channels[channel][i] += bass->channels[channel][i];
        }
    }
    plim_signal_gain(*audio, gain_db);
    plim_write(path, audio, PLIM_FLOAT_WAV);
}

PLIM_COMMAND_TEST(the_bands_have_level_correlation_and_mono_loss_in_each_form)
{
    write_tones("in.wav", 32000, 0.0, -30.0);
    const PlimRun run = plim_run(2, "plimsoll --json --spectrum in.wav missing");
    assert_field(band_of(run, 0, BAND_1_KHZ), "level", -23.01, 0.1);
    assert_field(band_of(run, 0, BAND_1_KHZ), "correlation", 1, 0.01);
    assert_field(band_of(run, 0, BAND_1_KHZ), "mono_loss", 0, 0.01);
    assert_field(band_of(run, 0, BAND_100_HZ), "level", -33.01, 0.1);
    assert_field(band_of(run, 0, BAND_100_HZ), "correlation", -0.5, 0.01);
    assert_field(band_of(run, 0, BAND_100_HZ), "mono_loss", 6.02, 0.05);
    assert_false(json_object_has_member(band_of(run, 0, 0), "difference"));
    assert_string_equal(plim_json_text(band_of(run, 0, 30), "level"), "null");
    assert_string_equal(plim_json_text(band_of(run, 0, 30), "mono_loss"), "null");
    assert_string_equal(plim_json_text(plim_json_at(run, 1), "spectrum"), "null");

    const char* const text = plim_run(2, "plimsoll --csv --spectrum missing in.wav").out;
    assert_true(g_str_has_prefix(text, "file,hz,level,correlation,mono_loss\n"));
    const PlimCsv csv = plim_csv(text);
    assert_int_equal(csv.row_count, 1 + 31);
    for (uint32_t band = 0; band < 31; ++band) {
        assert_field(band_of(run, 0, band), "hz", 1000 * pow(10, (band - 17.0) / 10), PLIM_PRINTED);
        assert_field(band_of(run, 0, band), "hz", plim_csv_number(csv, band + 1, "hz"), 0);
    }
    assert_contains(
        plim_run(0, "plimsoll --spectrum in.wav | tr -s ' '").out,
        plim_keep(g_strdup_printf("\n 100 %s %s %s\n", plim_csv_text(csv, 1 + BAND_100_HZ, "level"),
                                  plim_csv_text(csv, 1 + BAND_100_HZ, "correlation"),
                                  plim_csv_text(csv, 1 + BAND_100_HZ, "mono_loss"))));
    plim_check_same_figures(plim_json_at(run, 0),
                            plim_json_at(plim_run(0, "plimsoll --json in.wav"), 0));
}

PLIM_COMMAND_TEST(the_difference_is_taken_at_equal_loudness)
{
    // The bass is too quiet to move the loudness.
    write_tones("reference.wav", 48000, 0.0, -50.0);
    write_tones("same.wav", 44100, -9.0, -50.0);
    write_tones("bassy.wav", 48000, 6.0, -46.0);
    const PlimRun run = plim_run(
        0, "plimsoll --json --reference - --report {}.pdf same.wav bassy.wav <reference.wav");
    assert_string_equal(run.err, "");
    assert_field(band_of(run, 0, BAND_1_KHZ), "difference", 0, 0.05);
    assert_field(band_of(run, 0, BAND_100_HZ), "difference", 0, 0.05);
    assert_field(band_of(run, 1, BAND_1_KHZ), "difference", 0, 0.05);
    assert_field(band_of(run, 1, BAND_100_HZ), "difference", 4, 0.05);
    const char* const page = plim_run(0, "pdftotext bassy.pdf -").out;
    assert_contains(page, "Difference, dB");
    assert_contains(page, "Standard input");
    assert_string_equal(strchr(page, '\f'), "\f");
    const char* const line = "plimsoll --reference reference.wav bassy.wav";
    assert_near(
        plim_csv_number(plim_csv(plim_run(0, "%s --csv", line).out), 1 + BAND_100_HZ, "difference"),
        4, 0.05);
    assert_contains(plim_run(0, "%s", line).out, "Difference dB\n");
    // One channel of it has the same tone as both.
    assert_field(band_of(plim_run(0, "%s --json --channels 1", line), 0, BAND_1_KHZ), "difference",
                 0, 0.05);
}

PLIM_COMMAND_TEST(dynamics_and_silence_are_no_difference)
{
    static const double gains_db[] = {-15.0, -6.0, -300.0};
    g_autoptr(PlimAudio) song = plim_audio_new(48000, 2, 7.0);
    plim_signal_programme(plim_audio_span(song, 0.5, 6.5), 4);
    plim_write("song.wav", song, PLIM_FLOAT_WAV);
    g_autoptr(PlimAudio) twice = plim_audio_new(48000, 2, 14.0);
    foreach (double, gain_db, gains_db) {
        plim_signal_repeat(*twice, song);
        plim_signal_gain(plim_audio_span(twice, 7.0, 14.0), *gain_db);
        plim_write("twice.wav", twice, PLIM_FLOAT_WAV);
        const PlimCsv csv =
            plim_csv(plim_run(0, "plimsoll --csv --reference song.wav twice.wav").out);
        for (uint32_t band = 0; band < 31; ++band) {
            plim_check_context("again at %g dB, band %u", *gain_db, band);
            assert_near(plim_csv_number(csv, 1 + band, "difference"), 0, 0.15);
        }
    }
}

PLIM_COMMAND_TEST(the_report_draws_no_difference_where_neither_has_sound)
{
    static const char* const names[] = {"mix.wav", "reference.wav"};
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 3.0);
    g_autoptr(PlimAudio) whistle = plim_audio_new(48000, 2, 3.0);
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        plim_signal_sine(*audio, 1000.0, -20.0, 0.0);
        plim_signal_sine(*whistle, 20000.0, i == 0 ? -102.0 : -80.0, 0.0);
        for (size_t frame = 0; frame < audio->frames; ++frame) {
            const float fade = sinf((float)M_PI * (float)frame / (float)audio->frames);
            audio->channels[0][frame] = audio->channels[1][frame] =
                fade * (audio->channels[0][frame] + whistle->channels[0][frame]);
        }
        plim_write(names[i], audio, PLIM_FLOAT_WAV);
    }
    const PlimRun run =
        plim_run(0, "plimsoll --json --reference reference.wav --report r.pdf mix.wav");
    assert_field(band_of(run, 0, 30), "difference", -22, 0.1);
    const char* const page = plim_run(0, "pdftotext r.pdf -").out;
    assert_contains(page, "Difference, dB");
    assert_omits(page, "\n−22\n");
}

PLIM_COMMAND_TEST(an_albums_bands_weigh_each_moment_alike)
{
    plim_write_sine("loud.wav", -10.0, 1.0);
    plim_write_sine("quiet.wav", -20.0, 4.0);
    const PlimRun run =
        plim_run(0, "plimsoll --json --album --reference loud.wav loud.wav quiet.wav");
    const double level_dbfs = 10 * log10((0.1 + 4 * 0.01) / 5 / 2);
    assert_field(band_of(run, 2, BAND_1_KHZ), "level", level_dbfs, 0.1);
    assert_field(band_of(run, 2, BAND_1_KHZ), "difference", 0, 0.05);
}

PLIM_COMMAND_TEST(a_reference_that_cannot_serve_stops_the_work)
{
    static const char* const cases[][2] = {
        {"--reference missing in.wav", "the reference missing: cannot be opened"},
        {"--reference faint.wav in.wav", "faint.wav: cannot be matched in loudness"},
        {"--reference - - <in.wav", "only once"},
        {"--reference faint.wav --log faint.wav in.wav", "which is an input"},
        {"--spectrum --csv --events in.wav", "events only"},
        {"--spectrum --log - in.wav", "takes standard output"},
    };
    plim_write_sine("in.wav", -20.0, 1.0);
    plim_write_sine("faint.wav", -80.0, 1.0);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const PlimRun run = plim_run(2, "plimsoll %s", cases[i][0]);
        assert_contains(run.err, cases[i][1]);
        assert_string_equal(run.out, "");
    }
    const PlimRun run = plim_run(0, "head -c 300000 in.wav >cut.wav; plimsoll --json --report "
                                    "r.pdf --reference cut.wav faint.wav");
    assert_contains(plim_run(0, "pdftotext r.pdf -").out, "reference was measured only in part");
    assert_contains(run.err, "warning: the reference cut.wav: ");
    assert_string_equal(plim_json_text(band_of(run, 0, BAND_1_KHZ), "difference"), "null");
}
