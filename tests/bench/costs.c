// What options, awkward signals and age cost the plugin, and its memory.
#include "tests/bench/sections.h"
#include "tests/bench/timing.h"
#include "tests/host/events.h"
#include "tests/host/signals.h"
#include "tests/host/state.h"

#include <math.h>
#include <stdio.h>

#define RATE_HZ 48000.0
#define BLOCK_FRAMES 512U

// The first trial is the one that the others are compared with.
static void compare(const PlimBench* bench, PlimTrial* trials, size_t count)
{
    for (size_t i = 0; i < count; ++i) {
        trials[i].setup.world = bench->plimsoll;
        trials[i].block_frames = BLOCK_FRAMES;
    }
    plim_time_means(trials, count, bench->rounds);
    plim_time_blocks(trials, count, bench->rounds);
    plim_bench_heading(
        "Case                       | ns/frame | Cost   | 99.9 % block, µs | Slowest, µs");
    for (size_t i = 0; i < count; ++i) {
        printf("| %-26s | %8.2f | %5.2f× | %16.2f | %11.2f |\n", trials[i].setup.name,
               trials[i].mean_ns, trials[i].mean_ns / trials[0].mean_ns, trials[i].slow_ns / 1000.0,
               trials[i].slowest_ns / 1000.0);
    }
}

void plim_bench_options(const PlimBench* bench)
{
    g_autoptr(PlimAudio) four = plim_bench_music(bench, RATE_HZ, 4);
    const PlimAudio two = plim_audio_channels(four, 0, 2);
    const PlimAudio one = plim_audio_channels(four, 0, 1);
    PlimTrial trials[] = {
        {{.name = "defaults"}, .audio = &two},
        {{"disabled", .symbol = "enabled", .value = 0}, .audio = &two},
        {{"ITU-R average", .symbol = "avg_mode", .value = 1}, .audio = &two},
        {{"hold PPM", .symbol = "ppm_type", .value = 0}, .audio = &two},
        {{"exponential PPM", .symbol = "ppm_type", .value = 1}, .audio = &two},
        {{"RMS PPM", .symbol = "ppm_type", .value = 2}, .audio = &two},
        {{"BBC PPM", .symbol = "ppm_type", .value = 5}, .audio = &two},
        {{"VU", .symbol = "ppm_type", .value = 7}, .audio = &two},
        {{"spectrum", .spectrum = true}, .audio = &two},
        {{"Mix page", .spectrum = true, .window_open = true}, .audio = &two},
        {{.name = "mono"}, .audio = &one},
        {{"compare", .uri = PLIM_COMPARE_URI}, .audio = four},
        {{"compare, Mix page", .uri = PLIM_COMPARE_URI, .spectrum = true, .window_open = true},
         .audio = four},
    };
    compare(bench, trials, G_N_ELEMENTS(trials));
}

static GArray* record_four_hours(const PlimBench* bench)
{
    g_autoptr(PlimAudio) music = plim_bench_music(bench, 8000.0, 2);
    g_autoptr(PlimHost) host = plim_bench_host(bench, PLIM_STEREO_URI, music->rate_hz);
    plim_host_set(host, "transport", 3);
    plim_host_send_position(host, 0, 0, 1.0);
    while (plim_host_frame(host) < plim_frames(music->rate_hz, 4 * 3600.0)) {
        plim_host_play(host, *music);
    }
    return plim_host_save_properties(host);
}

static void jump(PlimHost* host)
{
    plim_host_send_position(host, 0, (int64_t)(plim_host_frame(host) * 997 % 600000000), 1.0);
}

static void fetch_all(PlimHost* host)
{
    plim_host_watch(host, PLIM_WATCH_SCOPE);
    plim_host_send_message(host, &(PlimMessage){PLIM_MESSAGE_FETCH, .fetch = {0, 144000}});
}

static void switch_mode(PlimHost* host)
{
    plim_host_set(host, "transport", 3.0 - plim_host_get(host, "transport"));
}

static void reset(PlimHost* host)
{
    plim_host_send_message(host, &(PlimMessage){.kind = PLIM_MESSAGE_RESET});
}

void plim_bench_timeline(const PlimBench* bench)
{
    g_autoptr(PlimAudio) music = plim_bench_music(bench, RATE_HZ, 2);
    g_autoptr(GArray) full = record_four_hours(bench);
    PlimTrial trials[] = {
        {.setup = {.name = "an empty timeline"}},
        {.setup = {"four hours, just restored", .state = full}},
        {.setup = {"and a jump every second", .state = full, .act = jump}},
        {.setup = {"and a window fetching all", .state = full, .act = fetch_all}},
        {.setup = {"and the mode switched", .state = full, .act = switch_mode}},
        {.setup = {"and a reset", .state = full, .act = reset}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(trials); ++i) {
        trials[i].audio = music;
        trials[i].setup.symbol = "transport";
        trials[i].setup.value = 3;
    }
    compare(bench, trials, G_N_ELEMENTS(trials));
}

/// Makes a sample from the music's, its frame, and how far through the audio that is, from 0 to 1.
typedef double (*Shaper)(double music, size_t frame, double progress);

#define SHAPER(name, expression)                                                                   \
    static double name(double music, size_t frame, double progress)                                \
    {                                                                                              \
        (void)music, (void)frame, (void)progress;                                                  \
        return (expression);                                                                       \
    }

SHAPER(plain, music)
SHAPER(silence, 0.0)
SHAPER(denormals, music * 1e-38)
SHAPER(denormal_squares, music * 1e-20)
SHAPER(fade, pow(1e-45, progress) * music)
SHAPER(sudden_stop, progress < 0.02 ? music : 0.0)
SHAPER(rising, pow(1e-5, 1.0 - progress) * sin(1.3 * (double)frame))
SHAPER(steady, 0.5 * sin(2.6 * (double)frame))
SHAPER(nyquist, frame % 2 ? 1.0 : -1.0)
SHAPER(constant, 1.0)
SHAPER(clipped, fmin(fmax(30.0 * music, -1.0), 1.0))
SHAPER(all_nan, (double)NAN)
SHAPER(some_nan, frame % 97 ? music : (double)NAN)

static const struct {
    const char* name;
    Shaper shape;
} signals[] = {
    {"music", plain},
    {"silence", silence},
    {"denormals", denormals},
    {"-400 dB", denormal_squares},
    {"a fade through denormals", fade},
    {"a stop, then silence", sudden_stop},
    {"an ever-rising tone", rising},
    {"a steady 20 kHz tone", steady},
    {"full scale at Nyquist", nyquist},
    {"full-scale DC", constant},
    {"clipped at full scale", clipped},
    {"all NaN", all_nan},
    {"one NaN in 97", some_nan},
};

static PlimAudio* shape_music(const PlimBench* bench, Shaper shape)
{
    PlimAudio* const audio = plim_bench_music(bench, RATE_HZ, 2);
    for (uint32_t channel = 0; channel < audio->channel_count; ++channel) {
        float* const samples = audio->channels[channel];
        for (size_t frame = 0; frame < audio->frames; ++frame) {
            samples[frame] =
                (float)shape((double)samples[frame], frame, (double)frame / (double)audio->frames);
        }
    }
    return audio;
}

void plim_bench_signals(const PlimBench* bench)
{
    g_autoptr(GPtrArray) sounds = g_ptr_array_new_with_free_func((GDestroyNotify)plim_audio_free);
    for (size_t i = 0; i < G_N_ELEMENTS(signals); ++i) {
        g_ptr_array_add(sounds, shape_music(bench, signals[i].shape));
    }
    for (int is_open = 0; is_open < 2; ++is_open) {
        PlimTrial trials[G_N_ELEMENTS(signals)];
        for (size_t i = 0; i < G_N_ELEMENTS(signals); ++i) {
            trials[i] = (PlimTrial){{signals[i].name, .spectrum = is_open, .window_open = is_open},
                                    .audio = sounds->pdata[i]};
        }
        printf("%s", is_open ? "\n" : "");
        compare(bench, trials, G_N_ELEMENTS(trials));
    }
}

// A new instance runs in turn with the old one, so that a change in the machine shows in both.
static void print_age(const PlimBench* bench, PlimMeter* old, const PlimMeterSetup* setup,
                      const PlimAudio* music, double age_s)
{
    PlimMeter* const young = plim_meter_new(setup, music);
    double old_ns = HUGE_VAL;
    double young_ns = HUGE_VAL;
    for (uint32_t round = 0; round < 4 * bench->rounds; ++round) {
        old_ns = fmin(old_ns, plim_time_pass(old, music, BLOCK_FRAMES));
        young_ns = fmin(young_ns, plim_time_pass(young, music, BLOCK_FRAMES));
    }
    plim_meter_free(young);
    printf("| %10.1f | %8.2f | %14.2f | %5.2f× |\n", age_s / 3600.0, old_ns, young_ns,
           old_ns / young_ns);
}

void plim_bench_day(const PlimBench* bench)
{
    g_autoptr(PlimAudio) music = plim_bench_music(bench, RATE_HZ, 2);
    const PlimMeterSetup setup = {.world = bench->plimsoll, .window_open = true};
    PlimMeter* const meter = plim_meter_new(&setup, music);
    const uint32_t stops = 6;
    const uint32_t passes = (uint32_t)ceil(bench->day_h * 3600.0 / stops / bench->length_s);
    plim_bench_heading("After hour | ns/frame | A new instance | Cost  ");
    for (uint32_t stop = 1; stop <= stops; ++stop) {
        for (uint32_t pass = 0; pass < passes; ++pass) {
            plim_time_pass(meter, music, BLOCK_FRAMES);
        }
        print_age(bench, meter, &setup, music, bench->length_s * stop * passes);
    }
    plim_meter_free(meter);
}

void plim_bench_memory(const PlimBench* bench)
{
    static const double rates_hz[] = {48000.0, 192000.0, 384000.0};
    const LilvPlugins* const plugins = lilv_world_get_all_plugins(bench->plimsoll);
    plim_bench_heading("Plugin                  | MB at 48 kHz | At 192 kHz   | At 384 kHz  ");
    LILV_FOREACH(plugins, i, plugins)
    {
        const char* const uri = lilv_node_as_uri(lilv_plugin_get_uri(lilv_plugins_get(plugins, i)));
        printf("| %-23s |", uri);
        for (size_t r = 0; r < G_N_ELEMENTS(rates_hz); ++r) {
            g_autoptr(PlimHost) host = plim_bench_host(bench, uri, rates_hz[r]);
            printf(" %12.2f |", (double)plim_host_instance_bytes(host) / 1e6);
        }
        printf("\n");
    }
}
