// Plays audio as a host's transport does, and watches as a window does.
#ifndef PLIM_TESTS_TIMELINE_DECK_H
#define PLIM_TESTS_TIMELINE_DECK_H

#include "protocol/mirror.h"
#include "tests/plugin/play.h"

/// Ten hours, where programmes often start.
#define TEN_HOURS_S 36000

static inline size_t random_frame(GRand* random, size_t first, size_t end)
{
    return (size_t)g_rand_int_range(random, (int32_t)first, (int32_t)end);
}

/// A stereo plugin in timeline mode, with blocks of random length.
PlimHost* plim_deck_new(double rate_hz);

/// Locates to where frame `first` of `audio` lies, with its frame 0 at `origin`, and plays up to
/// `end`. The transport is left rolling.
void plim_deck_play(PlimHost* host, const PlimAudio* audio, int64_t origin, size_t first,
                    size_t end);

/// The same in seconds, and then stops.
void plim_deck_play_span(PlimHost* host, const PlimAudio* audio, double origin_s, double from_s,
                         double to_s);

/// Plays a 1 kHz tone at a place on the timeline, and stops.
void plim_deck_play_tone(PlimHost* host, double at_s, double level_dbfs, double length_s);

/// Stops at `frame`, and lets a little silence pass.
void plim_deck_stop(PlimHost* host, int64_t frame);

/// The programme's figures are those of another host, within what a replay promises.
#define assert_same_programme(host, other)                                                         \
    plim_deck_check_programme(host, other, __FILE__, __LINE__)
void plim_deck_check_programme(PlimHost* host, PlimHost* other, const char* file, int line);

/// The programme's mean spectrum at this moment, as a window is told it.
PlimMeanBands plim_deck_mean_bands(PlimHost* host);

/// Every band is within `tolerance_db` on each side and in the middle, or is negligible in both:
/// more than 60 dB below the highest.
#define assert_same_bands(bands, other, tolerance_db)                                              \
    plim_deck_check_bands(bands, other, tolerance_db, __FILE__, __LINE__)
void plim_deck_check_bands(PlimBands bands, PlimBands other, double tolerance_db, const char* file,
                           int line);

/// A window's end of the messages.
typedef struct {
    PlimMirror* mirror;
    PlimReadings readings;
    PlimHistogram histogram;
    PlimViewText view;
    uint32_t state_changes;
    uint32_t watch_flags;
    uint32_t curve_counts[PLIM_CURVE_SOURCE_COUNT];
    uint32_t lose_one_in; ///< When set, it loses messages at random
    GRand* random;
} PlimWatcher;

/// Starts to watch. It must be freed before the host.
PlimWatcher* plim_watcher_new(PlimHost* host);
void plim_watcher_free(PlimWatcher* watcher);

/// Runs silence until the copy of the history is complete, or fails after two minutes of it.
const PlimStore* plim_watcher_wait(PlimWatcher* watcher, PlimHost* host);

/// The PlimStatusFlag bits of this moment.
uint32_t plim_watcher_status(PlimWatcher* watcher, PlimHost* host);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimWatcher, plim_watcher_free)

#endif
