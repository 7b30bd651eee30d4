// Breeds signals against the true-peak meter. A signal is periodic, with harmonics up to 20 kHz, so
// its true peak is known. Each random change to it is kept when the meter's error grows.
#include "tests/bench/sections.h"

#include <math.h>
#include <stdio.h>

#define PERIOD_FRAMES 64
#define OVERSAMPLING 64
#define POINTS (PERIOD_FRAMES * OVERSAMPLING)
#define TRIES_PER_START 200000

/// One period, oversampled.
typedef struct {
    float points[POINTS];
} Wave;

typedef struct {
    PlimHost* host;
    PlimAudio* audio;
    GRand* random;
    int32_t harmonics;
    Wave cosine;
    Wave pulse; ///< All the harmonics in phase
} Search;

static void add_harmonic(const Search* search, Wave* wave, int32_t harmonic, int32_t shift,
                         float height)
{
    for (int32_t i = 0; i < POINTS; ++i) {
        wave->points[i] += height * search->cosine.points[(harmonic * i + shift) % POINTS];
    }
}

static void change(const Search* search, Wave* wave, double size)
{
    const float height = (float)(size * g_rand_double_range(search->random, -1.0, 1.0));
    const int32_t shift = g_rand_int_range(search->random, 0, POINTS);
    if (g_rand_boolean(search->random)) {
        add_harmonic(search, wave, g_rand_int_range(search->random, 0, search->harmonics + 1),
                     shift, height);
        return;
    }
    for (int32_t i = 0; i < POINTS; ++i) {
        wave->points[i] += height * search->pulse.points[(i + shift) % POINTS];
    }
}

// Scales the wave to a true peak of 0 dBTP, so that the reading is the error. The meter is reset
// once its filter is full of the wave.
static double error_db(const Search* search, Wave* wave)
{
    float peak = 0.0F;
    for (int32_t i = 0; i < POINTS; ++i) {
        peak = MAX(peak, fabsf(wave->points[i]));
    }
    for (int32_t i = 0; i < POINTS; ++i) {
        wave->points[i] /= peak;
    }
    for (size_t frame = 0; frame < search->audio->frames; ++frame) {
        search->audio->channels[0][frame] = wave->points[frame % PERIOD_FRAMES * OVERSAMPLING];
    }
    for (int reset = 0; reset <= 1; ++reset) {
        plim_host_set(search->host, "reset", reset);
        plim_host_run(search->host, *search->audio);
    }
    return plim_host_get(search->host, "max_true_peak_1");
}

// Returns the furthest error in the direction of `sign`. A start among the top harmonics and a
// start among them all lead to different signals.
static double climb(const Search* search, double sign, int32_t lowest_harmonic)
{
    Wave best = {{0.0F}};
    for (int32_t harmonic = lowest_harmonic; harmonic <= search->harmonics; ++harmonic) {
        add_harmonic(search, &best, harmonic, g_rand_int_range(search->random, 0, POINTS), 1.0F);
    }
    double furthest = sign * error_db(search, &best);
    for (int32_t i = 0; i < TRIES_PER_START; ++i) {
        Wave trial = best;
        change(search, &trial, pow(10.0, -g_rand_double_range(search->random, 0.5, 3.5)));
        const double error = sign * error_db(search, &trial);
        if (error >= furthest) {
            furthest = error;
            best = trial;
        }
    }
    return furthest;
}

static void print_row(const PlimBench* bench, double rate_hz)
{
    g_autoptr(PlimHost) host = plim_bench_host(bench, PLIM_MONO_URI, rate_hz);
    g_autoptr(PlimAudio) audio = plim_audio_new_frames(rate_hz, 1, (size_t)6 * PERIOD_FRAMES);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Search search = {host, audio, random,
                     .harmonics = (int32_t)(20000.0 * PERIOD_FRAMES / rate_hz)};
    for (int32_t i = 0; i < POINTS; ++i) {
        search.cosine.points[i] = (float)cos(2.0 * G_PI * i / POINTS);
    }
    for (int32_t harmonic = 0; harmonic <= search.harmonics; ++harmonic) {
        add_harmonic(&search, &search.pulse, harmonic, 0, 1.0F / (float)search.harmonics);
    }
    double low_db = 0.0;
    double high_db = 0.0;
    for (uint32_t round = 0; round < bench->rounds; ++round) {
        const int32_t lowest_harmonic = round % 2 ? 0 : search.harmonics * 4 / 5;
        low_db = fmin(low_db, -climb(&search, -1.0, lowest_harmonic));
        high_db = fmax(high_db, climb(&search, 1.0, lowest_harmonic));
    }
    printf("| %5.1f | %+.3f to %+.3f |\n", rate_hz / 1000.0, low_db, high_db);
}

void plim_bench_search(const PlimBench* bench)
{
    plim_bench_heading("kHz   | Plimsoll, dB    ");
    print_row(bench, 44100.0);
    print_row(bench, 48000.0);
}
