#include "ui/shim/xsettings.h"

#include <stdbool.h>
#include <string.h>

enum {
    TYPE_INTEGER,
    TYPE_STRING,
    TYPE_COLOUR,
};

typedef struct {
    const uint8_t* bytes;
    size_t left;
    bool big_endian;
    bool failed;
} Reader;

/// Steps over `size` bytes and returns them, or null when there are fewer.
static const uint8_t* take(Reader* reader, uint64_t size)
{
    reader->failed = reader->failed || size > reader->left;
    if (reader->failed) {
        return NULL;
    }
    const uint8_t* const bytes = reader->bytes;
    reader->bytes += size;
    reader->left -= (size_t)size;
    return bytes;
}

static const uint8_t* take_padded(Reader* reader, uint32_t size)
{
    return take(reader, ((uint64_t)size + 3U) / 4U * 4U);
}

static uint32_t take_number(Reader* reader, uint32_t size)
{
    const uint8_t* const bytes = take(reader, size);
    uint32_t number = 0;
    for (uint32_t i = 0; bytes && i < size; ++i) {
        number = (number << 8U) | bytes[reader->big_endian ? i : size - 1U - i];
    }
    return number;
}

int32_t plim_xsettings_integer(const uint8_t* bytes, size_t size, const char* name)
{
    Reader reader = {bytes, size, false, false};
    reader.big_endian = take_number(&reader, 1) != 0;
    take(&reader, 3 + 4); // Padding and a serial number

    for (uint32_t count = take_number(&reader, 4); count > 0 && !reader.failed; --count) {
        const uint32_t type = take_number(&reader, 1);
        take(&reader, 1);
        const uint32_t key_size = take_number(&reader, 2);
        const uint8_t* const key = take_padded(&reader, key_size);
        take(&reader, 4); // A serial number
        const uint32_t value = take_number(&reader, 4);

        if (type == TYPE_STRING) {
            take_padded(&reader, value);
        } else if (type == TYPE_COLOUR) {
            take(&reader, 4);
        } else if (type != TYPE_INTEGER) {
            return 0;
        } else if (key && key_size == strlen(name) && memcmp(key, name, key_size) == 0) {
            return (int32_t)value;
        }
    }
    return 0;
}
