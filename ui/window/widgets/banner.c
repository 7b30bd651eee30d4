#include "ui/window/widgets/banner.h"

#include "ui/window/widgets/buttons.h"

#define SHOWN_S 8U

typedef struct {
    GtkWidget* box;
    GtkWidget* label;
    GtkWidget* button; ///< Or null
    PlimBannerKind kind;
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

GtkWidget* plim_banner_stack_new(void)
{
    return gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
}

bool plim_banner_stack_close_newest(GtkWidget* stack)
{
    g_autoptr(GList) banners = gtk_container_get_children(GTK_CONTAINER(stack));
    for (const GList* banner = g_list_last(banners); banner; banner = banner->prev) {
        if (gtk_widget_get_visible(banner->data)) {
            gtk_widget_hide(banner->data);
            return true;
        }
    }
    return false;
}

GtkWidget* plim_banner_new(GtkWidget* stack, const PlimModel* model)
{
    static const PlimButtonInfo close_info = {"Close the message", NULL, PLIM_ICON_CLOSE,
                                              "Close the message."};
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
    gtk_container_add(GTK_CONTAINER(stack), banner->box);
    return banner->box;
}

static Banner* banner_of(GtkWidget* widget)
{
    return g_object_get_data(G_OBJECT(widget), "plim-banner");
}

GtkWidget* plim_banner_add_button(GtkWidget* banner, const PlimModel* model, const char* label)
{
    const PlimButtonInfo info = {label, label, PLIM_ICON_COUNT, NULL};
    GtkWidget* const button = plim_button_new(GTK_TYPE_BUTTON, model, &info);
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    gtk_box_pack_end(GTK_BOX(banner), plim_widget_style(button, "accept"), FALSE, FALSE, 0);
    gtk_widget_show_all(button);
    banner_of(banner)->button = button;
    return button;
}

void plim_banner_show(GtkWidget* banner, PlimBannerKind kind, const char* text)
{
    // For screen readers, and as classes for the style sheet.
    static const char* const names[] = {"Done", "Question", "Failure", "Progress", "Offer"};
    Banner* const self = banner_of(banner);
    stop_timer(self);
    gtk_style_context_remove_class(gtk_widget_get_style_context(banner), names[self->kind]);
    self->kind = kind;
    if (self->button) {
        gtk_widget_set_visible(self->button, kind == PLIM_BANNER_OFFER);
    }
    gtk_label_set_text(GTK_LABEL(self->label), text);
    atk_object_set_name(gtk_widget_get_accessible(banner), names[kind]);
    atk_object_set_description(gtk_widget_get_accessible(banner), text);
    if (!gtk_widget_get_visible(banner)) {
        gtk_box_reorder_child(GTK_BOX(gtk_widget_get_parent(banner)), banner, -1);
    }
    gtk_widget_show(plim_widget_style(banner, names[kind]));
    if (kind == PLIM_BANNER_DONE || kind == PLIM_BANNER_QUESTION) {
        self->timer = g_timeout_add_seconds(SHOWN_S, on_timer, self);
    }
}

bool plim_banner_is_busy(GtkWidget* banner)
{
    return gtk_widget_get_visible(banner) && banner_of(banner)->kind == PLIM_BANNER_PROGRESS;
}
