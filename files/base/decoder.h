// What every decoder gives: the audio of one stream, from one place in a source, as planar floats.
#ifndef PLIM_FILES_BASE_DECODER_H
#define PLIM_FILES_BASE_DECODER_H

#include "files/base/source.h"
#include "files/base/speakers.h"
#include "files/base/warnings.h"

/// No block is longer.
#define PLIM_BLOCK_FRAMES 4096U

#define PLIM_FORMAT_TEXT_BYTES 96U

typedef struct {
    uint32_t rate_hz;
    PlimLayout layout;
    bool layout_is_guess;
    PlimSpeaker first_stated; ///< What the file calls its first channel, if anything; else "X"
} PlimStreamInfo;

/// Completes what a file states. Fails outside the engine's limits.
bool plim_stream_info_init(PlimStreamInfo* info, uint32_t rate_hz, uint32_t channel_count,
                           PlimLayout stated, PlimChannelOrder order, GError** error);

/// A container's audio streams, counted from 1, that are one programme.
typedef struct {
    uint32_t count; ///< 0 unless there are several
    uint32_t streams[PLIM_MAX_CHANNELS];
} PlimStreamList;

/// What a decoder works on. The source and the notes outlive it.
typedef struct {
    PlimSource* source;
    PlimWarnings* warnings;
    uint32_t stream; ///< Among the audio streams, from 1; or 0 for the default
} PlimInput;

typedef struct PlimDecoder PlimDecoder;

struct PlimDecoder {
    /// Fills as many of PLIM_MAX_CHANNELS buffers as `info` then has, and returns the frames. At
    /// the end it returns 0, has noted any loss, and must not be called again.
    uint32_t (*read)(PlimDecoder* decoder, float* const* channels);
    void (*close)(PlimDecoder* decoder);
    PlimInput input;
    PlimStreamInfo info;   ///< Of the latest block, and at first of the first
    PlimStreamList tracks; ///< If the default stream was asked for. This decoder has the first
    uint64_t offset;       ///< How far it has come. At the end, where whatever follows begins
    char text[PLIM_FORMAT_TEXT_BYTES];
};

/// Fails, saying that the input's stream is not among `stream_count`.
bool plim_input_fail_stream(const PlimInput* input, uint32_t stream_count, GError** error);

/// Fails for a stream that ended before it gave a sample, saying why as far as the notes tell.
bool plim_input_fail_empty(const PlimInput* input, GError** error);

#endif
