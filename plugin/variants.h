// The plugins in the bundle. They differ only in what this table says.
#ifndef PLIM_PLUGIN_VARIANTS_H
#define PLIM_PLUGIN_VARIANTS_H

#include "dsp/layout.h"

#include <stdbool.h>

#define PLIM_UI_URI "urn:plimsoll:ui"

typedef struct {
    const char* uri;
    const char* key;  ///< The URI's last part
    const char* name; ///< As hosts list it
    PlimLayout layout;
    bool has_reference;
} PlimVariant;

#define PLIM_VARIANT_COUNT 5U

extern const PlimVariant plim_variants[PLIM_VARIANT_COUNT];

/// Returns null for a URI that is not ours.
const PlimVariant* plim_variant_find(const char* uri);

#endif
