// A folder stands for all the audio in it, and an album never passes with some left out.
#include "files/folder.h"
#include "tests/files/fixtures.h"

PLIM_COMMAND_TEST(a_folder_is_its_audio_files_in_sorted_order)
{
    plim_write_sine("sine", -20.0, 0.1);
    plim_run(
        0, "mkdir -p top/{b,a/deep,.hidden,notes}; cd top; for a in z.wav b/2 b/1.WAV a/deep/x.txt "
           ".hidden/y.wav ._z.wav; do cp ../sine $a; done; touch broken.flac; mkfifo pipe.wav;"
           "ln -s .. a/loop; ln -s b also-b; seq 9999 >notes/read-me; printf '\\377\\376a\\0' "
           ">notes/wide.csv; " PLIM_FFMPEG
           "-f lavfi -i testsrc=d=0.04 notes/cover.jpg notes/cover.png");
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    assert_false(plim_folder_list("top/notes", paths, paths, &error));
    assert_contains(error->message, "no audio files");
    assert_true(plim_folder_list("top/", paths, paths, NULL));
    g_ptr_array_add(paths, NULL);
    assert_string_equal(plim_keep(g_strjoinv(" ", (char**)paths->pdata)),
                        "top/a/deep/x.txt top/b/1.WAV top/b/2 top/broken.flac top/z.wav");
}

/// 1 s of a stereo 1 kHz sine at -12 dBFS, through a first-order modulator.
static void write_dsf(const char* path, uint32_t rate_hz)
{
    enum {
        BLOCK_BYTES = 4096
    };
    const size_t block_count = (rate_hz / 8 + BLOCK_BYTES - 1) / BLOCK_BYTES;
    const size_t size = 2 * block_count * BLOCK_BYTES;
    g_autofree uint8_t* data = g_malloc0(size);
    double error = 0.0;
    for (size_t i = 0; i < rate_hz; ++i) {
        error += 0.5 + 0.5 * pow(10.0, -0.6) * sin(2000.0 * G_PI * (double)i / rate_hz);
        uint8_t* const left = data + i / 8 / BLOCK_BYTES * 2 * BLOCK_BYTES + i / 8 % BLOCK_BYTES;
        left[BLOCK_BYTES] = left[0] |= (uint8_t)((uint32_t)error << i % 8);
        error -= floor(error);
    }
    PLIM_SPLICE(path, PLIM_TEXT("DSD "), plim_piece_number(28, 8), plim_piece_number(92 + size, 8),
                plim_piece_zeros(8),
                PLIM_TEXT("fmt \64\0\0\0\0\0\0\0\1\0\0\0\0\0\0\0\2\0\0\0\2\0\0\0"),
                plim_piece_number(rate_hz, 4), plim_piece_number(1, 4),
                plim_piece_number(rate_hz, 8), plim_piece_number(BLOCK_BYTES, 8), PLIM_TEXT("data"),
                plim_piece_number(12 + size, 8), {(const char*)data, size});
}

PLIM_COMMAND_TEST(what_ffmpeg_decodes_is_read_and_the_rest_is_named)
{
    static const char* const broken[] = {"top/a.ape", "top/a.dts", "top/a.mpc", "top/a.ts",
                                         "top/a.wma"};
    plim_write_sine("sine", -12.0, 1.0);
    plim_run(0, "mkdir top; for e in ape dts mpc ts wma; do head -c 9999 /dev/zero >top/a.$e; "
                "done;" PLIM_FFMPEG "-i sine -strict -2 -f truehd top/no-ending");
    write_dsf("top/64.dsf", 64 * 44100);
    write_dsf("top/128.dsf", 128 * 44100);
    PLIM_SPLICE("top/cut.dsf", plim_piece_head(plim_piece_of("top/64.dsf"), 92 + 80 * 8192));
    JsonArray* const results = plim_json(plim_run(2, "plimsoll --json top"));
    assert_int_equal(json_array_get_length(results), 9);
    for (size_t i = 0; i < G_N_ELEMENTS(broken); ++i) {
        assert_contains(plim_json_text(plim_pick(results, broken[i]), "error"), "not in a format");
    }
    plim_check_whole(plim_pick(results, "top/no-ending"), NULL);
    assert_field(plim_pick(results, "top/no-ending"), "integrated", -12, 0.02);
    plim_check_whole(plim_pick(results, "top/64.dsf"), NULL);
    // The modulator's own noise adds a little.
    assert_field(plim_pick(results, "top/64.dsf"), "integrated", -12, 0.1);
    assert_contains(plim_json_text(plim_pick(results, "top/128.dsf"), "error"), "is DSD");
    plim_check_lossy(plim_pick(results, "top/cut.dsf"), "is cut off or damaged");
}

PLIM_COMMAND_TEST(subtitles_are_passed_over_in_any_encoding)
{
    plim_write_sine("sine", -23.0, 1.0);
    plim_run(0,
             "mkdir top; cd top; cp ../sine a.wav;"
             "for n in 1 2 3; do printf \"$n\\n00:00:0$n,000 --> 00:00:0$n,500\\ncaf\\351\\n\\n\";"
             "done >latin.srt; iconv -f latin1 -t utf-16 latin.srt >wide.srt;" PLIM_FFMPEG
             "-sub_charenc latin1 -i latin.srt a.ass -f matroska a.mks");
    const PlimRun run = plim_run(0, "plimsoll --json top");
    assert_int_equal(json_array_get_length(plim_json(run)), 1);
    assert_string_equal(run.err, "");
}

PLIM_COMMAND_TEST(a_video_with_no_sound_is_passed_over_unless_it_is_damaged)
{
    plim_write_sine("sine", -23.0, 1.0);
    plim_run(0, "mkdir top; cp sine top/a.wav;" PLIM_FFMPEG "-f lavfi -i testsrc=s=64x48:d=1 "
                "-c:v mpeg4 top/b.mp4 -c:v mpeg4 top/c.mkv top/d.ts");
    const PlimRun run = plim_run(0, "plimsoll --json --album --preset ebu-r128 top");
    assert_int_equal(json_array_get_length(plim_json(run)), 2);
    assert_contains(run.err, "top/b.mp4: is a video with no sound");
    assert_contains(run.err, "top/c.mkv: is a video with no sound");
    assert_contains(run.err, "top/d.ts: is a video with no sound");
    assert_contains(plim_run(2, "truncate -s -1001 top/d.ts; plimsoll --album top").err,
                    "top/d.ts: has no audio stream");
}
