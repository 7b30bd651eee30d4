// Reads the settings that a desktop publishes by the XSETTINGS protocol. Pure.
#ifndef PLIM_UI_SHIM_XSETTINGS_H
#define PLIM_UI_SHIM_XSETTINGS_H

#include <stddef.h>
#include <stdint.h>

/// The integer setting `name` in the bytes of an _XSETTINGS_SETTINGS property, whatever they are.
/// Returns 0 when there is none.
int32_t plim_xsettings_integer(const uint8_t* bytes, size_t size, const char* name);

#endif
