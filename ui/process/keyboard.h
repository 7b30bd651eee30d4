// Shares the keyboard with the host. The host keeps the X focus, so that space runs its transport,
// except while text is edited. A key that comes straight to the plug, as it does in some hosts
// when the pointer is over it, goes on to the host unless the panel has a use for it. A release
// goes where its press went: Carla closes the window at any release of Esc.
#ifndef PLIM_UI_PROCESS_KEYBOARD_H
#define PLIM_UI_PROCESS_KEYBOARD_H

#include "ui/process/plug.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const PlimPlug* plug;
    bool is_held;
    Window lender; ///< Who had the focus before
    int lender_revert;
    bool is_kept[UINT8_MAX + 1]; ///< By key code: its press came here and did not go to the host
} PlimKeyboard;

void plim_keyboard_init(PlimKeyboard* keyboard, const PlimPlug* plug);

/// Takes the X focus, or gives it back.
void plim_keyboard_hold(PlimKeyboard* keyboard, bool hold);

#endif
