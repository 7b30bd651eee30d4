#include "cli/job/options.h"

#include "cli/job/completion.h"
#include "cli/job/log.h"
#include "dsp/tracks/figures.h"
#include "files/base/error.h"
#include "files/base/source.h"
#include "files/base/speakers.h"

#include <string.h>

#define DEFAULT_READINGS "momentary,short_term,integrated,true_peak"
#define DEFAULT_INTERVAL_S 0.1
#define MAX_JOBS 256U

/// The options as they were typed.
typedef struct {
    gboolean json, csv, album, events, spectrum, tracks, dual_mono, join, list_presets, version,
        help;
    char *reference, *mix, *layout, *stream, *channels, *jobs, *readings, *interval, *shell;
    char* controls[PLIM_PORT_ID_COUNT];
    char **presets, **assignments, **inputs;
} RawOptions;

static void clear_raw_options(RawOptions* raw)
{
    g_free(raw->reference);
    g_free(raw->mix);
    g_free(raw->layout);
    g_free(raw->stream);
    g_free(raw->channels);
    g_free(raw->jobs);
    g_free(raw->readings);
    g_free(raw->interval);
    g_free(raw->shell);
    for (uint32_t id = 0; id < PLIM_PORT_ID_COUNT; ++id) {
        g_free(raw->controls[id]);
    }
    g_strfreev(raw->inputs);
    g_strfreev(raw->presets);
    g_strfreev(raw->assignments);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RawOptions, clear_raw_options)

// Values are taken as file names are, so that no locale converts them.
#define FLAG(name, letter, place, text)                                                            \
    {                                                                                              \
        name, letter, 0, G_OPTION_ARG_NONE, place, text, NULL                                      \
    }
#define VALUE(name, letter, place, word, text)                                                     \
    {                                                                                              \
        name, letter, 0, G_OPTION_ARG_FILENAME, place, text, word                                  \
    }
#define VALUES(name, place, word, text)                                                            \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, place, text, word                                 \
    }

/// Free it with g_free().
static GOptionEntry* new_entries(RawOptions* raw, PlimOptions* options)
{
    char** const controls = raw->controls;
    const GOptionEntry entries[] = {
        FLAG("json", 0, &raw->json, "Print JSON instead of a table"),
        FLAG("csv", 0, &raw->csv, "Print CSV instead of a table"),
        FLAG("album", 0, &raw->album, "Add the figures of all files as one programme"),
        FLAG("events", 0, &raw->events, "List ceiling breaks, overs and phase faults"),
        FLAG("spectrum", 0, &raw->spectrum, "Add the mean spectrum, in 31 bands"),
        VALUE("reference", 0, &raw->reference, "FILE", "Add its difference from this file's"),
        FLAG("tracks", 0, &raw->tracks, "Compare the files as the tracks of one song"),
        VALUE("mix", 0, &raw->mix, "FILE", "Add this mix's loudness while each track sounds"),
        VALUES("preset", &raw->presets, "NAMES", "Judge by presets, such as ebu-r128,spotify"),
        VALUE("target", 0, &controls[PLIM_PORT_TARGET], "LUFS", "Judge the integrated loudness"),
        VALUE("tolerance", 0, &controls[PLIM_PORT_TOLERANCE], "LU",
              "Allow this distance from the target (0.5)"),
        VALUE("ceiling", 0, &controls[PLIM_PORT_CEILING], "DBTP", "Judge the true peak"),
        VALUE("max-short-term", 0, &controls[PLIM_PORT_SHORT_TERM_LIMIT], "LUFS",
              "Judge the highest short-term loudness"),
        VALUE("stream", 0, &raw->stream, "LIST", "Measure these audio streams, as 2 or 2-7"),
        VALUE("channels", 0, &raw->channels, "LIST", "Measure only these, as 1-6 or 7,8"),
        FLAG("join", 0, &raw->join, "Measure mono files as the channels of one programme"),
        VALUE("layout", 0, &raw->layout, "LAYOUT", "Name the channels, as 5.1 or L,C,R,Ls,Rs"),
        FLAG("dual-mono", 0, &raw->dual_mono, "Count mono files as played from two speakers"),
        VALUE("report", 0, &options->report_pattern, "FILE", "Draw a report, as .png or .pdf"),
        VALUE("log", 0, &options->log_pattern, "FILE", "Write readings over time, as CSV"),
        VALUE("readings", 0, &raw->readings, "LIST", "The plugin outputs to log, as peak,avg_1"),
        VALUE("interval", 0, &raw->interval, "SECONDS", "The time between log rows (0.1)"),
        VALUE("scale", 0, &controls[PLIM_PORT_SCALE], "SCALE",
              "The log's scale: dbfs, k-12, k-14 or k-20"),
        VALUE("avg-mode", 0, &controls[PLIM_PORT_AVG_MODE], "MODE",
              "The log's average: rms or itu"),
        VALUES("set", &raw->assignments, "NAME=VALUE", "Set a plugin control, as ppm_type=bbc"),
        VALUE("jobs", 'j', &raw->jobs, "N", "Measure N files at a time (all cores)"),
        FLAG("list-presets", 0, &raw->list_presets, "List the presets"),
        VALUE("completion", 0, &raw->shell, "SHELL", "Print the completion script for bash or zsh"),
        FLAG("version", 0, &raw->version, "Show the version"),
        FLAG("help", 'h', &raw->help, "Show this text"),
        VALUES(G_OPTION_REMAINING, &raw->inputs, "FILE...", NULL),
        {0},
    };
    return g_memdup2(entries, sizeof entries);
}

static GOptionContext* new_context(const GOptionEntry* entries)
{
    GOptionContext* const context = g_option_context_new(NULL);
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_add_main_entries(context, entries, NULL);
    g_option_context_set_summary(
        context, "Measures the loudness and true peak of audio files.\n"
                 "A folder stands for the audio in and under it, and - for a pipe.");
    g_option_context_set_description(
        context, "In the name of a report or log, {} stands for the name of each input.\n"
                 "Exit status: 0 all fine, 1 a file misses the limits, 2 an error.\n"
                 "The manual: man plimsoll");
    return context;
}

static char* find_answer(const RawOptions* raw, GOptionContext* context)
{
    if (raw->help) {
        return g_option_context_get_help(context, TRUE, NULL);
    }
    if (raw->version) {
        return g_strdup("plimsoll " PLIM_VERSION "\n");
    }
    return raw->list_presets ? plim_specs_list() : NULL;
}

static bool read_inputs(const RawOptions* raw, PlimOptions* options, GError** error)
{
    if (!raw->inputs) {
        return plim_fail(error, "no file was named (try --help)");
    }
    uint32_t standard_count = raw->reference && plim_path_is_standard(raw->reference);
    standard_count += raw->mix && plim_path_is_standard(raw->mix);
    for (char** input = raw->inputs; *input; ++input) {
        standard_count += plim_path_is_standard(*input);
    }
    options->join = raw->join;
    options->inputs = plim_inputs_gather(raw->inputs, options->join, options->warnings);
    if (options->tracks && options->inputs->len > PLIM_MAX_TRACKS) {
        return plim_fail(error, "--tracks compares at most %u files, not %u", PLIM_MAX_TRACKS,
                         options->inputs->len);
    }
    return standard_count <= 1 || plim_fail(error, "standard input (-) can be read only once");
}

static bool read_jobs(const RawOptions* raw, PlimOptions* options, GError** error)
{
    guint64 number = g_get_num_processors();
    if (raw->jobs && !g_ascii_string_to_unsigned(raw->jobs, 10, 1, MAX_JOBS, &number, NULL)) {
        return plim_fail(error, "--jobs must be a whole number from 1 to %u, not '%s'", MAX_JOBS,
                         raw->jobs);
    }
    options->jobs = (uint32_t)number;
    return true;
}

static bool read_choice_of_audio(const RawOptions* raw, PlimOptions* options, GError** error)
{
    if (raw->stream && !plim_selection_parse_streams(raw->stream, &options->streams, error)) {
        g_prefix_error(error, "--stream must be a number or a list: ");
        return false;
    }
    if (raw->channels && !plim_selection_parse_channels(raw->channels, &options->channels, error)) {
        return false;
    }
    return !raw->layout || plim_speakers_parse(raw->layout, &options->layout, error);
}

static bool read_tracks(const RawOptions* raw, PlimOptions* options, GError** error)
{
    options->tracks = raw->tracks;
    options->mix = raw->mix ? plim_input_new(raw->mix) : NULL;
    if (raw->tracks && raw->join) {
        return plim_fail(error, "--join makes one programme, so it cannot go with --tracks");
    }
    return !raw->mix || raw->tracks || plim_fail(error, "--mix needs --tracks");
}

static bool read_form(const RawOptions* raw, PlimOptions* options, GError** error)
{
    options->album = raw->album;
    options->events = raw->events;
    options->spectrum = raw->spectrum || raw->reference;
    options->reference = raw->reference ? plim_input_new(raw->reference) : NULL;
    if (options->log_pattern && plim_path_is_standard(options->log_pattern)) {
        options->form = PLIM_FORM_NONE;
        return !(raw->json || raw->csv || raw->album || raw->events || options->spectrum ||
                 raw->tracks) ||
               plim_fail(error, "--log - takes standard output, so it cannot go with --json, "
                                "--csv, --album, --events, --spectrum or --tracks");
    }
    if (raw->json && raw->csv) {
        return plim_fail(error, "choose one of --json and --csv");
    }
    if (raw->csv && raw->events && (raw->album || options->spectrum || raw->tracks)) {
        return plim_fail(error, "--csv --events lists events only, so it cannot go with --album, "
                                "--spectrum or --tracks");
    }
    options->form = raw->json ? PLIM_FORM_JSON : raw->csv ? PLIM_FORM_CSV : PLIM_FORM_TABLE;
    return true;
}

static bool read_log(const RawOptions* raw, PlimOptions* options, GError** error)
{
    if (!options->log_pattern) {
        return !(raw->readings || raw->interval || raw->controls[PLIM_PORT_SCALE] ||
                 raw->controls[PLIM_PORT_AVG_MODE] || raw->assignments) ||
               plim_fail(error, "--readings, --interval, --scale, --avg-mode and --set need --log");
    }
    options->interval_s = DEFAULT_INTERVAL_S;
    options->readings = g_strsplit(raw->readings ? raw->readings : DEFAULT_READINGS, ",", 0);
    return plim_log_check_readings(options->readings, error) &&
           (!raw->interval || plim_number_parse("interval", raw->interval, PLIM_UNIT_SECONDS, 0.001,
                                                86400.0, &options->interval_s, error));
}

/// Presets come first, so that the other options override them wherever they stand.
static bool read_setup(const RawOptions* raw, PlimOptions* options, GError** error)
{
    PlimSetup* const setup = &options->setup;
    plim_setup_init(setup, raw->dual_mono);
    bool ok = true;
    for (char** names = raw->presets; ok && names && *names; ++names) {
        ok = plim_setup_apply_presets(setup, *names, options->warnings, error);
    }
    for (char** text = raw->assignments; ok && text && *text; ++text) {
        ok = plim_setup_assign(setup, *text, error);
    }
    for (PlimPortId id = 0; ok && id < PLIM_PORT_ID_COUNT; ++id) {
        ok = !raw->controls[id] || plim_setup_set(setup, id, raw->controls[id], error);
    }
    bool has_target = false;
    for (uint32_t i = 0; i < setup->spec_count; ++i) {
        has_target = has_target || setup->specs[i].judges[PLIM_LIMIT_LOUDNESS];
    }
    return ok && (!raw->controls[PLIM_PORT_TOLERANCE] || has_target ||
                  plim_fail(error, "--tolerance needs --target, or a preset that has one"));
}

/// A copy with each -j4 spelt out, since GLib wants a space after a short option.
static char** copy_arguments(char** arguments)
{
    char** const copy = g_strdupv(arguments);
    for (size_t i = 0; copy[i] && strcmp(copy[i], "--") != 0; ++i) {
        if (g_str_has_prefix(copy[i], "-j") && g_ascii_isdigit(copy[i][2])) {
            g_free(copy[i]);
            copy[i] = g_strconcat("--jobs=", arguments[i] + 2, NULL);
        }
    }
    return copy;
}

bool plim_options_parse(char** arguments, PlimOptions* options, GError** error)
{
    g_auto(RawOptions) raw = {0};
    g_auto(GStrv) rest = copy_arguments(arguments);
    g_autofree GOptionEntry* entries = new_entries(&raw, options);
    g_autoptr(GOptionContext) context = new_context(entries);
    g_autoptr(GError) cause = NULL;
    options->warnings = g_ptr_array_new_with_free_func(g_free);
    if (!g_option_context_parse_strv(context, &rest, &cause)) {
        return plim_fail(error, "%s (try --help)", cause->message);
    }
    if (raw.shell) {
        options->answer = plim_completion_script(raw.shell, entries, error);
        return options->answer != NULL;
    }
    options->answer = find_answer(&raw, context);
    return options->answer ||
           (read_form(&raw, options, error) && read_tracks(&raw, options, error) &&
            read_jobs(&raw, options, error) && read_log(&raw, options, error) &&
            read_setup(&raw, options, error) && read_choice_of_audio(&raw, options, error) &&
            read_inputs(&raw, options, error));
}

void plim_options_clear(PlimOptions* options)
{
    g_free(options->answer);
    g_clear_pointer(&options->reference, plim_input_free);
    g_clear_pointer(&options->mix, plim_input_free);
    g_clear_pointer(&options->mix_slots, g_array_unref);
    g_clear_pointer(&options->inputs, g_ptr_array_unref);
    g_free(options->log_pattern);
    g_free(options->report_pattern);
    g_strfreev(options->readings);
    g_clear_pointer(&options->warnings, g_ptr_array_unref);
}
