// The size and the view choices, on their way through the host's project.
#include "tests/host/events.h"
#include "tests/host/state.h"
#include "tests/panel/user.h"
#include "ui/window/model/view_text.h"

#include <string.h>

static bool has_size(const PlimRig* rig, int width_px, int height_px)
{
    return gtk_widget_get_allocated_width(rig->window) == width_px &&
           gtk_widget_get_allocated_height(rig->window) == height_px;
}

static void give_view(PlimRig* rig, const char* text)
{
    PlimMessage message = {.kind = PLIM_MESSAGE_VIEW};
    g_strlcpy(message.view.text, text, sizeof message.view.text);
    plim_host_send_message(rig->host, &message);
    plim_host_play_silence(rig->host, 0.1);
}

PLIM_TEST(size_zoom_and_choices_come_back_with_the_project)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    plim_rig_resize(rig, 1000, 560);
    plim_user_key(rig, "u");
    plim_user_key(rig, "e");
    plim_user_key(rig, "<Control>equal");
    await(rig, has_size(rig, 1250, 700));
    assert_int_equal(rig->minimum.height_px,
                     plim_window_minimum_size(rig->variant).height_px * 5 / 4);

    g_autoptr(PlimRig) later = plim_rig_new(PLIM_STEREO_URI);
    plim_rig_move_project(rig, later);
    plim_rig_lay_tone(later, -23);
    plim_rig_open(later, 2);
    await(later, has_size(later, 1250, 700) && plim_user_hears("Momentary loudness", "0.0 LU."));
    assert_null(plim_user_find("Events"));
    plim_user_key(later, "<Control>0");
    await(later, has_size(later, 2000, 1120));
}

PLIM_TEST(a_zoom_that_the_screen_cuts_down_does_not_shrink_the_size)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    const PlimSize usual = plim_window_default_size(rig->variant);
    GdkWindow* const screen = gdk_get_default_root_window();
    give_view(rig, "plimsoll-view 1\nzoom=300\n");
    plim_panel_resynchronise(rig->panel);
    await(rig, has_size(rig, gdk_window_get_width(screen), gdk_window_get_height(screen)));
    plim_user_key(rig, "<Control>0");
    await(rig, has_size(rig, usual.width_px, usual.height_px));
}

PLIM_TEST(a_zoom_that_the_host_cuts_down_does_not_shrink_the_size)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    const PlimSize usual = plim_window_default_size(rig->variant);
    rig->maximum = (PlimSize){1440, 900};
    for (int step = 0; step < 4; ++step) {
        plim_user_key(rig, "<Control>equal");
    }
    await(rig, has_size(rig, 1440, 900) &&
                   rig->minimum.height_px == 2 * plim_window_minimum_size(rig->variant).height_px);
    plim_user_key(rig, "<Control>0");
    await(rig, has_size(rig, usual.width_px, usual.height_px));
}

PLIM_TEST(a_window_that_has_not_had_the_view_saves_nothing)
{
    g_autoptr(PlimRig) rig = plim_rig_new(PLIM_STEREO_URI);
    give_view(rig, "plimsoll-view 1\nwidth=700\nheight=500\nstereo=0\n");
    PlimAudio* const bed = g_steal_pointer(&rig->bed);
    plim_rig_open(rig, 1);
    plim_user_key(rig, "e");
    await(rig, !plim_user_find("Events"));
    plim_panel_set_visible(rig->panel, false);
    assert_int_equal(rig->sent_counts[PLIM_MESSAGE_VIEW], 0);

    // Once the plugin runs, its view and the user's own change both hold.
    rig->bed = bed;
    plim_panel_set_visible(rig->panel, true);
    await(rig, has_size(rig, 700, 500) && rig->sent_counts[PLIM_MESSAGE_VIEW] > 0);
    plim_rig_resize(rig, 1100, 600);
    assert_null(plim_user_find("Events"));
    assert_null(plim_user_find("Goniometer"));
}

PLIM_TEST(a_newer_view_is_left_alone_and_a_huge_one_fits_the_screen)
{
    g_autoptr(PlimRig) rig = plim_rig_new(PLIM_STEREO_URI);
    give_view(rig, "plimsoll-view 2\nwidth=300\nevents=0\n");
    plim_rig_open(rig, 1);
    await(rig, plim_user_value("Time measured") > 0);
    assert_non_null(plim_user_find("Events"));
    plim_rig_close(rig);
    assert_int_equal(rig->sent_counts[PLIM_MESSAGE_VIEW], 0);

    give_view(rig, "plimsoll-view 1\nwidth=16000\nheight=1\n");
    plim_rig_open(rig, 1);
    await(rig, has_size(rig, gdk_window_get_width(gdk_get_default_root_window()),
                        plim_window_minimum_size(rig->variant).height_px));
}

PLIM_TEST(the_released_text_is_read_and_damaged_lines_are_skipped)
{
    PlimChoices choices = plim_choices_initial();
    assert_true(plim_view_text_read(
        "plimsoll-view 1\nwidth=800\nheight=500\nzoom=150\nrms_bar=1\nrelative=1\n"
        "loudness_scale=2\nhistory_s=0\nhistogram=0\nstereo=0\nevents=0\npreset=5\n",
        &choices));
    static const int32_t values[] = {800, 500, 150, 1, 1, 2, 0, 0, 0, 0, 5};
    PlimChoices released = plim_choices_initial();
    memcpy(released.values, values, sizeof values);
    assert_memory_equal(&choices, &released, sizeof choices);

    assert_true(
        plim_view_text_read("plimsoll-view 1\nwidth=99999999999\nheight=-5\nzoom=101\nrms_bar=\n"
                            "relative=0x\nloudness_scale=4\nfuture=1\n\n=\npreset=99\nhistory_s=12",
                            &choices));
    assert_false(plim_view_text_read("plimsoll-view 10\nwidth=1\n", &choices));
    assert_false(plim_view_text_read("", &choices));
    assert_memory_equal(&choices, &released, sizeof choices);
}

PLIM_TEST(a_chosen_target_is_saved_as_the_line_that_the_mixer_strip_looks_for)
{
    PlimChoices choices = plim_choices_initial();
    choices.values[PLIM_CHOICE_TARGET] = 1;
    assert_contains(plim_view_text_write(&choices).text, "\nhas_target=1\n");
}
