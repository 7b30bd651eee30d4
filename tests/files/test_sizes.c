// WAVs whose headers are odd or wrong are measured to their real end, and no further.
#include "files/reader.h"
#include "tests/files/fixtures.h"

#define STALE "has more audio than its header states"
#define DATA_BYTES ((size_t)3 * 48000 * 6)

#define SIZE(number) plim_piece_number(number, 4)
#define FORMAT PLIM_TEXT("fmt \20\0\0\0\1\0\2\0\200\273\0\0\0\145\4\0\6\0\30\0")
#define HEADER(riff_bytes, data_bytes)                                                             \
    PLIM_TEXT("RIFF"), SIZE(riff_bytes), PLIM_TEXT("WAVE"), FORMAT, PLIM_TEXT("data"),             \
        SIZE(data_bytes)
#define CHUNK(id, size) PLIM_TEXT(id), SIZE(size), plim_piece_junk(size)

static PlimPiece write_step(void)
{
    plim_write_step();
    const PlimPiece file = plim_piece_of("step.wav");
    return plim_piece_from(file, file.size - DATA_BYTES);
}

/// Each of the files that `pattern` names must read as step.wav does.
static void check_all(const char* pattern, const char* warning)
{
    JsonArray* const results =
        plim_measure_both(plim_keep(g_strconcat("step.wav ", pattern, NULL)));
    JsonObject* const step = plim_pick(results, "step.wav");
    assert_true(json_array_get_length(results) > 1);
    assert_field(step, "integrated", PLIM_STEP_LUFS, 0.02);
    for (guint i = 1; i < json_array_get_length(results); ++i) {
        JsonObject* const file =
            plim_pick(results, plim_json_text(json_array_get_object_element(results, i), "file"));
        plim_check_whole(file, warning);
        plim_check_same_figures(file, step);
    }
}

PLIM_COMMAND_TEST(a_stale_size_is_passed_with_a_word)
{
    const PlimPiece data = write_step();
    const size_t half = DATA_BYTES / 2;
    PLIM_SPLICE("a-zero", HEADER(36 + DATA_BYTES, 0), data);
    PLIM_SPLICE("a-both-zero", HEADER(0, 0), data);
    PLIM_SPLICE("a-half", HEADER(36 + DATA_BYTES, half), data);
    PLIM_SPLICE("a-both-half", HEADER(36 + half, half), data);
    PLIM_SPLICE("a-inside-a-frame", HEADER(36 + half + 1, half + 1), data);
    PLIM_SPLICE("a-nearly-all", HEADER(36 + DATA_BYTES - 6000, DATA_BYTES - 6000), data);
    PLIM_SPLICE("a-then-chunks", HEADER(36, 0), data, CHUNK("LIST", 40000), CHUNK("wxyz", 10));
    PLIM_SPLICE("a-then-a-tag", HEADER(36 + half, half), data, PLIM_TEXT("TAG"),
                plim_piece_junk(125));
    check_all("a-*", STALE);
}

PLIM_COMMAND_TEST(what_follows_a_true_size_is_not_audio)
{
    const PlimPiece data = write_step();
    const size_t riff = 36 + DATA_BYTES;
    PLIM_SPLICE("a-chunks", HEADER(riff + 400026, DATA_BYTES), data, CHUNK("wxyz", 10),
                CHUNK("Abcd", 400000));
    PLIM_SPLICE("a-chunks-outside", HEADER(riff, DATA_BYTES), data, CHUNK("wxyz", 40000));
    PLIM_SPLICE("a-chunk-cut-off", HEADER(riff + 90008, DATA_BYTES), data, PLIM_TEXT("LIST"),
                SIZE(90000), plim_piece_junk(30000));
    PLIM_SPLICE("a-id3", HEADER(riff, DATA_BYTES), data, PLIM_TEXT("ID3\3\0\0\0\40\0\0"),
                plim_piece_junk((size_t)1 << 19U));
    PLIM_SPLICE("a-zeros", HEADER(riff, DATA_BYTES), data, plim_piece_zeros(600));
    PLIM_SPLICE("a-junk", HEADER(riff, DATA_BYTES), data, plim_piece_junk(600));
    PLIM_SPLICE("a-riff-size-zero", HEADER(0, DATA_BYTES), data);
    PLIM_SPLICE("a-unknown", HEADER(UINT32_MAX, UINT32_MAX), data, CHUNK("id3 ", 3000));
    PLIM_SPLICE("a-unpadded", PLIM_TEXT("RIFF"), SIZE(riff + 11), PLIM_TEXT("WAVE"), FORMAT,
                CHUNK("bext", 3), PLIM_TEXT("data"), SIZE(DATA_BYTES), data);
    PLIM_SPLICE("a-bw64", PLIM_TEXT("BW64\377\377\377\377WAVEds64\34\0\0\0"),
                plim_piece_number(riff + 36, 8), plim_piece_number(DATA_BYTES, 8),
                plim_piece_zeros(12), FORMAT, PLIM_TEXT("data\377\377\377\377"), data);
    check_all("a-*", NULL);

    PLIM_SPLICE("much-junk", HEADER(riff, DATA_BYTES), data, plim_piece_junk(60000));
    JsonObject* const file = plim_pick(plim_measure_both("much-junk"), "much-junk");
    plim_check_lossy(file, "the rest was not measured");
    assert_field(file, "sample_peak", -14, PLIM_PRINTED);
}

PLIM_COMMAND_TEST(a_telephone_recording_without_a_size_has_every_code_right)
{
    static const int formats[] = {SF_FORMAT_ULAW, SF_FORMAT_ALAW};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        const PlimPiece codes = plim_piece_junk(8000);
        const PlimPiece head = PLIM_TEXT("RIFF\144\37\0\0WAVEfmt \20\0\0\0");
        const PlimPiece tag = plim_piece_number(formats[i] == SF_FORMAT_ALAW ? 6 : 7, 2);
        const PlimPiece rest = PLIM_TEXT("\1\0\100\37\0\0\100\37\0\0\1\0\10\0data");
        PLIM_SPLICE("sized", head, tag, rest, SIZE(codes.size), codes);
        PLIM_SPLICE("zero", head, tag, rest, SIZE(0), codes);
        g_autoptr(PlimAudio) expected = plim_audio_read("sized", NULL);
        PlimAudioFormat format;
        g_autoptr(PlimReader) reader = plim_reader_open("zero", &format, NULL);
        const float* const* block = NULL;
        size_t done = 0;
        for (uint32_t frames = 0; (frames = plim_reader_read(reader, &block)); done += frames) {
            for (uint32_t k = 0; k < frames; ++k) {
                assert_near((double)block[0][k], (double)expected->channels[0][done + k], 0);
            }
        }
        assert_int_equal(done, codes.size);
    }
}
