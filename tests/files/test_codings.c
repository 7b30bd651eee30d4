// Whole files of every kind that is read: their figures, their length, and their format in words.
#include "tests/files/fixtures.h"

#define PICTURES "-f lavfi -i color=s=32x32:d=3:r=25"

PLIM_COMMAND_TEST(each_delivered_format_is_whole_and_named)
{
    // A lossy coding changes the level a little, and without a stated length keeps its padding.
    static const struct {
        const char* name;
        const char* options;
        const char* format;
        double slack_lu;
        double slack_s;
    } cases[] = {
        {"a.m4a", "-b:a 256k", "MP4, AAC", 0.05, 0},
        {"fragments.m4a", "-b:a 256k -movflags empty_moov -frag_duration 500000", "MP4, AAC", 0.05,
         0.05},
        {"alac.m4a", "-c:a alac", "MP4, 24-bit ALAC", 0, 0},
        {"alac.caf", "-c:a alac", "CAF, 24-bit ALAC", 0, 0},
        {"u-law.caf", "-c:a pcm_mulaw", "CAF, U-law", 0.1, 0},
        {"a.aac", "-b:a 256k", "ADTS, AAC", 0.05, 0.05},
        {"a.ac3", "", "AC-3", 0.05, 0.04},
        {"a.eac3", "", "E-AC-3", 0.05, 0.04},
        {"a.dts", "-c:a dca -strict -2", "DTS", 0.05, 0.02},
        {"a.thd", "-strict -2", "TrueHD, 24-bit", 0, 0},
        {"a.latm", "-c:a aac -b:a 256k", "LATM, AAC", 0.05, 0.05},
        {"blocks.voc", "-c:a pcm_s16le", "VOC, 16-bit PCM", 0, 0},
        {"a.mp2", "", "MP2", 0.05, 0.03},
        {"a.mp3", "-q:a 0", "MP3", 0.05, 0},
        {"mp3.wav", "-c:a libmp3lame -q:a 0", "WAV, MP3", 0.05, 0.05},
        {"a.wv", "", "WavPack, 32-bit", 0, 0},
        {"a.tta", "", "TTA, 24-bit", 0, 0},
        {"a.flac", "", "FLAC, 24-bit", 0, 0},
        {"flac.oga", "-c:a flac", "Ogg, 24-bit FLAC", 0, 0},
        {"a.ogg", "-c:a libvorbis -q:a 10", "Ogg, Vorbis", 0.1, 0},
        {"a.opus", "-b:a 256k", "Ogg, Opus", 0.1, 0},
        {"a.webm", "-b:a 256k", "WebM, Opus", 0.1, 0},
        {"float.w64", "-c:a pcm_f32le", "W64, 32-bit float", 0, 0},
        {"double.w64", "-c:a pcm_f64le", "W64, 64-bit float", 0, 0},
        {"odd.wav", "-c:a pcm_s24le -rf64 always -write_bext 1 -metadata coding_history=A=PCM,",
         "RF64, 24-bit PCM", 0, 0},
        {"a.aiff", "-c:a pcm_s16be", "AIFF, 16-bit PCM", 0, 0},
        {"video.mp4", "-c:v mpeg4 -b:a 256k", "MP4, AAC", 0.05, 0},
        {"video.mov", "-c:v mpeg4 -c:a pcm_s24le", "MOV, 24-bit PCM", 0, 0},
        {"video.mkv", "-c:v mpeg4 -c:a flac", "Matroska, 24-bit FLAC", 0, 0},
        {"video.mxf", "-c:a pcm_s24le", "MXF, 24-bit PCM", 0, 0},
        {"video.avi", "-c:a pcm_s16le", "AVI, 16-bit PCM", 0, 0},
        {"video.ts", "-c:a ac3", "MPEG-TS, AC-3", 0.05, 0.04},
        {"cover.m4a", "-map 2 -c:v copy -disposition:v attached_pic -b:a 256k", "MP4, AAC", 0.05,
         0},
        {"cover.mp3", "-map 2 -c:v copy -q:a 0", "MP3", 0.05, 0},
        {"cover.flac", "-map 2 -c:v copy -disposition:v attached_pic", "FLAC, 24-bit", 0, 0},
    };
    plim_write_step();
    g_autoptr(GString) line =
        g_string_new(PLIM_FFMPEG "-i step.wav " PICTURES " -f mjpeg -i <(" PLIM_FFMPEG PICTURES
                                 " -frames 1 -f mjpeg -)");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_string_append_printf(line, " %s -map 0 %s %s",
                               g_str_has_prefix(cases[i].name, "video") ? "-map 1" : "",
                               cases[i].options, cases[i].name);
    }
    plim_run(0, "%s", line->str);
    JsonArray* const results = plim_measure_both("*");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        JsonObject* const file = plim_pick(results, cases[i].name);
        plim_check_whole(file, NULL);
        assert_string_equal(plim_json_text(file, "format"), cases[i].format);
        // A delay moves the step among the blocks.
        assert_field(file, "integrated", PLIM_STEP_LUFS,
                     0.02 + cases[i].slack_lu + 3.0 * cases[i].slack_s);
        assert_field(file, "max_momentary", -14, 0.02 + cases[i].slack_lu);
        assert_field(file, "duration", PLIM_STEP_S, cases[i].slack_s);
    }
}

PLIM_COMMAND_TEST(old_formats_read_as_libsndfile_decodes_them)
{
    static const int formats[] = {
        SF_FORMAT_PAF | SF_FORMAT_PCM_24,
        SF_FORMAT_PAF | SF_FORMAT_PCM_16 | SF_ENDIAN_LITTLE,
        SF_FORMAT_SVX | SF_FORMAT_PCM_S8,
        SF_FORMAT_SVX | SF_FORMAT_PCM_16,
        SF_FORMAT_NIST | SF_FORMAT_ULAW,
        SF_FORMAT_VOC | SF_FORMAT_PCM_16,
        SF_FORMAT_IRCAM | SF_FORMAT_FLOAT | SF_ENDIAN_LITTLE,
        SF_FORMAT_IRCAM | SF_FORMAT_PCM_16 | SF_ENDIAN_BIG,
        SF_FORMAT_MAT4 | SF_FORMAT_PCM_16 | SF_ENDIAN_LITTLE,
        SF_FORMAT_MAT4 | SF_FORMAT_DOUBLE | SF_ENDIAN_BIG,
        SF_FORMAT_MAT5 | SF_FORMAT_FLOAT,
        SF_FORMAT_PVF | SF_FORMAT_PCM_16,
        SF_FORMAT_XI | SF_FORMAT_DPCM_16,
        SF_FORMAT_HTK | SF_FORMAT_PCM_16,
        SF_FORMAT_SDS | SF_FORMAT_PCM_16,
        SF_FORMAT_AVR | SF_FORMAT_PCM_16,
        SF_FORMAT_WVE | SF_FORMAT_ALAW,
        SF_FORMAT_MPC2K | SF_FORMAT_PCM_16,
        SF_FORMAT_AU | SF_FORMAT_PCM_16 | SF_ENDIAN_LITTLE,
        SF_FORMAT_AU | SF_FORMAT_G723_24,
        SF_FORMAT_WAV | SF_FORMAT_GSM610,
        SF_FORMAT_WAV | SF_FORMAT_MS_ADPCM,
        SF_FORMAT_WAV | SF_FORMAT_G721_32,
        SF_FORMAT_WAV | SF_FORMAT_NMS_ADPCM_32,
        SF_FORMAT_WAVEX | SF_FORMAT_ALAW,
        SF_FORMAT_W64 | SF_FORMAT_IMA_ADPCM,
        SF_FORMAT_AIFF | SF_FORMAT_DWVW_16,
        SF_FORMAT_AIFF | SF_FORMAT_PCM_U8,
        SF_FORMAT_AIFF | SF_FORMAT_PCM_24 | SF_ENDIAN_LITTLE,
        SF_FORMAT_AIFF | SF_FORMAT_PCM_32 | SF_ENDIAN_BIG,
        SF_FORMAT_CAF | SF_FORMAT_ALAW,
        SF_FORMAT_CAF | SF_FORMAT_ALAC_20,
        SF_FORMAT_CAF | SF_FORMAT_ALAC_24,
        SF_FORMAT_CAF | SF_FORMAT_ALAC_32,
    };
    g_autoptr(PlimAudio) source = plim_audio_new(8000, 1, 3.0);
    plim_signal_sine(*source, 997.0, -9.0, 0.0);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        const char* const name = plim_keep(g_strdup_printf("%08x", (unsigned)formats[i]));
        plim_write(name, source, formats[i]);
        g_autoptr(PlimAudio) decoded = plim_audio_read(name, NULL);
        assert_non_null(decoded);
        plim_write(plim_keep(g_strconcat(name, ".wav", NULL)), decoded, PLIM_FLOAT_WAV);
    }
    JsonArray* const results = plim_measure_both("*");
    for (size_t i = 0; i < G_N_ELEMENTS(formats); ++i) {
        const char* const name = plim_keep(g_strdup_printf("%08x", (unsigned)formats[i]));
        JsonObject* const decoded = plim_pick(results, plim_keep(g_strconcat(name, ".wav", NULL)));
        plim_check_whole(plim_pick(results, name), NULL);
        plim_check_same_figures(plim_pick(results, name), decoded);
    }
}

PLIM_COMMAND_TEST(flac_of_any_depth_and_frame_length_is_exact)
{
    static const char* const depths[] = {"8", "16", "24"};
    g_autoptr(PlimAudio) audio = plim_write_programme("float", 44100, 2, 4.0, 5);
    plim_write("8.wav", audio, SF_FORMAT_WAV | SF_FORMAT_PCM_U8);
    plim_write("16.wav", audio, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    plim_write("24.wav", audio, SF_FORMAT_WAVEX | SF_FORMAT_PCM_24);
    // The same 16 bits, said to be 20 of 24.
    plim_run(0,
             "flac -s 8.wav -b 17 --lax; flac -s 16.wav -b 65535 --lax; flac -s 24.wav;" PLIM_FFMPEG
             "-i 16.wav -c:a pcm_s24le 20.wav; printf '\\24' | dd of=20.wav bs=1 seek=38 "
             "conv=notrunc; flac -s 20.wav");
    JsonArray* const results = plim_measure_both("*.*");
    for (size_t i = 0; i < G_N_ELEMENTS(depths); ++i) {
        JsonObject* const wav = plim_pick(results, plim_keep(g_strconcat(depths[i], ".wav", NULL)));
        JsonObject* const flac =
            plim_pick(results, plim_keep(g_strconcat(depths[i], ".flac", NULL)));
        plim_check_whole(flac, NULL);
        plim_check_same_figures(flac, wav);
    }
    plim_check_same_figures(plim_pick(results, "20.flac"), plim_pick(results, "16.wav"));
    assert_string_equal(plim_json_text(plim_pick(results, "20.flac"), "format"), "FLAC, 20-bit");
}

PLIM_COMMAND_TEST(truehd_is_known_by_its_first_frame)
{
    // FFmpeg's own probe wants a hundred frames, and these are 60.
    plim_write_sine("sine", -20.0, 0.05);
    plim_run(0, PLIM_FFMPEG "-i sine -strict -2 a.thd");
    PLIM_SPLICE("timecode.thd", PLIM_TEXT("\1\20"), plim_piece_zeros(14), plim_piece_of("a.thd"));
    JsonArray* const results = plim_measure_both("*.thd");
    assert_field(plim_pick(results, "a.thd"), "duration", 0.05, 0);
    assert_field(plim_pick(results, "timecode.thd"), "duration", 0.05, 0);
    plim_check_whole(plim_pick(results, "timecode.thd"), "has no integrated loudness");
}

PLIM_COMMAND_TEST(speex_in_stereo_is_no_noise)
{
    plim_write_sine("sine.wav", -20.0, 2.0);
    plim_run(0, PLIM_FFMPEG "-i sine.wav -ar 32000 a.spx &&" PLIM_FFMPEG
                            "-c:a libspeex -i a.spx decoded.wav");
    JsonArray* const results = plim_measure("a.spx decoded.wav");
    const double decoded_lufs = plim_json_number(plim_pick(results, "decoded.wav"), "integrated");
    assert_field(plim_pick(results, "a.spx"), "integrated", decoded_lufs, 0.02);
}

PLIM_COMMAND_TEST(an_edit_list_is_followed_and_opus_is_at_48_khz)
{
    plim_write_step();
    plim_run(0, PLIM_FFMPEG "-i step.wav -b:a 256k a.m4a -ar 8000 narrow.opus &&" PLIM_FFMPEG
                            "-ss 1.25 -i a.m4a -c copy edited.m4a");
    JsonArray* const results = plim_measure("*");
    plim_check_whole(plim_pick(results, "edited.m4a"), NULL);
    assert_field(plim_pick(results, "edited.m4a"), "duration", 1.75, 0);
    assert_field(plim_pick(results, "edited.m4a"), "integrated", -14, 0.05);
    assert_field(plim_pick(results, "narrow.opus"), "rate", 48000, 0);
    assert_field(plim_pick(results, "narrow.opus"), "duration", PLIM_STEP_S, 0);
}

/// Gives a stereo frame of FFmpeg's a word of dynamic range control, which turns it down by 12 dB.
/// The bits that it pushes out are padding.
static void add_compression(uint8_t* frame, size_t size)
{
    memmove(frame + 10, frame + 9, size - 12);
    frame[8] |= 1U;
    frame[9] = 0xC0;
    uint32_t crc = 0;
    for (size_t i = 2; i < size - 2; ++i) {
        crc ^= (uint32_t)frame[i] << 8U;
        for (uint32_t bit = 0; bit < 8; ++bit) {
            crc = crc << 1U ^ (crc & 0x8000U ? 0x18005U : 0U);
        }
    }
    frame[size - 2] = (uint8_t)(crc >> 8U);
    frame[size - 1] = (uint8_t)crc;
}

PLIM_COMMAND_TEST(ac3_is_measured_without_its_compression_or_dialogue_level)
{
    enum {
        FRAME_BYTES = 2560
    };
    plim_write_sine("sine.wav", -14.0, 2.0);
    plim_run(0, PLIM_FFMPEG "-i sine.wav -b:a 640k -dialnorm -10 plain.ac3");
    const PlimPiece plain = plim_piece_of("plain.ac3");
    g_autofree uint8_t* bytes = g_memdup2(plain.data, plain.size);
    for (size_t offset = 0; offset < plain.size; offset += FRAME_BYTES) {
        add_compression(bytes + offset, FRAME_BYTES);
    }
    PLIM_SPLICE("compressed.ac3", {(const char*)bytes, plain.size});
    plim_run(0, PLIM_FFMPEG "-i compressed.ac3 played.wav");
    JsonArray* const results = plim_measure("*");
    assert_field(plim_pick(results, "played.wav"), "max_momentary", -26, 0.1);
    assert_field(plim_pick(results, "compressed.ac3"), "max_momentary", -14, 0.05);
    plim_check_whole(plim_pick(results, "compressed.ac3"), NULL);
}

PLIM_COMMAND_TEST(surround_keeps_its_weights_in_every_coding)
{
    static const char* const names[] = {"a.m4a",    "a.aac",  "a.ac3",  "a.wv",
                                        "alac.caf", "a.webm", "pcm.mov"};
    static const double levels_dbfs[] = {-28, -28, -24, -10, -30, -30};
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 6, 2.0);
    for (uint32_t channel = 0; channel < 6; ++channel) {
        plim_signal_sine(plim_audio_channels(audio, channel, 1), channel == 3 ? 80.0 : 1000.0,
                         levels_dbfs[channel], 0.0);
    }
    plim_write("six", audio, PLIM_FLOAT_WAV);
    plim_run(0, PLIM_FFMPEG "-channel_layout 5.1 -i six -b:a 768k a.m4a -b:a 768k a.aac a.ac3 a.wv "
                            "-c:a alac alac.caf -b:a 768k a.webm -c:a pcm_s24le -bitexact pcm.mov");
    // The same samples under Core Audio's tag for L, C, R, Ls, Rs, LFE.
    const PlimPiece mov = plim_piece_of("pcm.mov");
    const size_t tag =
        mov.size - 4096 + plim_piece_find(plim_piece_from(mov, mov.size - 4096), "chan") + 8;
    PLIM_SPLICE("film.mov", plim_piece_head(mov, tag), PLIM_TEXT("\0\173\0\6"),
                plim_piece_from(mov, tag + 4));
    JsonArray* const results = plim_measure("*.*");
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        JsonObject* const file = plim_pick(results, names[i]);
        plim_check_whole(file, NULL);
        assert_string_equal(plim_json_text(file, "layout"), "L,R,C,LFE,Ls,Rs");
        // EBU Tech 3341, case 6.
        assert_field(file, "integrated", -23, 0.1);
    }
    assert_string_equal(plim_json_text(plim_pick(results, "film.mov"), "layout"),
                        "L,C,R,Ls,Rs,LFE");
}
