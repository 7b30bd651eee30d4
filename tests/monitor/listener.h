// Listens to the monitor plugin's outputs.
#ifndef PLIM_TESTS_MONITOR_LISTENER_H
#define PLIM_TESTS_MONITOR_LISTENER_H

#include "tests/plugin/play.h"

#define RATE_HZ 48000.0

/// Longer than any fade may be.
#define FADE_S 0.05

/// Sets controls from words such as "source=1 dim=1".
void plim_listener_set(PlimHost* host, const char* settings);

/// A monitor at RATE_HZ with those controls set before its first block.
PlimHost* plim_listener_new(const char* settings);

/// Plays `audio`, cut into blocks as configured, and returns all that came out.
PlimAudio* plim_listener_hear(PlimHost* host, PlimAudio audio);

/// A sine from phase 0 in the input's two channels, and one in the side chain's.
PlimAudio* plim_listener_tones(double input_hz, double input_dbfs, double side_chain_hz,
                               double side_chain_dbfs, double length_s);

/// The peak level of a sine with the mean square of a channel.
double plim_listener_level(PlimAudio audio, uint32_t channel);

/// The first two channels of both hold the same bits.
void assert_same_bits(PlimAudio heard, PlimAudio expected);

#endif
