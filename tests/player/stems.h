// The tracks of a song as the player runs them: files that all start together, or the demo's parts.
#ifndef PLIM_TESTS_PLAYER_STEMS_H
#define PLIM_TESTS_PLAYER_STEMS_H

#include "files/reader.h"
#include "tests/host/audio.h"

typedef struct {
    char* name;
    char* path; ///< This and the next are null for a part of the demo
    PlimReader* reader;
    PlimAudio* block;         ///< PLIM_READER_FRAMES of one or two channels
    const float* const* read; ///< The reader's last block,
    uint32_t read_frames;     ///< its length,
    uint32_t taken_frames;    ///< and how much of it has been used
    bool has_ended;
} PlimStem;

/// An empty array of PlimStem, which owns them.
GPtrArray* plim_stems_new(void);

PlimStem* plim_stems_add(GPtrArray* stems, const char* name, double rate_hz,
                         uint32_t channel_count);

/// Adds the audio files of a folder, with "2_bass" before "10_drop". They must have one rate.
bool plim_stems_open_folder(GPtrArray* stems, const char* folder, GError** error);

/// Fills each stem's block from its file, with silence past its end, and `mix` with their sum.
/// Returns the frames of the longest, which are 0 once all have ended.
size_t plim_stems_read(GPtrArray* stems, PlimAudio* mix);

#endif
