// Lost audio is always noticed, in a file and in a pipe, and what is harmless is never taken for
// it.
#include "tests/files/fixtures.h"

#define DAMAGED "is cut off or damaged"
#define ID3V1 PLIM_TEXT("TAG"), plim_piece_junk(125)

/// Noise does not shrink when it is compressed, so the middle of a file is audio.
static void write_noise(void)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 2, 3.0);
    plim_signal_noise(*audio, 1, -14.0);
    plim_write("noise", audio, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
}

static const char* variant(const char* kind, const char* name)
{
    return plim_keep(g_strconcat(kind, "-", name, NULL));
}

PLIM_COMMAND_TEST(a_cut_or_a_hole_is_noticed_in_every_format)
{
    static const char* const cases[][2] = {
        {"a.flac", ""},
        {"no-length.flac", "-seekable 0"},
        {"a.oga", "-c:a flac -page_duration 200000"},
        {"long-tags.ogg", "-page_duration 200000 -metadata comment=$(printf %09000d 0)"},
        {"a.opus", "-page_duration 200000"},
        {"a.mp3", ""},
        {"no-length.mp3", "-write_xing 0"},
        {"a.mp2", ""},
        {"a.aac", ""},
        {"a.ac3", ""},
        {"a.wv", ""},
        {"a.m4a", "-movflags faststart"},
        {"fragments.m4a", "-movflags empty_moov -frag_duration 100000"},
        {"a.webm", "-cluster_time_limit 200"},
        {"a.mka", "-c:a flac -cluster_time_limit 200"},
        {"a.ts", ""},
    };
    static const char* const kinds[] = {"cut", "zeros", "junk", "gone"};
    write_noise();
    g_autoptr(GString) line = g_string_new(PLIM_FFMPEG "-i noise");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_string_append_printf(line, " %s whole-%s", cases[i][1], cases[i][0]);
    }
    plim_run(0, "%s", line->str);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const char* const name = cases[i][0];
        const PlimPiece whole = plim_piece_of(variant("whole", name));
        const PlimPiece head = plim_piece_head(whole, whole.size * 3 / 5 + 7);
        const PlimPiece tail = plim_piece_from(whole, head.size + 3001);
        PLIM_SPLICE(variant("cut", name), head);
        PLIM_SPLICE(variant("zeros", name), head, plim_piece_zeros(3001), tail);
        PLIM_SPLICE(variant("junk", name), head, plim_piece_junk(3001), tail);
        PLIM_SPLICE(variant("gone", name), head, tail);
    }
    JsonArray* const runs[] = {plim_measure("*-*"), plim_measure_piped("*-*")};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(cases); ++i) {
        const char* const name = cases[i / 2][0];
        plim_check_whole(plim_pick(runs[i % 2], variant("whole", name)), NULL);
        for (size_t k = 0; k < G_N_ELEMENTS(kinds); ++k) {
            JsonObject* const file = plim_pick(runs[i % 2], variant(kinds[k], name));
            plim_check_lossy(file, "measured");
            assert_between(plim_json_number(file, "duration"), 1.0, 3.1);
        }
    }
}

PLIM_COMMAND_TEST(a_cut_between_frames_is_noticed_where_a_length_is_stated)
{
    static const char* const names[] = {"mp3", "flac", "ogg", "wv", "mxf", "avi"};
    write_noise();
    plim_run(0, PLIM_FFMPEG
             "-i noise -f lavfi -i color=s=32x32:d=3 -map 0 a.mp3 -map 0 a.flac -map 0 "
             "a.ogg -map 0 a.wv -map 1 -map 0 a.mxf -map 1 -map 0 a.avi; for a in a.*; do"
             "  head -c $(ffprobe -v error -select_streams a -show_entries packet=pos "
             "    -of default=nw=1:nk=1 $a | uniq | tail -n 1) $a >cut.${a#a.}; done");
    JsonArray* const results = plim_measure_both("cut.*");
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        plim_check_lossy(plim_pick(results, plim_keep(g_strconcat("cut.", names[i], NULL))),
                         DAMAGED);
    }
}

PLIM_COMMAND_TEST(junk_around_and_between_frames_is_passed_over)
{
    // Each frame of this stream has 384 bytes, and the first is the length tag.
    enum {
        SEAM = 50 * 384
    };
    plim_write_step();
    plim_run(0, "lame --quiet -b 128 step.wav clean");
    const PlimPiece clean = plim_piece_of("clean");
    const PlimPiece head = plim_piece_head(clean, SEAM);
    const PlimPiece tail = plim_piece_from(clean, SEAM);
    const PlimPiece id3 = PLIM_TEXT("ID3\4\0\0\0\0\0\4\377\373\224\0");
    PLIM_SPLICE("fine-zeros-first", plim_piece_zeros(417), clean);
    PLIM_SPLICE("fine-zeros-last", clean, plim_piece_zeros(400000));
    PLIM_SPLICE("fine-zeros-inside", head, plim_piece_zeros(2000), tail);
    PLIM_SPLICE("fine-junk-first", id3, plim_piece_junk(300000), clean);
    PLIM_SPLICE("fine-junk-last", clean, plim_piece_junk(400000));
    PLIM_SPLICE("fine-junk-inside", head, plim_piece_junk(400000), tail);
    PLIM_SPLICE("fine-tag-inside", head, id3, tail);
    PLIM_SPLICE("fine-tags-last", clean, PLIM_TEXT("APETAGEX\320\7\0\0"),
                plim_piece_number(20000, 4), PLIM_TEXT("\1\0\0\0\0\0\0\240"), plim_piece_zeros(8),
                plim_piece_head(tail, 20000), ID3V1);
    // The flag of copyright changes after the first frame of audio.
    PLIM_SPLICE("fine-flag", plim_piece_head(clean, 384 + 3),
                plim_piece_number((uint8_t)clean.data[384 + 3] ^ 8U, 1),
                plim_piece_from(clean, 384 + 4));
    PLIM_SPLICE("torn-frame", plim_piece_head(clean, SEAM + 100), plim_piece_zeros(2000),
                plim_piece_from(clean, SEAM + 100));
    PLIM_SPLICE("torn-start", plim_piece_head(clean, 500), plim_piece_from(clean, 3000));
    JsonArray* const results = plim_measure_both("clean fine-* torn-*");
    assert_int_equal(json_array_get_length(results), 1 + 9 + 2);
    for (guint i = 1; i < json_array_get_length(results) - 2; ++i) {
        JsonObject* const file =
            plim_pick(results, plim_json_text(json_array_get_object_element(results, i), "file"));
        plim_check_whole(file, NULL);
        plim_check_same_figures(file, json_array_get_object_element(results, 0));
    }
    plim_check_lossy(plim_pick(results, "torn-start"), DAMAGED);
    plim_check_lossy(plim_pick(results, "torn-frame"), DAMAGED);
    assert_field(plim_pick(results, "torn-frame"), "duration", PLIM_STEP_S, 0);
}

PLIM_COMMAND_TEST(tags_and_padding_after_a_stream_are_no_damage)
{
    static const char* const names[] = {"a.flac", "no-length.flac", "a.ogg", "a.aac",
                                        "a.ac3",  "a.wv",           "a.m4a", "a.mka"};
    plim_write_step();
    plim_run(0, PLIM_FFMPEG "-i step.wav a.flac -seekable 0 no-length.flac a.ogg a.aac a.ac3 a.wv "
                            "a.m4a a.mka");
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        PLIM_SPLICE(variant("tagged", names[i]), plim_piece_of(names[i]), ID3V1);
        PLIM_SPLICE(variant("padded", names[i]), plim_piece_of(names[i]), plim_piece_zeros(40000));
    }
    PLIM_SPLICE("more.flac", plim_piece_of("a.flac"), plim_piece_junk(40000));
    PLIM_SPLICE("more.ogg", plim_piece_of("a.ogg"), plim_piece_from(plim_piece_of("a.ogg"), 10));
    JsonArray* const results = plim_measure_both("*");
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(names); ++i) {
        JsonObject* const plain = plim_pick(results, names[i / 2]);
        JsonObject* const file =
            plim_pick(results, variant(i % 2 ? "tagged" : "padded", names[i / 2]));
        plim_check_whole(file, NULL);
        plim_check_same_figures(file, plain);
    }
    plim_check_lossy(plim_pick(results, "more.flac"), "the rest was not measured");
    plim_check_lossy(plim_pick(results, "more.ogg"), "the rest was not measured");
}

PLIM_COMMAND_TEST(a_cut_is_noticed_in_old_formats_that_state_a_length)
{
    static const int formats[] = {
        SF_FORMAT_WAV | SF_FORMAT_IMA_ADPCM, SF_FORMAT_AIFF | SF_FORMAT_ULAW,
        SF_FORMAT_AU | SF_FORMAT_ALAW,       SF_FORMAT_CAF | SF_FORMAT_ULAW,
        SF_FORMAT_NIST | SF_FORMAT_PCM_16,   SF_FORMAT_SVX | SF_FORMAT_PCM_16,
        SF_FORMAT_VOC | SF_FORMAT_PCM_16,    SF_FORMAT_MAT4 | SF_FORMAT_PCM_16,
        SF_FORMAT_MAT5 | SF_FORMAT_PCM_16,   SF_FORMAT_AVR | SF_FORMAT_PCM_16,
        SF_FORMAT_WVE | SF_FORMAT_ALAW,      SF_FORMAT_MPC2K | SF_FORMAT_PCM_16,
    };
    g_autoptr(PlimAudio) audio = plim_audio_new(8000, 1, 3.0);
    plim_signal_noise(*audio, 1, -14.0);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        plim_write(".whole", audio, formats[i]);
        const PlimPiece whole = plim_piece_of(".whole");
        PLIM_SPLICE(plim_keep(g_strdup_printf("%x", (unsigned)formats[i])),
                    plim_piece_head(whole, whole.size - 1000));
    }
    JsonArray* const results = plim_measure("*");
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        plim_check_lossy(plim_pick(results, plim_keep(g_strdup_printf("%x", (unsigned)formats[i]))),
                         DAMAGED);
    }
}

PLIM_COMMAND_TEST(zeros_in_place_of_opus_packets_are_a_hole)
{
    write_noise();
    plim_run(0, PLIM_FFMPEG "-i noise -c:a libopus -strict -2 a.mp4; dd if=/dev/zero of=a.mp4 "
                            "bs=2000 seek=5 count=1 conv=notrunc");
    plim_check_lossy(plim_pick(plim_measure("a.mp4"), "a.mp4"), DAMAGED);
}
