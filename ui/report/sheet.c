#include "ui/report/sheet.h"

#include "ui/draw/format.h"

static void start_page(PlimSheet* sheet)
{
    const PlimRect page = {0, PLIM_REPORT_HEIGHT * sheet->page_count++, PLIM_REPORT_WIDTH,
                           PLIM_REPORT_HEIGHT};
    const PlimTextStyle small = plim_text_plain(10, PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT);
    plim_scene_fill(sheet->scene, (PlimRect){-1, page.y, page.width + 2, page.height + 1},
                    PLIM_COLOUR_PANE, 1);
    sheet->room = plim_rect_inset(page, 56, 40);
    PlimRect foot = plim_rect_cut_bottom(&sheet->room, 20);
    foot.y += 8;
    plim_scene_word(sheet->scene, &foot, small,
                    "Measured by Plimsoll " PLIM_VERSION
                    ", following ITU-R BS.1770 and EBU Tech 3341 and 3342.",
                    24);
    if (sheet->page_count > 1) {
        plim_scene_text(sheet->scene, foot, plim_text_plain(10, small.colour, PLIM_ALIGN_RIGHT),
                        plim_format("Page %u, %s", sheet->page_count, sheet->title).text);
    }
}

PlimSheet plim_sheet_begin(PlimScene* scene, const char* title)
{
    PlimSheet sheet = {.scene = scene, .title = title};
    start_page(&sheet);
    return sheet;
}

void plim_sheet_need(PlimSheet* sheet, double height)
{
    if (sheet->room.height < height) {
        start_page(sheet);
    }
}

PlimRect plim_sheet_take(PlimSheet* sheet, double height)
{
    plim_sheet_need(sheet, height);
    return plim_rect_cut_top(&sheet->room, height);
}

PlimRect plim_sheet_rule(PlimSheet* sheet, double body_height)
{
    plim_sheet_need(sheet, PLIM_SHEET_HEADING + body_height);
    PlimRect line = plim_sheet_take(sheet, PLIM_SHEET_HEADING);
    plim_rect_cut_top(&line, 6);
    plim_scene_across(sheet->scene, line, line.y, 1, PLIM_COLOUR_LINE, 1);
    return line;
}

PlimRect plim_sheet_section(PlimSheet* sheet, const char* title, const char* remark,
                            double body_height)
{
    PlimRect line = plim_sheet_rule(sheet, body_height);
    plim_scene_word(sheet->scene, &line, plim_text_caption(), title, 8);
    plim_scene_word(sheet->scene, &line, plim_sheet_cell(PLIM_COLOUR_FAINT, PLIM_ALIGN_LEFT),
                    remark, 8);
    return line;
}
