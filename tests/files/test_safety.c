// What reading must not do: open what a file names, take a name for an address, or load FFmpeg's
// libraries without need.
#include "tests/files/fixtures.h"

#include <sys/inotify.h>
#include <unistd.h>

PLIM_COMMAND_TEST(a_playlist_is_not_followed_whatever_it_is_called)
{
    plim_write_step();
    plim_run(0, PLIM_FFMPEG "-i step.wav -f hls -hls_playlist_type vod list.m3u8 -f dash list.mpd;"
                            "printf 'ffconcat version 1.0\\nfile step.wav\\n' >list.txt;"
                            "for a in list.*; do cp $a $a.mp4; done");
    JsonArray* const results = plim_measure_both("list.*");
    assert_int_equal(json_array_get_length(results), 6);
    for (guint i = 0; i < 6; ++i) {
        assert_contains(plim_json_text(json_array_get_object_element(results, i), "error"),
                        "is not in a format that plimsoll reads");
    }
}

PLIM_COMMAND_TEST(no_resource_fork_is_looked_for)
{
    PLIM_SPLICE("unknown", plim_piece_junk(3000));
    PLIM_SPLICE("like-ircam", PLIM_TEXT("\x64\xA3\x55\0"), plim_piece_junk(3000));
    PLIM_SPLICE("like-sds", PLIM_TEXT("\xF0\x7E\x80\1"), plim_piece_junk(3000));
    PLIM_SPLICE("like-bw64", PLIM_TEXT("BW64....WAVE"), plim_piece_junk(3000));
    // libsndfile is given no name, so this is where it would look.
    PLIM_SPLICE("._", plim_piece_junk(3000));
    const int watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    assert_true(inotify_add_watch(watch, "._", IN_OPEN) >= 0);
    plim_run(2, "plimsoll *");
    struct inotify_event event;
    const ssize_t event_bytes = read(watch, &event, sizeof event);
    close(watch);
    assert_true(event_bytes < 0);
}

PLIM_COMMAND_TEST(a_name_is_only_a_name)
{
    static const char* const names[] = {"concat:other.m4a", "pipe:0", "take 1: final.m4a",
                                        "file:other.m4a", "%d.m4a"};
    plim_write_step();
    plim_run(0, PLIM_FFMPEG "-i step.wav -t 1 other.m4a whole.m4a");
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        PLIM_SPLICE(names[i], plim_piece_of("whole.m4a"));
    }
    JsonArray* const results = plim_measure("*");
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        assert_field(plim_pick(results, names[i]), "duration", PLIM_STEP_S, 0);
    }
}

PLIM_COMMAND_TEST(ffmpeg_is_loaded_only_when_needed_and_missed_by_name)
{
    plim_write_step();
    plim_run(0, PLIM_FFMPEG "-i step.wav a.flac a.mp3 a.m4a; echo text >a.txt");
    assert_omits(plim_run(2, "LD_DEBUG=files plimsoll step.wav a.flac a.mp3 a.txt").err, "libav");
    const char* const library = plim_run(0, "LD_DEBUG=files plimsoll a.m4a 2>&1 |"
                                            "grep -om 1 'libavformat.so.[0-9]*' | tr -d '\\n'")
                                    .out;
    assert_contains(library, "libavformat");
    const PlimRun run =
        plim_run(2, "touch %s; LD_LIBRARY_PATH=$PWD plimsoll --json a.m4a a.flac", library);
    assert_contains(run.err, "a.m4a: is MP4, which needs FFmpeg's libraries");
    assert_contains(run.err, library);
    assert_field(plim_json_at(run, 1), "integrated", PLIM_STEP_LUFS, 0.02);
}

PLIM_COMMAND_TEST(the_limits_hold_in_any_container)
{
    plim_run(0, PLIM_FFMPEG
             "-f s16le -ac 25 -t 0.1 -i /dev/zero -f s16le -ar 7000 -t 0.1 -i /dev/zero "
             "-f lavfi -i color=s=32x32:d=0.1 -map 0 -c copy wide.mka -map 1 -c copy "
             "slow.mka -map 2 -c:v mpeg4 silent.mp4");
    JsonArray* const results = plim_measure("*");
    assert_contains(plim_json_text(plim_pick(results, "slow.mka"), "error"), "a rate of 7000 Hz");
    assert_contains(plim_json_text(plim_pick(results, "wide.mka"), "error"), "has 25 channels");
    assert_contains(plim_json_text(plim_pick(results, "silent.mp4"), "error"), "no audio stream");
}
