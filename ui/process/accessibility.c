#include "ui/process/accessibility.h"

// ATK has one root for the process, and its methods take no data of ours.
static AtkObject* published;
static gint (*count_others)(AtkObject* root);
static AtkObject* (*ref_other)(AtkObject* root, gint index);

static gint count_windows(AtkObject* root)
{
    return 1 + count_others(root);
}

static AtkObject* ref_window(AtkObject* root, gint index)
{
    return index == 0 ? g_object_ref(published) : ref_other(root, index - 1);
}

void plim_accessibility_publish(GtkWidget* plug, const char* name)
{
    AtkObject* const root = atk_get_root();
    published = g_object_ref(gtk_widget_get_accessible(plug));
    atk_object_set_name(published, name);
    atk_object_set_role(published, ATK_ROLE_FRAME);
    atk_object_set_parent(published, root);

    AtkObjectClass* const methods = ATK_OBJECT_GET_CLASS(root);
    count_others = methods->get_n_children;
    ref_other = methods->ref_child;
    methods->get_n_children = count_windows;
    methods->ref_child = ref_window;
    g_signal_emit_by_name(root, "children-changed::add", 0U, published);
}
