// An audio file or pipe as blocks of planar samples, in constant memory. One thread uses a reader.
#ifndef PLIM_FILES_READER_H
#define PLIM_FILES_READER_H

#include "dsp/base/layout.h"

#include <glib.h>

#include <stdbool.h>
#include <stdint.h>

/// No block is longer.
#define PLIM_READER_FRAMES 4096U

typedef struct PlimReader PlimReader;

typedef struct {
    uint32_t rate_hz;
    PlimLayout layout;
    bool layout_is_guess;
} PlimAudioFormat;

/// Opens a file, or standard input for "-". Returns null with `error` set for anything but audio
/// within the engine's limits.
PlimReader* plim_reader_open(const char* path, PlimAudioFormat* format, GError** error);
void plim_reader_close(PlimReader* reader);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimReader, plim_reader_close)

/// Points `channels` at the next block, which lasts until the next call, and returns its frames:
/// 0 at the end.
uint32_t plim_reader_read(PlimReader* reader, const float* const** channels);

/// How much has been read, from 0 to 1. Always 0 for a pipe.
double plim_reader_progress(const PlimReader* reader);

/// Call at the end. Fails if reading did, or found no audio. Otherwise it adds to `warnings` if
/// the file was cut off, damaged or not read to its end.
bool plim_reader_finish(PlimReader* reader, GPtrArray* warnings, GError** error);

/// After the finish: whether any of the audio was not read. It was cut off, damaged or given up,
/// or further streams follow. One of the warnings says which.
bool plim_reader_lost_audio(const PlimReader* reader);

#endif
