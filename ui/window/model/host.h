// All that the panel may ask of the host.
#ifndef PLIM_UI_WINDOW_MODEL_HOST_H
#define PLIM_UI_WINDOW_MODEL_HOST_H

#include "protocol/message.h"
#include "protocol/window_size.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    void* handle;
    void (*write_port)(void* handle, uint32_t index, float value);
    void (*send)(void* handle, const PlimMessage* message);
    /// Asks for a new size and least size: when the saved view arrives, or the zoom changes.
    void (*resize)(void* handle, PlimSize size, PlimSize minimum);
    /// Asks for the keyboard while text is edited, and gives it back to the host afterwards.
    void (*hold_keyboard)(void* handle, bool hold);
} PlimPanelHost;

#endif
