// What lies over the Mix page's main plot: the monitor's solo, notes on how to read the plot, and
// the readout at the pointer.
#ifndef PLIM_UI_VIEWS_MIX_OVERLAY_H
#define PLIM_UI_VIEWS_MIX_OVERLAY_H

#include "ui/views/common/annotation.h"
#include "ui/views/mix/mix.h"

/// In a part that is lower, the plot is not drawn.
#define PLIM_LEAST_SPECTRUM_HEIGHT 52.0

/// The plot in its part, or an empty rectangle when there is no room for it.
PlimRect plim_overlay_plot(PlimRect rect);

/// A readout with only its title: the cursor's frequency and note.
PlimReadout plim_overlay_start_readout(const PlimMixData* mix);

/// A curve's highest power within a pixel or two of the cursor, so that a tone gives its level.
float plim_overlay_power_near(const PlimMixData* mix, const PlimCurve* curve, PlimSignal signal);

PlimText plim_overlay_format_dbfs(float level_db);

/// Add the lines of the cursor's band: its mean and difference; its correlation and mono loss.
void plim_overlay_add_mean(PlimReadout* readout, const PlimViewData* data);
void plim_overlay_add_correlation(PlimReadout* readout, const PlimViewData* data);

/// What the user has to know to read the plot rightly, or "".
PlimText plim_overlay_note(const PlimViewData* data);

/// `make_readout` is called only when there is a cursor.
void plim_overlay_draw(PlimScene* scene, PlimRect plot, const PlimViewData* data,
                       PlimReadout (*make_readout)(const PlimViewData* data));

#endif
