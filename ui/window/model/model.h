// All that the panel's widgets share: what is shown, and the ways to change it. Widgets change
// the model and never each other, and follow it whoever changed it. For the GTK thread.
#ifndef PLIM_UI_WINDOW_MODEL_MODEL_H
#define PLIM_UI_WINDOW_MODEL_MODEL_H

#include "protocol/ports.h"
#include "ui/window/model/browser.h"
#include "ui/window/model/feed.h"
#include "ui/window/model/host.h"
#include "ui/window/model/mix_state.h"

#include <gtk/gtk.h>

typedef enum {
    PLIM_CHANGE_SETTINGS = 1U << 0U, ///< A control input or a view choice
    PLIM_CHANGE_BROWSER = 1U << 1U,  ///< The place in the history or the spectrum
    PLIM_CHANGE_FIGURES = 1U << 2U,  ///< The figures were renewed, about ten times a second
} PlimChange;

typedef void (*PlimObserver)(void* handle);

/// Sees each of the user's changes to a control before it is made, and returns false to refuse it.
typedef bool (*PlimControlFilter)(void* handle, PlimPortId id, float value);

typedef struct {
    const PlimVariant* variant;
    PlimPanelHost host;
    PlimPortList ports;
    PlimControls controls;
    PlimFeed feed;
    PlimBrowser browser;
    PlimMixState mix;
    PlimViewData data;
    PlimLook look;
    GArray* observers;
    PlimControlFilter filter; ///< Or null
    void* filter_handle;
    PlimSideChainStatus side_chain;
    /// The table to keep the side chain's spectrum from. It has no flags unless the user waits.
    PlimTrackRequest keep_request;
    bool is_finding;   ///< The user has asked for the side chain's delay, and has no answer yet
    bool is_notifying; ///< Widgets are following the model, and so must not write to it
} PlimModel;

void plim_model_init(PlimModel* model, const PlimVariant* variant, double scale,
                     const PlimPanelHost* host);
void plim_model_release(PlimModel* model);

/// Has `observer` called after each of these PlimChange bits, for the model's whole life.
void plim_model_observe(PlimModel* model, uint32_t changes, PlimObserver observer, void* handle);
void plim_model_notify(PlimModel* model, PlimChange change);

bool plim_model_has_control(const PlimModel* model, PlimPortId id);

/// Takes a control input's value from the host.
void plim_model_take_control(PlimModel* model, PlimPortId id, float value);

/// Renews the figures from the latest readings.
void plim_model_take_figures(PlimModel* model);

/// Takes what the plugin says of its side chain.
void plim_model_take_side_chain(PlimModel* model, const PlimSideChainStatus* status);

/// The user's changes. The first also goes to the host.
void plim_model_set_control(PlimModel* model, PlimPortId id, float value);
void plim_model_set_choice(PlimModel* model, PlimChoiceId id, int32_t value);

static inline int32_t plim_model_choice(const PlimModel* model, PlimChoiceId id)
{
    return model->data.choices.values[id];
}

/// Requests to the plugin.
void plim_model_send(const PlimModel* model, const PlimMessage* message);
void plim_model_clear(const PlimModel* model, PlimMaximum maximum, uint32_t channel);

/// Whether clearing this would do anything: a timeline's maxima belong to it.
bool plim_model_can_clear(const PlimModel* model, PlimMaximum maximum);

/// Logical pixels as device pixels.
static inline int32_t plim_model_px(const PlimModel* model, double length)
{
    return (int32_t)lround(length * model->look.scale);
}

/// The delivery preset that was last picked in the window, or null.
const PlimPreset* plim_model_picked_preset(const PlimModel* model);

#endif
