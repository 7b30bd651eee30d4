#include "files/base/speakers.h"

#include "files/base/error.h"

#define LONGEST_ORDER 8U

/// The first LONGEST_ORDER rows are WAV's and FLAC's order for 1, 2, 3... channels.
static const struct {
    const char* name;
    const char* labels;
} named_layouts[] = {
    {"mono", "M"},
    {"stereo", "L,R"},
    {"3.0", "L,R,C"},
    {"quad", "L,R,Ls,Rs"},
    {"5.0", "L,R,C,Ls,Rs"},
    {"5.1", "L,R,C,LFE,Ls,Rs"},
    {"6.1", "L,R,C,LFE,Cs,Ls,Rs"},
    {"7.1", "L,R,C,LFE,Lrs,Rrs,Lss,Rss"},
    {"2.1", "L,R,LFE"},
    {"5.1-film", "L,C,R,Ls,Rs,LFE"},
    {"7.1-film", "L,C,R,Lss,Rss,Lrs,Rrs,LFE"},
    {"7.1.4", "L,R,C,LFE,Lrs,Rrs,Lss,Rss,Top,Top,Top,Top"},
};

static const char* const vorbis_orders[LONGEST_ORDER] = {
    "M", "L,R", "L,C,R", "quad", "L,C,R,Ls,Rs", "5.1-film", "L,C,R,Ls,Rs,Cs,LFE", "7.1-film",
};

/// A mask's bits from the lowest. Those after these, up to MASK_BITS, are overhead.
static const PlimSpeaker mask_speakers[] = {
    PLIM_SPEAKER_LEFT,        PLIM_SPEAKER_RIGHT,         PLIM_SPEAKER_CENTRE,
    PLIM_SPEAKER_LFE,         PLIM_SPEAKER_LEFT_SURROUND, PLIM_SPEAKER_RIGHT_SURROUND,
    PLIM_SPEAKER_LEFT_CENTRE, PLIM_SPEAKER_RIGHT_CENTRE,  PLIM_SPEAKER_CENTRE_REAR,
    PLIM_SPEAKER_LEFT_SIDE,   PLIM_SPEAKER_RIGHT_SIDE,
};

#define MASK_BITS 18U

static void add(PlimLayout* layout, PlimSpeaker speaker)
{
    if (layout->channel_count < PLIM_MAX_CHANNELS) {
        layout->speakers[layout->channel_count++] = speaker;
    }
}

static bool add_label(PlimLayout* layout, const char* label)
{
    for (PlimSpeaker speaker = 0; speaker < PLIM_SPEAKER_COUNT; ++speaker) {
        if (g_ascii_strcasecmp(label, plim_speaker_label(speaker)) == 0) {
            add(layout, speaker);
            return true;
        }
    }
    return false;
}

static bool fail_label(const char* label, GError** error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(named_layouts); ++i) {
        g_string_append_printf(known, "%s, ", named_layouts[i].name);
    }
    g_string_append(known, "or a list with commas of");
    for (PlimSpeaker speaker = 0; speaker < PLIM_SPEAKER_COUNT; ++speaker) {
        g_string_append_printf(known, " %s", plim_speaker_label(speaker));
    }
    return plim_fail(error, "'%s' is not a layout or a speaker; use %s", label, known->str);
}

const char* plim_speakers_layout_name(uint32_t index)
{
    return index < G_N_ELEMENTS(named_layouts) ? named_layouts[index].name : NULL;
}

bool plim_speakers_parse(const char* text, PlimLayout* layout, GError** error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(named_layouts); ++i) {
        if (g_ascii_strcasecmp(text, named_layouts[i].name) == 0) {
            text = named_layouts[i].labels;
        }
    }
    g_auto(GStrv) labels = g_strsplit(text, ",", 0);
    if (!labels[0] || g_strv_length(labels) > PLIM_MAX_CHANNELS) {
        return plim_fail(error, "a layout has from 1 to %u channels", PLIM_MAX_CHANNELS);
    }
    layout->channel_count = 0;
    for (char** label = labels; *label; ++label) {
        if (!add_label(layout, g_strstrip(*label))) {
            return fail_label(*label, error);
        }
    }
    return true;
}

char* plim_speakers_text(const PlimLayout* layout)
{
    GString* const text = g_string_new(NULL);
    for (uint32_t channel = 0; channel < layout->channel_count; ++channel) {
        g_string_append(text, channel ? "," : "");
        g_string_append(text, plim_speaker_label(layout->speakers[channel]));
    }
    return g_string_free(text, FALSE);
}

PlimSpeaker plim_speakers_of_mask_bit(uint32_t bit)
{
    if (bit < G_N_ELEMENTS(mask_speakers)) {
        return mask_speakers[bit];
    }
    return bit < MASK_BITS ? PLIM_SPEAKER_TOP : PLIM_SPEAKER_OTHER;
}

void plim_speakers_add_mask(PlimLayout* layout, uint32_t mask)
{
    for (uint32_t bit = 0; bit < MASK_BITS; ++bit) {
        if (mask >> bit & 1U) {
            add(layout, plim_speakers_of_mask_bit(bit));
        }
    }
}

PlimSpeaker plim_speakers_at(const PlimLayout* layout, uint32_t channel)
{
    return channel < layout->channel_count ? layout->speakers[channel] : PLIM_SPEAKER_OTHER;
}

uint32_t plim_speakers_count(const PlimLayout* layout, PlimSpeaker speaker)
{
    uint32_t count = 0;
    for (uint32_t channel = 0; channel < layout->channel_count; ++channel) {
        count += layout->speakers[channel] == speaker;
    }
    return count;
}

/// Each right speaker follows its left one in PlimSpeaker.
static void move_pair(PlimLayout* layout, PlimSpeaker from_left, PlimSpeaker to_left)
{
    for (uint32_t channel = 0; channel < layout->channel_count; ++channel) {
        if (layout->speakers[channel] == from_left) {
            layout->speakers[channel] = to_left;
        } else if (layout->speakers[channel] == from_left + 1) {
            layout->speakers[channel] = to_left + 1;
        }
    }
}

/// A lone pair, whether a file calls it back or side, is the surround pair at 110 degrees. With
/// two pairs, the back one stands further round and weighs less.
static void place_surrounds(PlimLayout* layout)
{
    if (plim_speakers_count(layout, PLIM_SPEAKER_LEFT_REAR)) {
        move_pair(layout, PLIM_SPEAKER_LEFT_SURROUND, PLIM_SPEAKER_LEFT_SIDE);
    } else if (!plim_speakers_count(layout, PLIM_SPEAKER_LEFT_SURROUND)) {
        move_pair(layout, PLIM_SPEAKER_LEFT_SIDE, PLIM_SPEAKER_LEFT_SURROUND);
    } else if (plim_speakers_count(layout, PLIM_SPEAKER_LEFT_SIDE)) {
        move_pair(layout, PLIM_SPEAKER_LEFT_SURROUND, PLIM_SPEAKER_LEFT_REAR);
    }
}

static bool is_plain(const PlimLayout* layout, uint32_t channel_count)
{
    // Tools label mono as left or centre, and stereo in many ways that all weigh the same.
    bool plain = channel_count <= 2;
    for (uint32_t channel = 0; channel < MIN(layout->channel_count, channel_count); ++channel) {
        plain = plain && plim_speaker_weight(layout->speakers[channel]) == 1.0;
    }
    return plain;
}

bool plim_speakers_complete(PlimLayout* layout, uint32_t channel_count, PlimChannelOrder order)
{
    g_assert(channel_count >= 1 && channel_count <= PLIM_MAX_CHANNELS);
    const bool plain = is_plain(layout, channel_count);
    if (plain || (layout->channel_count == 0 && channel_count <= LONGEST_ORDER)) {
        plim_speakers_parse(order == PLIM_ORDER_VORBIS ? vorbis_orders[channel_count - 1]
                                                       : named_layouts[channel_count - 1].name,
                            layout, NULL);
        return plain || order != PLIM_ORDER_NONE;
    }
    while (layout->channel_count < channel_count) {
        add(layout, PLIM_SPEAKER_OTHER);
    }
    layout->channel_count = channel_count;
    place_surrounds(layout);
    return plim_speakers_count(layout, PLIM_SPEAKER_OTHER) == 0;
}

bool plim_speakers_regroup(PlimLayout* layout)
{
    const uint32_t channel_count = layout->channel_count;
    const bool has_front = plim_speakers_count(layout, PLIM_SPEAKER_LEFT) == 1 &&
                           plim_speakers_count(layout, PLIM_SPEAKER_RIGHT) == 1;
    if (channel_count <= 2 || !has_front) {
        layout->channel_count = 0;
    } else if (!plim_speakers_count(layout, PLIM_SPEAKER_LEFT_SIDE) &&
               !plim_speakers_count(layout, PLIM_SPEAKER_LEFT_SURROUND)) {
        move_pair(layout, PLIM_SPEAKER_LEFT_REAR, PLIM_SPEAKER_LEFT_SURROUND);
    }
    return plim_speakers_complete(layout, channel_count, PLIM_ORDER_NONE);
}
