// A processor with Plimsoll Compare after it, as audio of four channels: the processor's output,
// and then its input.
#ifndef PLIM_TESTS_FIND_CHAIN_H
#define PLIM_TESTS_FIND_CHAIN_H

#include "dsp/base/finding.h"
#include "tests/plugin/play.h"

/// Longer than any search.
#define CHAIN_S 18.0

typedef struct {
    double gain_db;
    double ceiling_dbfs;
    double release_s; ///< A time constant
    size_t look_ahead_frames;
    size_t more_delay_frames;
} PlimLimiter;

/// Seeded programme with its highest peak at 0 dBFS in the side chain, and a silent input.
PlimAudio* plim_chain_new(double rate_hz, uint32_t seed);

static inline PlimAudio plim_chain_output(const PlimAudio* chain)
{
    return plim_audio_channels(chain, 0, 2);
}

static inline PlimAudio plim_chain_source(const PlimAudio* chain)
{
    return plim_audio_channels(chain, 2, 2);
}

/// Each makes the output from the source. The limiter returns the most that it reduced, in dB.
void plim_chain_delay(const PlimAudio* chain, size_t delay_frames, double gain_db);
double plim_chain_limit(const PlimAudio* chain, PlimLimiter limiter);

/// Asks for a search, as the window does.
void plim_chain_ask(PlimHost* host, uint32_t request);

/// What the window is told at this moment.
PlimFinding plim_chain_finding(PlimHost* host);

/// Asks, and plays until there is an answer. Sets `*time_s`, unless null, to how long that took.
PlimFinding plim_chain_find(PlimHost* host, const PlimAudio* chain, double* time_s);

/// The same in a new Compare.
PlimFinding plim_chain_find_anew(const PlimAudio* chain);

#endif
