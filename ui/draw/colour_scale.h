// Colours for levels, from near black through violet, red and orange to near white. Every step is
// the same distance in OKLab and gains the same lightness, so equal differences of level look
// equal, and their order is clear without colour vision.
#ifndef PLIM_UI_DRAW_COLOUR_SCALE_H
#define PLIM_UI_DRAW_COLOUR_SCALE_H

#include "ui/draw/scene.h"

#define PLIM_COLOUR_STEPS 256U

/// PLIM_COLOUR_STEPS colours as 0xRRGGBB, from the darkest. For one thread.
const uint32_t* plim_colour_scale(void);

/// All of them, from left to right.
PlimPicture plim_colour_scale_picture(void);

#endif
