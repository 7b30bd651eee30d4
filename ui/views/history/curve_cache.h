// Keeps the history's curves as pixels. Scrolling moves them, and only the columns that are new
// or whose slots have changed are painted again.
#ifndef PLIM_UI_VIEWS_HISTORY_CURVE_CACHE_H
#define PLIM_UI_VIEWS_HISTORY_CURVE_CACHE_H

#include "ui/views/history/curves.h"

typedef struct PlimCurveCache PlimCurveCache;

PlimCurveCache* plim_curve_cache_new(void);
void plim_curve_cache_free(PlimCurveCache* cache);

/// Notes that these slots have changed, or that all have.
void plim_curve_cache_invalidate(PlimCurveCache* cache, PlimSpan span);
void plim_curve_cache_clear(PlimCurveCache* cache);

/// The picture of these curves. The store must last until the next call.
PlimPicture plim_curve_cache_picture(PlimCurveCache* cache, const PlimCurves* curves);

#endif
