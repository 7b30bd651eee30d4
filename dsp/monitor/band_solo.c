#include "dsp/monitor/band_solo.h"

#include <math.h>
#include <string.h>

/// 1 / Q of each section: 2 cos of 15, 45 and 75 degrees. The one that rings most comes last.
static const double dampings[PLIM_SOLO_SECTIONS] = {1.9318516525781366, M_SQRT2,
                                                    0.5176380902050415};

/// No edge goes higher than this share of the rate.
static const double highest_share = 0.49;

static void set_edge(PlimSoloEdge* edge, double share, uint64_t frame, uint32_t frames)
{
    const double tangent = tan(M_PI * (share < highest_share ? share : highest_share));
    edge->pitch.is_straight = true;
    plim_fade_to(&edge->pitch, (float)log(tangent), frame, frames);
}

void plim_band_solo_set(PlimBandSolo* solo, float one_hz, float other_hz, uint32_t rate_hz,
                        uint64_t frame, uint32_t frames)
{
    const bool rises = one_hz <= other_hz;
    set_edge(&solo->low, (double)(rises ? one_hz : other_hz) / rate_hz, frame, frames);
    set_edge(&solo->high, (double)(rises ? other_hz : one_hz) / rate_hz, frame, frames);
}

void plim_band_solo_silence(PlimBandSolo* solo)
{
    memset(solo->low.states, 0, sizeof(solo->low.states));
    memset(solo->high.states, 0, sizeof(solo->high.states));
}

static void tune(PlimSoloEdge* edge, float pitch)
{
    edge->tuned_pitch = pitch;
    edge->tangent = exp((double)pitch);
    for (uint32_t i = 0; i < PLIM_SOLO_SECTIONS; ++i) {
        edge->gains[i] = 1.0 / (1.0 + edge->tangent * (edge->tangent + dampings[i]));
    }
}

static inline void tick_edge(PlimSoloEdge* edge, bool passes_above, uint64_t frame,
                             double samples[2])
{
    const float pitch = plim_fade_at(&edge->pitch, frame);
    if (pitch != edge->tuned_pitch || edge->tangent == 0.0) {
        tune(edge, pitch);
    }
    const double tangent = edge->tangent;
    for (uint32_t i = 0; i < PLIM_SOLO_SECTIONS; ++i) {
        double* const first = edge->states[i][0];
        double* const second = edge->states[i][1];
        for (uint32_t channel = 0; channel < 2; ++channel) {
            const double high =
                (samples[channel] - (dampings[i] + tangent) * first[channel] - second[channel]) *
                edge->gains[i];
            const double band = tangent * high + first[channel];
            const double low = tangent * band + second[channel];
            first[channel] = band + tangent * high;
            second[channel] = low + tangent * band;
            samples[channel] = passes_above ? high : low;
        }
    }
}

void plim_band_solo_tick(PlimBandSolo* solo, uint64_t frame, double samples[2])
{
    tick_edge(&solo->low, true, frame, samples);
    tick_edge(&solo->high, false, frame, samples);
}
