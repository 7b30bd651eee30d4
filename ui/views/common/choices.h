// How the user wants to see the meters. None of it changes what is measured.
#ifndef PLIM_UI_VIEWS_COMMON_CHOICES_H
#define PLIM_UI_VIEWS_COMMON_CHOICES_H

#include <stdint.h>

typedef enum {
    PLIM_CHOICE_WIDTH, ///< In logical pixels; 0 until the window has had a size
    PLIM_CHOICE_HEIGHT,
    PLIM_CHOICE_ZOOM,           ///< In per cent; 0 follows the host or the desktop
    PLIM_CHOICE_RMS_BAR,        ///< 1 for the 300 ms RMS in place of the K-System average
    PLIM_CHOICE_RELATIVE,       ///< 1 for LU from the target in place of LUFS
    PLIM_CHOICE_LOUDNESS_SCALE, ///< A PlimLoudnessScale
    PLIM_CHOICE_HISTORY_S,      ///< The time across the history; 0 fits all of it
    PLIM_CHOICE_HISTOGRAM,      ///< This and the next two are 1 to show the pane
    PLIM_CHOICE_STEREO,
    PLIM_CHOICE_EVENTS,
    PLIM_CHOICE_PRESET,   ///< The delivery preset last picked, from 1, since some have equal values
    PLIM_CHOICE_NEEDLES,  ///< 1 for a broadcast meter as needles
    PLIM_CHOICE_TARGET,   ///< 1 once the user has set a target, since it may be the default one
    PLIM_CHOICE_PAGE,     ///< A PlimViewPage
    PLIM_CHOICE_CHANNELS, ///< A PlimSpectrumChannels
    PLIM_CHOICE_TILT,     ///< In tenths of a dB for each octave
    PLIM_CHOICE_SMOOTHING, ///< Over one of this many parts of an octave; 0 for none
    PLIM_CHOICE_SPEED,     ///< A PlimSpectrumSpeed
    PLIM_CHOICE_RANGE,     ///< The spectrum's height in dB
    PLIM_CHOICE_MEAN,      ///< This and the next are 1 to show the curve
    PLIM_CHOICE_MAXIMUM,
    PLIM_CHOICE_REFERENCE,        ///< The reference that is shown, from 1; 0 for none
    PLIM_CHOICE_TIMELINE_PENDING, ///< 1 in a new instance, until Timeline is chosen or declined
    PLIM_CHOICE_RECENT,           ///< 1 for the mean of the last 10 s in place of the programme's
    PLIM_CHOICE_HIDES_BARS,       ///< 1 to give the page the whole window
    PLIM_CHOICE_SPECTROGRAM,      ///< 1 for it in place of the curves
    PLIM_CHOICE_SPECTROGRAM_S,    ///< The time that it spans
    PLIM_CHOICE_TRACK_ORDER,      ///< A PlimTrackOrder
    PLIM_CHOICE_TRACKS_REVERSED,  ///< 1 to turn that order round
    PLIM_CHOICE_COUNT,
} PlimChoiceId;

/// Projects save these numbers, so a new page goes at the end.
typedef enum {
    PLIM_PAGE_LOUDNESS,
    PLIM_PAGE_MIX,
    PLIM_PAGE_TRACKS,
    PLIM_PAGE_COUNT,
} PlimViewPage;

/// Projects save these numbers too. Names rise, and figures fall.
typedef enum {
    PLIM_ORDER_MIXER,
    PLIM_ORDER_NAME,
    PLIM_ORDER_LOUDNESS,
    PLIM_ORDER_MARGIN,
    PLIM_ORDER_PEAK,
    PLIM_ORDER_ACTIVE,
} PlimTrackOrder;

typedef enum {
    PLIM_CHANNELS_BOTH,
    PLIM_CHANNELS_LEFT_RIGHT,
    PLIM_CHANNELS_MID_SIDE,
    PLIM_CHANNELS_COUNT,
} PlimSpectrumChannels;

typedef enum {
    PLIM_SPEED_FAST,
    PLIM_SPEED_MEDIUM,
    PLIM_SPEED_SLOW,
} PlimSpectrumSpeed;

typedef enum {
    PLIM_LOUDNESS_FULL, ///< -60 to 0 LUFS
    PLIM_LOUDNESS_EBU_9,
    PLIM_LOUDNESS_EBU_18,
    PLIM_LOUDNESS_FIT, ///< As much as the programme needs
} PlimLoudnessScale;

typedef struct {
    int32_t values[PLIM_CHOICE_COUNT];
} PlimChoices;

#endif
