// The plugins in the bundle. They differ only in what this table says.
#ifndef PLIM_PROTOCOL_VARIANTS_H
#define PLIM_PROTOCOL_VARIANTS_H

#include "dsp/base/layout.h"

#include <stdbool.h>

#define PLIM_UI_URI "urn:plimsoll:ui"

typedef struct {
    const char* uri;
    const char* key;  ///< The URI's last part
    const char* name; ///< As hosts list it
    PlimLayout layout;
    bool has_side_chain;
    bool is_monitor; ///< It can change what is heard
    bool is_track;   ///< It is one of the Tracks page's rows, and has few meters of its own
} PlimVariant;

#define PLIM_VARIANT_URI(key) "urn:plimsoll:" key

/// Calls `f` with each plugin's key, name, layout and role; variants.c says what the last two mean.
/// It is a macro because the LV2 descriptors need their URIs as constants.
// clang-format off
#define PLIM_FOR_VARIANTS(f)                                 \
    f(stereo,     "Plimsoll Stereo",     STEREO,    METER)   \
    f(mono,       "Plimsoll Mono",       MONO,      METER)   \
    f(compare,    "Plimsoll Compare",    STEREO,    COMPARE) \
    f(surround51, "Plimsoll 5.1",        FIVE_ONE,  METER)   \
    f(surround71, "Plimsoll 7.1",        SEVEN_ONE, METER)   \
    f(monitor,    "Plimsoll Monitor",    STEREO,    MONITOR) \
    f(track,      "Plimsoll Track",      STEREO,    TRACK)   \
    f(track_mono, "Plimsoll Track Mono", MONO,      TRACK)
// clang-format on

#define PLIM_VARIANT_INDEX(key, name, layout, role) PLIM_VARIANT_##key,
enum {
    PLIM_FOR_VARIANTS(PLIM_VARIANT_INDEX) PLIM_VARIANT_COUNT
};

extern const PlimVariant plim_variants[PLIM_VARIANT_COUNT];

/// Returns null for a URI that is not ours.
const PlimVariant* plim_variant_find(const char* uri);

#endif
