// Measures the bands of one unbroken stretch of programme, and puts each transform's energy at the
// time of its samples.
//
// The octaves run on whether or not the programme is measured, so a transform at an edge of the
// stretch has the samples outside it masked. A bare cut in mid-signal would splatter over all the
// bands. So there the mask fades, and the energy near the edge is raised to make up for it.
#ifndef PLIM_DSP_SPECTRUM_BAND_METER_H
#define PLIM_DSP_SPECTRUM_BAND_METER_H

#include "dsp/spectrum/band_plan.h"
#include "dsp/spectrum/band_queue.h"
#include "dsp/spectrum/octaves.h"

#include <stdbool.h>
#include <stdint.h>

/// The length of that fade in each octave's own samples.
#define PLIM_EDGE_FADE 32

/// What lies beyond an edge of the stretch.
typedef enum {
    PLIM_EDGE_SILENCE, ///< Every sample up to the edge then weighs the same
    PLIM_EDGE_SIGNAL,
} PlimEdge;

/// A group's transforms that are not yet in the queue.
typedef struct {
    int64_t next_end;    ///< The position in its octave where the next transform ends
    int64_t first_frame; ///< The programme's frames that they stand for
    int64_t end_frame;
    int64_t slot_end_frame; ///< Of the slot that `first_frame` is in
    float due_weight;       ///< The sum of their squared tapers within the stretch
    float weight;           ///< The same, masked
    PlimBins bins;
} PlimBandBatch;

typedef enum {
    PLIM_BAND_METER_IDLE,
    PLIM_BAND_METER_MEASURING,
    PLIM_BAND_METER_STOPPED, ///< The last slots may wait to be taken
} PlimBandMeterState;

typedef struct {
    PlimBandMeterState state;
    uint32_t rate_hz;
    PlimEdge start_edge;
    PlimEdge stop_edge;
    int64_t start; ///< The stretch, in positions of octave 0
    int64_t stop;
    int64_t frame_offset; ///< A frame of the programme less its position
    float fade[PLIM_EDGE_FADE];
    PlimBandPlan plan;
    PlimBandBatch batches[PLIM_MAX_BAND_GROUPS];
    PlimBandQueue queue;
} PlimBandMeter;

/// Leaves it idle. Returns how many octaves it needs.
uint32_t plim_band_meter_init(PlimBandMeter* meter, uint32_t rate_hz, PlimBandSlopes slopes);

/// The octaves' next frame is to be `frame` of the programme. After silence they must be clear.
void plim_band_meter_start(PlimBandMeter* meter, const PlimOctaves* octaves, int64_t frame,
                           PlimEdge edge);

/// While measuring, each time that the octaves' transforms are due. The first group's, but for the
/// masked ones, are also added to `shared` unless that is null.
void plim_band_meter_run(PlimBandMeter* meter, const PlimOctaves* octaves, PlimBins* shared);

/// While measuring, once the octaves have taken all in and it has run: finishes every slot. Before
/// silence, the octaves then have to be cleared.
void plim_band_meter_stop(PlimBandMeter* meter, PlimOctaves* octaves, PlimEdge edge);

/// Takes the next finished slot, if there is one.
bool plim_band_meter_take(PlimBandMeter* meter, PlimBandSlot* slot);

#endif
