// Brings blocks to the rate and layout of the programme, which a later stream of a file may not
// have. It notes that it did, and any sound that does not fit. Other blocks pass untouched.
#ifndef PLIM_FILES_CONVERTER_H
#define PLIM_FILES_CONVERTER_H

#include "files/base/decoder.h"

typedef struct PlimConverter PlimConverter;

PlimConverter* plim_converter_new(const PlimStreamInfo* programme, PlimWarnings* warnings);
void plim_converter_free(PlimConverter* converter);

/// The PLIM_MAX_FILE_CHANNELS buffers for the next block. Fill them only when nothing is left to
/// take.
float* const* plim_converter_input(PlimConverter* converter);

/// Says what the input now holds, or that nothing more will come.
void plim_converter_put(PlimConverter* converter, const PlimStreamInfo* info, uint32_t frames);
void plim_converter_end(PlimConverter* converter);

/// Points `channels` at a block, which lasts until the next call, and returns its frames: 0 if the
/// converter needs more.
uint32_t plim_converter_take(PlimConverter* converter, float* const** channels);

#endif
