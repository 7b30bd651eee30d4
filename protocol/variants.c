#include "protocol/variants.h"

#include <string.h>

#define FRONT_PAIR PLIM_SPEAKER_LEFT, PLIM_SPEAKER_RIGHT
#define FRONT_AND_LFE FRONT_PAIR, PLIM_SPEAKER_CENTRE, PLIM_SPEAKER_LFE
#define SURROUND_PAIR PLIM_SPEAKER_LEFT_SURROUND, PLIM_SPEAKER_RIGHT_SURROUND
#define REAR_PAIR PLIM_SPEAKER_LEFT_REAR, PLIM_SPEAKER_RIGHT_REAR
#define SIDE_PAIR PLIM_SPEAKER_LEFT_SIDE, PLIM_SPEAKER_RIGHT_SIDE

#define LAYOUT(count, ...) .layout = {count, {__VA_ARGS__}}
#define MONO LAYOUT(1, PLIM_SPEAKER_MONO)
#define STEREO LAYOUT(2, FRONT_PAIR)
#define FIVE_ONE LAYOUT(6, FRONT_AND_LFE, SURROUND_PAIR)
#define SEVEN_ONE LAYOUT(8, FRONT_AND_LFE, REAR_PAIR, SIDE_PAIR)

#define METER .has_side_chain = false
#define COMPARE .has_side_chain = true
#define MONITOR COMPARE, .is_monitor = true
#define TRACK .is_track = true

#define VARIANT(key, name, layout, role) {PLIM_VARIANT_URI(#key), #key, name, layout, role},

const PlimVariant plim_variants[PLIM_VARIANT_COUNT] = {PLIM_FOR_VARIANTS(VARIANT)};

const PlimVariant* plim_variant_find(const char* uri)
{
    for (uint32_t i = 0; i < PLIM_VARIANT_COUNT; ++i) {
        if (strcmp(plim_variants[i].uri, uri) == 0) {
            return &plim_variants[i];
        }
    }
    return NULL;
}
