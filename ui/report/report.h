// The report of a measurement, which the window and the command both write: one A4 page, or more
// if that cannot hold it. Needs no display.
#ifndef PLIM_UI_REPORT_REPORT_H
#define PLIM_UI_REPORT_REPORT_H

#include "dsp/base/layout.h"
#include "dsp/base/readings.h"
#include "dsp/base/verdict.h"
#include "dsp/delivery/balance.h"
#include "dsp/delivery/stats.h"
#include "dsp/history/events.h"
#include "dsp/history/store.h"
#include "presets/presets.h"

#include <glib.h>

#include <stdbool.h>

typedef enum {
    PLIM_REPORT_PNG,
    PLIM_REPORT_PDF,
} PlimReportFormat;

typedef struct {
    const char* title;        ///< Any valid UTF-8, drawn as plain text
    const char* subtitle;     ///< Likewise, or null
    const char* const* notes; ///< Lines of small print below that, ended by a null; or null
    const PlimLayout* layout;
    const PlimReadings* readings;
    const PlimStore* store;
    const PlimHistogram* histogram;
    const PlimEventList* events;
    bool has_side_chain;   ///< Whether to show gain reduction
    const PlimSpec* specs; ///< What to judge by, which may be nothing
    uint32_t spec_count;
    const PlimPreset* service; ///< With one specification: a streaming service to speak of; or null
    const PlimStatsFigures* stats; ///< Null unless a file was measured
    const char* shortfall; ///< Why the programme was measured only in part, as a clause; or null
    const PlimBalance* balance;   ///< Null for no spectrum
    const PlimBalance* reference; ///< Of the spectrum, or null. It needs a name
    const char* reference_name;
} PlimReport;

/// Draws the report and returns the file's bytes, or null with `error` set.
GBytes* plim_report_render(const PlimReport* report, PlimReportFormat format, GError** error);

/// Whether a name in the report has characters that no installed font has.
bool plim_report_lacks_glyphs(const PlimReport* report);

#endif
