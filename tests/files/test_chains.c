// Streams that follow each other in one file are one programme.
#include "tests/files/fixtures.h"

PLIM_COMMAND_TEST(joined_streams_are_measured_whole)
{
    static const char* const extensions[] = {"wav", "aiff", "flac", "ogg", "opus",
                                             "oga", "mp3",  "wv",   "m4a"};
    plim_write_sine("quiet", -30.0, 1.0);
    plim_write_sine("loud", -14.0, 2.0);
    plim_run(0,
             "for a in quiet loud; do " PLIM_FFMPEG "-i $a $a.wav $a.aiff $a.flac -q:a 10 $a.ogg "
             "-b:a 256k $a.opus $a.oga -q:a 0 $a.mp3 $a.wv -b:a 256k $a.m4a; done;"
             "for a in loud.*; do cat quiet.${a#*.} $a >joined.${a#*.}; done;"
             "cat quiet.opus loud.oga >joined.codings");
    JsonArray* const results = plim_measure_both("joined.* loud.*");
    for (size_t i = 0; i <= G_N_ELEMENTS(extensions); ++i) {
        const char* const extension = i < G_N_ELEMENTS(extensions) ? extensions[i] : "codings";
        // A lossy coding changes the level by up to a tenth of a dB.
        const char* const loud = i < G_N_ELEMENTS(extensions)
                                     ? plim_keep(g_strconcat("loud.", extension, NULL))
                                     : "loud.oga";
        const double change_lu = plim_json_number(plim_pick(results, loud), "integrated") + 14.0;
        JsonObject* const file =
            plim_pick(results, plim_keep(g_strconcat("joined.", extension, NULL)));
        plim_check_whole(file, NULL);
        assert_field(file, "duration", PLIM_STEP_S, 0);
        assert_field(file, "integrated", PLIM_STEP_LUFS + change_lu, 0.05);
    }
}

PLIM_COMMAND_TEST(a_change_of_rate_or_layout_is_followed_or_else_a_loss)
{
    static const char* const extensions[] = {"oga", "mp3"};
    // One channel at -17 dBFS is as loud as two at -20.
    plim_write_sine("stereo", -20.0, 2.0);
    plim_write_sine("mono", -20.0 + 10.0 * log10(2.0), 2.0);
    plim_run(0,
             "for e in oga mp3; do " PLIM_FFMPEG "-i stereo -i mono -map 0 -q:a 0 48.$e "
             "-map 0 -q:a 0 -ar 44100 44.$e -map 0 -q:a 0 -ar 16000 16.$e "
             "-map 1 -q:a 0 -af 'pan=mono|c0=c0' mono.$e; cat 44.$e 48.$e >rates.$e;"
             "cat 16.$e 48.$e >wider.$e; cat 48.$e mono.$e >fewer.$e; cat mono.$e 48.$e >more.$e;"
             "done");
    JsonArray* const files = plim_measure("{rates,wider,fewer,more}.*");
    JsonArray* const pipes = plim_measure_piped("{rates,wider,fewer,more}.*");
    static const struct {
        const char* name;
        const char* note;
        const char* loss; ///< In a pipe, whose first stream must set the format
    } cases[] = {
        {"rates.", "Hz, which was converted to", NULL},
        {"wider.", "has a part at 16000 Hz", "whose sound above 8000 Hz was not measured"},
        {"fewer.", "has a part in M, which was measured within L,R", NULL},
        {"more.", "has a part in M", "gains channels"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases) * 2; ++i) {
        const char* const name = plim_keep(g_strconcat(cases[i / 2].name, extensions[i % 2], NULL));
        JsonObject* const ways[] = {plim_pick(files, name), plim_pick(pipes, name)};
        assert_field(ways[0], "rate", 48000, 0);
        for (size_t k = 0; k < (cases[i / 2].loss ? 1 : 2); ++k) {
            plim_check_whole(ways[k], cases[i / 2].note);
            assert_field(ways[k], "duration", 4, 0.001);
            assert_field(ways[k], "integrated", -20, 0.06);
        }
        if (cases[i / 2].loss) {
            plim_check_lossy(ways[1], cases[i / 2].loss);
        }
    }
}

PLIM_COMMAND_TEST(a_stream_after_a_cut_one_is_still_measured)
{
    static const char* const extensions[] = {"flac", "ogg", "mp3"};
    plim_write_sine("quiet", -30.0, 3.0);
    plim_write_sine("loud", -14.0, 2.0);
    plim_run(
        0,
        "for a in quiet loud; do " PLIM_FFMPEG "-i $a $a.flac -q:a 10 $a.ogg -q:a 0 $a.mp3;"
        "done; for a in quiet.*; do head -c -1000 $a | cat - loud.${a#*.} >joined.${a#*.}; done");
    JsonArray* const results = plim_measure_both("joined.* loud.*");
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); ++i) {
        JsonObject* const file =
            plim_pick(results, plim_keep(g_strconcat("joined.", extensions[i], NULL)));
        plim_check_lossy(file, "is cut off or damaged");
        JsonObject* const loud =
            plim_pick(results, plim_keep(g_strconcat("loud.", extensions[i], NULL)));
        assert_field(file, "max_momentary", plim_json_number(loud, "max_momentary"), 0.02);
    }
}

PLIM_COMMAND_TEST(bare_frames_may_go_from_stereo_to_surround)
{
    static const char* const names[] = {"both.aac", "both.ac3", "both.eac3"};
    plim_write_sine("sine", -20.0, 2.0);
    plim_run(0, PLIM_FFMPEG "-i sine -b:a 256k 2.aac 2.ac3 2.eac3 $(printf -- '-af "
                            "pan=5.1(side)|SL=c0|SR=c1 -b:a 448k 6.%%s ' ac3 eac3) -af "
                            "'pan=5.1|BL=c0|BR=c1' -b:a 448k 6.aac;"
                            "for e in aac ac3 eac3; do cat 2.$e 6.$e >both.$e; done");
    JsonArray* const results = plim_measure("both.*");
    for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
        JsonObject* const file = plim_pick(results, names[i]);
        plim_check_whole(file, "has a part in L,R, which was measured within L,R,C,LFE,Ls,Rs");
        assert_field(file, "max_momentary", -20 + 10 * log10(1.41), 0.1);
    }
}
