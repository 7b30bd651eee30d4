// The audio of one source from start to end: the streams that follow each other in it, each
// through the decoder that its format takes, as blocks of one rate and layout.
#ifndef PLIM_FILES_CHAIN_H
#define PLIM_FILES_CHAIN_H

#include "files/base/decoder.h"

typedef struct PlimChain PlimChain;

typedef struct {
    PlimStreamInfo info;
    PlimStreamList tracks;
    char text[PLIM_FORMAT_TEXT_BYTES]; ///< Of the first stream
} PlimChainFormat;

/// Returns null with `error` set.
PlimChain* plim_chain_open(const PlimInput* input, PlimChainFormat* format, GError** error);
void plim_chain_close(PlimChain* chain);

/// Points `channels` at the next block, which lasts until the next call, and returns its frames:
/// 0 from the end on.
uint32_t plim_chain_read(PlimChain* chain, float* const** channels);

/// How far into the source it has come.
uint64_t plim_chain_offset(const PlimChain* chain);

#endif
