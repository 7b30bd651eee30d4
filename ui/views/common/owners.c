#include "ui/views/common/owners.h"

#include "dsp/base/level.h"
#include "ui/views/common/track_names.h"

static const float least_percent = 1;

/// A second owner is named in words from this share on.
static const float least_named_percent = 10;

static float sum_bands(const float* powers, uint32_t first, uint32_t end)
{
    float sum = 0;
    for (uint32_t band = first; band < end; ++band) {
        sum += powers[band];
    }
    return sum;
}

static void insert(PlimOwners* owners, PlimOwner owner)
{
    uint32_t place = owners->count;
    for (; place > 0 && owners->items[place - 1].percent < owner.percent; --place) {
        if (place < PLIM_MAX_OWNERS) {
            owners->items[place] = owners->items[place - 1];
        }
    }
    if (place < PLIM_MAX_OWNERS) {
        owners->items[place] = owner;
        owners->count = MIN(owners->count + 1, PLIM_MAX_OWNERS);
    }
}

PlimOwners plim_owners_find(const PlimTrackTable* table, uint32_t first, uint32_t end)
{
    PlimOwners owners = {0};
    const float total = table ? sum_bands(table->head.totals.band_powers, first, end) : 0;
    if (!table || plim_power_db(total) <= PLIM_FLOOR_DB) {
        return owners;
    }
    for (uint32_t row = 0; row < table->head.row_count; ++row) {
        const float percent =
            100 * (sum_bands(table->rows[row].figures.band_powers, first, end) / total);
        if (plim_track_row_is_counted(&table->rows[row]) && percent >= least_percent) {
            insert(&owners, (PlimOwner){row, percent});
        }
    }
    return owners;
}

static PlimText name_owner(const PlimTrackTable* table, PlimOwner owner)
{
    return plim_format("%s (%s)", plim_track_mention(table, owner.row, 20).text,
                       plim_format_percent(owner.percent).text);
}

PlimText plim_owners_describe(const PlimTrackTable* table, const PlimOwners* owners)
{
    if (owners->count == 0) {
        return (PlimText){""};
    }
    const PlimOwner* const items = owners->items;
    const bool has_second = owners->count > 1 && items[1].percent >= least_named_percent;
    const float percent = items[0].percent + (has_second ? items[1].percent : 0);
    return plim_format("%s %s%s%s", percent > 50 ? "mostly" : "led by",
                       name_owner(table, items[0]).text, has_second ? " and " : "",
                       has_second ? name_owner(table, items[1]).text : "");
}

void plim_owner_add_to_readout(PlimReadout* readout, const PlimTrackTable* table, PlimOwner owner,
                               PlimColour colour)
{
    plim_readout_add(readout, plim_track_mention(table, owner.row, 20).text,
                     plim_format_percent(owner.percent), colour);
}
