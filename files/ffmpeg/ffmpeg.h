// All that is done through FFmpeg. In a build without it, or where its libraries are not
// installed, each opening fails and says what is missing.
#ifndef PLIM_FILES_FFMPEG_FFMPEG_H
#define PLIM_FILES_FFMPEG_FFMPEG_H

#include "files/base/decoder.h"
#include "files/formats/container.h"

/// For a container that names a demuxer. A pipe is spooled if the
/// format cannot be read in one pass. Returns null with `error` set.
PlimDecoder* plim_ffmpeg_decoder_open(const PlimInput* input, const PlimContainer* container,
                                      GError** error);

/// The format that FFmpeg recognises at `offset` by content, for one that container.h does not
/// know. Its kind is PLIM_CONTAINER_OTHER if there is none, or none that is safe to read.
PlimContainer plim_ffmpeg_probe(PlimSource* source, uint64_t offset);

typedef enum {
    PLIM_CONTENT_OTHER, ///< Such as subtitles
    PLIM_CONTENT_AUDIO, ///< Or damage, which may have cost it its audio
    PLIM_CONTENT_SILENT_VIDEO,
} PlimContent;

/// What a file holds, from its start to its end. Its container must name a demuxer.
PlimContent plim_ffmpeg_find_content(PlimSource* source, const PlimContainer* container);

typedef struct PlimResampler PlimResampler;

/// Returns null if there is none to be had.
PlimResampler* plim_resampler_new(uint32_t channel_count, uint32_t from_hz, uint32_t to_hz);
void plim_resampler_free(PlimResampler* resampler);

/// Takes in `frames`, which may be 0, and returns how many it has put out, up to a block's. It
/// keeps the rest for later calls. With `in` null it puts out the end of its filter too.
uint32_t plim_resampler_run(PlimResampler* resampler, float* const* in, uint32_t frames,
                            float* const* out);

#endif
