// A file is complete only if its audio accounts for the bytes, the duration and the streams of its
// container.
#include "tests/files/fixtures.h"

#define PICTURES "-f lavfi -i testsrc=s=64x48:d=3:r=25"
#define MOVED "has a part whose audio is missing or in another stream"

static void write_quiet_and_loud(void)
{
    plim_write_sine("quiet", -23.0, 3.0);
    plim_write_sine("loud", -6.0, 3.0);
}

static JsonObject* pick_variant(JsonArray* results, const char* kind, const char* name)
{
    return plim_pick(results, plim_keep(g_strconcat(kind, "-", name, NULL)));
}

static void check_heard_or_incomplete(JsonObject* file)
{
    if (g_str_equal(plim_json_text(file, "complete"), "true")) {
        assert_field(file, "duration", 6, 0.15);
        assert_field(file, "max_momentary", -6, 0.5);
    } else {
        plim_check_lossy(file, "measured");
    }
}

PLIM_COMMAND_TEST(no_container_passes_on_a_part_when_cut_or_joined)
{
    static const char* const cases[][2] = {
        {"a.wma", ""},
        {"video.wmv", ""},
        {"a.flv", "-c:a aac"},
        {"video.flv", "-c:a aac"},
        {"video.mkv", "-c:v mpeg4 -c:a flac"},
        {"live.mka", "-c:a ac3 -live 1"},
        {"video.avi", "-c:a pcm_s16le"},
        {"video.mxf", ""},
        {"video.ts", ""},
        {"video.vob", "-c:a ac3"},
        {"a.nut", "-c:a pcm_s16le"},
        {"a.rm", "-c:a ac3"},
        {"a.thd", "-strict -2"},
        {"a.dts", "-strict -2"},
        {"a.latm", "-c:a aac"},
        {"a.voc", "-c:a pcm_s16le"},
        {"a.tta", ""},
    };
    write_quiet_and_loud();
    g_autoptr(GString) line =
        g_string_new("for a in quiet loud; do " PLIM_FFMPEG "-i $a " PICTURES);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_string_append_printf(line, " %s -map 0 %s $a-%s",
                               g_str_has_prefix(cases[i][0], "video") ? "-map 1" : "", cases[i][1],
                               cases[i][0]);
    }
    plim_run(0,
             "%s; done; for a in quiet-*; do name=${a#*-}; cat $a loud-$name >joined-$name;"
             "head -c $(($(stat -c %%s $a) * 3 / 5 | 1)) $a >cut-$name; done",
             line->str);
    JsonArray* const runs[] = {plim_measure("{quiet,joined,cut}-*"),
                               plim_measure_piped("{quiet,joined,cut}-*")};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(cases); ++i) {
        const char* const name = cases[i / 2][0];
        JsonObject* const whole = pick_variant(runs[i % 2], "quiet", name);
        plim_check_whole(whole, NULL);
        assert_field(whole, "duration", 3, 0.06);
        plim_check_lossy(pick_variant(runs[i % 2], "cut", name), "is cut off or damaged");
        check_heard_or_incomplete(pick_variant(runs[i % 2], "joined", name));
    }
}

PLIM_COMMAND_TEST(what_ffmpeg_skips_at_the_end_is_not_taken_for_nothing)
{
    write_quiet_and_loud();
    plim_run(0, PLIM_FFMPEG "-i quiet -c:a ac3 .rm -c:a ac3 -f spdif .spdif -strict -2 .dts;"
                            "for e in rm spdif dts; do cat .$e loud >then-wav.$e; done");
    JsonArray* const results = plim_measure("then-wav.*");
    check_heard_or_incomplete(plim_pick(results, "then-wav.rm"));
    check_heard_or_incomplete(plim_pick(results, "then-wav.spdif"));
    check_heard_or_incomplete(plim_pick(results, "then-wav.dts"));
}

PLIM_COMMAND_TEST(audio_that_moves_to_another_stream_is_a_loss)
{
    static const char* const moved[] = {"new-pid.ts", "and-back.ts", "brief.ts", "codec.flv",
                                        "tracks.mkv", "tracks.mp4",  "tracks.ts"};
    write_quiet_and_loud();
    plim_run(0, "later='-output_ts_offset 3';" PLIM_FFMPEG "-i quiet -i loud -itsoffset 3 -i loud "
                "-map 0 -streamid 0:300 .a.ts -map 1 -streamid 0:400 .b.ts "
                "-map 1 -streamid 0:400 -t 0.5 $later .c.ts -map 0 -c:a aac .a.flv "
                "-map 1 -c:a libmp3lame $later .b.flv -map 0 -c:a flac .a.mkv "
                "-map 0 -map 1 -disposition:0 0 -disposition:1 default -c:a aac .b.mkv "
                "$(printf -- '-map 0 -map 2 -c:a ac3 tracks.%%s ' mkv mp4 ts);"
                "cat .a.ts .b.ts >new-pid.ts; cat .a.ts .b.ts .a.ts >and-back.ts;"
                "cat .a.ts .c.ts >brief.ts; tail -c +14 .b.flv | cat .a.flv - >codec.flv;"
                "cat .a.mkv .b.mkv >parts.mkv");
    JsonArray* const runs[] = {plim_measure("*.*"), plim_measure_piped("*.*")};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(moved); ++i) {
        plim_check_lossy(plim_pick(runs[i % 2], moved[i / 2]), MOVED);
    }
    check_heard_or_incomplete(plim_pick(runs[0], "parts.mkv"));
    plim_run(1, "plimsoll --preset ebu-r128 new-pid.ts");
    // Whoever names a stream has asked for that one alone.
    plim_check_whole(plim_json_at(plim_run(0, "plimsoll --json --stream 1 tracks.mkv"), 0), NULL);
}

PLIM_COMMAND_TEST(whole_files_are_complete_however_they_were_written)
{
    plim_write_sine("sine", -23.0, 3.0);
    plim_run(0, "printf '1\\n00:00:01,000 --> 00:00:09,000\\nA\\n' >.srt; piped() { " PLIM_FFMPEG
                "-i sine " PICTURES " -f \"$@\" - | cat >piped.$1; }; piped avi -c:a pcm_s16le;"
                "piped asf; piped flv -c:a aac; piped matroska -c:v mpeg4 -c:a flac; piped mxf;"
                "piped wv;" PLIM_FFMPEG "-itsoffset 2 -i sine -f lavfi -i testsrc=s=64x48:d=7 "
                "$(printf -- '-c:v mpeg2video -c:a ac3 late.%%s ' mkv mp4 ts);" PLIM_FFMPEG
                "-i sine -i .srt -c:a flac subtitles.mkv -output_ts_offset 95441 wraps.ts "
                "-output_ts_offset 100 -c:a aac offset.flv -c:a ac3 a.wtv -c:a wmav2 wma.avi "
                "-map_metadata -1 -fflags +bitexact .wv");
    // WavPack's own encoder ends a file with a block of no samples, which holds the MD5.
    const PlimPiece wavpack = plim_piece_of(".wv");
    PLIM_SPLICE("md5.wv", wavpack, PLIM_TEXT("wvpk\52\0\0\0"), {wavpack.data + 8, 8},
                plim_piece_zeros(16), PLIM_TEXT("\46\10"), plim_piece_junk(16));
    JsonArray* const results = plim_measure_both("*.*");
    assert_int_equal(json_array_get_length(results), 15);
    for (guint i = 0; i < json_array_get_length(results); ++i) {
        JsonObject* const file =
            plim_pick(results, plim_json_text(json_array_get_object_element(results, i), "file"));
        plim_check_whole(file, NULL);
        assert_field(file, "duration", 3, 0.06);
        assert_field(file, "integrated", -23, 0.1);
    }
}
