// The speaker that a mono file is for, as the end of its name tells: mix.L.wav, mix_Rs.wav.
#ifndef PLIM_FILES_ENDINGS_H
#define PLIM_FILES_ENDINGS_H

#include "dsp/base/layout.h"

/// PLIM_SPEAKER_OTHER if it does not.
PlimSpeaker plim_endings_find_speaker(const char* path);

#endif
