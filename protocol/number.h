// Numbers as people type or paste them, the same in every locale. Not for the audio thread.
#ifndef PLIM_PROTOCOL_NUMBER_H
#define PLIM_PROTOCOL_NUMBER_H

#include "protocol/port_table.h"

#include <stdbool.h>

/// Reads UTF-8 such as "−14", "-14LUFS", "– 14,5 LKFS" or "±1 LU". A unit may follow in any case,
/// but only one that means `unit`. A comma is a decimal mark, except that a count of samples may
/// have its thousands set off. Returns false unless the whole text is one finite number.
bool plim_number_read(const char* text, PlimUnit unit, double* value);

#endif
