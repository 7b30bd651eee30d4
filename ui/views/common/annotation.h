// What explains a plot: the line of keys above it, and the readout beside the pointer.
#ifndef PLIM_UI_VIEWS_COMMON_ANNOTATION_H
#define PLIM_UI_VIEWS_COMMON_ANNOTATION_H

#include "ui/draw/format.h"
#include "ui/draw/scene.h"

#define PLIM_MAX_READOUT_LINES 12U

typedef struct {
    const char* name;
    double height;
    double opacity;
    PlimColour colour;
    bool applies;
} PlimKey;

typedef struct {
    PlimText name;
    PlimText value;
    PlimColour colour;
} PlimReadoutLine;

typedef struct {
    PlimText title;
    size_t count;
    PlimReadoutLine lines[PLIM_MAX_READOUT_LINES];
} PlimReadout;

/// A title, and then those keys that apply and have room.
void plim_keys_draw(PlimScene* scene, PlimRect line, const char* title, const PlimKey* keys,
                    size_t count);

static inline void plim_readout_add(PlimReadout* readout, const char* name, PlimText value,
                                    PlimColour colour)
{
    readout->lines[readout->count++] = (PlimReadoutLine){plim_format("%s", name), value, colour};
}

/// Draws it beside `x` at the bottom of `plot`, with as many lines as fit and at least one.
void plim_readout_draw(PlimScene* scene, PlimRect plot, double x, const PlimReadout* readout);

PlimText plim_readout_speak(const PlimReadout* readout);

#endif
