#include "ui/views/programme/verdict_view.h"

#include "ui/views/programme/advice.h"
#include "ui/views/programme/destinations.h"
#include "ui/views/programme/service.h"

static PlimAdvice advise(const PlimViewData* data)
{
    if (data->service) {
        return plim_service_advise(data->service, &data->settings.limits, data->figures);
    }
    const PlimSpec spec = plim_spec_of_limits(&data->settings.limits, true);
    return plim_advice_make(&spec, data->figures);
}

void plim_verdict_draw(PlimScene* scene, PlimRect rect, const PlimViewData* data)
{
    if (data->hides_target) {
        plim_destinations_draw(scene, rect, data);
    } else if (rect.height >= 36) {
        const PlimAdvice advice = advise(data);
        plim_advice_draw(scene, plim_advice_plate(rect), &advice);
    }
}

PlimSpoken plim_verdict_speak(const PlimViewData* data)
{
    if (data->hides_target) {
        return plim_destinations_speak(data);
    }
    const PlimAdvice advice = advise(data);
    return (PlimSpoken){(double)advice.gain_db,
                        plim_format("%s. %s", advice.headline.text, advice.detail.text)};
}
