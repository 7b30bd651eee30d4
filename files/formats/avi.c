#include "files/formats/avi.h"

uint64_t plim_avi_count_empty_chunks(PlimSource* source, uint64_t first, uint64_t last)
{
    const uint64_t id = plim_source_number(source, last, 4, false);
    uint64_t count = 0;
    uint64_t offset = first;
    while (offset < last) {
        const uint64_t size = plim_source_number(source, offset + 4, 4, false);
        const bool is_list =
            plim_source_has(source, offset, "LIST") || plim_source_has(source, offset, "RIFF");
        count += size == 0 && plim_source_number(source, offset, 4, false) == id;
        offset += is_list ? 12 : 8 + size + size % 2;
    }
    return offset == last ? count : 0;
}
