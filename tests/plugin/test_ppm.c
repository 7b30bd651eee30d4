// The hold, exponential and RMS detectors against their formulas, sample by sample.
#include "tests/plugin/play.h"

enum {
    HOLD,
    EXPONENTIAL,
    RMS,
};

typedef struct {
    int type;
    double time;
    double reading;
    double highest;
    double count;
    double mean_square;
} Model;

static void model_step(Model* model, double x)
{
    if (model->type == HOLD) {
        const bool takes = fabs(x) > model->reading || model->count > model->time;
        model->reading = takes ? fabs(x) : model->reading;
        model->count = takes ? 0.0 : model->count + 1.0;
    } else if (model->type == EXPONENTIAL) {
        model->reading = fmax(exp2(-1.0 / model->time) * model->reading, fabs(x));
    } else {
        model->mean_square = ((model->time - 1.0) * model->mean_square + x * x) / model->time;
        model->reading = sqrt(2.0 * model->mean_square);
    }
    model->highest = fmax(model->highest, model->reading);
}

typedef struct {
    const PlimAudio* audio;
    Model models[2];
} Follower;

// The outputs are floats, and a level may stop at -120 dB.
static double tolerance_for(double amplitude)
{
    return amplitude > 1e-6 ? 1e-5 * amplitude : 1e-6;
}

static void compare_with_models(PlimHost* host, void* data)
{
    Follower* const follower = data;
    const size_t end = (size_t)plim_host_frame(host);
    for (uint32_t channel = 0; channel < 2; ++channel) {
        Model* const model = &follower->models[channel];
        for (size_t frame = end - plim_host_output(host).frames; frame < end; ++frame) {
            model_step(model, (double)follower->audio->channels[channel][frame]);
        }
        assert_channel(host, "ppm", channel, model->reading, tolerance_for(model->reading));
        assert_channel(host, "ppm_max", channel, model->highest, tolerance_for(model->highest));
    }
}

static void check_detectors(PlimHostConfig config, const PlimAudio* audio, double time)
{
    for (int type = HOLD; type <= RMS; ++type) {
        plim_check_context("ppm_type %d, ppm_time %g", type, time);
        g_autoptr(PlimHost) host = plim_check_host(config);
        const Model model = {.type = type, .time = time};
        Follower follower = {audio, {model, model}};
        plim_host_set(host, "ppm_type", type);
        plim_host_set(host, "ppm_time", time);
        plim_host_observe(host, compare_with_models, &follower);
        plim_host_play(host, *audio);
        plim_host_observe(host, NULL, NULL);
    }
}

// Bursts of noise at falling levels, with gaps, and a plateau on which |x| equals the reading.
static PlimAudio* make_bursts(size_t frames)
{
    PlimAudio* const audio = plim_audio_new_frames(48000.0, 2, frames);
    const size_t piece = frames / 12;
    for (uint32_t i = 0; i < 4; ++i) {
        plim_signal_noise(plim_audio_frames(audio, piece * 3 * i, piece), i, -9.0 * (i % 3));
    }
    plim_signal_constant(plim_audio_frames(audio, 7 * piece, piece), -0.25F);
    return audio;
}

PLIM_TEST(each_detector_follows_its_formula_at_every_sample)
{
    static const double times[] = {1, 2, 7, 100, 777};
    g_autoptr(PlimAudio) audio = make_bursts(6000);
    foreach (double, time, times) {
        check_detectors((PlimHostConfig){.block_frames = 1}, audio, *time);
    }
}

PLIM_TEST(the_maximum_takes_in_every_sample_of_a_block)
{
    static const double times[] = {1, 5, 100, 4000};
    g_autoptr(PlimAudio) audio = make_bursts(40000);
    foreach (double, time, times) {
        check_detectors((PlimHostConfig){.block_frames = 2048, .block_seed = 1}, audio, *time);
    }
}

// In single precision, a factor of 1 - 1/T is wrong by several per cent of its distance from 1.
PLIM_TEST(the_longest_time_keeps_its_precision)
{
    g_autoptr(PlimAudio) audio = plim_audio_new_frames(48000.0, 2, 1300000);
    plim_signal_noise(plim_audio_frames(audio, 0, 200000), 1, 0.0);
    check_detectors((PlimHostConfig){.block_frames = 4001}, audio, 1000000);
}

static void assert_in_unit(PlimHost* host, int unit, double reading, double highest)
{
    plim_check_context("ppm_unit %d", unit);
    plim_host_set(host, "ppm_unit", unit);
    plim_host_run(host, (PlimAudio){0});
    assert_reading(host, "ppm_1", reading, 1e-5 * fabs(reading));
    assert_reading(host, "ppm_max_1", highest, 1e-5 * fabs(highest));
}

PLIM_TEST(the_reading_and_its_maximum_come_in_four_units)
{
    static const double references[] = {0.000001, 0.775, 10.0};
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_host_set(host, "ppm_type", EXPONENTIAL);
    plim_host_set(host, "ppm_time", 1);
    plim_play_sample(host, 0, -0.5F);
    plim_play_sample(host, 0, 0.0F);
    foreach (double, reference, references) {
        plim_host_set(host, "ppm_ref", *reference);
        assert_in_unit(host, 0, 0.25, 0.5);
        assert_in_unit(host, 1, 0.0625, 0.25);
        assert_in_unit(host, 2, 0.25 / *reference, 0.5 / *reference);
        assert_in_unit(host, 3, plim_decibels_of(0.25 / *reference),
                       plim_decibels_of(0.5 / *reference));
    }
}

PLIM_TEST(silence_reads_zero_or_the_floor_whatever_the_reference)
{
    for (int type = 0; type <= 7; ++type) {
        g_autoptr(PlimHost) host = PLIM_HOST(0);
        plim_host_set(host, "ppm_type", type);
        plim_host_set(host, "ppm_ref", 0.001);
        plim_host_play_silence(host, 0.1);
        for (int unit = 0; unit <= 3; ++unit) {
            assert_in_unit(host, unit, unit == 3 ? FLOOR_DB : 0.0, unit == 3 ? FLOOR_DB : 0.0);
        }
    }
}

PLIM_TEST(a_ppm_that_is_off_reads_nothing)
{
    g_autoptr(PlimHost) host = PLIM_HOST(0);
    plim_play_tone(host, -6.0, 0.1);
    assert_in_unit(host, 0, 0.0, 0.0);
    plim_host_set(host, "ppm_type", HOLD);
    plim_play_tone(host, -6.0, 0.1);
    plim_host_set(host, "ppm_type", -1);
    plim_play_tone(host, -6.0, 0.1);
    assert_reading(host, "ppm_1", 0.0, 0.0);
}

PLIM_TEST(every_channel_has_a_ppm_of_its_own)
{
    static const double levels_dbfs[] = {-3, -6, -9, -12, -15, -18, -21, -24};
    foreach (const char*, uri, plim_all_uris) {
        for (int type = 0; type <= 7; ++type) {
            plim_check_context("%s, ppm_type %d", *uri, type);
            g_autoptr(PlimHost) host = PLIM_HOST(.uri = *uri);
            plim_host_set(host, "ppm_type", type);
            plim_host_set(host, "ppm_time", 4800);
            plim_host_set(host, "ppm_unit", 3);
            plim_play_levels(host, levels_dbfs, 0.8);
            for (uint32_t channel = 0; channel < plim_host_channel_count(host); ++channel) {
                assert_channel(host, "ppm", channel, levels_dbfs[channel], 0.1);
            }
        }
    }
}
