#include "ui/window/widgets/style.h"

/// Made by glib-compile-resources. Calling it keeps the linker from leaving the resource out.
GResource* plim_style_get_resource(void);

GtkCssProvider* plim_style_install(void)
{
    GtkCssProvider* const style = gtk_css_provider_new();
    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(), GTK_STYLE_PROVIDER(style),
                                              GTK_STYLE_PROVIDER_PRIORITY_USER + 1);
    return style;
}

void plim_style_remove(GtkCssProvider* style)
{
    gtk_style_context_remove_provider_for_screen(gdk_screen_get_default(),
                                                 GTK_STYLE_PROVIDER(style));
    g_object_unref(style);
}

static gboolean scale_length(const GMatchInfo* match, GString* css, gpointer handle)
{
    const double* const scale = handle;
    g_autofree char* length = g_match_info_fetch(match, 1);
    g_string_append_printf(css, "%dpx", (int)(g_ascii_strtod(length, NULL) * *scale + 0.4));
    return FALSE;
}

void plim_style_load(GtkCssProvider* style, const PlimLook* look)
{
    static const char* const names[PLIM_COLOUR_COUNT] = {
        "gutter", "pane",  "well", "raised", "line",  "faint",  "muted", "text",
        "accent", "green", "lime", "yellow", "amber", "orange", "red"};
    g_autoptr(GString) css = g_string_new(NULL);
    for (size_t colour = 0; colour < PLIM_COLOUR_COUNT; ++colour) {
        g_string_append_printf(css, "@define-color plim_%s #%06x;\n", names[colour],
                               look->palette->rgb[colour]);
    }
    double scale = look->scale;
    g_autoptr(GBytes) sheet =
        g_resource_lookup_data(plim_style_get_resource(), "/plimsoll/style.css", 0, NULL);
    g_autoptr(GRegex) lengths = g_regex_new("([0-9]+)px", 0, 0, NULL);
    g_autofree char* scaled = g_regex_replace_eval(lengths, g_bytes_get_data(sheet, NULL), -1, 0, 0,
                                                   scale_length, &scale, NULL);
    g_string_append(css, scaled);
    gtk_css_provider_load_from_data(style, css->str, -1, NULL);
}
