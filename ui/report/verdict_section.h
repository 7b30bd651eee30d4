// The report's verdict: the word PASS or FAIL, and each limit beside its measured value.
#ifndef PLIM_UI_REPORT_VERDICT_SECTION_H
#define PLIM_UI_REPORT_VERDICT_SECTION_H

#include "ui/report/report.h"
#include "ui/report/sheet.h"

/// With no limits it draws nothing, unless the programme was measured only in part.
void plim_verdict_section_draw(PlimSheet* sheet, const PlimReport* report);

#endif
