// DIN, Nordic, BBC, EBU and VU against their burst and fall table, at 44.1, 48 and 96 kHz.
#include "tests/plugin/play.h"

enum {
    DIN = 3,
    NORDIC,
    BBC,
    EBU,
    VU,
};

typedef struct {
    double length_s; ///< 0 ends a list
    double below_db;
    double tolerance_db;
} Burst;

static const Burst din_bursts[] = {{0.010, 1, 0.5}, {0.005, 2, 1}, {0.003, 4, 1}, {0, 0, 0}};
static const Burst bbc_bursts[] = {
    {0.100, 0, 0.5}, {0.010, 2, 0.5}, {0.005, 4, 0.75}, {0.0015, 9, 1}, {0, 0, 0},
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

static double highest_for(int type, double rate_hz, double length_s)
{
    g_autoptr(PlimHost) host = start_meter(type, rate_hz);
    plim_play_sine(host, 5000, -12.0, length_s);
    plim_host_play_silence(host, 0.2);
    return plim_host_get(host, "ppm_max_1");
}

PLIM_TEST(bursts_read_as_in_the_table)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        foreach (Standard, standard, standards) {
            const double steady_db = highest_for(standard->type, *rate_hz, 1.0);
            for (const Burst* burst = standard->bursts; burst->length_s > 0.0; ++burst) {
                assert_near(steady_db - highest_for(standard->type, *rate_hz, burst->length_s),
                            burst->below_db, burst->tolerance_db);
            }
        }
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

// A meter of the RMS would read a square wave 3.01 dB above a sine of the same peak.
PLIM_TEST(the_vu_reads_the_rectified_average)
{
    g_autoptr(PlimHost) host = start_meter(VU, 48000.0);
    g_autoptr(PlimAudio) square = plim_audio_new(48000.0, 1, 2.0);
    for (size_t frame = 0; frame < square->frames; ++frame) {
        square->channels[0][frame] = frame % 48 < 24 ? 0.1F : -0.1F;
    }
    plim_host_play(host, *square);
    assert_reading(host, "ppm_1", -20.0 + plim_decibels_of(G_PI / 2.0), 0.05);
}
