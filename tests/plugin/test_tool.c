// plimsoll-host, run as a user runs it.
#include "tests/plugin/play.h"

#include <glib/gstdio.h>
#include <sndfile.h>

#include <sys/wait.h>

/// Runs the tool with arguments as in a shell. Returns its lines, or its complaint when
/// `expected_status` is not 0.
static GStrv run_tool(const char* arguments, int expected_status)
{
    plim_check_context("%s", arguments);
    g_autofree char* tool = g_shell_quote(g_getenv("PLIMSOLL_HOST"));
    g_autofree char* command = g_strjoin(" ", tool, arguments, NULL);
    g_autofree char* output = NULL;
    g_autofree char* errors = NULL;
    int status = 0;
    assert_true(g_spawn_command_line_sync(command, &output, &errors, &status, NULL));
    assert_true(WIFEXITED(status));
    assert_int_equal(WEXITSTATUS(status), expected_status);
    assert_string_equal(expected_status ? output : errors, "");
    return g_strsplit(g_strchomp(expected_status ? errors : output), "\n", -1);
}

static double cell(const char* line, guint column)
{
    g_auto(GStrv) cells = g_strsplit(line, ",", -1);
    assert_in_range(column, 0, g_strv_length(cells) - 1);
    return g_ascii_strtod(cells[column], NULL);
}

static char* write_file(const PlimAudio* audio)
{
    char* path = NULL;
    g_close(g_file_open_tmp("plimsoll-XXXXXX.wav", &path, NULL), NULL);
    assert_true(plim_audio_write(audio, path, SF_FORMAT_WAV | SF_FORMAT_FLOAT, NULL));
    return path;
}

PLIM_TEST(a_files_readings_come_at_the_interval_and_at_its_end)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(44100.0, 2, 2.2);
    plim_signal_sine(plim_audio_span(audio, 0.0, 1.0), 1000.0, -33.0, 0.0);
    plim_signal_sine(plim_audio_span(audio, 1.0, 2.2), 1000.0, -23.0, 0.0);
    g_autofree char* path = write_file(audio);
    g_autofree char* quoted = g_shell_quote(path);
    g_autofree char* arguments =
        g_strconcat("-i 0.5 -b 333 -s scale=20 -r momentary,hold_2 ", quoted, NULL);
    g_auto(GStrv) lines = run_tool(arguments, 0);
    g_remove(path);

    assert_int_equal(g_strv_length(lines), 6);
    assert_string_equal(lines[0], "time,momentary,hold_2");
    for (int row = 1; row <= 5; ++row) {
        const double level = row <= 2 ? -33.0 : -23.0;
        assert_near(cell(lines[row], 0), fmin(0.5 * row, 2.2), 1e-6);
        assert_near(cell(lines[row], 1), level, 0.05);
        assert_near(cell(lines[row], 2), level + 20.0, 0.01);
    }
}

PLIM_TEST(a_generated_signal_plays_with_a_preset_and_the_transport)
{
    g_auto(GStrv) lines = run_tool("--signal sine --level -20 --length 1 --rate 96000 --channels 6 "
                                   "--preset urn:plimsoll:surround51:preset:k-14 "
                                   "--set transport=1 --roll -i 1 -r hold_6,duration",
                                   0);
    assert_int_equal(g_strv_length(lines), 2);
    assert_near(cell(lines[1], 1), -6.0, 0.01);
    assert_near(cell(lines[1], 2), 1.0, GRID_S);
}

PLIM_TEST(bad_input_is_refused_by_its_cause)
{
    static const char* const cases[][2] = {
        {"", "one file"},
        {"no-such-file.wav", "no-such-file.wav"},
        {"--signal hum", "hum"},
        {"--signal sine --interval 0", "--interval"},
        {"--signal sine --channels 3", "3 channels"},
        {"--signal sine --rate 4000", "rate"},
        {"--signal sine --readings peak_1,volume", "volume"},
        {"--signal sine --set peak_1=3", "peak_1"},
        {"--signal sine --set scale=loud", "no number"},
        {"--signal sine --preset urn:nothing", "urn:nothing"},
        {"--signal sine --plugin urn:nothing", "urn:nothing"},
        {"--signal sine --bundle no-such-folder", "no-such-folder"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_auto(GStrv) lines = run_tool(cases[i][0], 2);
        assert_contains(lines[0], cases[i][1]);
    }
}
