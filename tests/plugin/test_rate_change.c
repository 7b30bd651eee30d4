// A sample rate that changes under a running plugin, as in Carla on PipeWire.
#include "tests/host/state.h"
#include "tests/plugin/play.h"

#include <lv2/buf-size/buf-size.h>
#include <lv2/options/options.h>
#include <lv2/parameters/parameters.h>

static void change_rate(PlimHost* host, double rate_hz)
{
    assert_int_equal(plim_host_change_rate(host, rate_hz), LV2_OPTIONS_SUCCESS);
}

// By the coefficients of ITU-R BS.1770, the weighting takes 5.57 dB off 40 Hz.
PLIM_TEST(a_low_tone_reads_right_at_each_new_rate)
{
    static const double rates_hz[] = {96000.0, 44100.0, 384000.0, 48000.0};
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    foreach (double, rate_hz, rates_hz) {
        plim_check_context("%g Hz", *rate_hz);
        change_rate(host, *rate_hz);
        plim_play_sine(host, 40, -20.0, 1.0);
        assert_reading(host, "momentary", -20.0 - 0.691 - 5.57, 0.1);
    }
    assert_reading(host, "duration", 4.0, GRID_S);
    assert_reading(host, "integrated", -20.0 - 0.691 - 5.57, 0.1);
    assert_string_equal(plim_host_log(host), "");
}

PLIM_TEST(every_meter_then_reads_as_in_a_new_instance)
{
    static const double rates_hz[][2] = {{8000, 192000}, {96000, 11025}, {48000, 44100}};
    uint32_t turn = 0;
    foreach (const char*, uri, plim_all_uris) {
        const double* const rates = rates_hz[turn++ % G_N_ELEMENTS(rates_hz)];
        plim_check_context("%s, from %g to %g Hz", *uri, rates[0], rates[1]);
        g_autoptr(PlimHost) changed = PLIM_HOST(.uri = *uri, .rate_hz = rates[0]);
        g_autoptr(PlimHost) made = PLIM_HOST(.uri = *uri, .rate_hz = rates[1]);
        g_autoptr(PlimAudio) audio = plim_programme_for(made, turn, 1.5);
        plim_host_set(changed, "ppm_type", turn + 2);
        plim_host_set(made, "ppm_type", turn + 2);
        plim_play_tone(changed, -3.0, 0.333);
        change_rate(changed, rates[1]);
        plim_press_reset(changed);
        plim_host_play(changed, *audio);
        plim_host_play(made, *audio);
        assert_same_readings(changed, made, 0.01, NULL);
    }
}

static PlimHost* store_five_seconds(void)
{
    PlimHost* const host = PLIM_HOST(0);
    plim_host_set(host, "transport", 3);
    plim_host_send_position(host, 0, 0, 1.0);
    plim_play_tone(host, -20.0, 5.0);
    return host;
}

PLIM_TEST(the_timeline_stays_and_the_playhead_keeps_its_time)
{
    g_autoptr(PlimHost) host = store_five_seconds();
    change_rate(host, 96000.0);
    plim_play_tone(host, -26.0, 5.0);
    const double both_lufs = 10.0 * log10((pow(10.0, -2.0) + pow(10.0, -2.6)) / 2.0);
    assert_reading(host, "duration", 10.0, 0.01);
    assert_reading(host, "integrated", both_lufs, 0.05);

    g_autoptr(LilvState) state = plim_host_save(host);
    g_autoptr(PlimHost) reopened = PLIM_HOST(.rate_hz = 44100.0);
    plim_host_restore(reopened, state);
    plim_host_run(reopened, (PlimAudio){0});
    assert_reading(reopened, "duration", 10.0, 0.01);
    assert_reading(reopened, "integrated", both_lufs, 0.05);
}

// Carla's own transport keeps its count of frames, and tells it with the next block.
PLIM_TEST(a_position_is_in_frames_of_the_new_rate)
{
    g_autoptr(PlimHost) host = store_five_seconds();
    change_rate(host, 96000.0);
    plim_host_send_position(host, 0, INT64_C(5) * 48000, 1.0);
    plim_play_tone(host, -20.0, 3.5);
    assert_reading(host, "duration", 2.5 + 3.5, 0.01);
    assert_reading(host, "integrated", -20.0, 0.05);
}

PLIM_TEST(a_timeline_that_is_set_aside_stays_too)
{
    g_autoptr(PlimHost) host = store_five_seconds();
    plim_host_send_position(host, 0, 0, 0.0);
    plim_host_set(host, "transport", 0);
    plim_play_tone(host, -6.0, 0.5);
    change_rate(host, 44100.0);
    plim_host_set(host, "transport", 3);
    plim_host_play_silence(host, 0.5);
    assert_reading(host, "duration", 5.0, 0.01);
    assert_reading(host, "integrated", -20.0, 0.05);
}

PLIM_TEST(at_a_rate_out_of_range_audio_passes_and_nothing_is_measured_or_lost)
{
    static const double rates_hz[][2] = {{768000.0, 48000.0}, {4000.0, 96000.0}};
    for (size_t i = 0; i < G_N_ELEMENTS(rates_hz); ++i) {
        g_autoptr(PlimHost) host = store_five_seconds();
        assert_int_equal(plim_host_change_rate(host, rates_hz[i][0]), LV2_OPTIONS_ERR_BAD_VALUE);
        assert_contains(plim_host_log(host), "from 8 to 384 kHz");
        g_autoptr(PlimAudio) audio = plim_audio_new(rates_hz[i][0], 2, 1.0);
        plim_signal_noise(*audio, 1, 0.0);
        plim_host_run(host, *audio);
        assert_audio_passed(host, audio);
        assert_reading(host, "momentary", FLOOR_DB, 0.0);
        assert_reading(host, "duration", 5.0, 0.01);

        // That second is a gap, which a replay from the start fills.
        change_rate(host, rates_hz[i][1]);
        plim_play_tone(host, -20.0, 2.0);
        assert_reading(host, "duration", 7.0, 0.01);
        plim_host_send_position(host, 0, 0, 1.0);
        plim_play_tone(host, -20.0, 6.5);
        assert_reading(host, "duration", 8.0, 0.01);
        assert_reading(host, "max_peak_1", -20.0, 0.01);
    }
}

PLIM_TEST(what_is_no_rate_changes_nothing)
{
    static const double nonsense[] = {0.0, -48000.0, (double)NAN, HUGE_VAL};
    g_autoptr(PlimHost) host = store_five_seconds();
    foreach (double, value, nonsense) {
        assert_int_equal(plim_host_tell_rate(host, *value), LV2_OPTIONS_ERR_BAD_VALUE);
    }
    change_rate(host, 48000.0);

    LilvInstance* const instance = plim_host_instance(host);
    const LV2_Options_Interface* const interface =
        lilv_instance_get_extension_data(instance, LV2_OPTIONS__interface);
    const LV2_URID rate = plim_urid(LV2_PARAMETERS__sampleRate);
    const LV2_URID whole = plim_urid(LV2_ATOM__Int);
    const int32_t number = 8192;
    const LV2_Options_Option others[] = {
        {LV2_OPTIONS_INSTANCE, 0, plim_urid(LV2_BUF_SIZE__maxBlockLength), 4, whole, &number},
        {LV2_OPTIONS_PORT, 2, rate, 4, whole, &number},
        {LV2_OPTIONS_INSTANCE, 0, rate, 4, plim_urid(LV2_ATOM__String), "9600"},
        {LV2_OPTIONS_INSTANCE, 0, rate, 4, whole, NULL},
        {0},
    };
    assert_int_equal(interface->set(lilv_instance_get_handle(instance), others),
                     LV2_OPTIONS_ERR_BAD_KEY | LV2_OPTIONS_ERR_BAD_SUBJECT |
                         LV2_OPTIONS_ERR_BAD_VALUE);
    plim_play_tone(host, -20.0, 0.1);
    assert_reading(host, "short_term", -20.0, 0.02);

    LV2_Options_Option asked[2] = {{.key = rate}};
    assert_int_equal(interface->get(lilv_instance_get_handle(instance), asked), 0);
    assert_int_equal(asked[0].type, plim_urid(LV2_ATOM__Float));
    assert_near((double)*(const float*)asked[0].value, 48000.0, 0.0);
}
