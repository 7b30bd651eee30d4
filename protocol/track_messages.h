// What a window and its plugin say about the Tracks in the host's process. None of it has padding.
//
// The window repeats a query about once a second. The plugin answers with a table, in pieces, and
// with a new one whenever the Tracks have changed.
#ifndef PLIM_PROTOCOL_TRACK_MESSAGES_H
#define PLIM_PROTOCOL_TRACK_MESSAGES_H

#include "dsp/history/store.h"
#include "dsp/tracks/figures.h"
#include "dsp/tracks/lane.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// A Track's name as a parameter for patch:Set, and as the key of its state.
#define PLIM_NAME_URI "urn:plimsoll:name"

/// So many Tracks are known to each other. Of any more, only their number is.
#define PLIM_KNOWN_TRACKS 384U

#define PLIM_NAME_BYTES 128U
#define PLIM_ROW_COVERS 3U
#define PLIM_ROWS_IN_MESSAGE 12U
#define PLIM_LANES_IN_MESSAGE 8U

/// A Track's id is above this, and is its own for as long as the instance lives.
#define PLIM_ALL_TRACKS 0U

/// UTF-8 and then zeros, of which there is at least one.
typedef struct {
    char text[PLIM_NAME_BYTES];
} PlimTrackName;

typedef enum {
    PLIM_QUERY_FIGURES = 1U << 0U, ///< Send a table. Without it, only a status answers each query
    PLIM_QUERY_PAGE = 1U << 1U,    ///< Also the covers, the lanes, and levels 25 times a second
    PLIM_QUERY_RECENT = 1U << 2U,  ///< Of the last 10 s, whatever the spans say
} PlimTrackQueryFlag;

/// What a table is to be of. An empty span stands for all that is stored.
typedef struct {
    PlimSpan span;
    PlimSpan lane_span;
    uint64_t flags; ///< PlimTrackQueryFlag bits
} PlimTrackRequest;

typedef struct {
    PlimTrackRequest request;
    uint32_t window_id;   ///< At random, not 0, and the same for a window's life
    uint32_t have_serial; ///< Of the last table that came whole, so that a lost one is sent again
} PlimTrackQuery;

typedef enum {
    PLIM_EDIT_RENAME,
    PLIM_EDIT_COUNT,
    PLIM_EDIT_LEAVE_OUT,
    PLIM_EDIT_RESET,      ///< It also takes PLIM_ALL_TRACKS
    PLIM_EDIT_SIDE_CHAIN, ///< Of the window's own instance. The id 0 stands for its ports
} PlimTrackAction;

typedef struct {
    uint32_t id;
    uint32_t action; ///< A PlimTrackAction
    PlimTrackName name;
} PlimTrackEdit;

typedef enum {
    PLIM_TRACKS_NO_WORKER = 1U << 0U, ///< The host lends plugins no thread, so no table will come
    PLIM_TRACKS_NO_MEMORY = 1U << 1U, ///< The last table could not be made
    /// The host gives this window's messages to another instance too, as Ardour does when it runs
    /// one copy of a plugin for each channel of a wider track.
    PLIM_TRACKS_REPLICATED = 1U << 2U,
} PlimTrackStatusFlag;

typedef struct {
    uint32_t id;
    float momentary_lufs;
} PlimTrackLevel;

/// Where the side chain of Compare or Monitor comes from. From WAITING on, it is silent.
typedef enum {
    PLIM_SIDE_CHAIN_PORTS,
    PLIM_SIDE_CHAIN_IN_STEP,     ///< The host runs the chosen Track and this in a fixed order
    PLIM_SIDE_CHAIN_LATE,        ///< It does not, so the audio comes 8192 frames late
    PLIM_SIDE_CHAIN_WAITING,     ///< Which of those holds is known in about half a second
    PLIM_SIDE_CHAIN_MISSING,     ///< The Track was removed, or has not been loaded
    PLIM_SIDE_CHAIN_BYPASSED,    ///< The Track is
    PLIM_SIDE_CHAIN_STOPPED,     ///< The host does not run the Track
    PLIM_SIDE_CHAIN_LONG_BLOCKS, ///< The host's blocks are over 8192 frames
} PlimSideChainState;

typedef struct {
    uint32_t state;     ///< A PlimSideChainState
    uint32_t id;        ///< Of the chosen Track, or 0 while it is missing
    PlimTrackName name; ///< When it was last seen
} PlimSideChainStatus;

typedef struct {
    PlimSideChainStatus side_chain; ///< A change of it is sent unasked
    uint32_t flags;                 ///< PlimTrackStatusFlag bits
    float progress;  ///< From 0 to 1, of a table that takes several steps. It is 1 when none does
    uint32_t own_id; ///< Of the window's own instance, or 0 when that is not a Track
    uint32_t count;
    PlimTrackLevel levels[PLIM_KNOWN_TRACKS]; ///< Of those that are running
} PlimTrackStatus;

typedef enum {
    PLIM_ROW_CHECKED = 1U << 0U, ///< The user has not left it out
    PLIM_ROW_RUNNING = 1U << 1U, ///< The host runs it
    PLIM_ROW_BYPASSED = 1U << 2U,
    PLIM_ROW_FULL = 1U << 3U, ///< The playhead is too far from what it has stored
    PLIM_ROW_MONO = 1U << 4U,
    PLIM_ROW_SIDE_CHAIN = 1U << 5U, ///< Some instance takes it as that, so it is not counted
} PlimTrackRowFlag;

typedef struct {
    uint32_t id;
    uint32_t flags; ///< PlimTrackRowFlag bits
    PlimTrackName name;
    PlimTrackFigures figures;
    uint32_t cover_count;
    PlimCover covers[PLIM_ROW_COVERS]; ///< Most first. Their `track` is a row of the same table
} PlimTrackRow;

typedef enum {
    /// It is of the last 10 s, as was asked or since no Track has a timeline. Its spans then end at
    /// slot 0, and it has no margins, covers or mix.
    PLIM_TABLE_RECENT = 1U << 0U,
    PLIM_TABLE_FAR_APART = 1U << 1U, ///< Some Tracks lie over four hours from the others
} PlimTrackTableFlag;

typedef struct {
    PlimTrackRequest request; ///< That it answers
    PlimSpan extent;          ///< All that is stored
    PlimSpan span;            ///< What the figures are of
    uint32_t serial;          ///< Counts the tables, from 1
    uint32_t flags;           ///< PlimTrackTableFlag bits
    uint32_t row_count;       ///< The rows are in the mixer's order
    uint32_t unlisted_count;  ///< The Tracks past PLIM_MAX_TRACKS, which are not counted
    PlimTrackTotals totals;
} PlimTrackTableHead;

typedef struct {
    PlimTrackTableHead head;
    uint32_t first;
    uint32_t count;
    PlimTrackRow rows[PLIM_ROWS_IN_MESSAGE];
} PlimTrackRowsMessage;

typedef struct {
    uint32_t id;
    uint8_t columns[PLIM_LANE_COLUMNS];
} PlimLane;

typedef struct {
    PlimSpan span;
    uint32_t serial;
    uint32_t total; ///< One for each row of that table, in its order
    uint32_t first;
    uint32_t count;
    PlimLane lanes[PLIM_LANES_IN_MESSAGE];
} PlimLanesMessage;

/// These are each what their pieces add up to.
typedef struct {
    PlimTrackTableHead head;
    PlimTrackRow rows[PLIM_MAX_TRACKS];
} PlimTrackTable;

typedef struct {
    PlimSpan span;
    uint32_t count;
    PlimLane lanes[PLIM_MAX_TRACKS];
} PlimLanes;

static inline bool plim_track_flags_count(uint32_t flags)
{
    return (flags & PLIM_ROW_CHECKED) && (flags & PLIM_ROW_RUNNING) &&
           !(flags & PLIM_ROW_SIDE_CHAIN);
}

static inline bool plim_track_row_is_counted(const PlimTrackRow* row)
{
    return plim_track_flags_count(row->flags);
}

/// Fit for the audio thread. Takes up to `size` bytes or a zero, as far as whole characters fit. A
/// byte that is not UTF-8 becomes a question mark.
PlimTrackName plim_track_name_make(const char* text, size_t size);

/// Whether each, which came from outside with its counts in range, is sound.
bool plim_track_query_is_valid(const PlimTrackQuery* query);
bool plim_track_edit_is_valid(const PlimTrackEdit* edit);
bool plim_track_status_is_valid(const PlimTrackStatus* status);
bool plim_track_rows_are_valid(const PlimTrackRowsMessage* message);
bool plim_lanes_are_valid(const PlimLanesMessage* message);

#endif
