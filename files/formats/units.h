// The size of the box, element, packet or frame at the end of an extent, for each format.
#ifndef PLIM_FILES_FORMATS_UNITS_H
#define PLIM_FILES_FORMATS_UNITS_H

#include "files/formats/extent.h"

/// No real size comes near this, and sums of sizes below it cannot overflow.
#define PLIM_HUGE_BYTES (UINT64_C(1) << 60U)

/// Takes FFmpeg's name for a format. Returns null if its units are not known.
PlimMeasureUnit plim_units_find(const char* demuxer);

#endif
