#include "cli/job/result.h"

#include <math.h>
#include <string.h>

PlimResult* plim_result_new(const PlimJobInput* input)
{
    PlimResult* const result = g_new(PlimResult, 1);
    *result = (PlimResult){
        .input = input,
        .warnings = g_ptr_array_new_with_free_func(g_free),
        .max_momentary_lufs = PLIM_FLOOR_DB,
        .max_short_term_lufs = PLIM_FLOOR_DB,
        .true_peak_dbtp = PLIM_FLOOR_DB,
        .sample_peak_dbfs = PLIM_FLOOR_DB,
    };
    return result;
}

void plim_result_free(PlimResult* result)
{
    g_clear_error(&result->error);
    g_ptr_array_unref(result->warnings);
    g_free(result->format);
    g_free(result->events);
    g_clear_pointer(&result->slots, g_array_unref);
    g_free(result->track);
    g_free(result);
}

void plim_result_warn(PlimResult* result, const char* format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(result->warnings, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void plim_result_fail(PlimResult* result, GError* error)
{
    if (error) {
        if (result->error) {
            g_prefix_error(&error, "%s; ", result->error->message);
            g_error_free(result->error);
        }
        result->error = error;
    }
}

static bool layouts_match(const PlimLayout* a, const PlimLayout* b)
{
    return a->channel_count == b->channel_count &&
           memcmp(a->speakers, b->speakers, a->channel_count * sizeof a->speakers[0]) == 0;
}

void plim_result_add(PlimResult* album, const PlimResult* file)
{
    if (!album->is_measured) {
        album->is_measured = true;
        album->rate_hz = file->rate_hz;
        album->layout = file->layout;
        album->format = g_strdup(file->format);
    }
    if (g_strcmp0(album->format, file->format) != 0) {
        g_clear_pointer(&album->format, g_free);
    }
    if (album->rate_hz != file->rate_hz) {
        album->rate_hz = 0;
    }
    if (!layouts_match(&album->layout, &file->layout)) {
        album->layout.channel_count = 0;
    }
    album->duration_s += file->duration_s;
    album->max_momentary_lufs = fmaxf(album->max_momentary_lufs, file->max_momentary_lufs);
    album->max_short_term_lufs = fmaxf(album->max_short_term_lufs, file->max_short_term_lufs);
    album->true_peak_dbtp = fmaxf(album->true_peak_dbtp, file->true_peak_dbtp);
    album->sample_peak_dbfs = fmaxf(album->sample_peak_dbfs, file->sample_peak_dbfs);
    album->overs += file->overs;
    album->file_count += file->file_count;
    album->dual_mono_count += file->dual_mono_count;
    plim_stats_merge(&album->stats, &file->stats);
    plim_balance_merge(&album->balance, &file->balance);
}

PlimMeasurement plim_result_measurement(const PlimResult* result)
{
    const PlimStatsFigures stats = plim_stats_read(&result->stats);
    PlimMeasurement measurement = {
        .levels_db = {[PLIM_LIMIT_LOUDNESS] = result->loudness.integrated_lufs,
                      [PLIM_LIMIT_TRUE_PEAK] = result->true_peak_dbtp,
                      [PLIM_LIMIT_SHORT_TERM] = result->max_short_term_lufs,
                      [PLIM_LIMIT_SAMPLE_PEAK] = result->sample_peak_dbfs},
        .is_complete = !result->shortfall,
    };
    plim_stats_fill(&stats, &measurement);
    return measurement;
}

void plim_result_warn_of_room_tone(PlimResult* result, const PlimSetup* setup)
{
    if (!plim_specs_have(setup->specs, setup->spec_count, PLIM_LIMIT_PAUSE_NOISE)) {
        return;
    }
    const PlimStatsFigures stats = plim_stats_read(&result->stats);
    if (stats.room_tone == PLIM_ROOM_TONE_MISSING) {
        plim_result_warn(result, "has no room tone, only digital silence where it does not speak");
    } else if (stats.pause_noise_dbfs < PLIM_LEAST_ROOM_TONE_DBFS) {
        plim_result_warn(
            result, "has pauses below %g dBFS, which a listener may take for a lack of room tone",
            (double)PLIM_LEAST_ROOM_TONE_DBFS);
    }
}

bool plim_result_passes(const PlimResult* result, const PlimSetup* setup)
{
    const PlimMeasurement measurement = plim_result_measurement(result);
    return plim_specs_find_failed(setup->specs, setup->spec_count, &measurement) ==
           setup->spec_count;
}
