// The whole engine at every kernel level, on signals whose readings follow from a formula.
#include "dsp/engine.h"
#include "dsp/kernels/kernels.h"
#include "protocol/ports.h"
#include "tests/engine/tap.h"

#include <complex.h>
#include <fenv.h>
#include <math.h>
#include <stdlib.h>

#define BLOCK_FRAMES 500U

typedef struct {
    double frequency_hz;
    double phase;
    double level_dbfs;
    double length_s;
} Tone;

static PlimEngine* open_engine(double rate_hz)
{
    PlimControls controls;
    plim_controls_init(&controls);
    controls.values[PLIM_PORT_SPECTRUM] = 1.0F;
    const PlimSettings settings = plim_controls_settings(&controls);
    const PlimEngineConfig config = {rate_hz, {2, {PLIM_SPEAKER_LEFT, PLIM_SPEAKER_RIGHT}}, false};
    PlimEngine* engine = NULL;
    expect(plim_engine_new(&config, &settings, &engine) == PLIM_ENGINE_OK);
    return tap_require(engine);
}

/// In both channels, faded in over 10 ms.
static const PlimReadings* play(PlimEngine* engine, double rate_hz, Tone tone)
{
    const double amplitude = pow(10.0, tone.level_dbfs / 20.0);
    float block[BLOCK_FRAMES];
    for (uint32_t first = 0; first < tone.length_s * rate_hz; first += BLOCK_FRAMES) {
        for (uint32_t i = 0; i < BLOCK_FRAMES; ++i) {
            const double time_s = (first + i) / rate_hz;
            const double fade = time_s < 0.01 ? 0.5 - 0.5 * cos(M_PI * time_s / 0.01) : 1.0;
            block[i] = (float)(fade * amplitude *
                               sin(2.0 * M_PI * tone.frequency_hz * time_s + tone.phase));
        }
        plim_engine_process(engine, (const float*[]){block, block}, 0, BLOCK_FRAMES);
    }
    return plim_engine_read(engine);
}

static void for_levels(void (*check)(void))
{
    for (uint32_t level = 0; plim_kernels_level(level); ++level) {
        tap_context(plim_kernels_level(level)->name);
        setenv("PLIMSOLL_KERNELS", plim_kernels_level(level)->name, 1);
        check();
    }
    unsetenv("PLIMSOLL_KERNELS");
}

/// The K-weighting's gain, from the coefficients that ITU-R BS.1770 gives for 48 kHz.
static double k_weighting_db(double frequency_hz)
{
    const double complex z = cexp(-2.0 * M_PI * frequency_hz / 48000.0 * (double complex)I);
    const double complex shelf =
        (1.53512485958697 + z * (-2.69169618940638 + z * 1.19839281085285)) /
        (1.0 + z * (-1.69065929318241 + z * 0.73248077421585));
    const double complex high_pass =
        (1.0 + z * (-2.0 + z)) / (1.0 + z * (-1.99004745483398 + z * 0.99007225036621));
    return 20.0 * log10(cabs(shelf * high_pass));
}

static void check_k_weighting(void)
{
    static const double frequencies_hz[] = {20, 50, 200, 1000, 2500, 10000, 20000};
    for (size_t i = 0; i < sizeof(frequencies_hz) / sizeof(frequencies_hz[0]); ++i) {
        PlimEngine* const engine = open_engine(48000);
        const PlimReadings* const readings =
            play(engine, 48000, (Tone){frequencies_hz[i], 0, -20, 0.6});
        expect_near(readings->momentary_lufs, -20.0 - 0.691 + k_weighting_db(frequencies_hz[i]),
                    0.002);
        expect_near(readings->channels[1].rms_dbfs, -20.0 - 10.0 * log10(2.0), 0.001);
        expect_near(readings->correlation, 1, 1e-5);
        plim_engine_free(engine);
    }
}

static void check_true_peak(void)
{
    PlimEngine* const engine = open_engine(44100);
    for (uint32_t round = 0; round < 40; ++round) {
        // Fractions of the rate, whose samples keep missing the crest, and then any frequency.
        const double frequency_hz = round < 12 ? 44100.0 / (3 + round % 6) : tap_random(500, 20000);
        const Tone tone = {frequency_hz, tap_random(0, 2.0 * M_PI), tap_random(-60, 20), 0.02};
        plim_engine_restart(engine);
        expect_near(play(engine, 44100, tone)->max_true_peak_dbtp, tone.level_dbfs, 0.05);
    }
    plim_engine_free(engine);
}

static void check_gating(void)
{
    PlimEngine* const engine = open_engine(8000);
    play(engine, 8000, (Tone){1000, 0, -23, 10});
    const double loud_lufs = (double)plim_engine_read(engine)->short_term_lufs;
    const PlimReadings* const readings = play(engine, 8000, (Tone){1000, 0, -38, 10});
    expect_near(loud_lufs, -23, 0.1);
    // 97 whole blocks, and three that are 3/4, 1/2 and 1/4 loud, pass the gate.
    expect_near(readings->integrated_lufs, loud_lufs + 10.0 * log10(0.985 + 0.015 / 31.623), 0.01);
    expect_near(readings->range_lu, 15, 0.05);
    expect_near(readings->duration_s, 20, 0);
    plim_engine_free(engine);
}

static void loudness_follows_the_standards_filter(void)
{
    for_levels(check_k_weighting);
}

static void a_tones_true_peak_is_its_amplitude(void)
{
    for_levels(check_true_peak);
}

static void a_quiet_half_is_gated_out(void)
{
    for_levels(check_gating);
}

/// Two equal samples in silence: the reconstruction's crest lies between them, at 4 / pi.
static void finishing_counts_a_crest_in_the_last_samples(void)
{
    PlimEngine* const engine = open_engine(48000);
    const float samples[] = {0.0F, 0.5F, 0.5F};
    plim_engine_process(engine, (const float*[]){NULL, samples}, 0, 3);
    plim_engine_finish(engine);
    expect_near(plim_engine_read(engine)->max_true_peak_dbtp, 20.0 * log10(2.0 / M_PI), 0.05);
    PlimSlot slot;
    expect(plim_store_read(plim_engine_store(engine), 0, &slot));
    expect_near(plim_level_decode(slot.channels[1].true_peak), 20.0 * log10(2.0 / M_PI), 0.05);
    plim_engine_free(engine);
}

static void the_callers_floating_point_mode_is_kept(void)
{
    PlimEngine* const engine = open_engine(48000);
    float samples[BLOCK_FRAMES] = {0.3F, NAN, 1e-30F};
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    plim_engine_process(engine, (const float*[]){samples, samples}, 0, BLOCK_FRAMES);
    const int flags = fetestexcept(FE_ALL_EXCEPT);
    const int rounding = fegetround();
    fesetround(FE_TONEAREST);
    const volatile float tiny = 1e-30F;
    expect(flags == 0 && rounding == FE_UPWARD);
    expect_near(plim_engine_read(engine)->bad_samples, 2, 0);
    expect(tiny * 1e-10F != 0.0F);
    plim_engine_free(engine);
}

static void a_measurement_goes_on_at_another_rate(void)
{
    static const double rates_hz[] = {48000, 96000, 44100, 384000};
    PlimEngine* const engine = open_engine(rates_hz[0]);
    const double level_lufs = -20.0 - 0.691 + k_weighting_db(40);
    double duration_s = 0.0;
    for (size_t i = 0; i < sizeof(rates_hz) / sizeof(rates_hz[0]); ++i) {
        expect(plim_engine_set_rate(engine, rates_hz[i]) == PLIM_ENGINE_OK);
        expect(plim_engine_set_rate(engine, 7999) == PLIM_ENGINE_BAD_RATE);
        const PlimReadings* const readings = play(engine, rates_hz[i], (Tone){40, 0, -20, 1.03});
        duration_s += ceil(1.03 * rates_hz[i] / BLOCK_FRAMES) * BLOCK_FRAMES / rates_hz[i];
        expect_near(readings->momentary_lufs, level_lufs, 0.05);
        expect_near(readings->integrated_lufs, level_lufs, 0.1);
        expect_near(readings->max_true_peak_dbtp, -20, 0.05);
        expect_near(readings->duration_s, duration_s, 1e-4);
    }
    plim_engine_finish(engine);
    const PlimMeanBands mean = plim_engine_mean_bands(engine);
    expect_near(mean.covered_s, duration_s, 1e-4);
    expect_near(plim_pair_level_db(mean.bands.powers[3]), -20.0 - 10.0 * log10(2.0), 0.5);
    plim_engine_free(engine);
}

int main(void)
{
    static const TapCase cases[] = {
        TAP_CASE(loudness_follows_the_standards_filter),
        TAP_CASE(a_tones_true_peak_is_its_amplitude),
        TAP_CASE(a_quiet_half_is_gated_out),
        TAP_CASE(finishing_counts_a_crest_in_the_last_samples),
        TAP_CASE(a_measurement_goes_on_at_another_rate),
        TAP_CASE(the_callers_floating_point_mode_is_kept),
    };
    return TAP_RUN(cases);
}
