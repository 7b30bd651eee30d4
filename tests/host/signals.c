#include "tests/host/signals.h"

#include <math.h>
#include <string.h>

double plim_amplitude_of(double level_db)
{
    return pow(10.0, level_db / 20.0);
}

double plim_decibels_of(double amplitude)
{
    return 20.0 * log10(amplitude);
}

void plim_signal_constant(PlimAudio audio, float value)
{
    for (uint32_t channel = 0; channel < audio.channel_count; ++channel) {
        for (size_t frame = 0; frame < audio.frames; ++frame) {
            audio.channels[channel][frame] = value;
        }
    }
}

/// A point that turns about the origin: a sine for one multiplication a frame.
typedef struct {
    double x;
    double y;
    double turn_x;
    double turn_y;
} Phasor;

static Phasor phasor_new(double amplitude, double phase, double step, double decay)
{
    return (Phasor){amplitude * cos(phase), amplitude * sin(phase), decay * cos(step),
                    decay * sin(step)};
}

static inline double phasor_next(Phasor* phasor)
{
    const double y = phasor->y;
    phasor->y = phasor->x * phasor->turn_y + y * phasor->turn_x;
    phasor->x = phasor->x * phasor->turn_x - y * phasor->turn_y;
    return y;
}

void plim_signal_sine(PlimAudio audio, double frequency_hz, double level_dbfs, double phase_degrees)
{
    Phasor phasor = phasor_new(plim_amplitude_of(level_dbfs), phase_degrees * G_PI / 180.0,
                               2.0 * G_PI * frequency_hz / audio.rate_hz, 1.0);
    for (size_t frame = 0; frame < audio.frames; ++frame) {
        audio.channels[0][frame] = (float)phasor_next(&phasor);
    }
    for (uint32_t channel = 1; channel < audio.channel_count; ++channel) {
        memcpy(audio.channels[channel], audio.channels[0], audio.frames * sizeof(float));
    }
}

// From -1 to 1, by Knuth's 64-bit congruential generator: GRand is too slow for hours of samples.
static inline double next_noise(uint64_t* state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (double)(*state >> 32U) / 2147483648.0 - 1.0;
}

static uint64_t noise_state(GRand* random)
{
    const uint64_t high = g_rand_int(random);
    return high << 32U | g_rand_int(random);
}

void plim_signal_noise(PlimAudio audio, uint32_t seed, double level_dbfs)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const double amplitude = plim_amplitude_of(level_dbfs);
    for (uint32_t channel = 0; channel < audio.channel_count; ++channel) {
        uint64_t state = noise_state(random);
        for (size_t frame = 0; frame < audio.frames; ++frame) {
            audio.channels[channel][frame] = (float)(amplitude * next_noise(&state));
        }
    }
}

static void write_note(PlimAudio note, GRand* random, double amplitude)
{
    const double pitch_hz = 55.0 * pow(2.0, g_rand_int_range(random, 0, 60) / 12.0);
    const double step = 2.0 * G_PI * pitch_hz / note.rate_hz;
    const double decay = exp(-g_rand_double_range(random, 1.0, 12.0) / note.rate_hz);
    const double brightness = g_rand_double_range(random, 0.02, 0.6);
    for (uint32_t channel = 0; channel < note.channel_count; ++channel) {
        const double gain = amplitude * g_rand_double_range(random, 0.5, 1.0);
        Phasor root = phasor_new(0.5 * gain, 0.0, step, decay);
        Phasor fifth = phasor_new(0.2 * gain, g_rand_double(random), 1.5 * step, decay * decay);
        uint64_t state = noise_state(random);
        double noise = 0.0;
        for (size_t frame = 0; frame < note.frames; ++frame) {
            noise += brightness * (0.25 * gain * next_noise(&state) - noise);
            note.channels[channel][frame] =
                (float)(phasor_next(&root) + phasor_next(&fifth) + noise);
        }
    }
}

static void write_passage(PlimAudio passage, GRand* random, double level_db)
{
    for (size_t first = 0; first < passage.frames;) {
        const size_t count = plim_frames(passage.rate_hz, g_rand_double_range(random, 0.08, 0.6));
        write_note(plim_audio_frames(&passage, first, count), random,
                   plim_amplitude_of(level_db - g_rand_double_range(random, 0.0, 6.0)));
        first += count;
    }
}

void plim_signal_programme(PlimAudio audio, uint32_t seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    for (size_t first = 0; first < audio.frames;) {
        const size_t count = plim_frames(audio.rate_hz, g_rand_double_range(random, 1.0, 8.0));
        const PlimAudio passage = plim_audio_frames(&audio, first, count);
        const double depth = g_rand_double(random);
        if (first > 0 && g_rand_int_range(random, 0, 12) == 0) {
            plim_signal_constant(passage, 0.0F);
        } else {
            write_passage(passage, random, -35.0 * depth * depth);
        }
        first += count;
    }
}

void plim_signal_gain(PlimAudio audio, double gain_db)
{
    const float gain = (float)plim_amplitude_of(gain_db);
    for (uint32_t channel = 0; channel < audio.channel_count; ++channel) {
        for (size_t frame = 0; frame < audio.frames; ++frame) {
            audio.channels[channel][frame] *= gain;
        }
    }
}

void plim_signal_fade(PlimAudio audio, double fade_s)
{
    const size_t count = MIN(plim_frames(audio.rate_hz, fade_s), audio.frames / 2);
    for (size_t frame = 0; frame < count; ++frame) {
        const float gain = (float)(0.5 - 0.5 * cos(G_PI * (double)frame / (double)count));
        for (uint32_t channel = 0; channel < audio.channel_count; ++channel) {
            audio.channels[channel][frame] *= gain;
            audio.channels[channel][audio.frames - 1 - frame] *= gain;
        }
    }
}

void plim_signal_repeat(PlimAudio audio, const PlimAudio* source)
{
    for (uint32_t channel = 0; channel < audio.channel_count; ++channel) {
        for (size_t first = 0; first < audio.frames; first += source->frames) {
            memcpy(audio.channels[channel] + first,
                   source->channels[channel % source->channel_count],
                   MIN(source->frames, audio.frames - first) * sizeof(float));
        }
    }
}
