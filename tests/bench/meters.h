// The meters that the benchmark compares, behind one interface.
#ifndef PLIM_TESTS_BENCH_METERS_H
#define PLIM_TESTS_BENCH_METERS_H

#include "tests/host/host.h"

typedef enum {
    PLIM_METER_PLIMSOLL,
    PLIM_METER_EBUR128, ///< Integrated, range and true peak, never asked for a reading
    PLIM_METER_X42,     ///< Stereo only
    PLIM_METER_X42_WITHOUT_TRUE_PEAK,
} PlimMeterKind;

/// All but the first three are for Plimsoll alone, and may be left zero.
typedef struct {
    const char* name;
    PlimMeterKind kind;
    LilvWorld* world;
    const char* uri; ///< Default: the plugin for the audio's channel count
    const char* kernels;
    bool spectrum;
    bool window_open;   ///< With `spectrum`, on the page that shows the live curve
    const char* symbol; ///< A control to set to `value`
    double value;
    const GArray* state;         ///< Properties to restore
    void (*act)(PlimHost* host); ///< What the user does every second
} PlimMeterSetup;

typedef struct PlimMeter PlimMeter;

/// A meter that has made its first run, with the transport rolling. `audio` must outlive it.
PlimMeter* plim_meter_new(const PlimMeterSetup* setup, const PlimAudio* audio);
void plim_meter_free(PlimMeter* meter);

/// Call once for each second of audio: does what an open window and the user would.
void plim_meter_tend(PlimMeter* meter);

/// Meters one block of its audio.
void plim_meter_run(PlimMeter* meter, size_t first, uint32_t frames);

#endif
