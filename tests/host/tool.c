// plimsoll-host: plays a file or a generated signal through the built plugin, and writes chosen
// readings as CSV.
#include "tests/host/events.h"
#include "tests/host/signals.h"
#include "tests/host/state.h"

#include <math.h>
#include <stdio.h>

#define DEFAULT_READINGS "momentary,short_term,integrated,range,max_true_peak_1"

static struct {
    char* bundle;
    char* plugin;
    char* preset;
    char* readings;
    char* signal;
    char** settings;
    char** files;
    double interval_s;
    double length_s;
    double level_dbfs;
    int rate_hz;
    int channel_count;
    int block_frames;
    gboolean roll;
} options = {.interval_s = 0.1,
             .length_s = 10.0,
             .level_dbfs = -18.0,
             .rate_hz = 48000,
             .channel_count = 2,
             .block_frames = 512};

static const GOptionEntry entries[] = {
    {"bundle", 0, 0, G_OPTION_ARG_FILENAME, &options.bundle,
     "The bundle (default: $PLIMSOLL_BUNDLE)", "FOLDER"},
    {"plugin", 0, 0, G_OPTION_ARG_STRING, &options.plugin,
     "The plugin (default: the one for the channel count)", "URI"},
    {"preset", 0, 0, G_OPTION_ARG_STRING, &options.preset, "Apply a preset first", "URI"},
    {"set", 's', 0, G_OPTION_ARG_STRING_ARRAY, &options.settings, "Set a control; may be repeated",
     "SYMBOL=VALUE"},
    {"readings", 'r', 0, G_OPTION_ARG_STRING, &options.readings,
     "The outputs to write (default: " DEFAULT_READINGS ")", "SYMBOL,..."},
    {"interval", 'i', 0, G_OPTION_ARG_DOUBLE, &options.interval_s,
     "The time between rows (default: 0.1)", "SECONDS"},
    {"block", 'b', 0, G_OPTION_ARG_INT, &options.block_frames, "The block size (default: 512)",
     "FRAMES"},
    {"roll", 0, 0, G_OPTION_ARG_NONE, &options.roll, "Roll the transport from frame 0", NULL},
    {"signal", 0, 0, G_OPTION_ARG_STRING, &options.signal,
     "In place of a file: sine (1 kHz), noise or programme", "KIND"},
    {"level", 0, 0, G_OPTION_ARG_DOUBLE, &options.level_dbfs, "The signal's peak (default: -18)",
     "DBFS"},
    {"length", 0, 0, G_OPTION_ARG_DOUBLE, &options.length_s, "Its length (default: 10)", "SECONDS"},
    {"rate", 0, 0, G_OPTION_ARG_INT, &options.rate_hz, "Its rate (default: 48000)", "HZ"},
    {"channels", 0, 0, G_OPTION_ARG_INT, &options.channel_count, "Its channels (default: 2)", "N"},
    {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options.files, NULL, "FILE"},
    {0},
};

static bool parse_options(int argc, char** argv, GError** error)
{
    g_autoptr(GOptionContext) context =
        g_option_context_new("- write the plugin's readings as CSV");
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse(context, &argc, &argv, error)) {
        return false;
    }
    if ((options.files ? g_strv_length(options.files) : 0) + (options.signal ? 1 : 0) != 1) {
        return PLIM_REFUSE(error, "Give one file, or --signal");
    }
    if (!(options.interval_s > 0.0 && options.interval_s <= 86400.0) || options.block_frames < 1) {
        return PLIM_REFUSE(error, "--interval and --block must be above 0, and at most a day long");
    }
    if (!(options.length_s > 0.0 && options.length_s <= 3600.0) || options.rate_hz < 1000 ||
        options.rate_hz > 1000000 || options.channel_count < 1 || options.channel_count > 8) {
        return PLIM_REFUSE(error, "A signal has up to 3600 s, 1 to 1000 kHz and 1 to 8 channels");
    }
    return true;
}

static bool fill_signal(PlimAudio audio, GError** error)
{
    if (g_str_equal(options.signal, "sine")) {
        plim_signal_sine(audio, 1000.0, 0.0, 0.0);
    } else if (g_str_equal(options.signal, "noise")) {
        plim_signal_noise(audio, 1, 0.0);
    } else if (g_str_equal(options.signal, "programme")) {
        plim_signal_programme(audio, 1);
    } else {
        return PLIM_REFUSE(error, "There is no signal called %s", options.signal);
    }
    plim_signal_gain(audio, options.level_dbfs);
    return true;
}

static PlimAudio* load_audio(GError** error)
{
    if (options.files) {
        return plim_audio_read(options.files[0], error);
    }
    g_autoptr(PlimAudio) audio =
        plim_audio_new(options.rate_hz, (uint32_t)options.channel_count, options.length_s);
    return fill_signal(*audio, error) ? g_steal_pointer(&audio) : NULL;
}

static bool set_up(PlimHost* host, const PlimAudio* audio, char** symbols, GError** error)
{
    if (audio->channel_count > plim_host_input_count(host)) {
        return PLIM_REFUSE(error, "The plugin has too few inputs for %u channels",
                           audio->channel_count);
    }
    if (options.preset && !plim_host_apply_preset(host, options.preset)) {
        return PLIM_REFUSE(error, "The bundle has no preset %s", options.preset);
    }
    for (char** setting = options.settings; setting && *setting; ++setting) {
        if (!plim_host_apply_setting(host, *setting, error)) {
            return false;
        }
    }
    for (char** symbol = symbols; *symbol; ++symbol) {
        if (!plim_host_is_output(host, *symbol)) {
            return PLIM_REFUSE(error, "The plugin has no output called %s", *symbol);
        }
    }
    if (options.roll) {
        plim_host_send_position(host, 0, 0, 1.0);
    }
    return true;
}

// The program never leaves the C locale, so the decimal mark is a point.
static void write_rows(PlimHost* host, const PlimAudio* audio, char** symbols)
{
    g_autofree char* heading = g_strjoinv(",", symbols);
    printf("time,%s\n", heading);
    const double interval_s = fmax(options.interval_s, 1.0 / audio->rate_hz);
    for (uint64_t row = 0; plim_host_frame(host) < audio->frames; ++row) {
        plim_host_play(
            host, plim_audio_span(audio, (double)row * interval_s, (double)(row + 1) * interval_s));
        printf("%.6f", (double)plim_host_frame(host) / audio->rate_hz);
        for (char** symbol = symbols; *symbol; ++symbol) {
            printf(",%.7g", plim_host_get(host, *symbol));
        }
        printf("\n");
    }
}

static bool measure(const PlimAudio* audio, GError** error)
{
    const PlimHostConfig config = {
        .bundle = options.bundle,
        .uri = options.plugin ? options.plugin : plim_host_uri_for(audio->channel_count),
        .rate_hz = audio->rate_hz,
        .block_frames = (uint32_t)options.block_frames,
    };
    if (!config.uri) {
        return PLIM_REFUSE(error, "No plugin has %u channels: give --plugin", audio->channel_count);
    }
    g_autoptr(PlimHost) host = plim_host_new(&config, error);
    g_auto(GStrv) symbols =
        g_strsplit(options.readings ? options.readings : DEFAULT_READINGS, ",", -1);
    if (!host || !set_up(host, audio, symbols, error)) {
        return false;
    }
    write_rows(host, audio, symbols);
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           PLIM_REFUSE(error, "Cannot write the readings");
}

int main(int argc, char** argv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlimAudio) audio = parse_options(argc, argv, &error) ? load_audio(&error) : NULL;
    if (!audio || !measure(audio, &error)) {
        fprintf(stderr, "plimsoll-host: %s\n", error->message);
        return 2;
    }
    return 0;
}
