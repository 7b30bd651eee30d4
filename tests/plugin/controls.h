// The control inputs as they are specified, kept apart from the plugin's own table.
#ifndef PLIM_TESTS_PLUGIN_CONTROLS_H
#define PLIM_TESTS_PLUGIN_CONTROLS_H

#include "tests/host/host.h"

typedef struct {
    const char* symbol;
    const char* unit;
    float minimum;
    float maximum;
    float initial;
    const char* only_in; ///< The one plugin that has it, or null for all. Monitor has Compare's too
} PlimControlSpec;

/// The controls of the first release come before the outputs, and the rest after them.
#define PLIM_FIRST_RELEASE_CONTROLS 20U

/// In the order of their indices.
extern const PlimControlSpec plim_control_specs[];
extern const size_t plim_control_count;

/// Sets every control at random, but leaves the plugin enabled, measuring and not reset.
void plim_controls_shuffle(PlimHost* host, GRand* random);

#endif
