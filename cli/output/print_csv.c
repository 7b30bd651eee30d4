#include "cli/output/fields.h"
#include "cli/output/printer.h"
#include "ui/report/csv.h"

static void append_events(const PlimPrinter* printer, const PlimResult* result,
                          const PlimField* file)
{
    if (!printer->has_begun) {
        g_autoptr(GArray) names = plim_fields_of_event(result, &(PlimEvent){0});
        g_string_append_printf(printer->text, "%s,", file->name);
        plim_csv_append_row(printer->text, names, true);
    }
    for (uint32_t i = 0; i < plim_fields_event_count(result, printer->options); ++i) {
        g_autoptr(GArray) fields = plim_fields_of_event(result, &result->events->events[i]);
        plim_csv_append_cell(printer->text, file);
        g_string_append_c(printer->text, ',');
        plim_csv_append_row(printer->text, fields, false);
    }
}

void plim_print_csv(PlimPrinter* printer, const PlimResult* result)
{
    g_autoptr(GArray) fields = plim_fields_of_result(result, printer->options);
    if (printer->options->events) {
        append_events(printer, result, &g_array_index(fields, PlimField, 0));
    } else {
        if (!printer->has_begun) {
            plim_csv_append_row(printer->text, fields, true);
        }
        plim_csv_append_row(printer->text, fields, false);
    }
    printer->has_begun = true;
}
