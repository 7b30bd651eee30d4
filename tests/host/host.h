// A small LV2 host that runs one plugin through lilv, with no sound card and no clock. One thread
// drives a host. A symbol that the plugin lacks is a fault in the caller, and aborts.
//
// events.h sends atoms, notify.h reads them, and state.h saves and restores.
#ifndef PLIM_TESTS_HOST_HOST_H
#define PLIM_TESTS_HOST_HOST_H

#include "tests/host/audio.h"
#include "tests/host/world.h"

#include <stdbool.h>
#include <stdint.h>

#define PLIM_MONO_URI "urn:plimsoll:mono"
#define PLIM_STEREO_URI "urn:plimsoll:stereo"
#define PLIM_COMPARE_URI "urn:plimsoll:compare"
#define PLIM_MONITOR_URI "urn:plimsoll:monitor"
#define PLIM_TRACK_URI "urn:plimsoll:track"
#define PLIM_TRACK_MONO_URI "urn:plimsoll:track_mono"
#define PLIM_SURROUND51_URI "urn:plimsoll:surround51"
#define PLIM_SURROUND71_URI "urn:plimsoll:surround71"

typedef struct PlimHost PlimHost;

typedef enum {
    PLIM_WIRING_SEPARATE,
    PLIM_WIRING_IN_PLACE, ///< Each output shares its own input's buffer
    PLIM_WIRING_CROSSED,  ///< Each shares the next input's, and the last input's next is the first
    PLIM_WIRING_COUNT,
} PlimWiring;

typedef enum {
    PLIM_WORKER_AFTER_RUN, ///< What a run has scheduled is done just after it
    PLIM_WORKER_IN_RUN,    ///< It is done at once, as in an export
    PLIM_WORKER_BY_CALLER, ///< It waits for plim_host_work()
    PLIM_WORKER_NONE,      ///< The host does not offer a worker
} PlimWorkerMode;

/// Any field may be left zero.
typedef struct {
    const char* bundle;    ///< Default: PLIMSOLL_BUNDLE
    LilvWorld* world;      ///< A loaded bundle to borrow in its place, which is quicker
    const char* uri;       ///< Default: the stereo plugin
    double rate_hz;        ///< Default: 48000
    uint32_t block_frames; ///< How plim_host_play() cuts audio. Default: 512
    uint32_t block_seed;   ///< When set, it cuts blocks of 0 to `block_frames` frames at random
    uint32_t notify_bytes; ///< The whole `notify` buffer. Default: what the plugin asks for
    PlimWiring wiring;
    PlimWorkerMode worker;
    bool without_side_chain;            ///< Leave the side-chain inputs unconnected
    bool without_log;                   ///< Offer urid:map alone, and `features`
    const LV2_Feature* const* features; ///< More features, ended by null, to outlive the host
} PlimHostConfig;

/// An active plugin with its controls at their defaults. When it refuses to be instantiated, the
/// error's message holds what it logged.
PlimHost* plim_host_new(const PlimHostConfig* config, GError** error);
void plim_host_free(PlimHost* host);

/// The plugin for a channel count, or null when there is none.
const char* plim_host_uri_for(uint32_t channel_count);

void plim_host_activate(PlimHost* host);
void plim_host_deactivate(PlimHost* host);

LilvWorld* plim_host_world(const PlimHost* host);
const LilvPlugin* plim_host_plugin(const PlimHost* host);
LilvInstance* plim_host_instance(const PlimHost* host);
const LV2_Feature* const* plim_host_features(const PlimHost* host);

/// The heap memory that one more instance of this plugin takes. Sanitizers hide it.
size_t plim_host_instance_bytes(const PlimHost* host);

double plim_host_rate(const PlimHost* host);

/// Goes on at another rate as Carla does: with the same instance, still active, which is told only
/// through the options interface. Returns its LV2_Options_Status.
uint32_t plim_host_change_rate(PlimHost* host, double rate_hz);

/// That call alone, which any thread may make.
uint32_t plim_host_tell_rate(const PlimHost* host, double rate_hz);

/// The audio inputs, side chain included, and the audio outputs.
uint32_t plim_host_input_count(const PlimHost* host);
uint32_t plim_host_channel_count(const PlimHost* host);

/// The frames run so far.
uint64_t plim_host_frame(const PlimHost* host);

/// All that the plugin has logged.
const char* plim_host_log(const PlimHost* host);
void plim_host_clear_log(PlimHost* host);

/// The symbol of any port, or null when the index is past the last.
const char* plim_host_symbol(const PlimHost* host, uint32_t index);

/// The value connected to a control port, or null when the index or symbol names none.
float* plim_host_port(PlimHost* host, uint32_t index);
float* plim_host_find(PlimHost* host, const char* symbol);

/// Whether `symbol` names a control output.
bool plim_host_is_output(const PlimHost* host, const char* symbol);

void plim_host_set(PlimHost* host, const char* symbol, double value);
double plim_host_get(PlimHost* host, const char* symbol);

/// Sets a control input from a user's "symbol=value".
bool plim_host_apply_setting(PlimHost* host, const char* setting, GError** error);

/// Reads `symbol`_N, where `channel` counts from 0 and N from 1.
double plim_host_get_channel(PlimHost* host, const char* symbol, uint32_t channel);

/// One call of run() over all of `block`, which may be empty. Its channels feed the audio inputs in
/// port order, and any further inputs get silence.
void plim_host_run(PlimHost* host, PlimAudio block);

/// The same in three parts, for a caller that times or guards lilv_instance_run() between these.
void plim_host_begin_run(PlimHost* host, PlimAudio block);
void plim_host_end_run(PlimHost* host);

/// A run that costs the host next to nothing, for benchmarks and long programmes: the plugin reads
/// `audio` where it lies. That needs separate wiring, a channel for every input, and some frames.
void plim_host_run_direct(PlimHost* host, const PlimAudio* audio, size_t first, uint32_t frames);

/// Any one thread: does the work that the plugin has scheduled, and returns whether there was any.
bool plim_host_work(PlimHost* host);

/// What the last run left in the audio outputs. It lasts until the next.
PlimAudio plim_host_output(const PlimHost* host);

/// Whether that is `block`, bit for bit.
bool plim_host_passed(const PlimHost* host, const PlimAudio* block);

/// Runs audio, or silence, cut into blocks as configured.
void plim_host_play(PlimHost* host, PlimAudio audio);
void plim_host_play_silence(PlimHost* host, double length_s);

/// Has `observer` called after every run from now on; null ends that.
typedef void (*PlimHostObserver)(PlimHost* host, void* data);
void plim_host_observe(PlimHost* host, PlimHostObserver observer, void* data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimHost, plim_host_free)

#endif
