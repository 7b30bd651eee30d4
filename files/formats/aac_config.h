// What AAC's configuration says of its channels (ISO/IEC 14496-3), where FFmpeg does not pass it
// on.
#ifndef PLIM_FILES_FORMATS_AAC_CONFIG_H
#define PLIM_FILES_FORMATS_AAC_CONFIG_H

#include "dsp/base/layout.h"
#include "files/base/source.h"

typedef struct {
    bool is_mono; ///< One channel is coded, and no parametric stereo is announced
    PlimLayout
        layout; ///< In the order of a program config element. Empty if there is none to trust
} PlimAacConfig;

/// From an AudioSpecificConfig.
PlimAacConfig plim_aac_config_parse(PlimBytes bytes);

/// From a frame in ADTS. Leaves `config` alone if the bytes are no such frame, or do not tell.
void plim_aac_config_update(PlimAacConfig* config, PlimBytes frame);

#endif
