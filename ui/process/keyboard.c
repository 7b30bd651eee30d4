#include "ui/process/keyboard.h"

static gboolean pass_to_host(GtkWidget* widget, GdkEventKey* key, gpointer data)
{
    (void)widget;
    PlimKeyboard* const keyboard = data;
    const PlimPlug* const plug = keyboard->plug;
    bool* const is_kept = &keyboard->is_kept[(uint8_t)key->hardware_keycode];
    if (key->type == GDK_KEY_RELEASE && *is_kept) {
        *is_kept = false;
        return FALSE;
    }
    // A key that was sent to us came from the host, which would send it here again.
    if (key->send_event || keyboard->is_held || plug->top == plug->frame) {
        return FALSE;
    }
    *is_kept = false;
    XEvent event = {.xkey = {
                        .type = key->type == GDK_KEY_PRESS ? KeyPress : KeyRelease,
                        .window = plug->top,
                        .root = XDefaultRootWindow(plug->display),
                        .time = key->time,
                        .state = key->state & 0xFFFFU,
                        .keycode = key->hardware_keycode,
                        .same_screen = True,
                    }};
    XSendEvent(plug->display, plug->top, False, NoEventMask, &event);
    return TRUE;
}

/// GTK takes these keys to activate the focused widget, even when there is none.
static gboolean pass_unless_focused(GtkWidget* widget, GdkEventKey* key, gpointer data)
{
    const bool activates = key->keyval == GDK_KEY_space || key->keyval == GDK_KEY_KP_Space ||
                           key->keyval == GDK_KEY_Return || key->keyval == GDK_KEY_KP_Enter;
    return activates && !gtk_window_get_focus(GTK_WINDOW(widget)) &&
           pass_to_host(widget, key, data);
}

/// A menu or a dialog takes a press that closes it, and the release then comes to the plug.
static gboolean note_press(GSignalInvocationHint* hint, guint count, const GValue* values,
                           gpointer data)
{
    (void)hint;
    (void)count;
    const GdkEventKey* const key = g_value_get_boxed(&values[1]);
    ((PlimKeyboard*)data)->is_kept[(uint8_t)key->hardware_keycode] = true;
    return TRUE;
}

void plim_keyboard_init(PlimKeyboard* keyboard, const PlimPlug* plug)
{
    *keyboard = (PlimKeyboard){.plug = plug};
    g_signal_add_emission_hook(g_signal_lookup("key-press-event", GTK_TYPE_WIDGET), 0, note_press,
                               keyboard, NULL);
    g_signal_connect(plug->widget, "key-press-event", G_CALLBACK(pass_unless_focused), keyboard);
    g_signal_connect_after(plug->widget, "key-press-event", G_CALLBACK(pass_to_host), keyboard);
    g_signal_connect_after(plug->widget, "key-release-event", G_CALLBACK(pass_to_host), keyboard);
}

void plim_keyboard_hold(PlimKeyboard* keyboard, bool hold)
{
    Display* const display = keyboard->plug->display;
    const Window own = gtk_plug_get_id(GTK_PLUG(keyboard->plug->widget));
    Window focus = None;
    int revert = RevertToParent;
    XGetInputFocus(display, &focus, &revert);

    if (hold && focus != own) {
        keyboard->lender = focus;
        keyboard->lender_revert = revert;
        XSetInputFocus(display, own, RevertToParent, CurrentTime);
    } else if (!hold && keyboard->is_held && focus == own) {
        XSetInputFocus(display, keyboard->lender, keyboard->lender_revert, CurrentTime);
    }
    keyboard->is_held = hold;
    XFlush(display);
}
