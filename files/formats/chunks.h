// The formats that hold their samples in one run: WAV, RF64, W64, AIFF, CAF and AU.
#ifndef PLIM_FILES_FORMATS_CHUNKS_H
#define PLIM_FILES_FORMATS_CHUNKS_H

#include "files/formats/container.h"

/// If one of them begins at the container's `start`, and has samples, fills in the rest.
/// In a pipe it looks no further than the first sample.
void plim_chunks_read(PlimSource* source, PlimContainer* container);

#endif
