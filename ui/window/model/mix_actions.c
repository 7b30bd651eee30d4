#include "ui/window/model/mix_actions.h"

#include "ui/views/tracks/tracks.h"
#include "ui/window/model/view_text.h"

void plim_mix_toggle_freeze(PlimModel* model)
{
    model->mix.data.is_frozen = !model->mix.data.is_frozen;
    plim_model_notify(model, PLIM_CHANGE_SETTINGS);
}

void plim_mix_clear_maximum(PlimModel* model)
{
    plim_live_spectrum_clear_maxima(&model->mix.data.live);
    plim_model_notify(model, PLIM_CHANGE_SETTINGS);
}

void plim_mix_toggle_spectrogram(PlimModel* model)
{
    model->data.choices.values[PLIM_CHOICE_SPECTROGRAM] =
        !plim_mix_shows_spectrogram(&model->data) || !plim_view_shows_mix(&model->data);
    model->data.choices.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_MIX;
    plim_model_notify(model, PLIM_CHANGE_SETTINGS);
}

void plim_mix_step_spectrogram(PlimModel* model, bool is_longer)
{
    const int32_t length_s = plim_model_choice(model, PLIM_CHOICE_SPECTROGRAM_S);
    for (const PlimChoice* pair = plim_choice_table[PLIM_CHOICE_SPECTROGRAM_S].choices;
         pair[1].label; ++pair) {
        if ((int32_t)pair[!is_longer].value == length_s) {
            plim_model_set_choice(model, PLIM_CHOICE_SPECTROGRAM_S, (int32_t)pair[is_longer].value);
        }
    }
}

void plim_mix_toggle_recent(PlimModel* model)
{
    model->data.choices.values[PLIM_CHOICE_RECENT] =
        plim_mix_source(&model->data) != PLIM_MEAN_RECENT;
    plim_browser_select(&model->browser, (PlimSpan){0, 0});
    plim_model_notify(model, PLIM_CHANGE_SETTINGS);
}

void plim_mix_next_reference(PlimModel* model)
{
    const int32_t count = (int32_t)model->mix.data.references.count;
    plim_model_set_choice(model, PLIM_CHOICE_REFERENCE,
                          (plim_model_choice(model, PLIM_CHOICE_REFERENCE) + 1) % (count + 1));
}

void plim_mix_add_reference(PlimModel* model, const PlimReference* reference)
{
    PlimReferences* const references = &model->mix.data.references;
    references->items[references->count++] = *reference;
    model->data.choices.values[PLIM_CHOICE_REFERENCE] = (int32_t)references->count;
    model->data.choices.values[PLIM_CHOICE_PAGE] = PLIM_PAGE_MIX;
    plim_model_notify(model, PLIM_CHANGE_SETTINGS);
}

PlimSpan plim_mix_side_chain_span(const PlimModel* model)
{
    const PlimViewData* const data = &model->data;
    const bool is_seen =
        plim_view_shows_tracks(data) || plim_store_kind(data->history.store) == PLIM_STORE_TIMELINE;
    return is_seen ? data->tracks->selection : (PlimSpan){0, 0};
}

bool plim_mix_keep_side_chain(PlimModel* model)
{
    if (model->variant->has_side_chain) {
        model->keep_request = (PlimTrackRequest){.span = plim_mix_side_chain_span(model),
                                                 .flags = PLIM_QUERY_FIGURES};
        plim_model_notify(model, PLIM_CHANGE_SETTINGS);
    }
    return model->variant->has_side_chain;
}

void plim_mix_remove_reference(PlimModel* model)
{
    PlimReferences* const references = &model->mix.data.references;
    int32_t* const number = &model->data.choices.values[PLIM_CHOICE_REFERENCE];
    if (!plim_mix_reference(&model->data)) {
        return;
    }
    for (uint32_t i = (uint32_t)*number; i < references->count; ++i) {
        references->items[i - 1] = references->items[i];
    }
    references->items[--references->count] = (PlimReference){0};
    *number = MIN(*number, (int32_t)references->count);
    plim_model_notify(model, PLIM_CHANGE_SETTINGS);
}
