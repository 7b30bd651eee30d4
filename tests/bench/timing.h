// Times meters against each other. Every round starts fresh instances and plays them the same
// audio, taking the meters in turn. The quickest round counts for each second and for each block,
// which keeps the meter's own slow moments and drops those that other programs cause.
#ifndef PLIM_TESTS_BENCH_TIMING_H
#define PLIM_TESTS_BENCH_TIMING_H

#include "tests/bench/meters.h"

typedef struct {
    PlimMeterSetup setup;
    const PlimAudio* audio;
    uint32_t block_frames;
    uint32_t instance_count; ///< Each block goes through these in turn; 0 means 1

    double mean_ns;    ///< The result: for one frame of one instance
    double slow_ns;    ///< The 99.9th percentile of one instance's blocks
    double slowest_ns; ///< The slowest of them
} PlimTrial;

/// Sets `mean_ns`. The clock is the thread's own, and is read once for each second of audio.
void plim_time_means(PlimTrial* trials, size_t count, uint32_t rounds);

/// Sets the other two, in passes of their own with the clock's cost taken off.
void plim_time_blocks(PlimTrial* trials, size_t count, uint32_t rounds);

/// Plays all the whole blocks of a meter's audio once, and returns the nanoseconds for each frame.
double plim_time_pass(PlimMeter* meter, const PlimAudio* audio, uint32_t block_frames);

#endif
