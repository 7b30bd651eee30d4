// The player behind scripts/run, which PLIMSOLL_PLAY names.
#include "tests/host/signals.h"
#include "tests/hosts/desktop.h"

#include <sndfile.h>

#include <math.h>
#include <sys/wait.h>

/// A 1 kHz sine at -18 dBFS in each channel, for a second.
static char* write_sine(uint32_t channel_count)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(44100, channel_count, 1.0);
    plim_signal_sine(*audio, 1000.0, -18.0, 0.0);
    char* const path = g_build_filename(g_getenv("HOME"), "a 'sine'.wav", NULL);
    assert_true(plim_audio_write(audio, path, SF_FORMAT_WAV | SF_FORMAT_FLOAT, NULL));
    return path;
}

/// Runs the player with no display, and returns all that it printed.
static char* play(const char* option, const char* path, int expected_status)
{
    const char* const arguments[] = {
        "sh", "-c", "DISPLAY= \"$PLIMSOLL_PLAY\" \"$@\" 2>&1", "sh", option, path, NULL};
    g_auto(GStrv) copy = g_strdupv((char**)(uintptr_t)arguments);
    char* output = NULL;
    int status = 0;
    assert_true(g_spawn_sync(NULL, copy, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL,
                             &status, NULL));
    assert_true(WIFEXITED(status));
    assert_int_equal(WEXITSTATUS(status), expected_status);
    return output;
}

static double reading(const char* output, const char* name)
{
    const char* const row = strstr(output, name);
    assert_non_null(row);
    return g_ascii_strtod(row + strlen(name), NULL);
}

static void test_picks_the_plugin_by_the_channels(void** state)
{
    (void)state;
    // The sum of the weights that ITU-R BS.1770 gives the file's channels. 5.0 has no LFE.
    static const struct {
        uint32_t channel_count;
        const char* plugin;
        double weight;
    } cases[] = {
        {1, "Mono", 1}, {2, "Stereo", 2}, {5, "5.1", 5.82}, {6, "5.1", 5.82}, {8, "7.1", 7.82}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_autofree char* path = write_sine(cases[i].channel_count);
        g_autofree char* output = play("--", path, 0);
        assert_non_null(strstr(output, cases[i].plugin));
        assert_near(reading(output, "Integrated"), -18.0 + 10.0 * log10(cases[i].weight / 2.0),
                    0.1);
        assert_near(reading(output, "Duration"), 1.0, 0.0);
    }
}

static void write_stem(const char* folder, const char* name, uint32_t channel_count, double rate_hz,
                       double frequency_hz, double length_s)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(rate_hz, channel_count, length_s);
    g_autofree char* path = g_build_filename(folder, name, NULL);
    plim_signal_sine(*audio, frequency_hz, -23.0, 0.0);
    assert_true(plim_audio_write(audio, path, SF_FORMAT_WAV | SF_FORMAT_FLOAT, NULL));
}

static void test_mixes_a_folder_of_stems(void** state)
{
    (void)state;
    g_autofree char* folder = g_build_filename(g_getenv("HOME"), "stems", NULL);
    assert_int_equal(g_mkdir_with_parents(folder, 0700), 0);
    write_stem(folder, "stereo.wav", 2, 44100, 1000, 2);
    write_stem(folder, "mono.wav", 1, 44100, 1000, 1);
    g_autofree char* output = play("--", folder, 0);
    assert_near(reading(output, "Duration"), 2.0, 0.0);
    // The mono one is in phase, and 3 dB down in each side.
    assert_near(reading(output, "Max true peak L"), -23 + 20 * log10(1 + M_SQRT1_2), 0.15);

    write_stem(folder, "wide.wav", 6, 44100, 1000, 1);
    g_autofree char* too_wide = play("--", folder, 2);
    assert_non_null(strstr(too_wide, "wide.wav: it has 6 channels"));
    write_stem(folder, "wide.wav", 2, 48000, 1000, 1);
    g_autofree char* other_rate = play("--", folder, 2);
    assert_non_null(strstr(other_rate, "wide.wav: its rate is 48000 Hz"));
}

static void test_demo_meets_its_own_limits(void** state)
{
    (void)state;
    g_autofree char* output = play("--plugin=compare", NULL, 0);
    assert_near(reading(output, "Integrated"), -14.0, 1.0);
    assert_between(reading(output, "Max true peak L"), -3.0, -1.0);
    assert_between(reading(output, "Max gain reduction"), 1.0, 9.0);
}

static void test_refuses_by_name_and_cause(void** state)
{
    (void)state;
    g_autofree char* missing = play("--", "/nonexistent.wav", 2);
    assert_non_null(strstr(missing, "/nonexistent.wav: "));
    g_autofree char* path = write_sine(12);
    g_autofree char* too_wide = play("--", path, 2);
    assert_non_null(strstr(too_wide, "12 channels do not fit"));
    g_autofree char* unknown = play("--plugin=quad", NULL, 2);
    assert_non_null(strstr(unknown, "no plugin called quad"));
}

static void test_opens_the_window_until_it_is_closed(void** state)
{
    (void)state;
    const pid_t player =
        plim_process_start((const char*[]){g_getenv("PLIMSOLL_PLAY"), NULL}, NULL, -1, -1);
    wait_until(plim_desktop_is_drawn(), (void)0);
    const pid_t window = plim_desktop_owner(plim_desktop_plug());
    plim_desktop_close(plim_x11_top(plim_display, plim_desktop_plug()));
    assert_int_equal(plim_process_wait(player), 0);
    assert_true(plim_process_has_ended(window));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_picks_the_plugin_by_the_channels),
        cmocka_unit_test(test_mixes_a_folder_of_stems),
        cmocka_unit_test(test_demo_meets_its_own_limits),
        cmocka_unit_test(test_refuses_by_name_and_cause),
        cmocka_unit_test(test_opens_the_window_until_it_is_closed),
    };
    return cmocka_run_group_tests(tests, plim_desktop_start, plim_desktop_stop);
}
