// Loudness in the user's unit and on the user's scale, and the two views that share the history's
// axis: the loudness bar and the histogram. Views of one height line up with the history.
#ifndef PLIM_UI_VIEWS_COMMON_LOUDNESS_H
#define PLIM_UI_VIEWS_COMMON_LOUDNESS_H

#include "ui/views/common/scale.h"
#include "ui/views/common/view.h"

/// "LUFS" or "LU".
const char* plim_loudness_unit(const PlimViewData* data);

/// A loudness in that unit: as a number, and as text without the unit.
float plim_loudness_convert(const PlimViewData* data, float lufs);
PlimText plim_loudness_format(const PlimViewData* data, float lufs);

/// Its values are LUFS whatever its labels say.
PlimScale plim_loudness_scale(const PlimViewData* data);

/// The part of `rect` that the scale spans, and the strip for labels below it.
PlimRect plim_loudness_field(PlimRect rect);
PlimRect plim_loudness_footer(PlimRect field);

/// The background of a field: the scale's lines, the target with its tolerance, and the short-term
/// limit.
void plim_loudness_draw_grid(PlimScene* scene, PlimRect field, const PlimScale* scale,
                             const PlimViewData* data);

/// Momentary, short-term and integrated loudness.
PlimViewDraw plim_loudness_bar_draw;
#define PLIM_LOUDNESS_BAR_WIDTH 62.0

PlimViewDraw plim_histogram_draw;
PlimViewSpeak plim_histogram_speak;

/// Whether there is a loudness range that is of less than a minute, and so may still move a lot.
static inline bool plim_range_is_unsettled(const PlimReadings* readings)
{
    return readings->range_high_lufs > PLIM_FLOOR_DB && readings->duration_s < 60.0;
}

#endif
