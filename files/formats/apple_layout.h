// Core Audio's channel layout, as CAF, AIFF and MOV hold it.
#ifndef PLIM_FILES_FORMATS_APPLE_LAYOUT_H
#define PLIM_FILES_FORMATS_APPLE_LAYOUT_H

#include "dsp/base/layout.h"
#include "files/base/source.h"

/// The speakers as far as the `size` bytes at `body` name known ones, so perhaps none.
PlimLayout plim_apple_layout_read(PlimSource* source, uint64_t body, uint64_t size);

#endif
