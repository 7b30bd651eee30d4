#include "ui/window/banner.h"

#include "ui/window/buttons.h"

#define GOOD_NEWS_S 5U

typedef struct {
    GtkWidget* box;
    GtkWidget* label;
    guint timer;
} Banner;

static void stop_timer(Banner* banner)
{
    g_clear_handle_id(&banner->timer, g_source_remove);
}

static gboolean on_timer(gpointer handle)
{
    Banner* const banner = handle;
    banner->timer = 0;
    gtk_widget_hide(banner->box);
    return G_SOURCE_REMOVE;
}

GtkWidget* plim_banner_new(const PlimModel* model)
{
    static const PlimButtonInfo close_info = {"Close the message", NULL, PLIM_ICON_CLOSE,
                                              "Close (Esc)."};
    Banner* const banner = g_new0(Banner, 1);
    banner->box = plim_widget_style(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0), "banner");
    banner->label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                 "xalign", 0.0, NULL);
    GtkWidget* const close = plim_button_new(GTK_TYPE_BUTTON, model, &close_info);
    gtk_widget_set_valign(close, GTK_ALIGN_START);
    gtk_box_pack_start(GTK_BOX(banner->box), banner->label, TRUE, TRUE, 0);
    gtk_box_pack_end(GTK_BOX(banner->box), plim_widget_style(close, "sign"), FALSE, FALSE, 0);
    gtk_widget_show_all(banner->box);
    gtk_widget_hide(banner->box);
    gtk_widget_set_no_show_all(banner->box, TRUE);
    atk_object_set_role(gtk_widget_get_accessible(banner->box), ATK_ROLE_NOTIFICATION);
    g_signal_connect_swapped(close, "clicked", G_CALLBACK(gtk_widget_hide), banner->box);
    g_signal_connect_swapped(banner->box, "destroy", G_CALLBACK(stop_timer), banner);
    g_object_set_data_full(G_OBJECT(banner->box), "plim-banner", banner, g_free);
    return banner->box;
}

void plim_banner_show(GtkWidget* banner, bool is_failure, const char* text)
{
    Banner* const self = g_object_get_data(G_OBJECT(banner), "plim-banner");
    stop_timer(self);
    gtk_label_set_text(GTK_LABEL(self->label), text);
    atk_object_set_name(gtk_widget_get_accessible(banner), is_failure ? "Failure" : "Done");
    atk_object_set_description(gtk_widget_get_accessible(banner), text);
    plim_button_light(banner, is_failure);
    gtk_widget_show(banner);
    if (!is_failure) {
        self->timer = g_timeout_add_seconds(GOOD_NEWS_S, on_timer, self);
    }
}
