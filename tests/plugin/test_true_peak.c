// True peak against FFT reconstruction, the EBU cases, and the faults of a sample-peak meter.
#include "tests/oracle/libebur128.h"
#include "tests/oracle/peak_signals.h"
#include "tests/oracle/spectrum.h"
#include "tests/plugin/play.h"

#define TOLERANCE_DB 0.05

// Plays one channel of audio into `channel` of a stereo plugin that has been reset.
static double measure(PlimHost* host, const PlimAudio* audio, uint32_t channel)
{
    g_autoptr(PlimAudio) both = plim_audio_new_frames(audio->rate_hz, 2, audio->frames);
    plim_signal_repeat(plim_audio_channels(both, channel, 1), audio);
    plim_press_reset(host);
    plim_host_play(host, *both);
    plim_host_play_silence(host, 2.0 * GRID_S);
    assert_channel(host, "max_true_peak", 1 - channel, FLOOR_DB, 0.0);
    return plim_host_get_channel(host, "max_true_peak", channel);
}

static void check_band(double rate_hz, uint32_t seeds)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = rate_hz, .block_seed = 1);
    for (PlimPeakKind kind = 0; kind < PLIM_PEAK_KIND_COUNT; ++kind) {
        for (uint32_t seed = 0; seed < seeds; ++seed) {
            plim_check_context("%s at %g Hz, seed %u", plim_peak_kind_name(kind), rate_hz, seed);
            g_autoptr(PlimAudio) audio =
                plim_peak_signal_new(kind, rate_hz, plim_peak_band_hz(rate_hz), seed);
            assert_near(measure(host, audio, seed % 2), plim_spectrum_true_peak(audio),
                        TOLERANCE_DB);
        }
    }
}

PLIM_TEST(signals_up_to_20_khz_at_the_common_rates)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        check_band(*rate_hz, 12);
    }
}

PLIM_TEST(signals_in_the_band_at_other_rates)
{
    static const double rates_hz[] = {8000, 32000, 64000, 88200, 176400, 192000, 384000};
    foreach (double, rate_hz, rates_hz) {
        check_band(*rate_hz, 3);
    }
}

PLIM_TEST(full_band_signals_err_less_than_in_libebur128)
{
    static const double rates_hz[] = {44100.0, 96000.0, 192000.0};
    foreach (double, rate_hz, rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        for (PlimPeakKind kind = 0; kind < PLIM_PEAK_KIND_COUNT; ++kind) {
            plim_check_context("%s at %g Hz", plim_peak_kind_name(kind), *rate_hz);
            double our_worst_db = 0.0;
            double their_worst_db = 0.0;
            for (uint32_t seed = 0; seed < 6; ++seed) {
                g_autoptr(PlimAudio) audio =
                    plim_peak_signal_new(kind, *rate_hz, *rate_hz / 2.0, seed);
                const double truth = plim_spectrum_true_peak(audio);
                our_worst_db = fmax(our_worst_db, fabs(measure(host, audio, 0) - truth));
                their_worst_db = fmax(their_worst_db, fabs(plim_ebur128_true_peak(audio) - truth));
            }
            assert_between(our_worst_db, 0.0, their_worst_db);
        }
    }
}

// One period, with harmonics up to 19,983 Hz, of a signal that a search bred to have a lopsided
// crest. A parabola through points at four times the rate reads it 0.059 dB low.
PLIM_TEST(a_lopsided_crest)
{
    static const int16_t period[64] = {
        6914,   -7343,  -15144, -20340, -11244, -2061, -3808,  -19537, -7882,  9821,   2522,
        7924,   -23102, 13081,  -11221, 16115,  -8041, -640,   10832,  -16858, 13146,  -32313,
        20630,  -25505, 6826,   -7282,  -4452,  21164, -31194, 9723,   -26492, 26893,  -7451,
        -26977, -19712, 3881,   13941,  -10099, -6396, -8651,  29975,  -23659, 15116,  -14428,
        -3470,  11871,  -16612, 31838,  -10306, 6316,  -14188, -9203,  28915,  -13349, -4184,
        -5597,  -20253, 18391,  -19658, -15794, -6433, -7030,  572,    -32207,
    };
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = 44100.0);
    g_autoptr(PlimAudio) audio = plim_audio_new_frames(44100.0, 1, 8192);
    for (size_t frame = 0; frame < audio->frames; ++frame) {
        audio->channels[0][frame] = (float)period[frame % G_N_ELEMENTS(period)] / 32768.0F;
    }
    plim_signal_fade(*audio, 0.09);
    assert_near(measure(host, audio, 0), plim_spectrum_true_peak(audio), TOLERANCE_DB);
}

// The pulse moves over every frame of a grid step, and the blocks meet just before or after it.
PLIM_TEST(a_peak_on_the_edge_of_a_block)
{
    const double rate_hz = 44100.0;
    g_autoptr(PlimAudio) pulse = plim_peak_signal_new(PLIM_PEAK_PULSE, rate_hz, 20000.0, 1);
    const double truth = plim_spectrum_true_peak(pulse);
    const size_t crest = 1024;
    g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = rate_hz);
    for (size_t shift = 0; shift < 450; ++shift) {
        const size_t cut = crest - 2 + shift % 67;
        plim_check_context("shift %zu, cut at %zu", shift, cut);
        plim_host_deactivate(host);
        plim_host_activate(host);
        plim_host_run(host, (PlimAudio){.frames = shift});
        plim_host_run(host, plim_audio_frames(pulse, 0, cut));
        plim_host_run(host, plim_audio_frames(pulse, cut, pulse->frames));
        assert_reading(host, "max_true_peak_1", truth, TOLERANCE_DB);
    }
}

static PlimAudio* make_tone(double rate_hz, double frequency_hz, double amplitude, double degrees)
{
    PlimAudio* const audio = plim_audio_new(rate_hz, 1, 0.1);
    plim_signal_sine(*audio, frequency_hz, plim_decibels_of(amplitude), degrees);
    plim_signal_fade(*audio, 0.01);
    return audio;
}

PLIM_TEST(tech_3341_cases_15_to_19)
{
    static const struct {
        double amplitude;
        double divisor;
        double degrees;
    } cases[] = {{0.5, 4, 0}, {0.5, 4, 45}, {0.5, 6, 60}, {0.5, 8, 67.5}, {1.41, 4, 45}};
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
            plim_check_context("case %zu at %g Hz", 15 + i, *rate_hz);
            g_autoptr(PlimAudio) audio = make_tone(*rate_hz, *rate_hz / cases[i].divisor,
                                                   cases[i].amplitude, cases[i].degrees);
            const double nominal_dbtp = cases[i].amplitude > 1.0 ? 3.0 : -6.0;
            assert_between(measure(host, audio, 0), nominal_dbtp - 0.4, nominal_dbtp + 0.2);
        }
    }
}

static PlimAudio* decimate(const PlimAudio* audio, size_t factor, size_t offset)
{
    PlimAudio* const result =
        plim_audio_new_frames(audio->rate_hz / (double)factor, 1, audio->frames / factor);
    for (size_t frame = 0; frame < result->frames; ++frame) {
        result->channels[0][frame] = audio->channels[0][frame * factor + offset];
    }
    return result;
}

// At four times the rate: a sixth of the rate at 0.5, around one period of a quarter at 1.
static PlimAudio* make_oversampled_burst(double rate_hz)
{
    const size_t before = (size_t)24 * 400;
    PlimAudio* const audio = plim_audio_new_frames(4.0 * rate_hz, 1, 2 * before + 16);
    plim_signal_sine(plim_audio_frames(audio, 0, before), rate_hz / 6.0, -6.0206, 0.0);
    plim_signal_sine(plim_audio_frames(audio, before, 16), rate_hz / 4.0, 0.0, 0.0);
    plim_signal_sine(plim_audio_frames(audio, before + 16, before), rate_hz / 6.0, -6.0206, 0.0);
    plim_signal_fade(*audio, 0.01);
    plim_spectrum_keep_band(*audio, 0.0, 0.49 * rate_hz);
    return audio;
}

PLIM_TEST(tech_3341_cases_20_to_23)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        g_autoptr(PlimAudio) oversampled = make_oversampled_burst(*rate_hz);
        for (size_t offset = 0; offset < 4; ++offset) {
            plim_check_context("case %zu at %g Hz", 20 + offset, *rate_hz);
            g_autoptr(PlimAudio) audio = decimate(oversampled, 4, offset);
            assert_between(measure(host, audio, 0), -0.4, 0.2);
        }
    }
}

PLIM_TEST(a_recording_reads_the_same_after_resampling)
{
    const double master_rate_hz = 384000.0;
    g_autoptr(PlimAudio) master = plim_peak_signal_new(PLIM_PEAK_PULSE, master_rate_hz, 20000.0, 1);
    const double truth = plim_spectrum_true_peak(master);
    double lowest_sample_peak = HUGE_VAL;
    for (size_t factor = 2; factor <= 8; factor *= 2) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = master_rate_hz / (double)factor);
        for (size_t offset = 0; offset < factor; ++offset) {
            plim_check_context("every %zu frames from frame %zu", factor, offset);
            g_autoptr(PlimAudio) copy = decimate(master, factor, offset);
            assert_near(measure(host, copy, 0), truth, TOLERANCE_DB);
            lowest_sample_peak = fmin(lowest_sample_peak, plim_host_get(host, "max_peak_1"));
        }
    }
    assert_between(truth - lowest_sample_peak, 2.0, 3.0);
}

PLIM_TEST(an_overload_between_samples_shows)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    g_autoptr(PlimAudio) audio = make_tone(48000.0, 12000.0, plim_amplitude_of(2.0), 45.0);
    assert_near(measure(host, audio, 0), 2.0, TOLERANCE_DB);
    assert_reading(host, "max_peak_1", 2.0 - SINE_CREST_DB, 0.001);
    assert_reading(host, "overs_1", 0.0, 0.0);
}

static PlimExtremes follow_beat(const char* symbol, double frequency_hz)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.block_frames = 192);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 1, 3.0);
    plim_signal_sine(*audio, frequency_hz, -6.0, 0.0);
    plim_signal_fade(*audio, 0.01);
    plim_host_set(host, "peak_fall", 20);
    plim_play_until(host, audio, 0.1);
    PlimExtremes extremes;
    plim_follow(host, symbol, &extremes);
    plim_play_until(host, audio, 2.9);
    plim_host_observe(host, NULL, NULL);
    return extremes;
}

PLIM_TEST(a_tone_near_a_simple_fraction_of_the_rate_does_not_beat)
{
    static const double frequencies_hz[] = {8000.2, 12000.2, 16000.2};
    foreach (double, frequency_hz, frequencies_hz) {
        plim_check_context("%g Hz", *frequency_hz);
        assert_between(follow_beat("peak_1", *frequency_hz).lowest, -9.1, -7.0);
        const PlimExtremes true_peak = follow_beat("true_peak_1", *frequency_hz);
        assert_near(true_peak.lowest, -6.0, TOLERANCE_DB);
        assert_near(true_peak.highest, -6.0, TOLERANCE_DB);
    }
}

// A meter that skips quiet stretches, to save time, must not skip one that hides a peak.
PLIM_TEST(a_hidden_peak_counts_after_higher_samples)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    g_autoptr(PlimAudio) low = make_tone(48000.0, 100.0, 0.9, 0.0);
    g_autoptr(PlimAudio) hidden = make_tone(48000.0, 12000.0, 0.92, 45.0);
    plim_host_play(host, *low);
    plim_host_play(host, *hidden);
    assert_reading(host, "max_true_peak_1", plim_decibels_of(0.92), TOLERANCE_DB);
}
