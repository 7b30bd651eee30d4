// Compares a stream's timestamps with the samples decoded from it, to find where packets are
// missing. It allows for timestamps that are rounded, that jitter, and that drift.
#ifndef PLIM_FILES_FFMPEG_CLOCK_H
#define PLIM_FILES_FFMPEG_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

/// Set the first two, and the rest to zero.
typedef struct {
    double tick_s;   ///< The resolution of the timestamps
    bool is_precise; ///< The format stamps every packet, so that the loss of just one can show

    double start_s; ///< Of the latest frame
    double end_s;
    uint64_t stamp_count;
    double longest_frame_s;
    double jitter_s; ///< The largest deviation so far that was no gap
    double drift_s;  ///< The sum of those deviations, less what a slow clock explains
} PlimClock;

/// Takes in a frame, whose `stamp_s` is NAN if it has none. Returns how much time is missing just
/// before it.
double plim_clock_advance(PlimClock* clock, double stamp_s, double length_s);

#endif
