#include "protocol/message.h"

#include "protocol/checks.h"

#include <math.h>
#include <string.h>

/// Changes with the layout, so that a window left from another release is not misread.
#define MAGIC 0x504C0104U

/// One walk over a message's fields serves to write it and to read it.
typedef struct {
    unsigned char* target; ///< Null when reading
    const unsigned char* source;
    size_t left;
    bool good;
} Cursor;

static void carry(Cursor* cursor, void* field, size_t size)
{
    cursor->good = cursor->good && size <= cursor->left;
    if (!cursor->good) {
        return;
    }
    if (cursor->target) {
        memcpy(cursor->target, field, size);
        cursor->target += size;
    } else {
        memcpy(field, cursor->source, size);
        cursor->source += size;
    }
    cursor->left -= size;
}

/// Carries the first `*count` items of an array, if that is at most `capacity`.
static void carry_items(Cursor* cursor, void* items, size_t item_size, const uint32_t* count,
                        uint32_t capacity)
{
    cursor->good = cursor->good && *count <= capacity;
    carry(cursor, items, cursor->good ? *count * item_size : 0);
}

static void carry_update(Cursor* cursor, PlimUpdate* update)
{
    PlimReadings* const readings = &update->readings;
    carry(cursor, &update->history, sizeof(update->history));
    carry(cursor, readings, offsetof(PlimReadings, channels));
    carry_items(cursor, readings->channels, sizeof(PlimChannelReadings), &readings->channel_count,
                PLIM_MAX_CHANNELS);
    carry_items(cursor, update->crests, sizeof(PlimCrest), &readings->channel_count,
                PLIM_MAX_CHANNELS);
    carry(cursor, &update->gain_reduction_crest_db, sizeof(float));
    carry(cursor, &update->scope, offsetof(PlimScope, points));
    carry_items(cursor, update->scope.points, sizeof(update->scope.points[0]), &update->scope.count,
                PLIM_SCOPE_POINTS);
}

static void carry_slots(Cursor* cursor, PlimSlotsMessage* slots)
{
    carry(cursor, slots, offsetof(PlimSlotsMessage, words));
    cursor->good =
        cursor->good && slots->channel_count >= 1 && slots->channel_count <= PLIM_MAX_CHANNELS;
    if (cursor->good) {
        const uint32_t slot_words = PLIM_SLOT_WORDS(slots->channel_count);
        carry_items(cursor, slots->words, slot_words * sizeof(uint16_t), &slots->count,
                    PLIM_SLOTS_MESSAGE_WORDS / slot_words);
        carry_items(cursor, slots->seconds, sizeof(slots->seconds[0]), &slots->second_count,
                    PLIM_SLOTS_MESSAGE_SECONDS);
    }
}

static void carry_curve(Cursor* cursor, PlimCurveMessage* curve)
{
    carry(cursor, curve, offsetof(PlimCurveMessage, planes));
    for (uint32_t i = 0; i < PLIM_PAIR_WORDS; ++i) {
        carry_items(cursor, curve->planes[i], sizeof(uint16_t), &curve->point_count,
                    PLIM_CURVE_POINTS);
    }
}

static void carry_view(Cursor* cursor, PlimViewText* view)
{
    carry(cursor, &view->has_target, sizeof(view->has_target));
    const size_t size = cursor->target ? strnlen(view->text, PLIM_VIEW_BYTES) + 1 : cursor->left;
    cursor->good = cursor->good && size <= PLIM_VIEW_BYTES;
    carry(cursor, view->text, size);
    cursor->good = cursor->good && plim_view_text_is_valid(view->text, size);
}

/// Carries a struct that ends in an array, of which its `count` says how much is in use.
#define CARRY_LIST(cursor, type, list, items)                                                      \
    do {                                                                                           \
        carry(cursor, list, offsetof(type, items));                                                \
        carry_items(cursor, (list)->items, sizeof((list)->items[0]), &(list)->count,               \
                    sizeof((list)->items) / sizeof((list)->items[0]));                             \
    } while (0)

_Static_assert(PLIM_MESSAGE_HEADER_BYTES + sizeof(PlimTrackRowsMessage) <= PLIM_MAX_MESSAGE_BYTES &&
                   PLIM_MESSAGE_HEADER_BYTES + sizeof(PlimLanesMessage) <= PLIM_MAX_MESSAGE_BYTES &&
                   PLIM_MESSAGE_HEADER_BYTES + sizeof(PlimTrackStatus) <= PLIM_MAX_MESSAGE_BYTES,
               "the messages about Tracks fit when they are full");

_Static_assert(PLIM_MESSAGE_HEADER_BYTES + sizeof(PlimPiece) <= PLIM_MAX_REQUEST_BYTES,
               "a piece needs no pieces");

static void carry_body(Cursor* cursor, PlimMessage* message)
{
    switch (message->kind) {
    case PLIM_MESSAGE_WATCH:
        carry(cursor, &message->watch_flags, sizeof(message->watch_flags));
        break;
    case PLIM_MESSAGE_UNWATCH:
    case PLIM_MESSAGE_RESET:
        break;
    case PLIM_MESSAGE_CLEAR:
        carry(cursor, &message->clear, sizeof(message->clear));
        break;
    case PLIM_MESSAGE_FETCH:
        carry(cursor, &message->fetch, sizeof(message->fetch));
        break;
    case PLIM_MESSAGE_FIND:
        carry(cursor, &message->find_request, sizeof(message->find_request));
        break;
    case PLIM_MESSAGE_MEAN_BANDS:
        carry(cursor, &message->mean_bands, PLIM_MEAN_BANDS_BYTES);
        break;
    case PLIM_MESSAGE_CURVE:
        carry_curve(cursor, &message->curve);
        break;
    case PLIM_MESSAGE_VIEW:
        carry_view(cursor, &message->view);
        break;
    case PLIM_MESSAGE_UPDATE:
        carry_update(cursor, &message->update);
        break;
    case PLIM_MESSAGE_HISTOGRAM:
        carry(cursor, &message->histogram, sizeof(message->histogram));
        break;
    case PLIM_MESSAGE_SLOTS:
        carry_slots(cursor, &message->slots);
        break;
    case PLIM_MESSAGE_TRACK_QUERY:
        carry(cursor, &message->track_query, sizeof(message->track_query));
        break;
    case PLIM_MESSAGE_TRACK_EDIT:
        carry(cursor, &message->track_edit, sizeof(message->track_edit));
        break;
    case PLIM_MESSAGE_PIECE:
        CARRY_LIST(cursor, PlimPiece, &message->piece, bytes);
        break;
    case PLIM_MESSAGE_TRACK_STATUS:
        CARRY_LIST(cursor, PlimTrackStatus, &message->track_status, levels);
        break;
    case PLIM_MESSAGE_TRACK_ROWS:
        CARRY_LIST(cursor, PlimTrackRowsMessage, &message->track_rows, rows);
        break;
    case PLIM_MESSAGE_LANES:
        CARRY_LIST(cursor, PlimLanesMessage, &message->lanes, lanes);
        break;
    default:
        cursor->good = false;
        break;
    }
}

size_t plim_message_encode(const PlimMessage* message, void* bytes, size_t capacity)
{
    // The walk is shared with decoding, but when it has a target it only reads the message.
    PlimMessage* const fields = (PlimMessage*)(uintptr_t)message;
    uint32_t header[2] = {MAGIC, message->kind};
    Cursor cursor = {bytes, NULL, capacity, bytes != NULL};
    carry(&cursor, header, sizeof(header));
    carry_body(&cursor, fields);
    return cursor.good ? capacity - cursor.left : 0;
}

static bool mark_is_valid(const PlimHistoryMark* mark)
{
    return plim_span_fits_store(mark->span) && plim_span_fits_store(mark->awaited) &&
           mark->kind <= PLIM_STORE_TIMELINE;
}

static bool time_is_valid(double time_s)
{
    return isgreaterequal(time_s, 0.0) && time_s <= (double)PLIM_MAX_SLOT_INDEX / PLIM_SLOTS_PER_S;
}

static bool finding_is_valid(const PlimFinding* finding)
{
    return finding->state < PLIM_FIND_STATE_COUNT &&
           finding->delay_frames <= PLIM_MAX_SIDE_CHAIN_DELAY_FRAMES &&
           islessequal(fabsf(finding->makeup_db), PLIM_MAX_MAKEUP_DB);
}

static bool update_is_valid(const PlimUpdate* update)
{
    const PlimReadings* const readings = &update->readings;
    bool valid =
        mark_is_valid(&update->history) && readings->channel_count >= 1 &&
        time_is_valid(readings->duration_s) && time_is_valid(fabs(readings->position_s)) &&
        finding_is_valid(&readings->find) &&
        plim_floats_are_valid(readings, offsetof(PlimReadings, scale_db),
                              offsetof(PlimReadings, side_chain)) &&
        plim_floats_are_valid(update->crests, 0, readings->channel_count * sizeof(PlimCrest)) &&
        plim_floats_are_valid(&update->gain_reduction_crest_db, 0, sizeof(float)) &&
        plim_floats_are_valid(&update->scope.full_scale, 0, sizeof(float));
    for (uint32_t i = 0; valid && i < PLIM_SIDE_CHAIN_CHANNELS; ++i) {
        valid = plim_floats_are_valid(&readings->side_chain[i], 0,
                                      offsetof(PlimSideChainReadings, clip));
    }
    for (uint32_t i = 0; valid && i < readings->channel_count; ++i) {
        const PlimChannelReadings* const channel = &readings->channels[i];
        valid = plim_floats_are_valid(channel, offsetof(PlimChannelReadings, peak_db),
                                      offsetof(PlimChannelReadings, clip)) &&
                plim_floats_are_valid(&channel->programme, offsetof(PlimProgrammePeaks, peak_dbfs),
                                      sizeof(PlimProgrammePeaks));
    }
    return valid;
}

static bool slots_are_valid(const PlimSlotsMessage* slots)
{
    bool valid = mark_is_valid(&slots->history) && slots->first >= slots->history.span.first &&
                 slots->first <= slots->history.span.end - slots->count;
    const size_t slot_words = PLIM_SLOT_WORDS(slots->channel_count);
    for (size_t i = 0; valid && i < slots->count; ++i) {
        valid = plim_slot_words_are_valid(slots->words + i * slot_words, slots->channel_count);
    }
    if (valid && slots->second_count > 0) {
        const PlimSpan seconds =
            plim_span_seconds((PlimSpan){slots->first, slots->first + slots->count});
        valid = slots->second_count == seconds.end - seconds.first;
    }
    for (size_t i = 0; valid && i < slots->second_count; ++i) {
        valid = plim_second_words_are_valid(slots->seconds[i]);
    }
    return valid;
}

static bool mean_bands_are_valid(const PlimMeanBands* mean)
{
    bool valid = time_is_valid(mean->covered_s) && time_is_valid(mean->missing_s) &&
                 plim_floats_are_valid(&mean->bands, 0, sizeof(mean->bands));
    for (uint32_t band = 0; valid && band < PLIM_BAND_COUNT; ++band) {
        valid = mean->bands.powers[band].left >= 0.0F && mean->bands.powers[band].right >= 0.0F;
    }
    return valid;
}

#define POINT_WORDS(curve, point)                                                                  \
    ((const uint16_t[]){(curve)->planes[0][point], (curve)->planes[1][point],                      \
                        (curve)->planes[2][point]})

PlimPairPower plim_curve_message_power(const PlimCurveMessage* curve, uint32_t point)
{
    return plim_pair_unpack(POINT_WORDS(curve, point));
}

static bool curve_is_valid(const PlimCurveMessage* curve)
{
    bool valid = curve->source < PLIM_CURVE_SOURCE_COUNT;
    for (uint32_t point = 0; valid && point < curve->point_count; ++point) {
        valid = plim_pair_words_are_valid(POINT_WORDS(curve, point));
    }
    return valid;
}

static bool contents_are_valid(const PlimMessage* message)
{
    switch (message->kind) {
    case PLIM_MESSAGE_WATCH:
        return message->watch_flags <= (PLIM_WATCH_GREET | PLIM_WATCH_SCOPE | PLIM_WATCH_SPECTRUM);
    case PLIM_MESSAGE_CLEAR:
        return message->clear.maximum < PLIM_MAXIMUM_COUNT &&
               (message->clear.channel < PLIM_MAX_CHANNELS ||
                message->clear.channel == PLIM_ALL_CHANNELS);
    case PLIM_MESSAGE_FETCH:
        return plim_span_is_valid(message->fetch);
    case PLIM_MESSAGE_UPDATE:
        return update_is_valid(&message->update);
    case PLIM_MESSAGE_MEAN_BANDS:
        return mean_bands_are_valid(&message->mean_bands);
    case PLIM_MESSAGE_CURVE:
        return curve_is_valid(&message->curve);
    case PLIM_MESSAGE_SLOTS:
        return slots_are_valid(&message->slots);
    case PLIM_MESSAGE_TRACK_QUERY:
        return plim_track_query_is_valid(&message->track_query);
    case PLIM_MESSAGE_PIECE:
        return message->piece.total <= PLIM_MAX_MESSAGE_BYTES &&
               (uint64_t)message->piece.first + message->piece.count <= message->piece.total;
    case PLIM_MESSAGE_TRACK_EDIT:
        return plim_track_edit_is_valid(&message->track_edit);
    case PLIM_MESSAGE_TRACK_STATUS:
        return plim_track_status_is_valid(&message->track_status);
    case PLIM_MESSAGE_TRACK_ROWS:
        return plim_track_rows_are_valid(&message->track_rows);
    case PLIM_MESSAGE_LANES:
        return plim_lanes_are_valid(&message->lanes);
    default:
        return true;
    }
}

bool plim_message_decode(const void* bytes, size_t size, PlimMessage* message)
{
    uint32_t header[2] = {0, 0};
    Cursor cursor = {NULL, bytes, size, bytes != NULL && size <= PLIM_MAX_MESSAGE_BYTES};
    carry(&cursor, header, sizeof(header));
    if (header[0] != MAGIC || header[1] > PLIM_MESSAGE_SLOTS) {
        return false;
    }
    message->kind = (PlimMessageKind)header[1];
    carry_body(&cursor, message);
    return cursor.good && cursor.left == 0 && contents_are_valid(message);
}

uint32_t plim_message_slot_room(uint32_t channel_count, size_t capacity)
{
    // n slots lie in at most (n + 18) / 10 seconds, so that is what each is charged.
    const size_t second_bytes = PLIM_SECOND_WORDS * sizeof(uint16_t);
    const size_t slot_bytes = PLIM_SLOT_WORDS(channel_count) * sizeof(uint16_t);
    const size_t header_bytes = PLIM_MESSAGE_HEADER_BYTES + offsetof(PlimSlotsMessage, words);
    const size_t fixed_bytes = header_bytes + 18 * second_bytes / PLIM_SLOTS_PER_S;
    const size_t most = capacity < PLIM_MAX_MESSAGE_BYTES ? capacity : PLIM_MAX_MESSAGE_BYTES;
    if (most < fixed_bytes) {
        return 0;
    }
    return (uint32_t)((most - fixed_bytes) / (slot_bytes + second_bytes / PLIM_SLOTS_PER_S));
}

void plim_view_text_finish(PlimViewText* view)
{
    view->has_target = strstr(view->text, "\nhas_target=1\n") != NULL;
}

bool plim_view_text_is_valid(const char* text, size_t size)
{
    if (size == 0 || size > PLIM_VIEW_BYTES || text[size - 1] != '\0') {
        return false;
    }
    for (size_t i = 0; i + 1 < size; ++i) {
        if (text[i] != '\n' && (text[i] < ' ' || text[i] > '~')) {
            return false;
        }
    }
    return true;
}
