#include "ui/window/tracks/tracks_order.h"

#include "ui/views/tracks/list.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint32_t row;
    int32_t direction; ///< 1, or -1 when the order is reversed
    char* name;        ///< A key for strcmp(), or null unless the order is by name
    float value;       ///< The lowest comes first. NaN for none
} Key;

static int compare_keys(const void* first, const void* second)
{
    const Key* const a = first;
    const Key* const b = second;
    if (!isnan(a->value) != !isnan(b->value)) {
        return isnan(a->value) ? 1 : -1;
    }
    const int order =
        a->name ? strcmp(a->name, b->name) : (a->value > b->value) - (a->value < b->value);
    return order != 0 ? a->direction * CLAMP(order, -1, 1) : (a->row > b->row) - (a->row < b->row);
}

/// Puts "Tom 2" before "Tom 10", in any case.
static char* make_name_key(const char* name)
{
    g_autofree char* folded = g_utf8_casefold(name, -1);
    return g_utf8_collate_key_for_filename(folded, -1);
}

void plim_tracks_sort(PlimTracksData* tracks, const PlimChoices* choices)
{
    const PlimTrackOrder order = (PlimTrackOrder)choices->values[PLIM_CHOICE_TRACK_ORDER];
    const uint32_t count = plim_tracks_count(tracks);
    Key keys[PLIM_MAX_TRACKS];
    for (uint32_t row = 0; row < count; ++row) {
        keys[row] =
            (Key){row, choices->values[PLIM_CHOICE_TRACKS_REVERSED] ? -1 : 1,
                  order == PLIM_ORDER_NAME ? make_name_key(tracks->names[row].text) : NULL,
                  order == PLIM_ORDER_MIXER ? (float)row
                                            : -plim_track_figure(&tracks->table->rows[row], order)};
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    for (uint32_t line = 0; line < count; ++line) {
        tracks->rows[line] = keys[line].row;
        g_free(keys[line].name);
    }
}
