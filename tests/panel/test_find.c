// Find, from the button to the two controls.
#include "tests/panel/user.h"

#include <string.h>

#define FIND "Find the delay and make-up gain"

/// Loops music whose input is its side chain, 480 samples later and 4.5 dB up.
static void lay_processed_music(PlimRig* rig)
{
    const size_t delay = 480;
    plim_audio_free(rig->bed);
    rig->bed = plim_audio_new(48000, 4, 8);
    const size_t frames = rig->bed->frames;
    plim_signal_programme(plim_audio_channels(rig->bed, 2, 2), 3);
    for (uint32_t channel = 0; channel < 2; ++channel) {
        const float* const before = rig->bed->channels[2 + channel];
        memcpy(rig->bed->channels[channel] + delay, before, (frames - delay) * sizeof(float));
        memcpy(rig->bed->channels[channel], before + frames - delay, delay * sizeof(float));
    }
    plim_signal_gain(plim_audio_channels(rig->bed, 0, 2), 4.5);
}

PLIM_TEST(find_sets_the_delay_and_the_gain_in_both_plugins)
{
    static const char* const uris[] = {PLIM_COMPARE_URI, PLIM_MONITOR_URI};
    foreach (const char*, uri, uris) {
        g_autoptr(PlimRig) rig = plim_rig_new_open(*uri);
        lay_processed_music(rig);
        plim_user_click(rig, FIND);
        plim_user_await(rig, "Progress");
        assert_true(plim_user_hears(FIND, "Stop"));
        plim_user_await(rig, "Done");
        assert_true(plim_user_hears("Done", "480 samples, and make-up gain to +4."));
        assert_reading(rig->host, "ref_delay", 480, 0);
        assert_reading(rig->host, "makeup", 4.5, 0.2);
        assert_false(plim_user_hears(FIND, "Stop"));
    }
}

PLIM_TEST(find_says_why_it_cannot_and_changes_nothing)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_COMPARE_URI);
    plim_user_key(rig, "<Control>f");
    plim_user_await(rig, "Progress");
    plim_rig_play_tone(rig, -20, 20);
    plim_user_await(rig, "Failure");
    assert_true(plim_user_hears("Failure", "Nothing was changed."));
    assert_true(plim_user_hears("Failure", "side chain"));

    plim_rig_automate(rig, "enabled", 0);
    plim_user_click(rig, FIND);
    await(rig, plim_user_find("Failure") && plim_user_hears("Failure", "The plugin is disabled"));
    assert_int_equal(rig->write_count, 0);
}

PLIM_TEST(find_stops_by_its_button_or_with_its_message)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_COMPARE_URI);
    static const char* const keys[] = {"<Control>f", "q"};
    lay_processed_music(rig);
    foreach (const char*, key, keys) {
        plim_user_click(rig, FIND);
        plim_user_await(rig, "Progress");
        plim_user_key(rig, *key);
        await(rig, !plim_user_find("Progress") && !plim_user_hears(FIND, "Stop"));
        plim_host_play(rig->host, *rig->bed);
        const double measured_s = plim_host_get(rig->host, "duration");
        await(rig, plim_user_value("Time measured") > measured_s + 2);
    }
    assert_int_equal(rig->write_count, 0);
}
