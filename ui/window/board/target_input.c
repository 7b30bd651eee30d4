#include "ui/window/board/target_input.h"

#include "ui/views/programme/destinations.h"
#include "ui/window/board/tile.h"
#include "ui/window/model/preset_actions.h"

#include <string.h>

static const PlimPreset* find_preset(uint32_t destination)
{
    static const char* const keys[PLIM_DESTINATION_COUNT] = {"spotify", "apple-music", "ebu-r128"};
    const PlimPreset* preset = plim_presets;
    while (strcmp(preset->key, keys[destination]) != 0) {
        ++preset;
    }
    return preset;
}

/// Returns PLIM_DESTINATION_COUNT where there is none.
static uint32_t find_destination(GtkWidget* tile, const PlimModel* model, double x_px, double y_px)
{
    uint32_t index = model->data.hides_target ? 0 : PLIM_DESTINATION_COUNT;
    while (index < PLIM_DESTINATION_COUNT &&
           !plim_rect_contains(plim_destination_place(plim_tile_rect(tile), index),
                               x_px / model->look.scale, y_px / model->look.scale)) {
        ++index;
    }
    return index;
}

static bool choose(PlimModel* model, uint32_t index)
{
    const bool is_offered = model->data.hides_target && index < PLIM_DESTINATION_COUNT;
    if (is_offered) {
        plim_preset_pick(model, find_preset(index));
    }
    return is_offered;
}

bool plim_target_input_key(PlimModel* model, guint key)
{
    return key >= GDK_KEY_1 && choose(model, key - GDK_KEY_1);
}

static gboolean on_press(GtkWidget* tile, const GdkEventButton* event, PlimModel* model)
{
    if (event->button == GDK_BUTTON_PRIMARY &&
        choose(model, find_destination(tile, model, event->x, event->y))) {
        plim_tile_offer_click(tile, false);
    }
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_motion(GtkWidget* tile, const GdkEventMotion* event, const PlimModel* model)
{
    plim_tile_offer_click(tile, find_destination(tile, model, event->x, event->y) <
                                    PLIM_DESTINATION_COUNT);
    return GDK_EVENT_STOP;
}

void plim_target_input_attach(GtkWidget* tile, PlimModel* model)
{
    for (uint32_t i = 0; i < PLIM_DESTINATION_COUNT; ++i) {
        const PlimPreset* const preset = find_preset(i);
        model->data.destinations[i] =
            (PlimDestination){preset->label, plim_preset_limits(preset).target_lufs};
    }
    g_signal_connect(tile, "button-press-event", G_CALLBACK(on_press), model);
    g_signal_connect(tile, "motion-notify-event", G_CALLBACK(on_motion), model);
}
