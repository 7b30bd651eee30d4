// Finds where a container ends, by the sizes of its boxes, elements or packets. FFmpeg does not
// say: it may stop at a cut without an error, and may ignore a second file behind the first.
#ifndef PLIM_FILES_FORMATS_EXTENT_H
#define PLIM_FILES_FORMATS_EXTENT_H

#include "files/formats/container.h"

typedef struct PlimExtent PlimExtent;

/// The size of the unit at the extent's `end`, or 0 if there is none.
typedef uint64_t (*PlimMeasureUnit)(PlimExtent* extent);

struct PlimExtent {
    PlimMeasureUnit measure_unit; ///< Null once the walk is over
    PlimSource* source;
    uint64_t start;
    uint64_t end;          ///< Of the units so far. UINT64_MAX if the end cannot be found
    uint32_t packet_bytes; ///< In a format whose packets all have one size
    bool is_open_ended;    ///< No size is stated for the whole, so junk among the units is damage
    bool has_junk;
};

void plim_extent_init(PlimExtent* extent, PlimSource* source, const PlimContainer* container);

/// How many of the `size` bytes at `offset` belong to the container. It may be fewer than all that
/// do, but is 0 only at the end. A pipe is read no further than needed.
uint64_t plim_extent_clip(PlimExtent* extent, uint64_t offset, uint64_t size);

/// Walks to the end and returns it, or the source's end if that comes first.
uint64_t plim_extent_finish(PlimExtent* extent);

/// After the finish: whether the source ends inside a unit, or has junk among them.
bool plim_extent_is_damaged(const PlimExtent* extent);

#endif
