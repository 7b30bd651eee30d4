// The paper that a report is laid out on: A4 pages, one below the other in a single scene.
#ifndef PLIM_UI_REPORT_SHEET_H
#define PLIM_UI_REPORT_SHEET_H

#include "ui/draw/scene.h"

#include <stdint.h>

/// A page in logical pixels, 96 to the inch.
#define PLIM_REPORT_WIDTH 794.0
#define PLIM_REPORT_HEIGHT 1123.0

/// A line of a table.
#define PLIM_SHEET_ROW 17.0

/// The height of a section's rule and title.
#define PLIM_SHEET_HEADING 34.0

typedef struct {
    PlimScene* scene;
    const char* title; ///< Repeated at the foot of each page after the first
    PlimRect room;     ///< What is left of the page under way
    uint32_t page_count;
} PlimSheet;

/// Starts the first page.
PlimSheet plim_sheet_begin(PlimScene* scene, const char* title);

/// Turns the page unless `height` is left on it.
void plim_sheet_need(PlimSheet* sheet, double height);

/// The next `height` of the paper, all on one page.
PlimRect plim_sheet_take(PlimSheet* sheet, double height);

/// Draws a rule on a page that has `body_height` more after the heading, and returns the line
/// below it.
PlimRect plim_sheet_rule(PlimSheet* sheet, double body_height);

/// The same with a title and a remark in that line. Returns the rest of it.
PlimRect plim_sheet_section(PlimSheet* sheet, const char* title, const char* remark,
                            double body_height);

/// The style of a table's cell.
static inline PlimTextStyle plim_sheet_cell(PlimColour colour, PlimAlign align)
{
    return plim_text_plain(11, colour, align);
}

#endif
