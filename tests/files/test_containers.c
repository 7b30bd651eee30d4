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

#define FOUR_TIMES(text) text text text text

PLIM_COMMAND_TEST(musepack_and_dsdiff_may_end_in_cover_art_but_not_early)
{
    static const char* const names[] = {"7.mpc", "8.mpc", "a.dff"};
    const PlimPiece cover = plim_piece_junk(40000);
    const PlimPiece ape = PLIM_TEXT("APETAGEX\320\7\0\0\140\234\0\0\0\0\0\0\0\0\0");
    const PlimPiece zeros = plim_piece_zeros(8);
    // Each holds silence: 16 frames of Musepack, with no bands in use, or 50 ms of DSD.
    PLIM_SPLICE(".7.mpc", PLIM_TEXT("MP+\7\20\0\0\0"), plim_piece_zeros(16),
                PLIM_TEXT(FOUR_TIMES(FOUR_TIMES("\xC0\0\0\0")) "\0\0\0\0"));
    PLIM_SPLICE(".8.mpc", PLIM_TEXT("MPCKSH\16....\10\x81\x90\0\0\0\x10"),
                PLIM_TEXT(FOUR_TIMES(FOUR_TIMES("AP\4\0")) "SE\3"));
    const size_t dsd_bytes = 35280;
    PLIM_SPLICE(
        "whole-a.dff", PLIM_TEXT("FRM8"), plim_piece_big_number(118 + dsd_bytes + cover.size, 8),
        PLIM_TEXT("DSD FVER\0\0\0\0\0\0\0\4\1\5\0\0"
                  "PROP\0\0\0\0\0\0\0\76SND FS  \0\0\0\0\0\0\0\4\0\53\21\0"
                  "CHNL\0\0\0\0\0\0\0\12\0\2SLFTSRGTCMPR\0\0\0\0\0\0\0\10DSD \3raw"
                  "DSD "),
        plim_piece_big_number(dsd_bytes, 8), {plim_keep(g_strnfill(dsd_bytes, 0x69)), dsd_bytes},
        PLIM_TEXT("note"), plim_piece_big_number(cover.size, 8), cover);
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        const char* const whole = plim_keep(g_strconcat("whole-", names[i], NULL));
        if (g_str_has_suffix(whole, ".mpc")) {
            PLIM_SPLICE(whole, plim_piece_of(plim_keep(g_strconcat(".", names[i], NULL))), ape,
                        PLIM_TEXT("\240"), zeros, cover, ape, PLIM_TEXT("\200"), zeros);
        }
    }
    plim_run(0, "head -c 50 .7.mpc >cut-7.mpc; head -c -7 .8.mpc >cut-8.mpc;"
                "head -c 20102 whole-a.dff >cut-a.dff");
    JsonArray* const results = plim_measure_both("*");
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        plim_check_whole(pick_variant(results, "whole", names[i]), "has no integrated loudness");
        plim_check_lossy(pick_variant(results, "cut", names[i]), "is cut off or damaged");
    }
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
