#include "cli/output/fields.h"
#include "cli/output/printer.h"
#include "ui/report/csv.h"

/// A row of a list, which begins with the file that it is of.
static void append_listed(GString* text, const PlimField* file, const GArray* fields,
                          bool is_header)
{
    if (is_header) {
        g_string_append(text, file->name);
    } else {
        plim_csv_append_cell(text, file);
    }
    g_string_append_c(text, ',');
    plim_csv_append_row(text, fields, is_header);
}

static void append_events(const PlimPrinter* printer, const PlimResult* result,
                          const PlimField* file)
{
    if (!printer->has_begun) {
        g_autoptr(GArray) names = plim_fields_of_event(result, &(PlimEvent){0});
        append_listed(printer->text, file, names, true);
    }
    for (uint32_t i = 0; i < plim_fields_event_count(result, printer->options); ++i) {
        g_autoptr(GArray) fields = plim_fields_of_event(result, &result->events->events[i]);
        append_listed(printer->text, file, fields, false);
    }
}

static void append_bands(const PlimPrinter* printer, const PlimResult* result,
                         const PlimField* file)
{
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        g_autoptr(GArray) fields = plim_fields_of_band(result, printer->options, band);
        if (band == 0 && !printer->has_begun) {
            append_listed(printer->text, file, fields, true);
        }
        if (result->is_measured) {
            append_listed(printer->text, file, fields, false);
        }
    }
}

void plim_print_csv(PlimPrinter* printer, const PlimResult* result)
{
    g_autoptr(GArray) fields = plim_fields_of_result(result, printer->options);
    if (printer->options->events) {
        append_events(printer, result, &g_array_index(fields, PlimField, 0));
    } else if (printer->options->spectrum) {
        append_bands(printer, result, &g_array_index(fields, PlimField, 0));
    } else {
        if (!printer->has_begun) {
            plim_csv_append_row(printer->text, fields, true);
        }
        plim_csv_append_row(printer->text, fields, false);
    }
    printer->has_begun = true;
}
