// The parts that the window is made of: each one's name, its explanation and its view.
#ifndef PLIM_UI_VIEWS_PARTS_H
#define PLIM_UI_VIEWS_PARTS_H

#include "ui/views/common/view.h"

/// In the order in which the keyboard visits them.
typedef enum {
    PLIM_PART_SIDE_CHAIN,
    PLIM_PART_REDUCTION,
    PLIM_PART_BARS,
    PLIM_PART_PPM,
    PLIM_PART_INTEGRATED, ///< The figures are in the order of PlimFigureId
    PLIM_PART_SHORT_TERM,
    PLIM_PART_MOMENTARY,
    PLIM_PART_TRUE_PEAK,
    PLIM_PART_RANGE,
    PLIM_PART_PLR,
    PLIM_PART_PSR,
    PLIM_PART_DURATION,
    PLIM_PART_VERDICT,
    PLIM_PART_COMPARISON,
    PLIM_PART_SPECTRUM_KEY,
    PLIM_PART_COLOUR_SCALE,
    PLIM_PART_SPECTRUM,
    PLIM_PART_SPECTROGRAM,
    PLIM_PART_DIFFERENCE,
    PLIM_PART_BAND_CORRELATION,
    PLIM_PART_FREQUENCIES,
    PLIM_PART_LEGEND,
    PLIM_PART_HISTORY,
    PLIM_PART_HISTOGRAM,
    PLIM_PART_LOUDNESS_BAR,
    PLIM_PART_SCOPE,
    PLIM_PART_CORRELATION,
    PLIM_PART_BALANCE,
    PLIM_PART_TRACK_SUMMARY,
    PLIM_PART_TRACK_LIST,
    PLIM_PART_LANES,
    PLIM_PART_TRACK_SPECTRUM,
    PLIM_PART_OVERLAP,
    PLIM_PART_TRACK_GUIDE,
    PLIM_PART_NOTICES,
    PLIM_PART_COUNT,
} PlimPart;

typedef struct {
    const char* name;
    const char* tip;
    bool is_animated; ///< Whether it draws from the live readings, and so changes with every frame
    PlimViewDraw* draw;   ///< Null for a figure
    PlimViewSpeak* speak; ///< Null for a figure, and for a part that has nothing to say
} PlimPartInfo;

extern const PlimPartInfo plim_parts[PLIM_PART_COUNT];

/// Draws a part on its pane's background.
void plim_part_draw(PlimPart part, PlimScene* scene, PlimRect rect, const PlimViewData* data);

bool plim_part_speaks(PlimPart part);
PlimSpoken plim_part_speak(PlimPart part, const PlimViewData* data);

#endif
