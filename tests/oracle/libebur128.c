#include "tests/oracle/libebur128.h"

#include "tests/host/signals.h"

#include <math.h>

ebur128_state* plim_ebur128_new(double rate_hz, uint32_t channel_count, int mode)
{
    ebur128_state* const state = ebur128_init(channel_count, (unsigned long)lround(rate_hz), mode);
    g_assert(state);
    // Its own order is right up to 5.1.
    if (channel_count == 8) {
        ebur128_set_channel(state, 4, EBUR128_Mp135);
        ebur128_set_channel(state, 5, EBUR128_Mm135);
        ebur128_set_channel(state, 6, EBUR128_Mp090);
        ebur128_set_channel(state, 7, EBUR128_Mm090);
    }
    return state;
}

ebur128_state* plim_ebur128_measure(const PlimAudio* audio, int mode)
{
    ebur128_state* const state = plim_ebur128_new(audio->rate_hz, audio->channel_count, mode);
    float* const samples = plim_audio_interleave(audio);
    const int status = ebur128_add_frames_float(state, samples, audio->frames);
    g_assert(status == EBUR128_SUCCESS);
    g_free(samples);
    return state;
}

PlimLoudness plim_ebur128_loudness(const PlimAudio* audio)
{
    ebur128_state* state = plim_ebur128_measure(audio, EBUR128_MODE_I | EBUR128_MODE_LRA);
    PlimLoudness loudness = {(double)NAN, (double)NAN, (double)NAN, (double)NAN};
    ebur128_loudness_momentary(state, &loudness.momentary_lufs);
    ebur128_loudness_shortterm(state, &loudness.short_term_lufs);
    ebur128_loudness_global(state, &loudness.integrated_lufs);
    ebur128_loudness_range(state, &loudness.range_lu);
    ebur128_destroy(&state);
    return loudness;
}

double plim_ebur128_true_peak(const PlimAudio* audio)
{
    const PlimAudio first = plim_audio_channels(audio, 0, 1);
    ebur128_state* state = plim_ebur128_measure(&first, EBUR128_MODE_TRUE_PEAK);
    double peak = (double)NAN;
    ebur128_true_peak(state, 0, &peak);
    ebur128_destroy(&state);
    return plim_decibels_of(peak);
}
