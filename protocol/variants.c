#include "protocol/variants.h"

#include <string.h>

#define URI_AND_KEY(key) PLIM_VARIANT_URI(key), key
#define FRONT_PAIR PLIM_SPEAKER_LEFT, PLIM_SPEAKER_RIGHT
#define FRONT_AND_LFE FRONT_PAIR, PLIM_SPEAKER_CENTRE, PLIM_SPEAKER_LFE

const PlimVariant plim_variants[PLIM_VARIANT_COUNT] = {
    {URI_AND_KEY("stereo"), "Plimsoll Stereo", {2, {FRONT_PAIR}}, false, false},
    {URI_AND_KEY("mono"), "Plimsoll Mono", {1, {PLIM_SPEAKER_MONO}}, false, false},
    {URI_AND_KEY("compare"), "Plimsoll Compare", {2, {FRONT_PAIR}}, true, false},
    {URI_AND_KEY("surround51"),
     "Plimsoll 5.1",
     {6, {FRONT_AND_LFE, PLIM_SPEAKER_LEFT_SURROUND, PLIM_SPEAKER_RIGHT_SURROUND}},
     false,
     false},
    {URI_AND_KEY("surround71"),
     "Plimsoll 7.1",
     {8,
      {FRONT_AND_LFE, PLIM_SPEAKER_LEFT_REAR, PLIM_SPEAKER_RIGHT_REAR, PLIM_SPEAKER_LEFT_SIDE,
       PLIM_SPEAKER_RIGHT_SIDE}},
     false,
     false},
    {URI_AND_KEY("monitor"), "Plimsoll Monitor", {2, {FRONT_PAIR}}, true, true},
};

const PlimVariant* plim_variant_find(const char* uri)
{
    for (uint32_t i = 0; i < PLIM_VARIANT_COUNT; ++i) {
        if (strcmp(plim_variants[i].uri, uri) == 0) {
            return &plim_variants[i];
        }
    }
    return NULL;
}
