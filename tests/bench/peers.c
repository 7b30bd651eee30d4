// Speed beside libebur128 and x42's meter.
#include "tests/bench/sections.h"
#include "tests/bench/timing.h"
#include "tests/host/kernels.h"

#include <stdio.h>

#define MAX_TRIALS 10U

static const uint32_t block_sizes[] = {32, 64, 512, 4096};

/// Meters that get the same audio in the same blocks. The first is libebur128.
typedef struct {
    PlimTrial trials[MAX_TRIALS];
    size_t count;
} Race;

static Race race_new(const PlimAudio* audio, uint32_t block_frames, uint32_t instance_count)
{
    const PlimMeterSetup ebur128 = {.name = "libebur128", .kind = PLIM_METER_EBUR128};
    return (Race){{{ebur128, audio, block_frames, .instance_count = instance_count}}, 1};
}

static void enter(Race* race, LilvWorld* world, PlimMeterSetup setup)
{
    g_assert(race->count < MAX_TRIALS);
    setup.world = world;
    race->trials[race->count] = race->trials[0];
    race->trials[race->count++].setup = setup;
}

static void enter_plimsoll(Race* race, const PlimBench* bench)
{
    enter(race, bench->plimsoll, (PlimMeterSetup){.name = "Plimsoll"});
    enter(race, bench->plimsoll, (PlimMeterSetup){"Plimsoll, window open", .window_open = true});
    enter(race, bench->plimsoll,
          (PlimMeterSetup){"Plimsoll, timeline", .symbol = "transport", .value = 3});
    enter(race, bench->plimsoll, (PlimMeterSetup){"Plimsoll, spectrum", .spectrum = true});
}

static void enter_x42(Race* race, const PlimBench* bench)
{
    if (bench->x42 && race->trials[0].audio->channel_count == 2) {
        enter(race, bench->x42, (PlimMeterSetup){"x42", .kind = PLIM_METER_X42});
        enter(race, bench->x42,
              (PlimMeterSetup){"x42, no true peak", .kind = PLIM_METER_X42_WITHOUT_TRUE_PEAK});
    }
}

static void print_heading(void)
{
    plim_bench_heading("Channels | kHz | Block | Meter                 | ns/frame | Speed  | "
                       "99.9 % block, µs | Speed there | Slowest, µs");
}

static void run_race(Race* race, const PlimBench* bench)
{
    plim_time_means(race->trials, race->count, bench->rounds);
    plim_time_blocks(race->trials, race->count, bench->rounds);
    const PlimTrial* const ebur128 = &race->trials[0];
    for (const PlimTrial* trial = race->trials; trial < race->trials + race->count; ++trial) {
        printf("| %8u | %3.0f | %5u | %-21s | %8.2f | %5.1f× | %16.2f | %10.1f× | %11.2f |\n",
               trial->audio->channel_count, trial->audio->rate_hz / 1000.0, trial->block_frames,
               trial->setup.name, trial->mean_ns, ebur128->mean_ns / trial->mean_ns,
               trial->slow_ns / 1000.0, ebur128->slow_ns / trial->slow_ns,
               trial->slowest_ns / 1000.0);
    }
}

static void race_each_block_size(const PlimBench* bench, double rate_hz, uint32_t channel_count)
{
    g_autoptr(PlimAudio) music = plim_bench_music(bench, rate_hz, channel_count);
    for (size_t i = 0; i < G_N_ELEMENTS(block_sizes); ++i) {
        Race race = race_new(music, block_sizes[i], 1);
        enter_plimsoll(&race, bench);
        enter_x42(&race, bench);
        run_race(&race, bench);
    }
}

void plim_bench_quick(const PlimBench* bench)
{
    g_autoptr(PlimAudio) music = plim_bench_music(bench, 48000.0, 2);
    print_heading();
    for (uint32_t block_frames = 64; block_frames <= 512; block_frames *= 8) {
        Race race = race_new(music, block_frames, 1);
        enter_plimsoll(&race, bench);
        run_race(&race, bench);
    }
}

void plim_bench_blocks(const PlimBench* bench)
{
    print_heading();
    race_each_block_size(bench, 48000.0, 2);
}

void plim_bench_formats(const PlimBench* bench)
{
    print_heading();
    race_each_block_size(bench, 192000.0, 2);
    race_each_block_size(bench, 48000.0, 8);
    race_each_block_size(bench, 192000.0, 8);
}

void plim_bench_instances(const PlimBench* bench)
{
    g_autoptr(PlimAudio) music = plim_bench_music(bench, 48000.0, 2);
    const PlimAudio part = plim_audio_span(music, 0.0, 4.0);
    print_heading();
    for (uint32_t block_frames = 64; block_frames <= 512; block_frames *= 8) {
        Race race = race_new(&part, block_frames, 50);
        enter_plimsoll(&race, bench);
        enter_x42(&race, bench);
        run_race(&race, bench);
    }
}

void plim_bench_kernels(const PlimBench* bench)
{
    g_autoptr(PlimAudio) music = plim_bench_music(bench, 48000.0, 2);
    print_heading();
    for (uint32_t block_frames = 64; block_frames <= 512; block_frames *= 8) {
        Race race = race_new(music, block_frames, 1);
        for (const char* const* level = plim_level_names; *level; ++level) {
            if (plim_processor_has_level(*level)) {
                enter(&race, bench->plimsoll, (PlimMeterSetup){*level, .kernels = *level});
            }
        }
        run_race(&race, bench);
    }
}

void plim_bench_spectrum(const PlimBench* bench)
{
    g_autoptr(PlimAudio) music = plim_bench_music(bench, 48000.0, 2);
    print_heading();
    for (uint32_t block_frames = 64; block_frames <= 512; block_frames *= 8) {
        Race race = race_new(music, block_frames, 1);
        g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
        // Plain C is there only to define the others.
        for (const char* const* level = plim_level_names + 1; *level; ++level) {
            static const char* const cases[] = {"off", "on", "Mix page"};
            for (size_t i = 0; plim_processor_has_level(*level) && i < G_N_ELEMENTS(cases); ++i) {
                char* const name = g_strdup_printf("%s, %s", *level, cases[i]);
                g_ptr_array_add(names, name);
                enter(&race, bench->plimsoll,
                      (PlimMeterSetup){name, .kernels = *level, .spectrum = i > 0,
                                       .window_open = i > 1});
            }
        }
        run_race(&race, bench);
    }
}

void plim_bench_track(const PlimBench* bench)
{
    g_autoptr(PlimAudio) music = plim_bench_music(bench, 48000.0, 2);
    g_autoptr(PlimAudio) silence = plim_audio_new_frames(48000.0, 2, music->frames);
    print_heading();
    for (uint32_t instance_count = 1; instance_count <= 64; instance_count *= 64) {
        Race race = race_new(music, 512, instance_count);
        g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
        for (const char* const* level = plim_level_names + 1; *level; ++level) {
            for (int is_silent = 0; plim_processor_has_level(*level) && is_silent < 2;
                 ++is_silent) {
                char* const name = g_strdup_printf("%u, %s%s", instance_count, *level,
                                                   is_silent ? ", silence" : "");
                g_ptr_array_add(names, name);
                enter(&race, bench->plimsoll,
                      (PlimMeterSetup){name, .uri = PLIM_TRACK_URI, .kernels = *level});
                race.trials[race.count - 1].audio = is_silent ? silence : music;
            }
        }
        // Many of libebur128 cost no more than one each, and take long.
        race.trials[0].instance_count = 1;
        run_race(&race, bench);
    }
}
