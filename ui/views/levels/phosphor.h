// The goniometer's screen: a beam that is drawn through the left and right samples, and fades.
// Mid is up and side is across, with left alone on the diagonal to the upper left. The gain
// follows the signal, so that quiet audio fills the screen too.
#ifndef PLIM_UI_VIEWS_LEVELS_PHOSPHOR_H
#define PLIM_UI_VIEWS_LEVELS_PHOSPHOR_H

#include "protocol/message.h"
#include "ui/draw/scene.h"

typedef struct PlimPhosphor PlimPhosphor;

PlimPhosphor* plim_phosphor_new(void);
void plim_phosphor_free(PlimPhosphor* phosphor);

/// Sets the side of the square screen. A new size starts dark.
void plim_phosphor_resize(PlimPhosphor* phosphor, int32_t size_px);

/// Draws the points of one update.
void plim_phosphor_excite(PlimPhosphor* phosphor, const PlimScope* scope);

void plim_phosphor_fade(PlimPhosphor* phosphor, double elapsed_s);

/// Whether anything is left to fade.
bool plim_phosphor_is_lit(const PlimPhosphor* phosphor);

PlimPicture plim_phosphor_picture(PlimPhosphor* phosphor);

#endif
