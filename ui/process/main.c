// The window program: joins the panel to the shim's socket and X window.
#include "ui/link/launch.h"
#include "ui/process/accessibility.h"
#include "ui/process/keyboard.h"
#include "ui/process/peer.h"
#include "ui/process/plug.h"

#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>

typedef struct {
    const PlimVariant* variant;
    guint64 frame;
    guint64 scale_percent;
    const char* title;
} Arguments;

typedef struct {
    PlimPeer peer;
    PlimPlug plug;
    PlimKeyboard keyboard;
} Program;

static void write_port(void* handle, uint32_t index, float value)
{
    PlimPeer* const peer = &((Program*)handle)->peer;
    PlimPacket packet;
    if (plim_packet_set_control(&packet, peer->link.variant, index, value)) {
        plim_peer_send(peer, &packet);
    }
}

static void send_message(void* handle, const PlimMessage* message)
{
    plim_peer_send(&((Program*)handle)->peer,
                   &(PlimPacket){PLIM_PACKET_MESSAGE, .message = *message});
}

static void resize(void* handle, PlimSize size, PlimSize minimum)
{
    size.width_px = CLAMP(size.width_px, minimum.width_px, PLIM_MAX_SIDE_PX);
    size.height_px = CLAMP(size.height_px, minimum.height_px, PLIM_MAX_SIDE_PX);
    plim_peer_send(&((Program*)handle)->peer,
                   &(PlimPacket){PLIM_PACKET_RESIZE, .geometry = {size, minimum}});
}

static void hold_keyboard(void* handle, bool hold)
{
    plim_keyboard_hold(&((Program*)handle)->keyboard, hold);
}

static bool parse_arguments(char** argv, Arguments* arguments)
{
    arguments->variant = plim_variant_find(argv[PLIM_ARGUMENT_PLUGIN_URI]);
    arguments->title = argv[PLIM_ARGUMENT_TITLE];
    return arguments->variant &&
           g_ascii_string_to_unsigned(argv[PLIM_ARGUMENT_FRAME], 10, 1, G_MAXUINT32,
                                      &arguments->frame, NULL) &&
           g_ascii_string_to_unsigned(argv[PLIM_ARGUMENT_SCALE_PERCENT], 10, PLIM_MIN_SCALE_PERCENT,
                                      PLIM_MAX_SCALE_PERCENT, &arguments->scale_percent, NULL);
}

static bool start_gtk(double scale)
{
    g_set_prgname("plimsoll");
    g_set_application_name("Plimsoll");
    gdk_set_allowed_backends("x11");
    if (!gtk_init_check(NULL, NULL)) {
        return false;
    }
    // The host may destroy its windows, and ours within them, between any two requests.
    gdk_x11_display_error_trap_push(gdk_display_get_default());
    // GTK's own dialogs follow the same factor as the panel, by the size of their text.
    g_object_set(gtk_settings_get_default(), "gtk-xft-dpi", (gint)lround(96.0 * 1024.0 * scale),
                 NULL);
    return true;
}

static PlimExitStatus run(const Arguments* arguments)
{
    static Program program;
    const double scale = (double)arguments->scale_percent / 100.0;
    if (!start_gtk(scale) ||
        !plim_plug_init(&program.plug, (Window)arguments->frame, arguments->title)) {
        g_printerr(PLIM_WINDOW_PROGRAM ": cannot reach the host's window on the X display\n");
        return PLIM_EXIT_NO_DISPLAY;
    }
    plim_peer_init(&program.peer, PLIM_LINK_DESCRIPTOR, arguments->variant);
    plim_keyboard_init(&program.keyboard, &program.plug);

    const PlimPanelHost host = {&program, write_port, send_message, resize, hold_keyboard};
    PlimPanel* const panel = plim_panel_new(arguments->variant, scale, &host);
    plim_peer_listen(&program.peer, panel);
    plim_plug_show(&program.plug, panel);
    plim_accessibility_publish(program.plug.widget, arguments->variant->name);

    gtk_main();

    plim_keyboard_hold(&program.keyboard, false);
    plim_plug_release(&program.plug);
    plim_panel_free(panel);
    plim_peer_clear(&program.peer);
    return PLIM_EXIT_DONE;
}

int main(int argc, char** argv)
{
    // The socket's end is how a host's death is seen, but a stopped or stuck window cannot see it.
    prctl(PR_SET_PDEATHSIG, SIGKILL);

    const bool has_socket = fcntl(PLIM_LINK_DESCRIPTOR, F_SETFD, FD_CLOEXEC) == 0;
    if (has_socket && argc > PLIM_ARGUMENT_VERSION &&
        strcmp(argv[PLIM_ARGUMENT_VERSION], PLIM_VERSION) != 0) {
        g_printerr(PLIM_WINDOW_PROGRAM ": this is version " PLIM_VERSION ", and the plugin is %s\n",
                   argv[PLIM_ARGUMENT_VERSION]);
        return PLIM_EXIT_OTHER_VERSION;
    }
    Arguments arguments;
    if (!has_socket || argc != PLIM_ARGUMENT_COUNT || !parse_arguments(argv, &arguments)) {
        g_printerr(PLIM_WINDOW_PROGRAM ": the Plimsoll plugin starts this program itself. "
                                       "Open the plugin's window in an LV2 host.\n");
        return PLIM_EXIT_USAGE;
    }
    return (int)run(&arguments);
}
