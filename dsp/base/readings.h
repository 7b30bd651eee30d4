// Everything the meters read at one moment, as plain data with no padding. No value is ever NaN
// or infinite.
#ifndef PLIM_DSP_BASE_READINGS_H
#define PLIM_DSP_BASE_READINGS_H

#include "dsp/base/finding.h"
#include "dsp/base/layout.h"

#include <stdint.h>

/// Where every level stops. It also means "no reading yet".
#define PLIM_FLOOR_DB (-120.0F)

typedef enum {
    PLIM_STATUS_ENABLED = 1U << 0U,
    PLIM_STATUS_MEASURING = 1U << 1U,      ///< The audio of this moment counts in the programme
    PLIM_STATUS_ROLLING = 1U << 2U,        ///< The host's transport moves
    PLIM_STATUS_HAS_POSITION = 1U << 3U,   ///< The host has told its position
    PLIM_STATUS_TIMELINE = 1U << 4U,       ///< The programme's figures are those of the timeline
    PLIM_STATUS_OFF_SPEED = 1U << 5U,      ///< It rolls in reverse or at varispeed
    PLIM_STATUS_BEYOND_STORE = 1U << 6U,   ///< The playhead is too far from what is stored
    PLIM_STATUS_RECOUNTING = 1U << 7U,     ///< Integrated loudness and range are being rebuilt
    PLIM_STATUS_HAS_SIDE_CHAIN = 1U << 8U, ///< The side chain has carried a signal since reset
    PLIM_STATUS_CLIP = 1U << 9U,           ///< The clip lamp of any channel is lit
    PLIM_STATUS_SIDE_CHAIN_CLIP = 1U << 10U,
    // The plugin sets these, and the engine never does
    PLIM_STATUS_MATCH_KNOWN = 1U << 11U, ///< `match_gain_lu` has been measured
    PLIM_STATUS_EXPORTING = 1U << 12U,   ///< The host freewheels, so the monitor passes its input
    PLIM_STATUS_BAD_RATE = 1U << 13U,    ///< The host's rate is out of range, so nothing is metered
} PlimStatusFlag;

/// What one channel reached in the measured time. Only a reset clears it.
typedef struct {
    uint64_t overs;
    float peak_dbfs;
    float true_peak_dbtp;
} PlimProgrammePeaks;

/// Its own maxima and overs are the numbers at the bar: they go on in a pause, and can be cleared.
/// In a timeline they are the programme's.
typedef struct {
    PlimProgrammePeaks programme;
    uint64_t overs;
    float peak_db; ///< This and the next three have `scale_db` added
    float hold_db;
    float average_db;
    float average_hold_db;
    float rms_dbfs;
    float max_peak_dbfs;
    float true_peak_dbtp;
    float max_true_peak_dbtp;
    float ppm; ///< This and the next are in the chosen PlimPpmUnit
    float max_ppm;
    float ppm_dbfs; ///< The same two as 20 log10(P), whatever the unit
    float max_ppm_dbfs;
    uint32_t clip; ///< 1 while this channel's lamp is lit
    uint32_t unused;
} PlimChannelReadings;

/// A channel of the side chain.
typedef struct {
    float peak_db; ///< This and the next have `scale_db` added
    float hold_db;
    float rms_dbfs;
    float max_peak_dbfs;
    uint32_t clip;
} PlimSideChainReadings;

typedef struct {
    double duration_s;
    double position_s; ///< The host's playhead
    uint64_t bad_samples;
    PlimFinding find;
    uint32_t status; ///< PlimStatusFlag bits
    uint32_t channel_count;
    float scale_db;
    float momentary_lufs;
    float short_term_lufs;
    float max_momentary_lufs; ///< From here to `plr_lu`: the programme's, whatever was cleared
    float max_short_term_lufs;
    float integrated_lufs;
    float range_lu;
    float range_low_lufs; ///< The 10th and 95th percentiles, whose distance is the range
    float range_high_lufs;
    float max_peak_dbfs; ///< This and the next are the highest of all channels
    float max_true_peak_dbtp;
    float plr_lu;
    float psr_lu;
    float correlation;
    float balance;
    float gain_reduction_db;
    float max_gain_reduction_db;       ///< The number at the bar
    float programme_gain_reduction_db; ///< The highest in the measured time
    float match_gain_lu; ///< The monitor's: the side chain's loudness minus the input's
    float unused;
    PlimSideChainReadings side_chain[PLIM_SIDE_CHAIN_CHANNELS];
    PlimChannelReadings channels[PLIM_MAX_CHANNELS]; ///< Only `channel_count` of them are set
} PlimReadings;

/// The highest that a channel's fast meters stood since the crests were last taken, so that a
/// display which samples the readings misses no peak.
typedef struct {
    float peak_db; ///< With `scale_db` added
    float true_peak_dbtp;
    float ppm_dbfs;
} PlimCrest;

#define PLIM_HISTOGRAM_BINS 160U
#define PLIM_HISTOGRAM_LOW_LUFS (-70.0F)
#define PLIM_HISTOGRAM_BIN_LU 0.5F

/// How many 100 ms steps the short-term loudness spent in each half LU from -70 LUFS upward.
/// The last bin also holds everything louder.
typedef struct {
    uint32_t counts[PLIM_HISTOGRAM_BINS];
} PlimHistogram;

#endif
