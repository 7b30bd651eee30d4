// What a recipient asks of a delivery, and how a programme stands against that. Figures are
// compared as in dsp/base/verdict.h.
#ifndef PLIM_DSP_DELIVERY_SPEC_H
#define PLIM_DSP_DELIVERY_SPEC_H

#include "dsp/base/verdict.h"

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
    PLIM_LIMIT_COUNT,
} PlimLimitKind;

/// The figures that pass. An open end is infinite.
typedef struct {
    float low_db;
    float high_db;
} PlimBounds;

typedef struct {
    const char* key; ///< This and the label are the preset's, or null
    const char* label;
    bool is_changed;               ///< The limits are no longer the preset's own
    bool judges[PLIM_LIMIT_COUNT]; ///< The short-term limit needs no flag: `limits` has one or none
    PlimLimits limits;
    PlimBounds rms;
    float sample_peak_dbfs;
    float noise_floor_dbfs;
} PlimSpec;

/// What was found in a programme.
typedef struct {
    float levels_db[PLIM_LIMIT_COUNT]; ///< NaN for one that could not be taken
    bool is_complete;                  ///< All its audio was measured
} PlimMeasurement;

typedef enum {
    PLIM_OUTCOME_MET, ///< As is a limit that is not judged
    PLIM_OUTCOME_TOO_LOW,
    PLIM_OUTCOME_TOO_HIGH,
    PLIM_OUTCOME_UNKNOWN, ///< There is no such figure, which fails too
} PlimOutcome;

typedef struct {
    bool passes; ///< Never for a programme that was measured only in part
    PlimOutcome outcomes[PLIM_LIMIT_COUNT];
    float misses_db[PLIM_LIMIT_COUNT]; ///< How far from the target, or else beyond the bound
    bool needs_gain;                   ///< The loudness or the RMS is too low or too high
    float gain_db;                     ///< The change that meets the target, or else the RMS
    PlimLimitKind gain_breaks;         ///< The first limit that it would miss, or PLIM_LIMIT_COUNT
} PlimSpecVerdict;

bool plim_spec_has(const PlimSpec* spec, PlimLimitKind kind);
PlimBounds plim_spec_bounds(const PlimSpec* spec, PlimLimitKind kind);
PlimSpecVerdict plim_spec_judge(const PlimSpec* spec, const PlimMeasurement* measurement);

/// The index of the first of `count` specifications that the programme fails, or else `count`.
uint32_t plim_specs_find_failed(const PlimSpec* specs, uint32_t count,
                                const PlimMeasurement* measurement);

/// In dBTP, and infinite if none judges the true peak.
float plim_specs_lowest_ceiling(const PlimSpec* specs, uint32_t count);

#endif
