// A line under the toolbar for a message. A failure or a word of progress stays until it is closed
// or replaced, and the other kinds go by themselves.
#ifndef PLIM_UI_WINDOW_WIDGETS_BANNER_H
#define PLIM_UI_WINDOW_WIDGETS_BANNER_H

#include "ui/window/model/model.h"

typedef enum {
    PLIM_BANNER_DONE,
    PLIM_BANNER_QUESTION,
    PLIM_BANNER_FAILURE,
    PLIM_BANNER_PROGRESS,
} PlimBannerKind;

/// It starts hidden.
GtkWidget* plim_banner_new(const PlimModel* model);

/// `text` is plain text.
void plim_banner_show(GtkWidget* banner, PlimBannerKind kind, const char* text);

/// Of the last message, whether or not it still shows.
PlimBannerKind plim_banner_kind(GtkWidget* banner);

/// Whether it shows a question, or progress.
bool plim_banner_is_asking(GtkWidget* banner);
bool plim_banner_is_busy(GtkWidget* banner);

#endif
