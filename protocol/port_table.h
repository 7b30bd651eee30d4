// The one port table. The plugin, its Turtle, the window and the command all read it.
#ifndef PLIM_PROTOCOL_PORT_TABLE_H
#define PLIM_PROTOCOL_PORT_TABLE_H

#include <stdint.h>

/// The rows, in the order of the ports' indices. Released rows never move: a new one goes last,
/// with PLIM_PORT_OPTIONAL and a higher PLIM_MINOR_VERSION.
typedef enum {
    PLIM_PORT_CONTROL,
    PLIM_PORT_NOTIFY,
    PLIM_PORT_IN,
    PLIM_PORT_OUT,
    PLIM_PORT_SIDE_CHAIN,

    PLIM_PORT_ENABLED,
    PLIM_PORT_SCALE,
    PLIM_PORT_AVG_MODE,
    PLIM_PORT_PEAK_FALL,
    PLIM_PORT_PEAK_HOLD,
    PLIM_PORT_INFINITE_HOLD,
    PLIM_PORT_CLIP_LEVEL,
    PLIM_PORT_TARGET,
    PLIM_PORT_TOLERANCE,
    PLIM_PORT_CEILING,
    PLIM_PORT_MEASURE,
    PLIM_PORT_RESET,
    PLIM_PORT_TRANSPORT,
    PLIM_PORT_PPM_TYPE,
    PLIM_PORT_PPM_TIME,
    PLIM_PORT_PPM_UNIT,
    PLIM_PORT_PPM_REF,
    PLIM_PORT_DUAL_MONO,
    PLIM_PORT_SIDE_CHAIN_DELAY,
    PLIM_PORT_MAKEUP,

    PLIM_PORT_PEAK,
    PLIM_PORT_HOLD,
    PLIM_PORT_AVG,
    PLIM_PORT_AVG_HOLD,
    PLIM_PORT_RMS,
    PLIM_PORT_MAX_PEAK,
    PLIM_PORT_TRUE_PEAK,
    PLIM_PORT_MAX_TRUE_PEAK,
    PLIM_PORT_OVERS,
    PLIM_PORT_CLIP,
    PLIM_PORT_MOMENTARY,
    PLIM_PORT_SHORT_TERM,
    PLIM_PORT_MAX_MOMENTARY,
    PLIM_PORT_MAX_SHORT_TERM,
    PLIM_PORT_INTEGRATED,
    PLIM_PORT_RANGE,
    PLIM_PORT_PLR,
    PLIM_PORT_PSR,
    PLIM_PORT_DURATION,
    PLIM_PORT_CORRELATION,
    PLIM_PORT_BALANCE,
    PLIM_PORT_PPM,
    PLIM_PORT_PPM_MAX,
    PLIM_PORT_BAD_SAMPLES,
    PLIM_PORT_GAIN_REDUCTION,
    PLIM_PORT_MAX_GAIN_REDUCTION,
    PLIM_PORT_SIDE_CHAIN_PEAK,
    PLIM_PORT_SIDE_CHAIN_RMS,
    PLIM_PORT_SIDE_CHAIN_CLIP,

    PLIM_PORT_SHORT_TERM_LIMIT,
    PLIM_PORT_SPECTRUM,
    PLIM_PORT_ALIGNMENT,

    PLIM_PORT_SOURCE,
    PLIM_PORT_MATCH,
    PLIM_PORT_LISTEN,
    PLIM_PORT_SOLO,
    PLIM_PORT_SOLO_LOW,
    PLIM_PORT_SOLO_HIGH,
    PLIM_PORT_DIM,
    PLIM_PORT_MUTE,
    PLIM_PORT_FREEWHEEL,
    PLIM_PORT_MATCH_GAIN,

    PLIM_PORT_COUNTED,
    PLIM_PORT_ORDER,

    PLIM_PORT_ID_COUNT,
} PlimPortId;

#define PLIM_MINOR_VERSION 6
#define PLIM_MICRO_VERSION 2

typedef enum {
    PLIM_KIND_ATOM_IN,
    PLIM_KIND_ATOM_OUT,
    PLIM_KIND_AUDIO_IN,
    PLIM_KIND_AUDIO_OUT,
    PLIM_KIND_CONTROL_IN,
    PLIM_KIND_CONTROL_OUT,
} PlimPortKind;

typedef enum {
    PLIM_PORT_PER_CHANNEL = 1U << 0U, ///< One port for each channel, as symbol_1, symbol_2, ...
    PLIM_PORT_MONO_ONLY = 1U << 1U,
    PLIM_PORT_NOT_MONO = 1U << 2U,
    PLIM_PORT_COMPARE_ONLY = 1U << 3U, ///< Only with a side chain, so in the monitor too
    PLIM_PORT_OPTIONAL = 1U << 4U,
    PLIM_PORT_TOGGLE = 1U << 5U,
    PLIM_PORT_TRIGGER = 1U << 6U,
    PLIM_PORT_INTEGER = 1U << 7U,
    PLIM_PORT_LOGARITHMIC = 1U << 8U,
    PLIM_PORT_MONITOR_ONLY = 1U << 9U,
    PLIM_PORT_TRACK_ONLY = 1U << 10U,
} PlimPortFlag;

typedef enum {
    PLIM_UNIT_NONE,
    PLIM_UNIT_DB,
    PLIM_UNIT_DBFS,
    PLIM_UNIT_DBTP,
    PLIM_UNIT_LUFS,
    PLIM_UNIT_LU,
    PLIM_UNIT_DB_PER_S,
    PLIM_UNIT_SECONDS,
    PLIM_UNIT_SAMPLES,
    PLIM_UNIT_HZ,
} PlimUnit;

typedef struct {
    float value;
    const char* label;
} PlimChoice;

/// How an output's value is kept in PlimReadings.
typedef enum {
    PLIM_SOURCE_NONE,
    PLIM_SOURCE_FLOAT,
    PLIM_SOURCE_DOUBLE,
    PLIM_SOURCE_COUNTER, ///< A uint64_t
    PLIM_SOURCE_STATUS,  ///< A PlimStatusFlag
    PLIM_SOURCE_TYPE_COUNT,
} PlimSourceType;

typedef struct {
    PlimSourceType type;
    uint32_t where;  ///< The byte offset of the first channel's value, or the flag
    uint32_t stride; ///< Bytes from one channel's value to the next
} PlimPortSource;

typedef struct {
    const char* symbol;
    const char* name;
    const char* comment; ///< One sentence, fit for a tooltip
    PlimPortKind kind;
    uint32_t flags; ///< PlimPortFlag bits
    PlimUnit unit;
    float minimum;
    float maximum;
    float initial;
    const PlimChoice* choices; ///< The only values allowed, ended by a null label; or null
    PlimPortSource source;
} PlimPortInfo;

extern const PlimPortInfo plim_port_table[PLIM_PORT_ID_COUNT];

/// A unit as it is written after a number, such as "LUFS"; "" for none.
const char* plim_unit_symbol(PlimUnit unit);

#endif
