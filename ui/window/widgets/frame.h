// A container that asks for no room at all and lets a function place its children, so that a
// layout can give way as the window shrinks instead of holding it open.
#ifndef PLIM_UI_WINDOW_WIDGETS_FRAME_H
#define PLIM_UI_WINDOW_WIDGETS_FRAME_H

#include <gtk/gtk.h>

/// Calls plim_frame_place() for every child. The size is the frame's, in device pixels.
typedef void (*PlimFrameLayout)(void* handle, int width_px, int height_px);

/// `style_class` names it in the style sheet, which gives it its background.
GtkWidget* plim_frame_new(const char* style_class, PlimFrameLayout layout, void* handle);

/// Adds a child and returns it.
GtkWidget* plim_frame_add(GtkWidget* frame, GtkWidget* child);

/// Gives a child its place, from its frame's top left corner. An empty place hides it.
void plim_frame_place(GtkWidget* child, GdkRectangle place);

#endif
