// A widget for any control input or view choice, made from its row in its table: a switch, a list
// or a number field. It carries the row's name and tooltip, and follows the model.
#ifndef PLIM_UI_WINDOW_WIDGETS_CONTROLS_H
#define PLIM_UI_WINDOW_WIDGETS_CONTROLS_H

#include "ui/window/model/model.h"

typedef struct {
    bool is_port;
    uint32_t id; ///< A PlimPortId, or else a PlimChoiceId
} PlimSetting;

const PlimPortInfo* plim_setting_info(PlimSetting setting);

GtkWidget* plim_control_new(PlimModel* model, PlimSetting setting);

#endif
