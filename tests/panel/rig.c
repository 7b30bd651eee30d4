#include "tests/panel/rig.h"

#include "tests/host/events.h"
#include "tests/host/notify.h"
#include "tests/host/state.h"

#include <stdlib.h>
#include <string.h>

#define BLOCK_FRAMES 1200U

/// A test that fails leaves its rig behind, where the next would find its widgets.
static PlimRig* open_rig;

static void write_port(void* handle, uint32_t index, float value)
{
    PlimRig* const rig = handle;
    assert_true(index < rig->ports.count);
    assert_int_equal(plim_port_table[rig->ports.ports[index].id].kind, PLIM_KIND_CONTROL_IN);
    *plim_host_port(rig->host, index) = value;
    ++rig->write_count;
}

static void send_message(void* handle, const PlimMessage* message)
{
    PlimRig* const rig = handle;
    plim_host_send_message(rig->host, message);
    if (rig->replica) {
        plim_host_send_message(rig->replica, message);
    }
    ++rig->sent_counts[message->kind];
}

static void resize(void* handle, PlimSize size, PlimSize minimum)
{
    PlimRig* const rig = handle;
    rig->minimum = minimum;
    if (rig->maximum.width_px > 0) {
        size = (PlimSize){MIN(size.width_px, rig->maximum.width_px),
                          MIN(size.height_px, rig->maximum.height_px)};
    }
    gtk_window_resize(GTK_WINDOW(rig->window), size.width_px, size.height_px);
}

static void hold_keyboard(void* handle, bool hold)
{
    ((PlimRig*)handle)->holds_keyboard = hold;
}

static void relay(PlimHost* host, void* handle)
{
    PlimRig* const rig = handle;
    PlimMessage message;
    for (uint32_t cursor = 0; rig->panel && plim_host_next_message(host, &cursor, &message);) {
        ++rig->received_counts[message.kind];
        plim_panel_receive(rig->panel, &message);
    }
}

static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField* fields, gsize count,
                                  gpointer handle)
{
    const GLogWriterOutput output = g_log_writer_default(level, fields, count, handle);
    g_autofree char* text = g_log_writer_format_fields(level, fields, count, FALSE);
    // Other warnings may be about the machine, such as its lack of icons.
    const bool is_ours = (level & G_LOG_LEVEL_WARNING) &&
                         (strstr(text, "parsing error: <data>") || strstr(text, "llocat"));
    if (is_ours || (level & G_LOG_LEVEL_CRITICAL)) {
        abort();
    }
    return output;
}

void plim_rig_start_gtk(void)
{
    if (!gdk_display_get_default()) {
        g_log_set_writer_func(write_log, NULL, NULL);
        gtk_init(NULL, NULL);
        g_object_set(gtk_settings_get_default(), "gtk-recent-files-enabled", FALSE, NULL);
    }
}

PlimRig* plim_rig_new_around(PlimHost* host, void (*run)(void* handle), void* handle)
{
    plim_rig_start_gtk();
    PlimRig* const rig = g_new0(PlimRig, 1);
    rig->variant = plim_variant_find(lilv_node_as_uri(lilv_plugin_get_uri(plim_host_plugin(host))));
    rig->host = host;
    rig->run = run;
    rig->run_handle = handle;
    plim_variant_ports(rig->variant, &rig->ports);
    plim_host_observe(rig->host, relay, rig);
    return rig;
}

PlimRig* plim_rig_new_fresh(const char* uri)
{
    PlimRig* const rig = plim_rig_new_around(PLIM_HOST(.uri = uri), NULL, NULL);
    rig->bed = plim_audio_new(plim_host_rate(rig->host), 1, 1);
    return rig;
}

PlimRig* plim_rig_new(const char* uri)
{
    PlimRig* const rig = plim_rig_new_fresh(uri);
    plim_host_send_message(
        rig->host, &(PlimMessage){.kind = PLIM_MESSAGE_VIEW, .view.text = "plimsoll-view 1\n"});
    plim_host_run(rig->host, plim_audio_frames(rig->bed, 0, 0));
    return rig;
}

PlimRig* plim_rig_new_open(const char* uri)
{
    PlimRig* const rig = plim_rig_new(uri);
    plim_rig_open(rig, 1);
    await(rig,
          rig->received_counts[PLIM_MESSAGE_VIEW] && rig->received_counts[PLIM_MESSAGE_UPDATE]);
    return rig;
}

void plim_rig_free(PlimRig* rig)
{
    plim_rig_close(rig);
    plim_host_observe(rig->host, NULL, NULL);
    if (!rig->run) {
        plim_host_free(rig->host);
    }
    g_clear_pointer(&rig->bed, plim_audio_free);
    g_free(rig);
}

/// Returns only once every click and key has been handled. GDK holds them back while a frame is
/// under way, and gtk_events_pending() does not count those.
static void let_gtk_work(void)
{
    gdk_display_sync(gdk_display_get_default());
    for (int turn = 0; gdk_events_pending() || (turn < 50 && gtk_events_pending()); ++turn) {
        gtk_main_iteration();
    }
}

/// Waits for GTK alone, with no run of the plugin.
static void await_size(PlimRig* rig, PlimSize size)
{
    rig->is_held = true;
    GtkWidget* const root = plim_panel_widget(rig->panel);
    await(rig, gtk_window_is_active(GTK_WINDOW(rig->window)) &&
                   gtk_widget_get_allocated_width(root) == size.width_px &&
                   gtk_widget_get_allocated_height(root) == size.height_px);
    rig->is_held = false;
}

void plim_rig_open(PlimRig* rig, double scale)
{
    if (open_rig) {
        plim_rig_close(open_rig);
    }
    open_rig = rig;
    // Where an earlier test left the pointer, it would bring up a readout.
    GdkWindow* const screen = gdk_get_default_root_window();
    gdk_device_warp(gdk_seat_get_pointer(gdk_display_get_default_seat(gdk_display_get_default())),
                    gdk_screen_get_default(), gdk_window_get_width(screen) - 1,
                    gdk_window_get_height(screen) - 1);
    const PlimPanelHost host = {rig, write_port, send_message, resize, hold_keyboard};
    const PlimSize usual = plim_window_default_size(rig->variant);
    const PlimSize size = {(int32_t)(usual.width_px * scale), (int32_t)(usual.height_px * scale)};
    rig->panel = plim_panel_new(rig->variant, scale, &host);
    rig->window = gtk_window_new(GTK_WINDOW_TOPLEVEL);
    plim_rig_report_ports(rig);
    gtk_window_set_default_size(GTK_WINDOW(rig->window), size.width_px, size.height_px);
    gtk_container_add(GTK_CONTAINER(rig->window), plim_panel_widget(rig->panel));
    gtk_widget_show(plim_panel_widget(rig->panel));
    gtk_widget_show_now(rig->window);
    gtk_window_present(GTK_WINDOW(rig->window));
    gtk_window_set_focus(GTK_WINDOW(rig->window), NULL);
    plim_panel_set_visible(rig->panel, true);
    await_size(rig, size);
}

void plim_rig_close(PlimRig* rig)
{
    open_rig = open_rig == rig ? NULL : open_rig;
    g_clear_pointer(&rig->panel, plim_panel_free);
    g_clear_pointer(&rig->window, gtk_widget_destroy);
    let_gtk_work();
}

void plim_rig_resize(PlimRig* rig, int32_t width_px, int32_t height_px)
{
    gtk_window_resize(GTK_WINDOW(rig->window), width_px, height_px);
    await_size(rig, (PlimSize){width_px, height_px});
}

void plim_rig_report_ports(PlimRig* rig)
{
    for (uint32_t index = 0; rig->panel && index < rig->ports.count; ++index) {
        const float* const value = plim_host_port(rig->host, index);
        if (value) {
            plim_panel_set_port(rig->panel, index, *value);
        }
    }
}

void plim_rig_move_project(PlimRig* rig, PlimRig* later)
{
    plim_rig_close(rig);
    plim_host_play_silence(rig->host, 0.1);
    g_autoptr(LilvState) project = plim_host_save(rig->host);
    plim_host_restore(later->host, project);
}

void plim_rig_automate(PlimRig* rig, const char* symbol, double value)
{
    plim_host_set(rig->host, symbol, value);
    plim_rig_report_ports(rig);
}

static PlimAudio* make_tone(const PlimRig* rig, double level_dbfs, double length_s)
{
    PlimAudio* const tone =
        plim_audio_new(plim_host_rate(rig->host), plim_host_channel_count(rig->host), length_s);
    plim_signal_sine(*tone, 1000, level_dbfs, 0);
    return tone;
}

void plim_rig_play_tone(PlimRig* rig, double level_dbfs, double length_s)
{
    g_autoptr(PlimAudio) tone = make_tone(rig, level_dbfs, length_s);
    plim_host_play(rig->host, *tone);
}

void plim_rig_lay_tone(PlimRig* rig, double level_dbfs)
{
    g_clear_pointer(&rig->bed, plim_audio_free);
    rig->bed = make_tone(rig, level_dbfs, 1);
}

void plim_rig_run_block(PlimRig* rig)
{
    if (rig->run && !rig->is_held) {
        rig->run(rig->run_handle);
    } else if (rig->bed && !rig->is_held) {
        rig->bed_frame = rig->bed_frame < rig->bed->frames ? rig->bed_frame : 0;
        const PlimAudio block = plim_audio_frames(rig->bed, rig->bed_frame, BLOCK_FRAMES);
        if (rig->before_block) {
            rig->before_block(rig->block_handle, block);
        }
        plim_host_play(rig->host, block);
        rig->bed_frame += BLOCK_FRAMES;
    }
}

void plim_rig_step(PlimRig* rig)
{
    plim_rig_run_block(rig);
    // A saved view may have turned the page, and GTK would lay that out only with its next frame.
    if (rig->window) {
        gtk_container_check_resize(GTK_CONTAINER(rig->window));
    }
    let_gtk_work();
    g_usleep(2000);
}

void plim_rig_check_deadline(int64_t deadline_us, const char* what, const char* file, int line)
{
    if (g_get_monotonic_time() > deadline_us) {
        _assert_true(0, what, file, line);
    }
}
