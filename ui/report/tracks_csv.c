#include "ui/report/tracks_csv.h"

#include "dsp/base/level.h"
#include "ui/report/csv.h"
#include "ui/views/common/track_names.h"

static void add_figure(GArray* fields, const char* name, bool is_known, float value)
{
    plim_fields_add_number(fields, name, is_known, (double)value, 2);
}

static void add_span(GArray* fields, const PlimTrackTableHead* head)
{
    const bool is_on_timeline =
        !(head->flags & PLIM_TABLE_RECENT) && !plim_span_is_empty(head->span);
    plim_fields_add_number(fields, "start", is_on_timeline,
                           (double)head->span.first / PLIM_SLOTS_PER_S, 1);
    plim_fields_add_number(fields, "end", is_on_timeline, (double)head->span.end / PLIM_SLOTS_PER_S,
                           1);
}

static void add_figures(GArray* fields, const PlimTrackFigures* figures)
{
    const bool has_mix = figures->flags & PLIM_TRACK_HAS_MIX;
    add_figure(fields, "stored", true, figures->stored_percent);
    add_figure(fields, "integrated", figures->integrated_lufs > PLIM_FLOOR_DB,
               figures->integrated_lufs);
    add_figure(fields, "sample_peak", figures->peak_dbfs > PLIM_FLOOR_DB, figures->peak_dbfs);
    add_figure(fields, "active", figures->stored_percent > 0, figures->active_percent);
    add_figure(fields, "margin", figures->flags & PLIM_TRACK_HAS_MARGIN, figures->margin_lu);
    add_figure(fields, "mix_loudness", has_mix && figures->mix_loudness_lufs > PLIM_FLOOR_DB,
               figures->mix_loudness_lufs);
    add_figure(fields, "mix_stored", has_mix, figures->mix_stored_percent);
}

static void add_covers(GArray* fields, const PlimTrackTable* table, const PlimTrackRow* row)
{
    static const char* const names[PLIM_ROW_COVERS][3] = {
        {"covered_by", "covered_percent", "covered_hz"},
        {"covered_by_2", "covered_percent_2", "covered_hz_2"},
        {"covered_by_3", "covered_percent_3", "covered_hz_3"},
    };
    for (uint32_t i = 0; i < PLIM_ROW_COVERS; ++i) {
        const bool is_known = i < row->cover_count;
        const PlimCover cover = is_known ? row->covers[i] : (PlimCover){0, 0, 0};
        // One that is printed as 0 has no track or band worth naming.
        const bool is_any = cover.percent >= 0.005F;
        plim_fields_add(fields, names[i][0], PLIM_FIELD_NAME,
                        is_any ? plim_track_name(table, cover.track).text : NULL);
        add_figure(fields, names[i][1], is_known, cover.percent);
        plim_fields_add_number(fields, names[i][2], is_any, plim_band_hz(cover.band), 2);
    }
}

/// A column for each band, such as "share_31.5".
static void add_shares(GArray* fields, const PlimTrackTotals* totals, const PlimTrackRow* row)
{
    GPtrArray* const bands = plim_fields_add_rows(fields, "bands");
    for (uint32_t band = 0; band < PLIM_BAND_COUNT; ++band) {
        const float hz = plim_band_nominal_hz(band);
        GArray* const cells = plim_fields_new();
        plim_fields_add_number(cells, "hz", true, (double)hz, hz != floorf(hz));
        add_figure(cells, "share",
                   plim_track_row_is_counted(row) &&
                       plim_power_db(totals->band_powers[band]) > PLIM_FLOOR_DB,
                   plim_track_share_percent(&row->figures, totals, band));
        g_ptr_array_add(bands, cells);
    }
}

GBytes* plim_csv_of_tracks(const PlimTrackTable* table)
{
    GString* const csv = g_string_new(NULL);
    for (uint32_t index = 0; index < table->head.row_count; ++index) {
        const PlimTrackRow* const row = &table->rows[index];
        g_autoptr(GArray) fields = plim_fields_new();
        plim_fields_add(fields, "name", PLIM_FIELD_NAME, plim_track_name(table, index).text);
        plim_fields_add_truth(fields, "counted", true, plim_track_row_is_counted(row));
        add_span(fields, &table->head);
        add_figures(fields, &row->figures);
        add_covers(fields, table, row);
        add_shares(fields, &table->head.totals, row);
        if (index == 0) {
            plim_csv_append_row(csv, fields, true);
        }
        plim_csv_append_row(csv, fields, false);
    }
    return g_string_free_to_bytes(csv);
}
