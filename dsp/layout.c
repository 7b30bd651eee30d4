#include "dsp/layout.h"

static const struct {
    const char* label;
    const char* name;
    double weight;
} speakers[PLIM_SPEAKER_COUNT] = {
    [PLIM_SPEAKER_MONO] = {"M", "Mono", 1.0},
    [PLIM_SPEAKER_LEFT] = {"L", "Left", 1.0},
    [PLIM_SPEAKER_RIGHT] = {"R", "Right", 1.0},
    [PLIM_SPEAKER_CENTRE] = {"C", "Centre", 1.0},
    [PLIM_SPEAKER_LFE] = {"LFE", "LFE", 0.0},
    [PLIM_SPEAKER_LEFT_SURROUND] = {"Ls", "Left surround", 1.41},
    [PLIM_SPEAKER_RIGHT_SURROUND] = {"Rs", "Right surround", 1.41},
    [PLIM_SPEAKER_LEFT_REAR] = {"Lrs", "Left rear", 1.0},
    [PLIM_SPEAKER_RIGHT_REAR] = {"Rrs", "Right rear", 1.0},
    [PLIM_SPEAKER_LEFT_SIDE] = {"Lss", "Left side", 1.41},
    [PLIM_SPEAKER_RIGHT_SIDE] = {"Rss", "Right side", 1.41},
    [PLIM_SPEAKER_CENTRE_REAR] = {"Cs", "Centre rear", 1.0},
    [PLIM_SPEAKER_LEFT_CENTRE] = {"Lc", "Left of centre", 1.0},
    [PLIM_SPEAKER_RIGHT_CENTRE] = {"Rc", "Right of centre", 1.0},
    [PLIM_SPEAKER_TOP] = {"Top", "Top", 1.0},
    [PLIM_SPEAKER_OTHER] = {"X", "Other", 1.0},
};

const char* plim_speaker_label(PlimSpeaker speaker)
{
    return speakers[speaker].label;
}

const char* plim_speaker_name(PlimSpeaker speaker)
{
    return speakers[speaker].name;
}

double plim_speaker_weight(PlimSpeaker speaker)
{
    return speakers[speaker].weight;
}

static uint32_t find_speaker(const PlimLayout* layout, PlimSpeaker speaker)
{
    uint32_t channel = 0;
    while (channel < layout->channel_count && layout->speakers[channel] != speaker) {
        ++channel;
    }
    return channel;
}

void plim_layout_find_pair(const PlimLayout* layout, uint32_t* left, uint32_t* right)
{
    *left = find_speaker(layout, PLIM_SPEAKER_LEFT);
    *right = find_speaker(layout, PLIM_SPEAKER_RIGHT);
    if (*left == layout->channel_count || *right == layout->channel_count) {
        *left = 0;
        *right = layout->channel_count > 1 ? 1 : 0;
    }
}
