// JSON, written a file at a time. JSON-GLib 1.6 will not do: it prints -14.86 as
// -14.859999999999999, and leaves the control character 0x1F in a name unescaped.
#include "cli/fields.h"
#include "cli/printer.h"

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
    } else if (field->kind == PLIM_FIELD_LIST) {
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

static void append_members(GString* text, const GArray* fields, const char* separator)
{
    for (guint i = 0; i < fields->len; ++i) {
        const PlimField* const field = &g_array_index(fields, PlimField, i);
        g_string_append_printf(text, "%s\"%s\": ", i ? separator : "", field->name);
        append_value(text, field);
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
        g_string_append(text, i ? ",\n      {" : "\n      {");
        append_members(text, fields, ", ");
        g_string_append_c(text, '}');
    }
    g_string_append(text, result->events->count ? "\n    ]" : "]");
}

void plim_print_json(PlimPrinter* printer, const PlimResult* result)
{
    GString* const text = printer->text;
    g_autoptr(GArray) fields = plim_fields_of_result(result, printer->options);
    g_string_append(text, printer->has_begun ? "  {\n    " : "[\n  {\n    ");
    append_members(text, fields, ",\n    ");
    if (printer->options->events) {
        g_string_append(text, ",\n    \"events\": ");
        append_events(text, result);
    }
    g_string_append(text, printer->is_last ? "\n  }\n]\n" : "\n  },\n");
    printer->has_begun = true;
}
