// What a streaming service will do to a programme's level. That level is no rule, so only a broken
// ceiling is a warning.
#ifndef PLIM_UI_VIEWS_PROGRAMME_SERVICE_H
#define PLIM_UI_VIEWS_PROGRAMME_SERVICE_H

#include "ui/views/programme/advice.h"

/// `limits` are those that the service's preset sets.
PlimAdvice plim_service_advise(const PlimPreset* service, const PlimLimits* limits,
                               const PlimReadings* readings);

#endif
