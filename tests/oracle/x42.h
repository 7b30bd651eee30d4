// x42's EBU R128 meter, as a peer, where it is installed. It takes its settings and gives its
// readings through atoms of its own.
#ifndef PLIM_TESTS_ORACLE_X42_H
#define PLIM_TESTS_ORACLE_X42_H

#include "tests/host/host.h"

/// Its bundle in one of the usual folders, or null.
LilvWorld* plim_x42_load(void);

/// A stereo meter that integrates from its first run.
PlimHost* plim_x42_new(LilvWorld* world, double rate_hz, bool with_true_peak);

/// Has it report after every run, as it does to an open window.
void plim_x42_open_window(PlimHost* host);

/// From the last run's report; NaN when there was none.
double plim_x42_integrated(const PlimHost* host);
double plim_x42_true_peak(const PlimHost* host);

#endif
