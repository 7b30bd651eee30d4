#include "plugin/missed_blocks.h"

#include "dsp/base/chunk.h"

#include <string.h>

static void keep_event(PlimMissedBlocks* missed, const PlimAtom* event)
{
    if (event->size > PLIM_MAX_MESSAGE_BYTES) {
        return;
    }
    const uint32_t size = (uint32_t)sizeof(LV2_Atom_Event) + (event->size + 7) / 8 * 8;
    if (missed->event_bytes + size > sizeof(missed->events)) {
        PlimAtomReader kept = {missed->events, missed->event_bytes};
        PlimAtom oldest;
        while (kept.left + size > sizeof(missed->events) && plim_atom_reader_next(&kept, &oldest)) {
        }
        memmove(missed->events, kept.next, kept.left);
        missed->event_bytes = (uint32_t)kept.left;
    }
    memcpy(missed->events + missed->event_bytes, event->body - sizeof(LV2_Atom_Event),
           sizeof(LV2_Atom_Event) + event->size);
    missed->event_bytes += size;
}

void plim_missed_blocks_add(PlimMissedBlocks* missed, const void* control, uint32_t frames,
                            const PlimUrids* urids)
{
    missed->frames += frames;
    missed->is_deferred = false;
    PlimAtomReader events = plim_atom_reader_open(control, urids);
    for (PlimAtom event; plim_atom_reader_next(&events, &event);) {
        PlimPosition position;
        if (plim_atom_read_position(&event, urids, &position)) {
            missed->position = position;
            missed->frames = frames - plim_atom_frame(&event, frames);
        } else {
            keep_event(missed, &event);
        }
    }
}

bool plim_missed_blocks_defer(PlimMissedBlocks* missed, PlimEngine* engine,
                              const PlimBlockPositions* positions, const float* const* inputs,
                              uint32_t frames)
{
    const bool may_be_stall = plim_transport_defers(
        plim_engine_transport(engine), &positions->at_start, inputs, PLIM_MAX_INPUTS, frames);
    missed->is_deferred = may_be_stall && !positions->has_others;
    if (missed->is_deferred) {
        missed->position = positions->at_start;
        missed->frames = frames;
    }
    return missed->is_deferred;
}

static void catch_up(PlimMissedBlocks* missed, PlimEngine* engine, const PlimPosition* next)
{
    static const float* const silence[PLIM_MAX_INPUTS] = {0};
    missed->position.is_stall = plim_transport_is_stall(plim_engine_transport(engine),
                                                        &missed->position, missed->frames, next);
    plim_engine_locate(engine, &missed->position);
    if (missed->is_deferred) {
        plim_engine_process(engine, silence, 0, missed->frames);
    } else {
        plim_engine_skip(engine, missed->frames);
    }
    missed->position = (PlimPosition){0};
    missed->frames = 0;
}

PlimAtomReader plim_missed_blocks_take(PlimMissedBlocks* missed, PlimEngine* engine,
                                       const PlimPosition* next)
{
    if (missed->frames > 0 || missed->position.has_frame || missed->position.has_speed) {
        catch_up(missed, engine, next);
    }
    const PlimAtomReader events = {missed->events, missed->event_bytes};
    missed->event_bytes = 0;
    return events;
}
