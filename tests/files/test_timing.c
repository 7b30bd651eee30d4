// Audio keeps its place in time: gaps count as silence, and edit lists are followed to the sample.
#include "files/reader.h"
#include "tests/files/fixtures.h"

#define RATE_HZ 48000U
#define PAUSE (-1)

/// A stereo 1 kHz sine: 3 s at -23 dBFS, then 1 s at -6.
static void write_rising(void)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(RATE_HZ, 2, 4.0);
    plim_signal_sine(plim_audio_span(audio, 0.0, 3.0), 1000.0, -23.0, 0.0);
    plim_signal_sine(plim_audio_span(audio, 3.0, 4.0), 1000.0, -6.0, 0.0);
    plim_write("rising", audio, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
}

static void check_loud_part_at_3_s(JsonObject* file)
{
    JsonArray* const events = json_object_get_array_member(file, "events");
    plim_check_lossy(file, "is cut off or damaged");
    assert_field(file, "duration", 4, 0.06);
    assert_int_equal(json_array_get_length(events), 2);
    assert_field(json_array_get_object_element(events, 0), "start", 3, 0.101);
}

PLIM_COMMAND_TEST(a_gap_is_silence_and_a_loss)
{
    static const char* const cases[][2] = {
        {"a.mp4", ""},          {"fragments.mp4", "-movflags empty_moov -frag_duration 300000"},
        {"a.mkv", "-c:a flac"}, {"a.webm", ""},
        {"a.ts", ""},           {"a.mpg", ""},
        {"a.flv", "-c:a aac"},  {"a.wma", ""},
        {"a.opus", ""},         {"a.avi", "-c:a ac3"},
    };
    write_rising();
    g_autoptr(GString) line = g_string_new(PLIM_FFMPEG "-i rising");
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(cases); ++i) {
        g_string_append_printf(line, " -af \"aselect='not(between(t,1,%s))'\" %s %s-%s",
                               i % 2 ? "1.2" : "2.5", cases[i / 2][1], i % 2 ? "short" : "long",
                               cases[i / 2][0]);
    }
    plim_run(0, "%s", line->str);
    JsonArray* const results = plim_json(plim_run(1, "plimsoll --json --events --ceiling -10 *-*"));
    assert_int_equal(json_array_get_length(results), 2 * G_N_ELEMENTS(cases));
    for (guint i = 0; i < json_array_get_length(results); ++i) {
        check_loud_part_at_3_s(
            plim_pick(results, plim_json_text(json_array_get_object_element(results, i), "file")));
    }
}

PLIM_COMMAND_TEST(frames_lost_from_flac_are_silence)
{
    write_rising();
    plim_run(0, "flac -s --no-padding rising -o whole");
    const PlimPiece whole = plim_piece_of("whole");
    PLIM_SPLICE("a.flac", plim_piece_head(whole, whole.size / 5),
                plim_piece_from(whole, whole.size / 2));
    check_loud_part_at_3_s(
        plim_json_at(plim_run(1, "plimsoll --json --events --ceiling -10 a.flac"), 0));
}

PLIM_COMMAND_TEST(segments_may_be_missing_repeated_or_from_the_middle)
{
    plim_write_sine("sine", -23.0, 4.0);
    plim_run(0,
             PLIM_FFMPEG "-i sine -c:a ac3 -f hls -hls_segment_type fmp4 -hls_time 0.99 "
                         "-hls_list_size 0 a.m3u8; cat init.mp4 a?.m4s >1-all.mp4;"
                         "cat init.mp4 a?.m4s a?.m4s >2-twice.mp4;"
                         "cat init.mp4 a[02-9].m4s >3-gap.mp4; cat init.mp4 a[2-9].m4s >4-end.mp4");
    JsonArray* const results = plim_measure("?-*");
    static const char* const names[] = {"1-all.mp4", "2-twice.mp4", "4-end.mp4"};
    static const double lengths_s[] = {4, 8, 2};
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        plim_check_whole(plim_pick(results, names[i]), NULL);
        assert_field(plim_pick(results, names[i]), "duration", lengths_s[i], 0.07);
    }
    plim_check_lossy(plim_pick(results, "3-gap.mp4"), "its timestamps have a gap");
    assert_field(plim_pick(results, "3-gap.mp4"), "duration", 4, 0.07);
}

PLIM_COMMAND_TEST(frames_that_share_a_matroska_block_have_no_gaps)
{
    // As mkvmerge stores Opus that was coded from 16 kHz: eight frames of 20 ms to a block.
    static const char block_end[] = "\x84\7"
                                    "\xF8\xFF\xFE\xF8\xFF\xFE\xF8\xFF\xFE\xF8\xFF\xFE"
                                    "\xF8\xFF\xFE\xF8\xFF\xFE\xF8\xFF\xFE\xF8\xFF\xFE";
    plim_write_sine("sine", -23.0, 0.1);
    plim_run(0, PLIM_FFMPEG "-i sine -ar 16000 -c:a libopus -live 1 -f matroska plain");
    const PlimPiece plain = plim_piece_of("plain");
    const PlimPiece cluster = PLIM_TEXT("\x1F\x43\xB6\x75\xFF\xE7\x81\0");
    PlimPiece pieces[2 + 3 * 10 + 1] = {
        plim_piece_head(plain, plim_piece_find(plain, "\x1F\x43\xB6\x75")), cluster};
    for (size_t i = 0; i < 10; ++i) {
        pieces[2 + 3 * i] = PLIM_TEXT("\xA3\x9D\x81");
        pieces[3 + 3 * i] = plim_piece_big_number(160 * i, 2);
        pieces[4 + 3 * i] = PLIM_TEXT(block_end);
    }
    plim_splice("laced", pieces);
    JsonObject* const file = plim_pick(plim_measure_both("laced"), "laced");
    plim_check_whole(file, "never rises above the gate");
    assert_field(file, "duration", 1.6, 0.01);
}

typedef struct {
    uint32_t length_ms; ///< 0 after the last
    int32_t first_sample;
} Edit;

static void append_word(GByteArray* bytes, uint32_t word)
{
    word = GUINT32_TO_BE(word);
    g_byte_array_append(bytes, (const guint8*)&word, sizeof word);
}

/// Puts the edits in place of the file's own. The movie's clock must count milliseconds, and its
/// samples must come first or be in fragments, so that no offset changes.
static void write_edited(const char* path, const char* original, const Edit* edits)
{
    const PlimPiece file = plim_piece_of(original);
    const size_t movie = plim_piece_find(file, "moov") - 4;
    const PlimPiece rest = plim_piece_from(file, movie);
    const size_t list = movie + plim_piece_find(rest, "elst") - 4;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_byte_array_append(bytes, (const guint8*)file.data, (guint)list + 12);
    uint32_t count = 0;
    while (edits[count].length_ms) {
        ++count;
    }
    append_word(bytes, count);
    for (uint32_t i = 0; i < count; ++i) {
        append_word(bytes, edits[i].length_ms);
        append_word(bytes, (uint32_t)edits[i].first_sample);
        append_word(bytes, 0x10000);
    }
    const size_t list_end = list + plim_bytes_number(bytes->data + list, 4, true);
    const uint32_t growth = bytes->len - (uint32_t)list_end;
    g_byte_array_append(bytes, (const guint8*)file.data + list_end, (guint)(file.size - list_end));
    static const char* const parents[] = {"moov", "trak", "edts", "elst"};
    for (size_t i = 0; i < G_N_ELEMENTS(parents); ++i) {
        uint8_t* const size = bytes->data + movie + plim_piece_find(rest, parents[i]) - 4;
        memcpy(size, plim_piece_big_number(plim_bytes_number(size, 4, true) + growth, 4).data, 4);
    }
    PLIM_SPLICE(path, {(const char*)bytes->data, bytes->len});
}

static GArray* read_first_channel(const char* path)
{
    GArray* const samples = g_array_new(FALSE, FALSE, sizeof(float));
    PlimAudioFormat format;
    g_autoptr(PlimReader) reader = plim_reader_open(path, &format, NULL);
    assert_non_null(reader);
    const float* const* block = NULL;
    for (uint32_t frames = 0; (frames = plim_reader_read(reader, &block));) {
        g_array_append_vals(samples, block[0], frames);
    }
    assert_false(plim_reader_lost_audio(reader));
    return samples;
}

/// Pauses before the audio are no part of it.
static void check_edited(const char* path, const PlimAudio* media, const Edit* edits)
{
    g_autoptr(GArray) samples = read_first_channel(path);
    guint done = 0;
    for (const Edit* edit = edits + (edits->first_sample == PAUSE); edit->length_ms; ++edit) {
        const uint32_t frames = edit->length_ms * (RATE_HZ / 1000);
        assert_true(done + frames <= samples->len);
        for (uint32_t i = 0; i < frames; ++i, ++done) {
            const float expected = edit->first_sample == PAUSE
                                       ? 0.0F
                                       : media->channels[0][(uint32_t)edit->first_sample + i];
            assert_near((double)g_array_index(samples, float, done), (double)expected, 1e-5);
        }
    }
    assert_int_equal(done, samples->len);
}

PLIM_COMMAND_TEST(an_edit_list_is_followed_to_the_sample)
{
    static const char* const names[] = {"pcm.mov", "alac.m4a", "aac.m4a", "fragments.m4a"};
    static const Edit lists[][4] = {
        {{995, 1024}},
        {{1000, PAUSE}, {777, 30001}},
        {{300, 1111}, {250, PAUSE}, {301, 70007}},
        {{400, 60000}, {400, 5003}, {100, 5003}},
    };
    g_autoptr(PlimAudio) audio = plim_audio_new(RATE_HZ, 1, 2.0);
    plim_signal_noise(*audio, 1, -20.0);
    plim_write("noise", audio, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    // Noise substitution would make the samples depend on where decoding began.
    plim_run(0,
             "ms='-movie_timescale 1000';" PLIM_FFMPEG "-i noise $ms -c:a pcm_s16le pcm.mov "
             "$ms -c:a alac alac.m4a $ms -aac_pns 0 aac.m4a $ms -aac_pns 0 -frag_duration 300000 "
             "-movflags delay_moov+default_base_moof+skip_trailer fragments.m4a; for a in *.m*;"
             "do " PLIM_FFMPEG "-ignore_editlist 1 -i $a -c:a pcm_f32le $a.wav; done");
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        g_autoptr(PlimAudio) media =
            plim_audio_read(plim_keep(g_strconcat(names[i], ".wav", NULL)), NULL);
        for (size_t k = 0; k < G_N_ELEMENTS(lists); ++k) {
            plim_check_context("%s, list %zu", names[i], k);
            write_edited("edited", names[i], lists[k]);
            check_edited("edited", media, lists[k]);
        }
        write_edited("too-long", names[i], (const Edit[]){{5000, 0}, {0}});
        plim_check_lossy(plim_pick(plim_measure("too-long"), "too-long"), "is cut off or damaged");
    }
}

PLIM_COMMAND_TEST(fragments_are_played_after_an_edit_that_ends_with_the_samples_before_them)
{
    write_rising();
    plim_run(0, PLIM_FFMPEG "-i rising -c:a ac3 -movie_timescale 1000 -frag_duration 1600000 "
                            "-use_editlist 1 original.mp4");
    write_edited("recorded", "original.mp4", (const Edit[]){{1600, 0}, {0}});
    write_edited("trimmed", "original.mp4", (const Edit[]){{2500, 0}, {0}});
    JsonArray* const results = plim_measure("recorded trimmed");
    plim_check_whole(plim_pick(results, "recorded"), NULL);
    assert_field(plim_pick(results, "recorded"), "duration", 4, 0.032);
    assert_field(plim_pick(results, "trimmed"), "duration", 2.5, 0);
}
