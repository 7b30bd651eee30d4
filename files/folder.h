// Finds audio files, without loading any decoder.
#ifndef PLIM_FILES_FOLDER_H
#define PLIM_FILES_FOLDER_H

#include <glib.h>

#include <stdbool.h>

/// Whether it is an ordinary file that begins as a format with audio does.
bool plim_file_is_audio(const char* path);

/// Appends the audio files in and under `folder` to `paths`, as strings for g_free(), sorted by
/// their bytes. A file with the ending of audio counts whatever it holds, so that a broken one is
/// not missed. Hidden files and folders are passed over. Fails if there are none, or if a folder
/// cannot be read.
bool plim_folder_list(const char* folder, GPtrArray* paths, GError** error);

#endif
