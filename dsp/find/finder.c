#include "dsp/find/finder.h"

#include "dsp/base/memory.h"
#include "dsp/find/delay_search.h"
#include "dsp/find/gain_search.h"

#include <string.h>

/// The delay search's analysis takes 0.65 s at this many items a second, and a few percent of a
/// core.
#define WORK_PER_S 6000000U

/// A delay search that fails this early is tried again, since the music may only just have begun.
#define RETRY_S 4U

/// Shares of the other channel's energy: a channel is silent at -50 dB, and in use from -30 dB.
static const double silent_share = 1e-5;
static const double used_share = 1e-3;

struct PlimFinder {
    PlimFinding finding;
    uint32_t rate_hz;
    uint32_t elapsed_frames; ///< Since the start, and then since the delay was found
    bool has_delay;
    uint32_t delay_frames;
    double energies[4]; ///< Since the start: the input's two channels, then the side chain's
    PlimGainSearch gain;
    PlimDelaySearch delay;
};

PlimFinder* plim_finder_new(void)
{
    PlimFinder* const finder = plim_memory_new(sizeof(*finder));
    if (finder) {
        plim_twiddles_init(&finder->delay.twiddles);
    }
    return finder;
}

void plim_finder_start(PlimFinder* finder, uint32_t request, uint32_t rate_hz)
{
    if (request == finder->finding.request) {
        return;
    }
    finder->finding = (PlimFinding){request, request ? PLIM_FIND_LISTENING : PLIM_FIND_IDLE, 0, 0};
    finder->rate_hz = rate_hz;
    finder->elapsed_frames = 0;
    finder->has_delay = false;
    memset(finder->energies, 0, sizeof(finder->energies));
    finder->delay.progress = (PlimDelayProgress){0};
}

void plim_finder_interrupt(PlimFinder* finder)
{
    if (finder->finding.state == PLIM_FIND_LISTENING) {
        finder->finding.state = PLIM_FIND_INTERRUPTED;
    }
}

static PlimFindState search_delay(PlimFinder* finder, const float* const samples[4],
                                  uint32_t frames)
{
    const PlimFindState state =
        plim_delay_search_add(&finder->delay, samples, frames,
                              frames * (WORK_PER_S / finder->rate_hz), &finder->delay_frames);
    finder->elapsed_frames += frames;
    if (state == PLIM_FIND_DONE) {
        finder->has_delay = true;
        finder->elapsed_frames = 0;
        plim_gain_search_init(&finder->gain, finder->rate_hz);
    } else if (state != PLIM_FIND_LISTENING) {
        if (finder->elapsed_frames >= RETRY_S * finder->rate_hz) {
            return state;
        }
        finder->delay.progress = (PlimDelayProgress){0};
    }
    return PLIM_FIND_LISTENING;
}

static PlimFindState search_gain(PlimFinder* finder, const float* const samples[4], uint32_t frames)
{
    PlimComplex* const line = finder->delay.side;
    PlimFindState state = PLIM_FIND_LISTENING;
    for (uint32_t i = 0; i < frames && state == PLIM_FIND_LISTENING; ++i) {
        const uint32_t now = finder->elapsed_frames++;
        line[now % PLIM_FFT_POINTS] = (PlimComplex){samples[2][i], samples[3][i]};
        if (now >= finder->delay_frames) {
            const PlimComplex side = line[(now - finder->delay_frames) % PLIM_FFT_POINTS];
            const float frame[4] = {samples[0][i], samples[1][i], side.re, side.im};
            state = plim_gain_search_add(&finder->gain, frame, &finder->finding.makeup_db);
        }
    }
    return state;
}

static void add_energies(PlimFinder* finder, const float* const samples[4], uint32_t frames)
{
    for (uint32_t channel = 0; channel < 4; ++channel) {
        for (uint32_t i = 0; i < frames; ++i) {
            finder->energies[channel] += (double)samples[channel][i] * (double)samples[channel][i];
        }
    }
}

/// Whether a pair has one silent channel, which is in use in the other pair.
static bool lacks_channel(const double pair[2], const double other[2])
{
    const uint32_t quieter = pair[1] < pair[0];
    return pair[quieter] < silent_share * pair[1 - quieter] &&
           other[quieter] > used_share * other[1 - quieter];
}

/// A channel that is not connected makes the searches fail for another reason, or find a gain that
/// is wrong by that channel's share. Returns the state to report in place of theirs.
static PlimFindState check_channels(const PlimFinder* finder, PlimFindState state)
{
    const double* const input = finder->energies;
    const double* const side_chain = finder->energies + 2;
    if (state == PLIM_FIND_LISTENING || state == PLIM_FIND_SILENCE || state == PLIM_FIND_NO_INPUT ||
        state == PLIM_FIND_NO_SIDE_CHAIN) {
        return state;
    }
    if (lacks_channel(side_chain, input)) {
        return PLIM_FIND_SIDE_CHAIN_CHANNEL_SILENT;
    }
    return lacks_channel(input, side_chain) ? PLIM_FIND_INPUT_CHANNEL_SILENT : state;
}

void plim_finder_add(PlimFinder* finder, float* const* runs, uint32_t frames)
{
    PlimFinding* const finding = &finder->finding;
    if (finding->state != PLIM_FIND_LISTENING) {
        return;
    }
    const float* const samples[4] = {runs[0], runs[1], runs[2], runs[3]};
    add_energies(finder, samples, frames);
    const PlimFindState state = finder->has_delay ? search_gain(finder, samples, frames)
                                                  : search_delay(finder, samples, frames);
    finding->state = check_channels(finder, state);
    finding->makeup_db = plim_find_has_makeup(finding->state) ? finding->makeup_db : 0.0F;
    finding->delay_frames = plim_find_has_delay(finding->state) ? finder->delay_frames : 0;
}

PlimFinding plim_finder_read(const PlimFinder* finder)
{
    return finder->finding;
}
