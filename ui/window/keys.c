#include "ui/window/keys.h"

#include "ui/window/board/target_input.h"
#include "ui/window/menus/toolbar.h"
#include "ui/window/model/history_actions.h"
#include "ui/window/model/mix_actions.h"
#include "ui/window/model/preset_actions.h"
#include "ui/window/model/view_text.h"
#include "ui/window/monitor/find.h"
#include "ui/window/monitor/switches.h"
#include "ui/window/widgets/banner.h"

static void toggle_choice(PlimModel* model, PlimChoiceId id)
{
    plim_model_set_choice(model, id, !plim_model_choice(model, id));
}

/// Picks the next entry of a choice's list, and after the last the first.
static void cycle_choice(PlimModel* model, PlimChoiceId id)
{
    const PlimChoice* const list = plim_choice_table[id].choices;
    const PlimChoice* entry = list;
    while (entry[1].label && (int32_t)entry->value != plim_model_choice(model, id)) {
        ++entry;
    }
    plim_model_set_choice(model, id, (int32_t)(entry[1].label ? entry[1].value : list->value));
}

static void clear_bars(const PlimModel* model)
{
    static const PlimMaximum at_bars[] = {
        PLIM_MAXIMUM_PEAK, PLIM_MAXIMUM_TRUE_PEAK,       PLIM_MAXIMUM_OVERS,
        PLIM_MAXIMUM_PPM,  PLIM_MAXIMUM_SIDE_CHAIN_PEAK, PLIM_MAXIMUM_GAIN_REDUCTION};
    for (size_t i = 0; i < G_N_ELEMENTS(at_bars); ++i) {
        plim_model_clear(model, at_bars[i], PLIM_ALL_CHANNELS);
    }
}

static void step_zoom(PlimModel* model, bool larger)
{
    const float now = (float)(model->look.scale * 100);
    float next = 0;
    // The first choice is Automatic, and the rest rise.
    for (const PlimChoice* zoom = plim_choice_table[PLIM_CHOICE_ZOOM].choices + 1; zoom->label;
         ++zoom) {
        if (larger ? zoom->value > now + 1 && next == 0 : zoom->value < now - 1) {
            next = zoom->value;
        }
    }
    if (next > 0) {
        plim_model_set_choice(model, PLIM_CHOICE_ZOOM, (int32_t)next);
    }
}

/// Backs out of one thing at a time. Returns false when there is nothing left to back out of.
static bool cancel_one(GtkWindow* window, const PlimKeys* keys)
{
    GtkToggleButton* const settings = plim_toolbar_settings_button(keys->toolbar);
    GtkWidget* const focus = gtk_window_get_focus(window);
    if (plim_tracks_page_cancel_name(keys->tracks)) {
        return true;
    }
    if (focus && GTK_IS_SPIN_BUTTON(focus)) {
        // Setting the value that it has puts back its text.
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(focus),
                                  gtk_spin_button_get_value(GTK_SPIN_BUTTON(focus)));
    } else if (plim_banner_stack_close_newest(keys->banners)) {
        // Its task has been cancelled with it.
    } else if (gtk_toggle_button_get_active(settings)) {
        gtk_toggle_button_set_active(settings, FALSE);
    } else if (plim_tracks_page_cancel_choice(keys->tracks)) {
        return true;
    } else if (!plim_span_is_empty(keys->model->data.history.selection)) {
        plim_browser_select(&keys->model->browser, (PlimSpan){0, 0});
        plim_model_notify(keys->model, PLIM_CHANGE_BROWSER);
        return true;
    } else if (!focus) {
        return false;
    }
    gtk_window_set_focus(window, NULL);
    return true;
}

static bool handle_with_control(const PlimKeys* keys, guint key)
{
    // The other letters are for the meters' pages.
    if (keys->model->variant->is_track && key >= GDK_KEY_a && key != GDK_KEY_r &&
        key != GDK_KEY_p) {
        return false;
    }
    switch (key) {
    case GDK_KEY_r:
        plim_toolbar_reset(keys->toolbar);
        return true;
    case GDK_KEY_p:
        plim_toolbar_open_export(keys->toolbar);
        return true;
    case GDK_KEY_f:
        return plim_find_toggle(keys->model);
    case GDK_KEY_b:
        return plim_board_open_side_chain_menu(keys->board);
    case GDK_KEY_j:
        return plim_mix_keep_side_chain(keys->model);
    case GDK_KEY_l:
        plim_reference_loader_choose(keys->loader);
        return true;
    case GDK_KEY_g:
        plim_mix_toggle_spectrogram(keys->model);
        return true;
    case GDK_KEY_k:
        plim_reference_loader_keep(keys->loader);
        return true;
    case GDK_KEY_plus:
    case GDK_KEY_minus:
        step_zoom(keys->model, key == GDK_KEY_plus);
        return true;
    case GDK_KEY_0:
        plim_model_set_choice(keys->model, PLIM_CHOICE_ZOOM, 0);
        return true;
    default:
        return false;
    }
}

static bool handle_on_mix_page(const PlimKeys* keys, guint key)
{
    PlimModel* const model = keys->model;
    switch (key) {
    case GDK_KEY_f:
        plim_mix_toggle_freeze(model);
        return true;
    case GDK_KEY_r:
        plim_mix_next_reference(model);
        return true;
    case GDK_KEY_z:
        plim_mix_toggle_recent(model);
        return true;
    case GDK_KEY_h:
        cycle_choice(model, PLIM_CHOICE_CHANNELS);
        return true;
    default:
        return false;
    }
}

static bool handle_on_tracks_page(const PlimKeys* keys, guint key)
{
    if (key == GDK_KEY_h) {
        cycle_choice(keys->model, PLIM_CHOICE_TRACK_ORDER);
        return true;
    }
    return plim_tracks_page_take_key(keys->tracks, key);
}

/// A page's own keys, which come before those of all pages. Each handler returns false for any
/// other.
static bool (*const page_handlers[PLIM_PAGE_COUNT])(const PlimKeys* keys, guint key) = {
    [PLIM_PAGE_MIX] = handle_on_mix_page,
    [PLIM_PAGE_TRACKS] = handle_on_tracks_page,
};

static bool handle_on_page(const PlimKeys* keys, guint key)
{
    const int32_t page = plim_model_choice(keys->model, PLIM_CHOICE_PAGE);
    return page_handlers[page] && page_handlers[page](keys, key);
}

static bool handle_plain(const PlimKeys* keys, guint key)
{
    PlimModel* const model = keys->model;
    if (handle_on_page(keys, key)) {
        return true;
    }
    if (model->variant->is_track && key != GDK_KEY_s) {
        return false;
    }
    switch (key) {
    case GDK_KEY_p:
        plim_model_set_control(model, PLIM_PORT_MEASURE, model->data.settings.measure ? 0 : 1);
        return true;
    case GDK_KEY_c:
        clear_bars(model);
        plim_mix_clear_maximum(model);
        return true;
    case GDK_KEY_m:
        cycle_choice(model, PLIM_CHOICE_PAGE);
        return true;
    case GDK_KEY_u:
        toggle_choice(model, PLIM_CHOICE_RELATIVE);
        return true;
    case GDK_KEY_e:
        toggle_choice(model, PLIM_CHOICE_EVENTS);
        return true;
    case GDK_KEY_s:
        gtk_button_clicked(GTK_BUTTON(plim_toolbar_settings_button(keys->toolbar)));
        return true;
    case GDK_KEY_9:
        plim_history_go_live(model);
        return true;
    case GDK_KEY_plus:
        plim_history_zoom_in(model);
        return true;
    case GDK_KEY_minus:
        plim_history_zoom_out(model);
        return true;
    case GDK_KEY_0:
        plim_history_toggle_all(model);
        return true;
    case GDK_KEY_v:
        plim_preset_toggle_needles(model);
        return true;
    default:
        return plim_target_input_key(model, key) || plim_switches_take_key(model, key);
    }
}

static guint normalise(guint key)
{
    if (key == GDK_KEY_equal || key == GDK_KEY_KP_Add) {
        return GDK_KEY_plus;
    }
    return key == GDK_KEY_KP_Subtract ? GDK_KEY_minus : gdk_keyval_to_lower(key);
}

/// Ardour keeps some keys for itself, so no tooltip names them. In other hosts they work as the
/// keys that the tooltips do name.
static guint resolve_alias(guint key, guint modifiers)
{
    static const struct {
        guint modifiers;
        guint alias;
        guint key;
    } aliases[] = {
        {0, GDK_KEY_a, GDK_KEY_t},
        {0, GDK_KEY_w, GDK_KEY_y},
        {0, GDK_KEY_l, GDK_KEY_9},
        {GDK_CONTROL_MASK, GDK_KEY_e, GDK_KEY_p},
        {GDK_CONTROL_MASK, GDK_KEY_o, GDK_KEY_l},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(aliases); ++i) {
        if (modifiers == aliases[i].modifiers && key == aliases[i].alias) {
            return aliases[i].key;
        }
    }
    return key;
}

gboolean plim_keys_handle(GtkWindow* window, const GdkEventKey* event, const PlimKeys* keys)
{
    const guint key = normalise(event->keyval);
    guint modifiers = event->state & gtk_accelerator_get_default_mod_mask();
    // Many keyboards need Shift for a sign or a digit. With a letter it makes a key of the host's.
    if (gdk_keyval_to_upper(key) == key) {
        modifiers &= ~(guint)GDK_SHIFT_MASK;
    }
    if (key == GDK_KEY_Escape) {
        return cancel_one(window, keys);
    }
    GtkWidget* const focus = gtk_window_get_focus(window);
    const bool types_words = focus && GTK_IS_ENTRY(focus) && !GTK_IS_SPIN_BUTTON(focus);
    // Carla takes Esc for itself. No number or unit has a Q, so that can stand in for it.
    if (key == GDK_KEY_q && modifiers == 0 && !types_words) {
        cancel_one(window, keys);
        return GDK_EVENT_STOP;
    }
    if (modifiers == GDK_CONTROL_MASK) {
        return handle_with_control(keys, resolve_alias(key, modifiers));
    }
    return modifiers == 0 && !(focus && GTK_IS_EDITABLE(focus)) &&
           handle_plain(keys, resolve_alias(key, modifiers));
}
