// A host's mixer: strips with a Track each, run block by block in turn, and a stereo meter on their
// sum whose window asks about them.
#ifndef PLIM_TESTS_TRACKS_MIXER_H
#define PLIM_TESTS_TRACKS_MIXER_H

#include "protocol/tracks_mirror.h"
#include "tests/plugin/play.h"

#define PLIM_PAGE_QUERY (PLIM_QUERY_FIGURES | PLIM_QUERY_PAGE)

typedef struct {
    PlimHost* host;
    const PlimAudio* audio; ///< What lies on its timeline, from 0. Null for nothing
    double gain_db;
    bool is_idle; ///< The host does not run it
} PlimStrip;

typedef struct {
    PlimHostConfig config;
    PlimHost* master;
    GPtrArray* strips;
    void (*run)(PlimHost* host, PlimAudio block); ///< At first plim_host_run()

    PlimTracksMirror* mirror;
    PlimTrackQuery query; ///< Repeated each second, once it has a window id
    uint64_t query_frame;
    uint32_t lose_one_in; ///< When set, messages to the window are lost at random
    GRand* random;
} PlimMixer;

/// The master is made from `config`. The strips take its rate, block length and features.
PlimMixer* plim_mixer_new(PlimHostConfig config);
void plim_mixer_free(PlimMixer* mixer);

#define PLIM_MIXER(...) plim_mixer_new((PlimHostConfig){__VA_ARGS__})

/// Adds a strip with Track Mono if `audio` has one channel, or else Track. `name` may be null.
PlimStrip* plim_mixer_add(PlimMixer* mixer, const char* name, const PlimAudio* audio);
void plim_mixer_remove(PlimMixer* mixer, PlimStrip* strip);

/// Plays a part of the timeline, stops, and waits until the last bands are stored.
void plim_mixer_play(PlimMixer* mixer, double from_s, double to_s);

/// Runs that part of the audio and says nothing of a transport.
void plim_mixer_feed(PlimMixer* mixer, double from_s, double to_s);

/// Runs silence.
void plim_mixer_wait(PlimMixer* mixer, double length_s);

/// Asks as a new window, and goes on asking.
void plim_mixer_ask(PlimMixer* mixer, PlimTrackRequest request);

/// Asks, and runs silence until the table and any lanes have come. Fails after ten seconds of it.
const PlimTrackTable* plim_mixer_await(PlimMixer* mixer, PlimTrackRequest request);

/// The same for the Tracks page with no span chosen.
const PlimTrackTable* plim_mixer_page(PlimMixer* mixer);

/// The first row of that name in the last table. Fails when there is none.
const PlimTrackRow* plim_mixer_row(const PlimMixer* mixer, const char* name);

/// Sends an edit, for that row or with a null name for all, and gives it time to take effect.
void plim_mixer_edit(PlimMixer* mixer, const char* name, PlimTrackAction action,
                     const char* new_name);

/// A sine in every channel for a part of a silent timeline, with short fades.
PlimAudio* plim_mixer_tone(const PlimMixer* mixer, uint32_t channel_count, double frequency_hz,
                           double level_dbfs, double from_s, double to_s);

#define assert_figure(mixer, name, field, expected, tolerance)                                     \
    assert_near((double)plim_mixer_row(mixer, name)->figures.field, expected, tolerance)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimMixer, plim_mixer_free)

#endif
