// A panel in a window of its own, wired to the built plugin as a host would wire it. The user's
// part is played through the X server, and widgets are found as a screen reader finds them.
#ifndef PLIM_TESTS_PANEL_RIG_H
#define PLIM_TESTS_PANEL_RIG_H

#include "protocol/ports.h"
#include "tests/host/check.h"
#include "tests/host/signals.h"
#include "ui/window/panel.h"

typedef struct {
    PlimHost* host;
    PlimHost* replica; ///< Null, or another instance that is given the panel's messages too
    const PlimVariant* variant;
    PlimPortList ports;
    PlimPanel* panel; ///< Null while it is closed
    GtkWidget* window;
    PlimAudio* bed; ///< What the plugin hears while a test waits: a loop, or null for no run at all
    size_t bed_frame;
    /// When set, it is called with each block of the bed before the plugin hears that.
    void (*before_block)(void* handle, PlimAudio block);
    void* block_handle;
    /// When set, it runs the plugin while a test waits, in place of the bed; and it owns the host.
    void (*run)(void* handle);
    void* run_handle;
    bool is_held;     ///< Nothing runs the plugin
    PlimSize minimum; ///< As the panel last gave it
    PlimSize maximum; ///< What the host cuts a request down to, unless it is all zero
    bool holds_keyboard;
    uint32_t write_count;
    uint32_t sent_counts[PLIM_MESSAGE_SLOTS + 1]; ///< By kind, from the panel
    uint32_t received_counts[PLIM_MESSAGE_SLOTS + 1];
} PlimRig;

/// From now on GTK's complaints about the style sheet, sizes or misuse end the program.
void plim_rig_start_gtk(void);

/// A new plugin with a bed of silence, and its panel still closed.
PlimRig* plim_rig_new_fresh(const char* uri);

/// The same around a plugin that `run` runs, among others perhaps.
PlimRig* plim_rig_new_around(PlimHost* host, void (*run)(void* handle), void* handle);

/// A new plugin with the view of a project from version 1.0, which opens on the Loudness page.
PlimRig* plim_rig_new(const char* uri);

/// The same with the panel open at 100 % and greeted.
PlimRig* plim_rig_new_open(const char* uri);
void plim_rig_free(PlimRig* rig);

/// Opens the panel at its default size. Nothing has been run when it returns.
void plim_rig_open(PlimRig* rig, double scale);
void plim_rig_close(PlimRig* rig);
void plim_rig_resize(PlimRig* rig, int32_t width_px, int32_t height_px);

/// Closes the panel, saves the plugin as a host saves a project, and restores that in `later`.
void plim_rig_move_project(PlimRig* rig, PlimRig* later);

/// Changes a control as the host's automation does.
void plim_rig_automate(PlimRig* rig, const char* symbol, double value);

/// Tells the panel every control's value, as a host does after a preset.
void plim_rig_report_ports(PlimRig* rig);

/// Plays a 1 kHz sine in all channels; or makes it the bed.
void plim_rig_play_tone(PlimRig* rig, double level_dbfs, double length_s);
void plim_rig_lay_tone(PlimRig* rig, double level_dbfs);

/// Runs a block of the bed, if there is one. The second then lets GTK do what it has to.
void plim_rig_run_block(PlimRig* rig);
void plim_rig_step(PlimRig* rig);

/// Steps until the condition holds, and fails the test if that takes half a minute.
#define await(rig, condition)                                                                      \
    for (const int64_t deadline_us = g_get_monotonic_time() + INT64_C(30000000); !(condition);     \
         plim_rig_step(rig))                                                                       \
    plim_rig_check_deadline(deadline_us, #condition, __FILE__, __LINE__)

void plim_rig_check_deadline(int64_t deadline_us, const char* what, const char* file, int line);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimRig, plim_rig_free)

#endif
