// What the host offers the shim through its LV2 features, and the calls back into it.
// All on the host's GUI thread.
#ifndef PLIM_UI_SHIM_HOST_H
#define PLIM_UI_SHIM_HOST_H

#include "ui/link/packet.h"

#include <lv2/core/lv2.h>
#include <lv2/log/logger.h>
#include <lv2/ui/ui.h>
#include <lv2/urid/urid.h>

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    LV2UI_Write_Function write;
    LV2UI_Controller controller;
    const LV2UI_Resize* resize; ///< May be null
    LV2_Log_Logger logger;
    LV2_URID event_transfer;
    LV2_URID message_type;
    uintptr_t parent;  ///< The X window to embed in, or 0
    float scale;       ///< ui:scaleFactor, or 0
    const char* title; ///< ui:windowTitle, or null; good only during instantiation
} PlimUiHost;

/// Returns false, with a log message, when the host has no urid:map.
bool plim_ui_host_init(PlimUiHost* host, LV2UI_Write_Function write, LV2UI_Controller controller,
                       const LV2_Feature* const* features);

void plim_ui_host_write_control(const PlimUiHost* host, PlimControlValue control);
void plim_ui_host_write_message(const PlimUiHost* host, const PlimMessage* message);

/// Reads the arguments of port_event(). Returns false unless they hold a valid message.
bool plim_ui_host_read_message(const PlimUiHost* host, uint32_t size, uint32_t format,
                               const void* buffer, PlimMessage* message);

#endif
