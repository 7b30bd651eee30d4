#include "dsp/base/layout.h"

static const struct {
    const char* label;
    double weight;
} speakers[PLIM_SPEAKER_COUNT] = {
    [PLIM_SPEAKER_MONO] = {"M", 1.0},
    [PLIM_SPEAKER_LEFT] = {"L", 1.0},
    [PLIM_SPEAKER_RIGHT] = {"R", 1.0},
    [PLIM_SPEAKER_CENTRE] = {"C", 1.0},
    [PLIM_SPEAKER_LFE] = {"LFE", 0.0},
    [PLIM_SPEAKER_LEFT_SURROUND] = {"Ls", 1.41},
    [PLIM_SPEAKER_RIGHT_SURROUND] = {"Rs", 1.41},
    [PLIM_SPEAKER_LEFT_REAR] = {"Lrs", 1.0},
    [PLIM_SPEAKER_RIGHT_REAR] = {"Rrs", 1.0},
    [PLIM_SPEAKER_LEFT_SIDE] = {"Lss", 1.41},
    [PLIM_SPEAKER_RIGHT_SIDE] = {"Rss", 1.41},
    [PLIM_SPEAKER_CENTRE_REAR] = {"Cs", 1.0},
    [PLIM_SPEAKER_LEFT_CENTRE] = {"Lc", 1.0},
    [PLIM_SPEAKER_RIGHT_CENTRE] = {"Rc", 1.0},
    [PLIM_SPEAKER_TOP] = {"Top", 1.0},
    [PLIM_SPEAKER_OTHER] = {"X", 1.0},
};

const char* plim_speaker_label(PlimSpeaker speaker)
{
    return speakers[speaker].label;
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
