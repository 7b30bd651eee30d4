// --events, on faults put at known places.
#include "tests/cli/command.h"

/// A burst to -0.5 dBFS on the left at 1.2 s, three seconds out of phase from 3 s, and five
/// samples at full scale on the right in the last, unfinished tenth of a second.
static void write_faults(void)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 8.05);
    const PlimAudio left = plim_audio_channels(audio, 0, 1);
    const PlimAudio right = plim_audio_channels(audio, 1, 1);
    plim_signal_sine(plim_audio_span(audio, 0.0, 7.5), 1000.0, -20.0, 0.0);
    plim_signal_sine(plim_audio_span(&left, 1.22, 1.38), 1000.0, -0.5, 0.0);
    plim_signal_fade(plim_audio_span(&left, 1.22, 1.38), 0.01);
    plim_signal_sine(plim_audio_span(&right, 3.0, 6.0), 1000.0, -20.0, 180.0);
    for (size_t i = 0; i < 5; ++i) {
        right.channels[0][right.frames - 1 - 300 * i] = 1.0F;
    }
    plim_write("faults.wav", audio, PLIM_FLOAT_WAV);
}

static const struct {
    const char* kind;
    const char* channel;
    double start_s;
    double end_s;
    double slack_s; ///< Correlation takes a moment to swing
    double size;
} faults[] = {
    {"ceiling", "1", 1.2, 1.4, 0, 0.5},
    {"phase", "", 3.0, 6.0, 0.2, -1},
    {"ceiling", "2", 8.0, 8.05, 0, 1},
    {"overs", "2", 8.0, 8.05, 0, 5},
};

PLIM_COMMAND_TEST(csv_and_json_list_each_fault)
{
    write_faults();
    plim_write_sine("clean.wav", -20.0, 1.0);
    const char* const text = plim_run(0, "plimsoll --events --csv clean.wav faults.wav").out;
    assert_true(g_str_has_prefix(text, "file,start,end,kind,channel,speaker,size,true_peak\n"));
    const PlimCsv csv = plim_csv(text);
    const PlimRun run = plim_run(0, "plimsoll --events --json clean.wav faults.wav");
    assert_string_equal(plim_json_text(plim_json_at(run, 0), "events"), "[]");
    JsonArray* const events = json_object_get_array_member(plim_json_at(run, 1), "events");
    assert_int_equal(csv.row_count, 1 + G_N_ELEMENTS(faults));
    assert_int_equal(json_array_get_length(events), G_N_ELEMENTS(faults));
    for (uint32_t i = 0; i < G_N_ELEMENTS(faults); ++i) {
        plim_check_context("event %u", i);
        JsonObject* const event = json_array_get_object_element(events, i);
        assert_string_equal(plim_json_text(event, "kind"), faults[i].kind);
        assert_field(event, "start", faults[i].start_s, faults[i].slack_s);
        assert_field(event, "end", faults[i].end_s, faults[i].slack_s);
        assert_field(event, "size", faults[i].size, 0.05);
        if (strcmp(faults[i].kind, "ceiling") == 0) {
            assert_field(event, "true_peak", faults[i].size - 1, 0.05);
        } else {
            assert_string_equal(plim_json_text(event, "true_peak"), "null");
        }
        assert_string_equal(plim_csv_text(csv, i + 1, "file"), "faults.wav");
        assert_string_equal(plim_csv_text(csv, i + 1, "channel"), faults[i].channel);
        assert_field(event, "start", plim_csv_number(csv, i + 1, "start"), 0);
        assert_field(event, "size", plim_csv_number(csv, i + 1, "size"), 0);
    }
}

PLIM_COMMAND_TEST(the_table_lists_them_against_the_chosen_ceiling)
{
    write_faults();
    const char* const table = plim_run(0, "plimsoll --events faults.wav").out;
    assert_contains(table,
                    "0:01.2 to 0:01.4     L    true peak -0.50 dBTP, 0.50 dB over the ceiling\n");
    assert_contains(table, "L/R  out of phase, correlation down to -1.00\n");
    assert_contains(table, "R    overs: 5\n");
    assert_omits(plim_run(1, "plimsoll --events --ceiling -0.3 faults.wav").out, "0:01.2");
}

PLIM_COMMAND_TEST(a_log_does_not_change_them)
{
    write_faults();
    assert_string_equal(
        plim_run(0, "plimsoll --events --json --log log.csv --interval 0.007 faults.wav").out,
        plim_run(0, "plimsoll --events --json faults.wav").out);
}

PLIM_COMMAND_TEST(events_past_the_cap_are_counted)
{
    // Each click is an over and a break of the ceiling.
    enum {
        CLICKS = 510,
        SPACING_FRAMES = 10400
    };
    g_autoptr(PlimAudio) audio = plim_audio_new_frames(8000, 1, (size_t)CLICKS * SPACING_FRAMES);
    for (size_t i = 0; i < CLICKS; ++i) {
        audio->channels[0][400 + i * SPACING_FRAMES] = 1.0F;
    }
    plim_write("clicks.wav", audio, PLIM_FLOAT_WAV);
    const PlimRun run = plim_run(0, "plimsoll --events --json clicks.wav");
    JsonObject* const file = plim_json_at(run, 0);
    assert_int_equal(json_array_get_length(json_object_get_array_member(file, "events")), 1000);
    assert_field(file, "events_omitted", 2 * CLICKS - 1000, 0);
    assert_contains(run.err, "has more events than the 1000 that are listed: 20 more");
}
