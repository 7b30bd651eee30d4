#include "ui/report/field.h"

#include "files/base/text.h"

#include <string.h>

static void clear_field(void* handle)
{
    PlimField* const field = handle;
    g_free(field->text);
    g_clear_pointer(&field->rows, g_ptr_array_unref);
}

GArray* plim_fields_new(void)
{
    GArray* const fields = g_array_new(FALSE, FALSE, sizeof(PlimField));
    g_array_set_clear_func(fields, clear_field);
    return fields;
}

void plim_fields_add(GArray* fields, const char* name, PlimFieldKind kind, const char* text)
{
    const PlimField field = {name, kind, text ? plim_text_as_utf8(text) : NULL, NULL};
    g_array_append_val(fields, field);
}

GPtrArray* plim_fields_add_rows(GArray* fields, const char* name)
{
    const PlimField field = {name, PLIM_FIELD_ROWS, NULL,
                             g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    g_array_append_val(fields, field);
    return field.rows;
}

void plim_fields_add_number(GArray* fields, const char* name, bool is_known, double value,
                            int decimals)
{
    g_autofree char* text = is_known ? plim_text_number(value, decimals) : NULL;
    plim_fields_add(fields, name, PLIM_FIELD_LITERAL, text);
}

void plim_fields_add_truth(GArray* fields, const char* name, bool is_known, bool value)
{
    plim_fields_add(fields, name, PLIM_FIELD_LITERAL, !is_known ? NULL : value ? "true" : "false");
}

const char* plim_fields_find(const GArray* fields, const char* name)
{
    for (guint i = 0; i < fields->len; ++i) {
        const PlimField* const field = &g_array_index(fields, PlimField, i);
        if (strcmp(field->name, name) == 0) {
            return field->text;
        }
    }
    return NULL;
}
