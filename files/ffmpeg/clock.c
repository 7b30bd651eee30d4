#include "files/ffmpeg/clock.h"

#include <math.h>

/// No timestamps jitter by more than this.
#define MAX_JITTER_S 0.1

/// A smaller gap is not reported, however short the frames are.
#define MIN_GAP_S 0.015

/// So many timestamps show how much they jitter.
#define SETTLING_STAMPS 8U

/// No capture clock is further from its nominal rate than this.
#define MAX_DRIFT 0.01

static double find_gap_threshold(const PlimClock* clock)
{
    if (!clock->is_precise || clock->stamp_count < SETTLING_STAMPS) {
        return MAX_JITTER_S + clock->tick_s;
    }
    const double threshold_s = fmax(0.9 * clock->longest_frame_s, 4.0 * clock->jitter_s);
    return fmin(fmax(threshold_s, MIN_GAP_S), MAX_JITTER_S) + clock->tick_s;
}

static double find_gap(PlimClock* clock, double deviation_s)
{
    if (deviation_s > find_gap_threshold(clock)) {
        return deviation_s;
    }
    // The clock has started again, as where two recordings are joined.
    if (deviation_s < -MAX_JITTER_S - clock->tick_s) {
        return 0.0;
    }
    clock->jitter_s = fmax(clock->jitter_s, fabs(deviation_s));
    // Gaps that pass for jitter one by one still add up.
    const double drift_s = clock->drift_s + deviation_s;
    const bool is_gap = drift_s > 2.0 * MAX_JITTER_S + clock->tick_s;
    clock->drift_s = is_gap ? 0.0 : drift_s;
    return is_gap ? drift_s : 0.0;
}

double plim_clock_advance(PlimClock* clock, double stamp_s, double length_s)
{
    double gap_s = 0.0;
    clock->start_s = clock->end_s;
    if (!isnan(stamp_s)) {
        const double deviation_s = stamp_s - clock->end_s;
        gap_s = clock->stamp_count ? find_gap(clock, deviation_s) : 0.0;
        // Counting samples is more exact than a timestamp that was rounded.
        if (clock->stamp_count++ == 0 || fabs(deviation_s) > 0.99 * clock->tick_s) {
            clock->start_s = stamp_s;
        } else {
            clock->drift_s -= deviation_s;
        }
    }
    clock->drift_s = fmax(clock->drift_s - MAX_DRIFT * length_s, fmin(clock->drift_s, 0.0));
    clock->end_s = clock->start_s + length_s;
    clock->longest_frame_s = fmax(clock->longest_frame_s, length_s);
    return gap_s;
}
