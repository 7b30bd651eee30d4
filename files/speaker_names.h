// The speaker that a mono file is for, as the end of its name tells: mix.L.wav, mix_Rs.wav.
#ifndef PLIM_FILES_SPEAKER_NAMES_H
#define PLIM_FILES_SPEAKER_NAMES_H

#include "dsp/base/layout.h"

/// PLIM_SPEAKER_OTHER if it does not.
PlimSpeaker plim_speaker_from_file_name(const char* path);

#endif
