// A mixer with Tracks, and a panel on one of its plugins. While a test waits, the mixer runs
// silence.
#ifndef PLIM_TESTS_PANEL_SESSION_H
#define PLIM_TESTS_PANEL_SESSION_H

#include "tests/panel/user.h"
#include "tests/tracks/mixer.h"
#include "ui/views/tracks/grid.h"

#define LIST "Track list"
#define SUMMARY "Tracks and span"
#define OVERLAP "Overlap"

typedef struct {
    PlimMixer* mixer;
    GPtrArray* tones;
    PlimRig* rig; ///< Null until it is opened
} PlimSession;

/// The master is on the timeline, with its spectrum on. There is one session at a time.
PlimSession* plim_session_new(PlimHostConfig config);
void plim_session_free(PlimSession* session);

/// Adds a stereo Track with a sine for a part of the timeline.
PlimStrip* plim_session_add(PlimSession* session, const char* name, double frequency_hz,
                            double level_dbfs, double from_s, double to_s);

/// 8 s, played once. "Voice" is at -30 LUFS throughout, and "Guitar" at -20 from 4 s on, both at
/// 1 kHz. "Bass" has 100 Hz at -40 dBFS throughout.
PlimSession* plim_session_new_song(void);

/// Opens a panel on the master or a strip, in place of any other.
PlimRig* plim_session_open(PlimSession* session, PlimHost* host);

/// Opens the master's on the Tracks page, and waits for figures that are up to date.
PlimRig* plim_session_open_page(PlimSession* session);

/// Whether a reading can be seen, and its description holds some words.
bool plim_session_says(const char* name, const char* words);

#define await_words(rig, name, words) await(rig, plim_session_says(name, words))

/// The number after some words in a reading's description, or NaN.
double plim_session_number(const char* name, const char* words);

/// Clicks a cell of the list. Line -1 is the heading. `line_count` lines are in view.
void plim_session_click(PlimRig* rig, int32_t line, uint32_t line_count, PlimTrackColumn column,
                        unsigned button);

/// Drags over the lanes, between two shares of the way across.
void plim_session_drag(PlimRig* rig, double from, double to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimSession, plim_session_free)

#endif
