// What must hold of a plugin whatever it has been fed. Each function aborts when it does not.
#ifndef PLIM_TESTS_FUZZ_SANITY_H
#define PLIM_TESTS_FUZZ_SANITY_H

#include "tests/host/host.h"

/// The lowest rate, at which an input covers the most time.
#define PLIM_FUZZ_RATE_HZ 8000.0

/// A host that checks after every run that all outputs are finite and all messages valid.
PlimHost* plim_sane_host_new(const char* uri);

#endif
