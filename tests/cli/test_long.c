// Inputs longer than the engine's history and than a WAV header can tell, made as they are read.
#include "tests/cli/command.h"

/// Writes the header that ffmpeg gives a WAV of unknown length.
static void write_header(const char* source, const char* codec)
{
    plim_run(0, PLIM_FFMPEG "-f lavfi -i anullsrc=%s -frames:a 0 -c:a %s -f wav - | cat >header",
             source, codec);
}

PLIM_COMMAND_TEST(events_come_from_all_of_five_hours)
{
    write_header("r=8000:cl=mono", "pcm_s16le");
    const PlimRun run =
        plim_run(0, "click() { head -c 800 /dev/zero; printf '\\0\\200'; head -c 798 /dev/zero; };"
                    "{ cat header; click; head -c $((5 * 3600 * 16000)) /dev/zero; click; } |"
                    "plimsoll --events --report report.pdf -");
    assert_contains(run.out, " 0:00.0 to 0:00.1     M    overs: 1\n");
    assert_contains(run.out, "5:00:00.1 to 5:00:00.2  M    overs: 1\n");
    assert_contains(run.err, "is over four hours long");
}

/// Compares a mono track of silence and then 2 s of noise with one of 1 s.
static PlimRun compare_long_track(int status, int silence_s)
{
    write_header("r=8000:cl=mono", "pcm_s16le");
    plim_write_sine("sine.wav", -20.0, 1.0);
    return plim_run(status,
                    "{ cat header; head -c %d /dev/zero; seq 9000 | head -c 32000; } |"
                    "plimsoll --json --tracks - sine.wav",
                    silence_s * 16000);
}

PLIM_COMMAND_TEST(tracks_are_compared_to_the_end_of_four_hours_and_no_further)
{
    assert_field(plim_json_at(compare_long_track(0, 4 * 3600 - 2), 0), "active",
                 100.0 * 20 / (4 * 36000 - 3), PLIM_PRINTED);
    const PlimRun run = compare_long_track(2, 4 * 3600);
    assert_contains(run.err, "not compared, because - is longer than 4 hours");
    assert_field(plim_json_at(run, 0), "duration", 4 * 3600 + 2, 0);
}

PLIM_COMMAND_TEST(a_stream_goes_on_past_4_gib)
{
    write_header("r=192000:cl=7.1", "pcm_f64le");
    // 2^26 frames of silence, and one whose last sample is 0.5.
    const PlimRun run = plim_run(0, "{ cat header; head -c $((2 ** 32 + 62)) /dev/zero;"
                                    "  printf '\\340\\77'; } | plimsoll --json -");
    assert_field(plim_json_at(run, 0), "duration", (pow(2, 26) + 1) / 192000, 1e-6);
    assert_field(plim_json_at(run, 0), "sample_peak", plim_decibels_of(0.5), PLIM_PRINTED);
}

static double measure_kibibytes(const char* format, int length_s)
{
    plim_run(0, PLIM_FFMPEG "-f lavfi -i anoisesrc=d=%d:a=0.1:seed=1 -ac 2 -f %s - | cat >in",
             length_s, format);
    plim_run(0, "cat in | env time -f %%M -o used plimsoll -j 1 --events --log {}.csv in -");
    return g_ascii_strtod(plim_slurp("used"), NULL);
}

PLIM_COMMAND_TEST(memory_does_not_grow_with_the_length)
{
    static const char* const formats[] = {"wav", "flac"};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        plim_check_context("%s", formats[i]);
        assert_between(measure_kibibytes(formats[i], 300) / measure_kibibytes(formats[i], 30), 0.9,
                       1.1);
    }
}
