// Exports through the menu and its dialog: their contents, in any locale, and failed writes.
#include "tests/panel/user.h"

#include <glib/gstdio.h>

#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

/// 8 s at -20 LUFS, with both channels 0.5 dB over the ceiling at 6 s; then paused.
static PlimRig* open_measured(void)
{
    PlimRig* const rig = plim_rig_new(PLIM_STEREO_URI);
    plim_rig_play_tone(rig, -20, 6.05);
    plim_rig_play_tone(rig, -0.5, 0.02);
    plim_rig_play_tone(rig, -20, 1.93);
    plim_host_set(rig->host, "measure", 0);
    plim_rig_open(rig, 1);
    await(rig, plim_user_hears("Loudness history", "to 0:08.0"));
    return rig;
}

static char* in_home(const char* name)
{
    return g_build_filename(g_get_home_dir(), name, NULL);
}

static char* read_file(const char* name)
{
    g_autofree char* path = in_home(name);
    char* contents = NULL;
    assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    return contents;
}

static char* run(const char* command)
{
    char* output = NULL;
    int status = 0;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, "/bin/sh");
    g_strv_builder_add(builder, "-c");
    g_strv_builder_add(builder, command);
    g_auto(GStrv) words = g_strv_builder_end(builder);
    assert_true(g_spawn_sync(g_get_home_dir(), words, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output,
                             NULL, &status, NULL));
    assert_int_equal(status, 0);
    return output;
}

PLIM_TEST(exports_hold_the_measurement_with_points_in_a_comma_locale)
{
    g_autoptr(PlimRig) rig = open_measured();
    g_free(run("localedef -i de_DE -f ISO-8859-1 ./de"));
    g_setenv("LOCPATH", g_get_home_dir(), TRUE);
    assert_non_null(setlocale(LC_NUMERIC, "de"));
    assert_string_equal(localeconv()->decimal_point, ",");

    assert_contains(plim_user_export(rig, "History as CSV…", "h.csv"), "Saved");
    g_autofree char* history = read_file("h.csv");
    g_auto(GStrv) lines = g_strsplit(history, "\n", 0);
    assert_int_equal(g_strv_length(lines), 1 + 80 + 1);
    assert_string_equal(lines[0], "time,momentary,short_term,integrated,true_peak");
    g_auto(GStrv) fields = g_strsplit(lines[50], ",", 0);
    assert_int_equal(g_strv_length(fields), 5);
    assert_string_equal(fields[0], "5.0");
    for (size_t i = 1; i < 5; ++i) {
        assert_near(g_ascii_strtod(fields[i], NULL), -20, 0.05);
    }

    plim_user_export(rig, "Events as CSV…", "e.csv");
    g_autofree char* events = read_file("e.csv");
    assert_contains(events, "start,end,kind,channel,speaker,size\n6.0,6.1,ceiling,1,L,0.5");
    assert_contains(events, "\n6.0,6.1,ceiling,2,R,0.5");

    plim_user_key(rig, "c");
    await(rig, plim_user_value("Levels") < -100);
    plim_user_export(rig, "Report as PDF…", "Mix <b> & 2.pdf");
    g_autofree char* text = run("pdftotext -layout Mix*.pdf -");
    assert_contains(text, "Mix <b> & 2");
    assert_contains(text, "Lower the peaks by 0.5 dB");
    assert_contains(text, "0:06.0");
    assert_contains(text, "Integrated loudness was not judged");
    assert_true(g_regex_match_simple("True peak, dBTP +−0.5 +−0.5", text, 0, 0));

    plim_user_export(rig, "Report as PNG…", "r.png");
    g_autofree char* image = read_file("r.png");
    assert_memory_equal(image, "\x89PNG", 4);
    assert_true(plim_user_hears("True peak", "−0.5 dBTP"));
    setlocale(LC_NUMERIC, "C");
}

PLIM_TEST(the_report_has_a_spectrum_only_of_the_whole_programme)
{
    for (int unanalysed_s = 0; unanalysed_s <= 4; unanalysed_s += 4) {
        g_autoptr(PlimRig) rig = plim_rig_new(PLIM_STEREO_URI);
        if (unanalysed_s > 0) {
            plim_rig_play_tone(rig, -20, unanalysed_s);
        }
        plim_host_set(rig->host, "spectrum", 1);
        plim_rig_play_tone(rig, -20, 4);
        plim_rig_open(rig, 1);
        await(rig, plim_user_value("Time measured") > 6 + unanalysed_s);
        assert_contains(plim_user_export(rig, "Report as PDF…", "s.pdf"), "Saved");
        g_autofree char* text = run("pdftotext s.pdf -");
        assert_int_equal(strstr(text, "Spectrum") != NULL, unanalysed_s == 0);
    }
}

// U+50000 is in a plane that Unicode has not assigned, so no font has it.
PLIM_TEST(a_report_warns_of_a_name_that_no_font_can_show)
{
    g_autoptr(PlimRig) rig = open_measured();
    assert_null(strstr(plim_user_export(rig, "Report as PDF…", "Größe.pdf"), "boxes"));
    assert_contains(plim_user_export(rig, "Report as PDF…", "\xF1\x90\x80\x80.pdf"), "shows boxes");
}

PLIM_TEST(a_failed_write_says_why_and_leaves_the_earlier_file_whole)
{
    g_autoptr(PlimRig) rig = plim_rig_new(PLIM_STEREO_URI);
    for (int minute = 0; minute < 10; ++minute) {
        plim_rig_play_tone(rig, -20, 60);
    }
    plim_host_set(rig->host, "measure", 0);
    plim_rig_open(rig, 1);
    await(rig, plim_user_hears("Loudness history", "From 0:00.0 to 10:00.0"));
    g_free(
        run("mkdir kept && echo earlier >kept/h.csv && ln -s kept/h.csv link.csv && mkfifo pipe"));

    // A limit on the size of files stands for a full disk. It holds for the whole process, so it
    // is about half of the 6000 rows and well above the icons that GTK passes through files.
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100000, limit.rlim_max});
    const char* const message = plim_user_export(rig, "History as CSV…", "link.csv");
    setrlimit(RLIMIT_FSIZE, &limit);
    assert_contains(message, "link.csv” was not saved. File too large.");
    g_autofree char* left = run("ls -A kept && cat kept/h.csv");
    assert_string_equal(left, "h.csv\nearlier\n");

    assert_contains(plim_user_export(rig, "History as CSV…", "pipe"), "Not an ordinary file");
    assert_contains(plim_user_export(rig, "History as CSV…", "link.csv"), "Saved");
    g_autofree char* through_link = read_file("kept/h.csv");
    assert_contains(through_link, "time,momentary");
}

PLIM_TEST(nothing_is_exported_until_the_history_has_come)
{
    g_autoptr(PlimRig) rig = plim_rig_new(PLIM_STEREO_URI);
    plim_rig_play_tone(rig, -20, 1);
    g_clear_pointer(&rig->bed, plim_audio_free);
    plim_rig_open(rig, 1);
    assert_contains(plim_user_export(rig, "History as CSV…", "early.csv"), "still on its way");
    g_autofree char* path = in_home("early.csv");
    assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}
