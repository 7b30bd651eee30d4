// The reader as a library: which samples of which streams, channels and files make the programme.
#include "files/reader.h"
#include "tests/files/fixtures.h"

/// Each channel of a fixture holds one value throughout, which tells where it has come from.
#define STEP 0x1p-6F

typedef struct {
    PlimAudioFormat format;
    const char* layout;
    const char* sources; ///< The number in each channel, such as "2,1"
    const char* told;    ///< The warnings, or else the error
    uint64_t frames;
} Reading;

static void write_numbered(const char* path, double rate_hz, uint32_t first, uint32_t count,
                           size_t frames)
{
    g_autoptr(PlimAudio) audio = plim_audio_new_frames(rate_hz, count, frames);
    for (size_t i = 0; i < count * frames; ++i) {
        audio->channels[i % count][i / count] = STEP * (float)(first + i % count);
    }
    plim_write(path, audio, PLIM_FLOAT_WAV);
}

static const char* name_sources(const float* const* channels, uint32_t count)
{
    GString* const text = g_string_new(NULL);
    for (uint32_t channel = 0; channel < count; ++channel) {
        g_string_append_printf(text, "%s%g", channel ? "," : "",
                               (double)(channels[channel][0] / STEP));
    }
    return plim_keep(g_string_free(text, FALSE));
}

/// `paths` has spaces between them. `streams` and `channels` may be null.
static Reading read_all(const char* paths, const char* streams, const char* channels)
{
    plim_check_context("%s, streams %s, channels %s", paths, streams ? streams : "default",
                       channels ? channels : "all");
    g_auto(GStrv) list = g_strsplit(paths, " ", 0);
    PlimReaderRequest request = {.paths = (const char* const*)list,
                                 .path_count = g_strv_length(list)};
    assert_true(!streams || plim_selection_parse_streams(streams, &request.streams, NULL));
    assert_true(!channels || plim_selection_parse_channels(channels, &request.channels, NULL));
    Reading reading = {.layout = "", .sources = ""};
    g_autoptr(GError) error = NULL;
    g_autoptr(PlimReader) reader = plim_reader_open_request(&request, &reading.format, &error);
    if (!reader) {
        reading.told = plim_keep(g_strdup(error->message));
        return reading;
    }
    const float* const* block = NULL;
    for (uint32_t frames = 0; (frames = plim_reader_read(reader, &block));
         reading.frames += frames) {
        if (reading.frames == 0) {
            reading.sources = name_sources(block, reading.format.layout.channel_count);
        }
    }
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    assert_true(plim_reader_finish(reader, warnings, NULL));
    assert_false(plim_reader_lost_audio(reader));
    g_ptr_array_add(warnings, NULL);
    reading.told = plim_keep(g_strjoinv("; ", (char**)warnings->pdata));
    reading.layout = plim_keep(plim_speakers_text(&reading.format.layout));
    return reading;
}

static Reading check(Reading reading, const char* layout, const char* sources, const char* told)
{
    assert_contains(reading.told, told);
    assert_true(*told || !*reading.told);
    assert_string_equal(reading.layout, layout);
    assert_string_equal(reading.sources, sources);
    return reading;
}

static void write_mono_files(void)
{
    for (uint32_t number = 1; number <= 8; ++number) {
        write_numbered(plim_keep(g_strdup_printf("%u.wav", number)), 48000, number, 1, 19200);
    }
}

PLIM_COMMAND_TEST(mono_tracks_are_one_programme_and_other_streams_are_named)
{
    write_mono_files();
    write_numbered("pair.wav", 48000, 9, 2, 19200);
    plim_run(0, "maps() { printf -- '-map %%s ' \"$@\"; echo -c:a pcm_s24le; };" PLIM_FFMPEG
                "-f lavfi -i color=s=32x32:d=0.4 $(printf -- '-i %%s ' [1-8].wav pair.wav) "
                "$(maps {0..8}) eight.mxf $(maps {1..6} 9) both.mov $(maps 1 2) two.mka "
                "$(maps 1 2) -metadata:s:0 language=eng -metadata:s:1 language=fra tongues.mka "
                "$(maps 1 9 9) -disposition:0 0 -disposition:1 default second.mka");
    const Reading eight = check(read_all("eight.mxf", NULL, NULL), "L,R,C,LFE,Lrs,Rrs,Lss,Rss",
                                "1,2,3,4,5,6,7,8", "has 8 mono tracks");
    assert_int_equal(eight.frames, 19200);
    assert_contains(eight.format.hint, "--channels 1-6");
    check(read_all("eight.mxf", NULL, "7,8"), "L,R", "7,8", "has 8 mono tracks");
    check(read_all("eight.mxf", "3", NULL), "M", "3", "");
    check(read_all("eight.mxf", "9", NULL), "", "", "has no audio stream 9: it has 8");
    check(read_all("pair.wav", "2", NULL), "", "", "has no audio stream 2: it has 1");
    check(read_all("both.mov", NULL, NULL), "L,R,C,LFE,Ls,Rs", "1,2,3,4,5,6",
          "--stream chooses another: 7 (24-bit PCM, 2 channels");
    check(read_all("both.mov", "7", NULL), "L,R", "9,10", "");
    check(read_all("tongues.mka", NULL, NULL), "M", "1", "another: 2 (24-bit PCM, 1 channel, fra)");
    check(read_all("second.mka", NULL, NULL), "L,R", "9,10",
          "has 3 audio streams; stream 2 (24-bit PCM, 2 channels) was measured, and --stream "
          "chooses another: 1 (24-bit PCM, 1 channel), 3 (");
    assert_field(plim_pick(plim_measure_both("two.mka"), "two.mka"), "channels", 2, 0);
}

PLIM_COMMAND_TEST(services_and_descriptions_are_programmes_of_their_own)
{
    static const char* const cases[][2] = {
        {"services.ts", "stream 1"},  {"described.mka", "stream 1"}, {"commented.mka", "stream 1"},
        {"described.ts", "stream 2"}, {"codings.mka", "stream 1"},
    };
    write_mono_files();
    plim_run(0, "two='-map 0 -map 0';" PLIM_FFMPEG "-i 1.wav "
                "$two -program st=0 -program st=1 services.ts "
                "$two -c:a flac -disposition:1 visual_impaired described.mka "
                "$two -c:a flac -disposition:1 comment commented.mka "
                "$two -metadata:s language=eng -disposition:0 visual_impaired described.ts "
                "$two -c:0 flac -c:1 ac3 codings.mka");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        const Reading reading = read_all(cases[i][0], NULL, NULL);
        assert_string_equal(reading.layout, "M");
        assert_contains(reading.told, cases[i][1]);
    }
}

PLIM_COMMAND_TEST(several_streams_are_one_programme_and_keep_their_labels)
{
    write_mono_files();
    write_numbered("pair.wav", 48000, 9, 2, 19200);
    write_numbered("slow.wav", 44100, 1, 1, 19200);
    plim_run(0,
             "maps() { printf -- '-map %%s ' \"$@\"; echo -c:a pcm_s24le; };"
             "labels() { n=0; for a; do echo -filter:$((n++)) channelmap=0:$a; done; };" PLIM_FFMPEG
             "$(printf -- '-i %%s ' [1-8].wav pair.wav slow.wav) "
             "$(maps {0..7}) $(labels FL FC FR BL BR LFE DL DR) lt-rt.mov "
             "$(maps {0..7}) $(labels FL FR FL FC FR BL BR LFE) twice.mov "
             "$(maps 8 {0..5}) stereo-first.mov $(maps 8 8 8) pairs.mov $(maps 0 9) rates.mka");
    check(read_all("lt-rt.mov", NULL, NULL), "L,C,R,Ls,Rs,LFE,X,X", "1,2,3,4,5,6,7,8", "8 mono");
    assert_false(
        check(read_all("lt-rt.mov", NULL, "1-6"), "L,C,R,Ls,Rs,LFE", "1,2,3,4,5,6", "8 mono")
            .format.layout_is_guess);
    check(read_all("lt-rt.mov", "7,8", NULL), "L,R", "7,8", "");
    check(read_all("twice.mov", "3-8", NULL), "L,C,R,Ls,Rs,LFE", "3,4,5,6,7,8", "");
    check(read_all("twice.mov", NULL, "3-8"), "L,C,R,Ls,Rs,LFE", "3,4,5,6,7,8", "8 mono");
    check(read_all("stereo-first.mov", "2-7", NULL), "L,R,C,LFE,Ls,Rs", "1,2,3,4,5,6", "");
    check(read_all("stereo-first.mov", "1,7,2-4", NULL), "L,R,C,LFE,Ls,Rs", "9,10,6,1,2,3", "");
    check(read_all("stereo-first.mov", "1-3", "2,4"), "L,R", "10,2", "");
    assert_true(check(read_all("pairs.mov", "1-3", NULL), "L,R,C,LFE,Ls,Rs", "9,10,9,10,9,10", "")
                    .format.layout_is_guess);
    check(read_all("pairs.mov", "2-4", NULL), "", "", "has no audio stream 4: it has 3");
    check(read_all("rates.mka", "1,2", NULL), "", "", "has streams of 48000 and 44100 Hz");
}

PLIM_COMMAND_TEST(channels_are_chosen_from_up_to_64)
{
    plim_run(0, PLIM_FFMPEG "-f lavfi -i \"aevalsrc=$(seq -s/64\\| 64)/64:d=0.1\" -c:a pcm_f32le "
                            "wide.wav -c:a pcm_f32le wide.mka");
    check(read_all("wide.wav", NULL, "1,2"), "L,R", "1,2", "");
    check(read_all("wide.wav", NULL, "25,63"), "L,R", "25,63", "");
    check(read_all("wide.mka", NULL, "64"), "M", "64", "");
    check(read_all("wide.mka", NULL, NULL), "", "",
          "has 64 channels, but the most that can be "
          "measured is 24 (--channels");
}

PLIM_COMMAND_TEST(a_speaker_may_be_anywhere_in_a_name_and_spelt_out)
{
    static const char* const names[][7] = {
        {"mix_%s_v2.wav", "L", "R", "C", "LFE", "Ls", "Rs"},
        {"Plan_C-%s-Surround_Mix.wav", "L", "R", "C", "Lfe", "LS", "RS"},
        {"Surround_%s.wav", "Left", "Right", "Center", "LFE", "Left_Surround", "Right_Surround"},
        {"%s48k.wav", "FrontLeft", "FrontRight", "Centre", "Subwoofer", "SurroundL", "SurroundR"},
        {"reel1.%s.wav", "01.l", "02.r", "03.c", "04.lfe", "05.side-left", "06.side-right"},
    };
    write_mono_files();
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        g_autoptr(GString) paths = g_string_new(NULL);
        for (uint32_t number = 6; number >= 1; --number) {
            g_autoptr(GString) path = g_string_new(names[i][0]);
            g_string_replace(path, "%s", names[i][number], 1);
            plim_run(0, "ln %u.wav %s", number, path->str);
            g_string_append_printf(paths, "%s%s", path->str, number > 1 ? " " : "");
        }
        check(read_all(paths->str, NULL, NULL), "L,R,C,LFE,Ls,Rs", "1,2,3,4,5,6", "");
    }
    assert_contains(plim_run(0, "mv mix_Rs_v2.wav mix_Hinten_v2.wav;"
                                "plimsoll --join --layout 5.1 mix_*")
                        .err,
                    "taken in the order given");
}

PLIM_COMMAND_TEST(chosen_channels_are_a_programme_of_their_own)
{
    static const char* const wrong[] = {"",      "0",  "65", "1-25", "3-2", "1,1",
                                        "1-3,2", "1,", "-2", "1-",   "L",   "1-2-3"};
    write_numbered("eight.wav", 48000, 1, 8, 4800);
    plim_run(0, PLIM_FFMPEG "-channel_layout 7.1 -i eight.wav -c:a pcm_s24le named.wav");
    assert_non_null(read_all("eight.wav", NULL, NULL).format.hint);
    assert_null(read_all("named.wav", NULL, NULL).format.hint);
    assert_true(check(read_all("eight.wav", NULL, "1-6"), "L,R,C,LFE,Ls,Rs", "1,2,3,4,5,6", "")
                    .format.layout_is_guess);
    assert_false(check(read_all("named.wav", NULL, "1 – 6"), "L,R,C,LFE,Ls,Rs", "1,2,3,4,5,6", "")
                     .format.layout_is_guess);
    check(read_all("named.wav", NULL, "7,8"), "L,R", "7,8", "");
    check(read_all("named.wav", NULL, "3-8"), "L,R,C,LFE,Ls,Rs", "3,4,5,6,7,8", "");
    check(read_all("named.wav", NULL, "2,1,4"), "R,L,LFE", "2,1,4", "");
    check(read_all("named.wav", NULL, "4"), "M", "4", "");
    check(read_all("named.wav", NULL, "8-9"), "", "", "has no channel 9: it has 8");
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); ++i) {
        plim_check_context("'%s'", wrong[i]);
        assert_near(plim_selection_parse_channels(wrong[i], &(PlimChannelChoice){0}, NULL), false,
                    0);
    }
}

PLIM_COMMAND_TEST(mono_files_are_placed_by_their_names_or_else_in_order)
{
    write_mono_files();
    write_numbered("slow.wav", 44100, 1, 1, 100);
    write_numbered("short.wav", 48000, 2, 1, 5000);
    write_numbered("pair.wav", 48000, 1, 2, 100);
    plim_run(
        0, "n=0; for a in a.L.wav a_r.wav a-C.flac aLFE.wav 'a(Ls).wav' mixRs.wav a.Lrs a.Rsr.wav;"
           "do ln $((++n)).wav $a; done; ln 3.wav final.wav; ln 4.wav b.L.wav");
    check(read_all("a_r.wav a.L.wav", NULL, NULL), "L,R", "1,2", "");
    assert_false(
        check(read_all("a-C.flac a.L.wav aLFE.wav a(Ls).wav a_r.wav mixRs.wav", NULL, NULL),
              "L,R,C,LFE,Ls,Rs", "1,2,3,4,5,6", "")
            .format.layout_is_guess);
    check(read_all("a.Rsr.wav a.Lrs a-C.flac a.L.wav aLFE.wav a(Ls).wav a_r.wav mixRs.wav", NULL,
                   NULL),
          "L,R,C,LFE,Lrs,Rrs,Lss,Rss", "1,2,3,4,7,8,5,6", "");
    assert_true(check(read_all("final.wav 2.wav 1.wav", NULL, NULL), "L,R,C", "3,2,1", "")
                    .format.layout_is_guess);
    check(read_all("b.L.wav a.L.wav", NULL, NULL), "L,R", "4,1", "taken in the order given");
    assert_int_equal(check(read_all("short.wav 1.wav", NULL, NULL), "L,R", "2,1",
                           "short.wav is 14200 samples shorter than 1.wav")
                         .frames,
                     19200);
    check(read_all("1.wav slow.wav", NULL, NULL), "", "",
          "slow.wav has a rate of 44100 Hz, but 1.wav has 48000 Hz");
    check(read_all("1.wav pair.wav", NULL, NULL), "", "", "pair.wav has 2 channels, but only mono");
    check(read_all("1.wav none.wav", NULL, NULL), "", "", "none.wav cannot be opened");
}

typedef struct {
    const char* path;
    uint64_t frames;
    double halfway; ///< The progress when half of the frames had come
    char sum[65];
} ReadJob;

static void* run_job(void* handle)
{
    ReadJob* const job = handle;
    const PlimReaderRequest request = {
        .paths = &job->path, .path_count = 1, .wants_sha256 = true, .reads_ahead = true};
    PlimAudioFormat format;
    g_autoptr(PlimReader) reader = plim_reader_open_request(&request, &format, NULL);
    const float* const* block = NULL;
    for (uint32_t frames = 0; reader && (frames = plim_reader_read(reader, &block));) {
        job->frames += frames;
        job->halfway = job->frames <= 480000 ? plim_reader_progress(reader) : job->halfway;
    }
    g_strlcpy(job->sum, reader ? plim_reader_sha256(reader, 0) : "", sizeof job->sum);
    return NULL;
}

PLIM_COMMAND_TEST(readers_work_on_any_thread_and_tell_their_progress_and_sum)
{
    ReadJob jobs[] = {{.path = "a.wav"}, {.path = "a.flac"}, {.path = "a.m4a"}, {.path = "a.wv"}};
    GThread* threads[G_N_ELEMENTS(jobs)];
    plim_run(0, PLIM_FFMPEG "-f lavfi -i anoisesrc=d=20 a.wav a.flac -c:a alac a.m4a a.wv");
    for (size_t i = 0; i < G_N_ELEMENTS(jobs); ++i) {
        threads[i] = g_thread_new(NULL, run_job, &jobs[i]);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(jobs); ++i) {
        g_thread_join(threads[i]);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(jobs); ++i) {
        plim_check_context("%s", jobs[i].path);
        assert_int_equal(jobs[i].frames, 960000);
        assert_between(jobs[i].halfway, 0.45, 0.6);
        assert_string_equal(jobs[i].sum,
                            plim_run(0, "sha256sum %s | head -c 64", jobs[i].path).out);
    }
    // Closing early must end the threads that decode ahead.
    PlimAudioFormat format;
    g_autoptr(PlimReader) reader = plim_reader_open("a.flac", &format, NULL);
    assert_true(plim_reader_read(reader, &(const float* const*){NULL}) > 0);
}

PLIM_COMMAND_TEST(reading_ahead_gives_the_same_blocks_and_may_be_given_up)
{
    // Their blocks are as long as can be, of an odd length, and very short.
    static const char* const paths[] = {"a.wav", "a.mp3", "a.thd"};
    plim_run(0, PLIM_FFMPEG "-f lavfi -i anoisesrc=d=5 -ac 3 a.wav a.mp3 -ac 2 -strict -2 a.thd");
    for (size_t i = 0; i < G_N_ELEMENTS(paths); ++i) {
        const PlimReaderRequest request = {
            .paths = &paths[i], .path_count = 1, .reads_ahead = true};
        PlimAudioFormat format;
        g_autoptr(PlimReader) plain = plim_reader_open(paths[i], &format, NULL);
        g_autoptr(PlimReader) ahead = plim_reader_open_request(&request, &format, NULL);
        g_autoptr(PlimReader) given_up = plim_reader_open_request(&request, &format, NULL);
        assert_true(plain && ahead && given_up);
        const float* const* expected = NULL;
        const float* const* block = NULL;
        assert_true(plim_reader_read(given_up, &block) > 0);
        for (uint32_t frames = 1; frames > 0;) {
            frames = plim_reader_read(plain, &expected);
            assert_int_equal(plim_reader_read(ahead, &block), frames);
            for (uint32_t channel = 0; channel < format.layout.channel_count; ++channel) {
                assert_memory_equal(block[channel], expected[channel], frames * sizeof(float));
            }
        }
        assert_int_equal(plim_reader_read(ahead, &block), 0);
    }
}
