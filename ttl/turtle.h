// Writes the bundle's Turtle files from the tables, to standard output.
#ifndef PLIM_TTL_TURTLE_H
#define PLIM_TTL_TURTLE_H

#include "protocol/variants.h"

#include <stdbool.h>

/// Prints text as a quoted Turtle string.
void plim_turtle_string(const char* text);

/// Prints a number as a Turtle decimal that reads back as the same float.
void plim_turtle_decimal(float value);

/// Prints the prefixes that any of the files may use.
void plim_turtle_prefixes(void);

void plim_turtle_manifest(bool has_window);
void plim_turtle_plugins(bool has_window);
void plim_turtle_ports(const PlimVariant* variant);
void plim_turtle_port_groups(const PlimVariant* variant);
void plim_turtle_preset_list(const PlimVariant* variant);
void plim_turtle_presets(void);

#endif
