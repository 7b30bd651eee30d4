// What is on the report's page.
#ifndef PLIM_UI_REPORT_REPORT_PAGE_H
#define PLIM_UI_REPORT_REPORT_PAGE_H

#include "ui/report/report.h"
#include "ui/views/history/curves.h"

/// An A4 page in logical pixels, 96 to the inch.
#define PLIM_REPORT_WIDTH 794.0
#define PLIM_REPORT_HEIGHT 1123.0

/// The scene uses `curves`, which this fills in, and the report's store until it is painted.
void plim_report_draw(PlimScene* scene, const PlimReport* report, PlimCurves* curves);

#endif
