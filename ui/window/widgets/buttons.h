// Buttons with an icon, a label or both. The label goes when the button is too narrow for it.
#ifndef PLIM_UI_WINDOW_WIDGETS_BUTTONS_H
#define PLIM_UI_WINDOW_WIDGETS_BUTTONS_H

#include "ui/window/model/model.h"

typedef struct {
    const char* name;  ///< For a screen reader
    const char* label; ///< Or null
    PlimIcon icon;     ///< PLIM_ICON_COUNT for none. PLIM_ICON_CHEVRON goes at the right
    const char* tip;
} PlimButtonInfo;

/// `type` is GTK_TYPE_BUTTON or one derived from it. A click does not take the keyboard's focus,
/// so that the space bar stays the host's.
GtkWidget* plim_button_new(GType type, const PlimModel* model, const PlimButtonInfo* info);

/// A button that drops down `menu`.
GtkWidget* plim_menu_button_new(const PlimModel* model, const PlimButtonInfo* info,
                                GtkWidget* menu);

void plim_button_set_label(GtkWidget* button, const char* label);

/// `label` is plain text. The same one again costs no layout.
void plim_menu_item_relabel(GtkWidget* item, const char* label);

/// Shows a plain button as switched on or off.
void plim_button_light(GtkWidget* button, bool is_lit);

/// Gives any widget its name for screen readers, and its tooltip.
void plim_widget_explain(GtkWidget* widget, const char* name, const char* tip);

/// Adds a class for the style sheet, and returns the widget.
GtkWidget* plim_widget_style(GtkWidget* widget, const char* style_class);

/// A label at the left that ends in an ellipsis when it must.
GtkWidget* plim_label_new(const char* text, const char* style_class);

#endif
