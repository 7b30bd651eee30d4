// The stereo plugin and its window in the test's own process, which plays the host. The host's
// window has a bar at the top and, under it, the parent that the shim is given.
#ifndef PLIM_TESTS_HOSTS_RIG_H
#define PLIM_TESTS_HOSTS_RIG_H

#include "tests/hosts/desktop.h"
#include "tests/player/window.h"

#define PLIM_RIG_BAR_PX 30

typedef struct {
    PlimHost* host;
    PlimPlayerWindow* window;
    Window top;
    Window parent;
    bool is_open; ///< As the last idle() said
} PlimRig;

/// Runs the rig until `condition` holds.
#define run_until(rig, condition) wait_until(condition, plim_rig_turn(rig))

/// cmocka's setup and teardown of a test, whose state is a rig with no window yet.
int plim_rig_setup(void** state);
int plim_rig_teardown(void** state);

#define PLIM_RIG_TEST(test) cmocka_unit_test_setup_teardown(test, plim_rig_setup, plim_rig_teardown)

/// Opens the window in the host's, which takes the size that the shim asks for.
void plim_rig_embed(PlimRig* rig, float scale);

/// The same, and waits until the window is drawn and watches the plugin.
void plim_rig_embed_and_wait(PlimRig* rig);

/// Opens the window through ui:showInterface.
void plim_rig_show(PlimRig* rig, const char* title);

void plim_rig_close(PlimRig* rig);

/// One idle() and a little silence.
void plim_rig_turn(PlimRig* rig);

/// Sets a control as the host's automation does.
void plim_rig_set(PlimRig* rig, const char* symbol, float value);

/// Clicks Pause, and waits for the `measure` port to follow.
void plim_rig_toggle_pause(PlimRig* rig, int scale);

PlimSize plim_rig_default_size(double scale);

#endif
