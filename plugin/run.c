// The audio thread's work for one block.
#include "dsp/base/fp_mode.h"
#include "plugin/atoms/atom_reader.h"
#include "plugin/instance.h"

#include <string.h>

/// Brings the settings and the monitor up to date, whoever has the instance.
static void read_settings(PlimInstance* instance)
{
    PlimAudioSide* const audio = &instance->audio;
    const float rate_hz = atomic_load(&instance->told_rate_hz);
    const bool rate_is_new = rate_hz != audio->rate_hz;
    const bool was_activated =
        atomic_load(&instance->was_activated) && atomic_exchange(&instance->was_activated, false);
    if (!plim_connections_read_controls(&instance->connections) && !rate_is_new && !was_activated) {
        return;
    }
    audio->rate_hz = rate_hz;
    audio->settings = plim_controls_settings(&instance->connections.controls);
    audio->settings.enabled = audio->settings.enabled && plim_rate_is_in_range(rate_hz);
    audio->engine_lacks_settings = true;
    if (!audio->monitor) {
        return;
    }
    if (rate_is_new && plim_rate_is_in_range(rate_hz)) {
        plim_monitor_set_rate(audio->monitor, (uint32_t)((double)rate_hz + 0.5));
    }
    if (was_activated) {
        plim_monitor_restart(audio->monitor);
    }
    plim_monitor_configure(audio->monitor, &audio->settings);
}

/// Sends a Track's audio to those who listen, or takes it as the side chain, whoever has the
/// instance.
static void route_audio(PlimInstance* instance, uint32_t frames)
{
    PlimAudioSide* const audio = &instance->audio;
    const uint32_t channel_count = instance->connections.channel_count;
    memcpy(audio->inputs, instance->connections.inputs, sizeof(audio->inputs));
    if (instance->member.is_heard && audio->settings.enabled) {
        plim_send_write(instance->member.send, audio->inputs[0], audio->inputs[channel_count - 1],
                        frames);
    }
    const bool is_cut =
        instance->tracks.side_chain &&
        plim_side_chain_take(instance->tracks.side_chain, frames, audio->inputs + channel_count);
    if (is_cut && audio->monitor) {
        plim_monitor_splice_side_chain(audio->monitor);
    }
}

static void configure_engine(PlimInstance* instance)
{
    const PlimControls* const controls = &instance->connections.controls;
    if (!instance->audio.engine_lacks_settings && !instance->fresh) {
        return;
    }
    instance->audio.engine_lacks_settings = false;
    plim_engine_configure(instance->engine, &instance->audio.settings);
    // Ardour leaves a trigger high, and saves it so. Restoring that must erase nothing.
    const bool high = plim_port_clamp(PLIM_PORT_RESET, controls->values[PLIM_PORT_RESET]) > 0.0F;
    const bool was_high = atomic_exchange(&instance->reset_is_high, high);
    if (high && !was_high && !instance->fresh && instance->reset_guard_frames == 0) {
        plim_engine_reset(instance->engine);
    }
    instance->fresh = false;
}

static void handle_request(PlimInstance* instance, const PlimMessage* request)
{
    switch (request->kind) {
    case PLIM_MESSAGE_RESET:
        plim_engine_reset(instance->engine);
        break;
    case PLIM_MESSAGE_CLEAR:
        plim_engine_clear(instance->engine, (PlimMaximum)request->clear.maximum,
                          request->clear.channel);
        break;
    case PLIM_MESSAGE_VIEW:
        instance->state_changed |= plim_view_store_write(&instance->view, &request->view);
        break;
    default:
        plim_publisher_handle_request(&instance->publisher, request);
        plim_track_service_handle_request(&instance->tracks, request);
        break;
    }
}

/// Returns whether the event is a request, or the last piece of one.
static bool decode_request(PlimJoiner* joiner, const PlimAtom* event, PlimMessage* request)
{
    if (!plim_message_decode(event->body, event->size, request)) {
        return false;
    }
    if (request->kind != PLIM_MESSAGE_PIECE) {
        return true;
    }
    return plim_joiner_add(joiner, &request->piece) &&
           plim_message_decode(joiner->bytes, joiner->count, request);
}

static void take_request(PlimInstance* instance, const PlimAtom* event)
{
    PlimMessage* const request = &instance->publisher.scratch;
    if (event->type == instance->urids.message &&
        decode_request(&instance->joiner, event, request)) {
        handle_request(instance, request);
    } else if (instance->member.entry) {
        plim_member_take_event(&instance->member, event, &instance->urids);
    }
}

static void take_requests(PlimInstance* instance, PlimAtomReader events)
{
    for (PlimAtom event; plim_atom_reader_next(&events, &event);) {
        take_request(instance, &event);
    }
}

/// Meters the block, and takes each event at its own frame.
static void meter(PlimInstance* instance, uint32_t frames)
{
    const float* const* const inputs = instance->audio.inputs;
    PlimAtomReader events = plim_atom_reader_open(instance->connections.control, &instance->urids);
    uint32_t done = 0;
    for (PlimAtom event; plim_atom_reader_next(&events, &event);) {
        const uint32_t end = plim_atom_frame(&event, frames);
        if (end > done) {
            plim_publisher_process(&instance->publisher, inputs, done, end - done);
            done = end;
        }
        PlimPosition position;
        if (plim_atom_read_position(&event, &instance->urids, &position)) {
            plim_engine_locate(instance->engine, &position);
        } else {
            take_request(instance, &event);
        }
    }
    plim_publisher_process(&instance->publisher, inputs, done, frames - done);
}

/// Returns whether the clock of the Tracks has ticked.
static bool take_block(PlimInstance* instance, uint32_t frames)
{
    PlimMissedBlocks* const missed = &instance->audio.missed;
    const PlimAtomReader events =
        plim_atom_reader_open(instance->connections.control, &instance->urids);
    const PlimBlockPositions positions = plim_atom_read_positions(events, &instance->urids);
    take_requests(instance, plim_missed_blocks_take(missed, instance->engine, &positions.at_start));
    configure_engine(instance);
    instance->reset_guard_frames -=
        frames < instance->reset_guard_frames ? frames : instance->reset_guard_frames;
    if (instance->member.entry && plim_member_take_reset(&instance->member)) {
        plim_engine_reset(instance->engine);
    }
    if (instance->tracks.side_chain) {
        plim_side_chain_prepare_meters(instance->tracks.side_chain, instance->engine,
                                       instance->audio.monitor);
    }
    if (plim_missed_blocks_defer(missed, instance->engine, &positions, instance->audio.inputs,
                                 frames)) {
        take_requests(instance, events);
    } else {
        meter(instance, frames);
    }
    return plim_presence_add(&instance->tracks.presence, &positions.at_start, frames,
                             instance->engine_rate_hz);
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

static const PlimReadings* take_readings(PlimInstance* instance)
{
    const PlimAudioSide* const audio = &instance->audio;
    const PlimReadings* const readings = plim_engine_read(instance->engine);
    if (!audio->monitor && plim_rate_is_in_range(audio->rate_hz)) {
        return readings;
    }
    PlimReadings* const amended = &instance->amended;
    memcpy(amended, readings,
           offsetof(PlimReadings, channels) +
               readings->channel_count * sizeof(PlimChannelReadings));
    amended->status |= (plim_rate_is_in_range(audio->rate_hz) ? 0U : PLIM_STATUS_BAD_RATE) |
                       (audio->settings.monitor.freewheel ? PLIM_STATUS_EXPORTING : 0U);
    if (audio->monitor && plim_monitor_read_match(audio->monitor, &amended->match_gain_lu)) {
        amended->status |= PLIM_STATUS_MATCH_KNOWN;
    }
    return amended;
}

static void publish(PlimInstance* instance, const PlimReadings* readings, uint32_t frames,
                    PlimAtomWriter* writer)
{
    const PlimConnections* const connections = &instance->connections;
    if (plim_publisher_is_watched(&instance->publisher)) {
        plim_publisher_send(&instance->publisher, readings, &instance->view,
                            connections->channel_count > 1 ? connections->inputs : NULL, frames,
                            writer);
    }
    if (instance->member.entry) {
        instance->state_changed |= plim_member_announce(&instance->member, writer);
    }
    announce_changes(instance, readings, writer);
    if (plim_display_is_due(&instance->display, frames)) {
        const PlimStripExtras extras = {
            plim_controls_choose_target(&connections->controls) ||
                atomic_load(&instance->view.has_target),
            instance->member.entry ? atomic_load(&instance->member.entry->margin_lu) : NAN,
        };
        plim_display_show(&instance->display, readings, &instance->audio.settings, extras);
    }
}

static void publish_tracks(PlimInstance* instance, const PlimReadings* readings, uint32_t frames,
                           bool is_tick, PlimAtomWriter* writer)
{
    if (is_tick && instance->member.entry) {
        plim_member_publish(&instance->member, instance->engine, readings,
                            &instance->connections.controls,
                            plim_presence_now_ms(&instance->tracks.presence));
        // A side chain's bands are held against a meter's, and no longer against other Tracks'.
        plim_engine_steepen_bands(instance->engine, !instance->member.is_heard);
    }
    const PlimServiceBlock block = {instance->engine,
                                    readings,
                                    frames,
                                    instance->engine_rate_hz,
                                    is_tick,
                                    writer,
                                    &instance->publisher.scratch};
    plim_track_service_run(&instance->tracks, &block);
    instance->state_changed |= instance->tracks.has_news;
    instance->tracks.has_news = false;
}

/// Comes after all that reads the inputs, since an output may share its buffer with any of them.
static void write_audio(const PlimInstance* instance, uint32_t frames)
{
    const PlimConnections* const connections = &instance->connections;
    if (instance->audio.monitor) {
        plim_monitor_process(instance->audio.monitor, instance->audio.inputs, connections->outputs,
                             frames);
    } else {
        plim_connections_pass_audio(connections, frames);
    }
}

void plim_instance_run(LV2_Handle handle, uint32_t frames)
{
    PlimInstance* const instance = handle;
    const PlimFpMode host_mode = plim_fp_mode_enter();
    PlimAtomWriter writer = plim_atom_writer_open(instance->connections.notify,
                                                  frames ? frames - 1 : 0, &instance->urids);
    read_settings(instance);
    route_audio(instance, frames);
    if (plim_instance_try_lock(instance)) {
        const bool is_tick = take_block(instance, frames);
        const PlimReadings* const readings = take_readings(instance);
        publish(instance, readings, frames, &writer);
        publish_tracks(instance, readings, frames, is_tick, &writer);
        write_audio(instance, frames);
        // The monitor has only now heard this block.
        plim_connections_write_outputs(
            &instance->connections, instance->audio.monitor ? take_readings(instance) : readings);
        plim_instance_unlock(instance);
    } else {
        plim_missed_blocks_add(&instance->audio.missed, instance->connections.control, frames,
                               &instance->urids);
        write_audio(instance, frames);
    }
    plim_fp_mode_restore(host_mode);
}
