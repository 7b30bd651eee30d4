// Ways to play to the plugin, and to follow its readings, that its tests share.
#ifndef PLIM_TESTS_PLUGIN_PLAY_H
#define PLIM_TESTS_PLUGIN_PLAY_H

#include "tests/host/check.h"
#include "tests/host/events.h"
#include "tests/host/signals.h"

#include <math.h>

/// The lowest level, which also means "no reading".
#define FLOOR_DB (-120.0)

/// The longest step that a slow meter may take.
#define GRID_S 0.005

/// A sine's peak over its RMS.
#define SINE_CREST_DB 3.0103

extern const char* const plim_all_uris[6];
extern const double plim_common_rates_hz[3];

/// A sine from phase 0, of a whole number of hertz, in every channel but a side chain's.
void plim_play_sine(PlimHost* host, uint32_t frequency_hz, double level_dbfs, double length_s);

/// The same at 1 kHz, where a stereo pair's loudness is its level.
void plim_play_tone(PlimHost* host, double level_dbfs, double length_s);

/// 1 kHz with a level for each channel; minus infinity is silence.
void plim_play_levels(PlimHost* host, const double* levels_dbfs, double length_s);

/// One frame in one channel, the others silent.
void plim_play_sample(PlimHost* host, uint32_t channel, float value);

/// Raises `reset` for a run of no frames, and lowers it for another.
void plim_press_reset(PlimHost* host);

/// Seeded programme for every input of a host, loud enough to reach full scale at times.
PlimAudio* plim_programme_for(const PlimHost* host, uint32_t seed, double length_s);

/// Plays what lies between the host's own frame count and a time.
void plim_play_until(PlimHost* host, const PlimAudio* audio, double time_s);

typedef struct {
    const float* port;
    double lowest;
    double highest;
} PlimExtremes;

/// Starts `extremes` afresh, and has it follow an output after every run from now on.
void plim_follow(PlimHost* host, const char* symbol, PlimExtremes* extremes);

/// A file in the folder that PLIMSOLL_TEST_DATA names. Skips the test when that is not set.
PlimAudio* plim_read_test_data(const char* name);

#endif
