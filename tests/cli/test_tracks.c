// --tracks and --mix, on tones whose figures follow from the definitions.
#include "tests/cli/command.h"

#define BAND_1_KHZ 17U

/// Steps of 0.5 dB in two bands move an even split by up to this many points.
#define STEP_POINTS 2.9

typedef struct {
    double hz;
    double level_dbfs;
    double from_s;
    double to_s; ///< The file ends here, unless it has a length
    double length_s;
    double rate_hz;
    uint32_t channel_count;
} Tone;

/// By default it is stereo, at 48 kHz.
static void write_tone(const char* path, Tone tone)
{
    g_autoptr(PlimAudio) audio =
        plim_audio_new(tone.rate_hz > 0 ? tone.rate_hz : 48000,
                       tone.channel_count ? tone.channel_count : 2, fmax(tone.length_s, tone.to_s));
    const PlimAudio span = plim_audio_span(audio, tone.from_s, tone.to_s);
    plim_signal_sine(span, tone.hz, tone.level_dbfs, 0);
    plim_signal_fade(span, 0.005);
    plim_write(path, audio, PLIM_FLOAT_WAV);
}

static JsonObject* item_of(PlimRun run, uint32_t file, const char* list, uint32_t index)
{
    JsonArray* const items = json_object_get_array_member(plim_json_at(run, file), list);
    assert_true(index < json_array_get_length(items));
    return json_array_get_object_element(items, index);
}

static void assert_none(JsonObject* object, const char* name)
{
    assert_string_equal(plim_json_text(object, name), "null");
}

PLIM_COMMAND_TEST(the_same_sound_covers_by_its_share_of_the_power_at_any_rate)
{
    static const double rates_hz[] = {48000, 44100, 11025, 96000};
    write_tone("a.wav", (Tone){1000, -30, .to_s = 3});
    foreach (double, rate_hz, rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        write_tone("same.wav", (Tone){1000, -30, .to_s = 3, .rate_hz = *rate_hz});
        write_tone("loud.wav", (Tone){1000, -20, .to_s = 3, .rate_hz = *rate_hz});
        const PlimRun run =
            plim_run(0, "plimsoll --tracks --json --spectrum a.wav same.wav loud.wav");
        assert_string_equal(plim_json_text(item_of(run, 0, "covered_by", 0), "file"), "loud.wav");
        assert_field(item_of(run, 0, "covered_by", 0), "percent", 100 / 1.1, 0.5);
        assert_field(item_of(run, 0, "covered_by", 0), "hz", 1000, 0);
        assert_field(item_of(run, 0, "covered_by", 1), "percent", 50, 0.5);
        assert_field(item_of(run, 2, "covered_by", 0), "percent", 100 / 11.0, 0.5);
        assert_field(item_of(run, 2, "spectrum", BAND_1_KHZ), "share", 1000 / 12.0, 0.5);
        assert_field(plim_json_at(run, 0), "active", 100, 0);
        assert_field(plim_json_at(run, 0), "margin", -10 * log10(11), 0.1);
        assert_field(plim_json_at(run, 2), "margin", 10 * log10(5), 0.1);
        assert_none(plim_json_at(run, 0), "mix_loudness");
    }
}

PLIM_COMMAND_TEST(other_frequencies_and_other_moments_cover_nothing)
{
    write_tone("a.wav", (Tone){1000, -20, .to_s = 2});
    write_tone("high.wav", (Tone){4000, -20, .to_s = 2});
    write_tone("later.wav", (Tone){1000, -20, 2.5, .to_s = 5});
    write_tone("silent.wav", (Tone){1000, -300, .to_s = 1});
    const PlimRun run =
        plim_run(0, "plimsoll --tracks --json --spectrum a.wav high.wav later.wav silent.wav");
    for (uint32_t i = 0; i < 3; ++i) {
        assert_field(item_of(run, 0, "covered_by", i), "percent", 0, 0.05);
        assert_field(item_of(run, 2, "covered_by", i), "percent", 0, 0);
        assert_none(item_of(run, 2, "covered_by", i), "hz");
    }
    assert_field(item_of(run, 0, "spectrum", BAND_1_KHZ), "share", 100 * 2 / 4.5, 0.5);
    assert_none(plim_json_at(run, 2), "margin");
    assert_field(plim_json_at(run, 3), "active", 0, 0);
    assert_none(plim_json_at(run, 3), "margin");
    assert_string_equal(plim_json_text(plim_json_at(run, 3), "covered_by"), "[]");
    assert_none(
        item_of(plim_run(0, "plimsoll --tracks --json --spectrum silent.wav"), 0, "spectrum", 0),
        "share");

    // Within each second they take turns, which only the 100 ms can tell.
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 1, 3);
    for (uint32_t turn = 0; turn < 2; ++turn) {
        plim_signal_constant(*audio, 0);
        for (uint32_t second = 0; second < 3; ++second) {
            const double start_s = second + 0.5 * turn + 0.02;
            plim_signal_sine(plim_audio_span(audio, start_s, start_s + 0.46), 8000, -20, 0);
        }
        plim_write(turn ? "off.wav" : "on.wav", audio, PLIM_FLOAT_WAV);
    }
    assert_field(
        item_of(plim_run(0, "plimsoll --tracks --json on.wav off.wav"), 0, "covered_by", 0),
        "percent", 0, 0.05);
}

PLIM_COMMAND_TEST(a_shorter_track_or_mix_ends_in_silence)
{
    static const char* const fields[] = {"active", "margin", "mix_loudness"};
    static const double ends_s[] = {0.25, 1.0, 2.35};
    write_tone("bed.wav", (Tone){1000, -30, .to_s = 5.05});
    foreach (double, end_s, ends_s) {
        plim_check_context("%g s", *end_s);
        write_tone("short.wav", (Tone){1000, -20, .to_s = *end_s});
        write_tone("padded.wav", (Tone){1000, -20, .to_s = *end_s, .length_s = 5.05});
        const PlimRun run = plim_run(0, "plimsoll --tracks --json short.wav bed.wav --mix bed.wav");
        const PlimRun padded =
            plim_run(0, "plimsoll --tracks --json padded.wav bed.wav --mix bed.wav");
        // The song has 47 blocks, and the tone is in each that begins before its end.
        assert_field(plim_json_at(run, 0), "active", 100 * ceil(*end_s * 10) / 47, PLIM_PRINTED);
        assert_field(plim_json_at(run, 0), "duration", *end_s, 1e-6);
        for (size_t i = 0; i < G_N_ELEMENTS(fields); ++i) {
            assert_field(plim_json_at(run, 0), fields[i],
                         plim_json_number(plim_json_at(padded, 0), fields[i]), 0.011);
        }
        assert_contains(run.err, "bed.wav: is the mix, but");
        assert_omits(run.err, "after the end");
    }
    // The mix has 2.35 s of tone, less 0.15 s that lie in the first three slots' fewer blocks.
    const PlimRun run = plim_run(0, "plimsoll --tracks --json bed.wav --mix short.wav");
    assert_field(plim_json_at(run, 0), "mix_loudness", -20 + 10 * log10(2.2 / 4.7), 0.05);
    assert_contains(run.err, "bed.wav: sounds after the end of the mix");

    write_tone("click.wav", (Tone){1000, -20, .to_s = 0.39});
    assert_none(plim_json_at(plim_run(0, "plimsoll --tracks --json click.wav"), 0), "active");
}

PLIM_COMMAND_TEST(the_mix_is_read_only_while_a_track_sounds)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(44100, 2, 8);
    plim_signal_sine(*audio, 1000, -10, 0);
    plim_signal_gain(plim_audio_span(audio, 0, 3), -14);
    plim_write("mix.wav", audio, PLIM_FLOAT_WAV);
    // What follows the voice is more than 20 LU under it.
    plim_signal_sine(*audio, 1000, -26, 0);
    plim_signal_gain(plim_audio_span(audio, 2, 8), -25);
    plim_write("voice.wav", audio, PLIM_FLOAT_WAV);
    JsonObject* const voice =
        plim_json_at(plim_run(0, "plimsoll --tracks --json --mix - voice.wav <mix.wav"), 0);
    assert_field(voice, "mix_loudness", -24, 0.05);
    assert_field(voice, "active", 100 * 20 / 77.0, PLIM_PRINTED);
}

PLIM_COMMAND_TEST(channels_count_as_they_do_in_loudness)
{
    static const struct Case {
        uint32_t channel_count;
        const char* options;
        double weight;
    } cases[] = {{1, "", 1}, {1, "--dual-mono", 2}, {2, "", 2}, {6, "", 3 + 2 * 1.41}};
    write_tone("stereo.wav", (Tone){1000, -20, .to_s = 2});
    foreach (struct Case, test, cases) {
        plim_check_context("%u channels %s", test->channel_count, test->options);
        write_tone("a.wav", (Tone){1000, -20, .to_s = 2, .channel_count = test->channel_count});
        const PlimRun run =
            plim_run(0, "plimsoll --tracks --json %s --mix a.wav stereo.wav a.wav", test->options);
        assert_field(plim_json_at(run, 1), "margin", 10 * log10(test->weight / 2), 0.02);
        assert_field(plim_json_at(run, 0), "mix_loudness", -20 + 10 * log10(test->weight / 2),
                     0.05);
        assert_field(item_of(run, 0, "covered_by", 0), "percent",
                     100 * test->weight / (2 + test->weight), STEP_POINTS);
    }
}

PLIM_COMMAND_TEST(each_form_has_the_figures_after_the_released_ones_and_names_stay_text)
{
    write_tone("a.wav", (Tone){1000, -30, .to_s = 2});
    write_tone("=b,\"\n.wav", (Tone){1000, -20, .to_s = 2});
    write_tone("mix.flac", (Tone){1000, -15, .to_s = 2});
    const char* const line = "plimsoll --album --preset spotify *.wav";
    const char* const tracks = "--tracks --mix mix.flac";
    const PlimCsv plain = plim_csv(plim_run(1, "LC_ALL=C; %s --csv", line).out);
    const PlimCsv csv = plim_csv(plim_run(1, "LC_ALL=C; %s --csv %s", line, tracks).out);
    assert_int_equal(csv.column_count, plain.column_count + 6);
    for (uint32_t row = 0; row < 4; ++row) {
        for (uint32_t column = 0; column < plain.column_count; ++column) {
            assert_string_equal(plim_csv_cell(csv, row, column), plim_csv_cell(plain, row, column));
        }
    }
    assert_near(plim_csv_number(csv, 2, "active"), 100, 0);
    assert_near(plim_csv_number(csv, 2, "margin"), -10, PLIM_PRINTED);
    assert_near(plim_csv_number(csv, 2, "mix_loudness"), -15, 0.05);
    assert_string_equal(plim_csv_text(csv, 2, "covered_by"), "./=b,\"\n.wav");
    assert_near(plim_csv_number(csv, 2, "covered_percent"), 100 / 1.1, 0.1);
    assert_near(plim_csv_number(csv, 2, "covered_hz"), 1000, 0);
    assert_string_equal(plim_csv_text(csv, 3, "margin"), "");

    const PlimRun json = plim_run(0, "plimsoll --tracks --json a.wav =*");
    assert_string_equal(json_object_get_string_member(item_of(json, 0, "covered_by", 0), "file"),
                        "=b,\"\n.wav");
    const char* const table = plim_run(1, "%s %s | tr -s ' '; exit $PIPESTATUS", line, tracks).out;
    assert_contains(table, "\n\nFile Active Margin Mix Covered most by\n % LU LUFS\n");
    assert_true(g_regex_match_simple(
        "^a.wav 100.00 -10.00 -1[45]\\S+ 91 % around 1000 Hz: =b,\"\\S+\\.wav$", table,
        G_REGEX_MULTILINE, 0));

    const char* const bands = "plimsoll --tracks a.wav =* --spectrum";
    assert_contains(plim_run(0, "%s", bands).out, "Mono loss dB  Share %\n");
    assert_contains(plim_run(0, "%s --reference a.wav", bands).out, "Difference dB  Share %\n");
    const PlimCsv rows = plim_csv(plim_run(0, "%s --reference a.wav --csv", bands).out);
    assert_string_equal(plim_csv_cell(rows, 0, rows.column_count - 1), "share");
    assert_near(plim_csv_number(rows, 1 + BAND_1_KHZ, "share"), 100 / 11.0, 0.1);
}

PLIM_COMMAND_TEST(one_track_that_is_missing_or_cut_off_leaves_all_uncompared)
{
    static const char* const cases[][2] = {{"missing.wav", "missing.wav could not be measured"},
                                           {"cut.wav", "cut.wav is incomplete"}};
    write_tone("a.wav", (Tone){1000, -20, .to_s = 2});
    plim_run(0, "head -c 400000 a.wav >cut.wav");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const char* const bad = cases[i][0];
        const PlimRun run = plim_run(2, "plimsoll --tracks --json --spectrum a.wav a.wav %s", bad);
        assert_contains(run.err, "the tracks were not compared, because ");
        assert_contains(run.err, cases[i][1]);
        assert_field(plim_json_at(run, 0), "integrated", -20, 0.05);
        assert_none(plim_json_at(run, 0), "active");
        assert_none(plim_json_at(run, 0), "margin");
        assert_none(plim_json_at(run, 0), "covered_by");
        assert_none(item_of(run, 0, "spectrum", BAND_1_KHZ), "share");
        assert_omits(plim_run(2, "plimsoll --tracks %s a.wav", bad).out, "Margin");

        const PlimRun mixed = plim_run(2, "plimsoll --tracks --mix %s a.wav", bad);
        assert_string_equal(mixed.out, "");
        assert_contains(mixed.err, plim_keep(g_strdup_printf("plimsoll: the mix %s: ", bad)));
    }
}

PLIM_COMMAND_TEST(up_to_128_tracks_are_compared_and_what_cannot_work_is_refused)
{
    static const char* const refusals[][2] = {
        {"--tracks $(yes a.wav | head -129)", "at most 128 files, not 129"},
        {"--mix a.wav a.wav", "--mix needs --tracks"},
        {"--tracks --join a.wav", "cannot go with --tracks"},
        {"--tracks --log - a.wav", "or --tracks"},
        {"--tracks --csv --events a.wav", "or --tracks"},
        {"--tracks --mix - - <a.wav", "only once"},
        {"--tracks --mix new.csv --log new.csv a.wav", "which is an input"},
    };
    write_tone("a.wav", (Tone){1000, -20, .to_s = 0.5, .rate_hz = 8000, .channel_count = 1});
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); ++i) {
        assert_contains(plim_run(2, "plimsoll %s", refusals[i][0]).err, refusals[i][1]);
    }
    const PlimRun run = plim_run(0, "plimsoll --tracks --json $(yes a.wav | head -128)");
    assert_field(plim_json_at(run, 127), "margin", -10 * log10(127), PLIM_PRINTED);
    assert_field(item_of(run, 127, "covered_by", 126), "percent", 50, 0.01);
}
