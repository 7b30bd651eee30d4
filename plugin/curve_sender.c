#include "plugin/curve_sender.h"

void plim_curve_sender_skip(PlimCurveSender* sender, const PlimEngine* engine)
{
    for (uint32_t source = 0; source < PLIM_CURVE_SOURCE_COUNT; ++source) {
        sender->sources[source].number = plim_engine_curve_count(engine);
        sender->sources[source].kept_count = 0;
    }
}

static void keep(PlimUnsentCurves* unsent, const PlimCurve* curve, uint32_t number)
{
    if (!curve || number == unsent->number) {
        return;
    }
    unsent->number = number;
    const float share = 1.0F / (float)++unsent->kept_count;
    PlimCurve* const mean = &unsent->mean;
    mean->point_count = curve->point_count;
    for (uint32_t i = 0; i < PLIM_CURVE_POINTS; ++i) {
        mean->left[i] = (1.0F - share) * mean->left[i] + share * curve->left[i];
        mean->right[i] = (1.0F - share) * mean->right[i] + share * curve->right[i];
        mean->product[i] = (1.0F - share) * mean->product[i] + share * curve->product[i];
    }
}

void plim_curve_sender_keep(PlimCurveSender* sender, const PlimEngine* engine)
{
    for (uint32_t source = 0; source < PLIM_CURVE_SOURCE_COUNT; ++source) {
        keep(&sender->sources[source], plim_engine_curve(engine, (PlimCurveSource)source),
             plim_engine_curve_count(engine));
    }
}

/// Returns false when a new curve has to wait.
static bool send_curve(PlimUnsentCurves* unsent, const PlimEngine* engine, uint32_t source,
                       PlimAtomWriter* writer, PlimMessage* scratch)
{
    const PlimCurve* curve = plim_engine_curve(engine, (PlimCurveSource)source);
    const uint32_t number = plim_engine_curve_count(engine);
    if (!curve || (number == unsent->number && unsent->kept_count == 0)) {
        return true;
    }
    PlimCurveMessage* const message = &scratch->curve;
    if (plim_atom_writer_room(writer) < PLIM_MESSAGE_HEADER_BYTES + sizeof(*message)) {
        return false;
    }
    if (unsent->kept_count > 0) {
        keep(unsent, curve, number);
        curve = &unsent->mean;
    }
    scratch->kind = PLIM_MESSAGE_CURVE;
    message->source = source;
    message->number = number;
    message->point_count = curve->point_count;
    plim_engine_kernels(engine)->spectrum->pack(curve, message->planes);
    unsent->number = number;
    unsent->kept_count = 0;
    return plim_atom_writer_message(writer, scratch);
}

// In a buffer of 8 KiB only one curve fits beside the goniometer, so they take turns.
void plim_curve_sender_send(PlimCurveSender* sender, const PlimEngine* engine,
                            PlimAtomWriter* writer, PlimMessage* scratch)
{
    for (uint32_t i = 0; i < PLIM_CURVE_SOURCE_COUNT; ++i) {
        const uint32_t source = (sender->first_source + i) % PLIM_CURVE_SOURCE_COUNT;
        if (!send_curve(&sender->sources[source], engine, source, writer, scratch)) {
            sender->first_source = source;
            return;
        }
    }
}
