// Judges a programme against a delivery specification: which limits it meets, and what gain would
// bring it to the right level. Levels are compared to the nearest 0.01 dB, so that a limiter set to
// the ceiling passes. All of it is fit for the audio thread.
#ifndef PLIM_DSP_BASE_VERDICT_H
#define PLIM_DSP_BASE_VERDICT_H

#include "dsp/base/readings.h"
#include "dsp/base/settings.h"

#include <stdbool.h>
#include <stdint.h>

/// The figures that a delivery can be held to.
typedef enum {
    PLIM_LIMIT_LOUDNESS,
    PLIM_LIMIT_TRUE_PEAK,
    PLIM_LIMIT_SHORT_TERM,
    PLIM_LIMIT_RMS,
    PLIM_LIMIT_SAMPLE_PEAK,
    PLIM_LIMIT_NOISE_FLOOR,
    PLIM_LIMIT_PAUSE_NOISE,
    PLIM_LIMIT_COUNT,
} PlimLimitKind;

/// What there is to hear where a narration does not speak. For an album, a later one here prevails.
typedef enum {
    PLIM_ROOM_TONE_NO_PAUSE, ///< There is no pause, and the noise floor can be judged in its place
    PLIM_ROOM_TONE_PRESENT,  ///< The pauses' noise was measured
    PLIM_ROOM_TONE_UNKNOWN,  ///< There is no pause, and the noise floor is of padding or a fade
    PLIM_ROOM_TONE_MISSING,  ///< The pauses are digital silence
} PlimRoomTone;

/// The range of levels that pass. An open end is infinite.
typedef struct {
    float low_db;
    float high_db;
} PlimBounds;

typedef struct {
    const char* key; ///< The preset's, or null. So is the label
    const char* label;
    bool is_changed;               ///< The limits are no longer the preset's own
    bool judges[PLIM_LIMIT_COUNT]; ///< Unused for the short-term limit, which `limits` turns on
    PlimLimits limits;
    PlimBounds rms;
    float sample_peak_dbfs;
    float noise_dbfs; ///< For both the noise floor and the pauses
} PlimSpec;

typedef struct {
    float levels_db[PLIM_LIMIT_COUNT]; ///< NaN for one that was not measured
    PlimRoomTone room_tone;
    bool is_complete; ///< All of the programme's audio was measured
} PlimMeasurement;

typedef enum {
    PLIM_OUTCOME_MET, ///< Also for a limit that is not judged
    PLIM_OUTCOME_TOO_LOW,
    PLIM_OUTCOME_TOO_HIGH,
    PLIM_OUTCOME_UNKNOWN, ///< The level was not measured, which fails
} PlimOutcome;

typedef struct {
    bool passes; ///< Never for an incomplete measurement
    PlimOutcome outcomes[PLIM_LIMIT_COUNT];
    /// How far each level is beyond its nearer bound, so negative within them. For the loudness it
    /// is the distance from the target.
    float misses_db[PLIM_LIMIT_COUNT];
    bool needs_gain; ///< The loudness or the RMS is too low or too high
    float gain_db;   ///< The gain that meets the target, or else the RMS range
    bool meets_after_gain[PLIM_LIMIT_COUNT];
    PlimLimitKind gain_breaks; ///< The first limit missed after that gain, or PLIM_LIMIT_COUNT
} PlimVerdict;

/// The specification that the plugin's controls make. It always judges the true peak.
PlimSpec plim_spec_of_limits(const PlimLimits* limits, bool judges_loudness);

bool plim_spec_has(const PlimSpec* spec, PlimLimitKind kind);
PlimBounds plim_spec_bounds(const PlimSpec* spec, PlimLimitKind kind);

/// The levels that the engine measures, taken as complete.
PlimMeasurement plim_measurement_of(const PlimReadings* readings);

PlimVerdict plim_spec_judge(const PlimSpec* spec, const PlimMeasurement* measurement);

/// Whether any of `count` specifications judges a limit.
bool plim_specs_have(const PlimSpec* specs, uint32_t count, PlimLimitKind kind);

/// The index of the first of `count` specifications that the programme fails, or else `count`.
uint32_t plim_specs_find_failed(const PlimSpec* specs, uint32_t count,
                                const PlimMeasurement* measurement);

/// In dBTP, and infinite if none judges the true peak.
float plim_specs_lowest_ceiling(const PlimSpec* specs, uint32_t count);

/// The verdict's test of one true peak, for events and marks.
bool plim_verdict_breaks_ceiling(float true_peak_dbtp, float ceiling_dbtp);

/// The same for a short-term loudness. It is false when there is no such limit.
bool plim_verdict_breaks_short_term(float short_term_lufs, const PlimLimits* limits);

static inline bool plim_limits_have_short_term(const PlimLimits* limits)
{
    return limits->short_term_lufs < 0.0F;
}

#endif
