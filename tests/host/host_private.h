// What the host's own files share.
#ifndef PLIM_TESTS_HOST_HOST_PRIVATE_H
#define PLIM_TESTS_HOST_HOST_PRIVATE_H

#include "tests/host/host.h"

#include <lv2/atom/atom.h>
#include <lv2/log/log.h>
#include <lv2/options/options.h>
#include <lv2/worker/worker.h>

#include <stdatomic.h>

typedef enum {
    PLIM_HOST_PORT_OTHER,
    PLIM_HOST_PORT_CONTROL_IN,
    PLIM_HOST_PORT_CONTROL_OUT,
} PlimHostPortKind;

typedef struct {
    PlimHostPortKind kind;
    float value;
} PlimHostPort;

typedef struct {
    uint32_t index;
    bool unconnected;
    float* buffer; ///< Each block lies at its very end, so that a sanitizer sees any overrun
} PlimHostAudioPort;

#define PLIM_HOST_NO_PORT UINT32_MAX

/// The byte that fills an output buffer before the plugin writes it.
#define PLIM_HOST_JUNK 0x5A

struct PlimHost {
    PlimHostConfig config; ///< With the defaults filled in
    LilvWorld* own_world;
    const LilvPlugin* plugin;
    LilvInstance* instance;
    bool active;
    const LV2_Options_Interface* options;
    LV2_URID sample_rate_urid;
    LV2_URID float_urid;

    LV2_Log_Log log;
    GString* log_text;
    LV2_Worker_Schedule schedule;
    const LV2_Worker_Interface* worker;
    atomic_bool has_work;
    LV2_Feature own_features[4];
    const LV2_Feature** features;

    PlimHostPort* ports;
    GHashTable* ports_by_symbol;
    PlimHostAudioPort inputs[PLIM_AUDIO_MAX_CHANNELS];
    PlimHostAudioPort outputs[PLIM_AUDIO_MAX_CHANNELS];
    uint32_t input_count;
    uint32_t buffer_frames;
    PlimAudio output;

    uint32_t control_index;
    uint32_t notify_index;
    GQueue events; ///< Waiting for their frame, earliest first
    LV2_Atom_Sequence* control;
    LV2_Atom_Sequence* notify;
    LV2_URID sequence_urid;
    LV2_URID chunk_urid;

    uint64_t frame;
    GRand* block_sizes;
    PlimHostObserver observer;
    void* observer_data;
};

/// Finds the plugin's ports and connects all but the audio.
void plim_host_open_ports(PlimHost* host);
void plim_host_close_ports(PlimHost* host);

/// Moves the events that fall in the next `frames` frames to the control port.
void plim_host_deliver_events(PlimHost* host, uint32_t frames);

#endif
