#include "ui/report/table_sections.h"

#include "ui/views/programme/event_text.h"

#include <inttypes.h>

#define CHANNELS_TO_A_TABLE 12U
#define EVENT_COLUMNS 3U
#define LEAST_EVENT_ROWS 3U

static const double table_height = 4 * PLIM_SHEET_ROW;

static uint32_t divide_up(uint32_t count, uint32_t size)
{
    return (count + size - 1) / size;
}

static double least_events_height(const PlimReport* report)
{
    return MIN(divide_up(report->events->count, EVENT_COLUMNS), LEAST_EVENT_ROWS) * PLIM_SHEET_ROW;
}

double plim_table_sections_height(const PlimReport* report)
{
    return 2 * PLIM_SHEET_HEADING + least_events_height(report) +
           divide_up(report->layout->channel_count, CHANNELS_TO_A_TABLE) * table_height;
}

static void draw_cell(PlimScene* scene, PlimRect* column, const char* text, PlimColour colour)
{
    plim_scene_text(scene, plim_rect_cut_top(column, PLIM_SHEET_ROW),
                    plim_sheet_cell(colour, PLIM_ALIGN_RIGHT), text);
}

static void draw_channel(PlimScene* scene, PlimRect column, const PlimReport* report,
                         uint32_t channel)
{
    const PlimChannelReadings* const readings = &report->readings->channels[channel];
    const bool is_over =
        plim_verdict_breaks_ceiling(readings->programme.true_peak_dbtp,
                                    plim_specs_lowest_ceiling(report->specs, report->spec_count));
    draw_cell(scene, &column, plim_speaker_label(report->layout->speakers[channel]),
              PLIM_COLOUR_MUTED);
    draw_cell(scene, &column, plim_format_level(readings->programme.peak_dbfs).text,
              PLIM_COLOUR_TEXT);
    draw_cell(scene, &column, plim_format_level(readings->programme.true_peak_dbtp).text,
              is_over ? PLIM_COLOUR_RED : PLIM_COLOUR_TEXT);
    draw_cell(scene, &column, plim_format("%" PRIu64, readings->programme.overs).text,
              readings->programme.overs > 0 ? PLIM_COLOUR_RED : PLIM_COLOUR_TEXT);
}

static void draw_channels(PlimSheet* sheet, const PlimReport* report)
{
    static const char* const names[] = {"", "Sample peak, dBFS", "True peak, dBTP", "Overs"};
    const uint32_t count = report->layout->channel_count;
    const PlimText reduction =
        plim_format("Highest gain reduction %s dB",
                    plim_format_number(report->readings->programme_gain_reduction_db, 1).text);
    plim_sheet_section(sheet, "Channels", report->has_side_chain ? reduction.text : "",
                       table_height);
    for (uint32_t first = 0; first < count; first += CHANNELS_TO_A_TABLE) {
        PlimRect table = plim_sheet_take(sheet, table_height);
        PlimRect headings = plim_rect_cut_left(&table, 120);
        for (size_t i = 0; i < G_N_ELEMENTS(names); ++i) {
            plim_scene_text(sheet->scene, plim_rect_cut_top(&headings, PLIM_SHEET_ROW),
                            plim_sheet_cell(PLIM_COLOUR_MUTED, PLIM_ALIGN_LEFT), names[i]);
        }
        for (uint32_t i = 0; i < CHANNELS_TO_A_TABLE && first + i < count; ++i) {
            draw_channel(sheet->scene,
                         plim_rect_column(table, i, CLAMP(count, 8, CHANNELS_TO_A_TABLE)), report,
                         first + i);
        }
    }
}

static void draw_event(PlimScene* scene, PlimRect line, const PlimEventText* text)
{
    const PlimTextStyle style = plim_sheet_cell(PLIM_COLOUR_TEXT, PLIM_ALIGN_LEFT);
    plim_rect_cut_right(&line, 10);
    plim_scene_down(scene, line, line.x, 1, PLIM_COLOUR_LINE, 1);
    plim_rect_cut_left(&line, 8);
    plim_scene_text(scene, plim_rect_cut_left(&line, 62), style, text->time.text);
    plim_scene_text(scene, plim_rect_cut_left(&line, 46),
                    plim_sheet_cell(text->colour, PLIM_ALIGN_LEFT), text->kind);
    plim_scene_text(scene, plim_rect_cut_left(&line, 26), style, text->channel.text);
    plim_scene_text(scene, line, plim_sheet_cell(PLIM_COLOUR_TEXT, PLIM_ALIGN_RIGHT),
                    text->size.text);
}

static void draw_events(PlimSheet* sheet, const PlimReport* report)
{
    const PlimEventList* const list = report->events;
    plim_sheet_need(sheet, PLIM_SHEET_HEADING + least_events_height(report));
    const uint32_t room = (uint32_t)((sheet->room.height - PLIM_SHEET_HEADING) / PLIM_SHEET_ROW);
    const uint32_t shown = MIN(list->count, room * EVENT_COLUMNS);
    const uint32_t rows = MAX(divide_up(shown, EVENT_COLUMNS), MIN(room, 6));
    plim_sheet_section(sheet, "Events",
                       plim_format("%s, with the ceiling at %s dBTP",
                                   plim_events_describe_count(list, shown).text,
                                   plim_format_number(list->ceiling_dbtp, 1).text)
                           .text,
                       0);
    for (uint32_t i = 0; i < shown; ++i) {
        const PlimEventText text = plim_events_describe(list, i, report->layout);
        PlimRect line = plim_rect_column(sheet->room, i / rows, EVENT_COLUMNS);
        line.y += (i % rows) * PLIM_SHEET_ROW;
        line.height = PLIM_SHEET_ROW;
        draw_event(sheet->scene, line, &text);
    }
}

void plim_table_sections_draw(PlimSheet* sheet, const PlimReport* report)
{
    draw_channels(sheet, report);
    draw_events(sheet, report);
}
