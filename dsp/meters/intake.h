// The intake: gathers the host's blocks into runs of clean samples, and boils each run down to a
// chunk. Since the filters only ever see whole runs, how the host cuts its blocks cannot change a
// reading, and small blocks cost little more than large ones.
#ifndef PLIM_DSP_METERS_INTAKE_H
#define PLIM_DSP_METERS_INTAKE_H

#include "dsp/base/chunk.h"
#include "dsp/base/level.h"
#include "dsp/kernels/kernels.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const PlimKernels* kernels;
    const PlimChannelMap* channel_map;
    PlimChunk chunk; ///< Frames, peaks and overs are up to date; the rest only once analysed
    float* runs[PLIM_MAX_INPUTS];
    float* midpoints[PLIM_MAX_CHANNELS];
    uint32_t blank_frames[PLIM_MAX_CHANNELS];
    PlimKState k_states[PLIM_MAX_CHANNELS];
    float* memory;
    PlimTruePeakFilter true_peak;
    PlimKWeighting k_weighting;
} PlimIntake;

/// Sets up an intake that is all zero. Returns false when memory is short.
bool plim_intake_init(PlimIntake* intake, const PlimKernels* kernels,
                      const PlimChannelMap* channel_map, uint32_t rate_hz);
void plim_intake_destroy(PlimIntake* intake);

/// Adds one input's next samples, which must stay within the step. Null is silence.
/// When every input has had them, the caller adds `frames` to the chunk's.
static inline PlimSampleScan plim_intake_add(PlimIntake* intake, uint32_t input,
                                             const float* samples, uint32_t frames)
{
    float* const target = intake->runs[input] + intake->chunk.frames;
    if (!samples) {
        memset(target, 0, frames * sizeof(float));
        return (PlimSampleScan){0.0F, 0, 0};
    }
    const PlimSampleScan screening = intake->kernels->screen(target, samples, frames);
    PlimChunkChannel* const channel = &intake->chunk.channels[input];
    channel->peak = plim_max(channel->peak, screening.peak);
    channel->overs += screening.overs;
    return screening;
}

/// Runs the filters, and so completes the chunk.
void plim_intake_analyse(PlimIntake* intake);

/// The same for the K-weighting alone, which is skipped on silence once its filters have rung out.
void plim_intake_analyse_loudness(PlimIntake* intake);

/// Whether every sample of the chunk under way is zero.
static inline bool plim_intake_is_silent(const PlimIntake* intake)
{
    float peak = 0.0F;
    for (uint32_t i = 0; i < intake->channel_map->channel_count; ++i) {
        peak = plim_max(peak, intake->chunk.channels[i].peak);
    }
    return peak == 0.0F;
}

/// Once the chunk is analysed: a channel's waveform between the samples, which lags as true peak
/// does. `first` is a multiple of PLIM_RUN_GRANULE, and `frames` at most that.
void plim_intake_rectify(const PlimIntake* intake, uint32_t channel, uint32_t first,
                         uint32_t frames, PlimRectified* result);

/// Starts the next chunk.
void plim_intake_next(PlimIntake* intake);

/// Between chunks: forgets the past, as if it had been silence.
void plim_intake_forget(PlimIntake* intake);

/// Between chunks: leaves out of a channel's true peak every crest that the past has a part in.
/// Sample peaks still count. Forgetting would not do, as a signal cut off short rings.
void plim_intake_blank(PlimIntake* intake, uint32_t channel);
void plim_intake_blank_all(PlimIntake* intake);

bool plim_intake_past_is_silent(const PlimIntake* intake, uint32_t channel);

/// Between chunks: the true peak that a channel would still show if silence followed.
float plim_intake_ring_out(PlimIntake* intake, uint32_t channel);

#endif
