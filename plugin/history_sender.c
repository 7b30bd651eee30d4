#include "plugin/history_sender.h"

/// What one block sends at most, which bounds its work.
#define MAX_WRITE_MESSAGES 4U
#define MAX_FETCH_PIECES 2U

void plim_history_sender_skip(PlimHistorySender* sender, const PlimEngine* engine)
{
    sender->epoch = plim_engine_epoch(engine);
    sender->sent_writes = plim_engine_write_count(engine);
}

void plim_history_sender_catch_up(PlimHistorySender* sender, const PlimEngine* engine)
{
    if (sender->epoch != plim_engine_epoch(engine) ||
        plim_engine_write_count(engine) - sender->sent_writes > PLIM_LEDGER_WRITES) {
        plim_history_sender_skip(sender, engine);
    }
}

PlimHistoryMark plim_history_sender_mark(const PlimHistorySender* sender, const PlimEngine* engine)
{
    const PlimStore* const store = plim_engine_store(engine);
    if (plim_store_shape(store).is_track) {
        return (PlimHistoryMark){.kind = PLIM_STORE_TIMELINE};
    }
    return (PlimHistoryMark){plim_store_span(store), plim_engine_awaited_bands(engine),
                             sender->epoch,          sender->sent_writes,
                             plim_store_kind(store), 0};
}

/// How many slots the next message can hold.
static uint32_t slots_that_fit(const PlimEngine* engine, const PlimAtomWriter* writer)
{
    return plim_message_slot_room(plim_store_channel_count(plim_engine_store(engine)),
                                  plim_atom_writer_room(writer));
}

/// `span` must fit, and lie within the store.
static void send_slots(const PlimHistorySender* sender, const PlimEngine* engine, PlimSpan span,
                       uint32_t writes, PlimAtomWriter* writer, PlimMessage* message)
{
    const PlimStore* const store = plim_engine_store(engine);
    PlimSlotsMessage* const slots = &message->slots;
    message->kind = PLIM_MESSAGE_SLOTS;
    slots->history = plim_history_sender_mark(sender, engine);
    slots->first = span.first;
    slots->count = (uint32_t)(span.end - span.first);
    slots->channel_count = plim_store_channel_count(store);
    slots->writes = writes;
    for (size_t i = 0; i < slots->count; ++i) {
        plim_store_read_words(store, span.first + (int64_t)i,
                              slots->words + i * PLIM_SLOT_WORDS(slots->channel_count));
    }
    const PlimSpan seconds = plim_span_seconds(span);
    bool has_bands = false;
    for (int64_t i = 0; i < seconds.end - seconds.first; ++i) {
        has_bands |= plim_store_read_second(store, seconds.first + i, slots->seconds[i]);
    }
    slots->second_count = has_bands ? (uint32_t)(seconds.end - seconds.first) : 0;
    plim_atom_writer_message(writer, message);
}

/// Sends the next writes, as far as one message can span their slots.
static void send_writes(PlimHistorySender* sender, const PlimEngine* engine, uint32_t capacity,
                        PlimAtomWriter* writer, PlimMessage* message)
{
    PlimSpan written = {0, 0};
    uint32_t count = 0;
    for (; sender->sent_writes != plim_engine_write_count(engine); ++sender->sent_writes, ++count) {
        const int64_t index = plim_engine_written_slot(engine, sender->sent_writes);
        const PlimSpan longer = plim_span_join(written, (PlimSpan){index, index + 1});
        if (longer.end - longer.first > capacity) {
            break;
        }
        written = longer;
    }
    const PlimSpan span = plim_span_overlap(written, plim_store_span(plim_engine_store(engine)));
    if (!plim_span_is_empty(span)) {
        send_slots(sender, engine, span, count, writer, message);
    }
}

void plim_history_sender_send(PlimHistorySender* sender, const PlimEngine* engine,
                              PlimAtomWriter* writer, PlimMessage* scratch)
{
    if (plim_store_shape(plim_engine_store(engine)).is_track) {
        return;
    }
    const uint32_t write_count = plim_engine_write_count(engine);
    for (uint32_t i = 0; i < MAX_WRITE_MESSAGES && sender->sent_writes != write_count; ++i) {
        send_writes(sender, engine, slots_that_fit(engine, writer), writer, scratch);
    }
    for (uint32_t i = 0; i < MAX_FETCH_PIECES && !plim_span_is_empty(sender->fetch); ++i) {
        sender->fetch =
            plim_span_overlap(sender->fetch, plim_store_span(plim_engine_store(engine)));
        const int64_t first = sender->fetch.first;
        const PlimSpan piece = plim_span_overlap(
            sender->fetch, (PlimSpan){first, first + slots_that_fit(engine, writer)});
        if (!plim_span_is_empty(piece)) {
            send_slots(sender, engine, piece, 0, writer, scratch);
            sender->fetch.first = piece.end;
        }
    }
}
