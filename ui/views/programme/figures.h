// The programme's figures, each as a caption, a number with its unit, and a note. A figure sizes
// its number to its rectangle, a low one leaves out the note, and the lowest is one line.
#ifndef PLIM_UI_VIEWS_PROGRAMME_FIGURES_H
#define PLIM_UI_VIEWS_PROGRAMME_FIGURES_H

#include "ui/views/common/view.h"

typedef enum {
    PLIM_FIGURE_INTEGRATED,
    PLIM_FIGURE_SHORT_TERM,
    PLIM_FIGURE_MOMENTARY,
    PLIM_FIGURE_TRUE_PEAK,
    PLIM_FIGURE_RANGE,
    PLIM_FIGURE_PLR,
    PLIM_FIGURE_PSR,
    PLIM_FIGURE_DURATION,
} PlimFigureId;

typedef struct {
    const char* caption;
    double value;
    PlimText number;
    const char* unit;
    const char* pattern; ///< The number is right-aligned in the width of this, so it cannot jump
    PlimColour colour;
    PlimText note;
    PlimColour note_colour;
} PlimFigure;

PlimFigure plim_figure_make(PlimFigureId id, const PlimViewData* data);
void plim_figure_draw(PlimScene* scene, PlimRect rect, const PlimFigure* figure);
PlimSpoken plim_figure_speak(const PlimFigure* figure);

#endif
