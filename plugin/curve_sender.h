// Sends a window the live curves, at most one of each source in a block. Where several were made
// since the last, it sends their mean, so that no short sound falls between two. Fit for the audio
// thread.
#ifndef PLIM_PLUGIN_CURVE_SENDER_H
#define PLIM_PLUGIN_CURVE_SENDER_H

#include "dsp/engine.h"
#include "plugin/atoms/atom_writer.h"

#include <stdint.h>

typedef struct {
    uint32_t number;     ///< Of the newest curve that was sent or kept
    uint32_t kept_count; ///< How many curves `mean` is of
    PlimCurve mean;
} PlimUnsentCurves;

typedef struct {
    PlimUnsentCurves sources[PLIM_CURVE_SOURCE_COUNT];
    uint32_t first_source; ///< The one whose turn it is, when only one has room
} PlimCurveSender;

/// Drops the curves that have been made so far.
void plim_curve_sender_skip(PlimCurveSender* sender, const PlimEngine* engine);

/// Keeps the engine's curves, if they are new, before it makes the next.
void plim_curve_sender_keep(PlimCurveSender* sender, const PlimEngine* engine);

/// What does not fit waits for a later block.
void plim_curve_sender_send(PlimCurveSender* sender, const PlimEngine* engine,
                            PlimAtomWriter* writer, PlimMessage* scratch);

#endif
