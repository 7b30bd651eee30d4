#include "files/formats/apple_layout.h"

#include "files/base/speakers.h"

/// By the upper half of the tag.
static const struct {
    uint16_t tag;
    const char* layout;
} apple_tags[] = {
    {108, "quad"},
    {109, "L,R,Ls,Rs,C"},
    {113, "3.0"},
    {114, "C,L,R"},
    {115, "L,R,C,Cs"},
    {116, "C,L,R,Cs"},
    {117, "5.0"},
    {118, "L,R,Ls,Rs,C"},
    {119, "L,C,R,Ls,Rs"},
    {120, "C,L,R,Ls,Rs"},
    {121, "5.1"},
    {122, "L,R,Ls,Rs,C,LFE"},
    {123, "5.1-film"},
    {124, "C,L,R,Ls,Rs,LFE"},
    {125, "L,R,C,LFE,Ls,Rs,Cs"},
    {126, "L,R,C,LFE,Ls,Rs,Lc,Rc"},
    {127, "C,Lc,Rc,L,R,Ls,Rs,LFE"},
    {128, "L,R,C,LFE,Lss,Rss,Lrs,Rrs"},
    {129, "L,R,Ls,Rs,C,LFE,Lc,Rc"},
    {131, "L,R,Cs"},
    {132, "quad"},
    {133, "2.1"},
    {134, "L,R,LFE,Cs"},
    {135, "L,R,LFE,Ls,Rs"},
    {136, "L,R,C,LFE"},
    {137, "L,R,C,LFE,Cs"},
    {138, "L,R,Ls,Rs,LFE"},
};

static PlimSpeaker speaker_of_label(uint64_t label)
{
    switch (label) {
    case 33:
        return PLIM_SPEAKER_LEFT_REAR;
    case 34:
        return PLIM_SPEAKER_RIGHT_REAR;
    case 37:
        return PLIM_SPEAKER_LFE;
    default:
        return plim_speakers_of_mask_bit((uint32_t)label - 1);
    }
}

PlimLayout plim_apple_layout_read(PlimSource* source, uint64_t body, uint64_t size)
{
    enum {
        BY_LABELS = 0,
        BY_MASK = 0x10000,
        HEADER_BYTES = 12,
        DESCRIPTION_BYTES = 20
    };
    PlimLayout layout = {0};
    const uint64_t tag = plim_source_number(source, body, 4, true);
    if (tag == BY_MASK) {
        plim_speakers_add_mask(&layout, (uint32_t)plim_source_number(source, body + 4, 4, true));
    }
    for (uint64_t at = HEADER_BYTES; tag == BY_LABELS && at + DESCRIPTION_BYTES <= size &&
                                     layout.channel_count < PLIM_MAX_CHANNELS;
         at += DESCRIPTION_BYTES) {
        layout.speakers[layout.channel_count++] =
            speaker_of_label(plim_source_number(source, body + at, 4, true));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(apple_tags); ++i) {
        if (apple_tags[i].tag == tag >> 16U) {
            plim_speakers_parse(apple_tags[i].layout, &layout, NULL);
        }
    }
    return layout;
}
