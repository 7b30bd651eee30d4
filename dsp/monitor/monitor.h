// The monitor: what is heard of an input and a side chain. In order, it matches their loudness,
// chooses one, mixes its channels, solos a band, and dims or mutes.
//
// One thread drives a monitor, in the mode of fp_mode.h. All but its constructor is fit for the
// audio thread. It needs no engine, so it sounds on while another thread has that.
#ifndef PLIM_DSP_MONITOR_MONITOR_H
#define PLIM_DSP_MONITOR_MONITOR_H

#include "dsp/base/settings.h"
#include "dsp/kernels/kernels.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct PlimMonitor PlimMonitor;

/// Passes the input until it is configured. Returns null when memory is short. Release it with
/// free().
PlimMonitor* plim_monitor_new(const PlimKernels* kernels, uint32_t rate_hz);

/// Starts from silence. Configure it next: those settings hold at once, with no fade.
/// The first keeps the loudness match, and the second forgets it.
void plim_monitor_set_rate(PlimMonitor* monitor, uint32_t rate_hz);
void plim_monitor_restart(PlimMonitor* monitor);

/// Fades to these settings from the next frame. Only freewheeling begins with no fade.
void plim_monitor_configure(PlimMonitor* monitor, const PlimSettings* settings);

/// Says that the side chain's next frame does not continue its last. The one then fades into the
/// other.
void plim_monitor_splice_side_chain(PlimMonitor* monitor);

/// Another signal has become the side chain, so the match starts afresh. Its gain fades out.
void plim_monitor_forget_match(PlimMonitor* monitor);

/// `inputs` holds the input's two channels and the side chain's. Any buffer may be null, and any
/// output may be any input's. While nothing alters it, the input passes bit for bit; otherwise a
/// bad sample is heard as zero.
void plim_monitor_process(PlimMonitor* monitor, const float* const inputs[4],
                          float* const outputs[2], uint32_t frames);

/// Sets the side chain's loudness minus the input's, which is 0 until it is known, and returns
/// whether it is.
bool plim_monitor_read_match(const PlimMonitor* monitor, float* difference_lu);

#endif
