#include "ui/report/csv.h"

#include "dsp/history/trace.h"

#include <inttypes.h>
#include <math.h>

static void append_number(GString* csv, const char* format, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(csv, g_ascii_formatd(text, sizeof text, format, value));
}

static void append_time(GString* csv, int64_t slot)
{
    append_number(csv, "%.1f", (double)slot / PLIM_SLOTS_PER_S);
}

static void append_level(GString* csv, float level_db)
{
    g_string_append_c(csv, ',');
    if (level_db > PLIM_FLOOR_DB) {
        append_number(csv, "%.2f", fabsf(level_db) < 0.005F ? 0 : (double)level_db);
    }
}

GBytes* plim_csv_of_history(const PlimStore* store, bool has_reference, PlimGating* scratch)
{
    const PlimSpan span = plim_store_span(store);
    PlimTracePoint* const points = g_new(PlimTracePoint, (size_t)(span.end - span.first) + 1);
    plim_trace_fill(store, span, points);
    plim_trace_fill_integrated(store, span, scratch, points);

    GString* const csv = g_string_new("time,momentary,short_term,integrated,true_peak");
    g_string_append(csv, has_reference ? ",gain_reduction\n" : "\n");
    for (int64_t slot = span.first; slot < span.end; ++slot) {
        const PlimTracePoint* const point = &points[slot - span.first];
        if (!point->measured) {
            continue;
        }
        append_time(csv, slot + 1);
        append_level(csv, point->momentary_lufs);
        append_level(csv, point->short_term_lufs);
        append_level(csv, point->integrated_lufs);
        append_level(csv, point->true_peak_dbtp);
        if (has_reference) {
            append_level(csv, point->gain_reduction_db);
        }
        g_string_append_c(csv, '\n');
    }
    g_free(points);
    return g_string_free_to_bytes(csv);
}

GBytes* plim_csv_of_events(const PlimEventList* list, const PlimLayout* layout)
{
    GString* const csv = g_string_new("start,end,kind,channel,speaker,size\n");
    for (const PlimEvent* event = list->events; event < list->events + list->count; ++event) {
        append_time(csv, event->span.first);
        g_string_append_c(csv, ',');
        append_time(csv, event->span.end);
        g_string_append_printf(csv, ",%s,", plim_event_kind_word(event->kind));
        if (event->kind == PLIM_EVENT_PHASE) {
            g_string_append(csv, ",,");
        } else {
            g_string_append_printf(csv, "%" PRIu32 ",%s,", event->channel + 1,
                                   plim_speaker_label(layout->speakers[event->channel]));
        }
        append_number(csv, event->kind == PLIM_EVENT_OVERS ? "%.0f" : "%.2f", event->size);
        g_string_append_c(csv, '\n');
    }
    if (list->omitted_count > 0) {
        g_string_append_printf(csv, ",,omitted,,,%" PRIu64 "\n", list->omitted_count);
    }
    return g_string_free_to_bytes(csv);
}
