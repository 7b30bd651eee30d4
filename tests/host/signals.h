// Test signals. Each function writes every channel of the view it is given, and the same seed
// always gives the same samples.
#ifndef PLIM_TESTS_HOST_SIGNALS_H
#define PLIM_TESTS_HOST_SIGNALS_H

#include "tests/host/audio.h"

double plim_amplitude_of(double level_db);
double plim_decibels_of(double amplitude);

void plim_signal_constant(PlimAudio audio, float value);

/// `level_dbfs` is the sine's peak, and `phase_degrees` its phase at the first frame.
void plim_signal_sine(PlimAudio audio, double frequency_hz, double level_dbfs,
                      double phase_degrees);

/// Uniform white noise between minus and plus the level, unrelated between channels.
void plim_signal_noise(PlimAudio audio, uint32_t seed, double level_dbfs);

/// Something like a programme: passages of 1 to 8 s at levels over some 35 dB, made of decaying
/// notes over coloured noise, with the odd silence. Channels are related but differ. No sample
/// reaches full scale.
void plim_signal_programme(PlimAudio audio, uint32_t seed);

/// These three change what is there.
void plim_signal_gain(PlimAudio audio, double gain_db);
/// A raised-cosine fade in and out.
void plim_signal_fade(PlimAudio audio, double fade_s);
/// Repeats `source`, and its channels, as often as it takes to fill `audio`.
void plim_signal_repeat(PlimAudio audio, const PlimAudio* source);

#endif
