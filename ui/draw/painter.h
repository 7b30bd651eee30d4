// Turns scenes into pixels, and finds the pixels in which two scenes differ.
#ifndef PLIM_UI_DRAW_PAINTER_H
#define PLIM_UI_DRAW_PAINTER_H

#include "ui/draw/scene.h"

/// Paints the marks that reach into the clip. The user space of `cr` is in device pixels.
void plim_scene_paint(const PlimScene* scene, cairo_t* cr);

/// The same, with the scene's backdrop copied from `*kept`, which it makes if that is null. The
/// caller destroys it when the backdrop changes.
void plim_scene_paint_kept(const PlimScene* scene, cairo_t* cr, cairo_surface_t** kept);
bool plim_scenes_share_backdrop(const PlimScene* before, const PlimScene* after);

/// The device pixels to paint again when `after` replaces `before`. The caller destroys it.
cairo_region_t* plim_scene_compare(const PlimScene* before, const PlimScene* after);

#endif
