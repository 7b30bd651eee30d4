// The report's tables: the peaks of each channel, and the events.
#ifndef PLIM_UI_REPORT_TABLE_SECTIONS_H
#define PLIM_UI_REPORT_TABLE_SECTIONS_H

#include "ui/report/report.h"
#include "ui/report/sheet.h"

/// The least paper that both need.
double plim_table_sections_height(const PlimReport* report);

/// The events take what is left of their page, and say how many found no room.
void plim_table_sections_draw(PlimSheet* sheet, const PlimReport* report);

#endif
