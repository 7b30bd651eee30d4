#include "cli/analysis.h"

#include "cli/job/event_feed.h"
#include "cli/job/log.h"
#include "cli/job/track_meter.h"
#include "cli/output/outputs.h"
#include "cli/output/report_file.h"
#include "files/base/error.h"
#include "files/base/speakers.h"

#include <inttypes.h>

typedef struct {
    const PlimOptions* options;
    PlimResult* result;
    PlimReader* reader;
    PlimAudioFormat format;
    PlimEngine* engine;
    PlimStats* stats;
    PlimTrackMeter* track_meter; ///< Null without --tracks
    PlimOutputFile* log_file;
    PlimLog* log;
    PlimEventFeed feed;
    uint64_t frames;
} Analysis;

static bool open_audio(Analysis* analysis, GError** error)
{
    const PlimOptions* const options = analysis->options;
    const PlimJobInput* const input = analysis->result->input;
    if (input->error) {
        return plim_fail(error, "%s", input->error->message);
    }
    const PlimReaderRequest request = {
        .paths = (const char* const*)input->paths->pdata,
        .path_count = input->paths->len,
        .streams = options->streams,
        .channels = options->channels,
        .layout = options->layout,
        .wants_sha256 = options->report_pattern != NULL,
        .reads_ahead = options->inputs && options->inputs->len < options->jobs,
    };
    analysis->reader = plim_reader_open_request(&request, &analysis->format, error);
    return analysis->reader != NULL;
}

static bool start_engine(Analysis* analysis, GError** error)
{
    const PlimOptions* const options = analysis->options;
    const PlimEngineConfig config = {analysis->format.rate_hz, analysis->format.layout, false};
    PlimSettings settings = plim_setup_settings(&options->setup);
    settings.spectrum = options->spectrum;
    PlimEngineStatus status = plim_engine_new(&config, &settings, &analysis->engine);
    if (status == PLIM_ENGINE_OK && options->tracks) {
        status = plim_track_meter_new(&config, &settings, &analysis->track_meter);
    }
    if (status != PLIM_ENGINE_OK) {
        return plim_fail(error, "cannot be measured: %s", plim_engine_status_text(status));
    }
    analysis->stats = plim_stats_new(analysis->format.rate_hz, config.layout.channel_count,
                                     plim_engine_kernels(analysis->engine));
    if (!analysis->stats) {
        return plim_fail(error, "cannot be measured: %s",
                         plim_engine_status_text(PLIM_ENGINE_NO_MEMORY));
    }
    if (options->events || options->report_pattern) {
        analysis->feed.list = g_new(PlimEventList, 1);
        plim_events_begin(analysis->feed.list, config.layout.channel_count,
                          settings.limits.ceiling_dbtp);
    }
    return true;
}

/// An output that cannot be written is an error, but the figures are still printed.
static PlimOutputFile* open_output(const Analysis* analysis, const char* pattern)
{
    if (!pattern) {
        return NULL;
    }
    GError* error = NULL;
    g_autofree char* path = plim_output_name(pattern, analysis->result->input);
    PlimOutputFile* const file = plim_output_open(path, &error);
    plim_result_fail(analysis->result, error);
    return file;
}

static void start_log(Analysis* analysis)
{
    const PlimOptions* const options = analysis->options;
    analysis->log_file = open_output(analysis, options->log_pattern);
    if (analysis->log_file) {
        GError* error = NULL;
        analysis->log = plim_log_new(analysis->log_file, options->readings, options->interval_s,
                                     &analysis->format, &error);
        plim_result_fail(analysis->result, error);
    }
}

/// Splits the block where log rows are due. A row is written only once another frame follows it,
/// because the row at the very end is written after plim_engine_finish().
static void process_block(Analysis* analysis, const float* const* channels, uint32_t frames)
{
    PlimLog* const log = analysis->log;
    for (uint32_t done = 0; done < frames;) {
        if (log && plim_log_due_frames(log) == analysis->frames) {
            plim_log_write(log, analysis->frames, plim_engine_read(analysis->engine));
        }
        const uint64_t until_due = log ? plim_log_due_frames(log) - analysis->frames : frames;
        const uint32_t count = (uint32_t)MIN(frames - done, until_due);
        plim_engine_process(analysis->engine, channels, done, count);
        analysis->frames += count;
        done += count;
    }
    if (analysis->feed.list) {
        plim_event_feed_drain(&analysis->feed, analysis->engine);
    }
}

static bool measure(Analysis* analysis, PlimAnalysisProgress* progress, GError** error)
{
    const float* const* channels = NULL;
    start_log(analysis);
    for (uint32_t frames = 0; (frames = plim_reader_read(analysis->reader, &channels));) {
        process_block(analysis, channels, frames);
        plim_stats_process(analysis->stats, channels, frames);
        if (analysis->track_meter) {
            plim_track_meter_process(analysis->track_meter, channels, frames);
        }
        progress->thousandths = (uint32_t)(1000.0 * plim_reader_progress(analysis->reader));
        progress->measured_s = (uint32_t)(analysis->frames / analysis->format.rate_hz);
    }
    plim_engine_finish(analysis->engine);
    if (analysis->feed.list) {
        plim_event_feed_end(&analysis->feed, analysis->engine);
    }
    return plim_reader_finish(analysis->reader, analysis->result->warnings, error);
}

static void store_figures(const Analysis* analysis, const PlimReadings* readings)
{
    PlimResult* const result = analysis->result;
    result->is_measured = true;
    result->rate_hz = analysis->format.rate_hz;
    result->layout = analysis->format.layout;
    result->format = g_strdup(analysis->format.text);
    result->file_count = 1;
    result->dual_mono_count = result->layout.channel_count == 1 &&
                              plim_setup_settings(&analysis->options->setup).dual_mono;
    result->stats = plim_stats_finish(analysis->stats);
    result->duration_s = (double)analysis->frames / analysis->format.rate_hz;
    result->loudness = plim_gating_read(plim_engine_gating(analysis->engine));
    if (analysis->options->spectrum) {
        const PlimMeanBands mean = plim_engine_mean_bands(analysis->engine);
        result->balance =
            (PlimBalance){mean.bands, plim_band_count_at(result->rate_hz), mean.covered_s};
    }
    if (analysis->track_meter) {
        result->slots = plim_track_meter_finish(analysis->track_meter);
    }
    result->max_momentary_lufs = readings->max_momentary_lufs;
    result->max_short_term_lufs = readings->max_short_term_lufs;
    result->true_peak_dbtp = readings->max_true_peak_dbtp;
    result->sample_peak_dbfs = readings->max_peak_dbfs;
    for (uint32_t channel = 0; channel < result->layout.channel_count; ++channel) {
        result->overs += readings->channels[channel].programme.overs;
    }
    if (plim_reader_lost_audio(analysis->reader)) {
        result->shortfall = "some of its audio is missing or unreadable";
    } else if (readings->bad_samples) {
        result->shortfall = "it has bad samples";
    }
}

static void add_warnings(const Analysis* analysis, const PlimReadings* readings)
{
    PlimResult* const result = analysis->result;
    if (analysis->format.layout_is_guess) {
        g_autofree char* layout = plim_speakers_text(&result->layout);
        plim_result_warn(result,
                         "does not name all its channels, so %s is a guess (--layout "
                         "overrides it)",
                         layout);
        if (analysis->format.hint) {
            plim_result_warn(result, "%s", analysis->format.hint);
        }
    }
    if (readings->bad_samples) {
        plim_result_warn(result,
                         "has bad samples (NaN, infinite or above +100 dBFS), which were "
                         "measured as silence: %" PRIu64,
                         readings->bad_samples);
    }
    if (result->loudness.integrated_lufs <= PLIM_FLOOR_DB) {
        const bool is_short = result->duration_s < (double)PLIM_MOMENTARY_SLOTS / PLIM_SLOTS_PER_S;
        plim_result_warn(result, "has no integrated loudness, because %s",
                         is_short ? "it is shorter than one block of 400 ms"
                                  : "it never rises above the gate at -70 LUFS");
    }
    plim_result_warn_of_room_tone(result, &analysis->options->setup);
    if (analysis->options->events && analysis->feed.list->omitted_count) {
        plim_result_warn(result, "has more events than the %u that are listed: %" PRIu64 " more",
                         PLIM_MAX_EVENTS, analysis->feed.list->omitted_count);
    }
}

static void write_outputs(const Analysis* analysis, const PlimReadings* readings)
{
    PlimResult* const result = analysis->result;
    if (analysis->log) {
        plim_log_write(analysis->log, analysis->frames, readings);
        GError* error = NULL;
        plim_output_file_commit(analysis->log_file, &error);
        plim_result_fail(result, error);
    }
    PlimOutputFile* const report_file = open_output(analysis, analysis->options->report_pattern);
    if (report_file) {
        GError* error = NULL;
        plim_report_file_write(report_file, analysis->options, result, analysis->engine,
                               analysis->reader, &error);
        plim_result_fail(result, error);
        plim_output_file_free(report_file);
    }
}

static void finish_analysis(Analysis* analysis, PlimGating* album)
{
    static GMutex album_mutex;
    const PlimReadings* const readings = plim_engine_read(analysis->engine);
    store_figures(analysis, readings);
    add_warnings(analysis, readings);
    analysis->result->events = g_steal_pointer(&analysis->feed.list);
    write_outputs(analysis, readings);
    if (album) {
        g_mutex_lock(&album_mutex);
        plim_gating_merge(album, plim_engine_gating(analysis->engine));
        g_mutex_unlock(&album_mutex);
    }
}

void plim_analyse(const PlimOptions* options, PlimResult* result, PlimGating* album,
                  PlimAnalysisProgress* progress)
{
    Analysis analysis = {.options = options, .result = result};
    GError* error = NULL;
    if (open_audio(&analysis, &error) && start_engine(&analysis, &error) &&
        measure(&analysis, progress, &error)) {
        finish_analysis(&analysis, album);
    }
    plim_result_fail(result, error);
    g_clear_pointer(&analysis.log, plim_log_free);
    g_clear_pointer(&analysis.log_file, plim_output_file_free);
    g_clear_pointer(&analysis.stats, plim_stats_free);
    g_clear_pointer(&analysis.track_meter, plim_track_meter_free);
    g_clear_pointer(&analysis.engine, plim_engine_free);
    g_clear_pointer(&analysis.reader, plim_reader_close);
    g_free(analysis.feed.list);
}

PlimResult* plim_analyse_reference(const PlimOptions* options)
{
    PlimOptions plain = {.spectrum = true};
    plim_setup_init(&plain.setup, plim_setup_settings(&options->setup).dual_mono);
    PlimResult* const result = plim_result_new(options->reference);
    PlimAnalysisProgress progress = {0};
    plim_analyse(&plain, result, NULL, &progress);
    if (result->is_measured && result->loudness.integrated_lufs <= PLIM_FLOOR_DB) {
        plim_fail(&result->error, "cannot be matched in loudness, since it has none");
    }
    return result;
}

PlimResult* plim_analyse_mix(const PlimOptions* options)
{
    PlimOptions plain = {.tracks = true,
                         .streams = options->streams,
                         .channels = options->channels,
                         .layout = options->layout};
    plim_setup_init(&plain.setup, plim_setup_settings(&options->setup).dual_mono);
    PlimResult* const result = plim_result_new(options->mix);
    PlimAnalysisProgress progress = {0};
    plim_analyse(&plain, result, NULL, &progress);
    if (result->shortfall) {
        plim_fail(&result->error, "cannot be used, as %s", result->shortfall);
    }
    return result;
}
