// The Measure control: Timeline for a new instance, and no measurement dropped unasked.
#include "tests/host/events.h"
#include "tests/host/state.h"
#include "tests/panel/user.h"

#define MEASURE "When to measure"

static double get_mode(const PlimRig* rig)
{
    return plim_host_get(rig->host, "transport");
}

/// Lets the window see half a second more of the bed.
static void pass_time(PlimRig* rig)
{
    const uint32_t count = rig->received_counts[PLIM_MESSAGE_UPDATE] + PLIM_UPDATES_PER_S / 2;
    await(rig, rig->received_counts[PLIM_MESSAGE_UPDATE] > count);
}

static PlimRig* open_stopped(PlimRig* rig)
{
    plim_host_send_position(rig->host, 0, 0, 0);
    plim_rig_open(rig, 1);
    pass_time(rig);
    return rig;
}

static void roll(PlimRig* rig, double level_dbfs)
{
    plim_rig_lay_tone(rig, level_dbfs);
    plim_host_send_position(rig->host, 0, 0, 1);
}

static void choose(PlimRig* rig, int index)
{
    gtk_combo_box_set_active(GTK_COMBO_BOX(plim_user_await(rig, MEASURE)), index);
    plim_rig_step(rig);
}

PLIM_TEST(a_new_instance_enters_timeline_at_the_first_roll_so_that_a_replay_shows_a_fix)
{
    g_autoptr(PlimRig) rig = open_stopped(plim_rig_new_fresh(PLIM_STEREO_URI));
    plim_host_play_silence(rig->host, 5);
    plim_rig_close(rig);
    open_stopped(rig);
    assert_int_equal(get_mode(rig), PLIM_FOLLOW_NONE);

    roll(rig, -14);
    await(rig, get_mode(rig) == PLIM_FOLLOW_TIMELINE);
    pass_time(rig);
    assert_true(plim_user_hears("Done", "Measure is now Timeline"));
    plim_rig_play_tone(rig, -14, 5);
    roll(rig, -20);
    plim_rig_play_tone(rig, -20, 10);
    await(rig, fabs(plim_user_value("Integrated loudness") + 20) < 0.05);

    // The user's own choice then holds.
    choose(rig, PLIM_FOLLOW_NONE);
    assert_true(plim_user_hears("Done", "The timeline is kept"));
    pass_time(rig);
    assert_int_equal(get_mode(rig), PLIM_FOLLOW_NONE);
    assert_null(plim_user_find("Offer"));
}

PLIM_TEST(timeline_is_only_offered_where_it_would_drop_a_measurement)
{
    for (int is_live_input = 0; is_live_input < 2; ++is_live_input) {
        g_autoptr(PlimRig) rig = plim_rig_new_fresh(PLIM_STEREO_URI);
        if (is_live_input) {
            plim_rig_play_tone(open_stopped(rig), -20, 0.5);
            roll(rig, -20);
        } else {
            roll(rig, -20);
            plim_rig_play_tone(rig, -20, 5);
            plim_rig_open(rig, 1);
        }
        plim_user_await(rig, "Offer");
        assert_int_equal(get_mode(rig), PLIM_FOLLOW_NONE);
        plim_user_click(rig, is_live_input ? "Close the message" : "Use Timeline");
        await(rig, !plim_user_find("Offer"));

        // Either answer is final.
        plim_rig_close(rig);
        plim_rig_open(rig, 1);
        pass_time(rig);
        assert_null(plim_user_find("Offer"));
        assert_int_equal(get_mode(rig), is_live_input ? PLIM_FOLLOW_NONE : PLIM_FOLLOW_TIMELINE);
    }
}

PLIM_TEST(a_project_and_a_host_that_never_rolls_keep_measuring_always)
{
    g_autoptr(PlimRig) with_view = plim_rig_new(PLIM_STEREO_URI);
    g_autoptr(PlimRig) without_view = plim_rig_new_fresh(PLIM_STEREO_URI);
    g_autoptr(PlimRig) live = plim_rig_new_fresh(PLIM_STEREO_URI);
    plim_host_set(without_view->host, "spectrum", 1);
    PlimRig* const rigs[] = {with_view, without_view, live};
    for (size_t i = 0; i < G_N_ELEMENTS(rigs); ++i) {
        plim_rig_lay_tone(open_stopped(rigs[i]), -20);
        plim_host_send_position(rigs[i]->host, 0, 0, rigs[i] != live);
        pass_time(rigs[i]);
        assert_int_equal(get_mode(rigs[i]), PLIM_FOLLOW_NONE);
        assert_null(plim_user_find("Offer"));
    }
}

PLIM_TEST(an_export_that_outruns_the_change_to_timeline_is_reported)
{
    g_autoptr(PlimRig) rig = open_stopped(plim_rig_new_fresh(PLIM_STEREO_URI));
    roll(rig, -20);
    await(rig, get_mode(rig) == PLIM_FOLLOW_TIMELINE);
    // The host passes the change on 5 s of audio later.
    plim_host_set(rig->host, "transport", PLIM_FOLLOW_NONE);
    plim_rig_play_tone(rig, -20, 5);
    plim_host_set(rig->host, "transport", PLIM_FOLLOW_TIMELINE);
    plim_user_await(rig, "Failure");
    assert_true(plim_user_hears("Failure", "what comes before 0:05."));
}

PLIM_TEST(choosing_timeline_asks_before_it_drops_a_measurement)
{
    g_autoptr(PlimRig) rig = plim_rig_new_open(PLIM_STEREO_URI);
    plim_rig_play_tone(rig, -20, 5);
    choose(rig, PLIM_FOLLOW_TIMELINE);
    plim_user_await(rig, "Offer");
    assert_int_equal(gtk_combo_box_get_active(GTK_COMBO_BOX(plim_user_find(MEASURE))), 0);
    plim_user_key(rig, "Escape");
    await(rig, !plim_user_find("Offer"));

    choose(rig, PLIM_FOLLOW_ROLLING);
    pass_time(rig);
    assert_int_equal(get_mode(rig), PLIM_FOLLOW_ROLLING);
    assert_reading(rig->host, "integrated", -20, 0.3);
    await(rig, fabs(plim_user_value("Integrated loudness") + 20) <= 0.3);

    choose(rig, PLIM_FOLLOW_TIMELINE);
    plim_user_click(rig, "Use Timeline");
    await(rig, get_mode(rig) == PLIM_FOLLOW_TIMELINE && !plim_user_find("Offer"));
}
