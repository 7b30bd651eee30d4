// The audio thread's work for one block.
#include "dsp/base/fp_mode.h"
#include "plugin/atom_reader.h"
#include "plugin/instance.h"

static void follow_controls(PlimInstance* instance)
{
    const PlimControls* const controls = &instance->connections.controls;
    if (!plim_connections_read_controls(&instance->connections) && !instance->fresh &&
        !instance->settings_are_stale) {
        return;
    }
    instance->settings_are_stale = false;
    instance->settings = plim_controls_settings(controls);
    instance->settings.enabled = instance->settings.enabled && !instance->rate_is_refused;
    plim_engine_configure(instance->engine, &instance->settings);
    // Ardour leaves a trigger high, and saves it so. That must not erase a restored timeline.
    const bool high = plim_port_clamp(PLIM_PORT_RESET, controls->values[PLIM_PORT_RESET]) > 0.0F;
    if (high && !instance->reset_is_high && !instance->fresh) {
        plim_engine_reset(instance->engine);
    }
    instance->reset_is_high = high;
    instance->fresh = false;
}

static void obey(PlimInstance* instance, const PlimMessage* request)
{
    switch (request->kind) {
    case PLIM_MESSAGE_WATCH:
        plim_publisher_watch(&instance->publisher, request->watch_flags);
        break;
    case PLIM_MESSAGE_UNWATCH:
        plim_publisher_unwatch(&instance->publisher);
        break;
    case PLIM_MESSAGE_RESET:
        plim_engine_reset(instance->engine);
        break;
    case PLIM_MESSAGE_CLEAR:
        plim_engine_clear(instance->engine, (PlimMaximum)request->clear.maximum,
                          request->clear.channel);
        break;
    case PLIM_MESSAGE_FETCH:
        instance->publisher.history.fetch = request->fetch;
        break;
    case PLIM_MESSAGE_VIEW:
        instance->state_changed |= plim_view_store_write(&instance->view, request->view.text);
        break;
    default:
        break;
    }
}

static void take_event(PlimInstance* instance, const PlimAtom* event)
{
    PlimMessage* const request = &instance->publisher.scratch;
    PlimPosition position;
    if (plim_atom_read_position(event, &instance->urids, &position)) {
        plim_engine_locate(instance->engine, &position);
    } else if (event->type == instance->urids.message &&
               plim_message_decode(event->body, event->size, request)) {
        obey(instance, request);
    }
}

static uint32_t event_frame(const PlimAtom* event, uint32_t frames)
{
    return event->frame < 0 ? 0 : (uint32_t)(event->frame < frames ? event->frame : frames);
}

/// Meters the block, and takes each event at its own frame.
static void meter(PlimInstance* instance, uint32_t frames)
{
    const float* const* const inputs = instance->connections.inputs;
    PlimAtomReader events = plim_atom_reader_open(instance->connections.control, &instance->urids);
    uint32_t done = 0;
    for (PlimAtom event; plim_atom_reader_next(&events, &event);) {
        const uint32_t end = event_frame(&event, frames);
        if (end > done) {
            plim_engine_process(instance->engine, inputs, done, end - done);
            done = end;
        }
        take_event(instance, &event);
    }
    plim_engine_process(instance->engine, inputs, done, frames - done);
}

/// Lets the host mark its project as unsaved: after a change of view, and after a pass or a reset
/// has changed the timeline.
static void announce_changes(PlimInstance* instance, const PlimReadings* readings,
                             PlimAtomWriter* writer)
{
    if (!(readings->status & PLIM_STATUS_TIMELINE)) {
        instance->seen_writes = plim_engine_write_count(instance->engine);
    } else if (!(readings->status & PLIM_STATUS_MEASURING)) {
        const uint32_t writes = plim_engine_write_count(instance->engine);
        const bool has_timeline = readings->duration_s > 0.0;
        instance->state_changed |=
            writes != instance->seen_writes || (instance->had_timeline && !has_timeline);
        instance->seen_writes = writes;
        instance->had_timeline = has_timeline;
    }
    instance->state_changed = instance->state_changed &&
                              !plim_atom_writer_empty_object(writer, instance->urids.state_changed);
}

/// Keeps track of the transport without the engine, since a host tells each change only once.
static void sit_out(PlimInstance* instance, uint32_t frames)
{
    PlimAbsence* const absence = &instance->absence;
    PlimPosition position;
    absence->frames += frames;
    PlimAtomReader events = plim_atom_reader_open(instance->connections.control, &instance->urids);
    for (PlimAtom event; plim_atom_reader_next(&events, &event);) {
        if (plim_atom_read_position(&event, &instance->urids, &position)) {
            *absence = (PlimAbsence){position, frames - event_frame(&event, frames)};
        }
    }
}

static void catch_up(PlimInstance* instance)
{
    PlimAbsence* const absence = &instance->absence;
    if (absence->frames > 0 || absence->position.has_frame || absence->position.has_speed) {
        plim_engine_locate(instance->engine, &absence->position);
        plim_engine_skip(instance->engine, absence->frames);
        *absence = (PlimAbsence){0};
    }
}

static void publish(PlimInstance* instance, uint32_t frames, PlimAtomWriter* writer)
{
    const PlimConnections* const connections = &instance->connections;
    const PlimReadings* const readings = plim_engine_read(instance->engine);
    plim_connections_write_outputs(connections, readings);
    if (plim_publisher_is_watched(&instance->publisher)) {
        plim_publisher_send(&instance->publisher, readings, &instance->view,
                            connections->channel_count > 1 ? connections->inputs : NULL, frames,
                            writer);
    }
    announce_changes(instance, readings, writer);
    if (plim_display_is_due(&instance->display, frames)) {
        plim_display_show(&instance->display, readings, &instance->settings);
    }
}

void plim_instance_run(LV2_Handle handle, uint32_t frames)
{
    PlimInstance* const instance = handle;
    const PlimFpMode host_mode = plim_fp_mode_enter();
    PlimAtomWriter writer = plim_atom_writer_open(instance->connections.notify,
                                                  frames ? frames - 1 : 0, &instance->urids);
    if (plim_instance_try_take(instance)) {
        catch_up(instance);
        follow_controls(instance);
        meter(instance, frames);
        publish(instance, frames, &writer);
        plim_instance_give_back(instance);
    } else {
        sit_out(instance, frames);
    }
    // Last, since an output may share its buffer with any input.
    plim_connections_pass_audio(&instance->connections, frames);
    plim_fp_mode_restore(host_mode);
}
