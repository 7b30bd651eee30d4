// An unnamed Track takes its name from the title that the host gives its window.
#include "tests/host/events.h"
#include "tests/hosts/rig.h"

#include <string.h>

static void use_track(PlimRig* rig)
{
    plim_rig_close(rig);
    plim_host_free(rig->host);
    rig->host = PLIM_HOST(.uri = PLIM_TRACK_URI);
}

static void embed_under(PlimRig* rig, const char* title)
{
    plim_rig_embed(rig, 0.0F);
    XChangeProperty(plim_display, rig->top, XInternAtom(plim_display, "_NET_WM_NAME", False),
                    XInternAtom(plim_display, "UTF8_STRING", False), 8, PropModeReplace,
                    (const unsigned char*)title, (int)strlen(title));
    XSync(plim_display, False);
}

/// The window sends any name as its first table comes, and so before it says that it has that.
static void assert_renames(PlimRig* rig, const char* expected)
{
    run_until(rig, rig->window->have_serial > 0);
    assert_string_equal(rig->window->last_name.text, expected);
}

static void test_ardours_title_names_the_track(void** state)
{
    static const char* const cases[][2] = {
        {"Bass DI: Plimsoll Track (by Plimsoll) [LV2]", "Bass DI"},
        {"Vox: Café 2: Plimsoll Track Mono (von Plimsoll) [LV2]", "Vox: Café 2"},
        {"Keys: My meter (by Plimsoll) [LV2]", "Keys"},
        {"A session: mixer", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        use_track(*state);
        embed_under(*state, cases[i][0]);
        assert_renames(*state, cases[i][1]);
    }
}

static void test_carlas_title_names_it_unless_that_is_the_plugins(void** state)
{
    static const char* const cases[][2] = {
        {"Snare \xFF top (GUI)", "Snare ? top"},
        {"Plimsoll Track (2) (GUI)", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        use_track(*state);
        plim_rig_show(*state, cases[i][0]);
        assert_renames(*state, cases[i][1]);
    }
}

static void test_a_track_that_has_a_name_keeps_it(void** state)
{
    PlimRig* const rig = *state;
    use_track(rig);
    plim_host_send_name(rig->host, "Typed");
    embed_under(rig, "Audio 1: Plimsoll Track (by Plimsoll) [LV2]");
    assert_renames(rig, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PLIM_RIG_TEST(test_ardours_title_names_the_track),
        PLIM_RIG_TEST(test_carlas_title_names_it_unless_that_is_the_plugins),
        PLIM_RIG_TEST(test_a_track_that_has_a_name_keeps_it),
    };
    return cmocka_run_group_tests(tests, plim_desktop_start, plim_desktop_stop);
}
