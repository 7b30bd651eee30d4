#include "cli/output/fields.h"
#include "cli/output/printer.h"
#include "files/base/source.h"

#include <string.h>

/// Whether a spreadsheet would run the cell as a formula.
static bool looks_like_formula(const char* text)
{
    text += strspn(text, " \t\r\n");
    return *text && strchr("=+-@", *text) && !plim_path_is_standard(text);
}

static void append_cell(GString* text, const PlimField* field)
{
    g_autoptr(GString) cell = g_string_new(field->text);
    if (field->kind == PLIM_FIELD_PATH && looks_like_formula(cell->str)) {
        // Unlike the usual apostrophe, this leaves a name that still opens the file.
        g_string_prepend(cell, "./");
    } else if (field->kind == PLIM_FIELD_LIST) {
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
                append_cell(text, field);
            }
        }
    }
}

static void append_row(GString* text, const GArray* fields, bool is_header)
{
    for (guint i = 0; i < fields->len; ++i) {
        const PlimField* const field = &g_array_index(fields, PlimField, i);
        if (field->rows) {
            append_flattened(text, field->rows, is_header);
        } else if (is_header) {
            g_string_append(text, field->name);
        } else {
            append_cell(text, field);
        }
        g_string_append_c(text, i + 1 < fields->len ? ',' : '\n');
    }
}

static void append_events(const PlimPrinter* printer, const PlimResult* result,
                          const PlimField* file)
{
    if (!printer->has_begun) {
        g_autoptr(GArray) names = plim_fields_of_event(result, &(PlimEvent){0});
        g_string_append_printf(printer->text, "%s,", file->name);
        append_row(printer->text, names, true);
    }
    for (uint32_t i = 0; i < plim_fields_event_count(result, printer->options); ++i) {
        g_autoptr(GArray) fields = plim_fields_of_event(result, &result->events->events[i]);
        append_cell(printer->text, file);
        g_string_append_c(printer->text, ',');
        append_row(printer->text, fields, false);
    }
}

void plim_print_csv(PlimPrinter* printer, const PlimResult* result)
{
    g_autoptr(GArray) fields = plim_fields_of_result(result, printer->options);
    if (printer->options->events) {
        append_events(printer, result, &g_array_index(fields, PlimField, 0));
    } else {
        if (!printer->has_begun) {
            append_row(printer->text, fields, true);
        }
        append_row(printer->text, fields, false);
    }
    printer->has_begun = true;
}
