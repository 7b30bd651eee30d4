// JSON, written a file at a time. JSON-GLib 1.6 will not do: it prints -14.86 as
// -14.859999999999999, and leaves the control character 0x1F in a name unescaped.
#include "cli/output/fields.h"
#include "cli/output/printer.h"

static void append_string(GString* text, const char* string)
{
    g_string_append_c(text, '"');
    for (; *string; ++string) {
        if (g_ascii_iscntrl(*string)) {
            g_string_append_printf(text, "\\u%04x", (unsigned char)*string);
        } else {
            g_string_append(text, *string == '"' || *string == '\\' ? "\\" : "");
            g_string_append_c(text, *string);
        }
    }
    g_string_append_c(text, '"');
}

static void append_value(GString* text, const PlimField* field)
{
    if (!field->text || field->kind == PLIM_FIELD_LITERAL) {
        g_string_append(text, field->text ? field->text : "null");
    } else if (field->kind == PLIM_FIELD_LIST || field->kind == PLIM_FIELD_PATHS) {
        g_auto(GStrv) items = g_strsplit(field->text, "\n", 0);
        g_string_append_c(text, '[');
        for (char** item = items; *item; ++item) {
            g_string_append(text, item == items ? "" : ", ");
            append_string(text, *item);
        }
        g_string_append_c(text, ']');
    } else {
        append_string(text, field->text);
    }
}

static void append_name(GString* text, const GArray* fields, guint index, const char* separator)
{
    g_string_append_printf(text, "%s\"%s\": ", index ? separator : "",
                           g_array_index(fields, PlimField, index).name);
}

/// One object of a list, on a line of its own.
static void append_row(GString* text, const GArray* fields, bool is_first)
{
    g_string_append(text, is_first ? "\n      {" : ",\n      {");
    for (guint i = 0; i < fields->len; ++i) {
        append_name(text, fields, i, ", ");
        append_value(text, &g_array_index(fields, PlimField, i));
    }
    g_string_append_c(text, '}');
}

static void append_members(GString* text, const GArray* fields)
{
    for (guint i = 0; i < fields->len; ++i) {
        const PlimField* const field = &g_array_index(fields, PlimField, i);
        append_name(text, fields, i, ",\n    ");
        if (field->rows) {
            g_string_append_c(text, '[');
            for (guint row = 0; row < field->rows->len; ++row) {
                append_row(text, field->rows->pdata[row], row == 0);
            }
            g_string_append(text, field->rows->len ? "\n    ]" : "]");
        } else {
            append_value(text, field);
        }
    }
}

static void append_events(GString* text, const PlimResult* result)
{
    if (!result->events) {
        g_string_append(text, "null");
        return;
    }
    g_string_append_c(text, '[');
    for (uint32_t i = 0; i < result->events->count; ++i) {
        g_autoptr(GArray) fields = plim_fields_of_event(result, &result->events->events[i]);
        append_row(text, fields, i == 0);
    }
    g_string_append(text, result->events->count ? "\n    ]" : "]");
}

void plim_print_json(PlimPrinter* printer, const PlimResult* result)
{
    GString* const text = printer->text;
    g_autoptr(GArray) fields = plim_fields_of_result(result, printer->options);
    g_string_append(text, printer->has_begun ? "  {\n    " : "[\n  {\n    ");
    append_members(text, fields);
    if (printer->options->events) {
        g_string_append(text, ",\n    \"events\": ");
        append_events(text, result);
    }
    g_string_append(text, printer->is_last ? "\n  }\n]\n" : "\n  },\n");
    printer->has_begun = true;
}
