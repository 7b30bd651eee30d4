// Named values as text, which are the same in every locale and in every form that prints them.
#ifndef PLIM_UI_REPORT_FIELD_H
#define PLIM_UI_REPORT_FIELD_H

#include <glib.h>

#include <stdbool.h>

typedef enum {
    PLIM_FIELD_LITERAL, ///< A number, true or false
    PLIM_FIELD_TEXT,
    PLIM_FIELD_NAME, ///< Text that a user gave
    PLIM_FIELD_PATH,
    PLIM_FIELD_LIST,  ///< Texts with a line feed between them
    PLIM_FIELD_PATHS, ///< The same of paths
    PLIM_FIELD_ROWS,  ///< Arrays of fields, the first of which names its row
} PlimFieldKind;

typedef struct {
    const char* name;
    PlimFieldKind kind;
    char* text;      ///< Valid UTF-8, or null for no value
    GPtrArray* rows; ///< In its place for PLIM_FIELD_ROWS
} PlimField;

/// An empty array of PlimField.
GArray* plim_fields_new(void);

/// `name` must be static. `text` is copied, and may be null or any bytes.
void plim_fields_add(GArray* fields, const char* name, PlimFieldKind kind, const char* text);
void plim_fields_add_number(GArray* fields, const char* name, bool is_known, double value,
                            int decimals);
void plim_fields_add_truth(GArray* fields, const char* name, bool is_known, bool value);

/// Returns the list, to add arrays of fields to.
GPtrArray* plim_fields_add_rows(GArray* fields, const char* name);

/// The text of the field with this name.
const char* plim_fields_find(const GArray* fields, const char* name);

#endif
