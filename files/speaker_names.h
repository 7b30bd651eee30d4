// Finds the speakers of mono files in their names: mix.L.wav, mix_Rs_v2.wav, "Left Surround.wav".
#ifndef PLIM_FILES_SPEAKER_NAMES_H
#define PLIM_FILES_SPEAKER_NAMES_H

#include "dsp/base/layout.h"

/// Sets one speaker for each path: the last that is named, preferably where the names differ from
/// each other; or PLIM_SPEAKER_OTHER.
void plim_speakers_from_file_names(const char* const* paths, uint32_t count, PlimSpeaker* speakers);

#endif
