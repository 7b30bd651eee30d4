#include "files/formats/boxes.h"

#include "files/formats/apple_layout.h"

#include <string.h>

typedef struct {
    uint64_t body;
    uint64_t end; ///< 0 if there is no box
} Box;

/// A size of 0 stands for all that is left before `limit`.
static Box read_box(PlimSource* source, uint64_t offset, uint64_t limit)
{
    uint64_t size = plim_source_number(source, offset, 4, true);
    uint64_t body = offset + 8;
    if (size == 1) {
        size = plim_source_number(source, body, 8, true);
        body += 8;
    } else if (size == 0 && plim_source_number(source, offset + 4, 4, true)) {
        size = limit - offset;
    }
    return body <= limit && size >= body - offset && size <= INT64_MAX ? (Box){body, offset + size}
                                                                       : (Box){0};
}

static bool holds_audio(PlimSource* source, uint64_t offset)
{
    return plim_source_has(source, offset + 4, "mdat") ||
           plim_source_has(source, offset + 4, "moof") ||
           plim_source_has(source, offset + 4, "moov");
}

uint64_t plim_boxes_end(PlimSource* source, uint64_t start)
{
    const uint64_t limit = plim_source_size(source);
    uint64_t offset = start;
    while (offset < limit && (offset == start || !plim_source_has(source, offset + 4, "ftyp"))) {
        const Box box = read_box(source, offset, limit);
        if (box.end == 0 || (box.end > limit && !holds_audio(source, offset))) {
            break;
        }
        offset = box.end;
    }
    return offset;
}

static Box find_child(PlimSource* source, Box parent, const char* type, uint32_t index)
{
    for (uint64_t offset = parent.body; offset < parent.end;) {
        const Box box = read_box(source, offset, parent.end);
        if (box.end == 0 || (plim_source_has(source, offset + 4, type) && index-- == 0)) {
            return box;
        }
        offset = box.end;
    }
    return (Box){0};
}

PlimLayout plim_boxes_layout(PlimSource* source, uint64_t start, uint32_t track)
{
    static const char* const path[] = {"moov", "trak", "mdia", "minf", "stbl", "stsd"};
    Box box = {start, plim_source_size(source)};
    for (size_t i = 0; i < G_N_ELEMENTS(path); ++i) {
        box = find_child(source, box, path[i], i == 1 ? track : 0);
    }
    // The fields before a description's own boxes differ from version to version.
    const PlimBytes bytes = plim_source_peek(source, box.body, 1024);
    const uint8_t* const mark =
        memmem(bytes.data, (size_t)MIN(MIN(bytes.size, 1024U), box.end - box.body), "chan", 4);
    if (!mark) {
        return (PlimLayout){0};
    }
    const Box layout = read_box(source, box.body + (uint64_t)(mark - bytes.data) - 4, box.end);
    return layout.end > layout.body + 4
               ? plim_apple_layout_read(source, layout.body + 4, layout.end - layout.body - 4)
               : (PlimLayout){0};
}
