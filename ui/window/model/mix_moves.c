#include "ui/window/model/mix_moves.h"

void plim_mix_toggle_freeze(PlimModel* model)
{
    model->mix.data.is_frozen = !model->mix.data.is_frozen;
    plim_model_announce(model, PLIM_CHANGE_SETTINGS);
}

void plim_mix_clear_maximum(PlimModel* model)
{
    plim_live_spectrum_clear_maxima(&model->mix.data.live);
    plim_model_announce(model, PLIM_CHANGE_SETTINGS);
}

void plim_mix_next_track(PlimModel* model)
{
    const int32_t count = (int32_t)model->mix.data.tracks.count;
    plim_model_set_choice(model, PLIM_CHOICE_TRACK,
                          (plim_model_choice(model, PLIM_CHOICE_TRACK) + 1) % (count + 1));
}

void plim_mix_add_track(PlimModel* model, const PlimReferenceTrack* track)
{
    PlimReferenceTracks* const tracks = &model->mix.data.tracks;
    tracks->tracks[tracks->count++] = *track;
    model->data.choices.values[PLIM_CHOICE_TRACK] = (int32_t)tracks->count;
    model->data.choices.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_MIX;
    plim_model_announce(model, PLIM_CHANGE_SETTINGS);
}

void plim_mix_remove_track(PlimModel* model)
{
    PlimReferenceTracks* const tracks = &model->mix.data.tracks;
    int32_t* const number = &model->data.choices.values[PLIM_CHOICE_TRACK];
    if (!plim_mix_track(&model->data)) {
        return;
    }
    for (uint32_t i = (uint32_t)*number; i < tracks->count; ++i) {
        tracks->tracks[i - 1] = tracks->tracks[i];
    }
    tracks->tracks[--tracks->count] = (PlimReferenceTrack){0};
    *number = MIN(*number, (int32_t)tracks->count);
    plim_model_announce(model, PLIM_CHANGE_SETTINGS);
}
