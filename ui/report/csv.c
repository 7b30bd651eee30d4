#include "ui/report/csv.h"

#include "dsp/history/trace.h"
#include "files/base/source.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/// Whether a spreadsheet would run the cell as a formula.
static bool looks_like_formula(const char* text)
{
    text += strspn(text, " \t\r\n");
    return *text && strchr("=+-@", *text) && !plim_path_is_standard(text);
}

void plim_csv_append_cell(GString* text, const PlimField* field)
{
    g_autoptr(GString) cell = g_string_new(field->text);
    if ((field->kind == PLIM_FIELD_PATH || field->kind == PLIM_FIELD_PATHS) &&
        looks_like_formula(cell->str)) {
        // Unlike the usual apostrophe, this leaves a name that still opens the file.
        g_string_prepend(cell, "./");
    } else if (field->kind == PLIM_FIELD_NAME && looks_like_formula(cell->str)) {
        g_string_prepend(cell, "'");
    }
    if (field->kind == PLIM_FIELD_LIST || field->kind == PLIM_FIELD_PATHS) {
        g_string_replace(cell, "\n", "; ", 0);
    }
    // Some spreadsheets also part cells at semicolons and tabs.
    const char* const quote = strpbrk(cell->str, "\",;\t\r\n") ? "\"" : "";
    g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_printf(text, "%s%s%s", quote, cell->str, quote);
}

/// Each row has columns of its own, such as "verdict_spotify".
static void append_flattened(GString* text, const GPtrArray* rows, bool is_header)
{
    for (guint row = 0; row < rows->len; ++row) {
        const GArray* const fields = rows->pdata[row];
        for (guint i = 1; i < fields->len; ++i) {
            const PlimField* const field = &g_array_index(fields, PlimField, i);
            g_string_append(text, row > 0 || i > 1 ? "," : "");
            if (is_header) {
                g_string_append_printf(text, "%s_%s", field->name,
                                       g_array_index(fields, PlimField, 0).text);
            } else {
                plim_csv_append_cell(text, field);
            }
        }
    }
}

void plim_csv_append_row(GString* text, const GArray* fields, bool is_header)
{
    for (guint i = 0; i < fields->len; ++i) {
        const PlimField* const field = &g_array_index(fields, PlimField, i);
        if (field->rows) {
            append_flattened(text, field->rows, is_header);
        } else if (is_header) {
            g_string_append(text, field->name);
        } else {
            plim_csv_append_cell(text, field);
        }
        g_string_append_c(text, i + 1 < fields->len ? ',' : '\n');
    }
}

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

GBytes* plim_csv_of_history(const PlimStore* store, bool has_side_chain, PlimGating* scratch)
{
    const PlimSpan span = plim_store_span(store);
    PlimTracePoint* const points = g_new(PlimTracePoint, (size_t)(span.end - span.first) + 1);
    plim_trace_fill(store, span, points);
    plim_trace_fill_integrated(store, span, scratch, points);

    GString* const csv = g_string_new("time,momentary,short_term,integrated,true_peak");
    g_string_append(csv, has_side_chain ? ",gain_reduction\n" : "\n");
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
        if (has_side_chain) {
            append_level(csv, point->gain_reduction_db);
        }
        g_string_append_c(csv, '\n');
    }
    g_free(points);
    return g_string_free_to_bytes(csv);
}

double plim_event_end_s(const PlimEvent* event, double duration_s)
{
    return fmin((double)event->span.end / PLIM_SLOTS_PER_S, duration_s);
}

GArray* plim_event_fields(const PlimEvent* event, const PlimLayout* layout, double duration_s,
                          int time_decimals)
{
    const bool has_channel = event->kind != PLIM_EVENT_PHASE;
    GArray* const fields = plim_fields_new();
    plim_fields_add_number(fields, "start", true, (double)event->span.first / PLIM_SLOTS_PER_S,
                           time_decimals);
    plim_fields_add_number(fields, "end", true, plim_event_end_s(event, duration_s), time_decimals);
    plim_fields_add(fields, "kind", PLIM_FIELD_TEXT, plim_event_kind_word(event->kind));
    plim_fields_add_number(fields, "channel", has_channel, event->channel + 1, 0);
    plim_fields_add(fields, "speaker", PLIM_FIELD_TEXT,
                    has_channel ? plim_speaker_label(layout->speakers[event->channel]) : NULL);
    plim_fields_add_number(fields, "size", true, event->size,
                           event->kind == PLIM_EVENT_OVERS ? 0 : 2);
    return fields;
}

static void append_event(GString* csv, const PlimEvent* event, const PlimLayout* layout,
                         bool is_header)
{
    g_autoptr(GArray) fields = plim_event_fields(event, layout, (double)INFINITY, 1);
    plim_csv_append_row(csv, fields, is_header);
}

GBytes* plim_csv_of_events(const PlimEventList* list, const PlimLayout* layout)
{
    GString* const csv = g_string_new(NULL);
    append_event(csv, &(PlimEvent){0}, layout, true);
    for (uint32_t i = 0; i < list->count; ++i) {
        append_event(csv, &list->events[i], layout, false);
    }
    if (list->omitted_count > 0) {
        g_string_append_printf(csv, ",,omitted,,,%" PRIu64 "\n", list->omitted_count);
    }
    return g_string_free_to_bytes(csv);
}
