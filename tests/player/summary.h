// The programme's figures as text, from the plugin's control outputs.
#ifndef PLIM_TESTS_PLAYER_SUMMARY_H
#define PLIM_TESTS_PLAYER_SUMMARY_H

#include "protocol/variants.h"
#include "tests/host/host.h"

/// Prints to standard output, with a dash where there is no reading.
void plim_totals_print(PlimHost* host, const PlimVariant* variant);

#endif
