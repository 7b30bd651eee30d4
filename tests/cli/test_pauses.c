// The noise in a narration's pauses. Bursts of tone stand for speech, over noise of a known level.
#include "tests/cli/command.h"

#define RATE_HZ 22050.0
#define PHRASE_S 1.73
#define PHRASE_COUNT 6U

/// The time before the first phrase and after the last. Its outer half may be padding.
#define END_S 2.0

static double phrase_start_s(uint32_t phrase, double pause_s)
{
    return END_S + phrase * (PHRASE_S + pause_s);
}

static double length_of(const PlimAudio* audio)
{
    return (double)audio->frames / RATE_HZ;
}

/// Replaces a span with noise of this RMS level.
static void lay_noise(const PlimAudio* audio, double from_s, double to_s, double rms_dbfs)
{
    const PlimAudio span = plim_audio_span(audio, from_s, to_s);
    plim_signal_noise(span, 7, 0.0);
    double energy = 0;
    for (size_t i = 0; i < span.frames; ++i) {
        energy += (double)span.channels[0][i] * (double)span.channels[0][i];
    }
    plim_signal_gain(span, rms_dbfs - 10 * log10(energy / (double)span.frames));
}

static PlimAudio* make_room(double pause_s, double noise_dbfs)
{
    PlimAudio* const audio =
        plim_audio_new(RATE_HZ, 1, phrase_start_s(PHRASE_COUNT, pause_s) - pause_s + END_S);
    lay_noise(audio, 0, length_of(audio), noise_dbfs);
    return audio;
}

static void speak(const PlimAudio* audio, double pause_s)
{
    for (uint32_t phrase = 0; phrase < PHRASE_COUNT; ++phrase) {
        const double start_s = phrase_start_s(phrase, pause_s);
        const PlimAudio span = plim_audio_span(audio, start_s, start_s + PHRASE_S);
        for (size_t i = 0; i < span.frames; ++i) {
            const double turns = 2 * M_PI * (double)i / RATE_HZ;
            span.channels[0][i] += (float)(0.2 * sin(220 * turns) * (0.8 + 0.2 * sin(4 * turns)));
        }
    }
}

static PlimAudio* make_narration(double pause_s, double noise_dbfs)
{
    PlimAudio* const audio = make_room(pause_s, noise_dbfs);
    speak(audio, pause_s);
    return audio;
}

static void pad(const PlimAudio* audio, double noise_dbfs)
{
    lay_noise(audio, 0, END_S / 2, noise_dbfs);
    lay_noise(audio, length_of(audio) - END_S / 2, length_of(audio), noise_dbfs);
}

static JsonObject* judge(const PlimAudio* audio, int status)
{
    plim_write("in.wav", audio, PLIM_FLOAT_WAV);
    return plim_json_at(plim_run(status, "plimsoll --json --preset acx in.wav"), 0);
}

PLIM_COMMAND_TEST(the_pauses_are_read_whatever_the_ends_hold)
{
    static const double pauses_s[] = {0.3, 1.0};
    static const double noises_dbfs[] = {-36, -48, -59, -61, -80};
    foreach (double, pause_s, pauses_s) {
        foreach (double, noise_dbfs, noises_dbfs) {
            plim_check_context("%g s at %g dBFS", *pause_s, *noise_dbfs);
            g_autoptr(PlimAudio) audio = make_narration(*pause_s, *noise_dbfs);
            pad(audio, -96);
            // A click is no speech.
            audio->channels[0][1102] = audio->channels[0][audio->frames - 50] = 0.5F;
            JsonObject* const file = judge(audio, *noise_dbfs > -60);
            assert_field(file, "pause_noise", *noise_dbfs, 0.5);
            assert_field(file, "noise_floor", -96, 0.5);
            assert_string_equal(plim_json_text(file, "room_tone"), "true");
            assert_string_equal(plim_json_text(file, "missed"),
                                *noise_dbfs > -60 ? "[\"pause_noise\"]" : "[]");
        }
    }
}

PLIM_COMMAND_TEST(a_fade_or_coded_padding_hides_no_hiss_in_any_form)
{
    g_autoptr(PlimAudio) audio = make_narration(0.5, -48);
    plim_write("hiss.wav", audio, PLIM_FLOAT_WAV);
    plim_run(0,
             PLIM_FFMPEG "-i hiss.wav -af afade=d=2,afade=out:st=%d:d=3 faded.wav -af "
                         "adelay=1s,apad=pad_dur=1 padded.opus",
             (int)length_of(audio) - 3);
    const PlimCsv csv = plim_csv(
        plim_run(1, "plimsoll --csv --album --preset acx,spotify faded.wav padded.opus").out);
    for (uint32_t row = 1; row <= 3; ++row) {
        assert_near(plim_csv_number(csv, row, "pause_noise"), -48, 2);
    }
    assert_string_equal(plim_csv_cell(csv, 0, csv.column_count - 3), "missed_spotify");
    const char* const table = plim_run(1, "plimsoll --preset acx --report r.pdf faded.wav").out;
    assert_contains(table, "Noise   Pauses");
    assert_contains(table, " dB over the noise limit in the pauses\n");
    const char* const page = plim_run(0, "pdftotext -layout r.pdf - | tr -s ' '").out;
    assert_true(g_regex_match_simple("Noise in pauses at most −60.0 dBFS −4[78]\\S* dBFS missed",
                                     page, 0, 0));
}

PLIM_COMMAND_TEST(silent_pauses_fail_for_the_lack_of_room_tone)
{
    g_autoptr(PlimAudio) audio = make_narration(0.3, -300);
    assert_string_equal(plim_json_text(judge(audio, 1), "room_tone"), "false");
    const PlimRun run = plim_run(1, "plimsoll --preset acx --report r.pdf in.wav");
    assert_contains(run.out, "  FAIL: no room tone\n");
    assert_contains(run.err, "has no room tone");
    assert_contains(plim_run(0, "pdftotext r.pdf -").out, "missed: no room tone");
    assert_string_equal(plim_run(0, "plimsoll in.wav").err, "");

    // Room tone at the ends does not make up for it.
    pad(audio, -70);
    JsonObject* const file = judge(audio, 1);
    assert_string_equal(plim_json_text(file, "pause_noise"), "null");
    assert_string_equal(plim_json_text(file, "missed"), "[\"pause_noise\"]");

    g_autoptr(PlimAudio) dithered = make_narration(0.5, -96);
    assert_contains(plim_json_text(judge(dithered, 0), "warnings"), "lack of room tone");
}

PLIM_COMMAND_TEST(breaths_soft_syllables_and_one_silent_gap_are_not_the_noise)
{
    g_autoptr(PlimAudio) audio = make_narration(0.9, -68);
    for (uint32_t phrase = 1; phrase < PHRASE_COUNT; ++phrase) {
        const double start_s = phrase_start_s(phrase, 0.9);
        lay_noise(audio, start_s - 0.5, start_s - 0.05, -45);
        lay_noise(audio, start_s + 0.6, start_s + 0.95, -33);
    }
    assert_field(judge(audio, 0), "pause_noise", -68, 0.5);

    g_autoptr(PlimAudio) hissy = make_narration(0.9, -48);
    lay_noise(hissy, phrase_start_s(3, 0.9) - 0.9, phrase_start_s(3, 0.9), -96);
    assert_field(judge(hissy, 1), "pause_noise", -48, 0.5);
}

PLIM_COMMAND_TEST(a_noisy_take_counts_by_its_share_of_the_pauses)
{
    g_autoptr(PlimAudio) audio = make_room(0.6, -70);
    lay_noise(audio, phrase_start_s(3, 0.6), length_of(audio), -48);
    speak(audio, 0.6);
    assert_field(judge(audio, 1), "pause_noise", -48 + 10 * log10(2.0 / 5), 1);
}

PLIM_COMMAND_TEST(without_a_pause_only_a_noise_floor_next_to_the_speech_passes)
{
    g_autoptr(PlimAudio) clean = make_narration(0, -70);
    assert_string_equal(plim_json_text(judge(clean, 0), "pause_noise"), "null");
    g_autoptr(PlimAudio) hissy = make_narration(0, -48);
    pad(hissy, -70);
    assert_string_equal(plim_json_text(judge(hissy, 1), "room_tone"), "null");
    assert_contains(plim_run(1, "plimsoll --preset acx in.wav").out, "FAIL: no pause to measure");
}
