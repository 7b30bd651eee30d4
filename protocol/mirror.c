#include "protocol/mirror.h"

#include <stdlib.h>
#include <string.h>

/// A request asks for at most this many messages' worth, up to 32 KiB.
#define MAX_PIECES 8

/// A request that has brought nothing for this long is repeated, at half the size.
#define PATIENCE_MS 1000

struct PlimMirror {
    PlimPagePool* pool;
    PlimStore* stores[2]; ///< By PlimStoreKind
    bool has_mark;
    PlimHistoryMark mark; ///< From the last message
    PlimSpan missing;     ///< Slots that may be out of date, apart from those in `awaited`
    PlimSpan awaited;     ///< What has yet to come of the request under way
    bool progressed;
    int64_t progress_ms;
    int64_t pieces;
    PlimMeanBands mean_bands;
    bool has_curves[PLIM_CURVE_SOURCE_COUNT];
    PlimLiveCurve curves[PLIM_CURVE_SOURCE_COUNT];
};

PlimMirror* plim_mirror_new(uint32_t channel_count)
{
    PlimMirror* const mirror = calloc(1, sizeof(*mirror));
    if (!mirror) {
        return NULL;
    }
    mirror->pieces = MAX_PIECES;
    mirror->pool = plim_page_pool_new(channel_count);
    for (uint32_t kind = 0; mirror->pool && kind < 2; ++kind) {
        mirror->stores[kind] = plim_store_new(mirror->pool, (PlimStoreKind)kind);
    }
    if (!mirror->stores[0] || !mirror->stores[1]) {
        plim_mirror_free(mirror);
        return NULL;
    }
    return mirror;
}

void plim_mirror_free(PlimMirror* mirror)
{
    if (mirror) {
        plim_store_free(mirror->stores[0]);
        plim_store_free(mirror->stores[1]);
        plim_page_pool_free(mirror->pool);
        free(mirror);
    }
}

/// The slots that writes between the last mark and this one can have touched.
static PlimSpan possibly_written(const PlimMirror* mirror, const PlimHistoryMark* mark)
{
    if (mark->kind == PLIM_STORE_TIMELINE) {
        return mark->span;
    }
    // A running store only grows, but its last slot can be written again, and bands come late.
    return (PlimSpan){plim_store_span(mirror->stores[mark->kind]).end - PLIM_BAND_LAG_SLOTS,
                      mark->span.end};
}

/// Takes the mark of a message that brings `writes` writes. Returns whether the copy was cleared.
static bool follow(PlimMirror* mirror, const PlimHistoryMark* mark, uint32_t writes)
{
    const bool anew =
        !mirror->has_mark || mark->epoch != mirror->mark.epoch || mark->kind != mirror->mark.kind;
    if (anew) {
        plim_store_clear(mirror->stores[mirror->mark.kind]);
        mirror->missing = mark->span;
        mirror->awaited = (PlimSpan){0, 0};
    } else if (mark->write_count - writes != mirror->mark.write_count) {
        mirror->missing = plim_span_join(mirror->missing, possibly_written(mirror, mark));
    }
    mirror->missing = plim_span_overlap(mirror->missing, mark->span);
    mirror->awaited = plim_span_overlap(mirror->awaited, mark->span);
    mirror->mark = *mark;
    mirror->has_mark = true;
    return anew;
}

static PlimSpan take_slots(PlimMirror* mirror, const PlimSlotsMessage* slots)
{
    const PlimSpan span = {slots->first, slots->first + slots->count};
    const uint16_t* words = slots->words;
    for (int64_t index = span.first; index < span.end; ++index) {
        PlimSlot slot;
        plim_slot_unpack(words, slots->channel_count, &slot);
        words += PLIM_SLOT_WORDS(slots->channel_count);
        if (plim_slot_is_measured(&slot)) {
            plim_store_write(mirror->stores[mirror->mark.kind], index, &slot);
        }
    }
    const PlimSpan seconds = plim_span_seconds(span);
    for (int64_t i = 0; i < seconds.end - seconds.first; ++i) {
        static const uint16_t none[PLIM_SECOND_WORDS] = {0};
        plim_store_write_second(mirror->stores[mirror->mark.kind], seconds.first + i,
                                slots->second_count ? slots->seconds[i] : none);
    }
    if (span.first <= mirror->awaited.first && span.end > mirror->awaited.first) {
        mirror->awaited.first = span.end;
        mirror->progressed = true;
    }
    return (PlimSpan){plim_span_is_empty(span) ? span.first : seconds.first * PLIM_SLOTS_PER_S,
                      span.end};
}

static void take_curve(PlimMirror* mirror, const PlimCurveMessage* message)
{
    PlimLiveCurve* const live = &mirror->curves[message->source];
    *live = (PlimLiveCurve){message->number, {.point_count = message->point_count}};
    for (uint32_t point = 0; point < message->point_count; ++point) {
        const PlimPairPower power = plim_curve_message_power(message, point);
        live->curve.left[point] = power.left;
        live->curve.right[point] = power.right;
        live->curve.product[point] = power.product;
    }
    mirror->has_curves[message->source] = true;
}

static bool take_mean_bands(PlimMirror* mirror, const PlimMeanBands* mean)
{
    const bool changed = memcmp(&mirror->mean_bands, mean, PLIM_MEAN_BANDS_BYTES) != 0;
    mirror->mean_bands = *mean;
    return changed;
}

PlimMirrorChange plim_mirror_receive(PlimMirror* mirror, const PlimMessage* message)
{
    PlimMirrorChange change = {0};
    if (message->kind == PLIM_MESSAGE_UPDATE) {
        change.cleared = follow(mirror, &message->update.history, 0);
    } else if (message->kind == PLIM_MESSAGE_SLOTS &&
               message->slots.channel_count == plim_page_pool_shape(mirror->pool).channel_count) {
        change.cleared = follow(mirror, &message->slots.history, message->slots.writes);
        change.span = take_slots(mirror, &message->slots);
    } else if (message->kind == PLIM_MESSAGE_MEAN_BANDS) {
        change.mean = take_mean_bands(mirror, &message->mean_bands);
    } else if (message->kind == PLIM_MESSAGE_CURVE) {
        take_curve(mirror, &message->curve);
        change.curves[message->curve.source] = true;
    }
    if (change.cleared) {
        change.mean = take_mean_bands(mirror, &(PlimMeanBands){0});
    }
    return change;
}

bool plim_mirror_next_request(PlimMirror* mirror, int64_t now_ms, PlimMessage* request)
{
    if (mirror->progressed) {
        mirror->progressed = false;
        mirror->progress_ms = now_ms;
    }
    if (!plim_span_is_empty(mirror->awaited)) {
        if (now_ms - mirror->progress_ms < PATIENCE_MS) {
            return false;
        }
        mirror->missing = plim_span_join(mirror->missing, mirror->awaited);
        mirror->pieces = (mirror->pieces + 1) / 2;
    }
    if (plim_span_is_empty(mirror->missing)) {
        mirror->pieces = MAX_PIECES;
        return false;
    }
    const int64_t piece_slots = plim_message_slot_room(
        plim_page_pool_shape(mirror->pool).channel_count, PLIM_MAX_MESSAGE_BYTES);
    const int64_t end = mirror->missing.end;
    mirror->awaited =
        plim_span_overlap(mirror->missing, (PlimSpan){end - mirror->pieces * piece_slots, end});
    mirror->missing.end = mirror->awaited.first;
    mirror->progress_ms = now_ms;
    request->kind = PLIM_MESSAGE_FETCH;
    request->fetch = mirror->awaited;
    return true;
}

const PlimStore* plim_mirror_store(const PlimMirror* mirror)
{
    return mirror->stores[mirror->mark.kind];
}

const PlimLiveCurve* plim_mirror_curve(const PlimMirror* mirror, PlimCurveSource source)
{
    return mirror->has_curves[source] ? &mirror->curves[source] : NULL;
}

const PlimMeanBands* plim_mirror_mean_bands(const PlimMirror* mirror)
{
    return &mirror->mean_bands;
}

bool plim_mirror_lacks_bands(const PlimMirror* mirror, int64_t index)
{
    const bool is_awaited = index >= mirror->mark.awaited.first && index < mirror->mark.awaited.end;
    return !is_awaited &&
           plim_missing_bands_s(plim_mirror_store(mirror), (PlimSpan){index, index + 1}) > 0.0;
}

bool plim_mirror_is_complete(const PlimMirror* mirror)
{
    return mirror->has_mark && plim_span_is_empty(mirror->missing) &&
           plim_span_is_empty(mirror->awaited);
}
