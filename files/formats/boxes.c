#include "files/formats/boxes.h"

#include "files/formats/apple_layout.h"

#include <math.h>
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

/// `path` names boxes one inside the other, with a slash after each: "mdia/minf/".
static Box find_path(PlimSource* source, Box box, const char* path)
{
    for (; *path; path += 5) {
        box = find_child(source, box, (char[]){path[0], path[1], path[2], path[3], '\0'}, 0);
    }
    return box;
}

static Box find_movie(PlimSource* source, uint64_t start)
{
    return find_child(source, (Box){start, plim_source_size(source)}, "moov", 0);
}

/// The ticks in a second, from a movie's or a medium's header.
static double read_timescale(PlimSource* source, Box header)
{
    const bool is_wide = plim_source_number(source, header.body, 1, true) == 1;
    return header.end
               ? (double)plim_source_number(source, header.body + (is_wide ? 20 : 12), 4, true)
               : 0.0;
}

/// How long the samples that the movie box lists last, in the medium's ticks.
static double sum_sample_durations(PlimSource* source, Box track)
{
    const Box table = find_path(source, track, "mdia/minf/stbl/stts/");
    double ticks = 0.0;
    for (uint64_t at = table.body + 8; at + 8 <= MIN(table.end, plim_source_size(source));
         at += 8) {
        ticks += (double)plim_source_number(source, at, 4, true) *
                 (double)plim_source_number(source, at + 4, 4, true);
    }
    return ticks;
}

/// A recorder that goes on in fragments leaves its last edit ending with the samples before them.
static void extend_over_fragments(PlimSource* source, uint64_t start, double listed_s,
                                  PlimEdit* last)
{
    const Box file = {start, plim_boxes_end(source, start)};
    if (listed_s > 0.0 && fabs(last->start_s + last->length_s - listed_s) < PLIM_EDIT_SLACK_S &&
        find_child(source, file, "moof", 0).end) {
        last->length_s = (double)INFINITY;
    }
}

GArray* plim_boxes_edits(PlimSource* source, uint64_t start, uint32_t track)
{
    GArray* const edits = g_array_new(FALSE, FALSE, sizeof(PlimEdit));
    const Box movie = find_movie(source, start);
    const Box own = find_child(source, movie, "trak", track);
    const Box list = find_path(source, own, "edts/elst/");
    const double movie_hz = read_timescale(source, find_path(source, movie, "mvhd/"));
    const double media_hz = read_timescale(source, find_path(source, own, "mdia/mdhd/"));
    if (list.end == 0 || movie_hz == 0.0 || media_hz == 0.0) {
        return edits;
    }
    const size_t width = plim_source_number(source, list.body, 1, true) == 1 ? 8 : 4;
    const uint64_t count = plim_source_number(source, list.body + 4, 4, true);
    const uint64_t end = MIN(list.end, plim_source_size(source));
    uint64_t at = list.body + 8;
    for (uint64_t i = 0; i < count && at + 2 * width + 4 <= end; ++i, at += 2 * width + 4) {
        const uint64_t length = plim_source_number(source, at, width, true);
        const uint64_t time = plim_source_number(source, at + width, width, true);
        const uint64_t speed = plim_source_number(source, at + 2 * width, 4, true);
        const bool is_pause = time >> (8 * width - 1);
        const bool is_open = length == 0 && i + 1 == count && !is_pause;
        const PlimEdit edit = {is_pause ? (double)NAN : (double)time / media_hz,
                               is_open ? (double)INFINITY : (double)length / movie_hz,
                               !is_pause && speed != 0x10000 && speed != 0};
        g_array_append_val(edits, edit);
    }
    if (edits->len && find_child(source, movie, "mvex", 0).end) {
        extend_over_fragments(source, start, sum_sample_durations(source, own) / media_hz,
                              &g_array_index(edits, PlimEdit, edits->len - 1));
    }
    return edits;
}

PlimLayout plim_boxes_layout(PlimSource* source, uint64_t start, uint32_t track)
{
    const Box box = find_path(source, find_child(source, find_movie(source, start), "trak", track),
                              "mdia/minf/stbl/stsd/");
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
