#include "protocol/port_table.h"

#include "dsp/base/readings.h"
#include "dsp/base/settings.h"

#include <stddef.h>

static const PlimChoice scales[] = {
    {0, "dBFS"}, {12, "K-12"}, {14, "K-14"}, {20, "K-20"}, {0, NULL},
};

static const PlimChoice average_modes[] = {
    {PLIM_AVERAGE_RMS, "RMS"},
    {PLIM_AVERAGE_ITU, "ITU-R BS.1770"},
    {0, NULL},
};

static const PlimChoice follow_modes[] = {
    {PLIM_FOLLOW_NONE, "Always"},
    {PLIM_FOLLOW_ROLLING, "While rolling"},
    {PLIM_FOLLOW_RESTART, "Reset at start"},
    {PLIM_FOLLOW_TIMELINE, "Timeline"},
    {0, NULL},
};

static const PlimChoice ppm_types[] = {
    {PLIM_PPM_OFF, "Off"},
    {PLIM_PPM_HOLD, "Hold"},
    {PLIM_PPM_EXPONENTIAL, "Exponential"},
    {PLIM_PPM_RMS, "RMS"},
    {PLIM_PPM_DIN, "DIN"},
    {PLIM_PPM_NORDIC, "Nordic"},
    {PLIM_PPM_BBC, "BBC"},
    {PLIM_PPM_EBU, "EBU"},
    {PLIM_PPM_VU, "VU"},
    {0, NULL},
};

static const PlimChoice ppm_units[] = {
    {PLIM_PPM_UNIT_LINEAR, "Linear"},
    {PLIM_PPM_UNIT_SQUARED, "Squared"},
    {PLIM_PPM_UNIT_RELATIVE, "Relative"},
    {PLIM_PPM_UNIT_DECIBELS, "Decibels"},
    {0, NULL},
};

static const PlimChoice sources[] = {{0, "Input"}, {1, "Side chain"}, {0, NULL}};

static const PlimChoice listen_modes[] = {
    {PLIM_LISTEN_STEREO, "Stereo"},
    {PLIM_LISTEN_MID, "Mono"},
    {PLIM_LISTEN_SIDE, "Side"},
    {PLIM_LISTEN_LEFT, "Left"},
    {PLIM_LISTEN_RIGHT, "Right"},
    {PLIM_LISTEN_SWAPPED, "Swapped"},
    {0, NULL},
};

#define RANGE(unit_, low, high) .unit = PLIM_UNIT_##unit_, .minimum = (low), .maximum = (high)
#define LEVEL(unit_) RANGE(unit_, PLIM_FLOOR_DB, 24), .initial = PLIM_FLOOR_DB

#define INPUT .kind = PLIM_KIND_CONTROL_IN
#define TOGGLE(flags_) INPUT, RANGE(NONE, 0, 1), .flags = PLIM_PORT_TOGGLE | (flags_)
#define ONE_OF(list, low, high)                                                                    \
    INPUT, RANGE(NONE, low, high), .flags = PLIM_PORT_INTEGER, .choices = (list)

#define MONITOR (PLIM_PORT_MONITOR_ONLY | PLIM_PORT_COMPARE_ONLY | PLIM_PORT_OPTIONAL)
#define SOLO_EDGE INPUT, RANGE(HZ, 20, 20000), .flags = MONITOR | PLIM_PORT_LOGARITHMIC

#define OUTPUT(type, where, stride)                                                                \
    .kind = PLIM_KIND_CONTROL_OUT, .source = {PLIM_SOURCE_##type, where, stride}
#define WHOLE(type, field) OUTPUT(type, offsetof(PlimReadings, field), 0)
#define LAMP(flag) OUTPUT(STATUS, flag, 0), RANGE(NONE, 0, 1)
#define CHANNEL(type, field)                                                                       \
    OUTPUT(type, offsetof(PlimReadings, channels[0].field), sizeof(PlimChannelReadings)),          \
        .flags = PLIM_PORT_PER_CHANNEL
#define SIDE_CHAIN(field)                                                                          \
    OUTPUT(FLOAT, offsetof(PlimReadings, side_chain[0].field), sizeof(PlimSideChainReadings)),     \
        .flags = PLIM_PORT_PER_CHANNEL | PLIM_PORT_COMPARE_ONLY

const PlimPortInfo plim_port_table[PLIM_PORT_ID_COUNT] = {
    [PLIM_PORT_CONTROL] = {"control", "Control",
                           "The transport position, and requests from the window.",
                           .kind = PLIM_KIND_ATOM_IN},
    [PLIM_PORT_NOTIFY] = {"notify", "Notify", "Everything that the window shows.",
                          .kind = PLIM_KIND_ATOM_OUT},
    [PLIM_PORT_IN] = {"in", "In", "The audio to meter.", .kind = PLIM_KIND_AUDIO_IN,
                      .flags = PLIM_PORT_PER_CHANNEL},
    [PLIM_PORT_OUT] = {"out", "Out",
                       "The input, bit for bit, unless a switch of the monitor is on.",
                       .kind = PLIM_KIND_AUDIO_OUT, .flags = PLIM_PORT_PER_CHANNEL},
    [PLIM_PORT_SIDE_CHAIN] = {"ref", "Reference",
                              "The signal from before the processor under test.",
                              .kind = PLIM_KIND_AUDIO_IN,
                              .flags = PLIM_PORT_PER_CHANNEL | PLIM_PORT_COMPARE_ONLY |
                                       PLIM_PORT_OPTIONAL},

    [PLIM_PORT_ENABLED] = {"enabled", "Enabled", "When off, audio passes and nothing is measured.",
                           TOGGLE(0), .initial = 1},
    [PLIM_PORT_SCALE] = {"scale", "Scale",
                         "Where the bars have their zero: at full scale, or 12, 14 or 20 dB below.",
                         ONE_OF(scales, 0, 20)},
    [PLIM_PORT_AVG_MODE] = {"avg_mode", "Average mode",
                            "The K-System average of each channel's RMS, or of all channels "
                            "weighted as in ITU-R BS.1770.",
                            ONE_OF(average_modes, 0, 1)},
    [PLIM_PORT_PEAK_FALL] = {"peak_fall", "Peak fall", "How fast the peak bars fall.", INPUT,
                             RANGE(DB_PER_S, 1, 60), .initial = 26.0F / 3.0F},
    [PLIM_PORT_PEAK_HOLD] = {"peak_hold", "Peak hold",
                             "How long the hold marks stay before they fall.", INPUT,
                             RANGE(SECONDS, 0, 60), .initial = 2},
    [PLIM_PORT_INFINITE_HOLD] = {"infinite_hold", "Infinite hold",
                                 "The hold marks stay until reset.", TOGGLE(0)},
    [PLIM_PORT_CLIP_LEVEL] = {"clip_level", "Clip level",
                              "A sample at this level lights the clip lamp for a second.", INPUT,
                              RANGE(DBFS, -6, 0), .initial = -0.1F},
    [PLIM_PORT_TARGET] = {"target", "Target", "The integrated loudness to deliver.", INPUT,
                          RANGE(LUFS, -40, -5), .initial = -23},
    [PLIM_PORT_TOLERANCE] = {"tolerance", "Tolerance",
                             "How far from the target the integrated loudness may be.", INPUT,
                             RANGE(LU, 0.1F, 6), .initial = 0.5F},
    [PLIM_PORT_CEILING] = {"ceiling", "Ceiling", "The highest true peak allowed.", INPUT,
                           RANGE(DBTP, -12, 0), .initial = -1},
    [PLIM_PORT_MEASURE] = {"measure", "Measure",
                           "When off, integrated loudness, range, the loudness maxima, the "
                           "history and the duration pause.",
                           TOGGLE(0), .initial = 1},
    [PLIM_PORT_RESET] = {"reset", "Reset",
                         "Starts a new measurement, and clears all maxima, holds and counters.",
                         TOGGLE(PLIM_PORT_TRIGGER)},
    [PLIM_PORT_TRANSPORT] = {"transport", "When to measure",
                             "Measure always, only while the host rolls, afresh at each start, "
                             "or by timeline position so that a replay replaces the passage.",
                             ONE_OF(follow_modes, 0, 3)},
    [PLIM_PORT_PPM_TYPE] = {"ppm_type", "PPM type",
                            "The detector or broadcast standard of the programme meter.",
                            ONE_OF(ppm_types, -1, 7), .initial = -1},
    [PLIM_PORT_PPM_TIME] = {"ppm_time", "PPM time",
                            "The hold time, half-life or averaging time of the Hold, Exponential "
                            "and RMS types.",
                            INPUT, RANGE(SAMPLES, 1, 1000000), .initial = 100,
                            .flags = PLIM_PORT_INTEGER | PLIM_PORT_LOGARITHMIC},
    [PLIM_PORT_PPM_UNIT] = {"ppm_unit", "PPM unit",
                            "The PPM outputs as the amplitude, its square, its ratio to the PPM "
                            "reference, or that ratio in dB.",
                            ONE_OF(ppm_units, 0, 3)},
    [PLIM_PORT_PPM_REF] = {"ppm_ref", "PPM reference",
                           "The amplitude that reads 1 in Relative and 0 in Decibels.", INPUT,
                           RANGE(NONE, 0.000001F, 10), .initial = 1,
                           .flags = PLIM_PORT_LOGARITHMIC},
    [PLIM_PORT_DUAL_MONO] = {"dual_mono", "Dual mono",
                             "Counts the channel as played from two speakers, 3 LU louder.",
                             TOGGLE(PLIM_PORT_MONO_ONLY)},
    [PLIM_PORT_SIDE_CHAIN_DELAY] = {"ref_delay", "Reference delay",
                                    "The latency of the processor under test.", INPUT,
                                    RANGE(SAMPLES, 0, PLIM_MAX_SIDE_CHAIN_DELAY_FRAMES),
                                    .flags = PLIM_PORT_INTEGER | PLIM_PORT_COMPARE_ONLY},
    [PLIM_PORT_MAKEUP] = {"makeup", "Make-up gain", "The static gain of the processor under test.",
                          INPUT, RANGE(DB, -40, 40), .flags = PLIM_PORT_COMPARE_ONLY},

    [PLIM_PORT_PEAK] = {"peak", "Peak", "The sample peak bar, on the chosen scale.",
                        CHANNEL(FLOAT, peak_db), LEVEL(DB)},
    [PLIM_PORT_HOLD] = {"hold", "Peak hold", "The peak bar's hold mark.", CHANNEL(FLOAT, hold_db),
                        LEVEL(DB)},
    [PLIM_PORT_AVG] = {"avg", "Average", "The K-System average, on the chosen scale.",
                       CHANNEL(FLOAT, average_db), LEVEL(DB)},
    [PLIM_PORT_AVG_HOLD] = {"avg_hold", "Average hold", "The average bar's hold mark.",
                            CHANNEL(FLOAT, average_hold_db), LEVEL(DB)},
    [PLIM_PORT_RMS] = {"rms", "RMS", "The RMS of the last 300 ms.", CHANNEL(FLOAT, rms_dbfs),
                       LEVEL(DBFS)},
    [PLIM_PORT_MAX_PEAK] = {"max_peak", "Max peak", "The highest sample peak since reset.",
                            CHANNEL(FLOAT, max_peak_dbfs), LEVEL(DBFS)},
    [PLIM_PORT_TRUE_PEAK] = {"true_peak", "True peak", "The true peak, falling like the peak bar.",
                             CHANNEL(FLOAT, true_peak_dbtp), LEVEL(DBTP)},
    [PLIM_PORT_MAX_TRUE_PEAK] = {"max_true_peak", "Max true peak",
                                 "The highest true peak since reset.",
                                 CHANNEL(FLOAT, max_true_peak_dbtp), LEVEL(DBTP)},
    [PLIM_PORT_OVERS] = {"overs", "Overs", "The number of samples of magnitude 0.9999 or more.",
                         CHANNEL(COUNTER, overs), RANGE(NONE, 0, 1e9F)},
    [PLIM_PORT_CLIP] = {"clip", "Clip", "On for a second after a sample reaches the clip level.",
                        LAMP(PLIM_STATUS_CLIP), .flags = PLIM_PORT_TOGGLE},
    [PLIM_PORT_MOMENTARY] = {"momentary", "Momentary", "The loudness of the last 400 ms.",
                             WHOLE(FLOAT, momentary_lufs), LEVEL(LUFS)},
    [PLIM_PORT_SHORT_TERM] = {"short_term", "Short-term", "The loudness of the last 3 s.",
                              WHOLE(FLOAT, short_term_lufs), LEVEL(LUFS)},
    [PLIM_PORT_MAX_MOMENTARY] = {"max_momentary", "Max momentary",
                                 "The programme's highest momentary loudness.",
                                 WHOLE(FLOAT, max_momentary_lufs), LEVEL(LUFS)},
    [PLIM_PORT_MAX_SHORT_TERM] = {"max_short_term", "Max short-term",
                                  "The programme's highest short-term loudness.",
                                  WHOLE(FLOAT, max_short_term_lufs), LEVEL(LUFS)},
    [PLIM_PORT_INTEGRATED] = {"integrated", "Integrated",
                              "The programme's gated loudness, after ITU-R BS.1770.",
                              WHOLE(FLOAT, integrated_lufs), LEVEL(LUFS)},
    [PLIM_PORT_RANGE] = {"range", "Range", "The programme's loudness range, after EBU Tech 3342.",
                         WHOLE(FLOAT, range_lu), RANGE(LU, 0, 60)},
    [PLIM_PORT_PLR] = {"plr", "PLR", "The highest true peak minus the integrated loudness.",
                       WHOLE(FLOAT, plr_lu), RANGE(LU, -20, 60)},
    [PLIM_PORT_PSR] = {"psr", "PSR", "The true peak of the last 3 s minus the short-term loudness.",
                       WHOLE(FLOAT, psr_lu), RANGE(LU, -20, 60)},
    [PLIM_PORT_DURATION] = {"duration", "Duration", "The time measured.", WHOLE(DOUBLE, duration_s),
                            RANGE(SECONDS, 0, 86400)},
    [PLIM_PORT_CORRELATION] = {"correlation", "Correlation",
                               "+1 when left and right are in phase, -1 when they are opposed.",
                               WHOLE(FLOAT, correlation), RANGE(NONE, -1, 1),
                               .flags = PLIM_PORT_NOT_MONO},
    [PLIM_PORT_BALANCE] = {"balance", "Balance", "-1 for left only, +1 for right only.",
                           WHOLE(FLOAT, balance), RANGE(NONE, -1, 1), .flags = PLIM_PORT_NOT_MONO},
    [PLIM_PORT_PPM] = {"ppm", "PPM", "The programme meter, in the PPM unit.", CHANNEL(FLOAT, ppm),
                       RANGE(NONE, PLIM_FLOOR_DB, 120)},
    [PLIM_PORT_PPM_MAX] = {"ppm_max", "Max PPM", "The programme meter's highest value since reset.",
                           CHANNEL(FLOAT, max_ppm), RANGE(NONE, PLIM_FLOOR_DB, 120)},
    [PLIM_PORT_BAD_SAMPLES] = {"bad_samples", "Bad samples",
                               "The number of samples that were NaN, infinite or above +100 dBFS, "
                               "and were metered as silence.",
                               WHOLE(COUNTER, bad_samples), RANGE(NONE, 0, 1e9F)},
    [PLIM_PORT_GAIN_REDUCTION] = {"gain_reduction", "Gain reduction",
                                  "How far the processor under test turns the signal down.",
                                  WHOLE(FLOAT, gain_reduction_db), RANGE(DB, 0, 60),
                                  .flags = PLIM_PORT_COMPARE_ONLY},
    [PLIM_PORT_MAX_GAIN_REDUCTION] = {"max_gain_reduction", "Max gain reduction",
                                      "The highest gain reduction since reset.",
                                      WHOLE(FLOAT, max_gain_reduction_db), RANGE(DB, 0, 60),
                                      .flags = PLIM_PORT_COMPARE_ONLY},
    [PLIM_PORT_SIDE_CHAIN_PEAK] = {"ref_peak", "Reference peak",
                                   "The side chain's sample peak bar, on the chosen scale.",
                                   SIDE_CHAIN(peak_db), LEVEL(DB)},
    [PLIM_PORT_SIDE_CHAIN_RMS] = {"ref_rms", "Reference RMS",
                                  "The side chain's RMS of the last 300 ms.", SIDE_CHAIN(rms_dbfs),
                                  LEVEL(DBFS)},
    [PLIM_PORT_SIDE_CHAIN_CLIP] = {"ref_clip", "Reference clip",
                                   "On for a second after the side chain reaches the clip level.",
                                   LAMP(PLIM_STATUS_SIDE_CHAIN_CLIP),
                                   .flags = PLIM_PORT_TOGGLE | PLIM_PORT_COMPARE_ONLY},

    [PLIM_PORT_SHORT_TERM_LIMIT] = {"short_term_limit", "Short-term limit",
                                    "The highest short-term loudness allowed, or 0 for no limit.",
                                    INPUT, RANGE(LUFS, -40, 0), .flags = PLIM_PORT_OPTIONAL},
    [PLIM_PORT_SPECTRUM] = {"spectrum", "Spectrum",
                            "Runs the spectrum analyser, and keeps its bands with the history.",
                            TOGGLE(PLIM_PORT_OPTIONAL)},
    [PLIM_PORT_ALIGNMENT] = {"alignment", "Alignment",
                             "The level that reads 0 VU, PPM 4 and TEST, and 9 dB below DIN's 0.",
                             INPUT, RANGE(DBFS, -24, -8), .initial = -18,
                             .flags = PLIM_PORT_OPTIONAL},

    [PLIM_PORT_SOURCE] = {"source", "Source", "Whether the input or the side chain is heard.",
                          INPUT, RANGE(NONE, 0, 1), .flags = MONITOR | PLIM_PORT_INTEGER,
                          .choices = sources},
    [PLIM_PORT_MATCH] = {"match", "Match loudness",
                         "Turns the louder of input and side chain down to the other's loudness.",
                         TOGGLE(MONITOR)},
    [PLIM_PORT_LISTEN] =
        {"listen", "Listen",
         "Both channels, their sum or difference, one of them, or the two swapped.", INPUT,
         RANGE(NONE, 0, 5), .flags = MONITOR | PLIM_PORT_INTEGER, .choices = listen_modes},
    [PLIM_PORT_SOLO] = {"solo", "Band solo", "Only the range from Solo low to Solo high is heard.",
                        TOGGLE(MONITOR)},
    [PLIM_PORT_SOLO_LOW] = {"solo_low", "Solo low", "The lower edge of the band solo.", SOLO_EDGE,
                            .initial = 20},
    [PLIM_PORT_SOLO_HIGH] = {"solo_high", "Solo high", "The upper edge of the band solo.",
                             SOLO_EDGE, .initial = 200},
    [PLIM_PORT_DIM] = {"dim", "Dim", "Turns what is heard down by 20 dB.", TOGGLE(MONITOR)},
    [PLIM_PORT_MUTE] = {"mute", "Mute", "Nothing is heard.", TOGGLE(MONITOR)},
    [PLIM_PORT_FREEWHEEL] = {"freewheel", "Freewheel",
                             "Set by the host while it exports: the input then passes bit for bit.",
                             TOGGLE(MONITOR)},
    [PLIM_PORT_MATCH_GAIN] =
        {"match_gain", "Match gain",
         "The side chain's loudness minus the input's, over about the last 10 s.",
         WHOLE(FLOAT, match_gain_lu), RANGE(LU, -60, 60), .flags = MONITOR},

    [PLIM_PORT_COUNTED] =
        {"counted", "Counted",
         "When off, the Tracks page leaves this track out of the count, unless it is ticked there.",
         TOGGLE(PLIM_PORT_TRACK_ONLY | PLIM_PORT_OPTIONAL), .initial = 1},
    [PLIM_PORT_ORDER] = {"order", "Order",
                         "This track's place on the Tracks page. With 0 it comes after the others.",
                         INPUT, RANGE(NONE, 0, 9999),
                         .flags = PLIM_PORT_TRACK_ONLY | PLIM_PORT_OPTIONAL | PLIM_PORT_INTEGER},
};

const char* plim_unit_symbol(PlimUnit unit)
{
    static const char* const symbols[] = {
        [PLIM_UNIT_NONE] = "",         [PLIM_UNIT_DB] = "dB",     [PLIM_UNIT_DBFS] = "dBFS",
        [PLIM_UNIT_DBTP] = "dBTP",     [PLIM_UNIT_LUFS] = "LUFS", [PLIM_UNIT_LU] = "LU",
        [PLIM_UNIT_DB_PER_S] = "dB/s", [PLIM_UNIT_SECONDS] = "s", [PLIM_UNIT_SAMPLES] = "samples",
        [PLIM_UNIT_HZ] = "Hz",
    };
    return symbols[unit];
}
