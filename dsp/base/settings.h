// What the user can set on the meters, as typed values that are within their ranges.
#ifndef PLIM_DSP_BASE_SETTINGS_H
#define PLIM_DSP_BASE_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

#define PLIM_MAX_SIDE_CHAIN_DELAY_FRAMES 32768U

typedef enum {
    PLIM_AVERAGE_RMS,
    PLIM_AVERAGE_ITU,
} PlimAverageMode;

/// How the measurement follows the host's transport.
typedef enum {
    PLIM_FOLLOW_NONE,
    PLIM_FOLLOW_ROLLING,  ///< Measure while it rolls
    PLIM_FOLLOW_RESTART,  ///< The same, and reset at each start
    PLIM_FOLLOW_TIMELINE, ///< Store by position: a replay replaces what was stored
} PlimFollowMode;

typedef enum {
    PLIM_PPM_OFF = -1,
    PLIM_PPM_HOLD,
    PLIM_PPM_EXPONENTIAL,
    PLIM_PPM_RMS,
    PLIM_PPM_DIN,
    PLIM_PPM_NORDIC,
    PLIM_PPM_BBC,
    PLIM_PPM_EBU,
    PLIM_PPM_VU,
} PlimPpmType;

typedef enum {
    PLIM_PPM_UNIT_LINEAR,
    PLIM_PPM_UNIT_SQUARED,
    PLIM_PPM_UNIT_RELATIVE,
    PLIM_PPM_UNIT_DECIBELS,
} PlimPpmUnit;

typedef enum {
    PLIM_LISTEN_STEREO,
    PLIM_LISTEN_MID,  ///< (L + R) / 2 on both
    PLIM_LISTEN_SIDE, ///< (L - R) / 2 on both
    PLIM_LISTEN_LEFT,
    PLIM_LISTEN_RIGHT,
    PLIM_LISTEN_SWAPPED,
} PlimListenMode;

/// The monitor's switches. With all of them off, the plain input is heard.
typedef struct {
    bool hears_side_chain;
    bool match;
    bool solo;
    bool dim;
    bool mute;
    bool freewheel; ///< The host exports, so no other switch counts
    PlimListenMode listen;
    float solo_low_hz;
    float solo_high_hz;
} PlimMonitorSettings;

/// What a programme has to meet.
typedef struct {
    float target_lufs;
    float tolerance_lu;
    float ceiling_dbtp;
    float short_term_lufs; ///< The highest short-term loudness allowed; 0 is no limit
} PlimLimits;

typedef struct {
    bool enabled;
    bool measure;
    bool infinite_hold;
    bool dual_mono;
    bool spectrum;
    PlimAverageMode average_mode;
    PlimFollowMode follow;
    float scale_db; ///< 0, 12, 14 or 20
    float peak_fall_db_per_s;
    float peak_hold_s;
    float clip_level_dbfs;
    PlimLimits limits;
    PlimPpmType ppm_type;
    PlimPpmUnit ppm_unit;
    uint32_t ppm_time_frames;
    float ppm_reference_level;
    float alignment_dbfs; ///< What reads 0 VU, PPM 4 and TEST. It moves scales, and no reading
    uint32_t side_chain_delay_frames;
    float makeup_db;
    PlimMonitorSettings monitor;
} PlimSettings;

/// Whether anything but the plain input may be heard.
static inline bool plim_settings_alter_audio(const PlimSettings* settings)
{
    const PlimMonitorSettings* const monitor = &settings->monitor;
    return settings->enabled && !monitor->freewheel &&
           (monitor->hears_side_chain || monitor->match || monitor->solo || monitor->dim ||
            monitor->mute || monitor->listen != PLIM_LISTEN_STEREO);
}

#endif
