// The compare plugin: gain reduction against a model limiter, and the side chain's own meters.
#include "tests/plugin/play.h"

#define ATTACK_S 0.008
#define RELEASE_S 0.120

typedef struct {
    size_t look_ahead_frames;
    double makeup_db;
    double threshold_dbfs;
} Limiter;

static PlimAudio processed(const PlimAudio* audio)
{
    return plim_audio_channels(audio, 0, 2);
}

static PlimAudio side_chain(const PlimAudio* audio)
{
    return plim_audio_channels(audio, 2, 2);
}

// Fills the processed channels from the side chain, late and with a gain for each frame.
static void process(const PlimAudio* audio, const Limiter* limiter, const float* gains)
{
    const float makeup = (float)plim_amplitude_of(limiter->makeup_db);
    for (uint32_t channel = 0; channel < 2; ++channel) {
        for (size_t frame = limiter->look_ahead_frames; frame < audio->frames; ++frame) {
            audio->channels[channel][frame] =
                makeup * gains[frame] *
                audio->channels[2 + channel][frame - limiter->look_ahead_frames];
        }
    }
}

// A limiter's gain: down at once for a peak that is yet to come out, held for 20 ms past it, and
// then up at 40 dB/s.
static PlimAudio* limit(const PlimAudio* audio, const Limiter* limiter)
{
    PlimAudio* const gains = plim_audio_new_frames(audio->rate_hz, 1, audio->frames);
    const double threshold = plim_amplitude_of(limiter->threshold_dbfs);
    const double release = plim_amplitude_of(-40.0 / audio->rate_hz);
    double envelope = 0.0;
    size_t held_until = 0;
    for (size_t frame = 0; frame < audio->frames; ++frame) {
        const double peak =
            (double)fmaxf(fabsf(audio->channels[2][frame]), fabsf(audio->channels[3][frame]));
        if (peak >= 0.999 * envelope) {
            envelope = fmax(envelope, peak);
            held_until = frame + limiter->look_ahead_frames + plim_frames(audio->rate_hz, 0.02);
        }
        envelope *= frame > held_until ? release : 1.0;
        gains->channels[0][frame] = (float)(threshold / fmax(envelope, threshold));
    }
    process(audio, limiter, gains->channels[0]);
    return gains;
}

static PlimHost* start_behind(const Limiter* limiter, double rate_hz)
{
    plim_check_context("%g Hz, ref_delay %zu, makeup %g", rate_hz, limiter->look_ahead_frames,
                       limiter->makeup_db);
    PlimHost* const host = PLIM_HOST(.uri = PLIM_COMPARE_URI, .rate_hz = rate_hz);
    plim_host_set(host, "ref_delay", (double)limiter->look_ahead_frames);
    plim_host_set(host, "makeup", limiter->makeup_db);
    return host;
}

static const Limiter limiters[] = {
    {0, 0.0, -9.0}, {1, -12.0, -4.0}, {240, 6.0, -15.0}, {4097, 40.0, -27.0}, {32768, -40.0, -6.0},
};

PLIM_TEST(a_limited_tone_reads_the_limiters_gain)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        foreach (Limiter, limiter, limiters) {
            g_autoptr(PlimHost) host = start_behind(limiter, *rate_hz);
            g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 4, 1.5);
            plim_signal_sine(side_chain(audio), 110.0, -3.0, 0.0);
            plim_audio_free(limit(audio, limiter));
            plim_play_until(host, audio, 1.0);
            PlimExtremes extremes;
            plim_follow(host, "gain_reduction", &extremes);
            plim_play_until(host, audio, 1.5);
            assert_near(extremes.lowest, -3.0 - limiter->threshold_dbfs, 0.1);
            assert_near(extremes.highest, -3.0 - limiter->threshold_dbfs, 0.1);
            assert_reading(host, "max_gain_reduction", -3.0 - limiter->threshold_dbfs, 0.1);
        }
    }
}

// The limiter's own gain, smoothed as specified, is what the meter should find in the audio.
PLIM_TEST(limited_programme_follows_the_limiters_gain)
{
    const Limiter limiter = {240, 6.0, -15.0};
    g_autoptr(PlimHost) host = start_behind(&limiter, 48000.0);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 4, 6.0);
    for (uint32_t i = 0; i < 24; ++i) {
        const PlimAudio note = plim_audio_span(audio, 0.25 * i, 0.25 * (i + 1));
        plim_signal_noise(side_chain(&note), i, -(double)(i * 7 % 24));
    }
    g_autoptr(PlimAudio) gains = limit(audio, &limiter);
    double expected_db = 0.0;
    double highest_db = 0.0;
    for (size_t frame = 0; frame < audio->frames; ++frame) {
        const double target_db = -plim_decibels_of((double)gains->channels[0][frame]);
        const double time_s = target_db > expected_db ? ATTACK_S : RELEASE_S;
        expected_db += (target_db - expected_db) / (time_s * 48000.0);
        highest_db = fmax(highest_db, expected_db);
        // Between the attacks, which a meter's grid may show late.
        if ((frame + 1) % 2400 == 0 && (frame + 1) % 12000 != 0) {
            plim_play_until(host, audio, (double)(frame + 1) / 48000.0);
            assert_reading(host, "gain_reduction", expected_db, 0.2);
        }
    }
    assert_reading(host, "max_gain_reduction", highest_db, 0.1);
    assert_between(highest_db, 14.0, 15.0);
}

// A delay that is one frame out would show at once on noise.
PLIM_TEST(the_side_chain_is_delayed_to_the_frame)
{
    foreach (Limiter, limiter, limiters) {
        g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 4, 1.0);
        g_autoptr(PlimAudio) unity = plim_audio_new(48000.0, 1, 1.0);
        plim_signal_noise(side_chain(audio), 1, -6.0);
        plim_signal_constant(*unity, 1.0F);
        process(audio, limiter, unity->channels[0]);
        g_autoptr(PlimHost) host = start_behind(limiter, 48000.0);
        plim_host_play(host, *audio);
        assert_reading(host, "max_gain_reduction", 0.0, 0.001);
    }
}

static void play_pair(PlimHost* host, double input_dbfs, double side_chain_dbfs, double length_s)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(plim_host_rate(host), 4, length_s);
    plim_signal_sine(processed(audio), 1000.0, input_dbfs, 0.0);
    plim_signal_sine(side_chain(audio), 1000.0, side_chain_dbfs, 0.0);
    plim_host_play(host, *audio);
}

PLIM_TEST(attack_and_release_have_their_time_constants)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = start_behind(&limiters[0], *rate_hz);
        play_pair(host, -6.0, -6.0, 0.2);
        play_pair(host, -16.0, -6.0, 0.02);
        const double attack_s = -0.02 / log(1.0 - plim_host_get(host, "gain_reduction") / 10.0);
        assert_near(attack_s, ATTACK_S, 0.0005);
        play_pair(host, -16.0, -6.0, 0.18);
        play_pair(host, -6.0, -6.0, 0.2);
        const double release_s = -0.2 / log(plim_host_get(host, "gain_reduction") / 10.0);
        assert_near(release_s, RELEASE_S, 0.002);
        assert_reading(host, "max_gain_reduction", 10.0, 0.01);
    }
}

PLIM_TEST(a_gain_or_a_faint_side_chain_is_no_reduction)
{
    static const double cases[][3] = {{-10, -20, 0}, {-81, -71, 0}, {-76, -66, 10}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI);
        play_pair(host, cases[i][0], cases[i][1], 0.3);
        assert_reading(host, "gain_reduction", cases[i][2], 0.01);
        assert_reading(host, "max_gain_reduction", cases[i][2], 0.01);
    }
}

PLIM_TEST(the_side_chain_has_meters_of_its_own)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 4, 0.5);
    plim_signal_sine(processed(audio), 1000.0, -20.0, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 2, 1), 1000.0, -9.0, 0.0);
    plim_signal_sine(plim_audio_channels(audio, 3, 1), 1000.0, 0.0, 0.0);
    plim_host_set(host, "scale", 12);
    plim_host_play(host, *audio);
    assert_reading(host, "ref_peak_1", 3.0, 0.01);
    assert_reading(host, "ref_peak_2", 12.0, 0.01);
    assert_reading(host, "ref_rms_1", -9.0 - SINE_CREST_DB, 0.01);
    assert_reading(host, "ref_rms_2", -SINE_CREST_DB, 0.01);
    assert_reading(host, "ref_clip", 1.0, 0.0);
    assert_reading(host, "clip", 0.0, 0.0);
    plim_host_play_silence(host, 1.5);
    assert_reading(host, "ref_peak_2", 12.0 - 13.0, 0.05);
    assert_reading(host, "ref_rms_2", FLOOR_DB, 0.0);
    assert_reading(host, "ref_clip", 0.0, 0.0);
}

PLIM_TEST(the_main_meters_are_the_stereo_plugins_with_or_without_a_side_chain)
{
    for (int connected = 0; connected <= 1; ++connected) {
        g_autoptr(PlimHost) stereo = PLIM_HOST(0);
        g_autoptr(PlimHost) compare =
            PLIM_HOST(.uri = PLIM_COMPARE_URI, .without_side_chain = !connected);
        g_autoptr(PlimAudio) audio = plim_programme_for(compare, 1, 4.0);
        plim_host_play(stereo, processed(audio));
        plim_host_play(compare, *audio);
        assert_same_readings(stereo, compare, 0.0001, NULL);
        if (!connected) {
            assert_reading(compare, "max_gain_reduction", 0.0, 0.0);
            assert_reading(compare, "ref_peak_1", FLOOR_DB, 0.0);
        }
    }
}
