// Statistics of a file's samples that a delivery check needs beside the engine's figures: RMS,
// noise, DC offset, word length and DR. Memory does not grow with the file's length. It is for one
// thread, and not the audio thread.
#ifndef PLIM_DSP_DELIVERY_STATS_H
#define PLIM_DSP_DELIVERY_STATS_H

#include "dsp/base/verdict.h"
#include "dsp/kernels/kernels.h"

#include <stdbool.h>
#include <stdint.h>

/// Noise below this is dither, and no room.
#define PLIM_LEAST_ROOM_TONE_DBFS (-90.0F)

typedef struct PlimStats PlimStats;

/// Of one file or of several. Start it as zeros. Levels are read with the functions below.
typedef struct {
    double energy; ///< The sum of the squares of every sample of every channel
    uint64_t sample_count;
    double dr_sum_db; ///< Over the files that are not silent
    uint32_t dr_count;
    bool has_noise_floor;
    double noise_power;
    PlimRoomTone room_tone;
    double pause_power; ///< 0 if no pause has noise
    double dc_offset;   ///< The largest magnitude among the channels' means
    uint32_t bits_used; ///< Above 24 if no grid of up to 24 bits holds the samples
} PlimStatsTotals;

/// Runs at the level of `kernels`. Returns null when memory is short.
PlimStats* plim_stats_new(uint32_t rate_hz, uint32_t channel_count, const PlimKernels* kernels);
void plim_stats_free(PlimStats* stats);

/// Takes in planar samples. Bad ones count as silence.
void plim_stats_process(PlimStats* stats, const float* const* channels, uint32_t frames);

/// Ends the file.
PlimStatsTotals plim_stats_finish(PlimStats* stats);

/// Adds a file to an album.
void plim_stats_merge(PlimStatsTotals* album, const PlimStatsTotals* file);

typedef struct {
    float rms_dbfs; ///< This and the next two stop at PLIM_FLOOR_DB
    float dc_offset_dbfs;
    float noise_floor_dbfs; ///< NaN if there are no 500 ms without digital silence
    float pause_noise_dbfs; ///< NaN if no pause has noise
    PlimRoomTone room_tone;
    float dr_db;        ///< NaN for silence
    uint32_t bits_used; ///< 0 if no grid of up to 24 bits holds the samples
} PlimStatsFigures;

PlimStatsFigures plim_stats_read(const PlimStatsTotals* totals);

/// Sets the levels of a measurement that only these figures give.
void plim_stats_fill(const PlimStatsFigures* figures, PlimMeasurement* measurement);

#endif
