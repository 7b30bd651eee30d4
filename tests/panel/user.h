// What a user does to a rig's panel, and what a screen reader would tell them.
#ifndef PLIM_TESTS_PANEL_USER_H
#define PLIM_TESTS_PANEL_USER_H

#include "tests/panel/rig.h"

/// The widget that can be seen with this accessible name, menus included; or null.
GtkWidget* plim_user_find(const char* name);

/// The same, once there is one.
GtkWidget* plim_user_await(PlimRig* rig, const char* name);

/// The accessible value of a reading, and whether its description holds some words.
double plim_user_value(const char* name);
bool plim_user_hears(const char* name, const char* words);

/// Each of these goes through the X server. A place is in pixels from the widget's top left.
void plim_user_point(PlimRig* rig, GtkWidget* widget, double x_px, double y_px);
void plim_user_press(PlimRig* rig, unsigned button, bool is_down);
void plim_user_click_at(PlimRig* rig, GtkWidget* widget, double x_px, double y_px, unsigned button);
void plim_user_click(PlimRig* rig, const char* name);

/// A key as gtk_accelerator_parse() reads it, such as "<Control>r".
void plim_user_key(PlimRig* rig, const char* accelerator);

/// Puts text in a number field, and leaves it with a key.
void plim_user_type(PlimRig* rig, const char* name, const char* text, const char* key);

/// Opens a button's menu and picks an item.
void plim_user_pick(PlimRig* rig, const char* button, const char* item);

/// Exports to a file in the home folder, and returns what the panel then says.
const char* plim_user_export(PlimRig* rig, const char* item, const char* name);

/// The colour on the screen at a place in a widget, as 0xRRGGBB.
uint32_t plim_user_see(GtkWidget* widget, double x_px, double y_px);

#endif
