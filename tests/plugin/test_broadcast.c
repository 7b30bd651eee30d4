// DIN, Nordic, BBC, EBU and VU on steady tones, bursts and falls, at 44.1, 48 and 96 kHz.
#include "tests/plugin/play.h"

enum {
    DIN = 3,
    NORDIC,
    BBC,
    EBU,
    VU,
};

typedef struct {
    uint32_t frequency_hz; ///< 0 ends a list
    double length_s;
    double below_db;
    double tolerance_db;
} Burst;

static const Burst din_bursts[] = {
    {5000, 0.010, 1, 0.5}, {5000, 0.005, 2, 1}, {5000, 0.003, 4, 1}, {10000, 0.0004, 15, 4}, {0},
};
static const Burst bbc_bursts[] = {
    {5000, 0.100, 0, 0.5}, {5000, 0.010, 2, 0.5},    {5000, 0.005, 4, 0.75},
    {5000, 0.0015, 9, 1},  {10000, 0.0005, 17, 1.5}, {0},
};

typedef struct {
    int type;
    const Burst* bursts;
    double fall_db;
    double fall_s;
} Standard;

static const Standard standards[] = {
    {DIN, din_bursts, 20, 1.5},
    {NORDIC, din_bursts, 20, 1.7},
    {BBC, bbc_bursts, 24, 2.8},
    {EBU, bbc_bursts, 24, 2.8},
};

static PlimHost* start_meter(int type, double rate_hz)
{
    plim_check_context("ppm_type %d at %g Hz", type, rate_hz);
    PlimHost* const host = PLIM_HOST(.uri = PLIM_MONO_URI, .rate_hz = rate_hz, .block_frames = 97);
    plim_host_set(host, "ppm_type", type);
    plim_host_set(host, "ppm_unit", 3);
    return host;
}

static void check_steady(int type, double rate_hz, uint32_t frequency_hz, double level_dbfs)
{
    g_autoptr(PlimHost) host = start_meter(type, rate_hz);
    plim_check_context("ppm_type %d at %g Hz, a tone of %u Hz", type, rate_hz, frequency_hz);
    plim_play_sine(host, frequency_hz, level_dbfs, 1.0);
    PlimExtremes extremes;
    plim_follow(host, "ppm_1", &extremes);
    plim_play_sine(host, frequency_hz, level_dbfs, 0.1);
    assert_near(extremes.lowest, level_dbfs, 0.1);
    assert_near(extremes.highest, level_dbfs, 0.1);
}

PLIM_TEST(a_steady_sine_reads_its_peak)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        for (int type = DIN; type <= VU; ++type) {
            check_steady(type, *rate_hz, 440, -60.0);
            check_steady(type, *rate_hz, 1000, -18.0);
            check_steady(type, *rate_hz, 5000, 0.0);
        }
    }
}

// Each of the eight channels has a phase of its own.
static void check_phases(PlimHost* host, double frequency_hz, double step_degrees)
{
    const double rate_hz = plim_host_rate(host);
    g_autoptr(PlimAudio) audio = plim_audio_new(rate_hz, 8, 0.64);
    for (uint32_t channel = 0; channel < 8; ++channel) {
        plim_signal_sine(plim_audio_channels(audio, channel, 1), frequency_hz, -9.0,
                         channel * step_degrees);
    }
    for (int type = DIN; type <= VU; ++type) {
        plim_check_context("ppm_type %d at %g Hz, a tone of %g Hz", type, rate_hz, frequency_hz);
        plim_host_set(host, "ppm_type", type);
        plim_host_play(host, plim_audio_span(audio, type == VU ? 0.0 : 0.45, 0.6));
        for (int ms = 600; ms < 640; ms += 4) {
            plim_host_play(host, plim_audio_span(audio, ms / 1e3, (ms + 4) / 1e3));
            for (uint32_t channel = 0; channel < 8; ++channel) {
                assert_channel(host, "ppm", channel, -9.0, 0.3);
            }
        }
    }
}

// At a simple fraction of the rate, the samples fall on the same few phases in every cycle.
PLIM_TEST(tones_read_alike_from_31_hz_to_16_khz_at_any_phase)
{
    static const double frequencies_hz[] = {31.5, 63, 125, 250, 3150, 10000, 16000};
    static const double fractions[][2] = {{1, 3}, {1, 4}, {1, 5}, {1, 6}, {2, 7}, {1, 8}, {3, 10}};
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_SURROUND71_URI, .rate_hz = *rate_hz);
        plim_host_set(host, "ppm_unit", 3);
        foreach (double, frequency_hz, frequencies_hz) {
            check_phases(host, *frequency_hz, 22.5);
        }
        for (size_t i = 0; i < G_N_ELEMENTS(fractions); ++i) {
            const double frequency_hz = *rate_hz * fractions[i][0] / fractions[i][1];
            if (frequency_hz <= 16000.0) {
                check_phases(host, frequency_hz, 22.5 / fractions[i][1]);
            }
        }
    }
}

static double highest_for(int type, double rate_hz, const Burst* burst, size_t delay_frames)
{
    g_autoptr(PlimHost) host = start_meter(type, rate_hz);
    plim_host_play_silence(host, (double)delay_frames / rate_hz);
    plim_play_sine(host, burst->frequency_hz, -12.0, burst->length_s);
    plim_host_play_silence(host, 0.02);
    return plim_host_get(host, "ppm_max_1");
}

// The delays put a burst at several places in a step of 4 ms, and across its end.
PLIM_TEST(bursts_read_as_in_the_table)
{
    static const size_t delays_frames[] = {0, 141, 158, 347};
    foreach (double, rate_hz, plim_common_rates_hz) {
        foreach (Standard, standard, standards) {
            const double steady_db =
                highest_for(standard->type, *rate_hz, &(Burst){5000, .length_s = 1.0}, 0);
            for (const Burst* burst = standard->bursts; burst->frequency_hz > 0; ++burst) {
                foreach (size_t, delay, delays_frames) {
                    assert_near(steady_db - highest_for(standard->type, *rate_hz, burst, *delay),
                                burst->below_db, burst->tolerance_db);
                }
            }
        }
    }
}

PLIM_TEST(the_block_size_changes_no_reading)
{
    for (int type = DIN; type <= VU; ++type) {
        plim_check_context("ppm_type %d", type);
        g_autoptr(PlimHost) even = PLIM_HOST(.rate_hz = 88200.0);
        g_autoptr(PlimHost) odd =
            PLIM_HOST(.rate_hz = 88200.0, .block_frames = 50, .block_seed = 1);
        g_autoptr(PlimAudio) audio = plim_programme_for(even, 1, 0.777);
        plim_host_set(even, "ppm_type", type);
        plim_host_set(odd, "ppm_type", type);
        plim_host_play(even, *audio);
        plim_host_play(odd, *audio);
        assert_true(plim_host_get(even, "ppm_1") > 0.0);
        assert_same_readings(even, odd, 0.0, NULL);
    }
}

PLIM_TEST(the_fall_is_even_and_as_in_the_table)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        foreach (Standard, standard, standards) {
            g_autoptr(PlimHost) host = start_meter(standard->type, *rate_hz);
            plim_play_tone(host, -6.0, 1.0);
            for (int half = 1; half <= 2; ++half) {
                plim_host_play_silence(host, standard->fall_s / 2.0);
                assert_reading(host, "ppm_1", -6.0 - half * standard->fall_db / 2.0, 0.2);
            }
        }
    }
}

// Plays a millisecond at a time until the reading has gone 99 % of the way to `to`.
static double milliseconds_to_settle(PlimHost* host, double from, double to)
{
    g_autoptr(PlimAudio) audio = plim_audio_new(plim_host_rate(host), 1, 1.0);
    plim_signal_sine(*audio, 1000.0, plim_decibels_of(to), 0.0);
    int elapsed_ms = 0;
    while (elapsed_ms < 1000 && (plim_host_get(host, "ppm_1") - from) / (to - from) < 0.99) {
        plim_host_play(host, plim_audio_span(audio, elapsed_ms / 1e3, (elapsed_ms + 1) / 1e3));
        ++elapsed_ms;
    }
    return elapsed_ms;
}

PLIM_TEST(the_vu_rises_and_falls_in_300_ms_with_a_slight_overshoot)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = start_meter(VU, *rate_hz);
        plim_host_set(host, "ppm_unit", 0);
        plim_host_run(host, (PlimAudio){0});
        assert_near(milliseconds_to_settle(host, 0.0, 1.0), 300.0, 5.0);
        plim_play_tone(host, 0.0, 2.0);
        const double steady = plim_host_get(host, "ppm_1");
        assert_between(plim_host_get(host, "ppm_max_1") / steady, 1.01, 1.015);
        assert_near(milliseconds_to_settle(host, steady, 0.0), 300.0, 5.0);

        PlimExtremes undershoot;
        plim_follow(host, "ppm_1", &undershoot);
        plim_host_play_silence(host, 1.0);
        assert_between(undershoot.lowest, 0.0, 0.001);
    }
}

// A meter of the RMS would read a square wave 3.01 dB above a sine of the same peak. The wave is
// slow, since between the samples each edge takes a frame.
PLIM_TEST(the_vu_reads_the_rectified_average)
{
    g_autoptr(PlimHost) host = start_meter(VU, 48000.0);
    g_autoptr(PlimAudio) square = plim_audio_new(48000.0, 1, 2.0);
    for (size_t frame = 0; frame < square->frames; ++frame) {
        square->channels[0][frame] = frame % 480 < 240 ? 0.1F : -0.1F;
    }
    plim_host_play(host, *square);
    assert_reading(host, "ppm_1", -20.0 + plim_decibels_of(G_PI / 2.0), 0.05);
}
