#include "tests/player/demo.h"

#include <math.h>

static const double beat_s = 0.5;
static const double bar_s = 2.0;
static const double section_s = 8.0;
static const double drive = 1.28; ///< Into the limiter
static const double limit = 0.78;
static const double limiter_release = 0.99975; ///< For each frame: about 80 ms

const char* const plim_demo_part_names[PLIM_DEMO_PART_COUNT] = {"Kick", "Snare", "Hi-hat",
                                                                "Bass", "Pad",   "Pluck"};

/// How loud each part is.
typedef struct {
    double kick;
    double snare;
    double hat;
    double bass;
    double pad;
    double pluck;
} Section;

static const Section sections[] = {
    {0.30, 0.00, 0.03, 0.08, 0.050, 0.12}, {0.42, 0.16, 0.05, 0.15, 0.045, 0.13},
    {0.52, 0.25, 0.07, 0.20, 0.060, 0.17}, {0.00, 0.00, 0.02, 0.04, 0.040, 0.08},
    {0.25, 0.08, 0.05, 0.10, 0.050, 0.12}, {0.58, 0.30, 0.08, 0.23, 0.070, 0.19},
    {0.58, 0.30, 0.09, 0.23, 0.075, 0.20}, {0.20, 0.00, 0.03, 0.07, 0.045, 0.09},
};

/// A minor, F, C and G, as MIDI notes, one to a bar.
static const int chords[4][4] = {
    {57, 60, 64, 69},
    {53, 60, 65, 69},
    {48, 60, 64, 67},
    {55, 59, 62, 67},
};

/// A part of one frame, or all of them, by where it stands.
typedef struct {
    double low;
    double centre;
    double sides[2];
} Mix;

static double frequency_of(int note)
{
    return 440.0 * exp2((note - 69) / 12.0);
}

static double sine(double cycles)
{
    return sin(2.0 * M_PI * cycles);
}

/// A sine that is bent by itself, which gives it overtones.
static double tone(double cycles, double brightness)
{
    return sine(cycles + brightness * sine(cycles));
}

/// Rises in 3 ms, dies away, and is gone by the end of its step.
static double strike(double age_s, double decay_s, double step_s)
{
    return fmin(age_s / 0.003, 1.0) * exp(-age_s / decay_s) * fmin((step_s - age_s) / 0.01, 1.0);
}

static void add_drums(PlimDemo* demo, const Section* section, double time_s, Mix* parts)
{
    demo->noise_state = demo->noise_state * 1664525U + 1013904223U;
    const double noise = demo->noise_state / 2147483648.0 - 1.0;
    const double hiss = 0.5 * (noise - demo->last_noise);
    const double rattle = 0.5 * (noise + demo->last_noise);
    demo->last_noise = noise;

    const double kick_s = fmod(time_s, beat_s);
    const double snare_s = fmod(time_s + beat_s, 2.0 * beat_s);
    const double hat = section->hat * hiss * strike(fmod(time_s + 0.25, beat_s), 0.04, beat_s);
    parts[PLIM_DEMO_KICK].low = section->kick * strike(kick_s, 0.12, beat_s) *
                                sine(48.0 * kick_s + 2.5 * (1.0 - exp(-kick_s / 0.025)));
    parts[PLIM_DEMO_SNARE].centre = section->snare * strike(snare_s, 0.08, 2.0 * beat_s) *
                                    (rattle + 0.5 * sine(190.0 * snare_s));
    parts[PLIM_DEMO_HAT].sides[0] = 0.5 * hat;
    parts[PLIM_DEMO_HAT].sides[1] = hat;
}

static void add_notes(const Section* section, double time_s, Mix* parts)
{
    const int* const chord = chords[(uint32_t)(time_s / bar_s) % 4U];
    const double bar_age_s = fmod(time_s, bar_s);
    const double step_s = beat_s / 2.0;
    const double step_age_s = fmod(time_s, step_s);
    const uint32_t step = (uint32_t)(time_s / step_s);

    parts[PLIM_DEMO_BASS].low = section->bass * strike(step_age_s, 0.3, step_s) *
                                tone(frequency_of(chord[0] - 12) * step_age_s, 0.15);

    const double pluck =
        section->pluck * strike(step_age_s, 0.11, step_s) *
        tone(frequency_of(chord[step * 3U % 4U] + 12) * step_age_s, 0.3 * exp(-step_age_s / 0.06));
    parts[PLIM_DEMO_PLUCK].centre = 0.5 * pluck;
    parts[PLIM_DEMO_PLUCK].sides[step % 2U] = 0.6 * pluck;

    const double swell = section->pad * fmin(fmin(bar_age_s, bar_s - bar_age_s) / 0.15, 1.0);
    for (uint32_t voice = 0; voice < 4; ++voice) {
        const double cycles = frequency_of(chord[voice]) * bar_age_s;
        parts[PLIM_DEMO_PAD].sides[0] += swell * tone(cycles * 0.998, 0.1);
        parts[PLIM_DEMO_PAD].sides[1] += swell * tone(cycles * 1.002, 0.1);
    }
}

static double feed(const Mix* mix, PlimSpeaker speaker)
{
    switch (speaker) {
    case PLIM_SPEAKER_LEFT:
        return mix->low + mix->centre + mix->sides[0];
    case PLIM_SPEAKER_RIGHT:
        return mix->low + mix->centre + mix->sides[1];
    case PLIM_SPEAKER_CENTRE:
        return 0.7 * mix->centre;
    case PLIM_SPEAKER_LFE:
        return 0.5 * mix->low;
    case PLIM_SPEAKER_LEFT_SURROUND:
    case PLIM_SPEAKER_LEFT_SIDE:
        return 0.4 * mix->sides[0];
    case PLIM_SPEAKER_RIGHT_SURROUND:
    case PLIM_SPEAKER_RIGHT_SIDE:
        return 0.4 * mix->sides[1];
    case PLIM_SPEAKER_LEFT_REAR:
        return 0.2 * mix->sides[0];
    case PLIM_SPEAKER_RIGHT_REAR:
        return 0.2 * mix->sides[1];
    default:
        return 1.4 * (mix->low + mix->centre) + 0.7 * (mix->sides[0] + mix->sides[1]);
    }
}

void plim_demo_next(PlimDemo* demo, const PlimLayout* layout, float* limited, float* unlimited)
{
    const double time_s = (double)(demo->frame++ % PLIM_DEMO_FRAMES) / PLIM_DEMO_RATE_HZ;
    const Section* const section = &sections[(uint32_t)(time_s / section_s)];
    Mix parts[PLIM_DEMO_PART_COUNT] = {{0}};
    add_drums(demo, section, time_s, parts);
    add_notes(section, time_s, parts);

    Mix mix = {0};
    for (uint32_t i = 0; i < PLIM_DEMO_PART_COUNT; ++i) {
        mix.low += parts[i].low;
        mix.centre += parts[i].centre;
        mix.sides[0] += parts[i].sides[0];
        mix.sides[1] += parts[i].sides[1];
        demo->parts[i][0] = (float)(drive * feed(&parts[i], PLIM_SPEAKER_LEFT));
        demo->parts[i][1] = (float)(drive * feed(&parts[i], PLIM_SPEAKER_RIGHT));
    }

    demo->envelope *= limiter_release;
    for (uint32_t channel = 0; channel < layout->channel_count; ++channel) {
        const double sample = drive * feed(&mix, layout->speakers[channel]);
        demo->envelope = fmax(demo->envelope, fabs(sample));
        unlimited[channel] = (float)sample;
    }
    const float gain = (float)(limit / fmax(demo->envelope, limit));
    for (uint32_t channel = 0; channel < layout->channel_count; ++channel) {
        limited[channel] = gain * unlimited[channel];
    }
}
