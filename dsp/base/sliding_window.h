// Sums and maxima over the last so many steps.
//
// Nothing is ever subtracted, so a loud passage leaves no rounding residue in a quiet one. Cells
// ahead of the cursor hold the total from there to the end of the last lap, and `fresh` holds the
// total of this lap; each time the cursor comes round, one pass turns the values into such totals.
#ifndef PLIM_DSP_BASE_SLIDING_WINDOW_H
#define PLIM_DSP_BASE_SLIDING_WINDOW_H

#include "dsp/base/level.h"

#include <stddef.h>
#include <stdint.h>

/// All zero is a window of silence.
typedef struct {
    float fresh;
    uint32_t cursor;
} PlimSlidingWindow;

/// Declares a window with its cells: one more than its length, the last always zero.
#define PLIM_SLIDING_WINDOW(steps)                                                                 \
    struct {                                                                                       \
        PlimSlidingWindow state;                                                                   \
        float cells[(steps) + 1];                                                                  \
    }

#define PLIM_SLIDING_STEPS(window) ((uint32_t)(sizeof((window)->cells) / sizeof(float) - 1))

/// Each takes the newest value, which is not negative, and returns the window's total.
#define PLIM_SLIDING_SUM(window, value)                                                            \
    plim_sliding_sum(&(window)->state, (window)->cells, PLIM_SLIDING_STEPS(window), value)
#define PLIM_SLIDING_MAX(window, value)                                                            \
    plim_sliding_max(&(window)->state, (window)->cells, PLIM_SLIDING_STEPS(window), value)

static inline float plim_sliding_sum(PlimSlidingWindow* window, float* cells, uint32_t steps,
                                     float value)
{
    cells[window->cursor++] = value;
    window->fresh += value;
    const float total = window->fresh + cells[window->cursor];
    if (window->cursor == steps) {
        float tail = 0.0F;
        for (uint32_t i = steps; i-- > 0;) {
            tail += cells[i];
            cells[i] = tail;
        }
        *window = (PlimSlidingWindow){0.0F, 0};
    }
    return total;
}

static inline float plim_sliding_max(PlimSlidingWindow* window, float* cells, uint32_t steps,
                                     float value)
{
    cells[window->cursor++] = value;
    window->fresh = plim_max(window->fresh, value);
    const float total = plim_max(window->fresh, cells[window->cursor]);
    if (window->cursor == steps) {
        float tail = 0.0F;
        for (uint32_t i = steps; i-- > 0;) {
            tail = plim_max(tail, cells[i]);
            cells[i] = tail;
        }
        *window = (PlimSlidingWindow){0.0F, 0};
    }
    return total;
}

#endif
