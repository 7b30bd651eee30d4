// The spectrum as a host gets it, through lilv and the built bundle.
#include "dsp/history/band_words.h"
#include "tests/host/events.h"
#include "tests/host/notify.h"
#include "tests/spectrum/rig.h"

#define KILOHERTZ_BAND 17U

/// What has come from the plugin.
typedef struct {
    PlimMeanBands mean;
    GArray* curves; ///< Of PlimCurveMessage
} Heard;

static void receive(PlimHost* host, void* data)
{
    static PlimMessage message;
    Heard* const heard = data;
    for (uint32_t cursor = 0; plim_host_next_message(host, &cursor, &message);) {
        if (message.kind == PLIM_MESSAGE_MEAN_BANDS) {
            heard->mean = message.mean_bands;
        } else if (message.kind == PLIM_MESSAGE_CURVE && heard->curves) {
            g_array_append_val(heard->curves, message.curve);
        }
    }
}

/// Resets in mid-signal at `from_s`, and pauses at the end.
static PlimBands mean_from(PlimHost* host, const PlimAudio* audio, double from_s)
{
    Heard heard = {0};
    plim_host_set(host, "spectrum", 1);
    plim_host_set(host, "measure", 1);
    plim_host_play(host, plim_audio_span(audio, 0.0, from_s));
    plim_host_send_message(host, &(PlimMessage){.kind = PLIM_MESSAGE_RESET});
    plim_host_play(host,
                   plim_audio_frames(audio, plim_frames(audio->rate_hz, from_s), audio->frames));
    plim_host_set(host, "measure", 0);
    plim_host_watch(host, PLIM_WATCH_GREET);
    plim_host_observe(host, receive, &heard);
    plim_host_play_silence(host, 0.05);
    plim_host_observe(host, NULL, NULL);
    assert_near(heard.mean.covered_s, (double)audio->frames / audio->rate_hz - from_s, 0.002);
    return heard.mean.bands;
}

// The left has a tone below the centre, and the right one as far above.
PLIM_TEST(steady_tones_meet_class_one_after_a_reset_in_mid_signal)
{
    static const uint32_t bands[] = {4, 10, KILOHERTZ_BAND, 24};
    static const double rows[][3] = {
        {1.0, -0.4, 0.4},         {1.0875, -0.4, 1.4},      {1.2944, 16.6, INFINITY},
        {1.8817, 40.5, INFINITY}, {3.0537, 60.0, INFINITY},
    };
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        foreach (uint32_t, band, bands) {
            const double hz = plim_rig_centre_hz(*band);
            for (size_t row = 0; row < G_N_ELEMENTS(rows); ++row) {
                plim_check_context("%g from %g Hz at %g Hz", rows[row][0], hz, *rate_hz);
                g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 0.7 + 500.0 / hz);
                plim_rig_add_sine(plim_audio_channels(audio, 0, 1), hz / rows[row][0]);
                plim_rig_add_sine(plim_audio_channels(audio, 1, 1), hz * rows[row][0]);
                const PlimPairPower power = mean_from(host, audio, 0.2).powers[*band];
                assert_between(-plim_rig_decibels(2.0 * (double)power.left), rows[row][1],
                               rows[row][2]);
                assert_between(-plim_rig_decibels(2.0 * (double)power.right), rows[row][1],
                               rows[row][2]);
            }
        }
    }
}

PLIM_TEST(correlation_and_mono_loss_arrive_as_defined)
{
    static const double cases[][3] = {{0, 1, 0}, {90, 0, 3.01}, {120, -0.5, 6.02}, {180, -1, 60}};
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        g_autoptr(PlimHost) host = PLIM_HOST(.rate_hz = *rate_hz);
        for (size_t i = 0; i < G_N_ELEMENTS(cases); ++i) {
            plim_check_context("%g degrees at %g Hz", cases[i][0], *rate_hz);
            g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 2, 1.0);
            plim_signal_sine(plim_audio_channels(audio, 0, 1), 1000.0, 0.0, 0.0);
            plim_signal_sine(plim_audio_channels(audio, 1, 1), 1000.0, 0.0, cases[i][0]);
            const PlimPairPower power = mean_from(host, audio, 0.1).powers[KILOHERTZ_BAND];
            assert_near((double)plim_pair_level_db(power), -SINE_CREST_DB, 0.05);
            assert_near((double)plim_pair_correlation(power), cases[i][1], 0.005);
            assert_near((double)plim_pair_mono_loss_db(power), cases[i][2], 0.05);
        }
    }
}

// Each channel has a tone in a band of its own.
static void check_fold_down(const char* uri, uint32_t channel_count, const double (*gains)[2])
{
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = uri);
    g_autoptr(PlimAudio) audio = plim_audio_new(48000.0, channel_count, 1.0);
    for (uint32_t i = 0; i < channel_count; ++i) {
        plim_rig_add_sine(plim_audio_channels(audio, i, 1), plim_rig_centre_hz(14 + 2 * i));
    }
    const PlimBands bands = mean_from(host, audio, 0.1);
    for (uint32_t i = 0; i < channel_count; ++i) {
        plim_check_context("channel %u of %s", i + 1, uri);
        const PlimPairPower power = bands.powers[14 + 2 * i];
        assert_near(sqrt(2.0 * (double)power.left), gains[i][0], 0.01);
        assert_near(sqrt(2.0 * (double)power.right), gains[i][1], 0.01);
    }
}

PLIM_TEST(each_plugin_folds_its_channels_down)
{
    static const double mono[][2] = {{1, 1}};
    static const double surround[][2] = {{1, 0},     {0, 1},     {0.707, 0.707}, {0, 0},
                                         {0.707, 0}, {0, 0.707}, {0.707, 0},     {0, 0.707}};
    check_fold_down(PLIM_MONO_URI, 1, mono);
    check_fold_down(PLIM_COMPARE_URI, 2, surround);
    check_fold_down(PLIM_SURROUND51_URI, 6, surround);
    check_fold_down(PLIM_SURROUND71_URI, 8, surround);
}

static GArray* curves_of(const PlimAudio* audio, uint32_t block_frames, uint32_t block_seed)
{
    g_autoptr(PlimHost) host = PLIM_HOST(.uri = PLIM_COMPARE_URI, .rate_hz = audio->rate_hz,
                                         .block_frames = block_frames, .block_seed = block_seed);
    Heard heard = {.curves = g_array_new(FALSE, FALSE, sizeof(PlimCurveMessage))};
    plim_host_set(host, "spectrum", 1);
    plim_host_watch(host, PLIM_WATCH_SPECTRUM);
    plim_host_run(host, (PlimAudio){0});
    plim_host_observe(host, receive, &heard);
    plim_host_play(host, *audio);
    plim_host_observe(host, NULL, NULL);
    return heard.curves;
}

PLIM_TEST(the_block_size_changes_no_bit_of_either_curve)
{
    static const uint32_t blocks[][2] = {{7, 0}, {900, 1}, {1024, 0}};
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 4, 0.49);
        plim_signal_noise(*audio, 1, -6.0);
        g_autoptr(GArray) first = curves_of(audio, 64, 0);
        assert_int_equal(first->len, 2 * 20);
        for (size_t i = 0; i < G_N_ELEMENTS(blocks); ++i) {
            g_autoptr(GArray) other = curves_of(audio, blocks[i][0], blocks[i][1]);
            assert_int_equal(other->len, first->len);
            for (guint j = 0; j < first->len; ++j) {
                const PlimCurveMessage* const curve = &g_array_index(first, PlimCurveMessage, j);
                const PlimCurveMessage* const same = &g_array_index(other, PlimCurveMessage, j);
                assert_memory_equal(same, curve, offsetof(PlimCurveMessage, planes));
                for (uint32_t word = 0; word < PLIM_PAIR_WORDS; ++word) {
                    assert_memory_equal(same->planes[word], curve->planes[word],
                                        curve->point_count * sizeof(uint16_t));
                }
            }
        }
    }
}

static double power_at(const GArray* curves, guint index, uint32_t point)
{
    const PlimCurveMessage* const curve = &g_array_index(curves, PlimCurveMessage, index);
    return (double)plim_curve_message_power(curve, point).left;
}

PLIM_TEST(a_long_block_gets_the_mean_of_its_curves_and_so_loses_no_click)
{
    static const uint32_t blocks[] = {2048, 8192};
    const uint32_t point = 440;
    g_autoptr(PlimAudio) audio = plim_audio_new(48000, 4, 1.024);
    plim_signal_noise(*audio, 1, -60.0);
    for (size_t frame = 9000; frame < audio->frames; frame += 7001) {
        audio->channels[0][frame] = audio->channels[2][frame + 1] = 1.0F;
    }
    g_autoptr(GArray) every = curves_of(audio, 64, 0);
    foreach (uint32_t, block, blocks) {
        g_autoptr(GArray) means = curves_of(audio, *block, 0);
        assert_int_equal(means->len, 2 * audio->frames / *block);
        // The two sources alternate in both lists.
        guint next[2] = {0, 1};
        for (guint i = 0; i < means->len; ++i) {
            const uint32_t number = g_array_index(means, PlimCurveMessage, i).number;
            double sum = 0.0;
            uint32_t count = 0;
            for (guint* j = &next[i % 2];
                 *j < every->len && g_array_index(every, PlimCurveMessage, *j).number <= number;
                 *j += 2, ++count) {
                sum += power_at(every, *j, point);
            }
            assert_near(power_at(means, i, point), sum / count, 0.005 * sum / count);
        }
    }
}

PLIM_TEST(each_curve_has_its_own_tone_at_its_level)
{
    static const double tones_hz[2] = {55.0, 7040.0};
    static const double levels_dbfs[2] = {-12.0, -80.0};
    foreach (double, rate_hz, plim_rig_common_rates_hz) {
        g_autoptr(PlimAudio) audio = plim_audio_new(*rate_hz, 4, 0.6);
        for (uint32_t i = 0; i < 2; ++i) {
            plim_signal_sine(plim_audio_channels(audio, 2 * i, 2), tones_hz[i], levels_dbfs[i],
                             0.0);
        }
        g_autoptr(GArray) curves = curves_of(audio, 512, 0);
        for (guint i = curves->len - 2; i < curves->len; ++i) {
            const PlimCurveMessage* const curve = &g_array_index(curves, PlimCurveMessage, i);
            uint32_t highest = 0;
            for (uint32_t point = 0; point < curve->point_count; ++point) {
                highest = curve->planes[0][point] > curve->planes[0][highest] ? point : highest;
            }
            const PlimPairPower power = plim_curve_message_power(curve, highest);
            assert_near(plim_curve_hz(highest) / tones_hz[curve->source], 1.0, 0.015);
            assert_near(plim_rig_level_db(power), levels_dbfs[curve->source] - SINE_CREST_DB, 0.5);
            assert_between((double)(plim_pair_side(power) / plim_pair_mid(power)), 0.0, 1e-6);
        }
    }
}
