// What is in the report, and in which order.
#ifndef PLIM_UI_REPORT_REPORT_PAGE_H
#define PLIM_UI_REPORT_REPORT_PAGE_H

#include "ui/report/report.h"
#include "ui/report/sheet.h"
#include "ui/views/history/curves.h"

/// Returns the number of pages. The scene uses `curves`, which this fills in, and the report's
/// store until it is painted.
uint32_t plim_report_draw(PlimScene* scene, const PlimReport* report, PlimCurves* curves);

#endif
