// What reading has found that its user should hear of. Each note is a clause whose subject is the
// file, and is kept once.
#ifndef PLIM_FILES_BASE_NOTES_H
#define PLIM_FILES_BASE_NOTES_H

#include <glib.h>

#include <stdbool.h>

typedef struct {
    GPtrArray* clauses;
    bool lost_audio;
} PlimNotes;

void plim_notes_init(PlimNotes* notes);
void plim_notes_clear(PlimNotes* notes);

/// Something that cost no audio.
void plim_notes_add(PlimNotes* notes, const char* format, ...) G_GNUC_PRINTF(2, 3);

/// Something that did.
void plim_notes_add_loss(PlimNotes* notes, const char* format, ...) G_GNUC_PRINTF(2, 3);

/// The two commonest losses: a cut or damage, and something after the audio that was not read.
void plim_notes_add_damage(PlimNotes* notes);
void plim_notes_add_unread_rest(PlimNotes* notes);

#endif
