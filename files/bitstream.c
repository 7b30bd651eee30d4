#include "files/bitstream.h"

#include <glib.h>

#include <math.h>
#include <stdbool.h>
#include <string.h>

/// Sync words are at most 15360 frames apart, in TrueHD.
#define WATCH_FRAMES 16384U

/// To search everything would add a tenth to the time for a WAV. So past the start only a window of
/// each period is searched, until a sync word turns up. Most codings have one in any such window.
#define WINDOW_FRAMES 2048U
#define PERIOD_FRAMES 34816U

/// PCM may look like one sync word by chance.
#define SYNCS_NEEDED 3U

#define HISTORY_FRAMES ((size_t)2 * PLIM_BITSTREAM_MARGIN)

/// The top `bits` bits of a sample, as an unsigned word.
static uint32_t word_of(float sample, uint32_t bits)
{
    const int32_t value = fabsf(sample) <= 1.0F ? (int32_t)(sample * 0x1p23F) : 0;
    return ((uint32_t)value & 0xFFFFFFU) >> (24U - bits);
}

static const char* name_data_type(uint32_t type)
{
    static const char* const names[32] = {
        [1] = "AC-3",    [4] = "MPEG audio", [5] = "MPEG audio", [6] = "MPEG audio", [7] = "AAC",
        [11] = "DTS",    [12] = "DTS",       [13] = "DTS",       [16] = "E-AC-3",    [17] = "DTS",
        [21] = "E-AC-3", [22] = "TrueHD",    [28] = "Dolby E",
    };
    return names[type % 32] ? names[type % 32] : "coded audio";
}

/// A burst begins, after zeros, with the words Pa, Pb, Pc and Pd. They alternate between the two
/// channels of a pair, or else all stand in one. Pc holds the data type.
static const char* match_burst(const float* samples)
{
    static const struct {
        uint32_t bits;
        uint32_t pa;
        uint32_t pb;
    } preambles[] = {{16, 0xF872, 0x4E1F}, {20, 0x6F872, 0x54E1F}, {24, 0x96F872, 0xA54E1F}};
    const uint32_t word = word_of(samples[0], 24);
    for (size_t i = 0; i < G_N_ELEMENTS(preambles); ++i) {
        const uint32_t shift = 24U - preambles[i].bits;
        if (word == preambles[i].pa << shift) {
            const bool is_one_channel = word_of(samples[1], 24) == preambles[i].pb << shift;
            return name_data_type(word_of(samples[is_one_channel ? 2 : 1], 16));
        }
        if (word == preambles[i].pb << shift) {
            return "coded audio";
        }
    }
    return NULL;
}

/// DTS fills its channels, so it has no zeros and may have no preamble. Its own sync word spans
/// three samples of a pair, packed in 16 or in 14 bits.
static bool matches_dts(const float* left, const float* right)
{
    const uint32_t sync = word_of(left[0], 16) << 16U | word_of(right[0], 16);
    const uint32_t next = word_of(left[1], 16);
    return (sync == 0x7FFE8001U && next >> 10U == 0x3F) ||
           (sync == 0x1FFFE800U && next >> 4U == 0x7F);
}

static bool follows_zeros(const float* samples)
{
    return (samples[-1] == 0.0F) & (samples[-2] == 0.0F) & (samples[0] != 0.0F);
}

static bool may_be_dts(float sample)
{
    return (sample == 0x7FFEp-15F) | (sample == 0x1FFFp-15F);
}

/// Rules out most stretches at little cost: it has no branch, so the compiler uses vectors.
static bool may_match(const float* samples, size_t count)
{
    uint32_t candidates = 0;
    for (size_t i = 0; i < count; ++i) {
        candidates += (uint32_t)follows_zeros(samples + i) + (uint32_t)may_be_dts(samples[i]);
    }
    return candidates > 0;
}

static const char* match(const float* samples, const float* next_channel)
{
    const char* const coding = follows_zeros(samples) ? match_burst(samples) : NULL;
    if (coding) {
        return coding;
    }
    const bool is_dts =
        may_be_dts(samples[0]) && next_channel && matches_dts(samples, next_channel);
    return is_dts ? "DTS" : NULL;
}

static void count_sync(PlimBitstreamDetector* detector, uint32_t channel, uint64_t position,
                       const char* coding)
{
    if (position >= detector->watch_end || detector->sync_count == 0 ||
        channel < detector->channel) {
        detector->channel = channel;
        detector->sync_count = 0;
    }
    if (channel == detector->channel) {
        detector->watch_end = position + WATCH_FRAMES;
        detector->coding = ++detector->sync_count >= SYNCS_NEEDED ? coding : NULL;
    }
}

/// Searches from `first` to before `end`. The arrays must hold a margin on either side of that.
static void search(PlimBitstreamDetector* detector, uint32_t channel, const float* samples,
                   const float* next_channel, uint32_t first, uint32_t end)
{
    if (first >= end || !may_match(samples + first, end - first)) {
        return;
    }
    for (uint32_t i = first; i < end && !detector->coding; ++i) {
        const char* const coding = match(samples + i, next_channel ? next_channel + i : NULL);
        if (coding) {
            count_sync(detector, channel, detector->position + i, coding);
        }
    }
}

/// Searches across the start of a block, and keeps its end for the next.
static void search_edge(PlimBitstreamDetector* detector, const float* const* channels,
                        uint32_t channel_count, uint32_t frames)
{
    const uint32_t count = (uint32_t)MIN(frames, HISTORY_FRAMES);
    float edges[PLIM_MAX_CHANNELS][2 * HISTORY_FRAMES];
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        float* const history = detector->history[channel];
        memcpy(edges[channel], history, HISTORY_FRAMES * sizeof(float));
        memcpy(edges[channel] + HISTORY_FRAMES, channels[channel], count * sizeof(float));
        memcpy(history,
               frames > count ? channels[channel] + frames - count : edges[channel] + count,
               HISTORY_FRAMES * sizeof(float));
    }
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        search(detector, channel, edges[channel],
               channel + 1 < channel_count ? edges[channel + 1] : NULL, PLIM_BITSTREAM_MARGIN,
               PLIM_BITSTREAM_MARGIN + count);
    }
}

void plim_bitstream_scan(PlimBitstreamDetector* detector, const float* const* channels,
                         uint32_t channel_count, uint32_t frames)
{
    g_assert(channel_count <= PLIM_MAX_CHANNELS);
    search_edge(detector, channels, channel_count, frames);
    uint32_t first = 0;
    uint32_t end = frames;
    if (detector->position >= MAX(detector->watch_end, PERIOD_FRAMES)) {
        const uint32_t phase = (uint32_t)(detector->position % PERIOD_FRAMES);
        first = phase < WINDOW_FRAMES ? 0 : PERIOD_FRAMES - phase;
        end = phase < WINDOW_FRAMES ? WINDOW_FRAMES - phase : first + WINDOW_FRAMES;
    }
    first = MAX(first, PLIM_BITSTREAM_MARGIN);
    end = MIN(end, frames - MIN(frames, PLIM_BITSTREAM_MARGIN));
    for (uint32_t channel = 0; channel < channel_count; ++channel) {
        search(detector, channel, channels[channel],
               channel + 1 < channel_count ? channels[channel + 1] : NULL, first, end);
    }
    detector->position += frames;
}
