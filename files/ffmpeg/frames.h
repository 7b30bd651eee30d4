// The decoded frames of one stream, with their rate and speakers.
#ifndef PLIM_FILES_FFMPEG_FRAMES_H
#define PLIM_FILES_FFMPEG_FRAMES_H

#include "files/ffmpeg/demuxer.h"
#include "files/formats/aac_config.h"

typedef struct {
    PlimDemuxer* demuxer;
    AVCodecContext* codec;
    AVPacket* packet;
    bool has_packet; ///< It has been read, and not yet sent to the codec
    bool is_drained; ///< There are no more packets
    GQueue ahead;    ///< Of AVFrame: decoded early, to learn whether HE-AAC is mono
    PlimAacConfig aac;
    bool is_named_stereo; ///< FFmpeg called the latest frame HE-AAC v2
    bool has_parametric_stereo;
    AVFrame* frame;      ///< The latest
    PlimStreamInfo info; ///< Of that frame
    uint64_t mask;       ///< FFmpeg's, of the frame that `info` was made from
    bool is_reordered;   ///< FFmpeg's order of channels is turned back into the file's
} PlimFrames;

/// Decodes the first frame of the demuxer's chosen stream. `frames` must start as zeros, and must
/// be closed even if this fails.
bool plim_frames_open(PlimFrames* frames, PlimDemuxer* demuxer, GError** error);
void plim_frames_close(PlimFrames* frames);

/// Moves on to the next frame that has samples, and warns of damage. Returns false at the end.
bool plim_frames_next(PlimFrames* frames);

/// Whether no packet follows that of the latest frame.
bool plim_frames_is_last(PlimFrames* frames);

/// The next frame will be from early enough for the audio at `time_s` to be decoded properly.
bool plim_frames_seek(PlimFrames* frames, double time_s);

/// Copies `count` samples of each channel of the latest frame, from `first` on. Returns false for a
/// sample format that it does not know.
bool plim_frames_copy(const PlimFrames* frames, uint32_t first, uint32_t count,
                      float* const* channels);

#endif
