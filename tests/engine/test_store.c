// Records at their limits, and the events that are found in them.
#include "dsp/history/events.h"
#include "dsp/history/store.h"
#include "tests/engine/tap.h"

typedef struct {
    PlimPagePool* pool;
    PlimStore* running;
    PlimStore* timeline;
} Records;

static const int64_t four_hours = 144000;

static Records open_records(void)
{
    PlimPagePool* const pool = tap_require(plim_page_pool_new(2));
    return (Records){pool, tap_require(plim_store_new(pool, PLIM_STORE_RUNNING)),
                     tap_require(plim_store_new(pool, PLIM_STORE_TIMELINE))};
}

static void close_records(Records stores)
{
    plim_store_free(stores.timeline);
    plim_store_free(stores.running);
    plim_page_pool_free(stores.pool);
}

static float tag(int64_t index)
{
    return (float)((uint64_t)index % 1000003U);
}

static bool write_tagged(PlimStore* store, int64_t index)
{
    return plim_store_write(store, index, &(PlimSlot){.power = tag(index), .to_ms = 100});
}

static void fill(PlimStore* store, int64_t first, int64_t end)
{
    for (int64_t index = first; index < end; ++index) {
        expect(write_tagged(store, index));
    }
}

static void expect_tagged(const PlimStore* store, int64_t first, int64_t end)
{
    PlimSlot slot;
    for (int64_t index = first; index < end; ++index) {
        expect(plim_store_read(store, index, &slot) && slot.power == tag(index));
    }
}

static void a_running_record_keeps_its_last_four_hours(void)
{
    const Records stores = open_records();
    const int64_t end = 2 * four_hours + 77;
    PlimSlot slot;
    fill(stores.running, 0, end);
    expect_tagged(stores.running, end - four_hours, end);
    expect(!plim_store_read(stores.running, end - four_hours - 2, &slot));
    expect(!plim_store_read(stores.running, end, &slot));
    close_records(stores);
}

static void a_timeline_spans_four_hours_anywhere_and_refuses_more(void)
{
    const Records stores = open_records();
    for (uint32_t round = 0; round < 4; ++round) {
        const int64_t first = (int64_t)tap_random(-400000, 400000);
        plim_store_clear(stores.timeline);
        fill(stores.timeline, first + 1000, first + four_hours + 1);
        fill(stores.timeline, first, first + 1000);
        expect(!write_tagged(stores.timeline, first - 1));
        expect(!write_tagged(stores.timeline, first + four_hours + 1));
        expect_tagged(stores.timeline, first, first + four_hours + 1);
    }
    close_records(stores);
}

static void a_running_record_gives_way_to_a_full_timeline(void)
{
    const Records stores = open_records();
    fill(stores.timeline, 63, 63 + four_hours + 1);
    fill(stores.running, 0, 10000);
    expect_tagged(stores.running, 10000 - 120, 10000);
    expect_tagged(stores.timeline, 63, 63 + four_hours + 1);
    close_records(stores);
}

static void a_cleared_page_comes_back_empty(void)
{
    const Records stores = open_records();
    PlimSlot slot;
    fill(stores.timeline, 0, 200);
    plim_store_clear(stores.timeline);
    expect(write_tagged(stores.timeline, 0) && write_tagged(stores.timeline, 199));
    for (int64_t index = 1; index < 199; ++index) {
        expect(!plim_store_read(stores.timeline, index, &slot));
    }
    close_records(stores);
}

static PlimEventList events;

static void add_slot(int64_t index, float right_dbtp, uint16_t left_overs, int8_t correlation)
{
    const PlimSlot slot = {
        .to_ms = 100,
        .correlation_percent = correlation,
        .channels = {{.overs = left_overs}, {.true_peak = plim_level_encode(right_dbtp)}},
    };
    plim_events_add(&events, index, &slot);
}

static void expect_event(uint32_t i, PlimEventKind kind, uint32_t channel, PlimSpan span,
                         double size)
{
    expect(events.events[i].kind == kind);
    expect_near(events.events[i].channel, channel, 0);
    expect_near(events.events[i].span.first, span.first, 0);
    expect_near(events.events[i].span.end, span.end, 0);
    expect_near(events.events[i].size, size, 0.003);
}

static void neighbours_merge_and_the_list_is_in_order_of_start(void)
{
    plim_events_begin(&events, 2, -1.0F);
    add_slot(5, -1.0F, 0, 100); // At the ceiling is not over it
    add_slot(10, -0.5F, 3, 100);
    add_slot(20, 0.25F, 0, 100);  // 0.9 s after the first break
    add_slot(21, -20.0F, 4, 100); // 1 s after the first overs
    add_slot(31, -0.9F, 0, 100);
    plim_events_end(&events);
    expect_near(events.count, 4, 0);
    expect_event(0, PLIM_EVENT_CEILING, 1, (PlimSpan){10, 21}, 1.25);
    expect_event(1, PLIM_EVENT_OVERS, 0, (PlimSpan){10, 11}, 3);
    expect_event(2, PLIM_EVENT_OVERS, 0, (PlimSpan){21, 22}, 4);
    expect_event(3, PLIM_EVENT_CEILING, 1, (PlimSpan){31, 32}, 0.1);
}

static void only_a_long_passage_is_out_of_phase(void)
{
    plim_events_begin(&events, 2, -1.0F);
    for (int64_t index = 0; index < 300; ++index) {
        const bool opposed = index < 19 || (index >= 100 && index < 120);
        add_slot(index, -20.0F, 0, (int8_t)(opposed ? -90 : -30));
    }
    plim_events_end(&events);
    expect_near(events.count, 1, 0);
    expect_event(0, PLIM_EVENT_PHASE, 0, (PlimSpan){100, 120}, -0.9);
}

static void the_cap_keeps_the_earliest_and_counts_the_rest(void)
{
    plim_events_begin(&events, 2, -1.0F);
    for (int64_t index = 0; index < 24000; ++index) {
        add_slot(index, 0.0F, index % 20 == 1, 100);
    }
    plim_events_end(&events);
    expect_near(events.count, 1000, 0);
    expect_near(events.omitted_count, 201, 0);
    expect_event(0, PLIM_EVENT_CEILING, 1, (PlimSpan){0, 24000}, 1);
    expect_event(999, PLIM_EVENT_OVERS, 0, (PlimSpan){19961, 19962}, 1);
}

int main(void)
{
    static const TapCase cases[] = {
        TAP_CASE(a_running_record_keeps_its_last_four_hours),
        TAP_CASE(a_timeline_spans_four_hours_anywhere_and_refuses_more),
        TAP_CASE(a_running_record_gives_way_to_a_full_timeline),
        TAP_CASE(a_cleared_page_comes_back_empty),
        TAP_CASE(neighbours_merge_and_the_list_is_in_order_of_start),
        TAP_CASE(only_a_long_passage_is_out_of_phase),
        TAP_CASE(the_cap_keeps_the_earliest_and_counts_the_rest),
    };
    return TAP_RUN(cases);
}
