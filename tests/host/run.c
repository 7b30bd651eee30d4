#include "tests/host/host_private.h"

#include <string.h>

static void grow_buffers(PlimHost* host, uint32_t frames)
{
    host->buffer_frames = frames;
    for (uint32_t i = 0; i < host->input_count; ++i) {
        host->inputs[i].buffer = g_renew(float, host->inputs[i].buffer, frames);
    }
    for (uint32_t i = 0; i < host->output.channel_count; ++i) {
        host->outputs[i].buffer = g_renew(float, host->outputs[i].buffer, frames);
    }
}

static void feed_inputs(PlimHost* host, const PlimAudio* block)
{
    for (uint32_t i = 0; i < host->input_count; ++i) {
        const PlimHostAudioPort* const port = &host->inputs[i];
        float* const samples = port->buffer + (host->buffer_frames - block->frames);
        if (i < block->channel_count) {
            memcpy(samples, block->channels[i], block->frames * sizeof(float));
        } else {
            memset(samples, 0, block->frames * sizeof(float));
        }
        lilv_instance_connect_port(host->instance, port->index, port->unconnected ? NULL : samples);
    }
}

static void wire_outputs(PlimHost* host, uint32_t frames)
{
    if (MAX(frames, 1) > host->buffer_frames) {
        grow_buffers(host, MAX(frames, 1));
    }
    const PlimWiring wiring = host->config.wiring;
    host->output.frames = frames;
    for (uint32_t i = 0; i < host->output.channel_count; ++i) {
        const uint32_t shared = wiring == PLIM_WIRING_CROSSED ? i + 1 : i;
        const PlimHostAudioPort* const owner = wiring == PLIM_WIRING_SEPARATE
                                                   ? &host->outputs[i]
                                                   : &host->inputs[shared % host->input_count];
        float* const samples = owner->buffer + (host->buffer_frames - frames);
        if (wiring == PLIM_WIRING_SEPARATE) {
            memset(samples, PLIM_HOST_JUNK, frames * sizeof(float));
        }
        host->output.channels[i] = samples;
        lilv_instance_connect_port(host->instance, host->outputs[i].index, samples);
    }
}

static void prepare_atoms(PlimHost* host, uint32_t frames)
{
    const bool stays_empty = host->control && host->events.length == 0 &&
                             host->control->atom.size == sizeof(LV2_Atom_Sequence_Body);
    if (host->control_index != PLIM_HOST_NO_PORT && !stays_empty) {
        plim_host_deliver_events(host, frames);
    }
    if (host->notify) {
        host->notify->atom.size = host->config.notify_bytes - (uint32_t)sizeof(LV2_Atom);
        host->notify->atom.type = host->chunk_urid;
    }
}

void plim_host_begin_run(PlimHost* host, PlimAudio block)
{
    g_assert(host->active && block.frames <= UINT32_MAX);
    wire_outputs(host, (uint32_t)block.frames);
    feed_inputs(host, &block);
    prepare_atoms(host, (uint32_t)block.frames);
}

void plim_host_end_run(PlimHost* host)
{
    host->frame += host->output.frames;
    if (host->config.worker == PLIM_WORKER_AFTER_RUN) {
        plim_host_work(host);
    }
    if (host->observer) {
        host->observer(host, host->observer_data);
    }
}

void plim_host_run(PlimHost* host, PlimAudio block)
{
    plim_host_begin_run(host, block);
    lilv_instance_run(host->instance, (uint32_t)block.frames);
    plim_host_end_run(host);
}

void plim_host_run_direct(PlimHost* host, const PlimAudio* audio, size_t first, uint32_t frames)
{
    if (frames != host->output.frames) {
        wire_outputs(host, frames);
    }
    for (uint32_t i = 0; i < host->input_count; ++i) {
        lilv_instance_connect_port(host->instance, host->inputs[i].index,
                                   audio->channels[i] + first);
    }
    prepare_atoms(host, frames);
    lilv_instance_run(host->instance, frames);
    plim_host_end_run(host);
}

// Small blocks are as likely as large ones, since both have faults of their own.
static size_t next_block_frames(PlimHost* host)
{
    const uint32_t most = host->config.block_frames;
    if (host->config.block_seed == 0) {
        return most;
    }
    const uint32_t limit = most >> g_rand_int_range(host->block_sizes, 0, (int)g_bit_storage(most));
    return (size_t)g_rand_int_range(host->block_sizes, 0, (int32_t)limit + 1);
}

void plim_host_play(PlimHost* host, PlimAudio audio)
{
    for (size_t first = 0; first < audio.frames; first += host->output.frames) {
        plim_host_run(host, plim_audio_frames(&audio, first, next_block_frames(host)));
    }
}

void plim_host_play_silence(PlimHost* host, double length_s)
{
    const double rate_hz = host->config.rate_hz;
    plim_host_play(host, (PlimAudio){.rate_hz = rate_hz, .frames = plim_frames(rate_hz, length_s)});
}

PlimAudio plim_host_output(const PlimHost* host)
{
    return host->output;
}

bool plim_host_passed(const PlimHost* host, const PlimAudio* block)
{
    for (uint32_t channel = 0; channel < host->output.channel_count; ++channel) {
        const void* const bits = host->output.channels[channel];
        if (memcmp(bits, block->channels[channel], block->frames * sizeof(float)) != 0) {
            return false;
        }
    }
    return true;
}

uint64_t plim_host_frame(const PlimHost* host)
{
    return host->frame;
}

void plim_host_observe(PlimHost* host, PlimHostObserver observer, void* data)
{
    host->observer = observer;
    host->observer_data = data;
}
