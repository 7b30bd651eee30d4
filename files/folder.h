// Finds audio files.
#ifndef PLIM_FILES_FOLDER_H
#define PLIM_FILES_FOLDER_H

#include <glib.h>

#include <stdbool.h>

/// Whether it is an ordinary file that begins as a format with audio does.
bool plim_file_is_audio(const char* path);

/// Appends the audio files in and under `folder` to `paths`, sorted by their bytes. A file with the
/// extension of audio counts whatever it holds, so that a broken one is not missed. Hidden files
/// and folders are passed over. So is a video with no sound, which adds a line to `warnings`. Both
/// arrays take strings for g_free(). Fails if there is no audio, or if a folder cannot be read.
bool plim_folder_list(const char* folder, GPtrArray* paths, GPtrArray* warnings, GError** error);

#endif
