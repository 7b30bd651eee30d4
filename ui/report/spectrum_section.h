// The report's spectrum: the 31 bands, their difference from a reference, and their correlation.
#ifndef PLIM_UI_REPORT_SPECTRUM_SECTION_H
#define PLIM_UI_REPORT_SPECTRUM_SECTION_H

#include "ui/report/report.h"
#include "ui/report/sheet.h"

/// 0 for a report with no bands, for which nothing is drawn.
double plim_spectrum_section_height(const PlimReport* report);
void plim_spectrum_section_draw(PlimSheet* sheet, const PlimReport* report);

#endif
