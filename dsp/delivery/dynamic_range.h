// The DR value of one channel, as the Pleasurize Music Foundation defines it, in constant memory.
#ifndef PLIM_DSP_DELIVERY_DYNAMIC_RANGE_H
#define PLIM_DSP_DELIVERY_DYNAMIC_RANGE_H

#include <stdint.h>

/// Steps of 0.01 dB, from -160 dBFS to above the highest sample that is not bad.
#define PLIM_DR_BINS 26400U

typedef struct {
    double power_sum;
    uint64_t block_count;
} PlimDrBin;

/// Start it as zeros. Only the bins that are used are ever written.
typedef struct {
    double energy; ///< This and the next two are of the block under way
    uint32_t frames;
    float peak;
    float top_peaks[2];
    uint64_t block_count;
    uint32_t top_bin;
    PlimDrBin bins[PLIM_DR_BINS];
} PlimDynamicRange;

/// The length of a block.
uint32_t plim_dr_block_frames(uint32_t rate_hz);

/// Adds frames to the block under way, by their sum of squares and their peak.
void plim_dr_add(PlimDynamicRange* meter, uint32_t frames, float energy, float peak);

/// Ends the block under way, unless it is empty.
void plim_dr_end_block(PlimDynamicRange* meter);

/// In dB, of the blocks that have ended. NaN if they are all silent.
double plim_dr_read(const PlimDynamicRange* meter);

#endif
