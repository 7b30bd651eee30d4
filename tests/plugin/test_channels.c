// Mono and surround: each channel's weight, the LFE, dual mono and EBU case 6.
#include "tests/plugin/play.h"

#define SILENT (-HUGE_VAL)

typedef struct {
    const char* uri;
    double weights[8];
} Layout;

static const Layout layouts[] = {
    {PLIM_MONO_URI, {1}},
    {PLIM_STEREO_URI, {1, 1}},
    {PLIM_COMPARE_URI, {1, 1}},
    {PLIM_SURROUND51_URI, {1, 1, 1, 0, 1.41, 1.41}},
    {PLIM_SURROUND71_URI, {1, 1, 1, 0, 1, 1, 1.41, 1.41}},
};

static void assert_loudness(PlimHost* host, double expected_lufs, double tolerance_lu)
{
    static const char* const symbols[] = {
        "momentary", "short_term", "max_momentary", "max_short_term", "integrated",
    };
    foreach (const char*, symbol, symbols) {
        assert_reading(host, *symbol, expected_lufs, tolerance_lu);
    }
}

static void assert_level(PlimHost* host, uint32_t channel, bool is_playing)
{
    static const char* const peaks[] = {"peak", "hold", "max_peak", "true_peak", "max_true_peak"};
    foreach (const char*, symbol, peaks) {
        assert_channel(host, *symbol, channel, is_playing ? 0.0 : FLOOR_DB, 0.05);
    }
    assert_channel(host, "avg", channel, is_playing ? 0.0 : -90.01, 0.01);
    assert_channel(host, "rms", channel, is_playing ? -SINE_CREST_DB : FLOOR_DB, 0.01);
    assert_channel(host, "overs", channel, is_playing ? 6200.0 : 0.0, 0.0);
}

PLIM_TEST(each_channel_alone_counts_with_its_weight_and_shows_on_its_own_bars)
{
    foreach (Layout, layout, layouts) {
        g_autoptr(PlimHost) host = PLIM_HOST(.uri = layout->uri);
        const uint32_t count = plim_host_channel_count(host);
        for (uint32_t playing = 0; playing < count; ++playing) {
            plim_check_context("%s, channel %u", layout->uri, playing + 1);
            double levels_dbfs[] = {SILENT, SILENT, SILENT, SILENT, SILENT, SILENT, SILENT, SILENT};
            levels_dbfs[playing] = 0.0;
            plim_host_deactivate(host);
            plim_host_activate(host);
            plim_play_levels(host, levels_dbfs, 3.1);
            // ITU-R BS.1770: full scale in one front channel reads -3.01 LUFS.
            const double expected_lufs = 10.0 * log10(layout->weights[playing]) - 3.01;
            assert_loudness(host, fmax(expected_lufs, FLOOR_DB), 0.01);
            assert_reading(host, "clip", 1.0, 0.0);
            for (uint32_t channel = 0; channel < count; ++channel) {
                assert_level(host, channel, channel == playing);
            }
        }
    }
}

PLIM_TEST(tech_3341_case_6_with_and_without_the_lfe)
{
    foreach (double, rate_hz, plim_common_rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        g_autoptr(PlimHost) five = PLIM_HOST(.uri = PLIM_SURROUND51_URI, .rate_hz = *rate_hz);
        plim_play_levels(five, (const double[]){-28, -28, -24, SILENT, -30, -30}, 20.0);
        assert_loudness(five, -23.0, 0.1);
    }
    g_autoptr(PlimHost) seven = PLIM_HOST(.uri = PLIM_SURROUND71_URI);
    plim_play_levels(seven, (const double[]){-28, -28, -24, -3, SILENT, SILENT, -30, -30}, 20.0);
    assert_loudness(seven, -23.0, 0.1);
    assert_reading(seven, "plr", 20.0, 0.1);
    assert_reading(seven, "psr", 20.0, 0.1);
}

PLIM_TEST(dual_mono_reads_as_the_same_signal_in_stereo)
{
    static const char* const symbols[] = {
        "momentary", "short_term", "integrated", "range", "plr", "psr", "avg_1", "peak_1", "rms_1",
    };
    g_autoptr(PlimHost) mono = PLIM_HOST(.uri = PLIM_MONO_URI);
    g_autoptr(PlimHost) stereo = PLIM_HOST(0);
    g_autoptr(PlimAudio) one = plim_programme_for(mono, 1, 10.0);
    g_autoptr(PlimAudio) two = plim_audio_new(48000.0, 2, 10.0);
    plim_signal_repeat(*two, one);
    plim_host_set(mono, "dual_mono", 1);
    plim_host_set(mono, "avg_mode", 1);
    plim_host_set(stereo, "avg_mode", 1);
    plim_host_play(mono, *one);
    plim_host_play(stereo, *two);
    foreach (const char*, symbol, symbols) {
        assert_reading(mono, *symbol, plim_host_get(stereo, *symbol), 0.001);
    }
}

PLIM_TEST(surround_takes_correlation_and_balance_from_left_and_right)
{
    g_autoptr(PlimHost) stereo = PLIM_HOST(0);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, 8, 2.0);
    plim_signal_programme(*audio, 1);
    plim_host_play(stereo, plim_audio_channels(audio, 0, 2));
    for (uint32_t count = 6; count <= 8; count += 2) {
        g_autoptr(PlimHost) surround = PLIM_HOST(.uri = plim_host_uri_for(count));
        plim_host_play(surround, plim_audio_channels(audio, 0, count));
        assert_reading(surround, "correlation", plim_host_get(stereo, "correlation"), 0.0001);
        assert_reading(surround, "balance", plim_host_get(stereo, "balance"), 0.0001);
    }
}
