// Where the scale factor comes from, and that the one factor sizes both the shim and its content.
#include "tests/hosts/rig.h"

#include <X11/Xatom.h>

#include <math.h>

static void assert_scale(PlimRig* rig, float host_factor, double expected)
{
    plim_rig_embed(rig, host_factor);
    assert_true(plim_desktop_has_size(rig->window->widget, plim_rig_default_size(expected)));
    plim_rig_close(rig);
}

static void set_resources(const char* text)
{
    XChangeProperty(plim_display, XDefaultRootWindow(plim_display), XA_RESOURCE_MANAGER, XA_STRING,
                    8, PropModeReplace, (const unsigned char*)text, (int)strlen(text));
}

/// Plays the desktop's settings daemon, until the window that it returns is destroyed.
static Window publish_168_dpi(void)
{
    static const unsigned char settings[] = "\0\0\0\0"
                                            "\0\0\0\0"
                                            "\1\0\0\0"
                                            "\0\0\7\0"
                                            "Xft/DPI\0"
                                            "\0\0\0\0"
                                            "\0\xA0\2\0";
    const Window owner =
        XCreateSimpleWindow(plim_display, XDefaultRootWindow(plim_display), 0, 0, 1, 1, 0, 0, 0);
    const Atom name = XInternAtom(plim_display, "_XSETTINGS_SETTINGS", False);
    XChangeProperty(plim_display, owner, name, name, 8, PropModeReplace, settings,
                    sizeof settings - 1);
    XSetSelectionOwner(plim_display, XInternAtom(plim_display, "_XSETTINGS_S0", False), owner,
                       CurrentTime);
    return owner;
}

static void test_each_source_outranks_the_last(void** state)
{
    PlimRig* const rig = *state;
    assert_scale(rig, 0.0F, 1.0);
    set_resources("Other.Xft.dpi:\t300\nXft.dpi:\t144.0\nXft.hinting:\t1\n");
    assert_scale(rig, 0.0F, 1.5);
    const Window daemon = publish_168_dpi();
    assert_scale(rig, 0.0F, 1.75);
    g_setenv("GDK_SCALE", "2", TRUE);
    assert_scale(rig, 0.0F, 2.0);
    assert_scale(rig, 1.25F, 1.25);

    g_unsetenv("GDK_SCALE");
    XDestroyWindow(plim_display, daemon);
    set_resources("");
}

static void test_nonsense_gives_a_usable_size(void** state)
{
    PlimRig* const rig = *state;
    g_setenv("GDK_SCALE", "large", TRUE);
    assert_scale(rig, NAN, 1.0);
    assert_scale(rig, -2.0F, 1.0);
    assert_scale(rig, 0.01F, 1.0);
    g_unsetenv("GDK_SCALE");

    plim_rig_embed(rig, 1000.0F);
    assert_true(
        plim_desktop_has_size(rig->window->widget, (PlimSize){PLIM_SCREEN_WIDTH_PX * 9 / 10,
                                                              PLIM_SCREEN_HEIGHT_PX * 9 / 10}));
}

/// At 100 % the doubled place of the Pause button is under the toolbar.
static void test_content_is_scaled_once(void** state)
{
    PlimRig* const rig = *state;
    g_setenv("GDK_SCALE", "2", TRUE);
    plim_rig_embed_and_wait(rig);
    g_unsetenv("GDK_SCALE");
    plim_rig_toggle_pause(rig, 2);
    assert_true(plim_desktop_has_size(plim_desktop_plug(), plim_rig_default_size(2.0)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PLIM_RIG_TEST(test_each_source_outranks_the_last),
        PLIM_RIG_TEST(test_nonsense_gives_a_usable_size),
        PLIM_RIG_TEST(test_content_is_scaled_once),
    };
    return cmocka_run_group_tests(tests, plim_desktop_start, plim_desktop_stop);
}
