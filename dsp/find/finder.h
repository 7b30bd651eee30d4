// The finder: listens to a processor's output and input for a few seconds, and gives its latency
// and make-up gain, or the reason why it cannot. It costs nothing between searches. All but the
// constructor is fit for the audio thread.
#ifndef PLIM_DSP_FIND_FINDER_H
#define PLIM_DSP_FIND_FINDER_H

#include "dsp/base/finding.h"

#include <stdint.h>

typedef struct PlimFinder PlimFinder;

/// Returns null when memory is short. Release it with free().
PlimFinder* plim_finder_new(void);

/// Starts a search, unless `request` is the number of the last one. The number 0 ends any.
void plim_finder_start(PlimFinder* finder, uint32_t request, uint32_t rate_hz);

/// Ends a search that is under way, because the audio will not go on where it left off.
void plim_finder_interrupt(PlimFinder* finder);

/// `runs` holds clean samples of the input's two channels, and then the side chain's.
void plim_finder_add(PlimFinder* finder, float* const* runs, uint32_t frames);

PlimFinding plim_finder_read(const PlimFinder* finder);

#endif
