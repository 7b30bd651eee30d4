// A programme as blocks of planar samples, in constant memory: a file or pipe, the mono tracks of a
// container, or mono files side by side. One thread at a time uses a reader, and it may be any.
#ifndef PLIM_FILES_READER_H
#define PLIM_FILES_READER_H

#include "dsp/base/layout.h"
#include "files/selection.h"

#include <glib.h>

#include <stdbool.h>
#include <stdint.h>

/// No block is longer.
#define PLIM_READER_FRAMES PLIM_BLOCK_FRAMES

typedef struct PlimReader PlimReader;

typedef struct {
    uint32_t rate_hz;
    PlimLayout layout;
    bool layout_is_guess;
    char text[PLIM_FORMAT_TEXT_BYTES]; ///< Container and coding, such as "WAV, 24-bit PCM"
    const char* hint;                  ///< Null, or advice to show along with the guess
} PlimAudioFormat;

typedef struct {
    const char* const* paths; ///< "-" is standard input
    uint32_t path_count;      ///< Several are mono files, placed by the speakers in their names
    PlimStreamList streams;   ///< Empty for the default. Several are one programme, in this order
    PlimChannelChoice channels;
    PlimLayout layout; ///< Of no channels, unless it overrides the file's own
    bool wants_sha256;
    bool reads_ahead; ///< Decode on a thread of its own, unless a pipe is read
} PlimReaderRequest;

/// Returns null with `error` set for anything but audio within the engine's limits.
PlimReader* plim_reader_open_request(const PlimReaderRequest* request, PlimAudioFormat* format,
                                     GError** error);

/// The same for all of one file.
PlimReader* plim_reader_open(const char* path, PlimAudioFormat* format, GError** error);

/// It need not have been read to its end.
void plim_reader_close(PlimReader* reader);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimReader, plim_reader_close)

/// Points `channels` at the next block, which lasts until the next call, and returns its frames:
/// 0 at the end.
uint32_t plim_reader_read(PlimReader* reader, const float* const** channels);

/// How much has been read, from 0 to 1. Always 0 for a pipe.
double plim_reader_progress(const PlimReader* reader);

/// Call at the end. Fails if reading failed, found no audio, or found coded audio stored as PCM.
/// Otherwise it appends its warnings to `messages`: of damage, wrong sizes, and the streams chosen.
bool plim_reader_finish(PlimReader* reader, GPtrArray* messages, GError** error);

/// After the finish: whether any of the audio was not read. It was cut off, damaged or given up,
/// or something unreadable follows it. One of the warnings says which.
bool plim_reader_lost_audio(const PlimReader* reader);

/// After the finish, if it was asked for: the SHA-256 of one of the request's paths, as
/// text that the reader owns.
const char* plim_reader_sha256(PlimReader* reader, uint32_t path_index);

#endif
