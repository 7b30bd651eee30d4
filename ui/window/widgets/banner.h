// Messages under the toolbar. Each task has a banner of its own, so that its message neither
// replaces nor closes another's. Those that show are stacked, the newest at the bottom.
#ifndef PLIM_UI_WINDOW_WIDGETS_BANNER_H
#define PLIM_UI_WINDOW_WIDGETS_BANNER_H

#include "ui/window/model/model.h"

typedef enum {
    PLIM_BANNER_DONE, ///< This and the next go by themselves. The others stay until closed
    PLIM_BANNER_QUESTION,
    PLIM_BANNER_FAILURE,
    PLIM_BANNER_PROGRESS,
    PLIM_BANNER_OFFER, ///< Shows the banner's button
} PlimBannerKind;

GtkWidget* plim_banner_stack_new(void);

/// Returns false when no banner shows.
bool plim_banner_stack_close_newest(GtkWidget* stack);

/// Adds a hidden banner to `stack`, which owns it. Closing it hides it.
GtkWidget* plim_banner_new(GtkWidget* stack, const PlimModel* model);

/// Gives it a button for its offers, and returns that.
GtkWidget* plim_banner_add_button(GtkWidget* banner, const PlimModel* model, const char* label);

/// `text` is plain text.
void plim_banner_show(GtkWidget* banner, PlimBannerKind kind, const char* text);

/// Whether it shows progress.
bool plim_banner_is_busy(GtkWidget* banner);

#endif
