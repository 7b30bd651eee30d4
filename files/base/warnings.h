// What reading has found that its user should hear of. Each note is a message whose subject is the
// file, and is kept once.
#ifndef PLIM_FILES_BASE_WARNINGS_H
#define PLIM_FILES_BASE_WARNINGS_H

#include <glib.h>

#include <stdbool.h>

typedef struct {
    GPtrArray* messages;
    bool lost_audio;
} PlimWarnings;

void plim_warnings_init(PlimWarnings* warnings);
void plim_warnings_clear(PlimWarnings* warnings);

/// Something that cost no audio.
void plim_warnings_add(PlimWarnings* warnings, const char* format, ...) G_GNUC_PRINTF(2, 3);

/// Something that did.
void plim_warnings_add_loss(PlimWarnings* warnings, const char* format, ...) G_GNUC_PRINTF(2, 3);

/// The two commonest losses: a cut or damage, and something after the audio that was not read.
void plim_warnings_add_damage(PlimWarnings* warnings);
void plim_warnings_add_unread_rest(PlimWarnings* warnings);

#endif
