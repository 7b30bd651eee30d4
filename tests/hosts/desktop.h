// A desktop for one test program: its own X server with no window manager, and its own home folder.
// The test looks at windows and uses them as a user would.
#ifndef PLIM_TESTS_HOSTS_DESKTOP_H
#define PLIM_TESTS_HOSTS_DESKTOP_H

#include "tests/hosts/processes.h"
#include "ui/x11/tree.h"

#include <X11/Xlib.h>

#define PLIM_SCREEN_WIDTH_PX 2600
#define PLIM_SCREEN_HEIGHT_PX 1500

/// The test's own connection.
extern Display* plim_display;

/// cmocka's group setup and teardown. They set DISPLAY and HOME for everything that is started.
int plim_desktop_start(void** state);
int plim_desktop_stop(void** state);

/// Starts an X server, and points DISPLAY at it.
pid_t plim_desktop_start_server(void);

/// The window program's window, when one is showing; or None.
Window plim_desktop_plug(void);

/// Whether a menu is showing.
bool plim_desktop_has_menu(void);

/// Whether a dialog is showing.
bool plim_desktop_has_dialog(void);

/// The process behind that window.
pid_t plim_desktop_owner(Window plug);

/// The shim's notice, when one is showing with `words` in its reason; or None.
Window plim_desktop_notice(const char* words);

bool plim_desktop_has_size(Window window, PlimSize size);

/// The window's pixels, as they are on the screen.
GBytes* plim_desktop_picture(Window window);

/// Whether the plug is showing and holds more colours than an empty or a blank window could.
bool plim_desktop_is_drawn(void);

void plim_desktop_point(Window window, int x_px, int y_px);
void plim_desktop_click(Window window, int x_px, int y_px);

/// Clicks the panel's Pause button.
void plim_desktop_click_pause(int scale);

/// Clicks the notice, and waits for nothing.
void plim_desktop_click_restart(void);

void plim_desktop_press(KeySym key);
void plim_desktop_move_key(KeySym key, bool down);

/// Asks a top window to close, as a window manager does.
void plim_desktop_close(Window top);

#endif
