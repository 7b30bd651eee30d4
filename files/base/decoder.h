// What every decoder gives: the audio of one stream, from one place in a source, as planar floats.
#ifndef PLIM_FILES_BASE_DECODER_H
#define PLIM_FILES_BASE_DECODER_H

#include "files/base/source.h"
#include "files/base/speakers.h"
#include "files/base/warnings.h"

/// No block is longer.
#define PLIM_BLOCK_FRAMES 4096U

/// A file may have more channels than the engine takes, for the user to choose from.
#define PLIM_MAX_FILE_CHANNELS 64U

#define PLIM_FORMAT_TEXT_BYTES 96U

typedef struct {
    uint32_t rate_hz;
    uint32_t channel_count;
    PlimLayout layout; ///< Of the first PLIM_MAX_CHANNELS channels, if there are more
    bool layout_is_guess;
    PlimLayout stated; ///< The speakers as the file names them, so perhaps none
} PlimStreamInfo;

/// Completes what a file states. Fails for a rate or a number of channels outside the limits.
bool plim_stream_info_init(PlimStreamInfo* info, uint32_t rate_hz, uint32_t channel_count,
                           PlimLayout stated, PlimChannelOrder order, GError** error);

/// Some of a container's audio streams, counted from 1.
typedef struct {
    uint32_t count;
    uint32_t streams[PLIM_MAX_FILE_CHANNELS];
} PlimStreamList;

/// What a decoder works on. The source and the warnings outlive it.
typedef struct {
    PlimSource* source;
    PlimWarnings* warnings;
    uint32_t stream; ///< Among the audio streams, from 1; or 0 for the default
} PlimInput;

typedef struct PlimDecoder PlimDecoder;

struct PlimDecoder {
    /// Decodes a block into the first `info.channel_count` of PLIM_MAX_FILE_CHANNELS buffers, and
    /// returns its frames. At the end it warns of any loss and returns 0. Do not call it after
    /// that.
    uint32_t (*read)(PlimDecoder* decoder, float* const* channels);
    void (*close)(PlimDecoder* decoder);
    PlimInput input;
    PlimStreamInfo info; ///< Of the latest block, or before any of the first
    /// Empty unless the default stream is one of several mono tracks that make a programme. This
    /// decoder then reads the first of them.
    PlimStreamList tracks;
    uint64_t offset; ///< The read position. After the end, the first byte past the stream
    char text[PLIM_FORMAT_TEXT_BYTES]; ///< Container and coding, such as "WAV, 24-bit PCM"
};

/// Gaps in a stream count as silence. A broken timestamp may leap by years, so no more than this is
/// put into one stream.
#define PLIM_MAX_SILENCE_S 3600U

/// Fills a block with some of `*frames_left` of silence, takes them off, and returns how many.
uint32_t plim_decoder_give_silence(const PlimDecoder* decoder, uint64_t* frames_left,
                                   float* const* channels);

/// Fails, saying that the input's stream is not among `stream_count`.
bool plim_input_fail_stream(const PlimInput* input, uint32_t stream_count, GError** error);

/// Fails for a stream that ended before its first sample: as damaged, or else as empty.
bool plim_input_fail_empty(const PlimInput* input, GError** error);

#endif
