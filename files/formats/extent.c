#include "files/formats/extent.h"

#include "files/formats/units.h"

void plim_extent_init(PlimExtent* extent, PlimSource* source, const PlimContainer* container)
{
    *extent = (PlimExtent){plim_units_find(container->demuxer), source, .start = container->start};
    extent->end = extent->measure_unit ? extent->start : UINT64_MAX;
}

static bool pass_unit(PlimExtent* extent)
{
    const uint64_t size = extent->end < PLIM_HUGE_BYTES ? extent->measure_unit(extent) : 0;
    extent->end += MIN(size, PLIM_HUGE_BYTES);
    return size > 0;
}

/// Call where no unit is. Junk is left to FFmpeg, which may find its way to the audio behind it.
static void end_walk(PlimExtent* extent)
{
    if (extent->is_open_ended && extent->end != extent->start) {
        const PlimContainer next = plim_container_find(extent->source, extent->end);
        const bool is_file =
            next.kind != PLIM_CONTAINER_OTHER && next.kind != PLIM_CONTAINER_LEGACY;
        // Packets that go on after zeros look like another file.
        PlimExtent rest = *extent;
        rest.end = next.start;
        extent->has_junk =
            !plim_source_ends_by(extent->source, next.start) && (!is_file || pass_unit(&rest));
    } else {
        extent->has_junk = extent->is_open_ended;
    }
    extent->end = extent->has_junk || extent->end == extent->start ? UINT64_MAX : extent->end;
    extent->measure_unit = NULL;
}

uint64_t plim_extent_clip(PlimExtent* extent, uint64_t offset, uint64_t size)
{
    while (extent->measure_unit && extent->end < offset + size) {
        if (pass_unit(extent)) {
            continue;
        }
        // Looking past tags would take a pipe beyond bytes that have yet to be read.
        if (extent->end > offset) {
            break;
        }
        end_walk(extent);
    }
    return MIN(size, extent->end - MIN(offset, extent->end));
}

uint64_t plim_extent_finish(PlimExtent* extent)
{
    while (extent->measure_unit) {
        if (!pass_unit(extent)) {
            end_walk(extent);
        }
    }
    return MIN(extent->end, plim_source_size(extent->source));
}

bool plim_extent_is_damaged(const PlimExtent* extent)
{
    g_assert(!extent->measure_unit);
    return extent->has_junk ||
           (extent->end != UINT64_MAX && extent->end > plim_source_size(extent->source));
}
