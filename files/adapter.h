// Brings blocks to the rate and layout of the programme, which a later stream of a file may not
// have. It notes that it did, and any sound that does not fit. Other blocks pass untouched.
#ifndef PLIM_FILES_ADAPTER_H
#define PLIM_FILES_ADAPTER_H

#include "files/base/decoder.h"

typedef struct PlimAdapter PlimAdapter;

PlimAdapter* plim_adapter_new(const PlimShape* programme, PlimNotes* notes);
void plim_adapter_free(PlimAdapter* adapter);

/// The PLIM_MAX_CHANNELS buffers for the next block. Fill them only when nothing is left to take.
float* const* plim_adapter_inlet(PlimAdapter* adapter);

/// Says what the inlet now holds, or that nothing more will come.
void plim_adapter_put(PlimAdapter* adapter, const PlimShape* shape, uint32_t frames);
void plim_adapter_end(PlimAdapter* adapter);

/// Points `channels` at a block, which lasts until the next call, and returns its frames: 0 if the
/// adapter needs more.
uint32_t plim_adapter_take(PlimAdapter* adapter, float* const** channels);

#endif
