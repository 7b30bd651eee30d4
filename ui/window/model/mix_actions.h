// The user's moves on the Mix page, whichever widget or key they come from.
#ifndef PLIM_UI_WINDOW_MODEL_MIX_ACTIONS_H
#define PLIM_UI_WINDOW_MODEL_MIX_ACTIONS_H

#include "ui/window/model/model.h"

void plim_mix_toggle_freeze(PlimModel* model);
void plim_mix_clear_maximum(PlimModel* model);

/// Changes between the curves and the spectrogram. From another page, it shows the spectrogram.
void plim_mix_toggle_spectrogram(PlimModel* model);

/// Has the spectrogram span the next longer or shorter time, if there is one.
void plim_mix_step_spectrogram(PlimModel* model, bool is_longer);

/// Shows the mean of the last 10 s, dropping any selection, or goes back to the programme's.
void plim_mix_toggle_recent(PlimModel* model);

/// Shows the next reference, and after the last one none.
void plim_mix_next_reference(PlimModel* model);

/// Adds a reference, for which there must be room, and shows it.
void plim_mix_add_reference(PlimModel* model, const PlimReference* reference);

/// The Tracks' selection where the user can see it, or else an empty span for all that is stored.
PlimSpan plim_mix_side_chain_span(const PlimModel* model);

/// Asks to keep the chosen Track's spectrum of that span. Returns false without a side chain.
bool plim_mix_keep_side_chain(PlimModel* model);

/// Removes the reference that is shown, if any is.
void plim_mix_remove_reference(PlimModel* model);

#endif
