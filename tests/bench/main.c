// plimsoll-bench: the built plugin's speed and accuracy, beside those of its peers.
#include "tests/bench/sections.h"
#include "tests/host/signals.h"
#include "tests/oracle/x42.h"

#include <stdio.h>

typedef struct {
    const char* name;
    const char* title;
    void (*run)(const PlimBench* bench);
} Section;

static const Section sections[] = {
    {"quick", "The headline speeds, as multiples of libebur128's", plim_bench_quick},
    {"blocks", "Stereo at 48 kHz, by block size", plim_bench_blocks},
    {"formats", "192 kHz and 7.1", plim_bench_formats},
    {"instances", "50 instances in turn, each one's share", plim_bench_instances},
    {"kernels", "Each kernel level", plim_bench_kernels},
    {"spectrum", "The spectrum off, on, and on the Mix page, at each vector level",
     plim_bench_spectrum},
    {"track", "A Track on music and on silence, alone and with 64 in turn", plim_bench_track},
    {"page", "The Tracks page on 64 tracks of 5 minutes, through Carla's buffers", plim_bench_page},
    {"options", "Options and other plugins against the defaults", plim_bench_options},
    {"signals", "Awkward signals against music, by default and then on the Mix page",
     plim_bench_signals},
    {"timeline", "A full timeline against an empty one", plim_bench_timeline},
    {"day", "Cost over a long run, with the window open", plim_bench_day},
    {"memory", "Memory for each instance", plim_bench_memory},
    {"true-peak", "True-peak errors against FFT oversampling by 64", plim_bench_true_peak},
    {"search", "True-peak errors on signals bred against the plugin", plim_bench_search},
    {"loudness", "Integrated-loudness errors against libebur128's exact gating",
     plim_bench_loudness},
};

static struct {
    char* bundle;
    char* music;
    char** sections;
    double length_s;
    double day_h;
    int rounds;
} options = {.length_s = 10.0, .day_h = 24.0, .rounds = 5};

static const GOptionEntry entries[] = {
    {"bundle", 0, 0, G_OPTION_ARG_FILENAME, &options.bundle,
     "The bundle (default: the one in this build)", "FOLDER"},
    {"music", 'm', 0, G_OPTION_ARG_FILENAME, &options.music,
     "Play the middle of this file (default: generated programme)", "FILE"},
    {"length", 'l', 0, G_OPTION_ARG_DOUBLE, &options.length_s,
     "The audio in each round (default: 10)", "SECONDS"},
    {"rounds", 'r', 0, G_OPTION_ARG_INT, &options.rounds, "How often to play it (default: 5)", "N"},
    {"hours", 0, 0, G_OPTION_ARG_DOUBLE, &options.day_h, "The long run (default: 24)", "HOURS"},
    {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.sections, NULL, "[SECTION...]"},
    {0},
};

PlimHost* plim_bench_host(const PlimBench* bench, const char* uri, double rate_hz)
{
    const PlimHostConfig config = {.world = bench->plimsoll, .uri = uri, .rate_hz = rate_hz};
    g_autoptr(GError) error = NULL;
    PlimHost* const host = plim_host_new(&config, &error);
    g_assert_no_error(error);
    return host;
}

PlimAudio* plim_bench_music(const PlimBench* bench, double rate_hz, uint32_t channel_count)
{
    PlimAudio* const audio = plim_audio_new(rate_hz, channel_count, bench->length_s);
    const size_t spare = bench->music->frames - MIN(bench->music->frames, audio->frames);
    const PlimAudio middle = plim_audio_frames(bench->music, spare / 2, audio->frames);
    plim_signal_repeat(*audio, &middle);
    return audio;
}

void plim_bench_heading(const char* titles)
{
    printf("| %s |\n|-", titles);
    for (const char* letter = titles; *letter; letter = g_utf8_find_next_char(letter, NULL)) {
        putchar(*letter == '|' ? '|' : '-');
    }
    printf("-|\n");
}

static bool is_section(const char* name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(sections); ++i) {
        if (g_str_equal(name, sections[i].name)) {
            return true;
        }
    }
    return false;
}

static bool parse_options(int argc, char** argv, GError** error)
{
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_autoptr(GString) summary = g_string_new("Prints these sections, or all of them:");
    for (size_t i = 0; i < G_N_ELEMENTS(sections); ++i) {
        g_string_append_printf(summary, "\n  %-10s %s", sections[i].name, sections[i].title);
    }
    g_option_context_set_summary(context, summary->str);
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse(context, &argc, &argv, error)) {
        return false;
    }
    for (char** name = options.sections; name && *name; ++name) {
        if (!is_section(*name)) {
            return PLIM_REFUSE(error, "There is no section called %s: see --help", *name);
        }
    }
    return (options.length_s >= 0.1 && options.length_s <= 600.0 && options.rounds >= 1 &&
            options.day_h >= 0.0 && options.day_h <= 10000.0) ||
           PLIM_REFUSE(error, "--length is 0.1 to 600, --rounds 1 or more, --hours 0 to 10000");
}

static PlimAudio* load_music(GError** error)
{
    if (!options.music) {
        PlimAudio* const programme = plim_audio_new(48000.0, 2, options.length_s);
        plim_signal_programme(*programme, 1);
        return programme;
    }
    g_autoptr(PlimAudio) music = plim_audio_read(options.music, error);
    const bool usable =
        music && (music->frames > 0 || PLIM_REFUSE(error, "%s holds no audio", options.music));
    return usable ? g_steal_pointer(&music) : NULL;
}

static bool run_sections(GError** error)
{
    g_autoptr(LilvWorld) plimsoll =
        plim_world_load(options.bundle ? options.bundle : PLIM_BUILT_BUNDLE, error);
    g_autoptr(PlimAudio) music = plimsoll ? load_music(error) : NULL;
    if (!music) {
        return false;
    }
    g_autoptr(LilvWorld) x42 = plim_x42_load();
    const PlimBench bench = {
        plimsoll, x42, music, options.length_s, (uint32_t)options.rounds, options.day_h,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(sections); ++i) {
        if (!options.sections ||
            g_strv_contains((const char* const*)options.sections, sections[i].name)) {
            printf("## %s\n\n", sections[i].title);
            sections[i].run(&bench);
            printf("\n");
        }
    }
    return true;
}

int main(int argc, char** argv)
{
    g_autoptr(GError) error = NULL;
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (!parse_options(argc, argv, &error) || !run_sections(&error)) {
        fprintf(stderr, "plimsoll-bench: %s\n", error->message);
        return 2;
    }
    return 0;
}
