#include "files/base/notes.h"

/// A stream may change its format without end.
#define MOST_CLAUSES 32U

void plim_notes_init(PlimNotes* notes)
{
    *notes = (PlimNotes){g_ptr_array_new_with_free_func(g_free), false};
}

void plim_notes_clear(PlimNotes* notes)
{
    g_clear_pointer(&notes->clauses, g_ptr_array_unref);
}

G_GNUC_PRINTF(3, 0)
static void add(PlimNotes* notes, bool is_loss, const char* format, va_list values)
{
    g_autofree char* clause = g_strdup_vprintf(format, values);
    const bool has_room = notes->clauses->len < MOST_CLAUSES || (is_loss && !notes->lost_audio);
    if (has_room && !g_ptr_array_find_with_equal_func(notes->clauses, clause, g_str_equal, NULL)) {
        g_ptr_array_add(notes->clauses, g_steal_pointer(&clause));
    }
    notes->lost_audio = notes->lost_audio || is_loss;
}

void plim_notes_add(PlimNotes* notes, const char* format, ...)
{
    va_list values;
    va_start(values, format);
    add(notes, false, format, values);
    va_end(values);
}

void plim_notes_add_loss(PlimNotes* notes, const char* format, ...)
{
    va_list values;
    va_start(values, format);
    add(notes, true, format, values);
    va_end(values);
}

void plim_notes_add_damage(PlimNotes* notes)
{
    plim_notes_add_loss(notes, "is cut off or damaged, and was measured as far as it goes");
}

void plim_notes_add_unread_rest(PlimNotes* notes)
{
    plim_notes_add_loss(notes,
                        "goes on after the end of its audio stream, and the rest was not measured");
}
