// The bytes of a file or a pipe, by offset. A pipe's start is kept until its header has been
// read, and from then on only a little of its past. One thread uses a source.
#ifndef PLIM_FILES_BASE_SOURCE_H
#define PLIM_FILES_BASE_SOURCE_H

#include <glib.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// So many bytes before the furthest one read can always be read again.
#define PLIM_SOURCE_PAST_BYTES ((size_t)1 << 18U)

#define PLIM_SOURCE_PEEK_BYTES ((size_t)1 << 16U)

typedef struct PlimSource PlimSource;

typedef struct {
    const uint8_t* data;
    size_t size;
} PlimBytes;

/// An unsigned number of `size` bytes, at most 8.
uint64_t plim_bytes_number(const uint8_t* bytes, size_t size, bool big_endian);

/// Whether `path` is "-", the name of standard input.
bool plim_path_is_standard(const char* path);

/// Returns null with `error` set.
PlimSource* plim_source_open(const char* path, GError** error);
void plim_source_close(PlimSource* source);

/// Returns how many bytes it read: fewer than `size` only at the end, or after a failure.
size_t plim_source_read(PlimSource* source, uint64_t offset, void* bytes, size_t size);

/// At least `size` bytes at `offset`, which is up to PLIM_SOURCE_PEEK_BYTES, or all that are left.
/// They last until the source is next used. Many small looks cost no more than one large one.
PlimBytes plim_source_peek(PlimSource* source, uint64_t offset, size_t size);

/// Whether the bytes at `offset` are those of `text`.
bool plim_source_has(PlimSource* source, uint64_t offset, const char* text);

/// An unsigned number of `size` bytes, at most 8. Bytes past the end count as zeros.
uint64_t plim_source_number(PlimSource* source, uint64_t offset, size_t size, bool big_endian);

bool plim_source_is_pipe(const PlimSource* source);

/// A file's size, or how much of a pipe has come so far.
uint64_t plim_source_size(const PlimSource* source);

/// Whether the source has no byte at `offset`. A pipe is read up to there.
bool plim_source_ends_by(PlimSource* source, uint64_t offset);

/// Call before any reading, to have a pipe summed as it comes.
void plim_source_start_sha256(PlimSource* source);

/// Reads whatever is left, and returns the sum of all bytes as text that the source owns.
const char* plim_source_sha256(PlimSource* source);

/// Lets go of a pipe's start.
void plim_source_release_start(PlimSource* source);

/// Turns a pipe into a nameless temporary file, for a format that cannot be read in one pass.
/// A file stays as it is.
bool plim_source_spool(PlimSource* source, GError** error);

/// Fails if a read has failed.
bool plim_source_check(const PlimSource* source, GError** error);

#endif
