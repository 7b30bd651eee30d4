#include "plugin/format/word_coding.h"

#include <assert.h>
#include <string.h>

#define LONGEST_GAP_BYTES 7U
#define LONGEST_WORD_BYTES 3U

/// A zigzag varint: seven bits to a byte, lowest first, with the sign in the lowest bit.
static uint8_t* put_varint(uint8_t* target, int64_t number)
{
    uint64_t bits = number < 0 ? ~((uint64_t)number << 1U) : (uint64_t)number << 1U;
    for (; bits >= 0x80U; bits >>= 7U) {
        *target++ = (uint8_t)(bits | 0x80U);
    }
    *target++ = (uint8_t)bits;
    return target;
}

/// Reads at most seven bytes, which hold any slot number.
static int64_t get_varint(PlimRowReader* reader)
{
    uint64_t bits = 0;
    for (uint32_t shift = 0; shift < 49 && reader->next < reader->end; shift += 7) {
        const uint8_t byte = *reader->next++;
        bits |= (uint64_t)(byte & 0x7FU) << shift;
        if (byte < 0x80U) {
            return (bits & 1U) ? -(int64_t)(bits >> 1U) - 1 : (int64_t)(bits >> 1U);
        }
    }
    reader->good = false;
    return 0;
}

static void set_bit(uint8_t* mask, uint32_t bit)
{
    mask[bit / 8] |= (uint8_t)(1U << bit % 8);
}

static bool has_bit(const uint8_t* mask, uint32_t bit)
{
    return mask[bit / 8] & 1U << bit % 8;
}

static size_t mask_bytes(PlimRowShape shape)
{
    return (1U + shape.word_count + shape.flag_count + 7U) / 8U;
}

size_t plim_row_longest_bytes(PlimRowShape shape)
{
    return mask_bytes(shape) + LONGEST_GAP_BYTES + (size_t)LONGEST_WORD_BYTES * shape.word_count;
}

uint8_t* plim_row_write(uint8_t* target, PlimRowShape shape, PlimRowHead head,
                        const uint16_t* words, uint16_t* previous)
{
    assert(!head.flag || shape.flag_count == 1);
    uint8_t* const mask = target;
    memset(mask, 0, mask_bytes(shape));
    target += mask_bytes(shape);
    if (head.gap != 0) {
        set_bit(mask, 0);
        target = put_varint(target, head.gap);
    }
    for (uint32_t i = 0; i < shape.word_count; ++i) {
        if (words[i] != previous[i]) {
            set_bit(mask, i + 1);
            target = put_varint(target, (int16_t)(uint16_t)(words[i] - previous[i]));
            previous[i] = words[i];
        }
    }
    if (head.flag) {
        set_bit(mask, shape.word_count + 1);
    }
    return target;
}

PlimRowHead plim_row_read(PlimRowReader* reader, PlimRowShape shape, uint16_t* words)
{
    const uint8_t* const mask = reader->next;
    if ((size_t)(reader->end - mask) < mask_bytes(shape)) {
        reader->good = false;
        return (PlimRowHead){0, false};
    }
    reader->next += mask_bytes(shape);
    const int64_t gap = has_bit(mask, 0) ? get_varint(reader) : 0;
    for (uint32_t i = 0; i < shape.word_count; ++i) {
        if (has_bit(mask, i + 1)) {
            words[i] = (uint16_t)(words[i] + get_varint(reader));
        }
    }
    return (PlimRowHead){gap, shape.flag_count == 1 && has_bit(mask, shape.word_count + 1)};
}

uint32_t plim_crc32(const uint8_t* bytes, size_t size)
{
    uint32_t table[256];
    for (uint32_t i = 0; i < 256; ++i) {
        table[i] = i;
        for (uint32_t bit = 0; bit < 8; ++bit) {
            table[i] = table[i] >> 1U ^ ((table[i] & 1U) ? 0xEDB88320U : 0U);
        }
    }
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; ++i) {
        crc = crc >> 8U ^ table[(uint8_t)(crc ^ bytes[i])];
    }
    return ~crc;
}
