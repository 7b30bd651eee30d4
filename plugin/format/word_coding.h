// The coding that saved timelines are made of: rows of 16-bit words, each written as its
// differences from the row before, and a checksum. It is released: docs/reference/state.md
// describes it.
#ifndef PLIM_PLUGIN_FORMAT_WORD_CODING_H
#define PLIM_PLUGIN_FORMAT_WORD_CODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// A row's mask has a bit for its gap, one for each word, and `flag_count` more.
typedef struct {
    uint32_t word_count;
    uint32_t flag_count; ///< 0 or 1
} PlimRowShape;

/// What a row holds beside its words.
typedef struct {
    int64_t gap;
    bool flag;
} PlimRowHead;

typedef struct {
    const uint8_t* next;
    const uint8_t* end;
    bool good; ///< False once a row has run past the end
} PlimRowReader;

/// The most that plim_row_write() writes.
size_t plim_row_longest_bytes(PlimRowShape shape);

/// Writes `words`, and copies them to `previous`. Returns where the row ends.
uint8_t* plim_row_write(uint8_t* target, PlimRowShape shape, PlimRowHead head,
                        const uint16_t* words, uint16_t* previous);

/// Changes `words` from the previous row's to the next row's.
PlimRowHead plim_row_read(PlimRowReader* reader, PlimRowShape shape, uint16_t* words);

/// CRC-32 as in zlib and PNG.
uint32_t plim_crc32(const uint8_t* bytes, size_t size);

#endif
