// The stereo loudness cases of EBU Tech 3341 and 3342, at 44.1, 48 and 96 kHz.
#include "tests/plugin/play.h"

#define TOLERANCE_LU 0.1

typedef struct {
    double level_dbfs;
    double length_s; ///< 0 ends a list
} Part;

static PlimHost* start_case(int number, double rate_hz)
{
    plim_check_context("case %d at %g Hz", number, rate_hz);
    return PLIM_HOST(.rate_hz = rate_hz);
}

static void play_parts(PlimHost* host, const Part* parts)
{
    for (const Part* part = parts; part->length_s > 0.0; ++part) {
        plim_play_tone(host, part->level_dbfs, part->length_s);
    }
}

PLIM_TEST(tech_3341_cases_1_and_2_steady_tones)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        for (int number = 1; number <= 2; ++number) {
            const double level = -13.0 - 10.0 * number;
            g_autoptr(PlimHost) host = start_case(number, *rate_hz);
            plim_play_tone(host, level, 20.0);
            assert_reading(host, "momentary", level, TOLERANCE_LU);
            assert_reading(host, "short_term", level, TOLERANCE_LU);
            assert_reading(host, "integrated", level, TOLERANCE_LU);
        }
    }
}

PLIM_TEST(tech_3341_cases_3_to_5_gating)
{
    static const Part cases[][6] = {
        {{-36, 10}, {-23, 60}, {-36, 10}},
        {{-72, 10}, {-36, 10}, {-23, 60}, {-36, 10}, {-72, 10}},
        {{-26, 20}, {-20, 20.1}, {-26, 20}},
    };
    foreach (double, rate_hz, plim_common_rates_hz) {
        for (int number = 3; number <= 5; ++number) {
            g_autoptr(PlimHost) host = start_case(number, *rate_hz);
            play_parts(host, cases[number - 3]);
            assert_reading(host, "integrated", -23.0, TOLERANCE_LU);
        }
    }
}

// The tone alternates with the period of the window, which therefore reads steadily.
static void check_window(int number, const char* symbol, const Part* period, int periods)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = start_case(number, *rate_hz);
        PlimExtremes extremes;
        play_parts(host, period);
        plim_follow(host, symbol, &extremes);
        for (int i = 1; i < periods; ++i) {
            play_parts(host, period);
        }
        assert_near(extremes.lowest, -23.0, TOLERANCE_LU);
        assert_near(extremes.highest, -23.0, TOLERANCE_LU);
    }
}

PLIM_TEST(tech_3341_case_9_short_term_window)
{
    check_window(9, "short_term", (const Part[]){{-20, 1.34}, {-30, 1.66}, {0, 0}}, 5);
}

PLIM_TEST(tech_3341_case_12_momentary_window)
{
    check_window(12, "momentary", (const Part[]){{-20, 0.18}, {-30, 0.22}, {0, 0}}, 25);
}

static void check_separate_bursts(int number, const char* symbol, double window_s)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        for (int i = 0; i < 20; ++i) {
            g_autoptr(PlimHost) host = start_case(number, *rate_hz);
            plim_host_play_silence(host, i * window_s / 20.0);
            plim_play_tone(host, -23.0, window_s);
            plim_host_play_silence(host, 1.0);
            assert_reading(host, symbol, -23.0, TOLERANCE_LU);
        }
    }
}

static void check_rising_bursts(int number, const char* symbol, double window_s)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        g_autoptr(PlimHost) host = start_case(number, *rate_hz);
        for (int i = 0; i < 20; ++i) {
            plim_host_play_silence(host, i * window_s / 20.0);
            plim_play_tone(host, -38.0 + i, window_s);
            plim_host_play_silence(host, (20 - i) * window_s / 20.0);
            assert_reading(host, symbol, -38.0 + i, TOLERANCE_LU);
        }
    }
}

PLIM_TEST(tech_3341_case_10_short_term_maximum)
{
    check_separate_bursts(10, "max_short_term", 3.0);
}

PLIM_TEST(tech_3341_case_11_short_term_maxima_in_a_row)
{
    check_rising_bursts(11, "max_short_term", 3.0);
}

PLIM_TEST(tech_3341_case_13_momentary_maximum)
{
    check_separate_bursts(13, "max_momentary", 0.4);
}

PLIM_TEST(tech_3341_case_14_momentary_maxima_in_a_row)
{
    check_rising_bursts(14, "max_momentary", 0.4);
}

PLIM_TEST(tech_3342_cases_1_to_4_range)
{
    static const struct {
        Part parts[6];
        double range_lu;
    } cases[] = {
        {{{-20, 20}, {-30, 20}}, 10.0},
        {{{-20, 20}, {-15, 20}}, 5.0},
        {{{-40, 20}, {-20, 20}}, 20.0},
        {{{-50, 20}, {-35, 20}, {-20, 20}, {-35, 20}, {-50, 20}}, 15.0},
    };
    foreach (double, rate_hz, plim_common_rates_hz) {
        for (int number = 1; number <= 4; ++number) {
            g_autoptr(PlimHost) host = start_case(number, *rate_hz);
            play_parts(host, cases[number - 1].parts);
            // The standard allows 1 LU.
            assert_reading(host, "range", cases[number - 1].range_lu, TOLERANCE_LU);
        }
    }
}
