// Planar audio in memory: what a test host plays.
#ifndef PLIM_TESTS_HOST_AUDIO_H
#define PLIM_TESTS_HOST_AUDIO_H

#include <glib.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PLIM_AUDIO_MAX_CHANNELS 24U

/// A value of this type may also be a view into another's samples, as the slicing functions return.
typedef struct {
    double rate_hz;
    uint32_t channel_count;
    size_t frames;
    float* channels[PLIM_AUDIO_MAX_CHANNELS];
} PlimAudio;

/// The whole number of frames that is nearest to a time.
size_t plim_frames(double rate_hz, double time_s);

/// Silence.
PlimAudio* plim_audio_new(double rate_hz, uint32_t channel_count, double length_s);
PlimAudio* plim_audio_new_frames(double rate_hz, uint32_t channel_count, size_t frames);
PlimAudio* plim_audio_copy(const PlimAudio* audio);
void plim_audio_free(PlimAudio* audio);

/// Views, which are not freed. A span is cut off at the audio's end.
PlimAudio plim_audio_frames(const PlimAudio* audio, size_t first, size_t count);
PlimAudio plim_audio_span(const PlimAudio* audio, double from_s, double to_s);
PlimAudio plim_audio_channels(const PlimAudio* audio, uint32_t first, uint32_t count);

/// The samples frame by frame, to be freed with g_free().
float* plim_audio_interleave(const PlimAudio* audio);

/// Fills all of `audio` from samples that lie frame by frame.
void plim_audio_deinterleave(PlimAudio audio, const float* samples);

/// A whole file, in any format that libsndfile reads.
PlimAudio* plim_audio_read(const char* path, GError** error);

/// `format` is libsndfile's, such as SF_FORMAT_WAV | SF_FORMAT_FLOAT.
bool plim_audio_write(const PlimAudio* audio, const char* path, int format, GError** error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimAudio, plim_audio_free)

#endif
