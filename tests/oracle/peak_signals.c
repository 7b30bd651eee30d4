#include "tests/oracle/peak_signals.h"

#include "tests/host/signals.h"
#include "tests/oracle/spectrum.h"

#include <math.h>

#define SIGNAL_FRAMES 2048U

/// Silence at the end, in which a meter's filter can ring out.
#define TAIL_FRAMES 512U

typedef struct {
    PlimAudio audio;
    double top_hz;
    GRand* random;
} Canvas;

// Mostly high, where the errors are.
static double pick_frequency(const Canvas* canvas)
{
    const double depth = g_rand_double(canvas->random);
    return canvas->top_hz * (1.0 - 0.98 * depth * depth);
}

static void add_tone(const Canvas* canvas, size_t first, size_t count, double frequency_hz)
{
    const double phase = g_rand_double_range(canvas->random, 0.0, 2.0 * G_PI);
    const double step = 2.0 * G_PI * frequency_hz / canvas->audio.rate_hz;
    for (size_t i = 0; i < count; ++i) {
        canvas->audio.channels[0][first + i] += (float)(0.5 * sin(phase + step * (double)i));
    }
}

static void draw_tone(const Canvas* canvas)
{
    add_tone(canvas, 0, canvas->audio.frames, pick_frequency(canvas));
}

static void draw_fraction(const Canvas* canvas)
{
    double frequency_hz = HUGE_VAL;
    while (frequency_hz > canvas->top_hz || 2.0 * frequency_hz >= canvas->audio.rate_hz) {
        const int32_t denominator = g_rand_int_range(canvas->random, 3, 25);
        frequency_hz = canvas->audio.rate_hz * g_rand_int_range(canvas->random, 1, 5) / denominator;
    }
    add_tone(canvas, 0, canvas->audio.frames, frequency_hz);
}

static void draw_two_tones(const Canvas* canvas)
{
    draw_tone(canvas);
    draw_tone(canvas);
}

static void draw_burst(const Canvas* canvas)
{
    const double frequency_hz = fmax(pick_frequency(canvas), canvas->top_hz / 4.0);
    const size_t count =
        plim_frames(canvas->audio.rate_hz, g_rand_int_range(canvas->random, 1, 9) / frequency_hz);
    add_tone(canvas, (canvas->audio.frames - count) / 2, count, frequency_hz);
}

static void draw_pulse(const Canvas* canvas)
{
    const double centre =
        (double)canvas->audio.frames / 2.0 + g_rand_double_range(canvas->random, 0.001, 0.999);
    const double height = g_rand_boolean(canvas->random) ? 0.9 : -0.9;
    for (size_t frame = 0; frame < canvas->audio.frames; ++frame) {
        const double x = G_PI * ((double)frame - centre);
        canvas->audio.channels[0][frame] = (float)(height * sin(x) / x);
    }
}

static void draw_noise(const Canvas* canvas)
{
    plim_signal_noise(canvas->audio, g_rand_int(canvas->random), -6.0);
}

static void draw_high_noise(const Canvas* canvas)
{
    draw_noise(canvas);
    plim_spectrum_keep_band(canvas->audio, 0.75 * canvas->top_hz, canvas->top_hz);
}

static void draw_clipped(const Canvas* canvas)
{
    float* const samples = canvas->audio.channels[0];
    plim_signal_programme(canvas->audio, g_rand_int(canvas->random));
    float peak = 0.0F;
    for (size_t frame = 0; frame < canvas->audio.frames; ++frame) {
        peak = fmaxf(peak, fabsf(samples[frame]));
    }
    for (size_t frame = 0; frame < canvas->audio.frames; ++frame) {
        samples[frame] = CLAMP(10.0F * samples[frame] / peak, -1.0F, 1.0F);
    }
}

static const struct {
    const char* name;
    void (*draw)(const Canvas* canvas);
} kinds[PLIM_PEAK_KIND_COUNT] = {
    [PLIM_PEAK_TONE] = {"tones", draw_tone},
    [PLIM_PEAK_FRACTION] = {"tones at simple fractions", draw_fraction},
    [PLIM_PEAK_TWO_TONES] = {"pairs of tones", draw_two_tones},
    [PLIM_PEAK_BURST] = {"bursts", draw_burst},
    [PLIM_PEAK_PULSE] = {"pulses", draw_pulse},
    [PLIM_PEAK_NOISE] = {"noise", draw_noise},
    [PLIM_PEAK_HIGH_NOISE] = {"high noise", draw_high_noise},
    [PLIM_PEAK_CLIPPED] = {"clipped programme", draw_clipped},
};

const char* plim_peak_kind_name(PlimPeakKind kind)
{
    return kinds[kind].name;
}

double plim_peak_band_hz(double rate_hz)
{
    return rate_hz < 44100.0 ? 0.45 * rate_hz : 20000.0;
}

PlimAudio* plim_peak_signal_new(PlimPeakKind kind, double rate_hz, double top_hz, uint32_t seed)
{
    PlimAudio* const audio = plim_audio_new_frames(rate_hz, 1, SIGNAL_FRAMES + TAIL_FRAMES);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed * PLIM_PEAK_KIND_COUNT + kind);
    const Canvas canvas = {plim_audio_frames(audio, 0, SIGNAL_FRAMES), top_hz, random};
    kinds[kind].draw(&canvas);
    // The fade spreads each frequency by one bin.
    plim_spectrum_keep_band(canvas.audio, 0.0, top_hz - rate_hz / SIGNAL_FRAMES);
    plim_signal_fade(canvas.audio, SIGNAL_FRAMES / 2.0 / rate_hz);
    return audio;
}
