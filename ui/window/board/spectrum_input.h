// Pointing at a frequency, and in the monitor soloing a range and sweeping it, by pointer and by
// keyboard.
#ifndef PLIM_UI_WINDOW_BOARD_SPECTRUM_INPUT_H
#define PLIM_UI_WINDOW_BOARD_SPECTRUM_INPUT_H

#include "ui/window/model/model.h"

/// Makes a tile on the frequency axis answer to the pointer and the keyboard. In the
/// spectrogram they also point at a time.
void plim_spectrum_input_attach(GtkWidget* tile, PlimModel* model, bool is_spectrogram);

#endif
