// Makes odd files out of ordinary ones, and measures many in one run of the command.
#ifndef PLIM_TESTS_FILES_FIXTURES_H
#define PLIM_TESTS_FILES_FIXTURES_H

#include "tests/cli/command.h"

/// step.wav is a stereo 1 kHz sine in 24 bits at 48 kHz: 1 s at -30 dBFS, then 2 s at -14. Of the
/// blocks that pass the gate, 17 are loud and 3 lie across the step, with 1/4, 1/2 and 3/4 loud.
#define PLIM_STEP_S 3.0
#define PLIM_STEP_LUFS (-14.0 + 10.0 * log10((18.5 + 1.5 * pow(10.0, -1.6)) / 20.0))

void plim_write_step(void);

/// Runs of bytes that last until the test ends.
typedef struct {
    const char* data;
    size_t size;
} PlimPiece;

#define PLIM_TEXT(text) ((PlimPiece){text, sizeof(text) - 1})

PlimPiece plim_piece_of(const char* path);
PlimPiece plim_piece_head(PlimPiece piece, size_t size);
PlimPiece plim_piece_from(PlimPiece piece, size_t offset);
PlimPiece plim_piece_zeros(size_t size);
PlimPiece plim_piece_junk(size_t size);
PlimPiece plim_piece_number(uint64_t number, size_t size); ///< Lowest byte first
PlimPiece plim_piece_big_number(uint64_t number, size_t size);

/// Where `text` first is in the piece, which it must be.
size_t plim_piece_find(PlimPiece piece, const char* text);

/// Writes a file of the pieces, one after another.
#define PLIM_SPLICE(path, ...) plim_splice(path, (const PlimPiece[]){__VA_ARGS__, {NULL, 0}})
void plim_splice(const char* path, const PlimPiece* pieces);

/// Measures the files that a shell pattern names, by name or through pipes, with any exit status
/// of the command. Fails if a line on standard error is not the command's own.
JsonArray* plim_measure(const char* pattern);
JsonArray* plim_measure_piped(const char* pattern);

/// The same in both ways, which must agree.
JsonArray* plim_measure_both(const char* pattern);

/// The object of one file, which also becomes the context of failures.
JsonObject* plim_pick(JsonArray* results, const char* path);

/// Fails unless it is complete, with one warning that holds `warning`, or none if that is null.
void plim_check_whole(JsonObject* file, const char* warning);

/// Fails unless it was measured, and is incomplete with a warning that holds `warning`.
void plim_check_lossy(JsonObject* file, const char* warning);

#endif
