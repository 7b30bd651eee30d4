#include "tests/bench/timing.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

static int64_t now_ns(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec * INT64_C(1000000000) + time.tv_nsec;
}

static size_t count_blocks(const PlimTrial* trial)
{
    return trial->audio->frames / trial->block_frames;
}

static size_t count_instances(const PlimTrial* trial)
{
    return MAX(trial->instance_count, 1);
}

// A lap is about a second of audio.
static size_t count_lap_blocks(const PlimTrial* trial)
{
    return MAX((size_t)trial->audio->rate_hz / trial->block_frames, 1);
}

static GPtrArray* start_meters(const PlimTrial* trial)
{
    GPtrArray* const meters = g_ptr_array_new_with_free_func((GDestroyNotify)plim_meter_free);
    for (size_t i = 0; i < count_instances(trial); ++i) {
        g_ptr_array_add(meters, plim_meter_new(&trial->setup, trial->audio));
    }
    return meters;
}

static void tend_meters(GPtrArray* meters)
{
    for (guint i = 0; i < meters->len; ++i) {
        plim_meter_tend(meters->pdata[i]);
    }
}

static void keep_quickest(GArray* times, size_t index, int64_t time_ns)
{
    if (index == times->len) {
        g_array_append_val(times, time_ns);
    }
    int64_t* const kept = &g_array_index(times, int64_t, index);
    *kept = MIN(*kept, time_ns);
}

static void time_laps(const PlimTrial* trial, GPtrArray* meters, GArray* times)
{
    const size_t lap_blocks = count_lap_blocks(trial);
    for (size_t lap = 0; lap * lap_blocks < count_blocks(trial); ++lap) {
        const size_t first = lap * lap_blocks;
        const size_t end = MIN(first + lap_blocks, count_blocks(trial));
        tend_meters(meters);
        const int64_t start = now_ns(CLOCK_THREAD_CPUTIME_ID);
        for (size_t block = first; block < end; ++block) {
            for (guint i = 0; i < meters->len; ++i) {
                plim_meter_run(meters->pdata[i], block * trial->block_frames, trial->block_frames);
            }
        }
        keep_quickest(times, lap, now_ns(CLOCK_THREAD_CPUTIME_ID) - start);
    }
}

static void time_each_block(const PlimTrial* trial, GPtrArray* meters, GArray* times)
{
    for (size_t block = 0; block < count_blocks(trial); ++block) {
        if (block % count_lap_blocks(trial) == 0) {
            tend_meters(meters);
        }
        for (guint i = 0; i < meters->len; ++i) {
            const int64_t start = now_ns(CLOCK_MONOTONIC);
            plim_meter_run(meters->pdata[i], block * trial->block_frames, trial->block_frames);
            keep_quickest(times, block * meters->len + i, now_ns(CLOCK_MONOTONIC) - start);
        }
    }
}

static void take_mean(PlimTrial* trial, GArray* times)
{
    int64_t total_ns = 0;
    for (guint i = 0; i < times->len; ++i) {
        total_ns += g_array_index(times, int64_t, i);
    }
    const size_t frames = count_blocks(trial) * trial->block_frames * count_instances(trial);
    trial->mean_ns = (double)total_ns / (double)frames;
}

static int compare_times(const void* a, const void* b)
{
    const int64_t first = *(const int64_t*)a;
    const int64_t second = *(const int64_t*)b;
    return (first > second) - (first < second);
}

static int64_t clock_cost_ns(void)
{
    int64_t least = INT64_MAX;
    for (int i = 0; i < 1000; ++i) {
        const int64_t start = now_ns(CLOCK_MONOTONIC);
        const int64_t cost = now_ns(CLOCK_MONOTONIC) - start;
        least = MIN(least, cost);
    }
    return least;
}

static void take_percentile(PlimTrial* trial, GArray* times)
{
    g_array_sort(times, compare_times);
    const int64_t clock_ns = clock_cost_ns();
    const size_t rank = (size_t)ceil(0.999 * times->len);
    trial->slow_ns = (double)(g_array_index(times, int64_t, rank - 1) - clock_ns);
    trial->slowest_ns = (double)(g_array_index(times, int64_t, times->len - 1) - clock_ns);
}

static void run_rounds(PlimTrial* trials, size_t count, uint32_t rounds,
                       void (*play)(const PlimTrial*, GPtrArray*, GArray*),
                       void (*conclude)(PlimTrial*, GArray*))
{
    g_autoptr(GPtrArray) times = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (size_t i = 0; i < count; ++i) {
        g_ptr_array_add(times, g_array_new(FALSE, FALSE, sizeof(int64_t)));
    }
    for (uint32_t round = 0; round < rounds; ++round) {
        for (size_t i = 0; i < count; ++i) {
            g_autoptr(GPtrArray) meters = start_meters(&trials[i]);
            play(&trials[i], meters, times->pdata[i]);
        }
    }
    for (size_t i = 0; i < count; ++i) {
        conclude(&trials[i], times->pdata[i]);
    }
}

void plim_time_means(PlimTrial* trials, size_t count, uint32_t rounds)
{
    run_rounds(trials, count, rounds, time_laps, take_mean);
}

void plim_time_blocks(PlimTrial* trials, size_t count, uint32_t rounds)
{
    run_rounds(trials, count, rounds, time_each_block, take_percentile);
}

double plim_time_pass(PlimMeter* meter, const PlimAudio* audio, uint32_t block_frames)
{
    PlimTrial trial = {.audio = audio, .block_frames = block_frames};
    g_autoptr(GPtrArray) meters = g_ptr_array_new();
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(int64_t));
    g_ptr_array_add(meters, meter);
    time_laps(&trial, meters, times);
    take_mean(&trial, times);
    return trial.mean_ns;
}
