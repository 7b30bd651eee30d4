#include "tests/find/chain.h"

#include "tests/host/notify.h"

static double frame_peak(const PlimAudio* pair, size_t frame)
{
    return (double)fmaxf(fabsf(pair->channels[0][frame]), fabsf(pair->channels[1][frame]));
}

PlimAudio* plim_chain_new(double rate_hz, uint32_t seed)
{
    PlimAudio* const chain = plim_audio_new(rate_hz, 4, CHAIN_S);
    const PlimAudio source = plim_chain_source(chain);
    plim_signal_programme(source, seed);
    double peak = 0.0;
    for (size_t frame = 0; frame < source.frames; ++frame) {
        peak = fmax(peak, frame_peak(&source, frame));
    }
    plim_signal_gain(source, -plim_decibels_of(peak));
    return chain;
}

void plim_chain_delay(const PlimAudio* chain, size_t delay_frames, double gain_db)
{
    const float gain = (float)plim_amplitude_of(gain_db);
    for (uint32_t channel = 0; channel < 2; ++channel) {
        for (size_t frame = 0; frame < chain->frames; ++frame) {
            chain->channels[channel][frame] =
                frame < delay_frames ? 0.0F
                                     : gain * chain->channels[2 + channel][frame - delay_frames];
        }
    }
}

// The reduction in dB ramps up to each peak over the look-ahead, and then dies away.
double plim_chain_limit(const PlimAudio* chain, PlimLimiter limiter)
{
    plim_chain_delay(chain, limiter.look_ahead_frames + limiter.more_delay_frames, limiter.gain_db);
    const PlimAudio output = plim_chain_output(chain);
    const double ceiling = plim_amplitude_of(limiter.ceiling_dbfs);
    const double attack = exp(-4.0 / (double)MAX(limiter.look_ahead_frames, 1));
    const double release = exp(-1.0 / (limiter.release_s * chain->rate_hz));
    double* const needed_db = g_new0(double, output.frames + 1);
    for (size_t frame = output.frames; frame-- > 0;) {
        const double excess = frame_peak(&output, frame) / ceiling;
        needed_db[frame] = fmax(excess > 1.0 ? plim_decibels_of(excess) : 0.0,
                                needed_db[frame + 1] * attack - 1e-12);
    }
    double most_db = 0.0;
    double reduction_db = 0.0;
    for (size_t frame = 0; frame < output.frames; ++frame) {
        reduction_db = fmax(needed_db[frame], reduction_db * release - 1e-12);
        most_db = fmax(most_db, reduction_db);
        const float gain = reduction_db > 0.0 ? (float)plim_amplitude_of(-reduction_db) : 1.0F;
        output.channels[0][frame] *= gain;
        output.channels[1][frame] *= gain;
    }
    g_free(needed_db);
    return most_db;
}

void plim_chain_ask(PlimHost* host, uint32_t request)
{
    plim_host_send_message(host, &(PlimMessage){PLIM_MESSAGE_FIND, .find_request = request});
}

PlimFinding plim_chain_finding(PlimHost* host)
{
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_run(host, (PlimAudio){0});
    PlimMessage message = {0};
    for (uint32_t cursor = 0; message.kind != PLIM_MESSAGE_UPDATE;) {
        assert_true(plim_host_next_message(host, &cursor, &message));
    }
    return message.update.readings.find;
}

PlimFinding plim_chain_find(PlimHost* host, const PlimAudio* chain, double* time_s)
{
    const uint32_t request = plim_chain_finding(host).request + 1;
    PlimFinding finding = {.state = PLIM_FIND_LISTENING};
    int quarters = 0;
    for (; finding.state == PLIM_FIND_LISTENING; ++quarters) {
        assert_true(quarters < 4 * CHAIN_S);
        plim_chain_ask(host, request);
        plim_host_play(host, plim_audio_span(chain, quarters / 4.0, (quarters + 1) / 4.0));
        finding = plim_chain_finding(host);
        assert_int_equal(finding.request, request);
    }
    if (time_s) {
        *time_s = quarters / 4.0;
    }
    return finding;
}

PlimFinding plim_chain_find_anew(const PlimAudio* chain)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI, .rate_hz = chain->rate_hz);
    return plim_chain_find(host, chain, NULL);
}
