// The messages between the plugin and its window. Each travels as the body of one atom of type
// PLIM_MESSAGE_URI, on `notify` or `control`, in the machine's own byte order. Both ends come from
// one bundle, so the format is private to a release.
//
// Encoding and decoding are fit for the audio thread.
#ifndef PLIM_PROTOCOL_MESSAGE_H
#define PLIM_PROTOCOL_MESSAGE_H

#include "dsp/base/curve.h"
#include "dsp/base/readings.h"
#include "dsp/engine.h"
#include "dsp/history/store.h"
#include "protocol/track_messages.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PLIM_MESSAGE_URI "urn:plimsoll:message"

/// Each message starts with a mark of the format, and its kind.
#define PLIM_MESSAGE_HEADER_BYTES (2U * sizeof(uint32_t))

/// No encoded message is longer.
#define PLIM_MAX_MESSAGE_BYTES 4096U

/// A longer one goes to the plugin in pieces, since it would overrun the stack of jalv 1.6.8.
#define PLIM_MAX_REQUEST_BYTES 1024U
#define PLIM_PIECE_BYTES 1000U

#define PLIM_UPDATES_PER_S 45U

/// The plugin falls silent when it has had no PLIM_MESSAGE_WATCH for this much audio, since a host
/// may drop a window without a word. A window repeats the request about once a second.
#define PLIM_WATCH_TIMEOUT_S 10U

/// Without its padding.
#define PLIM_MEAN_BANDS_BYTES (offsetof(PlimMeanBands, bands) + sizeof(PlimBands))

#define PLIM_SCOPE_POINTS 512U
#define PLIM_VIEW_BYTES 4000U
#define PLIM_SLOTS_MESSAGE_WORDS 1920U
#define PLIM_SLOTS_MESSAGE_SECONDS 12U

typedef enum {
    // To the plugin
    PLIM_MESSAGE_WATCH = 1, ///< Send updates
    PLIM_MESSAGE_UNWATCH,
    PLIM_MESSAGE_RESET,
    PLIM_MESSAGE_CLEAR, ///< Clear one maximum
    PLIM_MESSAGE_FETCH, ///< Send these slots, in pieces; replaces an earlier fetch
    PLIM_MESSAGE_FIND,  ///< plim_engine_find()
    PLIM_MESSAGE_TRACK_QUERY,
    PLIM_MESSAGE_TRACK_EDIT,
    PLIM_MESSAGE_PIECE, ///< Of a message that is longer than PLIM_MAX_REQUEST_BYTES
    // Both ways
    PLIM_MESSAGE_VIEW, ///< The window's choices, which the plugin keeps for the host's project
    // To the window
    PLIM_MESSAGE_UPDATE,
    PLIM_MESSAGE_HISTOGRAM,  ///< At most twice a second, when it has changed
    PLIM_MESSAGE_MEAN_BANDS, ///< The programme's, five times a second
    PLIM_MESSAGE_CURVE,
    PLIM_MESSAGE_TRACK_STATUS,
    PLIM_MESSAGE_TRACK_ROWS,
    PLIM_MESSAGE_LANES,
    PLIM_MESSAGE_SLOTS, ///< Slots that were just written, or a piece of a fetch
} PlimMessageKind;

typedef enum {
    PLIM_WATCH_GREET = 1U << 0U,    ///< Also send the view and the histogram, changed or not
    PLIM_WATCH_SCOPE = 1U << 1U,    ///< Put the goniometer's points in the updates
    PLIM_WATCH_SPECTRUM = 1U << 2U, ///< Send the live curves
} PlimWatchFlag;

typedef struct {
    uint32_t maximum; ///< A PlimMaximum
    uint32_t channel; ///< From 0, or PLIM_ALL_CHANNELS
} PlimClearRequest;

typedef struct {
    uint32_t serial; ///< The same in all pieces of one message
    uint32_t total;  ///< These three count bytes of the encoded message
    uint32_t first;
    uint32_t count;
    uint8_t bytes[PLIM_PIECE_BYTES];
} PlimPiece;

/// The window's choices, which the plugin keeps without reading them.
typedef struct {
    /// Printable ASCII and line feeds, ended by a zero. It is empty until a window has sent one.
    char text[PLIM_VIEW_BYTES];
    uint32_t has_target; ///< 1 when the user chose the target, even if that is the default one
} PlimViewText;

/// Where the plugin's history stands, so that a copy can tell when it has fallen behind.
typedef struct {
    PlimSpan span;
    PlimSpan awaited;     ///< plim_engine_awaited_bands()
    uint32_t epoch;       ///< plim_engine_epoch()
    uint32_t write_count; ///< The writes before this number have been sent or skipped
    uint32_t kind;        ///< A PlimStoreKind
    uint32_t unused;
} PlimHistoryMark;

/// Left and right samples since the last update, evenly thinned. 32767 stands for `full_scale`.
typedef struct {
    float full_scale;
    uint32_t count;
    int16_t points[PLIM_SCOPE_POINTS][2];
} PlimScope;

typedef struct {
    PlimHistoryMark history;
    PlimReadings readings;
    PlimCrest crests[PLIM_MAX_CHANNELS];
    float gain_reduction_crest_db; ///< The highest since the last update
    PlimScope scope;
} PlimUpdate;

typedef struct {
    PlimHistoryMark history; ///< As it stands after this message
    int64_t first;
    uint32_t count;
    uint32_t channel_count;
    uint32_t writes;       ///< How many writes this message brings; 0 in a piece of a fetch
    uint32_t second_count; ///< Of all the seconds that the slots lie in, or 0 when none has bands
    uint16_t words[PLIM_SLOTS_MESSAGE_WORDS]; ///< `count` packed slots
    uint16_t seconds[PLIM_SLOTS_MESSAGE_SECONDS][PLIM_SECOND_WORDS];
} PlimSlotsMessage;

typedef struct {
    uint32_t source; ///< A PlimCurveSource
    uint32_t number; ///< Counts the curves that were made, sent or not
    uint32_t point_count;
    uint16_t planes[PLIM_PAIR_WORDS][PLIM_CURVE_POINTS]; ///< Each point's words, one in each plane
} PlimCurveMessage;

PlimPairPower plim_curve_message_power(const PlimCurveMessage* curve, uint32_t point);

typedef struct {
    PlimMessageKind kind;
    union {
        uint32_t watch_flags; ///< PlimWatchFlag bits
        PlimClearRequest clear;
        PlimSpan fetch;
        uint32_t find_request;
        PlimPiece piece;
        PlimViewText view;
        PlimUpdate update;
        PlimHistogram histogram;
        PlimMeanBands mean_bands;
        PlimCurveMessage curve;
        PlimSlotsMessage slots;
        PlimTrackQuery track_query;
        PlimTrackEdit track_edit;
        PlimTrackStatus track_status;
        PlimTrackRowsMessage track_rows;
        PlimLanesMessage lanes;
    };
} PlimMessage;

/// Writes a message and returns its length, or 0 when it does not fit in `capacity`.
size_t plim_message_encode(const PlimMessage* message, void* bytes, size_t capacity);

/// Reads bytes from outside, at any alignment. Returns false unless they are exactly one message
/// with every count, index and value finite and in range. Channel counts are at most
/// PLIM_MAX_CHANNELS: whether they are the plugin's is for the receiver to check.
bool plim_message_decode(const void* bytes, size_t size, PlimMessage* message);

/// How many slots are sure to fit, with their seconds' bands, in a message of `capacity` bytes.
uint32_t plim_message_slot_room(uint32_t channel_count, size_t capacity);

/// Not for the audio thread. Sets `has_target` from the text.
void plim_view_text_finish(PlimViewText* view);

/// Whether `size` bytes, the last of them its only zero, are fit for a PlimViewText.
bool plim_view_text_is_valid(const char* text, size_t size);

#endif
