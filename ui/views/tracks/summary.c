#include "ui/views/tracks/summary.h"

#define MAX_REMARKS 4U

typedef struct {
    PlimText title;
    const char* detail;
    bool warns;
} Remark;

PlimText plim_tracks_name_span(const PlimTracksData* tracks)
{
    const PlimSpan all = tracks->table->head.extent;
    if (plim_tracks_are_recent(tracks)) {
        return (PlimText){"Last 10 s"};
    }
    if (!plim_span_is_empty(tracks->selection)) {
        return plim_format("Selection, %s to %s", plim_format_slot(tracks->selection.first).text,
                           plim_format_slot(tracks->selection.end).text);
    }
    return plim_format("All, %s to %s",
                       plim_format_time((double)all.first / PLIM_SLOTS_PER_S, false).text,
                       plim_format_time((double)all.end / PLIM_SLOTS_PER_S, false).text);
}

static Remark explain_delay(const PlimViewData* data)
{
    const PlimTracksData* const tracks = data->tracks;
    if (data->is_idle) {
        return (Remark){{"Not up to date"}, "The host is not running this window's plugin.", true};
    }
    if (tracks->status_flags & PLIM_TRACKS_NO_MEMORY) {
        return (Remark){{"Not enough memory"},
                        "These figures are not up to date. Select a shorter span.",
                        true};
    }
    return (Remark){
        tracks->progress < 1
            ? plim_format("Updating, %s", plim_format_percent(floorf(100 * tracks->progress)).text)
            : (PlimText){"Updating"},
        "", false};
}

static size_t list_remarks(const PlimViewData* data, Remark remarks[MAX_REMARKS])
{
    const PlimTracksData* const tracks = data->tracks;
    const PlimTrackTableHead* const head = &tracks->table->head;
    size_t count = 0;
    if (!tracks->is_current || tracks->progress < 1) {
        remarks[count++] = explain_delay(data);
    }
    if (head->unlisted_count > 0) {
        remarks[count++] = (Remark){plim_format("%u more left out", head->unlisted_count),
                                    "Only the first 128 Tracks are listed and counted.", true};
    }
    if (head->flags & PLIM_TABLE_FAR_APART) {
        remarks[count++] = (Remark){{"Over 4 hours apart"},
                                    "What some Tracks have stored is too far from the rest to be "
                                    "shown. Reset those and play again.",
                                    true};
    }
    if (plim_tracks_are_recent(tracks)) {
        remarks[count++] = (Remark){
            {"Levels and shares only"}, "The rest needs the host's transport to roll.", false};
    } else if (tracks->is_current && head->totals.duration_s <= 0) {
        remarks[count++] = (Remark){{"Nothing is stored there"}, "Play that passage.", false};
    }
    return count;
}

static PlimText count_tracks(const PlimTracksData* tracks)
{
    const uint32_t count = plim_tracks_count(tracks);
    uint32_t counted = 0;
    for (uint32_t row = 0; row < count; ++row) {
        counted += plim_track_row_is_counted(&tracks->table->rows[row]);
    }
    const PlimText all = plim_format("%u track%s", count, count == 1 ? "" : "s");
    return counted == count ? all : plim_format("%s, %u counted", all.text, counted);
}

static PlimTextStyle title_style(const Remark* remark)
{
    return plim_text_strong(11, remark->warns ? PLIM_COLOUR_AMBER : PLIM_COLOUR_MUTED,
                            PLIM_ALIGN_CENTRE);
}

/// As the line gets shorter it loses the details, the number of tracks, and then the span.
void plim_track_summary_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    const PlimTextStyle span_style = plim_text_strong(11, PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT);
    const PlimTextStyle detail_style = plim_text_plain(11, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT);
    PlimRect line = plim_rect_inset(rect, 10, 0);
    plim_rect_cut_top(&line, 4);
    if (line.height < 16 || plim_tracks_count(data->tracks) == 0) {
        return;
    }
    Remark remarks[MAX_REMARKS];
    double widths[MAX_REMARKS];
    const size_t count = list_remarks(data, remarks);
    double spare = line.width;
    for (size_t i = 0; i < count; ++i) {
        widths[i] = plim_scene_measure(scene, title_style(&remarks[i]), remarks[i].title.text) + 14;
        spare -= widths[i] + 8;
    }
    const PlimText span = plim_tracks_name_span(data->tracks);
    const PlimText tracks = count_tracks(data->tracks);
    const double span_width = plim_scene_measure(scene, span_style, span.text) + 14;
    if (span_width + plim_scene_measure(scene, plim_text_caption(), tracks.text) + 14 <= spare) {
        plim_scene_word(scene, &line, plim_text_caption(), tracks.text, 14);
    }
    if (span_width <= spare || count == 0 || plim_tracks_are_recent(data->tracks)) {
        plim_scene_word(scene, &line, span_style, span.text, 14);
    }
    for (size_t i = 0; i < count && line.width >= 40; ++i) {
        const Remark* const remark = &remarks[i];
        const PlimRect badge = plim_rect_cut_left(&line, widths[i]);
        plim_scene_plate(scene, plim_rect_inset(badge, 0, 2), title_style(remark).colour, 0.15);
        plim_scene_text(scene, plim_rect_inset(badge, 5, 0), title_style(remark),
                        remark->title.text);
        plim_scene_spot(scene, (PlimSpot){badge, *remark->detail ? remark->detail : NULL,
                                          PLIM_MAXIMUM_COUNT, 0});
        plim_rect_cut_left(&line, 8);
    }
    if (count == 1 && plim_scene_measure(scene, detail_style, remarks[0].detail) <= line.width) {
        plim_scene_text(scene, line, detail_style, remarks[0].detail);
    }
}

PlimSpoken plim_track_summary_speak(const PlimViewData* data)
{
    Remark remarks[MAX_REMARKS];
    const size_t count = list_remarks(data, remarks);
    PlimText words = plim_format("%s. %s.", count_tracks(data->tracks).text,
                                 plim_tracks_name_span(data->tracks).text);
    for (size_t i = 0; i < count; ++i) {
        words = plim_format("%s %s.%s%s", words.text, remarks[i].title.text,
                            *remarks[i].detail ? " " : "", remarks[i].detail);
    }
    return (PlimSpoken){plim_tracks_count(data->tracks), words};
}
