// What came of one file, or of all of them as an album.
#ifndef PLIM_CLI_JOB_RESULT_H
#define PLIM_CLI_JOB_RESULT_H

#include "cli/job/controls.h"
#include "cli/job/inputs.h"
#include "dsp/delivery/balance.h"
#include "dsp/delivery/stats.h"
#include "dsp/history/events.h"
#include "dsp/history/gating.h"
#include "dsp/tracks/figures.h"

#include <glib.h>

#include <stdbool.h>
#include <stdint.h>

/// How a track stands among the others. A figure is NaN where there is none.
typedef struct {
    float active_percent;
    float margin_lu;
    float mix_loudness_lufs;
    float shares_percent[PLIM_BAND_COUNT];
    uint32_t cover_count;
    PlimCover covers[PLIM_MAX_TRACKS]; ///< Most first. Each names another input by its place
} PlimTrackResult;

typedef struct {
    const PlimJobInput* input; ///< Null for the album
    GError* error;             ///< It may be there beside figures, if only writing failed
    GPtrArray* warnings;       ///< Of strings
    bool is_measured;          ///< Whether the rest is set
    const char* shortfall;     ///< Why it was measured only in part, as a static clause; or null
    uint32_t rate_hz; ///< This and the layout's channels are 0 in an album of mixed formats
    PlimLayout layout;
    char* format; ///< In words. Null in an album of mixed formats
    uint32_t file_count;
    uint32_t dual_mono_count; ///< How many of them were counted as played from two speakers
    double duration_s;
    PlimGatedLoudness loudness;
    float max_momentary_lufs;
    float max_short_term_lufs;
    float true_peak_dbtp;
    float sample_peak_dbfs;
    uint64_t overs;
    PlimStatsTotals stats;
    PlimBalance balance;    ///< Of no bands without --spectrum
    PlimEventList* events;  ///< Null unless --events or a report needed them
    GArray* slots;          ///< Of PlimTrackSlot, with --tracks, until the tracks are compared
    PlimTrackResult* track; ///< Null unless they were
} PlimResult;

PlimResult* plim_result_new(const PlimJobInput* input);
void plim_result_free(PlimResult* result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlimResult, plim_result_free)

void plim_result_warn(PlimResult* result, const char* format, ...) G_GNUC_PRINTF(2, 3);

/// Takes over `error`, which may be null. The result keeps the words of all its errors.
void plim_result_fail(PlimResult* result, GError* error);

/// Adds a measured file's figures to an album's, but for the gated loudness.
void plim_result_add(PlimResult* album, const PlimResult* file);

/// What the limits judge in a measured result.
PlimMeasurement plim_result_measurement(const PlimResult* result);

/// Warns of silent pauses in a measured file, if a specification judges them.
void plim_result_warn_of_room_tone(PlimResult* result, const PlimSetup* setup);

/// Whether a measured result meets all that was asked for, as it does when nothing was.
bool plim_result_passes(const PlimResult* result, const PlimSetup* setup);

#endif
