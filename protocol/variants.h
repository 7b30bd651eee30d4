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
} PlimVariant;

#define PLIM_VARIANT_COUNT 6U
#define PLIM_VARIANT_URI(key) "urn:plimsoll:" key

/// The table's keys again, for the descriptors, whose URIs have to be constants.
#define PLIM_FOR_VARIANT_KEYS(f)                                                                   \
    f("stereo") f("mono") f("compare") f("surround51") f("surround71") f("monitor")

extern const PlimVariant plim_variants[PLIM_VARIANT_COUNT];

/// Returns null for a URI that is not ours.
const PlimVariant* plim_variant_find(const char* uri);

#endif
