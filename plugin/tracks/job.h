// Compares the registry's Tracks on the host's worker thread: for a window's table, or for the
// margins in the mixer strips. It works in steps of some milliseconds, since Carla's worker is its
// main thread, and since adding or removing a Track waits for the step under way.
#ifndef PLIM_PLUGIN_TRACKS_JOB_H
#define PLIM_PLUGIN_TRACKS_JOB_H

#include "dsp/tracks/comparison.h"
#include "plugin/tracks/registry.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/// The job's other fields are the worker's in the two states that say so, and otherwise the audio
/// thread's.
typedef enum {
    PLIM_JOB_IDLE,
    PLIM_JOB_SCHEDULED, ///< The worker's
    PLIM_JOB_WORKING,   ///< The worker's
    PLIM_JOB_PAUSED,    ///< It needs another step
    PLIM_JOB_DONE,
    PLIM_JOB_FAILED, ///< Memory was short
} PlimJobState;

typedef struct {
    PlimTrackTable table; ///< Without its serial
    PlimLanes lanes;
} PlimJobResult;

/// A Track that the job has taken on.
typedef struct {
    PlimTrackEntry* entry;
    uint32_t id;
    uint32_t flags;
    uint32_t order;
} PlimJobTrack;

/// All zero is idle.
typedef struct {
    _Atomic uint32_t state; ///< A PlimJobState

    // What to do
    bool is_new;              ///< Start from the beginning
    PlimTrackRequest request; ///< Without PLIM_QUERY_FIGURES it is for the strips
    const PlimKernels* kernels;
    const PlimStore* mix;

    // What has been done
    float progress;
    uint64_t work;         ///< As plim_track_comparison_step() counts it
    PlimJobResult* result; ///< Made for the first table

    PlimTrackTableHead head;
    PlimCompareRequest compared;
    PlimTrackComparison* comparison;
    PlimJobTrack tracks[PLIM_MAX_TRACKS];
} PlimJob;

/// Worker thread: does a step, if one is scheduled.
void plim_job_step(PlimJob* job);

/// After plim_member_leave(), which has waited for any step under way.
void plim_job_destroy(PlimJob* job);

#endif
