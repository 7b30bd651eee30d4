#include "presets/presets.h"

#include <stddef.h>

#define DELIVERY_WITH(normalisation, target_lufs, tolerance_lu, ceiling_dbtp, short_term_lufs)     \
    PLIM_PRESET_DELIVERY, normalisation, 4,                                                        \
    {                                                                                              \
        {PLIM_PORT_TARGET, target_lufs}, {PLIM_PORT_TOLERANCE, tolerance_lu},                      \
            {PLIM_PORT_CEILING, ceiling_dbtp}, {PLIM_PORT_SHORT_TERM_LIMIT, short_term_lufs},      \
    }

/// Clears the short-term limit that an earlier preset may have left.
#define DELIVERY(target_lufs, tolerance_lu, ceiling_dbtp)                                          \
    DELIVERY_WITH(PLIM_NORMALISATION_NONE, target_lufs, tolerance_lu, ceiling_dbtp, 0)

#define SERVICE(normalisation, level_lufs, ceiling_dbtp)                                           \
    "The service's playback level, not a delivery rule.",                                          \
        DELIVERY_WITH(normalisation, level_lufs, 1, ceiling_dbtp, 0)

#define K_SYSTEM(scale_db)                                                                         \
    PLIM_PRESET_K_SYSTEM, PLIM_NORMALISATION_NONE, 2,                                              \
    {                                                                                              \
        {PLIM_PORT_SCALE, scale_db}, {PLIM_PORT_AVG_MODE, PLIM_AVERAGE_RMS},                       \
    }

#define PPM(type)                                                                                  \
    PLIM_PRESET_PPM, PLIM_NORMALISATION_NONE, 1,                                                   \
    {                                                                                              \
        {PLIM_PORT_PPM_TYPE, type},                                                                \
    }

// A saved view knows its delivery preset by its place here, so a new one goes after the others.
const PlimPreset plim_presets[PLIM_PRESET_COUNT] = {
    {"ebu-r128", "EBU R128", "European broadcast.", DELIVERY(-23, 0.2F, -1)},
    {"ebu-r128-live", "EBU R128 live", "European live broadcast.", DELIVERY(-23, 1, -1)},
    {"atsc-a85", "ATSC A/85", "US broadcast, on the whole programme and not dialogue-gated.",
     DELIVERY(-24, 2, -2)},
    {"spotify", "Spotify", SERVICE(PLIM_NORMALISATION_BOTH, -14, -1)},
    {"youtube", "YouTube", SERVICE(PLIM_NORMALISATION_DOWN, -14, -1)},
    {"amazon-music", "Amazon Music", SERVICE(PLIM_NORMALISATION_DOWN, -14, -2)},
    {"apple-music", "Apple Music", SERVICE(PLIM_NORMALISATION_BOTH, -16, -1)},
    {"apple-podcasts", "Apple Podcasts", "Podcast delivery.", DELIVERY(-16, 1, -1)},
    {"ebu-r128-s1", "EBU R128 short-form", "European advertisements and trailers.",
     DELIVERY_WITH(PLIM_NORMALISATION_NONE, -23, 0.2F, -1, -18)},
    {"arib-tr-b32", "ARIB TR-B32", "Japanese broadcast.", DELIVERY(-24, 1, -1)},
    {"op-59", "Free TV OP-59", "Australian broadcast.", DELIVERY(-24, 1, -2)},
    {"k-20", "K-20", "Zero at -20 dBFS, for film and wide-range music.", K_SYSTEM(20)},
    {"k-14", "K-14", "Zero at -14 dBFS, for most pop and rock.", K_SYSTEM(14)},
    {"k-12", "K-12", "Zero at -12 dBFS, for broadcast.", K_SYSTEM(12)},
    {"ppm-din", "DIN PPM", "-50 to +5, with 0 at 9 dB above the alignment level.",
     PPM(PLIM_PPM_DIN)},
    {"ppm-nordic", "Nordic PPM", "-36 to +12, with TEST at the alignment level.",
     PPM(PLIM_PPM_NORDIC)},
    {"ppm-bbc", "BBC PPM", "1 to 7, with 4 at the alignment level.", PPM(PLIM_PPM_BBC)},
    {"ppm-ebu", "EBU PPM", "-12 to +12, with TEST at the alignment level.", PPM(PLIM_PPM_EBU)},
    {"vu", "VU", "-20 to +3, with 0 at the alignment level.", PPM(PLIM_PPM_VU)},
};

void plim_preset_apply(const PlimPreset* preset, PlimControls* controls)
{
    for (uint32_t i = 0; i < preset->value_count; ++i) {
        controls->values[preset->values[i].port] = preset->values[i].value;
    }
}

bool plim_preset_matches(const PlimPreset* preset, const PlimControls* controls)
{
    for (uint32_t i = 0; i < preset->value_count; ++i) {
        const PlimPresetValue* const wanted = &preset->values[i];
        if (!plim_control_is_at(controls, wanted->port, wanted->value)) {
            return false;
        }
    }
    return true;
}

bool plim_preset_is_in_use(const PlimPreset* preset, const PlimPreset* picked,
                           const PlimControls* controls)
{
    if (preset->group == PLIM_PRESET_DELIVERY && picked && picked->group == PLIM_PRESET_DELIVERY &&
        plim_preset_matches(picked, controls)) {
        return preset == picked;
    }
    return plim_preset_matches(preset, controls);
}

const PlimPreset* plim_presets_find_service(const PlimPreset* picked, const PlimControls* controls)
{
    const PlimPreset* service = NULL;
    for (const PlimPreset* preset = plim_presets; preset < plim_presets + PLIM_PRESET_COUNT;
         ++preset) {
        if (preset->group != PLIM_PRESET_DELIVERY ||
            !plim_preset_is_in_use(preset, picked, controls)) {
            continue;
        }
        if (preset->normalisation == PLIM_NORMALISATION_NONE) {
            return NULL;
        }
        service = service ? service : preset;
    }
    return service;
}
