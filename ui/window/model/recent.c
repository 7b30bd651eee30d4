#include "ui/window/model/recent.h"

#include "dsp/history/mean_bands.h"
#include "ui/views/mix/passage.h"

static PlimSpan slots_of(int64_t second)
{
    return (PlimSpan){second * PLIM_SLOTS_PER_S, (second + 1) * PLIM_SLOTS_PER_S};
}

static uint32_t count_sounding_slots(const PlimStore* store, int64_t second, bool needs_bands)
{
    const PlimSpan span = slots_of(second);
    uint32_t count = 0;
    for (int64_t slot = span.first; slot < span.end; ++slot) {
        count +=
            (!needs_bands || plim_store_has_bands(store, slot)) && plim_slot_sounds(store, slot);
    }
    return count;
}

static void add_second(PlimRecent* recent, int64_t second)
{
    recent->seconds[recent->count++ % PLIM_RECENT_S] = second;
}

/// The slots whose bands were stored between two marks. The awaited span runs from the first slot
/// without its bands to the playhead, and a stop or a jump stores all that it held.
static PlimSpan find_completed(const PlimHistoryMark* before, const PlimHistoryMark* now)
{
    if (plim_span_is_empty(before->awaited) || plim_span_is_empty(now->awaited) ||
        now->awaited.first < before->awaited.first) {
        return before->awaited;
    }
    // Hosts drop updates in an export. Unlike a jump, that has written every slot on the way.
    const uint32_t write_count = now->write_count - before->write_count;
    const bool is_one_pass = now->awaited.first - before->awaited.end <= (int64_t)write_count;
    return is_one_pass ? (PlimSpan){before->awaited.first, now->awaited.first} : before->awaited;
}

void plim_recent_advance(PlimRecent* recent, const PlimStore* store, const PlimHistoryMark* mark)
{
    if (mark->epoch != recent->mark.epoch || mark->kind != recent->mark.kind) {
        *recent = (PlimRecent){0};
    }
    const PlimSpan seconds = plim_span_seconds(find_completed(&recent->mark, mark));
    for (int64_t second = seconds.first; second < seconds.end; ++second) {
        // Slots that were lost on the way are fetched later, and most likely sound.
        PlimSlot slot;
        if (count_sounding_slots(store, second, false) > 0 ||
            !plim_store_read(store, slots_of(second).end - 1, &slot)) {
            add_second(recent, second);
        }
    }
    recent->mark = *mark;
}

/// A running store is in the order of playing, so it also tells of the time before the window.
static PlimRecent read_running(const PlimStore* store)
{
    PlimRecent recent = {0};
    const PlimSpan seconds = plim_span_seconds(plim_store_span(store));
    for (int64_t second = seconds.end; second > seconds.first && recent.count < PLIM_RECENT_S;) {
        if (count_sounding_slots(store, --second, true) > 0) {
            add_second(&recent, second);
        }
    }
    return recent;
}

PlimBands plim_recent_bands(const PlimRecent* recent, const PlimStore* store)
{
    const PlimRecent played =
        plim_store_kind(store) == PLIM_STORE_RUNNING ? read_running(store) : *recent;
    PlimBandSum sum = {0};
    for (uint32_t i = 0; i < played.count && i < PLIM_RECENT_S; ++i) {
        const uint32_t slot_count = count_sounding_slots(store, played.seconds[i], true);
        PlimPassage second;
        plim_passage_measure(&second, store, slots_of(played.seconds[i]));
        plim_band_sum_add(&sum, &second.bands, (double)slot_count / PLIM_SLOTS_PER_S);
    }
    return plim_band_sum_mean(&sum).bands;
}
