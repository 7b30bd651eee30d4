// A dial: one needle over a curved scale, as on a moving-coil meter.
#ifndef PLIM_UI_VIEWS_LEVELS_DIAL_H
#define PLIM_UI_VIEWS_LEVELS_DIAL_H

#include "ui/views/common/bank.h"

/// The heights that suit a dial, as shares of its width.
#define PLIM_DIAL_LEAST_ASPECT 0.54
#define PLIM_DIAL_MOST_ASPECT 0.9

/// What is printed on a face beside the scale's own ticks.
typedef struct {
    const char* name;
    float fine_step;  ///< Between the ticks that have no label
    bool has_percent; ///< A second scale, on which a value of 0 dB is 100
} PlimDialPrint;

/// What does not move.
void plim_dial_draw_face(PlimScene* scene, PlimRect face, const PlimScale* scale,
                         const PlimDialPrint* print, const char* channel);

/// The needle stands at the bar's solid value, and a pointer on the scale at its hold.
void plim_dial_draw_needle(PlimScene* scene, PlimRect face, const PlimScale* scale,
                           const PlimBankBar* bar);

#endif
